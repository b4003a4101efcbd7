// Quantify, and the tables of its results.
import type { BranchPlace } from '../../../model/core/event-tree';
import type { Project } from '../../../model/core/project';
import { commandGroup } from '../../kit/command';
import type { Feature } from '../../kit/feature';
import { lazyComponent } from '../../kit/lazy';
import { cancelLane, useLanes, type Lane } from '../../services/lanes';
import { cancelRun, quantify, watchResults } from '../../services/runs';
import { caseModelOf, drawnInitiator } from '../../state/case-model';
import { useResults } from '../../state/results';
import { useView } from '../../state/view';
import { SequenceTable } from './SequenceTable';
import { TotalsTable } from './TotalsTable';

async function viewFaultTreeOfSequence(project: Project, { tree, branch }: BranchPlace): Promise<void> {
  const { caseId, initiatorId } = useView.getState();
  const initiator = drawnInitiator(caseModelOf(project, caseId), tree.id, initiatorId);
  (await import('../../kit/sequence-view')).pickTreeOfSequence(branch.id, initiator?.id);
}

/**
 * The action that cancels all studies, or false if none is under way, which disables the command. A study is a
 * calculation apart from Quantify, and its lane is the worker that runs it.
 */
function cancelStudiesAction(): (() => void) | false {
  const busy = Object.entries(useLanes.getState()).flatMap(([lane, underway]) => (underway ? (lane as Lane) : []));
  return busy.length > 0 && (() => busy.forEach(cancelLane));
}

export const results = {
  resultPanels: {
    sequences: { title: 'Sequences', Panel: SequenceTable },
    consequences: { title: 'Consequences', Panel: () => <TotalsTable kind="consequence" /> },
    gates: { title: 'Gates', Panel: () => <TotalsTable kind="gate" /> },
    cutsets: { title: 'Cutsets', Panel: lazyComponent(async () => (await import('./CutsetTable')).CutsetTable) },
  },
  commands: commandGroup(
    { menu: 'File' },
    {
      'sequence-trees': {
        menu: 'Event tree',
        label: 'View a fault tree as this sequence sees it…',
        onCanvas: true,
        action: ({ project, place }) => place && !place.branch.fork && (() => viewFaultTreeOfSequence(project, place)),
      },
      quantify: { label: 'Quantify', keys: ['Mod+Enter'], action: () => quantify },
      stop: {
        label: 'Stop refining, and keep the results so far',
        keys: ['Mod+.'],
        action: () => useResults.getState().running?.refining && cancelRun,
      },
      cancel: { label: 'Cancel the run', keys: ['Mod+.'], action: () => useResults.getState().running && cancelRun },
      'cancel-studies': { label: 'Cancel the calculations under way', keys: ['Mod+.'], action: cancelStudiesAction },
    },
  ),
  start: watchResults,
} satisfies Feature;
