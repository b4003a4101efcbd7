// Open-PSA's tags and units, and what they correspond to in a project. The reader and the writer share them.
import type { Operator } from '../../../model/expression/parse';
import type { CommonCauseGroup } from '../../../model/kinds/types';
import type { XmlNode } from '../../files/xml';

/** The standard's root is <opsa-mef>, and the solver XFTA writes <open-psa>. */
export const ROOT_TAGS = new Set(['opsa-mef', 'open-psa']);

export function isDefinition({ tag }: XmlNode): boolean {
  return tag.startsWith('define-') || tag === 'model-data';
}

export function isDescription({ tag }: XmlNode): boolean {
  return tag === 'label' || tag === 'attributes';
}

/** A definition's children, without its label and attributes. */
export function bodyOf<T extends XmlNode>(element: T): T[] {
  const children = element.children as T[];
  return children.some(isDescription) ? children.filter((child) => !isDescription(child)) : children;
}

/** A label holds one line, with no control characters. */
export function oneLine(text: string): string {
  return text.replaceAll(/[\s\p{Cc}\p{Cs}\uFFFE\uFFFF]+/gu, ' ').trim();
}

/** From Open-PSA's name of a unit to the project's. */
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

/** What a file can define, by the end of its <define-…> tag, and the collection that it goes into. */
export const COLLECTION_OF = {
  gate: 'gates',
  'basic-event': 'events',
  'house-event': 'events',
  parameter: 'parameters',
  'CCF-group': 'commonCauseGroups',
  'initiating-event': 'initiatingEvents',
  sequence: 'consequences',
  'event-tree': 'eventTrees',
  'fault-tree': 'faultTrees',
  substitution: 'cutsetRules',
  /** An export writes it as a substitution. */
  'exclusive-group': 'exclusiveGroups',
  rule: undefined,
  alignment: undefined,
  'initiating-event-group': undefined,
  consequence: undefined,
  'consequence-group': undefined,
} as const;

export type SymbolKind = keyof typeof COLLECTION_OF;

export const EVENT_TAGS = new Set(['event', 'gate', 'basic-event', 'house-event']);

/** Gates and events share one namespace. */
export function namespaceOfTag(tag: string): string {
  return EVENT_TAGS.has(tag) ? 'event' : tag;
}

/** A name with its namespace. */
export function keyOf(tag: string, name = ''): string {
  return `${namespaceOfTag(tag)} ${name.trim()}`;
}
