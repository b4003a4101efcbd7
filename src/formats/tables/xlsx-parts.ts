// An Excel workbook is a zip archive of XML files, called parts. This file reads the parts that all its sheets share.
import { SaxesParser } from 'saxes';
import { cleanText } from './table';

export type Attributes = Record<string, string | undefined>;

interface Visitor {
  open?(tag: string, attributes: Attributes): void;
  /** `text` is that of the <v> and <t> elements since the last cell or shared string opened. */
  close?(tag: string, text: string): void;
}

/** Visits each element of a part without building a tree, since a sheet can have millions. Tags lose their prefix. */
export function visitElements(xml: string, visitor: Visitor): void {
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  const open: string[] = [];
  let text = '';
  const addText = (more: string): void => {
    // <rPh> holds a guide to the pronunciation of Japanese text, and is no part of the value.
    if (open.at(-1) === 'v' || (open.at(-1) === 't' && open.at(-2) !== 'rPh')) text += more;
  };
  parser.on('opentag', ({ name, attributes }) => {
    const tag = name.slice(name.indexOf(':') + 1);
    if (tag === 'c' || tag === 'si') text = '';
    open.push(tag);
    visitor.open?.(tag, attributes);
  });
  parser.on('closetag', () => {
    const tag = open.pop()!;
    visitor.close?.(tag, text);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', (error) => {
    // An entity is never expanded. It stays in the text as written, and so does a control character.
    if (!/(?:undefined entity|disallowed character)\.$/.test(error.message)) throw error;
  });
  if (xml !== '') parser.write(xml.trimStart()).close();
}

/** The attributes of every `tag` element inside the element `list`. */
function listed(xml: string, list: string, tag: string): Attributes[] {
  const found: Attributes[] = [];
  let inList = false;
  visitElements(xml, {
    open: (opened, attributes) => {
      inList ||= opened === list;
      if (inList && opened === tag) found.push(attributes);
    },
    close: (closed) => {
      if (closed === list) inList = false;
    },
  });
  return found;
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === '1' || attribute === 'true';
}

/** A workbook writes a character that XML cannot hold by its code, such as _x000D_ for a carriage return. */
export function decodeCellText(text: string): string {
  return cleanText(
    text.replaceAll(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
  );
}

/** How a cell shows the number that it stores. A percentage shows 0.05 as 5%. */
export type NumberDisplay = 'plain' | 'percentage' | 'date';

/** The ranges of ids of the number formats that every workbook has without listing them. */
const BUILT_IN_FORMATS: [first: number, last: number, NumberDisplay][] = [
  [9, 10, 'percentage'],
  [14, 22, 'date'],
  [27, 36, 'date'],
  [45, 47, 'date'],
  [50, 58, 'date'],
  [71, 81, 'date'],
];

/** `code` is a number format, such as `0.0%` or `d/m/yyyy h:mm`. */
function displayOfCode(code: string): NumberDisplay {
  // Quoted or escaped text, colours and conditions do not change what the number means. [h] is a count of hours.
  const symbols = code.replaceAll(/"[^"]*"|[\\_*].|\[(?![dhms]+\])[^\]]*\]/gi, '');
  if (symbols.includes('%')) return 'percentage';
  // A date has only the letters of dates and times, and no place for a digit other than in a fraction of a second.
  const sections = symbols.replaceAll(/(?<=[dhms]\]?)[.,]0+|[^a-z0#?;]/gi, '').split(';');
  return sections.some((section) => /^[abdeghmpsy]+$/i.test(section)) ? 'date' : 'plain';
}

/** An <xf> is a style. One of a cell has a number format of its own, or takes that of its base style `xfId`. */
function displaysOfStyles(styles: string): NumberDisplay[] {
  const custom = new Map(
    listed(styles, 'numFmts', 'numFmt').map(({ numFmtId, formatCode = '' }) => [numFmtId, displayOfCode(formatCode)]),
  );
  const baseStyles = listed(styles, 'cellStyleXfs', 'xf');
  return listed(styles, 'cellXfs', 'xf').map(({ xfId, numFmtId = baseStyles[Number(xfId)]?.numFmtId }) => {
    const builtIn = BUILT_IN_FORMATS.find(([first, last]) => Number(numFmtId) >= first && Number(numFmtId) <= last);
    return builtIn?.[2] ?? custom.get(numFmtId) ?? 'plain';
  });
}

export interface Workbook {
  /** A sheet that is a chart has no `path`. */
  sheets: { name: string; hidden: boolean; path?: string }[];
  /** The texts that cells refer to by index. */
  sharedStrings: string[];
  /** By the index of a cell's style. */
  displays: NumberDisplay[];
  /** Whether the program that wrote it asks for every formula to be calculated when it is opened. */
  needsCalculation: boolean;
}

export const WORKBOOK_PART = 'xl/workbook.xml';

/** `partAt` gives the XML at a path of the archive, or an empty string if there is none. */
export function readWorkbook(partAt: (path: string) => string): Workbook {
  const relationships = listed(partAt('xl/_rels/workbook.xml.rels'), 'Relationships', 'Relationship');
  if (relationships.length === 0) throw new Error('its list of parts is missing');
  const pathsOf = (type: string): [id: string | undefined, path: string][] =>
    relationships
      .filter(({ Type }) => Type?.endsWith(`/${type}`))
      .map(({ Id, Target = '' }) => [Id, Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`]);
  const partOfType = (type: string): string => partAt(pathsOf(type).at(0)?.[1] ?? `xl/${type}.xml`);

  const sharedStrings: string[] = [];
  visitElements(partOfType('sharedStrings'), {
    close: (tag, text) => {
      if (tag === 'si') sharedStrings.push(decodeCellText(text));
    },
  });
  const workbook = partAt(WORKBOOK_PART);
  const sheetPaths = new Map(pathsOf('worksheet'));
  return {
    sheets: listed(workbook, 'sheets', 'sheet').map(({ name = '', state = 'visible', ...others }) => {
      // The attribute is usually r:id, but a program may choose another prefix.
      const id = Object.entries(others).find(([key]) => key.endsWith(':id'))?.[1];
      return { name, hidden: state !== 'visible', path: sheetPaths.get(id) };
    }),
    sharedStrings,
    displays: displaysOfStyles(partOfType('styles')),
    needsCalculation: listed(workbook, 'workbook', 'calcPr').some(({ fullCalcOnLoad }) => isTrue(fullCalcOnLoad)),
  };
}
