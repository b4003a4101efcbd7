// Uncertainty analysis by Monte Carlo or Latin hypercube sampling.
import type { Feature } from '../../kit/feature';
import { lazyComponent } from '../../kit/lazy';
import { WithChosenResult } from '../../kit/results/ResultChoice';

const Panel = lazyComponent(async () => (await import('./UncertaintyPanel')).UncertaintyPanel);

export const uncertainty = {
  resultPanels: { uncertainty: { title: 'Uncertainty', Panel: () => <WithChosenResult Panel={Panel} />, tall: true } },
} satisfies Feature;
