import type { ReactNode } from 'react';
import { showSil } from '../../../formats/labels/time';
import type { Project } from '../../../model/core/project';
import type { Criterion } from '../../../model/kinds/types';
import { LEVELS, type Sil } from '../../../risk/sil';
import { edit } from '../../state/document';
import { Select } from '../../ui/controls';

/** Each safety integrity level (SIL) in low and in high demand mode, by the text of its option. */
const SILS = new Map(
  (['low', 'high'] as const).flatMap((demand) =>
    LEVELS.map((level): [string, Sil] => [showSil({ level, demand }), { level, demand }]),
  ),
);

interface Props {
  limit: Extract<Criterion['limit'], { type: 'result' }>;
  holder: (draft: Project) => Criterion;
}

/** Chooses between a number and a safety integrity level as the limit on a result. */
export function SilField({ limit: { type, target, sil }, holder }: Props): ReactNode {
  const choose = (text: string): void =>
    edit('Change the criterion', (draft) => {
      const chosen = SILS.get(text);
      holder(draft).limit = { type, target, value: null, ...(chosen && { sil: chosen }) };
      // A high demand SIL limits a failure frequency, which is found only if this setting is on.
      if (chosen?.demand === 'high' && target in draft.gates) draft.settings.failureFrequency = true;
    });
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
