// Lists what the analyst has entered on each part of a model, worded for the question before an edit that loses it.
import { listNames, plural } from '../base/names';
import { elementOf, gateOrEvent, kindOfId, REMAINDER, type Project } from '../core/project';
import type {
  Amounts,
  Branch,
  Condition,
  Consequence,
  Described,
  Heading,
  Id,
  Quantity,
  Sequence,
  State,
} from '../kinds/types';
import { showExpression } from '../numbers/typed-numbers';

/** One thing that the analyst has entered, such as a note or a split fraction. */
export interface Entry {
  /** Identifies the entry within its element, heading, state, branch or sequence. */
  field: string;
  /** Such as "the consequence DAMAGE". It is absent if the field has been left empty. */
  words?: string;
  /** What the field holds, with ids in place of names, for comparing it with another part's. */
  value?: unknown;
}

/** What happens to one part of a model. Its fields read as a sentence: "sequence", "S-LARGE", "will lose its name". */
export interface Loss {
  noun: string;
  name: string;
  outcome: string;
}

/**
 * Says that a part loses the entries in `words` or, if it is `removed`, goes with them. Without any, there is no loss.
 */
export function lossOf(noun: string, name: string, words: readonly string[], removed: boolean): Loss[] {
  if (words.length === 0) return [];
  return [{ noun, name, outcome: `will ${removed ? 'go, with' : 'lose'} ${listNames(words)}` }];
}

const LONGEST_QUOTE = 40;

function quote(text: string): string {
  const line = text.replaceAll(/\s+/g, ' ').trim();
  return `"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE).trimEnd()}…` : line}"`;
}

/** One entry if the field holds something, and otherwise none. */
function filled<T>(field: string, value: T | undefined, words: (value: T) => string): Entry[] {
  return value === undefined || value === '' ? [] : [{ field, value, words: words(value) }];
}

export function enteredText({ label, note, source }: Pick<Described, 'label' | 'note' | 'source'> = {}): Entry[] {
  return Object.entries({ description: label, note, source }).flatMap(([field, text]) =>
    filled(field, text, (given) => `the ${field} ${quote(given)}`),
  );
}

function numberEntry(project: Project, noun: string, value: Quantity | undefined): Entry[] {
  if (value === undefined) return [];
  const given = value !== null && value !== REMAINDER;
  return [{ field: noun, value, words: given ? `the ${noun} ${showExpression(project, value)}` : undefined }];
}

function logicEntry(project: Project, noun: string, value: Condition['logic'], field = noun): Entry[] {
  if (!Array.isArray(value) || value.length === 0) return value === undefined ? [] : [{ field, value }];
  const names = value.map(({ id, negated }) => `${negated ? 'not ' : ''}${gateOrEvent(project, id).name}`);
  return [{ field, value, words: `the ${noun} ${listNames(names, 4)}` }];
}

/** An entry for each measure. `words` is given the number, and returns the text that goes before the measure's name. */
function byMeasure(project: Project, numbers: Amounts['measures'], words: (shown: string) => string): Entry[] {
  return Object.entries(numbers ?? {}).flatMap(([id, value]) =>
    filled(`measure ${id}`, value, () => `${words(showExpression(project, value))} ${project.measures[id].name}`),
  );
}

function classShares(project: Project, { distributions = {} }: Amounts): Entry[] {
  return Object.entries(distributions).flatMap(([id, shares]) =>
    Object.entries(shares).map(([classId, value]) => {
      const { name, classes } = project.measures[id];
      const className = classes?.find((each) => each.id === classId)?.name;
      const words = className && `the share ${showExpression(project, value)} of ${name} in ${className}`;
      return { field: `measure ${id} ${classId}`, value, words };
    }),
  );
}

/** Any part of an event tree, or a consequence. They have many fields in common. */
type Part = Partial<Heading & State & Branch & Sequence & Consequence>;

/**
 * What is entered on one part. A branch's sequence, and its notes on the headings that it passes, are parts of their
 * own.
 */
export function enteredOn(project: Project, part: Part = {}): Entry[] {
  const { units, consequences = [] } = part;
  // A state holds its condition itself, and a branch holds one only as an `override` of its state's.
  const condition = part.override ?? part;
  return [
    // Only a sequence has no id, and only its name is optional.
    ...filled('name', part.id ? undefined : part.name, () => 'its name'),
    ...consequences.map((id) => ({ field: `in ${id}`, words: `the consequence ${project.consequences[id].name}` })),
    ...filled('rule', part.rule, ({ measure }) => `the rule on ${project.measures[measure].name}`),
    ...logicEntry(project, units?.length === 1 ? 'unit' : 'units', units, 'units'),
    ...logicEntry(project, 'logic', condition.logic),
    ...numberEntry(project, 'fraction', condition.fraction),
    ...byMeasure(project, part.measures, (value) => `the value ${value} of`),
    ...byMeasure(project, part.contributions, (value) => `the ${value} that it adds to`),
    ...byMeasure(project, part.unitContributions, (value) => `the ${value} that each unit adds to`),
    ...classShares(project, part),
    ...filled('conditions', part.boundarySet, (id) => `the boundary conditions ${project.boundarySets[id].name}`),
    ...enteredText(part),
  ];
}

/** What is entered on an element, apart from its description, note and source. */
export function enteredData(project: Project, id: Id): Entry[] {
  const byNoun = kindOfId(project, id)?.askBeforeLosing?.(elementOf(project, id)) ?? {};
  // A value is a flag, a number or formula, a distribution (which has a `type`), or else a list.
  const entries = Object.entries(byNoun).flatMap(([noun, value]): Entry[] => {
    if (typeof value === 'boolean') return [{ field: noun, words: value ? `its ${noun}` : undefined }];
    if (typeof value !== 'object' || value === null) return numberEntry(project, noun, value);
    if ('type' in value) return [{ field: noun, words: `the ${value.type} ${noun}` }];
    return [{ field: noun, words: value.length > 0 ? `its ${plural(value.length, noun)}` : undefined }];
  });
  if (!(id in project.commonCauseGroups)) return entries;
  // A factor's field includes the model, since a change of model loses it. Only beta survives, as the first Greek
  // letter.
  const { type, factors } = project.commonCauseGroups[id];
  const model = type === 'beta-factor' ? 'multiple-greek-letter' : type;
  const ofFactors = factors.map((factor, index) => ({
    ...numberEntry(project, 'factor', factor)[0],
    field: model + index,
  }));
  return [...entries, ...ofFactors];
}

export function enteredOnElement(project: Project, id: Id): Entry[] {
  if (id in project.consequences) return enteredOn(project, project.consequences[id]);
  return [...enteredData(project, id), ...enteredText(elementOf(project, id))];
}

/** The words for each entry whose field is gone. A field that was typed over is not lost. */
export function withoutField(before: readonly Entry[], after: readonly Entry[] = []): string[] {
  return before.flatMap(({ field, words }) => (words && !after.some((each) => each.field === field) ? [words] : []));
}

/** Whether `entries` include the content of an entry. A note that has been joined to another one counts. */
export function includesEntry(entries: readonly Entry[], { field, value }: Entry): boolean {
  const found = entries.find((each) => each.field === field);
  if (!found) return false;
  if (field === 'note' || field === 'source') return (found.value as string).includes(value as string);
  return JSON.stringify(found.value) === JSON.stringify(value);
}
