// The dialog that sets or multiplies one field of all the events that the grid shows.
import { useDeferredValue, useMemo, useState, type ReactNode } from 'react';
import { FIELDS, type Field } from '../../../formats/data-tables/event-fields';
import type { PlanOptions } from '../../../formats/data-tables/plan';
import { BULK_FIELDS, BULK_NUMBERS, planBulk, type BulkChange } from '../../../formats/data-tables/plan-bulk';
import { plural } from '../../../model/base/names';
import type { Project } from '../../../model/core/project';
import type { Id } from '../../../model/kinds/types';
import { PlanReview } from '../../kit/grids/PlanReview';
import { useView } from '../../state/view';
import { Check, optionsOf, Select } from '../../ui/controls';
import { Modal } from '../../ui/Modal';

const CHOICES = [
  ...BULK_FIELDS.map((field) => [field, FIELDS[field].title] as const),
  ['attribute', 'An attribute'] as const,
];

function TextBox(props: {
  label: string;
  value: string;
  /** Whether it has the focus when the dialog opens. */
  first?: boolean;
  onChange: (text: string) => void;
}): ReactNode {
  return (
    <label className="field">
      <span className="hint">{props.label}</span>
      <input data-first={props.first} value={props.value} onChange={({ target }) => props.onChange(target.value)} />
    </label>
  );
}

/** Changes one field of many events, as one undo step, after a preview. */
export function BulkDialog({ ids }: { ids: readonly Id[] }): ReactNode {
  const [field, setField] = useState<Field | 'attribute'>('probability');
  const [operation, setOperation] = useState<'set' | 'multiply'>('set');
  const [name, setName] = useState('');
  const [typed, setTyped] = useState('');
  const [empties, setEmpties] = useState(false);
  const text = useDeferredValue(typed);
  const isNumber = field !== 'attribute' && BULK_NUMBERS.includes(field);
  const type = isNumber ? operation : 'set';
  // An empty box must not preview the loss of every number, unless that is asked for.
  const ready = text.trim() !== '' || (empties && type === 'set');
  // A plan is the list of changes that the dialog previews, and then makes.
  const makePlan = useMemo(() => {
    const change: BulkChange = field === 'attribute' ? { type: 'attribute', name, text } : { type, field, text };
    return (project: Project, options: PlanOptions) => planBulk(project, ids, change, options);
  }, [ids, field, type, name, text]);
  const title = `Change ${plural(ids.length, 'event')}`;
  return (
    // A stray click outside must not close the dialog.
    <Modal title={title} className="import" onOutsideClick={() => undefined}>
      <h2>{title}</h2>
      <div className="row">
        <Select label="Field" value={field} options={CHOICES} onChange={setField} />
        {isNumber && (
          <Select
            label="How"
            value={operation}
            options={optionsOf({ set: 'Set it', multiply: 'Multiply it' })}
            onChange={setOperation}
          />
        )}
        {field === 'attribute' && <TextBox label="Name of the attribute" value={name} onChange={setName} />}
        <TextBox first label={type === 'set' ? 'New value' : 'Factor'} value={typed} onChange={setTyped} />
      </div>
      {typed.trim() === '' && type === 'set' && (
        <Check label="Empty this field" checked={empties} onChange={setEmpties} />
      )}
      <PlanReview
        makePlan={ready && text === typed ? makePlan : undefined}
        initial={{ case: useView.getState().caseId }}
        action="Change"
        label={title}
      />
    </Modal>
  );
}
