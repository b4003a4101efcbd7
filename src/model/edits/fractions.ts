// Edits of split fractions. One state of a fork may take the remainder, which is 1 less the other fractions. When a
// number is typed over it, another state takes it, so that the fork still adds up to 1. A branch's `override` replaces
// the fraction of its state at that fork alone.
import { branchesBelow, conditionsAt } from '../core/event-tree';
import { REMAINDER, type Project } from '../core/project';
import type { Branch, Condition, EventTree, Heading, Id, Quantity } from '../kinds/types';
import { assign, branchDraft, copyOf, headingDraft, snapshot } from './apply';
import { amendBranch } from './branches';
import { updateState } from './headings';

/**
 * The state that takes the remainder when `state` gives it up for `fraction`: the other of two states, or else the only
 * one with no number yet (`null`). A state whose fraction is `undefined` has only logic, and cannot take it.
 */
function nextRemainder(conditions: Map<Id, Condition>, state: Id, fraction: Quantity): Id | undefined {
  if (conditions.get(state)!.fraction !== REMAINDER || fraction === REMAINDER || fraction === null) return undefined;
  const others = [...conditions].filter(([id, other]) => id !== state && other.fraction !== undefined);
  const candidates = conditions.size === 2 ? others : others.filter(([, other]) => other.fraction === null);
  return candidates.length === 1 ? candidates[0][0] : undefined;
}

/**
 * Changes a state's fraction for the whole heading. A fork that overrides a fraction keeps its remainder on the same
 * state, or it would no longer add up to 1. With `spareOverridden`, such a fork keeps all its fractions.
 */
export function setStateFraction(
  draft: Project,
  headingId: Id,
  stateId: Id,
  fraction: Quantity,
  spareOverridden = false,
): void {
  const { tree, heading } = headingDraft(draft, headingId);
  const before = copyOf(heading);
  const next = nextRemainder(new Map(before.states.map((state) => [state.id, state])), stateId, fraction);
  updateState(draft, headingId, stateId, { fraction });
  if (next !== undefined) updateState(draft, headingId, next, { fraction: REMAINDER });
  const changed = before.states.filter((state, index) => state.fraction !== heading.states[index].fraction);
  const remainderMoved = fraction === REMAINDER || changed.some((state) => state.fraction === REMAINDER);
  if (spareOverridden || remainderMoved) keepAtOverriddenForks(tree, { ...before, states: changed });
}

/**
 * At each fork that overrides a fraction, writes the old conditions of `states` into their branches as overrides.
 */
function keepAtOverriddenForks(tree: EventTree, { id, states }: Heading): void {
  const isOverridden = ({ fork }: Branch): boolean =>
    fork?.heading === id && fork.branches.some(({ override }) => override?.fraction !== undefined);
  if (!branchesBelow(snapshot(tree.root)).some(isOverridden)) return;
  const root = copyOf(tree.root);
  const forking = branchesBelow(root).filter(isOverridden);
  for (const branch of forking.flatMap(({ fork }) => fork!.branches)) {
    const state = states.find((each) => each.id === branch.state);
    if (!state || branch.override) continue;
    branch.override = {};
    assign(branch.override, copyOf({ logic: state.logic, fraction: state.fraction }));
  }
  tree.root = root;
}

/** Changes a state's fraction at one fork only. */
export function setBranchFraction(draft: Project, id: Id, fraction: Quantity): void {
  const { tree, branch, parent, column } = branchDraft(draft, id);
  const fork = snapshot(parent!.fork!);
  const next = nextRemainder(conditionsAt(snapshot(tree.headings[column]), fork), branch.state!, fraction);
  const sibling = next === undefined ? undefined : fork.branches.find(({ state }) => state === next);
  amendBranch(draft, id, { fraction });
  if (sibling) amendBranch(draft, sibling.id, { fraction: REMAINDER });
}
