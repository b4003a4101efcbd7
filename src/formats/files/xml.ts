// Parses a model's XML into a tree of elements, each with its line.
import { SaxesParser } from 'saxes';
import { FileError, type SourcePosition } from './file-error';
import { MAX_DEPTH, MAX_ELEMENTS, overLimit } from './limits';
import type { TextFile } from './text';

export interface XmlNode {
  tag: string;
  attributes: Record<string, string | undefined>;
  children: XmlNode[];
  text: string;
}

/** A node that was read from a file, and so has a position. */
export interface XmlElement extends XmlNode, SourcePosition {
  children: XmlElement[];
}

/** Entities that a document declares are never expanded or fetched: using one is an error. */
export function parseXml({ name: file, text }: TextFile): XmlElement {
  // Editors leave blank lines above the declaration, which XML forbids there.
  const blank = /^\s*/.exec(text)![0];
  const blankLines = blank.split('\n').length - 1;
  const parser = new SaxesParser();
  const here = (): SourcePosition => ({ file, line: parser.line + blankLines });
  /** The elements that have not been closed yet, under one that stands for the document. */
  const open: XmlElement[] = [{ ...here(), tag: '', attributes: {}, children: [], text: '' }];
  let start = here();
  let count = 0;
  /** The element that was closed last. The parser closes one before it reports that the end tag does not match. */
  let closed: XmlElement | undefined;
  parser.on('opentagstart', () => {
    // The parser has read one character past the name, which may have been the end of the line.
    start = here();
    if (parser.column === 0) start.line!--;
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (++count > MAX_ELEMENTS) throw overLimit(start, 'it', MAX_ELEMENTS, 'elements');
    const element = { file, line: start.line, tag: name, attributes, children: [], text: '' };
    open.at(-1)!.children.push(element);
    if (open.push(element) > MAX_DEPTH) throw new FileError(start, `elements are nested more than ${MAX_DEPTH} deep`);
  });
  parser.on('closetag', () => (closed = open.pop()));
  parser.on('text', (content) => (open.at(-1)!.text += content));
  parser.on('cdata', (content) => (open.at(-1)!.text += content));
  parser.on('error', ({ message }) => {
    let cause = message.replace(/^\d+:\d+: /, '');
    if (cause.startsWith('unexpected close tag') && closed) {
      cause = `<${closed.tag}>, opened on line ${closed.line}, is not closed before this tag`;
    }
    if (cause.startsWith('undefined entity')) {
      throw new FileError(here(), 'it uses an XML entity, and those are never expanded: write the text in its place');
    }
    throw new FileError(here(), `the XML is not well formed: ${cause}`);
  });
  parser.write(text.slice(blank.length)).close();
  return open[0].children[0];
}
