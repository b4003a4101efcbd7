import type { ReactNode } from 'react';
import { factorLevels, GROUP_NAMES, groupError, groupOf, withCommonCauses } from '../../../model/numbers/common-cause';
import { removeMember, setGroupType } from '../../../model/edits/common-cause';
import { readProbability } from '../../../model/numbers/typed-numbers';
import { formatScientific } from '../../../model/base/format-number';
import { groupBy } from '../../../model/base/maps';
import { sorted } from '../../../model/core/project';
import type { BasicEvent, CommonCauseGroup } from '../../../model/kinds/types';
import { orUnknown } from '../../../model/numbers/values';
import { confirmedEdit } from '../../state/confirmed-edit';
import { edit, useProject } from '../../state/document';
import { useCaseModel } from '../../state/case-model';
import { Action, Item, optionsOf, Section, Select } from '../../ui/controls';
import { GoTo } from '../../kit/fields/GoTo';
import { guard } from '../../ui/notices';
import { NumberField } from '../../kit/fields/NumberField';
import { pick } from '../../ui/overlay';
import { Identity, Provenance } from '../../kit/fields/ElementFields';
import { joinGroup, UnusedOwnData } from './membership';
import { FailureDataFields } from '../../kit/fields/FailureDataFields';

const GREEK = ['Beta', 'Gamma', 'Delta', 'Epsilon'];

function factorLabel({ type }: CommonCauseGroup, level: number): string {
  if (type === 'beta-factor') return 'Beta: the share that fails all members';
  if (type === 'multiple-greek-letter')
    return `${GREEK[level - 2] ?? 'Factor'}: ${level} or more fail, given ${level - 1} or more`;
  return `${type === 'alpha-factor' ? 'Alpha' : 'Phi'} ${level}`;
}

/** What the group expands into, so that its numbers can be checked by hand. */
function Expansion({ group }: { group: CommonCauseGroup }): ReactNode {
  const project = useProject();
  const { values } = useCaseModel();
  const own = Object.values(withCommonCauses(project).events).filter(
    ({ commonCause }) => commonCause && group.members.includes(commonCause.failed[0]),
  );
  return [...groupBy(own as BasicEvent[], ({ commonCause }) => commonCause!.level)].map(([level, [first, ...more]]) => (
    <p key={level} className="hint">
      {first.name}
      {more.length > 0 && ` and ${more.length} more like it`}:{' '}
      {formatScientific(
        orUnknown(() => values.probability(first)),
        4,
      )}
    </p>
  ));
}

export function GroupInspector({ group }: { group: CommonCauseGroup }): ReactNode {
  const project = useProject();
  const { id, type, members, factors } = group;
  const add = (): void =>
    pick(
      'Add a member',
      sorted(project.events)
        .filter((event) => event.type !== 'house' && !groupOf(project, event.id))
        .map(({ id: event, name, label }) => ({
          label: name,
          detail: label,
          run: () => guard(() => joinGroup(id, event)),
        })),
    );
  return (
    <>
      <Identity element={group} />
      <Section title="Members">
        {members.map((member) => (
          <Item
            key={member}
            name={project.events[member].name}
            onRemove={() => edit('Remove a member', (draft) => removeMember(draft, id, member))}
          >
            <GoTo to={{ id: member }}>{project.events[member].name}</GoTo>
          </Item>
        ))}
        <Action adds onClick={add}>
          Add a member
        </Action>
      </Section>
      <Section title="Each member, from all causes">
        <FailureDataFields id={id} data={group} />
        {members.map((member) => {
          const event = project.events[member];
          return event.type !== 'house' && <UnusedOwnData key={member} group={group} event={event} />;
        })}
      </Section>
      <Section title="Failing together">
        <Select
          label="Model"
          value={type}
          options={optionsOf(GROUP_NAMES)}
          onChange={(next) => confirmedEdit('Change the model', (draft) => setGroupType(draft, id, next))}
        />
        {factorLevels(group).map((level, index) => (
          <NumberField
            key={level}
            label={factorLabel(group, level)}
            placeholder="no number yet"
            read={readProbability}
            value={factors[index]}
            write={(draft, value) => (draft.commonCauseGroups[id].factors[index] = value)}
          />
        ))}
        {groupError(project, group) === undefined && <Expansion group={group} />}
      </Section>
      <Provenance element={group} />
    </>
  );
}
