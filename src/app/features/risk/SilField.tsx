import type { ReactNode } from 'react';
import { showSil } from '../../../formats/labels/time';
import type { Project } from '../../../model/core/project';
import type { Criterion } from '../../../model/kinds/types';
import { LEVELS, type Sil } from '../../../risk/sil';
import { confirmedEdit } from '../../state/confirmed-edit';
import { currentProject } from '../../state/document';
import { Select } from '../../ui/controls';
import { notify } from '../../ui/notices';

/** Each safety integrity level (SIL) in low and in high demand mode, by the text of its option. */
const SILS = new Map(
  (['low', 'high'] as const).flatMap((demand) =>
    LEVELS.map((level): [string, Sil] => [showSil({ level, demand }), { level, demand }]),
  ),
);

const TURNED_ON =
  'Turned on the setting that finds the failure frequency of each gate, since a SIL in high demand goes by it.';

interface Props {
  limit: Extract<Criterion['limit'], { type: 'result' }>;
  holder: (draft: Project) => Criterion;
}

/** Chooses between a number and a safety integrity level as the limit on a result. */
export function SilField({ limit: { type, target, sil }, holder }: Props): ReactNode {
  const choose = (text: string): void => {
    const chosen = SILS.get(text);
    const { gates, settings } = currentProject();
    // A high demand SIL limits a failure frequency, which is found only if this setting is on.
    const turnsOn = chosen?.demand === 'high' && target in gates && !settings.failureFrequency;
    confirmedEdit(
      'Change the criterion',
      (draft) => {
        holder(draft).limit = { type, target, value: null, ...(chosen && { sil: chosen }) };
        if (turnsOn) draft.settings.failureFrequency = true;
      },
      () => turnsOn && notify(TURNED_ON),
    );
  };
  const options = [...SILS.keys()].map((text) => [text, text] as const);
  return (
    <Select
      label="The limit is"
      value={sil ? showSil(sil) : ''}
      options={[['', 'A number'], ...options]}
      onChange={choose}
    />
  );
}
