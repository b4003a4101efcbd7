import { pathTo, type BranchPlace } from './event-tree';
import { sorted, type Project } from './project';
import type { Consequence, Expression, Id, Measure } from './schema';
import { orUnknown, tidy, type Values } from './values';

/** Where a sequence ends. */
export interface Outcome {
  /** Those given to it, then those whose rule it meets. */
  consequences: Id[];
  /** Those whose rule cannot be decided, for want of a number. */
  undecided: Id[];
  measures: Map<Id, number>;
  /** For a measure that has no one value here: the share of each of its classes. */
  distributions: Map<Id, number[]>;
}

const COMPARE: Record<NonNullable<Consequence['rule']>['comparison'], (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

export function outcomeReader(project: Project, values: Values): (sequence: BranchPlace) => Outcome {
  const allMeasures = sorted(project.measures);
  const ruled = sorted(project.consequences).filter((consequence) => consequence.rule);
  return (sequence) => {
    const measures = new Map<Id, number>();
    const distributions = new Map<Id, number[]>();
    for (const measure of allMeasures) {
      const value = measureOf(project, values, sequence, measure);
      if (typeof value === 'number') measures.set(measure.id, value);
      else if (value) distributions.set(measure.id, value);
    }
    const consequences = [...(sequence.branch.sequence?.consequences ?? [])];
    const undecided: Id[] = [];
    for (const { id, rule } of ruled) {
      const value = measures.get(rule!.measure);
      if (value === undefined || consequences.includes(id)) continue;
      const threshold = tidy(orUnknown(() => values.of(rule!.threshold)));
      if (Number.isNaN(value + threshold)) undecided.push(id);
      else if (COMPARE[rule!.comparison](value, threshold)) consequences.push(id);
    }
    return { consequences, undecided, measures, distributions };
  };
}

/** Its own value or distribution, else the worst that its consequences give, else the sum along its path. */
function measureOf(
  project: Project,
  values: Values,
  place: BranchPlace,
  { id, worse, classes = [] }: Measure,
): number | number[] | undefined {
  const sharesOf = (given: Record<Id, Expression> = {}): number[][] =>
    Object.keys(given).length > 0 ? [classes.map((each) => orUnknown(() => values.of(given[each.id] ?? 0)))] : [];
  const numbers = (expressions: (string | number | undefined)[]): number[] =>
    expressions.flatMap((expression) => (expression === undefined ? [] : [orUnknown(() => values.of(expression))]));
  const { sequence } = place.branch;
  const [own] = [...numbers([sequence?.measures?.[id]]), ...sharesOf(sequence?.distributions?.[id])];
  if (own !== undefined) return own;

  const given = numbers((sequence?.consequences ?? []).map((of) => project.consequences[of].measures?.[id]));
  if (given.length > 0) return worse === 'more' ? Math.max(...given) : Math.min(...given);

  // Classes are listed from least to most, and may have no values, so their places say which distribution is worst.
  const badness = (shares: number[]): number =>
    shares.reduce((sum, share, index) => sum + share * index, 0) * (worse === 'more' ? 1 : -1);
  const [worst] = (sequence?.consequences ?? [])
    .flatMap((of) => sharesOf(project.consequences[of].distributions?.[id]))
    .toSorted((a, b) => badness(b) - badness(a));
  if (worst) return worst;
  const parts = pathTo(place).flatMap(({ branch, state, heading }) => {
    const direct = numbers([branch.contributions?.[id] ?? state.contributions?.[id]]);
    if (direct.length > 0) return direct;
    return numbers([heading.unitContributions?.[id]]).map((each) => each * (state.working ?? 0));
  });
  return parts.length > 0 ? tidy(parts.reduce((sum, part) => sum + part)) : undefined;
}
