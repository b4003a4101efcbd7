// The limits on what a file may hold. They turn a file that would exhaust memory or the stack into a clear error.
import { countSequences } from '../../model/core/event-tree';
import type { EventTree } from '../../model/kinds/types';
import { FileError, type SourcePosition } from './file-error';

/** Readers and the model follow a file's nesting by recursion. This depth allows 300 headings on one path. */
export const MAX_DEPTH = 1000;
/** Just under the longest string that JavaScript holds, so that the largest saved project opens again. */
export const MAX_MEGABYTES = 500;
/** Every element of an XML file is held in memory, and takes a few hundred bytes. */
export const MAX_ELEMENTS = 3_000_000;
/** The sequences and the headings are counted for each event tree, and the states for each heading. */
export const MAX_SEQUENCES = 100_000;
export const MAX_HEADINGS = 1000;
export const MAX_STATES = 1000;

export function overLimit(position: SourcePosition, subject: string, limit: number, things: string): FileError {
  return new FileError(position, `${subject} has over ${limit.toLocaleString('en')} ${things}, which is the limit`);
}

/** Refuses an event tree that is over the limits, before any slower check looks at it. */
export function checkTreeSize<T extends Pick<EventTree, 'headings' | 'root'>>(
  tree: T,
  at: SourcePosition | (() => SourcePosition),
): T {
  const limits = [
    [tree.headings.length, MAX_HEADINGS, 'headings'],
    [tree.headings.reduce((most, { states }) => Math.max(most, states.length), 0), MAX_STATES, 'states in a heading'],
    [countSequences(tree.root), MAX_SEQUENCES, 'sequences'],
  ] as const;
  for (const [count, limit, things] of limits) {
    if (count > limit) throw overLimit(typeof at === 'function' ? at() : at, 'the tree', limit, things);
  }
  return tree;
}
