// Lists what the analyst has entered on each part of a model, worded for the question before an edit that loses it.
import { listNames, plural } from '../base/names';
import { elementOf, gateOrEvent, kindOfId, REMAINDER, type Project } from '../core/project';
import type { Contents } from '../kinds/kind';
import type {
  Amounts,
  Branch,
  Condition,
  Described,
  Heading,
  Id,
  Quantity,
  Reference,
  Sequence,
  State,
} from '../kinds/types';
import { showExpression } from '../numbers/typed-numbers';

export interface Entry {
  /** It is unique within its element, heading, state, branch or sequence. */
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

/** The loss of a part that loses the entries in `words`, or is removed with them. Without any, there is no loss. */
export function lossOf(noun: string, name: string, words: readonly string[], removed: boolean): Loss[] {
  return words.length === 0
    ? []
    : [{ noun, name, outcome: `will ${removed ? 'go, with' : 'lose'} ${listNames(words)}` }];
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

function showLogic(project: Project, references: readonly Reference[]): string {
  const names = references.map(({ id, negated }) => `${negated ? 'not ' : ''}${gateOrEvent(project, id).name}`);
  return listNames(names, 4);
}

function byMeasure(project: Project, numbers: Amounts['measures'], words: (number: string) => string): Entry[] {
  return Object.entries(numbers ?? {}).map(([id, value]) => ({
    field: `measure ${id}`,
    value,
    words: `${words(showExpression(project, value))} ${project.measures[id].name}`,
  }));
}

function number(project: Project, noun: string, value: Quantity | undefined): Entry[] {
  if (value === undefined) return [];
  const given = value !== null && value !== REMAINDER;
  return [{ field: noun, value, words: given ? `the ${noun} ${showExpression(project, value)}` : undefined }];
}

/** The entries that a state has, and that a branch can override at one fork. */
function stateEntries(
  project: Project,
  { logic, fraction }: Condition,
  contributions: State['contributions'],
): Entry[] {
  const words = Array.isArray(logic) && logic.length > 0 ? `the logic ${showLogic(project, logic)}` : undefined;
  return [
    ...(logic === undefined ? [] : [{ field: 'logic', value: logic, words }]),
    ...number(project, 'fraction', fraction),
    ...byMeasure(project, contributions, (value) => `the ${value} that it adds to`),
  ];
}

function amounts(project: Project, { measures, distributions = {} }: Amounts): Entry[] {
  return [
    ...byMeasure(project, measures, (value) => `the value ${value} of`),
    ...Object.entries(distributions).flatMap(([id, shares]) =>
      Object.entries(shares).map(([classId, value]) => {
        const { name, classes } = project.measures[id];
        const className = classes?.find((each) => each.id === classId)?.name;
        const words = className && `the share ${showExpression(project, value)} of ${name} in ${className}`;
        return { field: `measure ${id} ${classId}`, value, words };
      }),
    ),
  ];
}

export function enteredOnSequence(project: Project, sequence: Sequence = {}): Entry[] {
  return [
    ...filled('name', sequence.name, () => 'its name'),
    ...(sequence.consequences ?? []).map((id) => ({
      field: `consequence ${id}`,
      words: `the consequence ${project.consequences[id].name}`,
    })),
    ...amounts(project, sequence),
    ...enteredText(sequence),
  ];
}

/** A branch's sequence and its notes on pass-throughs are listed separately. */
export function enteredOnBranch(project: Project, branch: Branch): Entry[] {
  return [
    ...stateEntries(project, branch.override ?? {}, branch.contributions),
    ...filled('conditions', branch.boundarySet, (id) => `the boundary conditions ${project.boundarySets[id].name}`),
    ...enteredText(branch),
  ];
}

export function enteredOnState(project: Project, state: State): Entry[] {
  return [...stateEntries(project, state, state.contributions), ...enteredText(state)];
}

export function enteredOnHeading(project: Project, heading: Heading): Entry[] {
  const { units, unitContributions } = heading;
  const words = units?.length ? `the ${units.length > 1 ? 'units' : 'unit'} ${showLogic(project, units)}` : undefined;
  return [
    ...(units ? [{ field: 'units', words }] : []),
    ...byMeasure(project, unitContributions, (value) => `the ${value} that each unit adds to`),
    ...enteredText(heading),
  ];
}

function contentEntries(project: Project, contents: Contents = {}): Entry[] {
  return Object.entries(contents).flatMap(([noun, value]): Entry[] => {
    if (typeof value === 'boolean') return [{ field: noun, words: value ? `its ${noun}` : undefined }];
    if (typeof value !== 'object' || value === null) return number(project, noun, value);
    if ('type' in value) return [{ field: noun, words: `the ${value.type} ${noun}` }];
    return [{ field: noun, words: value.length > 0 ? `its ${plural(value.length, noun)}` : undefined }];
  });
}

/** The entries that a kind's `contents` cannot express, since they name other elements or depend on another field. */
function otherEntries(project: Project, id: Id): Entry[] {
  if (id in project.consequences) {
    const { rule, ...given } = project.consequences[id];
    return [
      ...filled('rule', rule, ({ measure }) => `the rule on ${project.measures[measure].name}`),
      ...amounts(project, given),
    ];
  }
  if (!(id in project.commonCauseGroups)) return [];
  const { type, factors } = project.commonCauseGroups[id];
  // Beta is also the first Greek letter. Any other factor means something else in another model.
  const model = type === 'beta-factor' ? 'multiple-greek-letter' : type;
  return factors.map((factor, index) => ({ ...number(project, 'factor', factor)[0], field: `${model} ${index}` }));
}

/** What is entered on an element, apart from its description, note and source. */
export function enteredData(project: Project, id: Id): Entry[] {
  const contents = kindOfId(project, id)?.contents?.(elementOf(project, id));
  return [...contentEntries(project, contents), ...otherEntries(project, id)];
}

export function enteredOnElement(project: Project, id: Id): Entry[] {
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
