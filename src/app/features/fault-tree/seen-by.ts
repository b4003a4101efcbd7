// A fault tree can be shown "as a sequence sees it": under the boundary conditions that hold where that sequence asks
// it. This finds those conditions.
import { askedAt, conditionsOfSequence } from '../../../model/analysis/sequence-conditions';
import { findBranch, sequenceTitle } from '../../../model/core/event-tree';
import type { BoundarySet } from '../../../model/kinds/types';
import type { Scene } from '../../kit/scene';
import { requestOf } from '../../state/case-model';

export interface SeenTree {
  conditions: BoundarySet['conditions'];
  /** Whole sentences that say whose conditions they are. */
  caption: string;
}

/** How the chosen sequence sees the fault tree of a scene, if a sequence is chosen and still exists. */
export function seenTree({ project, caseId, seenBy, tab }: Scene): SeenTree | undefined {
  const place = seenBy && findBranch(project, seenBy.sequence);
  if (!place) return undefined;
  const all = conditionsOfSequence(project, requestOf(project, caseId).case, place, seenBy.initiator);
  // `tab` is the fault tree's top gate. A sequence can ask it at several headings, and `step` says which is meant.
  const asked = askedAt(project, all, tab, seenBy.step);
  const initiator = project.initiatingEvents[seenBy.initiator ?? '']?.name;
  const where = asked ? ` at ${asked.step.heading.name}` : ' at its end, since it does not ask this tree';
  const caveat = all.partial ? ' Conditions that arrive through its link are left out.' : '';
  return {
    conditions: asked?.conditions ?? all.last,
    caption: `As ${sequenceTitle(place)}${initiator ? `, from ${initiator},` : ''} sees it${where}.${caveat}`,
  };
}
