// Basic, undeveloped and house events.
import type { ReactNode } from 'react';
import { setEventType } from '../../../model/edits/events';
import type { ModelEvent } from '../../../model/kinds/types';
import { groupOf } from '../../../model/numbers/common-cause';
import type { Feature, FieldsProps } from '../../kit/feature';
import { FailureDataFields } from '../../kit/fields/FailureDataFields';
import { confirmedEdit } from '../../state/confirmed-edit';
import { useProject } from '../../state/document';
import { Check, optionsOf, Select } from '../../ui/controls';
import { AttributeFields } from './AttributeFields';
import { EventGrid } from './EventGrid';

const TYPE_NAMES: Record<ModelEvent['type'], string> = {
  basic: 'Basic event',
  undeveloped: 'Undeveloped event',
  house: 'House event',
};

function EventFields({ element: event, update }: FieldsProps<'events'>): ReactNode {
  const { id } = event;
  const group = groupOf(useProject(), id);
  return (
    <>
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
          onChange={(value) => update(`Set ${event.name} ${value}`, { value })}
        />
      ) : (
        // A member of a common cause group takes its numbers from the group.
        !group && <FailureDataFields id={id} data={event} />
      )}
    </>
  );
}

export const events = {
  kinds: { events: { Fields: EventFields, gridTab: ':events' } },
  sections: { events: AttributeFields },
  tabs: { ':events': { title: 'Events', Sheet: EventGrid } },
} satisfies Feature;
