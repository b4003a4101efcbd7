// Finds transfers, which are the inputs of gates that stand for another fault tree. Such an input is either that tree's
// top gate, or the event that SAPHIRE keeps for the tree as a whole.
import { groupBy, perObject } from '../../model/base/maps';
import { truthOf, type SolveFile, type SolveGate } from './file';

/** The fault trees of one file that an input can stand for, each as its place in the file's list. */
export interface Transfers<System> {
  /** By the id of the event that stands for the tree. */
  byEvent: Map<number, number>;
  /** By the id of the tree's top gate. */
  byTop: Map<number, number>;
  /** The fault trees that have been read so far, by their places in the list. */
  systems: Map<number, System>;
}

export function gateInputsOf({ gateinput, compgateinput }: SolveGate): number[] {
  return compgateinput ? [...(gateinput ?? []), ...compgateinput] : (gateinput ?? []);
}

/**
 * Whether a fault tree is read as just the event that stands for it. That is so if it has no gates, or if that event is
 * set true or false, which sets the whole tree.
 */
export function isOneEvent(file: SolveFile, index: number): boolean {
  const { ftheader, gatelist } = file.input.faulttreelist[index];
  return gatelist.length === 0 || truthOf(file.event(ftheader.evid, ['faulttreelist', index])) !== undefined;
}

export function transfersIn<System>(file: SolveFile): Transfers<System> {
  const transfers: Transfers<System> = { byEvent: new Map(), byTop: new Map(), systems: new Map() };
  const trees = file.input.faulttreelist;
  // Some programs number the gates of each tree afresh. An id that several top gates share identifies no tree.
  const tops = groupBy(trees.keys(), (index) => trees[index].ftheader.gtid);
  for (const [top, [index, ...others]] of tops) if (others.length === 0) transfers.byTop.set(top, index);
  const owners = groupBy(trees.keys(), (index) => trees[index].ftheader.evid);
  for (const [event, [index, ...others]] of owners)
    if (others.length === 0 && !isOneEvent(file, index)) transfers.byEvent.set(event, index);
  return transfers;
}

/** What a list of gates takes from outside itself: its events, and the gates that it does not hold. */
export const outsideInputsOf = perObject((gatelist: readonly SolveGate[]) => {
  const own = new Set(gatelist.map(({ gateid }) => gateid));
  const gates = new Set(gatelist.flatMap(gateInputsOf).filter((id) => !own.has(id)));
  const events = new Set(gatelist.flatMap((gate) => [...(gate.eventinput ?? []), ...(gate.compeventinput ?? [])]));
  return { gates: [...gates], events: [...events] };
});

/** The other fault trees that a fault tree takes as inputs. Within a tree, its own event is an ordinary one. */
export function treesBelow(file: SolveFile, index: number, { byEvent, byTop }: Transfers<unknown>): number[] {
  if (isOneEvent(file, index)) return [];
  const { gates, events } = outsideInputsOf(file.input.faulttreelist[index].gatelist);
  const below = new Set([...gates.map((id) => byTop.get(id)), ...events.map((id) => byEvent.get(id))]);
  return [...below].filter((tree): tree is number => tree !== undefined && tree !== index);
}
