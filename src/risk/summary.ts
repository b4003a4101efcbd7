// Breaks a total, such as the core damage frequency, down by initiating event, by hazard and by sequence.
import { valueByMcub, type Analysis, type ResultRow, type SequenceRow } from '../engine/types/results';
import { attributeOf } from '../model/analysis/event-groups';
import { groupBy, sumOf } from '../model/base/maps';
import type { Project } from '../model/core/project';
import type { Id } from '../model/kinds/types';

/** The attribute of an initiating event that names its hazard. */
export const HAZARD = 'hazard';
const NO_HAZARD = 'Other';

/** What one initiating event, or all those of a hazard, add to a total. */
export interface Contributor {
  name: string;
  /** The initiating events that it stands for. */
  initiators: { id: Id; name: string }[];
  label?: string;
  hazard?: string;
  frequency: number;
  /** The probability of the consequence, given the initiating event. */
  conditional: number;
  value: number;
  share: number;
}

const largestFirst = (a: { value: number }, b: { value: number }): number => (b.value || 0) - (a.value || 0);

/** The results that sum a run up: its consequences or, in a run without event trees, its gates. */
export function totalsOf<R extends ResultRow>(rows: readonly R[]): R[] {
  const consequences = rows.filter(({ kind }) => kind === 'consequence');
  return consequences.length > 0 || rows.some(({ kind }) => kind === 'sequence') ? consequences : [...rows];
}

/** The first word of a name, after any "IE-". Plant models start a name with its hazard, as in IE-FIRE-TURBINE-HALL. */
function prefixOf(name: string): string | undefined {
  return /^([^-_ ]+)[-_ ]/.exec(name.replace(/^IE[-_ ]/i, ''))?.[1];
}

/** The hazard of each initiating event: its attribute, or else the first word of its name if others share that. */
export function hazardsOf({ initiatingEvents }: Project): Map<Id, string> {
  const all = Object.values(initiatingEvents);
  const byPrefix = groupBy(all, ({ name }) => prefixOf(name));
  const shared = (prefix?: string): string | undefined => (byPrefix.get(prefix)!.length > 1 ? prefix : undefined);
  return new Map(all.map((each) => [each.id, attributeOf(each, HAZARD) || shared(prefixOf(each.name)) || NO_HAZARD]));
}

/** What each initiating event adds to a total, the largest first. Only a consequence per year can be broken down. */
export function byInitiator(
  project: Project,
  run: Pick<Analysis, 'initiatingEvents'>,
  total: ResultRow,
): Contributor[] {
  if (total.kind !== 'consequence' || total.unit !== 'per-year') return [];
  const hazards = hazardsOf(project);
  const solved = new Map(run.initiatingEvents.map((each) => [each.name, each]));
  return total.byInitiatingEvent
    .map(([name, value]): Contributor => {
      const { id, frequency = NaN } = solved.get(name)!;
      const about = { label: project.initiatingEvents[id]?.label, hazard: hazards.get(id) ?? NO_HAZARD };
      const figures = { frequency, conditional: value / frequency, value, share: value / total.value };
      return { name, initiators: [{ id, name }], ...about, ...figures };
    })
    .toSorted(largestFirst);
}

export function byHazard(initiators: readonly Contributor[]): Contributor[] {
  return [...groupBy(initiators, ({ hazard }) => hazard!)]
    .map(([name, own]): Contributor => {
      const [frequency, value, share] = (['frequency', 'value', 'share'] as const).map((key) =>
        sumOf(own.map((each) => each[key])),
      );
      const figures = { frequency, conditional: value / frequency, value, share: Math.min(share, 1) };
      return { name, initiators: own.flatMap((each) => each.initiators), ...figures };
    })
    .toSorted(largestFirst);
}

/** The sequences that end in a consequence, and that count towards this row of it. */
export function sequencesIn<R extends ResultRow>(total: ResultRow, rows: readonly R[]): (R & SequenceRow)[] {
  const { kind, name, unit, initiator } = total;
  return rows
    .filter((row): row is R & SequenceRow => kind === 'consequence' && row.kind === 'sequence')
    .filter((row) => row.consequences.includes(name) && row.unit === unit)
    .filter((row) => !initiator || row.initiator!.id === initiator.id);
}

export interface SequenceShare {
  row: SequenceRow;
  value: number;
  share: number;
}

/** The sequences of a total, the largest first, each valued by the total's method. */
export function bySequence(total: ResultRow, rows: readonly ResultRow[]): SequenceShare[] {
  return sequencesIn(total, rows)
    .map((row) => ({ row, value: total.method === 'mcub' ? valueByMcub(row) : row.value }))
    .map((each) => ({ ...each, share: each.value / total.value }))
    .toSorted(largestFirst);
}

/** How many sequences, cutsets and events a summary lists. */
export const LEADING = 10;

export function leadingSequences(total: ResultRow, rows: readonly ResultRow[]): SequenceShare[] {
  return bySequence(total, rows)
    .filter(({ value }) => value > 0)
    .slice(0, LEADING);
}
