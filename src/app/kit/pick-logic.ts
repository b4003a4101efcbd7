// Prompts in which a typed name either reuses what has it, or makes something new.
import { ModelError } from '../../model/base/model-error';
import { byName } from '../../model/base/names';
import { GATE_NAMES } from '../../model/core/gates';
import { gateOrEvent, namespaceOf, type Project } from '../../model/core/project';
import type { Edit } from '../../model/edits/apply';
import { addElement, cleanName, setEventType } from '../../model/edits/elements';
import { addFaultTree, addGate } from '../../model/edits/fault-trees';
import type { Described, GateType, Id, ModelEvent } from '../../model/kinds/types';
import { readProbability } from '../../model/numbers/typed-numbers';
import { confirmedEdit } from '../state/confirmed-edit';
import { currentProject } from '../state/document';
import { ask, matching, type Option } from '../ui/overlay';

export type NewKind = ModelEvent['type'] | GateType | 'fault-tree';

interface LogicPick<T> {
  title: string;
  /** What the edit is called, where the title does not say. */
  label?: string;
  inPlace?: boolean;
  /** What can be made, the likeliest first. */
  kinds: NewKind[];
  /** The name of a new fault tree, if none is typed. */
  suggestion?: string;
  more?: Option[];
  use: (draft: Project, id: Id) => T;
  /** `made` is absent where something was reused. */
  after?: (result: T, id: Id, made?: NewKind) => void;
}

function nounOf(kind: NewKind): string {
  if (kind === 'fault-tree') return 'fault tree';
  return kind in GATE_NAMES ? `${GATE_NAMES[kind as GateType]} gate` : `${kind} event`;
}

function maker(kind: NewKind, name: string | undefined, number: string | undefined): Edit<Id> {
  if (kind === 'fault-tree') return (draft) => addFaultTree(draft, name);
  if (kind in GATE_NAMES) return (draft) => addGate(draft, kind as GateType, name);
  const probability = readProbability(currentProject(), number ?? '');
  return (draft) => {
    const id = addElement(draft, 'events', { name, reliability: { type: 'fixed', probability } });
    if (kind !== 'basic') setEventType(draft, id, kind as ModelEvent['type']);
    return id;
  };
}

function split(existing: readonly Described[], text: string): { name?: string; number?: string } {
  const whole = existing.some(({ name }) => name === text.trim());
  const [, before = text, number] = (whole ? null : /^([^=]*)=(.*)$/.exec(text)) ?? [];
  return { name: before.trim() === '' ? undefined : cleanName(before), number };
}

function reuser({ id, name }: Described, number: string | undefined): Edit<Id> {
  if (number !== undefined) throw new ModelError(`${name} exists already. To use it, leave out the number.`);
  return () => id;
}

/** For "NAME" or "NAME = 1e-3": the gate or event of that name, or else a new basic event. */
export function eventMaker(text: string): Edit<Id> {
  const existing = namespaceOf(currentProject(), 'gates');
  const { name, number } = split(existing, text);
  const found = existing.find((each) => each.name === name);
  return found ? reuser(found, number) : maker('basic', cleanName(name ?? ''), number);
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
    const { name, number } = split(existing, text);
    const reuse = (element: Described): Option => ({
      label: element.name,
      detail: [nounOf(gateOrEvent(project, element.id).type), element.label].filter(Boolean).join(' · '),
      run: () => take(reuser(element, number)),
    });
    const exact = existing.find((each) => each.name === name);
    const possible = kinds.filter((kind) => number === undefined || kind === 'basic' || kind === 'undeveloped');
    const create = possible.map((kind): Option => {
      const given = name ?? (kind === 'fault-tree' ? suggestion : undefined);
      return {
        label: `New ${nounOf(kind)}${given ? ` ${given}` : ''}`,
        run: () => take(maker(kind, given, number), kind),
      };
    });
    const near = matching(existing, name ?? '', (each) => [each.name, each.label]).filter((each) => each !== exact);
    return [...(exact ? [reuse(exact)] : create), ...matching(more, text, ({ label }) => [label]), ...near.map(reuse)];
  };
  const hint = kinds.includes('basic')
    ? 'Type a new name or one that exists. PUMP = 1e-3 also gives the probability.'
    : undefined;
  ask({ title, inPlace, placeholder: 'Name', hint, options });
}
