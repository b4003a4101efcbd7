// What the user has entered on each part of a model, in the words that a question about losing it uses.
import { listNames, plural } from '../base/names';
import { elementOf, gateOrEvent, kindOfId, REMAINDER, type Project } from '../core/project';
import type { Contents } from '../kinds/kind';
import type {
  Branch,
  Condition,
  Described,
  Expression,
  Heading,
  Id,
  Quantity,
  Reference,
  Sequence,
  State,
} from '../kinds/types';
import { showExpression } from '../numbers/typed-numbers';

export interface Entry {
  /** The field, which is unique within its part. */
  field: string;
  /** Such as "the consequence DAMAGE". It is absent where the field is there, but has been left empty. */
  words?: string;
  /** What the field holds, with ids in place of names, for comparing it with another part's. */
  value?: unknown;
}

const LONGEST_QUOTE = 40;

function quote(text: string): string {
  const line = text.replaceAll(/\s+/g, ' ').trim();
  return `"${line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE).trimEnd()}…` : line}"`;
}

/** An entry for a field that holds something. */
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

function byMeasure(
  project: Project,
  numbers: Record<Id, Expression> = {},
  words: (number: string, measure: string) => string,
): Entry[] {
  return Object.entries(numbers).map(([id, value]) => ({
    field: `measure ${id}`,
    value,
    words: words(showExpression(project, value), project.measures[id].name),
  }));
}

function contributions(project: Project, numbers: Record<Id, Expression> | undefined): Entry[] {
  return byMeasure(project, numbers, (number, measure) => `the ${number} that it adds to ${measure}`);
}

function number(project: Project, noun: string, value: Quantity | undefined): Entry[] {
  if (value === undefined) return [];
  const given = value !== null && value !== REMAINDER;
  return [{ field: noun, value, words: given ? `the ${noun} ${showExpression(project, value)}` : undefined }];
}

function condition(project: Project, { logic, fraction }: Condition = {}): Entry[] {
  const words = Array.isArray(logic) && logic.length > 0 ? `the logic ${showLogic(project, logic)}` : undefined;
  return [
    ...(logic === undefined ? [] : [{ field: 'logic', value: logic, words }]),
    ...number(project, 'fraction', fraction),
  ];
}

function amounts(
  project: Project,
  { measures, distributions = {} }: Pick<Sequence, 'measures' | 'distributions'>,
): Entry[] {
  return [
    ...byMeasure(project, measures, (value, measure) => `the value ${value} of ${measure}`),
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

export function enteredOnSequence(project: Project, sequence: Sequence | undefined): Entry[] {
  if (!sequence) return [];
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

/** What belongs to one fork only. Its sequence and its notes on pass-throughs are parts of their own. */
export function enteredOnBranch(project: Project, branch: Branch): Entry[] {
  return [
    ...condition(project, branch.override),
    ...contributions(project, branch.contributions),
    ...filled('conditions', branch.boundarySet, (id) => `the boundary conditions ${project.boundarySets[id].name}`),
    ...enteredText(branch),
  ];
}

export function enteredOnState(project: Project, state: State): Entry[] {
  return [...condition(project, state), ...contributions(project, state.contributions), ...enteredText(state)];
}

export function enteredOnHeading(project: Project, heading: Heading): Entry[] {
  const { units, unitContributions } = heading;
  const words = units?.length ? `the ${units.length > 1 ? 'units' : 'unit'} ${showLogic(project, units)}` : undefined;
  return [
    ...(units ? [{ field: 'units', words }] : []),
    ...byMeasure(project, unitContributions, (value, measure) => `the ${value} that each unit adds to ${measure}`),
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

/** Whether `entries` say what `entry` says. A note that has been joined to another one still does. */
export function holds(entries: readonly Entry[], { field, value }: Entry): boolean {
  const found = entries.find((each) => each.field === field);
  if (!found) return false;
  if (field === 'note' || field === 'source') return (found.value as string).includes(value as string);
  return JSON.stringify(found.value) === JSON.stringify(value);
}
