// Fields that many inspectors share.
import type { ReactNode } from 'react';
import { assign, describedDraft } from '../../../model/edits/apply';
import { rename, withNumber } from '../../../model/edits/elements';
import { capitalise } from '../../../model/base/names';
import { describe } from '../../../model/core/places';
import { sorted, type Project } from '../../../model/core/project';
import type { Described, Expression, Id } from '../../../model/kinds/types';
import { usedBy } from '../../../model/core/usage';
import { edit, useProject } from '../../state/document';
import { Section, Select } from '../../ui/controls';
import { GoTo } from './GoTo';
import { Field } from './Field';
import { NumberField } from './NumberField';

type Notes = Pick<Described, 'note' | 'source'>;

const MOST_USERS = 50;

export function Identity({ element: { id, name, label = '' } }: { element: Described }): ReactNode {
  return (
    <>
      <Field label="Name" value={name} commit={(text) => edit('Rename', (draft) => rename(draft, id, text))} />
      <Field
        label="Description"
        value={label}
        commit={(text) =>
          edit('Change Description', (draft) => assign(describedDraft(draft, id), { label: text.trim() || undefined }))
        }
      />
    </>
  );
}

export function NoteFields({
  notes = {},
  write,
}: {
  notes?: Notes;
  write: (draft: Project, fields: Notes) => void;
}): ReactNode {
  const field = (key: keyof Notes, placeholder: string): ReactNode => (
    <Field
      multiline
      label={capitalise(key)}
      placeholder={placeholder}
      value={notes[key] ?? ''}
      commit={(text) => edit(`Change the ${key}`, (draft) => write(draft, { [key]: text || undefined }))}
    />
  );
  return (
    <Section title="Justification">
      {field('note', 'Assumptions and reasons')}
      {field('source', 'Where this comes from')}
    </Section>
  );
}

/** The note, the source and the users of an element or a heading. */
export function Provenance({ element }: { element: Described }): ReactNode {
  const project = useProject();
  const users = [...new Set(usedBy(project, element.id))].filter((user) => !(user in project.faultTrees));
  return (
    <>
      <NoteFields notes={element} write={(draft, fields) => assign(describedDraft(draft, element.id), fields)} />
      {users.length > 0 && (
        <Section title="Used by">
          {users.slice(0, MOST_USERS).map((id) => {
            const index = project.gates[id]?.inputs.findIndex((input) => input.id === element.id) ?? -1;
            return (
              <GoTo
                key={id}
                to={
                  index < 0
                    ? { id, end: element.id in project.consequences && !(id in project.initiatingEvents) }
                    : { id: element.id, slot: { gate: id, index } }
                }
              >
                {capitalise(describe(project, id))}
              </GoTo>
            );
          })}
          {users.length > MOST_USERS && <p className="hint">and {users.length - MOST_USERS} more</p>}
        </Section>
      )}
    </>
  );
}

interface MeasureProps {
  /** Makes each field's label from its measure's name. */
  label: (measure: string) => string;
  numbers: Record<Id, Expression> | undefined;
  write: (draft: Project, numbers: Record<Id, Expression> | undefined) => void;
}

export function MeasureFields({ label, numbers, write }: MeasureProps): ReactNode {
  return sorted(useProject().measures).map(({ id, name, unit }) => (
    <NumberField
      key={id}
      label={label(name)}
      placeholder={unit}
      value={numbers?.[id]}
      write={(draft, value) => write(draft, withNumber(numbers, id, value))}
    />
  ));
}

export function namedOptions(elements: Record<Id, Described>, none?: string): [string, string][] {
  const options = sorted(elements).map(({ id, name }): [string, string] => [id, name]);
  return none === undefined ? options : [['', none], ...options];
}

export function BoundarySetField({
  value,
  write,
}: {
  value?: Id;
  write: (draft: Project, set?: Id) => void;
}): ReactNode {
  const { boundarySets } = useProject();
  if (Object.keys(boundarySets).length === 0) return null;
  return (
    <Select
      label="Boundary conditions"
      value={value ?? ''}
      options={namedOptions(boundarySets, 'None')}
      onChange={(set) => edit('Change the boundary conditions', (draft) => write(draft, set || undefined))}
    />
  );
}
