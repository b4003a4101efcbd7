// Importance measures, and the event groups that can be ranked by them.
import type { Feature } from '../../kit/feature';
import { lazyComponent } from '../../kit/lazy';
import { WithChosenResult } from '../../kit/results/ResultChoice';

const Panel = lazyComponent(async () => (await import('./ImportancePanel')).ImportancePanel);

export const importance = {
  kinds: {
    eventGroups: {
      listTitle: 'Event groups',
      Fields: lazyComponent(async () => (await import('./GroupFields')).GroupFields),
    },
  },
  resultPanels: { importance: { title: 'Importance', Panel: () => <WithChosenResult Panel={Panel} />, tall: true } },
} satisfies Feature;
