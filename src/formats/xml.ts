// The only module that knows the XML parser.
import { SaxesParser } from 'saxes';
import { FileError, MAX_DEPTH, type Origin } from './file-error';
import type { TextFile } from './text';

export interface XmlElement extends Origin {
  tag: string;
  attributes: Record<string, string | undefined>;
  children: XmlElement[];
  text: string;
}

/** Entities that a document declares are never expanded or fetched: using one is an error. */
export function parseXml({ name: file, text }: TextFile): XmlElement {
  // Editors leave blank lines above the declaration, which XML forbids there.
  const blank = /^\s*/.exec(text)![0];
  const parser = new SaxesParser();
  const here = (): Origin => ({ file, line: parser.line + blank.split('\n').length - 1 });
  const open: XmlElement[] = [{ ...here(), tag: '', attributes: {}, children: [], text: '' }];
  let start = here();
  let closed: XmlElement | undefined;
  parser.on('opentagstart', () => {
    // The parser has read one character past the name, which may have been the end of the line.
    start = here();
    if (parser.column === 0) start.line!--;
  });
  parser.on('opentag', ({ name, attributes }) => {
    const element = { ...start, tag: name, attributes, children: [], text: '' };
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
    throw new FileError(here(), `the XML is not well formed: ${cause}`);
  });
  parser.write(text.slice(blank.length)).close();
  return open[0].children[0];
}
