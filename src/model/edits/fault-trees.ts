// Edits of fault trees, their gates and the gates' inputs.
import { freeName, numberedName } from '../base/names';
import { namespaceOf, type Project } from '../core/project';
import { usedBy } from '../core/usage';
import { isBlank } from '../kinds/failure-data';
import { KINDS } from '../kinds/registry';
import type { Gate, GateType, Id, Reference } from '../kinds/types';
import { assign, copyOf, snapshot } from './apply';
import { addElement } from './elements';

/** One input of one gate. */
export interface Slot {
  gate: Id;
  index: number;
}

export function addGate(draft: Project, type: GateType, name?: string): Id {
  const id = addElement(draft, 'gates', { name });
  setGateType(draft, id, type);
  return id;
}

/** Adds a fault tree, and returns its top gate. */
export function addFaultTree(draft: Project, name?: string): Id {
  const project = snapshot(draft);
  const taken = [...namespaceOf(project, 'gates'), ...namespaceOf(project, 'faultTrees')];
  const free = name === undefined ? numberedName(KINDS.faultTrees.namePrefix, taken) : freeName(name, taken);
  const top = addGate(draft, 'or', free);
  moveToOwnPage(draft, top);
  return top;
}

/** Gives a gate a page of its own. Elsewhere it is then drawn as a transfer symbol. */
export function moveToOwnPage(draft: Project, top: Id): void {
  const name = freeName(draft.gates[top].name, Object.values(snapshot(draft).faultTrees));
  addElement(draft, 'faultTrees', { name, top });
}

export function setGateType(draft: Project, id: Id, type: GateType): void {
  const gate = draft.gates[id];
  const min = type === 'at-least' || type === 'between' ? (gate.min ?? 2) : undefined;
  assign(gate, { type, min, max: type === 'between' ? (gate.max ?? min) : undefined });
}

/** Returns the index of the new input. */
export function addInput(draft: Project, gate: Id, input: Reference, index?: number): number {
  const { inputs } = draft.gates[gate];
  const at = index ?? inputs.length;
  inputs.splice(at, 0, { ...input });
  return at;
}

export function removeInput(draft: Project, { gate, index }: Slot): void {
  pruneUnused(draft, draft.gates[gate].inputs.splice(index, 1));
}

export function negateInput(draft: Project, { gate, index }: Slot): void {
  const input = draft.gates[gate].inputs[index];
  assign(input, { negated: input.negated ? undefined : true });
}

export function moveInput(draft: Project, from: Slot, gate: Id, index?: number): number {
  const [input] = draft.gates[from.gate].inputs.splice(from.index, 1);
  return addInput(draft, gate, input, index);
}

export function insertGateAbove(draft: Project, { gate, index }: Slot, type: GateType): Id {
  const id = addGate(draft, type);
  const [replaced] = draft.gates[gate].inputs.splice(index, 1, { id });
  addInput(draft, id, replaced);
  return id;
}

/** The top gate keeps its name and its users, and its logic moves down into a new gate. */
export function insertGateBelowTop(draft: Project, top: Id, type: GateType): void {
  const old = copyOf(draft.gates[top]);
  const id = addGate(draft, old.type);
  assign(draft.gates[id], { min: old.min, max: old.max, inputs: old.inputs });
  draft.gates[top].inputs = [{ id }];
  setGateType(draft, top, type);
}

/** Turns an event into a gate, everywhere that it is used. */
export function developEvent(draft: Project, id: Id): void {
  const { name, label, note, source, attributes } = copyOf(draft.events[id]);
  const gate: Gate = { id, name, type: 'or', inputs: [] };
  assign(gate, { label, note, source, attributes });
  delete draft.events[id];
  draft.gates[id] = gate;
}

/**
 * Deletes the gates and events, from `removed` downwards, that nothing uses any more. An event stays if it is a house
 * event, or has failure data, a description, a note, a source or attributes, since that is the analyst's work.
 */
export function pruneUnused(draft: Project, removed: readonly Reference[]): void {
  const project = snapshot(draft);
  const counts = new Map<Id, number>();
  const countUses = (id: Id): number => counts.get(id) ?? usedBy(project, id).length;
  const candidates = removed.map(({ id }) => id);
  // The list grows during the loop, by the inputs of each gate that is deleted.
  for (const id of candidates) {
    if (countUses(id) > 0) continue;
    if (id in draft.gates) {
      for (const input of project.gates[id].inputs) {
        counts.set(input.id, countUses(input.id) - 1);
        candidates.push(input.id);
      }
      delete draft.gates[id];
    } else if (id in draft.events) {
      const event = project.events[id];
      const blank = event.type !== 'house' && isBlank(event.reliability) && !event.uncertainty;
      const isDescribed = event.label || event.note || event.source || event.attributes?.length;
      if (blank && !isDescribed) delete draft.events[id];
    }
  }
}
