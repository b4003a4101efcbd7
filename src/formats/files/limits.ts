import { countSequences } from '../../model/core/event-tree';
import type { EventTree } from '../../model/kinds/types';
import { MAX_HEADINGS, MAX_SEQUENCES, MAX_STATES, overLimit, type SourcePosition } from './file-error';

/** Refuses a tree past the limits, before anything slower looks at it. */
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
