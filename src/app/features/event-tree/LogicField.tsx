import type { ReactNode } from 'react';
import type { Project } from '../../../model/core/project';
import type { Condition } from '../../../model/kinds/types';
import { References } from '../../kit/fields/References';
import { reveal } from '../../kit/navigation';
import { pickLogic } from '../../kit/pick-logic';
import { edit } from '../../state/document';
import { Action, Item } from '../../ui/controls';

interface Props {
  /** The state's name. */
  name: string;
  /** The name to suggest for a new fault tree. */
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

/**
 * The logic of a state. It is either the AND of some gates and events, or that none of the heading's other states
 * holds.
 */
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
