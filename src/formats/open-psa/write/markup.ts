// Builds XML nodes, and writes them as text.
import type { XmlNode } from '../../files/xml';

export function node(tag: string, attributes: XmlNode['attributes'] = {}, children: XmlNode[] = []): XmlNode {
  return { tag, attributes, children, text: '' };
}

/** An element that has children and no attributes. */
export function wrap(tag: string, ...children: XmlNode[]): XmlNode {
  return node(tag, {}, children);
}

export const float = (value: number): XmlNode => node('float', { value: String(value) });

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', "'": '&apos;' };
const SHORT_LINE = 100;
/** With more levels than this, indentation would be most of the file. */
const MOST_INDENTS = 40;

function openingOf({ tag, attributes }: XmlNode): string {
  const written = Object.entries(attributes).map(([name, value]) => {
    if (value === undefined) return '';
    // JSON is full of double quotes, and stays legible between single ones.
    if (value.includes('"')) return ` ${name}='${value.replaceAll(/[&<>']/g, (mark) => ESCAPES[mark])}'`;
    return ` ${name}="${value.replaceAll(/[&<>]/g, (mark) => ESCAPES[mark])}"`;
  });
  return `<${tag}${written.join('')}`;
}

/** Writes an element on one line. Equal elements give equal text, so it also serves as a key. */
export function inline(element: XmlNode): string {
  const text = element.text.replaceAll(/[&<>]/g, (mark) => ESCAPES[mark]);
  const content = text + element.children.map(inline).join('');
  return content === '' ? `${openingOf(element)}/>` : `${openingOf(element)}>${content}</${element.tag}>`;
}

export function documentOf(root: XmlNode): string {
  const lines = ['<?xml version="1.0" encoding="UTF-8"?>'];
  /** Whether it is at most `depth` single children deep, and so may go on one line. */
  const isChain = ({ children }: XmlNode, depth: number): boolean =>
    children.length === 0 || (depth > 0 && children.length === 1 && isChain(children[0], depth - 1));
  const write = (element: XmlNode, depth: number): void => {
    const indent = '  '.repeat(Math.min(depth, MOST_INDENTS));
    const line = isChain(element, 2) && inline(element);
    if (line && (element.children.length === 0 || line.length <= SHORT_LINE)) return void lines.push(indent + line);
    lines.push(`${indent}${openingOf(element)}>`);
    for (const child of element.children) write(child, depth + 1);
    lines.push(`${indent}</${element.tag}>`);
  };
  write(root, 0);
  return `${lines.join('\n')}\n`;
}
