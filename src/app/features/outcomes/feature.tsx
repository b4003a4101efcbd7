// What sequences end in: consequences, and measures of harm such as lives lost.
import type { ReactNode } from 'react';
import { capitalise } from '../../../model/base/names';
import { assign } from '../../../model/edits/apply';
import { addClass, removeClass, renameClass } from '../../../model/edits/classes';
import type { Consequence, Measure } from '../../../model/kinds/types';
import type { Feature, FieldsProps } from '../../kit/feature';
import { ElementSelect, TextField } from '../../kit/fields/ElementFields';
import { Field } from '../../kit/fields/Field';
import { NumberField } from '../../kit/fields/NumberField';
import { MeasureFields, ShareFields } from '../../kit/fields/OutcomeFields';
import { ResultSummary } from '../../kit/results/ResultSummary';
import { confirmedEdit } from '../../state/confirmed-edit';
import { edit, useProject } from '../../state/document';
import { AddButton } from '../../ui/Button';
import { Item, optionsOf, Section, Select } from '../../ui/controls';

const COMPARISONS = { '<': 'below', '<=': 'at most', '>': 'above', '>=': 'at least' };

function ConsequenceFields({
  element: consequence,
  holder,
  bindOptional,
  update,
}: FieldsProps<'consequences'>): ReactNode {
  const { measures } = useProject();
  const { id, rule } = consequence;
  const setRule = (next: Consequence['rule']): void => update('Change the rule', { rule: next });
  return (
    <>
      <ResultSummary target={id} />
      {Object.keys(measures).length > 0 && (
        <Section title="Measures">
          <ElementSelect
            label="Also assign it by a measure"
            collection="measures"
            none="No rule"
            value={rule?.measure}
            onChange={(measure) =>
              setRule(measure ? { comparison: '>=', threshold: null, ...rule, measure } : undefined)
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
                write={(draft, value) => (holder(draft).rule!.threshold = value)}
              />
            </div>
          )}
          <MeasureFields label={(name) => `${name} of the sequences that are given it`} {...bindOptional('measures')} />
          <ShareFields {...bindOptional('distributions')} />
        </Section>
      )}
    </>
  );
}

function ClassFields({ measure: { id, classes = [] } }: { measure: Measure }): ReactNode {
  return (
    <Section title="Classes, from least to most">
      {classes.map((each, index) => (
        <Item
          key={each.id}
          name={`class ${each.name}`}
          onRemove={() => confirmedEdit('Remove a class', (draft) => removeClass(draft, id, each.id))}
        >
          <Field
            bare
            label={`Name of class ${index + 1}`}
            value={each.name}
            commit={(text) => edit('Rename the class', (draft) => renameClass(draft, id, each.id, text))}
          />
          <NumberField
            bare
            label={`Value of class ${index + 1}`}
            placeholder="value"
            value={each.value}
            write={(draft, value) => assign(draft.measures[id].classes![index], { value: value ?? undefined })}
          />
        </Item>
      ))}
      <AddButton label="Add a class" onClick={() => edit('Add a class', (draft) => addClass(draft, id))} />
      <p className="hint">With classes, a sequence or a consequence can have a share of each instead of one value.</p>
    </Section>
  );
}

function MeasureDefinition({ element: measure, bindOptional, update }: FieldsProps<'measures'>): ReactNode {
  const { worse } = measure;
  return (
    <>
      <TextField label="Unit" {...bindOptional('unit')} />
      <Select
        label="Direction"
        value={worse}
        options={optionsOf({ more: 'More is worse', less: 'Less is worse' })}
        onChange={(next) => update('Change the direction', { worse: next })}
      />
      <p className="hint">
        A sequence takes its own value, else the worst that its consequences give, else the sum of what its branches
        add.
      </p>
      <div className="row">
        {(['threshold', 'cap'] as const).map((key) => (
          <NumberField key={key} label={capitalise(key)} placeholder="none" {...bindOptional(key)} />
        ))}
      </div>
      <p className="hint">
        {worse === 'less'
          ? 'Its risk is the frequency below the threshold.'
          : 'Results give the frequency above the threshold.'}{' '}
        No guaranteed value is better than the cap.
      </p>
      <ClassFields measure={measure} />
    </>
  );
}

export const outcomes = {
  kinds: {
    consequences: { listTitle: 'Consequences', Fields: ConsequenceFields },
    measures: { listTitle: 'Measures', Fields: MeasureDefinition },
  },
} satisfies Feature;
