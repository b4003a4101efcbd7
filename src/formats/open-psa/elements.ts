import type { Described } from '../../model/schema';
import { FileError } from '../file-error';
import type { XmlElement } from '../xml';

/** In the specification, but not read by this version. They are refused, since skipping one could change a result. */
const UNSUPPORTED = new Set(
  `define-CCF-group define-substitution define-alignment define-rule define-initiating-event-group define-consequence
  define-consequence-group define-extern-library define-extern-function extern-function include rule if
  set-house-event set-gate set-basic-event set-parameter test-initiating-event test-functional-event
  GLM Weibull periodic-test ite switch eq df lt gt leq geq uniform-deviate normal-deviate lognormal-deviate
  gamma-deviate beta-deviate histogram`.split(/\s+/),
);

/** The attributes of each element that has others than `name`. */
const ATTRIBUTES: Record<string, string[] | undefined> = {
  'define-initiating-event': ['event-tree'],
  'define-component': ['role'],
  'define-gate': ['role'],
  'define-basic-event': ['role'],
  'define-house-event': ['role'],
  'define-parameter': ['role', 'unit'],
  attribute: ['value', 'type'],
  fork: ['functional-event'],
  path: ['state'],
  event: ['type'],
  atleast: ['min'],
  cardinality: ['min', 'max'],
  constant: ['value'],
  bool: ['value'],
  int: ['value'],
  float: ['value'],
  parameter: ['unit'],
  'system-mission-time': ['unit'],
};

/** Refuses, anywhere in a file, what no reader would look at. */
export function checkMarkup(element: XmlElement): void {
  const { tag } = element;
  if (UNSUPPORTED.has(tag)) throw new FileError(element, `the Open-PSA element <${tag}> is not supported yet`);
  const known = Object.hasOwn(ATTRIBUTES, tag) ? ATTRIBUTES[tag]! : [];
  const extra = Object.keys(element.attributes).find(
    (name) => name !== 'name' && !known.includes(name) && !/^(?:xmlns|xsi:|xml:)/.test(name),
  );
  if (extra !== undefined) throw new FileError(element, `<${tag}> has an unknown attribute, "${extra}"`);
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

/** The children of an element that takes from `least` to `most` of them. */
export function operands(element: XmlElement, least: number, most = least, children = element.children): XmlElement[] {
  if (children.length >= least && children.length <= most) return children;
  const wanted = least === most ? least : children.length < least ? `at least ${least}` : `at most ${most}`;
  const name = element.attributes.name === undefined ? '' : ` ${element.attributes.name}`;
  throw new FileError(element, `<${element.tag}>${name} takes ${wanted} inner element(s), and has ${children.length}`);
}

/** A definition's children, but for its label and attributes. */
export function bodyOf(element: XmlElement): XmlElement[] {
  return element.children.filter(({ tag }) => tag !== 'label' && tag !== 'attributes');
}

export function descriptionOf(element: XmlElement): Pick<Described, 'label' | 'attributes'> {
  const labels = element.children.filter(({ tag }) => tag === 'label');
  for (const label of labels) operands(label, 0);
  const label = labels.map(({ text }) => text.trim().replaceAll(/\s+/g, ' ')).join(' ');
  const attributes = element.children
    .filter(({ tag }) => tag === 'attributes')
    .flatMap(({ children }) => children)
    .map((each) => {
      if (each.tag !== 'attribute') throw unexpected(each, 'in <attributes>');
      operands(each, 0);
      const { value = '', type } = each.attributes;
      return { name: attribute(each, 'name'), value, ...(type !== undefined && { type }) };
    });
  return { ...(label !== '' && { label }), ...(attributes.length > 0 && { attributes }) };
}

export function booleanOf(element: XmlElement): boolean {
  operands(element, 0);
  const value = attribute(element, 'value');
  if (/^(?:true|1|false|0)$/i.test(value)) return /^(?:true|1)$/i.test(value);
  throw new FileError(element, `"${value}" is neither true nor false`);
}

export function countOf(element: XmlElement, name: string): number {
  const value = attribute(element, name);
  if (/^\d{1,9}$/.test(value)) return Number(value);
  throw new FileError(element, `"${name}" of <${element.tag}> must be a whole number, not "${value}"`);
}
