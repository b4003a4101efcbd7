// The analysis settings of the project, or of a case that overrides them.
import type { ReactNode } from 'react';
import { assign } from '../../../model/edits/apply';
import { showExpression } from '../../../model/numbers/typed-numbers';
import type { Project } from '../../../model/core/project';
import type { ResolvedSettings } from '../../../model/analysis/request';
import type { Settings, SuccessTreatment } from '../../../model/kinds/types';
import { currentProject, edit } from '../../state/document';
import { Check, optionsOf, Section, Select } from '../../ui/controls';
import { Field } from './Field';
import { readPlainNumber } from './NumberField';

const TREATMENTS: Record<SuccessTreatment, string> = {
  exact: 'Exact',
  logical: 'Logical (MCUB)',
  quantitative: 'Quantitative (MCUB × success module)',
  ignore: 'Ignore successes (MCUB)',
};
const TIMES = { mean: 'Mean probabilities', average: 'Average over the mission time' };
const INHERITANCE = { true: 'Inherit boundary conditions', false: 'Do not inherit them' };

interface Props {
  settings: Settings;
  /** The settings that hold where a field is left empty. */
  defaults: ResolvedSettings;
  holder: (draft: Project) => Settings;
}

export function SettingsFields({ settings, defaults, holder }: Props): ReactNode {
  const set = (fields: Settings): void => edit('Change a setting', (draft) => assign(holder(draft), fields));
  const numberField = (key: 'cutoff' | 'maxOrder' | 'missionTime', label: string, help: string): ReactNode => (
    <Field
      label={label}
      help={help}
      value={showExpression(currentProject(), settings[key])}
      placeholder={showExpression(currentProject(), defaults[key]) || 'none'}
      commit={(text) => set({ [key]: readPlainNumber(currentProject(), text, key === 'maxOrder') })}
    />
  );
  return (
    <Section title="Analysis">
      <Select<SuccessTreatment | ''>
        label="Success treatment"
        help="settings.md#success-treatment"
        value={settings.success ?? ''}
        options={[['', `${TREATMENTS[defaults.success]} (default)`], ...optionsOf(TREATMENTS)]}
        onChange={(success) => set({ success: success || undefined })}
      />
      <div className="row">
        {numberField('cutoff', 'Cutoff', 'settings.md#cutoff')}
        {numberField('maxOrder', 'Order limit', 'settings.md#order-limit')}
      </div>
      <p className="hint">
        The cutoff and the order limit truncate the cutset lists, and so the minimal cutset upper bound (MCUB). They
        never change an exact value.
      </p>
      {numberField('missionTime', 'Mission time, hours', 'settings.md#mission-time')}
      <Select<keyof typeof TIMES | ''>
        label="Time"
        help="settings.md#time"
        value={settings.time ?? ''}
        options={[['', `${TIMES[defaults.time]} (default)`], ...optionsOf(TIMES)]}
        onChange={(time) => set({ time: time || undefined })}
      />
      <Check
        label="Find the failure frequency of each gate"
        help="settings.md#failure-frequency"
        checked={settings.failureFrequency ?? defaults.failureFrequency ?? false}
        onChange={(on) => set({ failureFrequency: on === (defaults.failureFrequency ?? false) ? undefined : on })}
      />
      <Select<string>
        label="In a linked event tree"
        help="settings.md#boundary-conditions-and-links"
        value={String(settings.boundaryCrossesLinks ?? '')}
        options={[['', `${INHERITANCE[`${defaults.boundaryCrossesLinks}`]} (default)`], ...optionsOf(INHERITANCE)]}
        onChange={(value) => set({ boundaryCrossesLinks: value === '' ? undefined : value === 'true' })}
      />
    </Section>
  );
}
