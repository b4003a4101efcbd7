// What Open-PSA has no word for travels in attributes: the name is "branchpoint-" and a field, and the value is JSON.
// One that stands in for something in the XML has, as its type, a check of that something, and lapses if it changes.
// This is apart from their reader, so that the page can export without loading the schema.
import type { XmlNode } from '../files/xml';

export const PREFIX = 'branchpoint-';
/** The layout of the attributes. A later one is refused, since it might be misread. */
export const CARRIED_VERSION = 1;

export function attributeNodes<T extends XmlNode>(element: T): T[] {
  return element.children.flatMap(({ tag, children }) => (tag === 'attributes' ? (children as T[]) : []));
}

export function carrierOf<T extends XmlNode>(element: T, field: string): T | undefined {
  return attributeNodes(element).find(({ attributes }) => attributes.name?.trim() === PREFIX + field);
}

export function wordsCarriedIn(roots: readonly XmlNode[]): Set<string> {
  const words = new Set<string>();
  const visit = ({ tag, attributes, children }: XmlNode): void => {
    if (tag === 'attribute' && attributes.name?.trim().startsWith(PREFIX)) {
      for (const [word] of (attributes.value ?? '').matchAll(/[\w-]+/g)) words.add(word);
    }
    children.forEach(visit);
  };
  roots.forEach(visit);
  return words;
}
