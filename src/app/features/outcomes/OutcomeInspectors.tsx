import type { ReactNode } from 'react';
import { assign } from '../../../model/edits/apply';
import { capitalise } from '../../../model/base/names';
import type { Consequence, Measure } from '../../../model/kinds/types';
import { ResultSummary } from '../../kit/results/ResultSummary';
import { edit, useProject } from '../../state/document';
import { optionsOf, Section, Select } from '../../ui/controls';
import { Field } from '../../kit/fields/Field';
import { NumberField } from '../../kit/fields/NumberField';
import { ClassFields, ShareFields } from '../../kit/fields/OutcomeFields';
import { Identity, MeasureFields, namedOptions, Provenance } from '../../kit/fields/ElementFields';

const COMPARISONS = { '<': 'below', '<=': 'at most', '>': 'above', '>=': 'at least' };

export function ConsequenceInspector({ consequence }: { consequence: Consequence }): ReactNode {
  const { measures } = useProject();
  const { id, rule } = consequence;
  const setRule = (next: Consequence['rule']): void =>
    edit('Change the rule', (draft) => assign(draft.consequences[id], { rule: next }));
  return (
    <>
      <Identity element={consequence} />
      <ResultSummary target={id} />
      {Object.keys(measures).length > 0 && (
        <Section title="Measures">
          <Select
            label="Rule: it also holds by the value of"
            value={rule?.measure ?? ''}
            options={namedOptions(measures, 'No rule')}
            onChange={(measure) =>
              setRule(measure === '' ? undefined : { comparison: '>=', threshold: null, ...rule, measure })
            }
          />
          {rule && (
            <div className="row">
              <Select
                bare
                label="Comparison"
                value={rule.comparison}
                options={optionsOf(COMPARISONS)}
                onChange={(comparison) => setRule({ ...rule, comparison })}
              />
              <NumberField
                bare
                label="Threshold"
                value={rule.threshold}
                write={(draft, value) => (draft.consequences[id].rule!.threshold = value)}
              />
            </div>
          )}
          <MeasureFields
            label={(name) => `${name} of the sequences that are given it`}
            numbers={consequence.measures}
            write={(draft, numbers) => assign(draft.consequences[id], { measures: numbers })}
          />
          <ShareFields
            distributions={consequence.distributions}
            write={(draft, distributions) => assign(draft.consequences[id], { distributions })}
          />
        </Section>
      )}
      <Provenance element={consequence} />
    </>
  );
}

export function MeasureInspector({ measure }: { measure: Measure }): ReactNode {
  const { id, unit = '', worse } = measure;
  return (
    <>
      <Identity element={measure} />
      <Field
        label="Unit"
        value={unit}
        commit={(text) =>
          edit('Change Unit', (draft) => assign(draft.measures[id], { unit: text.trim() || undefined }))
        }
      />
      <Select
        label="Direction"
        value={worse}
        options={optionsOf({ more: 'More is worse', less: 'Less is worse' })}
        onChange={(next) => edit('Change Direction', (draft) => (draft.measures[id].worse = next))}
      />
      <p className="hint">
        A sequence takes its own value, else the worst that its consequences give, else the sum of what its branches
        add.
      </p>
      <div className="row">
        {(['threshold', 'cap'] as const).map((key) => (
          <NumberField
            key={key}
            label={capitalise(key)}
            placeholder="none"
            value={measure[key]}
            write={(draft, value) => assign(draft.measures[id], { [key]: value ?? undefined })}
          />
        ))}
      </div>
      <p className="hint">
        {worse === 'less'
          ? 'Its risk is the frequency below the threshold.'
          : 'Results give the frequency above the threshold.'}{' '}
        No guaranteed value is better than the cap.
      </p>
      <ClassFields measure={measure} />
      <Provenance element={measure} />
    </>
  );
}
