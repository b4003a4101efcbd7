import { useMemo, type ReactNode } from 'react';
import { formatNumber } from '../../../model/base/format-number';
import { orUnknown } from '../../../model/numbers/values';
import { evidenceChart } from '../../../report/plots/time-charts';
import { bindingOf } from '../../kit/binding';
import type { FieldsProps } from '../../kit/feature';
import { NumberField } from '../../kit/fields/NumberField';
import { ChartView } from '../../kit/results/ChartView';
import { useCaseModel } from '../../state/case-model';
import { useProject } from '../../state/document';

/** The plant evidence of a parameter, and the Bayesian update that it gives. The parameter must have evidence. */
export function EvidenceFields({ element: parameter, holder }: FieldsProps<'parameters'>): ReactNode {
  const project = useProject();
  const { values } = useCaseModel();
  const evidence = parameter.evidence!;
  const chart = useMemo(() => evidenceChart(project, values, parameter), [project, values, parameter]);
  const { bind } = bindingOf(evidence, (draft) => holder(draft).evidence!);
  const field = (key: keyof typeof evidence, label: string): ReactNode => (
    <NumberField label={label} placeholder="no number yet" {...bind(key)} />
  );
  const value = orUnknown(() => values.parameter(parameter.id));
  return (
    <>
      <div className="row">
        {field('failures', 'Failures')}
        {evidence.demands === undefined ? field('hours', 'Hours') : field('demands', 'Demands')}
      </div>
      {!parameter.uncertainty && <p className="hint">Choose a distribution above, as the prior.</p>}
      {chart && (
        <>
          <p>
            The analysis uses the posterior mean, <strong>{formatNumber(value, 6)}</strong>.
          </p>
          <div className="inspector-chart">
            <ChartView chart={chart} stale={false} solvedAs="Bayesian update" />
          </div>
        </>
      )}
    </>
  );
}
