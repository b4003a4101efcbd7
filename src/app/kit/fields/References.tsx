import { Ban } from 'lucide-react';
import type { ReactNode } from 'react';
import { gateOrEvent, type Project } from '../../../model/core/project';
import type { Reference } from '../../../model/kinds/types';
import { confirmedEdit } from '../../state/confirmed-edit';
import { useProject } from '../../state/document';
import { Item } from '../../ui/controls';
import { IconButton } from '../../ui/IconButton';
import { GoTo } from './GoTo';

interface Props {
  references: readonly Reference[];
  write: (draft: Project, references: Reference[]) => void;
}

/** A list of gates and events, each of which can be followed, negated or removed. */
export function References({ references, write }: Props): ReactNode {
  const project = useProject();
  return references.map(({ id, negated }, index) => {
    const { name } = gateOrEvent(project, id);
    const replace = (label: string, ...others: Reference[]): void =>
      confirmedEdit(label, (draft) => write(draft, references.toSpliced(index, 1, ...others)));
    return (
      <Item key={index} name={name} onRemove={() => replace(`Remove ${name}`)}>
        <GoTo to={{ id }}>{negated ? `not ${name}` : name}</GoTo>
        <IconButton
          label={`Negate ${name}`}
          icon={Ban}
          onClick={() => replace(`Negate ${name}`, negated ? { id } : { id, negated: true })}
        />
      </Item>
    );
  });
}
