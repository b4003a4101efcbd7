// Works out what a sequence ends in: its consequences, and its value of each measure, such as fatalities. A consequence
// may have a rule, such as "fatalities > 10", by which it finds its own sequences.
import { perObject } from '../base/maps';
import { branchesBelow, pathTo, type BranchPlace } from '../core/event-tree';
import { sorted, type Project } from '../core/project';
import type { Amounts, Consequence, EventTree, Expression, Id, Measure } from '../kinds/types';
import { orUnknown, tidy, type Values } from '../numbers/values';

/** What a sequence has of a measure: one value, or the share of each of the measure's classes. */
export type Amount = number | number[];

/** What a sequence ends in. */
export interface Outcome {
  /** The consequences that it was given, and then those whose rule it meets. */
  consequences: Id[];
  /** The consequences whose rule cannot be decided: a number is missing, or a distribution lies on both sides. */
  undecided: Id[];
  measures: Map<Id, number>;
  /** For each measure that has no single value here, the share of each of its classes. */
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

/** Returns a function that gives the outcome of a sequence, with the parameter values of `values`. */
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

/** The measures that some heading, state or branch of a tree contributes to. */
export const summedIn = perObject((tree: EventTree) => {
  const records = [
    ...tree.headings.flatMap(({ unitContributions, states }) => [
      unitContributions,
      ...states.map((state) => state.contributions),
    ]),
    ...branchesBelow(tree.root).map((branch) => branch.contributions),
  ];
  return new Set(records.flatMap((record) => Object.keys(record ?? {})));
});

/** Of the amounts that a sequence's consequences give, picks the one with the worst mean. */
function worstOf(values: Values, measure: Measure, amounts: Amount[]): Omit<Measured, 'source'> {
  if (amounts.length === 1) return { amount: amounts[0] };
  const valueOfClass = classValues(values, measure);
  const sign = measure.worse === 'more' ? 1 : -1;
  const classesHaveValues = !valueOfClass.some(Number.isNaN);
  // Classes are listed from least to most, so their positions stand in for values that they lack.
  const pointsOf = (amount: Amount): { badness: number; share: number }[] =>
    typeof amount === 'number'
      ? [{ badness: sign * amount, share: 1 }]
      : amount.map((share, index) => ({ badness: sign * (classesHaveValues ? valueOfClass[index] : index), share }));
  const meanOf = (amount: Amount): number => pointsOf(amount).reduce((sum, each) => sum + each.share * each.badness, 0);
  // Without those values, a single number cannot be compared with shares of classes.
  const comparable = classesHaveValues || new Set(amounts.map((amount) => typeof amount)).size === 1;
  if (!comparable || amounts.map(meanOf).some(Number.isNaN)) return { amount: NaN };
  const [amount, ...others] = amounts.toSorted((a, b) => meanOf(b) - meanOf(a));
  /** The probability of an outcome that is at least as bad as `from`. */
  const tailOf = (of: Amount, from: number): number =>
    pointsOf(of).reduce((sum, { badness, share }) => sum + (badness >= from ? share : 0), 0);
  const hidesTail = others.some((other) =>
    pointsOf(other).some(({ badness }) => tailOf(other, badness) > tailOf(amount, badness) * (1 + SHARE_TOLERANCE)),
  );
  return { amount, hidesTail };
}

/** A sequence's amount of one measure, and where that comes from. */
export interface Measured {
  amount: Amount;
  source: 'own' | 'consequences' | 'path';
  /** Another of the sequence's consequences has a better mean, but is more likely to reach some bad value. */
  hidesTail?: boolean;
}

/** A sequence's own amount of a measure, else the worst that its consequences give, else the sum along its path. */
export function measureOf(
  project: Project,
  values: Values,
  place: BranchPlace,
  measure: Measure,
): Measured | undefined {
  const { id, classes = [] } = measure;
  // These two give a list of one item, or an empty one where nothing is entered.
  const numbers = (expression: Expression | undefined): number[] =>
    expression === undefined ? [] : [orUnknown(() => values.of(expression))];
  const amountOf = ({ measures, distributions }: Amounts = {}): Amount[] => {
    const shares = distributions?.[id] ?? {};
    if (measures?.[id] !== undefined || Object.keys(shares).length === 0) return numbers(measures?.[id]);
    return [classes.flatMap((each) => numbers(shares[each.id] ?? 0))];
  };
  const { sequence } = place.branch;
  const [own] = amountOf(sequence);
  if (own !== undefined) return { amount: own, source: 'own' };
  const given = (sequence?.consequences ?? []).flatMap((of) => amountOf(project.consequences[of]));
  if (given.length > 0) return { ...worstOf(values, measure, given), source: 'consequences' };
  // Where other paths of the tree have contributions, a path with none is worth 0, and may well be the worst of all.
  if (!summedIn(place.tree).has(id)) return undefined;
  const parts = pathTo(place).flatMap(({ branch, state, heading }) => {
    const direct = numbers(branch.contributions?.[id] ?? state.contributions?.[id]);
    if (direct.length > 0) return direct;
    return numbers(heading.unitContributions?.[id]).map((each) => each * (state.working ?? 0));
  });
  return { amount: tidy(parts.reduce((sum, part) => sum + part, 0)), source: 'path' };
}
