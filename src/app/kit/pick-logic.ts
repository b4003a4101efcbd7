// The prompt for a gate or an event. A typed name reuses the element that has it, or else makes a new one.
import { ModelError } from '../../model/base/model-error';
import { byName } from '../../model/base/names';
import { GATE_NAMES } from '../../model/core/gates';
import { gateOrEvent, namespaceOf, type Project } from '../../model/core/project';
import type { Edit } from '../../model/edits/apply';
import { addElement, cleanName } from '../../model/edits/elements';
import { setEventType } from '../../model/edits/events';
import { addFaultTree, addGate } from '../../model/edits/fault-trees';
import type { Described, GateType, Id, ModelEvent } from '../../model/kinds/types';
import { readProbability } from '../../model/numbers/typed-numbers';
import { confirmedEdit } from '../state/confirmed-edit';
import { currentProject } from '../state/document';
import { ask, matching, type Option } from '../ui/overlay';

export type NewKind = ModelEvent['type'] | GateType | 'fault-tree';

interface LogicPick<T> {
  title: string;
  /** The name of the undo step, if it differs from the title. */
  label?: string;
  inPlace?: boolean;
  /** The kinds that can be made, the likeliest first. */
  kinds: NewKind[];
  /** The name of a new fault tree, if none is typed. */
  suggestion?: string;
  /** Further options to list. */
  more?: Option[];
  /** Puts the picked gate or event in its place, as part of the same edit. */
  use: (draft: Project, id: Id) => T;
  /** Runs after the edit. `made` is the kind that was made, and is absent if an element was reused. */
  after?: (result: T, id: Id, made?: NewKind) => void;
}

function nounOf(kind: NewKind): string {
  if (kind === 'fault-tree') return 'fault tree';
  return kind in GATE_NAMES ? `${GATE_NAMES[kind as GateType]} gate` : `${kind} event`;
}

function createEdit(kind: NewKind, name: string | undefined, number: string | undefined): Edit<Id> {
  if (kind === 'fault-tree') return (draft) => addFaultTree(draft, name);
  if (kind in GATE_NAMES) return (draft) => addGate(draft, kind as GateType, name);
  const probability = readProbability(currentProject(), number ?? '');
  return (draft) => {
    const id = addElement(draft, 'events', { name, reliability: { type: 'fixed', probability } });
    if (kind !== 'basic') setEventType(draft, id, kind as ModelEvent['type']);
    return id;
  };
}

/** Splits "NAME = 1e-3" at the equals sign, unless the whole text is the name of an existing element. */
function parseEntry(existing: readonly Described[], text: string): { name?: string; number?: string } {
  const isExistingName = existing.some(({ name }) => name === text.trim());
  const match = isExistingName ? null : /^([^=]*)=(.*)$/.exec(text);
  const typedName = match?.[1] ?? text;
  return { name: typedName.trim() === '' ? undefined : cleanName(typedName), number: match?.[2] };
}

function reuseEdit({ id, name }: Described, number: string | undefined): Edit<Id> {
  if (number !== undefined) throw new ModelError(`${name} exists already. To use it, leave out the number.`);
  return () => id;
}

/** An edit that returns the gate or event named by "NAME" or "NAME = 1e-3", adding a basic event if there is none. */
export function eventFromText(text: string): Edit<Id> {
  // Gates and events share one namespace, so this lists both.
  const existing = namespaceOf(currentProject(), 'gates');
  const { name, number } = parseEntry(existing, text);
  const found = existing.find((each) => each.name === name);
  return found ? reuseEdit(found, number) : createEdit('basic', cleanName(name ?? ''), number);
}

/** Picks a gate or event. "PUMP = 1e-3" makes an event and gives it its probability at once. */
export function pickLogic<T>(pick: LogicPick<T>): void {
  const { title, inPlace, kinds, suggestion, more = [], use, after } = pick;
  const project = currentProject();
  const existing = namespaceOf(project, 'gates').toSorted(byName);
  const take = (make: Edit<Id>, made?: NewKind): void =>
    confirmedEdit(
      pick.label ?? title,
      (draft) => {
        const id = make(draft);
        return { id, result: use(draft, id) };
      },
      ({ id, result }) => after?.(result, id, made),
    );
  const options = (text: string): Option[] => {
    const { name, number } = parseEntry(existing, text);
    const reuse = (element: Described): Option => ({
      label: element.name,
      detail: [nounOf(gateOrEvent(project, element.id).type), element.label].filter(Boolean).join(' · '),
      run: () => take(reuseEdit(element, number)),
    });
    const exact = existing.find((each) => each.name === name);
    const possible = kinds.filter((kind) => number === undefined || kind === 'basic' || kind === 'undeveloped');
    const create = possible.map((kind): Option => {
      const given = name ?? (kind === 'fault-tree' ? suggestion : undefined);
      return {
        label: `New ${nounOf(kind)}${given ? ` ${given}` : ''}`,
        run: () => take(createEdit(kind, given, number), kind),
      };
    });
    const similar = matching(existing, name ?? '', (each) => [each.name, each.label]).filter((each) => each !== exact);
    return [
      ...(exact ? [reuse(exact)] : create),
      ...matching(more, text, ({ label }) => [label]),
      ...similar.map(reuse),
    ];
  };
  const hint = kinds.includes('basic')
    ? 'Type a new name or one that exists. PUMP = 1e-3 also gives the probability.'
    : undefined;
  ask({ title, inPlace, placeholder: 'Name', hint, options });
}
