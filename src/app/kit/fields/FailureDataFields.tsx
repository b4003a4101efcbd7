// The inspector's fields for how an event fails: its reliability model, that model's numbers, and their uncertainty.
import type { ReactNode } from 'react';
import { mainNumber, type FailureData } from '../../../model/kinds/failure-data';
import { assign } from '../../../model/edits/apply';
import { clearCopies } from '../../../model/edits/common-cause';
import { setReliabilityType } from '../../../model/edits/events';
import { readProbability } from '../../../model/numbers/typed-numbers';
import { formatNumber } from '../../../model/base/format-number';
import type { Project } from '../../../model/core/project';
import { RELIABILITY_NAMES } from '../../../model/numbers/reliability';
import type { BasicEvent, Id, Quantity, Reliability } from '../../../model/kinds/types';
import { orUnknown, uncertainNumber } from '../../../model/numbers/values';
import { confirmedEdit } from '../../state/confirmed-edit';
import { edit } from '../../state/document';
import { useCaseModel } from '../../state/case-model';
import { Check, optionsOf, Select } from '../../ui/controls';
import { NumberField } from './NumberField';
import { UncertaintyFields } from './UncertaintyFields';

const RATE = { key: 'rate', label: 'Failure rate, per hour' };
const TIME = { key: 'time', label: 'Time, hours', fallback: 'the mission time' };
/** The fields of each reliability model. One with a `fallback` may be left empty. */
const FIELDS: Record<Reliability['type'], { key: string; label: string; fallback?: string }[]> = {
  fixed: [{ key: 'probability', label: 'Probability' }],
  mission: [RATE, TIME, { key: 'probability', label: 'Probability on demand', fallback: '0' }],
  tested: [
    RATE,
    { key: 'interval', label: 'Test interval, hours' },
    { key: 'firstTest', label: 'First test, hours', fallback: 'one interval' },
    { key: 'coverage', label: 'Test coverage', fallback: '1' },
    { key: 'repairTime', label: 'Repair time, hours', fallback: '0' },
    { key: 'detectedRate', label: 'Detected failure rate, per hour', fallback: '0' },
  ],
  frequency: [{ key: 'frequency', label: 'Frequency, per year' }],
  repairable: [RATE, { key: 'repairRate', label: 'Repair rate, per hour' }, TIME],
};

/**
 * Finds the failure data of an event or a common cause group in the draft of an edit. Any copies that a group's members
 * hold of its data are removed first, since the edit would leave them out of date.
 */
function dataDraft(draft: Project, id: Id): FailureData {
  if (id in draft.events) return draft.events[id] as BasicEvent;
  clearCopies(draft, id);
  return draft.commonCauseGroups[id];
}

/** The reliability model and the uncertainty of the basic event or common cause group `id`. */
export function FailureDataFields({ id, data }: { id: Id; data: FailureData }): ReactNode {
  const { reliability, uncertainty } = data;
  const { values } = useCaseModel();
  const probability = orUnknown(() => values.failure(reliability));
  const numbers = reliability as unknown as Record<string, Quantity | undefined>;
  const set = (draft: Project, fields: object): void => assign<object>(dataDraft(draft, id).reliability, fields);
  return (
    <>
      <Select
        label="Reliability model"
        value={reliability.type}
        options={optionsOf(RELIABILITY_NAMES)}
        onChange={(type) =>
          confirmedEdit('Change the reliability model', (draft) => {
            if (id in draft.commonCauseGroups) clearCopies(draft, id);
            setReliabilityType(draft, id, type);
          })
        }
      />
      {FIELDS[reliability.type].map(({ key, label, fallback }) => (
        <NumberField
          key={key}
          label={label}
          placeholder={fallback ?? 'no number yet'}
          value={numbers[key]}
          read={key === 'probability' || key === 'coverage' ? readProbability : undefined}
          // An emptied field is removed if it has a fallback. Otherwise it is stored as null, for "no number yet".
          write={(draft, value) => set(draft, { [key]: fallback ? (value ?? undefined) : value })}
        />
      ))}
      {reliability.type === 'repairable' && (
        <Check
          label="In the long run, whatever the time"
          checked={reliability.longRun ?? false}
          onChange={(longRun) =>
            edit('Change the reliability model', (draft) => set(draft, { longRun: longRun || undefined }))
          }
        />
      )}
      {'rate' in reliability && (
        <p className="hint">
          {reliability.type === 'tested' ? 'Mean probability' : 'Probability'}: {formatNumber(probability, 6)}
        </p>
      )}
      <UncertaintyFields
        of={mainNumber(reliability).name}
        point={orUnknown(() => uncertainNumber(values, reliability))}
        uncertainty={uncertainty}
        holder={(draft) => dataDraft(draft, id)}
      />
    </>
  );
}
