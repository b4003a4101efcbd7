// The cutsets of a result as an analyst reviews them: filtered, and each with its sequences and a running sum. A
// result's cutsets are in "groups", each of which has one diagram and one context, such as its initiating event.
import { pathCount } from '../../engine/cutsets/bundled-cutsets';
import { alsoIn, hasCutset, holdingAny, holdingNone, ofOrder } from '../../engine/cutsets/selection';
import { withCutsets } from '../../engine/cutsets/summary';
import type { CutsetDiagram } from '../../engine/types/cutsets';
import { resultKey, type Choice, type CutsetGroup, type Result, type SequenceRow } from '../../engine/types/results';
import { groupBy, sumOf } from '../../model/base/maps';
import type { Project } from '../../model/core/project';
import { sequencesIn } from '../../risk/summary';
import { eventTerms, type CutsetFilter } from './cutset-filter';
import { cutsetLister, type ListedCutset } from './cutset-list';

export interface ReviewedCutset extends ListedCutset {
  /** The sequences that have this cutset, if it is a consequence's. */
  sequences: Pick<SequenceRow, 'target' | 'name' | 'eventTree' | 'initiator'>[];
  /** The sum of its value and those of the cutsets before it. */
  runningSum: number;
}

/** All that a cutset has besides its events. Two cutsets are the same only if their contexts are equal too. */
type CutsetContext = Pick<CutsetGroup, 'initiatingEvent' | 'start' | 'successModule'> & {
  choices: readonly Pick<Choice, 'branch' | 'fraction'>[];
};

function contextKey({ initiatingEvent, start, choices, successModule }: CutsetContext): string {
  return JSON.stringify([
    initiatingEvent,
    start?.id,
    choices.map(({ branch }) => branch),
    successModule?.toPrecision(10),
  ]);
}

/**
 * A key that is quicker to make than `contextKey`, and is equal wherever that is. Speed matters because a tree of split
 * fractions has very many groups.
 */
function roughContextKey({ initiatingEvent, choices }: CutsetContext): string {
  const product = choices.reduce((before, { fraction }) => before * fraction, 1);
  return `${initiatingEvent} ${choices.at(-1)?.branch} ${product}`;
}

/**
 * The part of a result whose cutsets pass a filter. Its value is their minimal cutset upper bound (MCUB), since a part
 * has no exact value. `all` has the results of the run, in which the filter's sequence is looked up.
 */
export function filteredResult(project: Project, all: readonly Result[], result: Result, filter: CutsetFilter): Result {
  const { initiators, sequence, order } = filter;
  const ofSequence = groupBy(all.find((each) => resultKey(each) === sequence)?.groups ?? [], contextKey);
  // Each step takes a group, and gives the diagram of its cutsets that pass one part of the filter.
  const steps: ((group: CutsetGroup) => CutsetDiagram)[] = eventTerms(project, filter.events).map(
    ({ ids, negated }) =>
      (group) =>
        (negated ? holdingNone : holdingAny)(group, ids),
  );
  if (sequence !== undefined) steps.unshift((group) => alsoIn(group, ofSequence.get(contextKey(group)) ?? []));
  if (order) steps.push((group) => ofOrder(group, ...order));
  const groups = result.groups
    .filter(({ initiatingEvent = '' }) => initiators?.names.includes(initiatingEvent) ?? true)
    .map((group) =>
      withCutsets(
        group,
        steps.reduce((diagram, step) => step({ ...group, diagram }), group.diagram),
      ),
    )
    .filter(({ count }) => count > 0);
  const [rareEvent, mcub] = (['rareEvent', 'mcub'] as const).map((key) =>
    sumOf(groups.map((group) => group.factor * group[key])),
  );
  const cutsetCount = sumOf(groups.map(({ count, choices }) => count * pathCount(choices)));
  return { ...result, groups, cutsetCount, rareEvent, mcub, value: mcub, method: 'mcub', bounds: undefined };
}

/** Lists the cutsets of `result`, the largest first. `all` has the results of its sequences, if they were solved. */
export function* reviewCutsets(
  project: Project,
  all: readonly Result[],
  result: Result,
  list = cutsetLister(project),
): Generator<ReviewedCutset, void> {
  const candidates = groupBy(
    sequencesIn(result, all).flatMap(({ groups, target, name, eventTree, initiator }) =>
      groups.map((group) => ({ group, sequence: { target, name, eventTree, initiator } })),
    ),
    ({ group }) => roughContextKey(group),
  );
  let runningSum = 0;
  for (const cutset of list(result)) {
    const ids = new Set(cutset.events.map(({ id }) => id));
    const context = { ...cutset, choices: cutset.bundled ?? cutset.choices };
    const matches = (candidates.get(roughContextKey(context)) ?? []).filter(
      ({ group }) => hasCutset(group, ids) && contextKey(group) === contextKey(context),
    );
    runningSum += cutset.value;
    yield { ...cutset, sequences: matches.map(({ sequence }) => sequence), runningSum };
  }
}
