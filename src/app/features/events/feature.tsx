import type { ReactNode } from 'react';
import { groupOf } from '../../../model/numbers/common-cause';
import { assign } from '../../../model/edits/apply';
import { setEventType } from '../../../model/edits/elements';
import { formatNumber } from '../../../model/base/format-number';
import type { BasicEvent, ModelEvent } from '../../../model/kinds/types';
import { orUnknown } from '../../../model/numbers/values';
import { confirmedEdit } from '../../state/confirmed-edit';
import { edit, useProject } from '../../state/document';
import { useCaseModel } from '../../state/case-model';
import { Check, optionsOf, Select } from '../../ui/controls';
import { GoTo } from '../../kit/fields/GoTo';
import { Identity, Provenance } from '../../kit/fields/ElementFields';
import { UnusedOwnData } from '../common-cause/membership';
import { FailureDataFields } from '../../kit/fields/FailureDataFields';

const TYPE_NAMES: Record<ModelEvent['type'], string> = {
  basic: 'Basic event',
  undeveloped: 'Undeveloped event',
  house: 'House event',
};

function Numbers({ event }: { event: BasicEvent }): ReactNode {
  const { values } = useCaseModel();
  const group = groupOf(useProject(), event.id);
  if (!group) return <FailureDataFields id={event.id} data={event} />;
  const probability = orUnknown(() => values.probability(event));
  return (
    <>
      <p>
        It fails with {formatNumber(probability, 6)} from all causes, as a member of{' '}
        <GoTo to={{ id: group.id }}>{group.name}</GoTo>.
      </p>
      <UnusedOwnData group={group} event={event} />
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
        onChange={(type) => confirmedEdit('Change the type', (draft) => setEventType(draft, id, type))}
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
        <Numbers event={event} />
      )}
      <Provenance element={event} />
    </>
  );
}
