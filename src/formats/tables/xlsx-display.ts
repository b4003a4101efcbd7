// What a workbook hides, and which numbers it shows as percentages. The library that reads its cells gives neither.
import { SaxesParser } from 'saxes';

type Attributes = Record<string, string | undefined>;

/** The attributes of each element of one name, with the name of its parent. Prefixes of namespaces are left out. */
function elementsNamed(xml: string, wanted: string): { parent?: string; attributes: Attributes }[] {
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  const found: { parent?: string; attributes: Attributes }[] = [];
  const open: string[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    if (local(name) === wanted) {
      const entries = Object.entries(attributes).map(([key, value]) => [local(key), value]);
      found.push({ parent: open.at(-1), attributes: Object.fromEntries(entries) as Attributes });
    }
    open.push(local(name));
  });
  parser.on('closetag', () => open.pop());
  if (xml !== '') parser.write(xml).close();
  return found;
}

/** By the name of each sheet: the part of the workbook that holds it, and whether it is hidden. */
export function sheetParts(workbook: string, relations: string): Map<string, { path?: string; hidden: boolean }> {
  const paths = new Map(
    elementsNamed(relations, 'Relationship').map(({ attributes: { Id, Target = '' } }) => [
      Id,
      Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`,
    ]),
  );
  return new Map(
    elementsNamed(workbook, 'sheet').map(({ attributes: { name = '', id, state = 'visible' } }) => [
      name,
      { path: paths.get(id), hidden: state !== 'visible' },
    ]),
  );
}

/** The two number formats that every workbook has for percentages: 0% and 0.00%. */
const PERCENT_FORMATS = ['9', '10'];

/** The cell styles that show 0.05 as 5%. A sign that is quoted or escaped is only text, and multiplies nothing. */
export function percentStyles(styles: string): Set<string> {
  const custom = elementsNamed(styles, 'numFmt')
    .filter(({ parent }) => parent === 'numFmts')
    .filter(({ attributes: { formatCode = '' } }) => formatCode.replaceAll(/"[^"]*"|[\\_*]./g, '').includes('%'));
  const formats = new Set([...PERCENT_FORMATS, ...custom.map(({ attributes }) => attributes.numFmtId)]);
  const all = elementsNamed(styles, 'xf').filter(({ parent }) => parent === 'cellXfs');
  return new Set(all.flatMap(({ attributes }, index) => (formats.has(attributes.numFmtId ?? '0') ? [`${index}`] : [])));
}

/** Of the opening tag of a row or a column. */
export function isHidden(tag: string): boolean {
  return /\shidden=["'](?:1|true)/.test(tag);
}

/** Among the first `width` columns of a sheet, counted from 1. */
export function hiddenColumns(sheet: string, width: number): number[] {
  const tags = sheet.slice(0, sheet.indexOf('sheetData')).match(/<(?:\w+:)?col\s[^<>]*>/g) ?? [];
  const ranges = tags
    .filter(isHidden)
    .map((tag) => [/\smin=["'](\d+)/, /\smax=["'](\d+)/].map((end) => Number(end.exec(tag)?.[1])));
  const columns = Array.from({ length: width }, (_, index) => index + 1);
  return columns.filter((column) => ranges.some(([min, max]) => column >= min && column <= max));
}
