// Fields that the inspectors of several kinds of element share.
import type { ReactNode } from 'react';
import { capitalise } from '../../../model/base/names';
import { sorted, type Collection, type Project } from '../../../model/core/project';
import { assign } from '../../../model/edits/apply';
import type { Described, Id } from '../../../model/kinds/types';
import { edit, useDocument } from '../../state/document';
import { Section, Select } from '../../ui/controls';
import { Field, type FieldProps } from './Field';

type Notes = Pick<Described, 'note' | 'source'>;

export function NoteFields({ notes = {}, holder }: { notes?: Notes; holder: (draft: Project) => Notes }): ReactNode {
  const field = (key: keyof Notes, placeholder: string): ReactNode => (
    <Field
      multiline
      label={capitalise(key)}
      placeholder={placeholder}
      value={notes[key] ?? ''}
      commit={(text) => edit(`Change the ${key}`, (draft) => assign(holder(draft), { [key]: text || undefined }))}
    />
  );
  return (
    <Section title="Justification">
      {field('note', 'Assumptions and reasons')}
      {field('source', 'Where this comes from')}
    </Section>
  );
}

interface TextProps extends Omit<FieldProps, 'value' | 'commit'> {
  value: string | undefined;
  write: (draft: Project, text: string | undefined) => void;
}

/** Optional text, which an empty field removes. */
export function TextField({ value = '', write, ...rest }: TextProps): ReactNode {
  const commit = (text: string): void =>
    edit(`Change ${rest.label}`, (draft) => write(draft, text.trim() || undefined));
  return <Field {...rest} value={value} commit={commit} />;
}

interface SelectProps {
  label: string;
  bare?: boolean;
  collection: Collection;
  /** The text of the option that chooses no element. */
  none: string;
  /** Leaves the field out while the collection is empty. */
  optional?: boolean;
  value: Id | undefined;
  onChange: (id: Id | undefined) => void;
}

/** Chooses one element of a kind, or none. */
export function ElementSelect({ collection, none, optional, value = '', onChange, ...rest }: SelectProps): ReactNode {
  const elements = useDocument(({ project }): Record<Id, Described> => project[collection]);
  const options = sorted(elements).map(({ id, name }) => [id, name] as const);
  if (optional && options.length === 0) return null;
  return (
    <Select
      {...rest}
      value={value in elements ? value : ''}
      options={[['', none], ...options]}
      onChange={(id) => onChange(id || undefined)}
    />
  );
}

/** `holder` finds the case, initiating event or branch in the draft. */
export function BoundarySetField({
  value,
  holder,
}: {
  value?: Id;
  holder: (draft: Project) => { boundarySet?: Id };
}): ReactNode {
  const set = (boundarySet?: Id): void =>
    edit('Change the boundary conditions', (draft) => assign(holder(draft), { boundarySet }));
  return (
    <ElementSelect
      optional
      label="Boundary conditions"
      collection="boundarySets"
      none="None"
      value={value}
      onChange={set}
    />
  );
}
