// Reads the attributes and children of Open-PSA elements, and refuses markup that is unknown or unsupported.
import type { Described } from '../../../model/kinds/types';
import { FileError } from '../../files/file-error';
import type { XmlElement } from '../../files/xml';
import { attributeNodes } from '../common/annotations';
import { isDescription, oneLine } from '../common/elements';

/** Each key of `table` lists one or more tags. */
function byTag<T>(table: Record<string, T>): Map<string, T> {
  return new Map(Object.entries(table).flatMap(([tags, value]) => tags.split(' ').map((tag) => [tag, value])));
}

const EXTERNAL = new Set(['define-extern-library', 'define-extern-function', 'extern-function']);

/** The XML attributes that each element may have besides `name`. */
const ATTRIBUTES = byTag({
  'open-psa': ['pure'],
  'define-phase': ['time-fraction'],
  'define-substitution': ['type'],
  'define-initiating-event define-initiating-event-group': ['event-tree'],
  'define-component define-gate define-basic-event define-house-event': ['role'],
  'define-parameter': ['role', 'unit'],
  'define-CCF-group': ['model', 'role'],
  factor: ['level'],
  'set-house-event set-basic-event set-gate set-parameter': ['direction'],
  'path test-functional-event': ['state'],
  attribute: ['value', 'type'],
  fork: ['functional-event'],
  event: ['type'],
  atleast: ['min'],
  cardinality: ['min', 'max'],
  'constant bool int float': ['value'],
  'parameter system-mission-time mission-time': ['unit'],
});

/** Refuses any element, attribute or text that the reader would otherwise ignore silently. */
export function checkMarkup(element: XmlElement): void {
  const { tag } = element;
  if (EXTERNAL.has(tag)) {
    const name = element.attributes.name === undefined ? '' : ` ${element.attributes.name}`;
    throw new FileError(element, `the Open-PSA element <${tag}>${name} is not supported: no code is run from a model`);
  }
  for (const name in element.attributes) {
    if (name !== 'name' && !ATTRIBUTES.get(tag)?.includes(name) && !/^(?:xmlns|xsi:|xml:)/.test(name))
      throw new FileError(element, `<${tag}> has an unknown attribute, "${name}"`);
  }
  const text = element.text.trim();
  if (text !== '' && tag !== 'label') throw new FileError(element, `<${tag}> holds stray text, "${text.slice(0, 30)}"`);
  element.children.forEach(checkMarkup);
}

export function unexpected(element: XmlElement, where: string): FileError {
  return new FileError(element, `<${element.tag}> is not supported ${where}`);
}

export function attribute(element: XmlElement, name: string): string {
  const value = element.attributes[name]?.trim();
  if (!value) throw new FileError(element, `<${element.tag}> needs the attribute "${name}"`);
  return value;
}

/** The children of an element that takes from `least` to `most` of them. It refuses any other number. */
export function operands(element: XmlElement, least: number, most = least, children = element.children): XmlElement[] {
  if (children.length >= least && children.length <= most) return children;
  const wanted = least === most ? least : children.length < least ? `at least ${least}` : `at most ${most}`;
  const name = element.attributes.name === undefined ? '' : ` ${element.attributes.name}`;
  throw new FileError(element, `<${element.tag}>${name} takes ${wanted} inner element(s), and has ${children.length}`);
}

export function checkNoChildren(element: XmlElement): void {
  operands(element, 0);
}

export function descriptionOf(element: XmlElement): Pick<Described, 'label' | 'attributes'> {
  if (!element.children.some(isDescription)) return {};
  const labels = element.children.filter(({ tag }) => tag === 'label');
  for (const label of labels) checkNoChildren(label);
  const label = oneLine(labels.map(({ text }) => text).join(' '));
  const attributes = attributeNodes(element).map((each) => {
    if (each.tag !== 'attribute') throw unexpected(each, 'in <attributes>');
    checkNoChildren(each);
    const { value = '', type } = each.attributes;
    return { name: attribute(each, 'name'), value, ...(type !== undefined && { type }) };
  });
  return { ...(label !== '' && { label }), ...(attributes.length > 0 && { attributes }) };
}

/** XFTA's exporters also write <true/> and <false/>, and a <bool> in a formula. */
export function isConstantTag(tag: string): boolean {
  return tag === 'constant' || tag === 'bool' || tag === 'true' || tag === 'false';
}

export function booleanOf(element: XmlElement): boolean {
  checkNoChildren(element);
  if (element.tag === 'true' || element.tag === 'false') return element.tag === 'true';
  const value = attribute(element, 'value');
  if (/^(?:true|1|false|0)$/i.test(value)) return /^(?:true|1)$/i.test(value);
  throw new FileError(element, `"${value}" is neither true nor false`);
}

export function countOf(element: XmlElement, name: string): number {
  const value = attribute(element, name);
  if (/^\d{1,9}$/.test(value)) return Number(value);
  throw new FileError(element, `"${name}" of <${element.tag}> must be a whole number, not "${value}"`);
}
