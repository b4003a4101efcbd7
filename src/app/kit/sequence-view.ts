// Shows a fault tree as one sequence sees it, with that sequence's boundary conditions applied.
import { conditionsOfSequence } from '../../model/analysis/sequence-conditions';
import { ModelError } from '../../model/base/model-error';
import { findBranch, sequenceTitle } from '../../model/core/event-tree';
import type { Id } from '../../model/kinds/types';
import { currentRequest } from '../state/case-model';
import { currentProject } from '../state/document';
import { useView } from '../state/view';
import { pick } from '../ui/overlay';
import { openTab } from './navigation';

/** Asks which of the fault trees along a sequence to show. */
export function pickTreeOfSequence(sequence: Id, initiator: Id | undefined): void {
  const project = currentProject();
  const place = findBranch(project, sequence);
  if (!place) throw new ModelError('That sequence is gone.');
  const { asked } = conditionsOfSequence(project, currentRequest().case, place, initiator);
  if (asked.length === 0) throw new ModelError('This sequence asks no fault tree.');
  pick(
    `View as ${sequenceTitle(place)} sees it`,
    asked.map(({ gate, step: { branch, heading, state } }) => ({
      label: project.gates[gate].name,
      detail: `${heading.name}: ${state.name}`,
      run: () => {
        useView.setState({ wholeResults: false, seenBy: { sequence, initiator, step: branch.id } });
        // Selecting the gate would put its cutsets in place of those that are under review.
        openTab(gate);
      },
    })),
  );
}
