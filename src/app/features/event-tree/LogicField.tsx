import { Ban } from 'lucide-react';
import type { ReactNode } from 'react';
import { gateOrEvent, type Project } from '../../../model/core/project';
import type { Condition, Reference } from '../../../model/kinds/types';
import { confirmedEdit } from '../../state/confirmed-edit';
import { edit, useProject } from '../../state/document';
import { reveal } from '../../kit/navigation';
import { Action, Item } from '../../ui/controls';
import { GoTo } from '../../kit/fields/GoTo';
import { IconButton } from '../../ui/IconButton';
import { pickLogic } from '../../kit/pick-logic';

interface ListProps {
  references: readonly Reference[];
  write: (draft: Project, references: Reference[]) => void;
}

/** Gates and events, each of which can be followed, negated or taken out. */
export function References({ references, write }: ListProps): ReactNode {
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

interface Props {
  /** The state's name. */
  name: string;
  suggestion: string;
  logic: Condition['logic'];
  write: (draft: Project, logic: Condition['logic']) => void;
}

export function askForLogic({ name, suggestion, logic, write }: Props, inPlace = false): void {
  const title = `Logic of ${name}`;
  pickLogic({
    title,
    inPlace,
    kinds: ['fault-tree', 'basic', 'house'],
    suggestion,
    more: [{ label: 'None of the others', run: () => edit(title, (draft) => write(draft, 'others')) }],
    use: (draft, id) => write(draft, [...(Array.isArray(logic) ? logic : []), { id }]),
    after: (_, id, made) => made === 'fault-tree' && reveal({ id }),
  });
}

/** The logic of a state: all of some gates and events, or none of the other states. */
export function LogicField(props: Props): ReactNode {
  const { name, logic, write } = props;
  const references = Array.isArray(logic) ? logic : [];
  return (
    <>
      <References references={references} write={(draft, next) => write(draft, next.length > 0 ? next : null)} />
      {logic === 'others' ? (
        <Item name={`the logic of ${name}`} onRemove={() => edit(`Logic of ${name}`, (draft) => write(draft, null))}>
          <span className="grow">None of the others</span>
        </Item>
      ) : (
        <Action adds onClick={() => askForLogic(props)}>
          {references.length > 0 ? 'And' : 'Choose'} a gate or event<span className="unseen"> for {name}</span>
        </Action>
      )}
    </>
  );
}
