import type { ReactNode } from 'react';
import { assign } from '../../model/edits/apply';
import { setEventType, setReliabilityType } from '../../model/edits/elements';
import { readProbability } from '../../model/expression/typed';
import { formatNumber } from '../../model/format-number';
import type { Id, ModelEvent, Quantity, Reliability } from '../../model/schema';
import { orUnknown } from '../../model/values';
import { edit } from '../store/document';
import { useReading } from '../store/reading';
import { Check, optionsOf, Select } from '../ui/controls';
import { NumberField } from '../ui/NumberField';
import { Identity, Provenance } from './common';

export const MODEL_NAMES: Record<Reliability['type'], string> = {
  fixed: 'Fixed probability',
  mission: 'Mission',
  tested: 'Periodically tested',
  repairable: 'Repairable',
};
const TYPE_NAMES: Record<ModelEvent['type'], string> = {
  basic: 'Basic event',
  undeveloped: 'Undeveloped event',
  house: 'House event',
};

const RATE = { key: 'rate', label: 'Failure rate, per hour' };
const TIME = { key: 'time', label: 'Time, hours', otherwise: 'the mission time' };
/** A field with `otherwise` may be left empty. */
const FIELDS: Record<Reliability['type'], { key: string; label: string; otherwise?: string }[]> = {
  fixed: [{ key: 'probability', label: 'Probability' }],
  mission: [RATE, TIME, { key: 'probability', label: 'Probability on demand', otherwise: '0' }],
  tested: [RATE, { key: 'interval', label: 'Test interval, hours' }],
  repairable: [RATE, { key: 'repairRate', label: 'Repair rate, per hour' }, TIME],
};

function ReliabilityFields({ id, reliability }: { id: Id; reliability: Reliability }): ReactNode {
  const { values } = useReading();
  const numbers = reliability as unknown as Record<string, Quantity | undefined>;
  const set = (event: ModelEvent, fields: object): void =>
    assign((event as { reliability: object }).reliability, fields);
  return (
    <>
      <Select
        label="Reliability model"
        value={reliability.type}
        options={optionsOf(MODEL_NAMES)}
        onChange={(type) => edit('Change the reliability model', (draft) => setReliabilityType(draft, id, type))}
      />
      {FIELDS[reliability.type].map(({ key, label, otherwise }) => (
        <NumberField
          key={key}
          label={label}
          placeholder={otherwise ?? 'no number yet'}
          value={numbers[key]}
          read={key === 'probability' ? readProbability : undefined}
          write={(draft, value) => set(draft.events[id], { [key]: otherwise ? (value ?? undefined) : value })}
        />
      ))}
      {reliability.type === 'repairable' && (
        <Check
          label="In the long run, whatever the time"
          checked={reliability.longRun ?? false}
          onChange={(longRun) =>
            edit('Change the reliability model', (draft) => set(draft.events[id], { longRun: longRun || undefined }))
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

export function EventInspector({ event }: { event: ModelEvent }): ReactNode {
  const { id } = event;
  return (
    <>
      <Identity element={event} />
      <Select
        label="Type"
        value={event.type}
        options={optionsOf(TYPE_NAMES)}
        onChange={(type) => edit('Change the type', (draft) => setEventType(draft, id, type))}
      />
      {event.type === 'house' ? (
        <Check
          label="True"
          checked={event.value}
          onChange={(value) =>
            edit(`Set ${event.name} ${value}`, (draft) => assign<ModelEvent>(draft.events[id], { value }))
          }
        />
      ) : (
        <ReliabilityFields id={id} reliability={event.reliability} />
      )}
      <Provenance element={event} />
    </>
  );
}
