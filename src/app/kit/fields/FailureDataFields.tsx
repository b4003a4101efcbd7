import type { ReactNode } from 'react';
import type { FailureData } from '../../../model/kinds/failure-data';
import { assign } from '../../../model/edits/apply';
import { clearCopies } from '../../../model/edits/common-cause';
import { setReliabilityType } from '../../../model/edits/elements';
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
const TIME = { key: 'time', label: 'Time, hours', otherwise: 'the mission time' };
/** A field with `otherwise` may be left empty. */
const FIELDS: Record<Reliability['type'], { key: string; label: string; otherwise?: string }[]> = {
  fixed: [{ key: 'probability', label: 'Probability' }],
  mission: [RATE, TIME, { key: 'probability', label: 'Probability on demand', otherwise: '0' }],
  tested: [RATE, { key: 'interval', label: 'Test interval, hours' }],
  repairable: [RATE, { key: 'repairRate', label: 'Repair rate, per hour' }, TIME],
};

/** The draft of an event's or a group's data, ready to be changed. */
function dataDraft(draft: Project, id: Id): FailureData {
  if (id in draft.events) return draft.events[id] as BasicEvent;
  clearCopies(draft, id);
  return draft.commonCauseGroups[id];
}

/** `id` is an event or a common cause group. */
export function FailureDataFields({ id, data }: { id: Id; data: FailureData }): ReactNode {
  const { values } = useCaseModel();
  const { reliability, uncertainty } = data;
  return (
    <>
      <ReliabilityFields id={id} reliability={reliability} />
      <UncertaintyFields
        of={reliability.type === 'fixed' ? 'probability' : 'failure rate'}
        point={orUnknown(() => uncertainNumber(values, reliability))}
        uncertainty={uncertainty}
        holder={(draft) => dataDraft(draft, id)}
      />
    </>
  );
}

function ReliabilityFields({ id, reliability }: { id: Id; reliability: Reliability }): ReactNode {
  const { values } = useCaseModel();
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
      {FIELDS[reliability.type].map(({ key, label, otherwise }) => (
        <NumberField
          key={key}
          label={label}
          placeholder={otherwise ?? 'no number yet'}
          value={numbers[key]}
          read={key === 'probability' ? readProbability : undefined}
          write={(draft, value) => set(draft, { [key]: otherwise ? (value ?? undefined) : value })}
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
      {reliability.type !== 'fixed' && (
        <p className="hint">
          Probability:{' '}
          {formatNumber(
            orUnknown(() => values.failure(reliability)),
            6,
          )}
        </p>
      )}
    </>
  );
}
