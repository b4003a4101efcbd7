// Quantify, and the tables of its results.
import { commandGroup } from '../../kit/command';
import type { Feature } from '../../kit/feature';
import { cancelLane, useLanes, type Lane } from '../../services/lanes';
import { cancelRun, quantify, watchResults } from '../../services/runs';
import { useResults } from '../../state/results';
import { CutsetTable } from './CutsetTable';
import { SequenceTable } from './SequenceTable';
import { TotalsTable } from './TotalsTable';

function cancelStudies(): (() => void) | false {
  const busy = Object.entries(useLanes.getState()).flatMap(([lane, underway]) => (underway ? (lane as Lane) : []));
  return busy.length > 0 && (() => busy.forEach(cancelLane));
}

export const results = {
  resultPanels: {
    sequences: { title: 'Sequences', Panel: SequenceTable },
    consequences: { title: 'Consequences', Panel: () => <TotalsTable kind="consequence" /> },
    gates: { title: 'Gates', Panel: () => <TotalsTable kind="gate" /> },
    cutsets: { title: 'Cutsets', Panel: CutsetTable },
  },
  commands: commandGroup(
    { menu: 'File' },
    {
      quantify: { label: 'Quantify', keys: ['Mod+Enter'], action: () => quantify },
      cancel: { label: 'Cancel the run', keys: ['Mod+.'], action: () => useResults.getState().running && cancelRun },
      'cancel-studies': { label: 'Cancel the studies under way', keys: ['Mod+.'], action: cancelStudies },
    },
  ),
  start: watchResults,
} satisfies Feature;
