// Fault trees and their gates.
import type { ReactNode } from 'react';
import { GATE_NAMES } from '../../../model/core/gates';
import { addFaultTree, setGateType } from '../../../model/edits/fault-trees';
import type { Feature, FieldsProps } from '../../kit/feature';
import { Field } from '../../kit/fields/Field';
import { readPlainNumber } from '../../kit/fields/NumberField';
import { addNew } from '../../kit/naming';
import { ResultSummary } from '../../kit/results/ResultSummary';
import { confirmedEdit } from '../../state/confirmed-edit';
import { currentProject } from '../../state/document';
import { optionsOf, Select } from '../../ui/controls';
import { FAULT_TREE_COMMANDS } from './commands';
import { FAULT_TREE_DRAWING } from './drawing';
import { FaultTreeView } from './FaultTreeView';
import { revealInFaultTree } from './reveal';

function GateFields({ element: gate, update }: FieldsProps<'gates'>): ReactNode {
  const { id, type } = gate;
  const wholeNumberOnly = true;
  const limit = (key: 'min' | 'max', label: string): ReactNode => (
    <Field
      label={label}
      value={String(gate[key] ?? '')}
      commit={(text) => update(`Change ${label}`, { [key]: readPlainNumber(currentProject(), text, wholeNumberOnly) })}
    />
  );
  return (
    <>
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
    </>
  );
}

export const faultTrees = {
  kinds: {
    faultTrees: { listTitle: 'Fault trees', add: () => addNew('faultTrees', (draft) => addFaultTree(draft)) },
    // The tab of a fault tree is that of its top gate. A gate is added only as an input of another.
    gates: { Fields: GateFields, Sheet: FaultTreeView, drawing: FAULT_TREE_DRAWING, add: false },
  },
  commands: FAULT_TREE_COMMANDS,
  reveal: revealInFaultTree,
} satisfies Feature;
