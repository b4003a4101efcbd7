// The cutsets of a result as an analyst reviews them: filtered, and each with its sequences and a running sum.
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

type Kinship = Pick<CutsetGroup, 'initiatingEvent' | 'start' | 'successModule'> & {
  choices: readonly Pick<Choice, 'branch' | 'fraction'>[];
};

/** Two lists of the same events are one cutset only if they are also alike in this. */
function kinOf({ initiatingEvent, start, choices, successModule }: Kinship): string {
  return JSON.stringify([
    initiatingEvent,
    start?.id,
    choices.map(({ branch }) => branch),
    successModule?.toPrecision(10),
  ]);
}

/** A quicker key, which is equal wherever `kinOf` is. A chain of split fractions has very many groups. */
function roughKinOf({ initiatingEvent, choices }: Kinship): string {
  const product = choices.reduce((before, { fraction }) => before * fraction, 1);
  return `${initiatingEvent} ${choices.at(-1)?.branch} ${product}`;
}

/** The part of a result whose cutsets pass a filter. Its value is their MCUB, since a part has no exact value. */
export function filteredResult(project: Project, all: readonly Result[], result: Result, filter: CutsetFilter): Result {
  const { initiators, sequence, order } = filter;
  const ofSequence = groupBy(all.find((each) => resultKey(each) === sequence)?.groups ?? [], kinOf);
  const steps: ((group: CutsetGroup) => CutsetDiagram)[] = eventTerms(project, filter.events).map(
    ({ ids, negated }) =>
      (group) =>
        (negated ? holdingNone : holdingAny)(group, ids),
  );
  if (sequence !== undefined) steps.unshift((group) => alsoIn(group, ofSequence.get(kinOf(group)) ?? []));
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
    ({ group }) => roughKinOf(group),
  );
  let runningSum = 0;
  for (const cutset of list(result)) {
    const ids = new Set(cutset.events.map(({ id }) => id));
    const kin = { ...cutset, choices: cutset.bundled ?? cutset.choices };
    const having = (candidates.get(roughKinOf(kin)) ?? []).filter(
      ({ group }) => hasCutset(group, ids) && kinOf(group) === kinOf(kin),
    );
    runningSum += cutset.value;
    yield { ...cutset, sequences: having.map(({ sequence }) => sequence), runningSum };
  }
}
