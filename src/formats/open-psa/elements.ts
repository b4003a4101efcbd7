import type { Operator } from '../../model/expression/parse';
import type { CommonCauseGroup, Described } from '../../model/kinds/types';
import { FileError } from '../files/file-error';
import type { XmlElement, XmlNode } from '../files/xml';

/** In the specification, but with no counterpart in a project. Skipping one could change a result. */
const UNSUPPORTED = new Map(
  Object.entries({
    'define-alignment': 'make an analysis case of each phase',
    'define-substitution': 'write it into the logic',
    'define-initiating-event-group': 'give each initiating event its event tree',
    'define-consequence define-consequence-group': 'a <define-sequence> is read as a consequence',
    'define-extern-library define-extern-function extern-function': 'no code is run from a model',
    include: 'open the files together instead',
    'set-parameter': 'a parameter has one value along a path',
  }).flatMap(([tags, advice]) => tags.split(' ').map((tag) => [tag, advice])),
);

/** The attributes of each element that has others than `name`. */
const ATTRIBUTES: Record<string, string[] | undefined> = {
  'define-initiating-event': ['event-tree'],
  'define-component': ['role'],
  'define-gate': ['role'],
  'define-basic-event': ['role'],
  'define-house-event': ['role'],
  'define-parameter': ['role', 'unit'],
  'define-CCF-group': ['model', 'role'],
  factor: ['level'],
  'set-house-event': ['direction'],
  'set-basic-event': ['direction'],
  'set-gate': ['direction'],
  'test-functional-event': ['state'],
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
  if (UNSUPPORTED.has(tag))
    throw new FileError(element, `the Open-PSA element <${tag}> is not supported: ${UNSUPPORTED.get(tag)}`);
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
export function bodyOf<T extends XmlNode>(element: T): T[] {
  return (element.children as T[]).filter(({ tag }) => tag !== 'label' && tag !== 'attributes');
}

/** Text as a label can hold it. */
export function oneLine(text: string): string {
  return text.replaceAll(/[\s\p{Cc}\p{Cs}\uFFFE\uFFFF]+/gu, ' ').trim();
}

export function descriptionOf(element: XmlElement): Pick<Described, 'label' | 'attributes'> {
  const labels = element.children.filter(({ tag }) => tag === 'label');
  for (const label of labels) operands(label, 0);
  const label = oneLine(labels.map(({ text }) => text).join(' '));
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

/** The units that Open-PSA names, as a project spells them. The others are the same in both. */
export const UNITS = new Map([
  ['hours-1', 'per hour'],
  ['years-1', 'per year'],
  ['fit', 'FIT'],
  ...['hours', 'years', 'demands', 'bool', 'int', 'float'].map((unit): [string, string] => [unit, unit]),
]);

export const GROUP_MODELS: Record<CommonCauseGroup['type'], string> = {
  'beta-factor': 'beta-factor',
  'multiple-greek-letter': 'MGL',
  'alpha-factor': 'alpha-factor',
  'phi-factor': 'phi-factor',
};

/** The functions whose tag is not their name in a formula. */
export const FUNCTION_TAGS = new Map([
  ['ln', 'log'],
  ['glm', 'GLM'],
  ['weibull', 'Weibull'],
  ['periodicTest', 'periodic-test'],
  ['neq', 'df'],
]);

export const OPERATOR_TAGS = new Map<Operator, string>([
  ['+', 'add'],
  ['-', 'sub'],
  ['*', 'mul'],
  ['/', 'div'],
  ['^', 'pow'],
]);

/** What a file can define, as the end of its <define-…> tag. */
export type SymbolKind =
  | 'gate'
  | 'basic-event'
  | 'house-event'
  | 'parameter'
  | 'event-tree'
  | 'fault-tree'
  | 'initiating-event'
  | 'sequence'
  | 'rule'
  | 'CCF-group';

export const EVENT_TAGS = new Set(['event', 'gate', 'basic-event', 'house-event']);

/** A name with its namespace. Gates and events share one. */
export function keyOf(tag: string, name = ''): string {
  return `${EVENT_TAGS.has(tag) ? 'event' : tag} ${name.trim()}`;
}
