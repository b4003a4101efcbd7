// Which sequences a measure is counted at: once on each path, at the last sequence that has it.
import type { SequenceRow } from '../engine/results';
import { reachable } from '../model/graph';
import { groupBy } from '../model/maps';
import { formatScientific } from '../model/format-number';
import { listNames } from '../model/names';

/** What a sequence has of a measure: a value, or the share of each class. */
export type Amount = number | number[];

export interface Counted {
  counted: { row: SequenceRow; amount: Amount }[];
  /** Ends of paths that can happen, and have no amount at all. */
  without: number;
  /** Why nothing can be added up. */
  fault?: string;
  remarks: string[];
}

/** Sums of exact values that differ by less than this share are the same. */
const ROUNDING = 1e-9;

/** `rows` are the sequences of one initiating event. */
export function countOnce(rows: readonly SequenceRow[], amountOf: (row: SequenceRow) => Amount | undefined): Counted {
  const byTree = groupBy(rows, ({ eventTree }) => eventTree.name);
  const after = (tree: string): string[] => [...new Set(byTree.get(tree)?.flatMap(({ continuesIn }) => continuesIn))];
  const measured = (tree: string): boolean => byTree.get(tree)?.some((row) => amountOf(row) !== undefined) ?? false;
  // A tree that has nothing of the measure, and leads to none that has, is no part of the path.
  const counts = new Set([...byTree.keys()].filter((tree) => [...reachable([tree], after)].some(measured)));
  const result: Counted = { counted: [], without: 0, remarks: [] };
  /** By tree: the amounts that paths bring into it. */
  const brought = new Map<string, (Amount | undefined)[]>();
  // Trees come in the order in which they are solved, so all that feeds one has been seen before it.
  for (const [tree, own] of byTree) {
    const feeders = rows.filter(({ continuesIn }) => continuesIn.includes(tree));
    if (feeders.length > 0 && !counts.has(tree)) continue;
    const arriving = feeders
      .filter(({ value }) => value !== 0)
      .flatMap((row) => (amountOf(row) === undefined ? (brought.get(row.eventTree.name) ?? []) : [amountOf(row)]));
    const distinct = [...new Map(arriving.map((amount) => [String(amount), amount])).values()];
    brought.set(tree, distinct.length > 0 ? distinct : [undefined]);
    for (const row of own) {
      if (row.continuesIn.some((next) => counts.has(next))) continue;
      const amount = amountOf(row) ?? distinct.at(0);
      if (amountOf(row) === undefined && distinct.length > 1 && row.value !== 0) {
        const sources = listNames([...new Set(feeders.map(({ eventTree }) => eventTree.name))]);
        result.fault ??= `sequence ${row.name} of ${tree} has no value, and continues paths of ${sources} that differ in theirs. Give it one`;
      }
      if (amount !== undefined) result.counted.push({ row, amount });
      else if (row.value !== 0) result.without++;
    }
    const [entering, leaving] = [feeders, own].map((each) => each.reduce((sum, { value }) => sum + value, 0));
    const exact = [...feeders, ...own].every(({ method }) => method === 'exact');
    if (exact && distinct.some((amount) => amount !== undefined) && leaving < entering * (1 - ROUNDING))
      result.remarks.push(
        `Paths worth ${formatScientific(entering - leaving)} enter ${tree} and reach none of its sequences here. They are not counted.`,
      );
  }
  return result;
}
