// Links between event trees: their fields, the project map, and the comparison with direct linking.
import type { Feature } from '../../kit/feature';
import { currentTab, reveal } from '../../kit/navigation';
import { chosenResult } from '../../state/chosen-result';
import { currentRun } from '../../state/results';
import { useView } from '../../state/view';
import { LinkFields } from './LinkFields';
import { MAP_DRAWING, MapView } from './MapView';

/** The comparison applies to a solved sequence or consequence, in a run with some link that is not direct. */
function compareAction(): (() => unknown) | undefined {
  const run = currentRun();
  const result = run?.links.some(({ mode }) => mode !== 'direct') && chosenResult(run, useView.getState());
  if (!result || result.kind === 'gate' || result.unsolved !== undefined) return undefined;
  return async () => (await import('./ComparisonDialog')).showComparison(run!, result);
}

export const linking = {
  kinds: { frozenInputs: { listTitle: 'Frozen inputs', add: false } },
  sections: { initiatingEvents: LinkFields },
  tabs: { ':map': { title: 'Project map', Sheet: MapView, drawing: MAP_DRAWING } },
  commands: {
    compare: { menu: 'View', label: 'Compare with direct linking', action: compareAction },
    'leave-map': {
      menu: 'Keys',
      label: 'From the map, go to the selected box',
      keys: ['Enter'],
      action: ({ selection }) => currentTab() === ':map' && selection && (() => reveal({ id: selection.id })),
    },
  },
} satisfies Feature;
