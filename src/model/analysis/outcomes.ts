import { perObject } from '../base/maps';
import { branchesBelow, pathTo, type BranchPlace } from '../core/event-tree';
import { sorted, type Project } from '../core/project';
import type { Consequence, EventTree, Expression, Id, Measure, Sequence } from '../kinds/types';
import { orUnknown, tidy, type Values } from '../numbers/values';

/** Where a sequence ends. */
export interface Outcome {
  /** Those given to it, then those whose rule it meets. */
  consequences: Id[];
  /** Those whose rule cannot be decided: a number is missing, or a distribution lies on both sides of it. */
  undecided: Id[];
  measures: Map<Id, number>;
  /** For a measure that has no one value here: the share of each of its classes. */
  distributions: Map<Id, number[]>;
}

/** How far the shares of a measure's classes may be from adding up to 1. */
export const SHARE_TOLERANCE = 1e-9;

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
      const value = measureOf(project, values, sequence, measure)?.amount;
      if (typeof value === 'number') measures.set(measure.id, value);
      else if (value) distributions.set(measure.id, value);
    }
    const consequences = [...(sequence.branch.sequence?.consequences ?? [])];
    const undecided: Id[] = [];
    for (const { id, rule } of ruled) {
      const [value, shares] = [measures.get(rule!.measure), distributions.get(rule!.measure)];
      if ((value === undefined && !shares) || consequences.includes(id)) continue;
      const threshold = tidy(orUnknown(() => values.of(rule!.threshold)));
      const possible = shares
        ? classValues(values, project.measures[rule!.measure]).filter((_, index) => shares[index] !== 0)
        : [value!];
      const meeting = possible.filter((each) => COMPARE[rule!.comparison](each, threshold)).length;
      if ([threshold, ...possible].some(Number.isNaN) || (meeting > 0 && meeting < possible.length)) undecided.push(id);
      else if (meeting > 0) consequences.push(id);
    }
    return { consequences, undecided, measures, distributions };
  };
}

function classValues(values: Values, { classes = [] }: Measure): number[] {
  return classes.map(({ value = null }) => orUnknown(() => values.of(value)));
}

/** The measures that anything in a tree adds to. */
const summedIn = perObject((tree: EventTree) => {
  const records = [
    ...tree.headings.flatMap(({ unitContributions, states }) => [
      unitContributions,
      ...states.map((state) => state.contributions),
    ]),
    ...branchesBelow(tree.root).map((branch) => branch.contributions),
  ];
  return new Set(records.flatMap((record) => Object.keys(record ?? {})));
});

/** By their means. Classes are listed from least to most, so where they lack values their places stand in. */
function worstOf(values: Values, measure: Measure, amounts: (number | number[])[]): number | number[] {
  const [given, sign] = [classValues(values, measure), measure.worse === 'more' ? 1 : -1];
  const valued = !given.some(Number.isNaN);
  const meanOf = (amount: number | number[]): number =>
    typeof amount === 'number'
      ? amount
      : amount.reduce((sum, share, index) => sum + share * (valued ? given[index] : index), 0);
  const comparable = valued || new Set(amounts.map((amount) => typeof amount)).size === 1;
  if (amounts.length > 1 && (!comparable || amounts.map(meanOf).some(Number.isNaN))) return NaN;
  return amounts.toSorted((a, b) => sign * (meanOf(b) - meanOf(a)))[0];
}

/** A sequence's value of a measure, or the share of each class, and where that comes from. */
export interface Measured {
  amount: number | number[];
  source: 'own' | 'consequences' | 'path';
}

/** Its own value or distribution, else the worst that its consequences give, else the sum along its path. */
export function measureOf(
  project: Project,
  values: Values,
  place: BranchPlace,
  measure: Measure,
): Measured | undefined {
  const { id, classes = [] } = measure;
  const numbers = (expression: Expression | undefined): number[] =>
    expression === undefined ? [] : [orUnknown(() => values.of(expression))];
  const amountOf = ({
    measures,
    distributions,
  }: Pick<Sequence, 'measures' | 'distributions'> = {}): Measured['amount'][] => {
    const shares = distributions?.[id] ?? {};
    if (measures?.[id] !== undefined || Object.keys(shares).length === 0) return numbers(measures?.[id]);
    return [classes.flatMap((each) => numbers(shares[each.id] ?? 0))];
  };
  const { sequence } = place.branch;
  const [own] = amountOf(sequence);
  if (own !== undefined) return { amount: own, source: 'own' };
  const given = (sequence?.consequences ?? []).flatMap((of) => amountOf(project.consequences[of]));
  if (given.length > 0) return { amount: worstOf(values, measure, given), source: 'consequences' };
  // A path on which nothing adds is worth 0, and may well be the worst of all.
  if (!summedIn(place.tree).has(id)) return undefined;
  const parts = pathTo(place).flatMap(({ branch, state, heading }) => {
    const direct = numbers(branch.contributions?.[id] ?? state.contributions?.[id]);
    if (direct.length > 0) return direct;
    return numbers(heading.unitContributions?.[id]).map((each) => each * (state.working ?? 0));
  });
  return { amount: tidy(parts.reduce((sum, part) => sum + part, 0)), source: 'path' };
}
