import type { ReactNode } from 'react';
import { assign } from '../../../model/edits/apply';
import { setGateType } from '../../../model/edits/fault-trees';
import { GATE_NAMES } from '../../../model/core/gates';
import type { Gate } from '../../../model/kinds/types';
import { Identity, Provenance } from '../../kit/fields/ElementFields';
import { ResultSummary } from '../../kit/results/ResultSummary';
import { confirmedEdit } from '../../state/confirmed-edit';
import { currentProject, edit } from '../../state/document';
import { optionsOf, Select } from '../../ui/controls';
import { Field } from '../../kit/fields/Field';
import { readPlainNumber } from '../../kit/fields/NumberField';

export function GateInspector({ gate }: { gate: Gate }): ReactNode {
  const { id, type } = gate;
  const limit = (key: 'min' | 'max', label: string): ReactNode => (
    <Field
      label={label}
      value={String(gate[key] ?? '')}
      commit={(text) =>
        edit(`Change ${label}`, (draft) =>
          assign(draft.gates[id], { [key]: readPlainNumber(currentProject(), text, true) }),
        )
      }
    />
  );
  return (
    <>
      <Identity element={gate} />
      <Select
        label="Type"
        value={type}
        options={optionsOf(GATE_NAMES)}
        onChange={(next) => confirmedEdit('Change the type', (draft) => setGateType(draft, id, next))}
      />
      {(type === 'at-least' || type === 'between') && (
        <div className="row">
          {limit('min', 'At least')}
          {type === 'between' && limit('max', 'At most')}
        </div>
      )}
      {type === 'xor' && gate.inputs.length > 2 && (
        <p className="hint">It is true when an odd number of its inputs are.</p>
      )}
      {type === 'inhibit' && <p className="hint">The second input is the condition.</p>}
      <ResultSummary target={id} />
      <Provenance element={gate} />
    </>
  );
}
