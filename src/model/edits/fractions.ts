// A number typed over the remainder hands the remainder on, so that the fork still adds up to 1.
import { conditionsAt } from '../event-tree';
import { REMAINDER, type Project } from '../project';
import type { Condition, Id, Quantity } from '../schema';
import { branchDraft, headingDraft, snapshot } from './apply';
import { amendBranch } from './branches';
import { updateState } from './headings';

/** The other of two states, or else the one state that has no number yet. */
function heirOf(conditions: Map<Id, Condition>, state: Id, fraction: Quantity): Id | undefined {
  if (conditions.get(state)!.fraction !== REMAINDER || fraction === REMAINDER || fraction === null) return undefined;
  const others = [...conditions].filter(([id, other]) => id !== state && other.fraction !== undefined);
  const heirs = conditions.size === 2 ? others : others.filter(([, other]) => other.fraction === null);
  return heirs.length === 1 ? heirs[0][0] : undefined;
}

export function setStateFraction(draft: Project, headingId: Id, stateId: Id, fraction: Quantity): void {
  const { states } = snapshot(headingDraft(draft, headingId).heading);
  const heir = heirOf(new Map(states.map((state) => [state.id, state])), stateId, fraction);
  updateState(draft, headingId, stateId, { fraction });
  if (heir !== undefined) updateState(draft, headingId, heir, { fraction: REMAINDER });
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
