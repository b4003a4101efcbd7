// A number typed over the remainder hands the remainder on, so that the fork still adds up to 1.
import { branchesBelow, conditionsAt } from '../core/event-tree';
import { REMAINDER, type Project } from '../core/project';
import type { Branch, Condition, EventTree, Heading, Id, Quantity } from '../kinds/types';
import { assign, branchDraft, copyOf, headingDraft, snapshot } from './apply';
import { amendBranch } from './branches';
import { updateState } from './headings';

/** The other of two states, or else the one state that has no number yet. */
function heirOf(conditions: Map<Id, Condition>, state: Id, fraction: Quantity): Id | undefined {
  if (conditions.get(state)!.fraction !== REMAINDER || fraction === REMAINDER || fraction === null) return undefined;
  const others = [...conditions].filter(([id, other]) => id !== state && other.fraction !== undefined);
  const heirs = conditions.size === 2 ? others : others.filter(([, other]) => other.fraction === null);
  return heirs.length === 1 ? heirs[0][0] : undefined;
}

/**
 * Changes the heading's fraction. A fork that has a number of its own keeps its remainder where that was, or it
 * would no longer add up to 1. With `spareOwnForks`, such a fork keeps all its fractions.
 */
export function setStateFraction(
  draft: Project,
  headingId: Id,
  stateId: Id,
  fraction: Quantity,
  spareOwnForks = false,
): void {
  const { tree, heading } = headingDraft(draft, headingId);
  const before = copyOf(heading);
  const heir = heirOf(new Map(before.states.map((state) => [state.id, state])), stateId, fraction);
  updateState(draft, headingId, stateId, { fraction });
  if (heir !== undefined) updateState(draft, headingId, heir, { fraction: REMAINDER });
  const changed = before.states.filter((state, index) => state.fraction !== heading.states[index].fraction);
  const remainderMoved = fraction === REMAINDER || changed.some((state) => state.fraction === REMAINDER);
  if (spareOwnForks || remainderMoved) keepAtOwnForks(tree, { ...before, states: changed });
}

/** At each fork that has a fraction of its own, the branches that followed these states now hold what they were. */
function keepAtOwnForks(tree: EventTree, { id, states }: Heading): void {
  const hasOwnNumber = ({ fork }: Branch): boolean =>
    fork?.heading === id && fork.branches.some(({ override }) => override?.fraction !== undefined);
  if (!branchesBelow(snapshot(tree.root)).some(hasOwnNumber)) return;
  const root = copyOf(tree.root);
  for (const branch of branchesBelow(root)
    .filter(hasOwnNumber)
    .flatMap(({ fork }) => fork!.branches)) {
    const state = states.find((each) => each.id === branch.state);
    if (!state || branch.override) continue;
    branch.override = {};
    assign(branch.override, copyOf({ logic: state.logic, fraction: state.fraction }));
  }
  tree.root = root;
}

/** At one fork only. */
export function setBranchFraction(draft: Project, id: Id, fraction: Quantity): void {
  const { tree, branch, parent, column } = branchDraft(draft, id);
  const fork = snapshot(parent!.fork!);
  const heir = heirOf(conditionsAt(snapshot(tree.headings[column]), fork), branch.state!, fraction);
  const sibling = heir === undefined ? undefined : fork.branches.find(({ state }) => state === heir);
  amendBranch(draft, id, { fraction });
  if (sibling) amendBranch(draft, sibling.id, { fraction: REMAINDER });
}
