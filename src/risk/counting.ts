// Decides at which sequences a measure is counted, where an accident runs through several linked event trees. It counts
// once on each path, with the amount of the last sequence that has one.
import type { SequenceRow } from '../engine/types/results';
import type { Amount } from '../model/analysis/outcomes';
import type { Routes } from '../model/analysis/routes';
import { formatScientific } from '../model/base/format-number';
import { reachable } from '../model/base/graph';
import { groupBy, sumOf } from '../model/base/maps';
import { listNames } from '../model/base/names';

export interface Counted {
  counted: { row: SequenceRow; amount: Amount }[];
  /** The number of sequences that can happen, and have no amount of the measure anywhere on their path. */
  without: number;
  /** Says why the amounts cannot be added up. */
  error?: string;
  /** Says which paths end where a link begins, and so are in no total. */
  lost?: string;
}

/** Sums of exact values that differ by less than this share are the same. */
const ROUNDING = 1e-9;

export interface Counting {
  amountOf: (row: SequenceRow) => Amount | undefined;
  /** Whether leaving a path of this amount out could change a total. */
  matters: (amount: Amount | undefined) => boolean;
  routes: Routes;
}

/**
 * `rows` are the sequences of one initiating event. An amount is a sequence's value of the measure, or its class
 * shares.
 */
export function countOnce(rows: readonly SequenceRow[], counting: Counting): Counted {
  const { amountOf } = counting;
  const byTree = groupBy(rows, ({ eventTree }) => eventTree.name);
  const after = (tree: string): string[] => [...new Set(byTree.get(tree)?.flatMap(({ continuesIn }) => continuesIn))];
  const measured = (tree: string): boolean => byTree.get(tree)?.some((row) => amountOf(row) !== undefined) ?? false;
  // Only the trees that have the measure, or lead to a tree that has it, count as part of a path.
  const countingTrees = new Set([...byTree.keys()].filter((tree) => [...reachable([tree], after)].some(measured)));
  const result: Counted = { counted: [], without: 0 };
  /** For each tree, the amounts that its incoming paths have from earlier trees. */
  const inherited = new Map<string, (Amount | undefined)[]>();
  // Trees come in the order in which they are solved, so a tree comes after all those that feed it.
  for (const [tree, own] of byTree) {
    const feeders = rows.filter(({ continuesIn }) => continuesIn.includes(tree));
    if (feeders.length > 0 && !countingTrees.has(tree)) continue;
    const arriving = feeders
      .filter(({ value }) => value !== 0)
      .flatMap((row) => (amountOf(row) === undefined ? (inherited.get(row.eventTree.name) ?? []) : [amountOf(row)]));
    // Class shares are arrays, so amounts are compared as text.
    const distinct = [...new Map(arriving.map((amount) => [String(amount), amount])).values()];
    inherited.set(tree, distinct.length > 0 ? distinct : [undefined]);
    for (const row of own) {
      // A path that goes on is counted in a later tree.
      if (row.continuesIn.some((next) => countingTrees.has(next))) continue;
      const amount = amountOf(row) ?? distinct.at(0);
      if (amountOf(row) === undefined && distinct.length > 1 && row.value !== 0) {
        const sources = listNames([...new Set(feeders.map(({ eventTree }) => eventTree.name))]);
        result.error ??= `sequence ${row.name} of ${tree} has no value, and continues paths of ${sources} that differ in theirs. Give it one`;
      }
      if (amount !== undefined) result.counted.push({ row, amount });
      else if (row.value !== 0) result.without++;
    }
  }
  // Paths can be lost only on their way into a tree that another feeds.
  const fed = [...inherited].filter(([tree]) => rows.some(({ continuesIn }) => continuesIn.includes(tree)));
  const lost = fed.some(([, amounts]) => amounts.some(counting.matters))
    ? lostPaths(rows, new Set(fed.map(([tree]) => tree)), counting.routes)
    : undefined;
  const twice = countedTwice(rows, result.counted, counting.routes);
  return twice === undefined ? { ...result, lost } : { ...result, error: twice };
}

/**
 * Says why there is no total, if one accident is counted on two routes. The results do not show how the outcomes on the
 * two routes go together, so no rule could pick one value for the accident.
 */
function countedTwice(
  rows: readonly SequenceRow[],
  counted: Counted['counted'],
  { splits }: Routes,
): string | undefined {
  const impossible = new Set(rows.filter(({ value }) => value === 0).map(({ target }) => target));
  const trees = [...new Set(counted.filter(({ row }) => row.value !== 0).map(({ row }) => row.eventTree.id))];
  // A split is where one accident goes on by two routes. It matters if it can happen, and both routes are counted. One
  // from a stored list of cutsets names no sequences, and is taken to be possible.
  const split = splits.find(
    ({ sequences, trees: sides }) =>
      (sequences.length === 0 || sequences.some((id) => !impossible.has(id))) &&
      sides.every((side) => trees.some((tree) => side.has(tree))),
  );
  return (
    split &&
    `there is no total, since it would count one accident twice: ${split.description}. ` +
      'Keep this measure on one route only, or give the two initiating events a gate and its negation'
  );
}

/**
 * Every path that enters one of the `fed` trees should reach a sequence there, and this says if some do not. Only exact
 * values show how much is lost.
 */
function lostPaths(rows: readonly SequenceRow[], fed: ReadonlySet<string>, routes: Routes): string | undefined {
  const feeders = rows.filter(({ continuesIn }) => continuesIn.some((tree) => fed.has(tree)));
  const own = rows.filter(({ eventTree }) => fed.has(eventTree.name));
  if ([...feeders, ...own].some(({ method }) => method !== 'exact')) {
    const initiator = routes.turningAway(new Set(own.map(({ eventTree }) => eventTree.id)));
    return initiator && `Paths that do not meet the gate of initiating event ${initiator.name} are not counted.`;
  }
  const [entering, leaving] = [feeders, own].map((each) => sumOf(each.map(({ value }) => value)));
  return leaving < entering * (1 - ROUNDING)
    ? `Paths worth ${formatScientific(entering - leaving)} enter ${listNames([...fed])} and reach no sequence there. They are not counted.`
    : undefined;
}
