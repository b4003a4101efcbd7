import { ArrowUp } from 'lucide-react';
import type { ReactNode } from 'react';
import { assign } from '../../../model/edits/apply';
import { ModelError } from '../../../model/base/model-error';
import { sorted } from '../../../model/core/project';
import type { CaseComparison, Id, Sweep } from '../../../model/kinds/types';
import { currentProject, edit, useProject } from '../../state/document';
import { Action, Item, optionsOf, Section, Select } from '../../ui/controls';
import { Field } from '../../kit/fields/Field';
import { IconButton } from '../../ui/IconButton';
import { NumberField, readPlainNumber } from '../../kit/fields/NumberField';
import { pick } from '../../ui/overlay';
import { Identity, namedOptions, Provenance } from '../../kit/fields/ElementFields';
import { ResultField } from '../../kit/fields/ResultField';

export function ComparisonInspector({ comparison }: { comparison: CaseComparison }): ReactNode {
  const { cases: all } = useProject();
  const { id, cases, result, currency = '' } = comparison;
  const set = (fields: Partial<CaseComparison>): void =>
    edit('Change the comparison', (draft) => assign(draft.comparisons[id], fields));
  const without = (one: Id): Id[] => cases.filter((each) => each !== one);
  const add = (): void =>
    pick(
      'Add a case',
      sorted(all).flatMap((each) =>
        cases.includes(each.id)
          ? []
          : { label: each.name, detail: each.label, run: () => set({ cases: [...cases, each.id] }) },
      ),
    );
  return (
    <>
      <Identity element={comparison} />
      <Section title="Cases, each against the first">
        {cases.map((each, index) => (
          <div key={each} className="card">
            <Item name={all[each].name} onRemove={() => set({ cases: without(each) })}>
              <span className="grow">{all[each].name}</span>
              <IconButton
                label={`Put ${all[each].name} first`}
                icon={ArrowUp}
                disabled={index === 0}
                onClick={() => set({ cases: [each, ...without(each)] })}
              />
            </Item>
            <NumberField
              bare
              label={`Cost of ${all[each].name}, per year`}
              placeholder="cost per year"
              value={all[each].cost}
              write={(draft, cost) => assign(draft.cases[each], { cost: cost ?? undefined })}
            />
          </div>
        ))}
        <Action adds onClick={add}>
          Add a case
        </Action>
      </Section>
      <ResultField
        title="The result whose change is priced"
        value={result}
        write={(draft, next) => (draft.comparisons[id].result = next)}
      />
      <Field label="Currency" value={currency} commit={(text) => set({ currency: text.trim() || undefined })} />
      <Provenance element={comparison} />
    </>
  );
}

export function SweepInspector({ sweep }: { sweep: Sweep }): ReactNode {
  const project = useProject();
  const { id, parameter = '', points, scale, result } = sweep;
  const set = (fields: Partial<Sweep>): void => edit('Change the sweep', (draft) => assign(draft.sweeps[id], fields));
  const setPoints = (text: string): void => {
    const count = readPlainNumber(currentProject(), text, true) ?? 0;
    if (count < 2 || count > 1000) throw new ModelError('it must be from 2 to 1,000');
    set({ points: count });
  };
  return (
    <>
      <Identity element={sweep} />
      <Select
        label="Parameter"
        value={parameter}
        options={namedOptions(project.parameters, 'None yet')}
        onChange={(next) => set({ parameter: next || undefined })}
      />
      <div className="row">
        {(['from', 'to'] as const).map((end) => (
          <NumberField
            key={end}
            label={end === 'from' ? 'From' : 'To'}
            placeholder={project.parameters[parameter]?.unit}
            value={sweep[end]}
            write={(draft, value) => (draft.sweeps[id][end] = value)}
          />
        ))}
      </div>
      <div className="row">
        <Field label="Points" value={String(points)} commit={setPoints} />
        <Select
          label="Spacing"
          value={scale}
          options={optionsOf({ log: 'Logarithmic', linear: 'Even' })}
          onChange={(next) => set({ scale: next })}
        />
      </div>
      {Object.keys(project.cases).length > 0 && (
        <Select
          label="In the case"
          value={sweep.case ?? ''}
          options={namedOptions(project.cases, 'The model as drawn')}
          onChange={(next) => set({ case: next || undefined })}
        />
      )}
      <ResultField
        title="The result that is followed"
        value={result}
        write={(draft, next) => (draft.sweeps[id].result = next)}
      />
      <Provenance element={sweep} />
    </>
  );
}
