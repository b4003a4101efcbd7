// A comparison solves several cases, and weighs the change in risk of each against its cost.
import { sorted } from '../../../model/core/project';
import type { AnalysisCase } from '../../../model/kinds/types';
import type { CommandContext } from '../../kit/command';
import type { Feature } from '../../kit/feature';
import { lazyComponent } from '../../kit/lazy';
import { addNew } from '../../kit/naming';
import { pickElement } from '../../kit/pick-element';

/** Every change is measured from the first case, so the analyst chooses which that is. */
function addComparison({ project }: CommandContext): void {
  const all = sorted(project.cases);
  const add = (cases: AnalysisCase[]): void => addNew('comparisons', { cases: cases.map(({ id }) => id) });
  if (all.length < 2) return add(all);
  pickElement('Choose the baseline, which the other cases are compared with', all, (baseline) =>
    add([baseline, ...all.filter((other) => other !== baseline)]),
  );
}

export const comparisons = {
  kinds: {
    comparisons: {
      listTitle: 'Comparisons',
      Fields: lazyComponent(async () => (await import('./ComparisonFields')).ComparisonFields),
      Sheet: lazyComponent(async () => (await import('./ComparisonSheet')).ComparisonSheet),
      add: addComparison,
      addLabel: 'New comparison of cases',
    },
  },
} satisfies Feature;
