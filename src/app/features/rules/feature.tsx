// Cutset rules, dependent human errors and process flags.
import type { ReactNode } from 'react';
import { collectionOf } from '../../../model/core/project';
import { usedBy } from '../../../model/core/usage';
import { assign } from '../../../model/edits/apply';
import { addRule } from '../../../model/edits/rules';
import { readProbability } from '../../../model/numbers/typed-numbers';
import type { Feature, FieldsProps } from '../../kit/feature';
import { NumberField } from '../../kit/fields/NumberField';
import { lazyComponent } from '../../kit/lazy';
import { addNew } from '../../kit/naming';
import { confirmedEdit } from '../../state/confirmed-edit';
import { useProject } from '../../state/document';
import { Check, Select } from '../../ui/controls';
import { askForFiles } from '../../ui/file-chooser';

const FLAGS = [
  ['', 'None: a success only rules out cutsets'],
  ['I', 'I: count the probability of success'],
  ['W', 'W: count 1 less a stored value'],
] as const;

function RuleFields({ element: rule, update }: FieldsProps<'cutsetRules'>): ReactNode {
  const change = (on: boolean): void =>
    update(`Switch ${rule.name} ${on ? 'on' : 'off'}`, { disabled: on ? undefined : true });
  return <Check label="Apply this rule" checked={!rule.disabled} onChange={change} />;
}

/** Only a gate that an event tree asks can succeed, so no other is offered a flag. */
function ProcessFlag({ element: gate, holder, bindOptional }: FieldsProps<'gates'>): ReactNode {
  const project = useProject();
  // A user that is in no collection is a heading or a branch.
  const isAsked = usedBy(project, gate.id).some((user) => !collectionOf(project, user));
  if (!isAsked && !gate.processFlag) return null;
  return (
    <>
      <Select
        label="Process flag"
        value={gate.processFlag ?? ''}
        options={FLAGS}
        onChange={(flag) =>
          confirmedEdit('Change the process flag', (draft) =>
            assign(holder(draft), { processFlag: flag || undefined, ...(flag !== 'W' && { storedValue: undefined }) }),
          )
        }
      />
      {gate.processFlag === 'W' && (
        <NumberField
          label="Stored value"
          placeholder="the gate's own probability"
          read={readProbability}
          {...bindOptional('storedValue')}
        />
      )}
      {gate.processFlag && <p className="hint">It applies only under the logical success treatment.</p>}
    </>
  );
}

async function askForDependence(): Promise<void> {
  (await import('./prompts')).askForDependence();
}

function importRules(): void {
  askForFiles({ accept: '.fay,.txt' }, async ([file]) => file && (await import('./prompts')).importRuleFile(file));
}

export const rules = {
  kinds: {
    cutsetRules: { Fields: RuleFields, gridTab: ':rules', add: () => addNew('cutsetRules', (draft) => addRule(draft)) },
  },
  sections: { gates: ProcessFlag },
  tabs: {
    ':rules': { title: 'Cutset rules', Sheet: lazyComponent(async () => (await import('./RuleSheet')).RuleSheet) },
  },
  commands: {
    'add-dependence': { menu: 'Add', label: 'New dependence of human errors…', action: () => askForDependence },
    'import-rules': { menu: 'File', label: 'Import SAPHIRE cutset rules…', action: () => importRules },
  },
} satisfies Feature;
