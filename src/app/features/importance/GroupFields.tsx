// The inspector of an event group, such as a system or a train. Its members are chosen by name patterns or by an
// attribute.
import { useMemo, type ReactNode } from 'react';
import { membersOf } from '../../../model/analysis/event-groups';
import { compareNames, plural } from '../../../model/base/names';
import { splitPatterns } from '../../../model/base/wildcards';
import { elementsIn } from '../../../model/core/project';
import type { FieldsProps } from '../../kit/feature';
import { Field } from '../../kit/fields/Field';
import { GoTo } from '../../kit/fields/GoTo';
import { useProject } from '../../state/document';
import { useView } from '../../state/view';
import { Action, Section } from '../../ui/controls';

const MOST_SHOWN = 30;

export function GroupFields({ element: group, update }: FieldsProps<'eventGroups'>): ReactNode {
  const project = useProject();
  const { patterns, attribute } = group;
  const members = useMemo(() => membersOf(project, group), [project, group]);
  const known = elementsIn(project.events).flatMap(({ attributes = [] }) => attributes);
  const distinct = (texts: string[]): string[] => [...new Set(texts)].toSorted(compareNames);
  const change = (fields: Partial<typeof group>): void => update('Change the group', fields);
  return (
    <>
      <Field
        label="Name patterns"
        placeholder="AFW-*, EPS-DGN-?"
        value={patterns.join(', ')}
        commit={(text) => change({ patterns: splitPatterns(text) })}
      />
      <div className="row">
        <Field
          label="Or the attribute"
          value={attribute?.name ?? ''}
          suggestions={distinct(known.map(({ name }) => name))}
          commit={(text) =>
            change({ attribute: text.trim() ? { value: '*', ...attribute, name: text.trim() } : undefined })
          }
        />
        {attribute && (
          <Field
            label="With the value"
            value={attribute.value}
            suggestions={distinct(known.flatMap(({ name, value }) => (name === attribute.name ? value : [])))}
            commit={(text) => change({ attribute: { ...attribute, value: text.trim() || '*' } })}
          />
        )}
      </div>
      <Section title={plural(members.length, 'event')}>
        {members.length === 0 && (
          <p className="hint">No basic event matches. * stands for any text, and ? for one character.</p>
        )}
        {members.slice(0, MOST_SHOWN).map(({ id, name }) => (
          <GoTo key={id} to={{ id }}>
            {name}
          </GoTo>
        ))}
        {members.length > MOST_SHOWN && <p className="hint">and {members.length - MOST_SHOWN} more</p>}
      </Section>
      <Action onClick={() => useView.setState({ resultsTab: 'importance', ranked: 'Groups' })}>Rank the groups</Action>
    </>
  );
}
