// Shows and edits the logic of a heading's state: the gates and events that must be true on its branches.
import type { ReactNode } from 'react';
import { capitalise } from '../../../model/base/names';
import { gateOrEvent, type Project } from '../../../model/core/project';
import type { Condition, State } from '../../../model/kinds/types';
import { References } from '../../kit/fields/References';
import { reveal } from '../../kit/navigation';
import { pickLogic } from '../../kit/pick-logic';
import { edit, useProject } from '../../state/document';
import { Action, Item } from '../../ui/controls';

interface Props {
  /** The state's name. */
  name: string;
  /** The name to suggest for a new fault tree. */
  suggestion: string;
  /** A list to AND, or 'others' for "no other state holds". Null or undefined means that none has been chosen. */
  logic: Condition['logic'];
  write: (draft: Project, logic: Condition['logic']) => void;
}

/** Spells out the state that holds when no other does, by negating the logic of the others, as in "NOT ALARM". */
function describeComplement(project: Project, conditions: readonly Condition[]): string {
  const others = conditions.filter(({ logic }) => logic !== 'others');
  const negations = others.flatMap(({ logic }) => {
    if (!Array.isArray(logic) || logic.length === 0) return [];
    const names = logic.map(({ id }) => gateOrEvent(project, id).name);
    if (logic.length === 1) return logic[0].negated ? names[0] : `NOT ${names[0]}`;
    return `NOT (${names.map((name, index) => (logic[index].negated ? `NOT ${name}` : name)).join(' AND ')})`;
  });
  // The logic can be spelt out only if every other state has some.
  return negations.length > 0 && negations.length === others.length ? negations.join(' AND ') : 'no other state holds';
}

export function askForLogic({ name, suggestion, logic, write }: Props, { inPlace = false } = {}): void {
  const title = `Logic of ${name}`;
  pickLogic({
    title,
    inPlace,
    kinds: ['fault-tree', 'basic', 'house'],
    suggestion,
    more: [{ label: 'No other state holds', run: () => edit(title, (draft) => write(draft, 'others')) }],
    use: (draft, id) => write(draft, [...(Array.isArray(logic) ? logic : []), { id }]),
    after: (_, id, made) => made === 'fault-tree' && reveal({ id }),
  });
}

/**
 * The logic of a state. It is either the AND of some gates and events, or that none of the heading's other states
 * holds.
 */
export function LogicField(props: Props & { outcome: State['outcome']; conditions: readonly Condition[] }): ReactNode {
  const { name, logic, write, outcome, conditions } = props;
  const project = useProject();
  const references = Array.isArray(logic) ? logic : [];
  return (
    <>
      <References references={references} write={(draft, next) => write(draft, next.length > 0 ? next : null)} />
      {logic === 'others' ? (
        <Item name={`the logic of ${name}`} onRemove={() => edit(`Logic of ${name}`, (draft) => write(draft, null))}>
          <span className="grow">
            {outcome === 'neither' ? 'Logic' : capitalise(outcome)}: {describeComplement(project, conditions)}
          </span>
        </Item>
      ) : (
        <Action adds onClick={() => askForLogic(props)}>
          {references.length > 0 ? 'AND another' : 'Choose a'} gate or event<span className="unseen"> for {name}</span>
        </Action>
      )}
    </>
  );
}
