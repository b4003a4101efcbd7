import type { ReactNode } from 'react';
import { assign } from '../../model/edits/apply';
import type { Parameter } from '../../model/schema';
import { edit } from '../store/document';
import { Field } from '../ui/Field';
import { NumberField } from '../ui/NumberField';
import { Identity, Provenance } from './common';

export function ParameterInspector({ parameter }: { parameter: Parameter }): ReactNode {
  const { id, value, unit = '' } = parameter;
  return (
    <>
      <Identity element={parameter} />
      <NumberField
        label="Value"
        placeholder="no number yet"
        value={value}
        write={(draft, next) => (draft.parameters[id].value = next)}
      />
      <Field
        label="Unit"
        value={unit}
        remark={<p className="hint">For the reader: nothing is converted. Rates are per hour, and times in hours.</p>}
        commit={(text) =>
          edit('Change Unit', (draft) => assign(draft.parameters[id], { unit: text.trim() || undefined }))
        }
      />
      <Provenance element={parameter} />
    </>
  );
}
