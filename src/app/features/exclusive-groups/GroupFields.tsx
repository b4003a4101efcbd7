// The inspector of a group of mutually exclusive events.
import type { ReactNode } from 'react';
import { formatNumber } from '../../../model/base/format-number';
import { sumOf } from '../../../model/base/maps';
import { capitalise } from '../../../model/base/names';
import { sorted } from '../../../model/core/project';
import { exclusiveGroupError, isFreeToJoin, memberProbabilities } from '../../../model/rules/exclusive';
import type { FieldsProps } from '../../kit/feature';
import { ElementItem } from '../../kit/fields/GoTo';
import { pickElement } from '../../kit/pick-element';
import { useCaseModel } from '../../state/case-model';
import { useProject } from '../../state/document';
import { AddButton } from '../../ui/Button';
import { Section } from '../../ui/controls';
import { ErrorText } from '../../ui/ErrorText';

export function GroupFields({ element: group, update }: FieldsProps<'exclusiveGroups'>): ReactNode {
  const project = useProject();
  const { values } = useCaseModel();
  const { members } = group;
  const error = exclusiveGroupError(project, values, group);
  const sum = error === undefined ? sumOf(memberProbabilities(project, values, group)) : NaN;
  const add = (): void =>
    pickElement(
      'Add a member',
      sorted(project.events).filter(({ id }) => isFreeToJoin(project, id)),
      ({ id, name }) => update(`Add ${name}`, { members: [...members, id] }),
    );
  return (
    <Section title="Members">
      {members.map((member, index) => (
        <ElementItem
          key={index}
          id={member}
          onRemove={() => update('Remove a member', { members: members.toSpliced(index, 1) })}
        />
      ))}
      <AddButton label="Add a member" onClick={add} />
      <ErrorText>{error && `${capitalise(error)}.`}</ErrorText>
      <p className="hint">
        At most one member is true, and each keeps its own probability.
        {sum > 0 && ` They add up to ${formatNumber(sum, 6)}.`}
      </p>
    </Section>
  );
}
