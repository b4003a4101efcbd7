import type { Command } from '../../kit/command';
import { chosenResult } from '../../state/chosen-result';
import { currentTab, reveal } from '../../kit/navigation';
import { currentFreshness, useResults } from '../../state/results';
import { useView } from '../../state/view';
import { showComparison } from './ComparisonDialog';

export const LINKING_COMMANDS: Command[] = [
  {
    id: 'compare',
    menu: 'View',
    label: 'Compare with direct linking',
    plan: () => {
      const { run } = useResults.getState();
      const result = run && chosenResult(run, useView.getState());
      const stored = run?.links.some(({ mode }) => mode !== 'direct');
      return (
        result &&
        stored &&
        result.kind !== 'gate' &&
        result.unsolved === undefined &&
        currentFreshness().all &&
        (() => showComparison(run, result))
      );
    },
  },
  {
    id: 'leave-map',
    menu: 'Keys',
    label: 'From the map, go to the selected box',
    keys: ['Enter'],
    plan: ({ selection }) => currentTab() === ':map' && selection && (() => reveal({ id: selection.id })),
  },
];
