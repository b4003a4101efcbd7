// Risk by measure, the criteria that results are judged against, and the plots of both.
import type { ComponentType } from 'react';
import type { CommandContext } from '../../kit/command';
import type { Feature } from '../../kit/feature';
import { lazyComponent } from '../../kit/lazy';
import { addNew } from '../../kit/naming';
import { pickResult } from '../../kit/pick-element';
import { CriterionFields, limitOn } from './CriterionFields';

function addCriterion({ project }: CommandContext): void {
  pickResult('Set a limit on', (id) => addNew('criteria', { limit: limitOn(project, id) }));
}

const panel = (name: 'RiskPanel' | 'CriteriaPanel' | 'PlotsPanel'): ComponentType =>
  lazyComponent<object>(async () => (await import('./RiskPanels'))[name]);

export const risk = {
  kinds: { criteria: { listTitle: 'Criteria', Fields: CriterionFields, add: addCriterion } },
  resultPanels: {
    risk: { title: 'Risk', Panel: panel('RiskPanel') },
    criteria: { title: 'Criteria', Panel: panel('CriteriaPanel') },
    plots: { title: 'Plots', Panel: panel('PlotsPanel'), tall: true },
  },
} satisfies Feature;
