// Common cause groups, whose member events can fail together.
import type { ReactNode } from 'react';
import { formatNumber, formatScientific } from '../../../model/base/format-number';
import { groupBy } from '../../../model/base/maps';
import { sorted } from '../../../model/core/project';
import { addGroup, removeMember, setGroupType } from '../../../model/edits/common-cause';
import type { BasicEvent, CommonCauseGroup, Id, ModelEvent } from '../../../model/kinds/types';
import { factorLevels, GROUP_NAMES, groupError, groupOf, withCommonCauses } from '../../../model/numbers/common-cause';
import { readProbability } from '../../../model/numbers/typed-numbers';
import { orUnknown } from '../../../model/numbers/values';
import type { CommandContext } from '../../kit/command';
import type { ElementProps, Feature, FieldsProps } from '../../kit/feature';
import { FailureDataFields } from '../../kit/fields/FailureDataFields';
import { ElementItem, GoTo } from '../../kit/fields/GoTo';
import { NumberField } from '../../kit/fields/NumberField';
import { addNew } from '../../kit/naming';
import { pickElement } from '../../kit/pick-element';
import { useCaseModel } from '../../state/case-model';
import { confirmedEdit } from '../../state/confirmed-edit';
import { edit, useProject } from '../../state/document';
import { AddButton } from '../../ui/Button';
import { Check, optionsOf, Section, Select } from '../../ui/controls';
import { guard } from '../../ui/notices';
import { canJoin, joinGroup, UnusedOwnData } from './membership';

/**
 * The factors of the multiple Greek letter model, from level 2 on. A level is a number of members that fail together.
 */
const GREEK = ['Beta', 'Gamma', 'Delta', 'Epsilon'];

function factorLabel({ type }: CommonCauseGroup, level: number): string {
  if (type === 'beta-factor') return 'Beta: the share that fails all members';
  if (type === 'multiple-greek-letter')
    return `${GREEK[level - 2] ?? 'Factor'}: ${level} or more fail, given ${level - 1} or more`;
  return `${type === 'alpha-factor' ? 'Alpha' : 'Phi'} ${level}`;
}

/** The common cause events that the group expands into, so that their numbers can be checked by hand. */
function Expansion({ group }: { group: CommonCauseGroup }): ReactNode {
  const project = useProject();
  const { values } = useCaseModel();
  const probabilityOf = (event: BasicEvent): number => orUnknown(() => values.probability(event));
  // An event belongs to one group at most, so the first member that fails tells which group an expanded event is of.
  const expanded = Object.values(withCommonCauses(project).events).filter(
    ({ commonCause }) => commonCause && group.members.includes(commonCause.failed[0]),
  );
  const byLevel = groupBy(expanded as BasicEvent[], ({ commonCause }) => commonCause!.level);
  return [...byLevel].map(([level, [first, ...more]]) => (
    <p key={level} className="hint">
      {first.name}
      {more.length > 0 && ` and ${more.length} more like it`}: {formatScientific(probabilityOf(first), 4)}
    </p>
  ));
}

function GroupFields({ element: group, holder, update }: FieldsProps<'commonCauseGroups'>): ReactNode {
  const project = useProject();
  const { id, type, members, factors } = group;
  const remove = (member: Id): void => edit('Remove a member', (draft) => removeMember(draft, id, member));
  const candidates = (): ModelEvent[] => sorted(project.events).filter((event) => canJoin(project, event));
  const add = (): void => pickElement('Add a member', candidates(), (event) => guard(() => joinGroup(id, event.id)));
  return (
    <>
      <Section title="Members">
        {members.map((member) => (
          <ElementItem key={member} id={member} onRemove={() => remove(member)} />
        ))}
        <AddButton label="Add a member" onClick={add} />
      </Section>
      <Section title="Total failure data of each member">
        <FailureDataFields id={id} data={group} />
        {members.map((member) => {
          const event = project.events[member];
          return event.type !== 'house' && <UnusedOwnData key={member} group={group} event={event} />;
        })}
      </Section>
      <Section title="Common cause factors">
        <Select
          label="Model"
          value={type}
          options={optionsOf(GROUP_NAMES)}
          onChange={(next) => confirmedEdit('Change the model', (draft) => setGroupType(draft, id, next))}
        />
        {type === 'alpha-factor' && (
          <Check
            label="Staggered testing"
            checked={group.staggered ?? false}
            onChange={(staggered) => update('Change the testing', { staggered: staggered || undefined })}
          />
        )}
        {factorLevels(group).map((level, index) => (
          <NumberField
            key={level}
            label={factorLabel(group, level)}
            placeholder="no number yet"
            read={readProbability}
            value={factors[index]}
            write={(draft, value) => (holder(draft).factors[index] = value)}
          />
        ))}
        {groupError(project, group) === undefined && <Expansion group={group} />}
      </Section>
    </>
  );
}

/** In the inspector of a member, this stands in place of the event's own numbers. */
function MemberSection({ element: event }: ElementProps<'events'>): ReactNode {
  const { values } = useCaseModel();
  const group = groupOf(useProject(), event.id);
  if (!group || event.type === 'house') return null;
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

/** The selected event becomes the first member. */
function addGroupOfSelection({ project, event }: CommandContext): void {
  addNew('commonCauseGroups', (draft) => addGroup(draft, event && canJoin(project, event) ? event.id : undefined));
}

export const commonCause = {
  kinds: { commonCauseGroups: { listTitle: 'Common causes', Fields: GroupFields, add: addGroupOfSelection } },
  sections: { events: MemberSection },
} satisfies Feature;
