// What Open-PSA cannot express is written in annotations. An annotation is an Open-PSA <attribute> whose name is
// "branchpoint-" and a field, and whose value is JSON. Other tools ignore it. An annotation that stands in for part of
// the XML has a digest of that part as its type, and is ignored once that part is edited.
//
// This file is separate from the reader, so that the page can export without loading zod.
import type { XmlNode } from '../../files/xml';
import { isDescription } from './elements';

export const PREFIX = 'branchpoint-';
/** The version of the annotations' layout. A file with a later one is refused, since it might be misread. */
export const ANNOTATION_VERSION = 1;

export function attributeNodes<T extends XmlNode>(element: T): T[] {
  return element.children.flatMap(({ tag, children }) => (tag === 'attributes' ? (children as T[]) : []));
}

export function annotationOf<T extends XmlNode>(element: T, field: string): T | undefined {
  if (!element.children.some(isDescription)) return undefined;
  const name = PREFIX + field;
  return attributeNodes(element).find(({ attributes }) => attributes.name?.trim() === name);
}

/** Every word in an annotation. Any of them could be an id, so a reader must not give it to another element. */
export function wordsInAnnotations(roots: readonly XmlNode[]): Set<string> {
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
