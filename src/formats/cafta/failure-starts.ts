// CAFTA multiplies a frequency like any other number, and knows no failure rates. So a gate's failure frequency is
// written as its sum: for each event that can start the failure, its frequency AND the logic that makes it critical.
import { frequencyEvents, isFrequencyEvent, overFrequencyEvents } from '../../model/analysis/frequency-gates';
import { bottomUp, reachable } from '../../model/base/graph';
import { perObject } from '../../model/base/maps';
import { ModelError } from '../../model/base/model-error';
import { byName } from '../../model/base/names';
import { isGateTrue } from '../../model/core/gates';
import { inputIds, type Project } from '../../model/core/project';
import type { BasicEvent, Id } from '../../model/kinds/types';
import { canStart, orUnknown, type Values } from '../../model/numbers/values';
import { resolve, type Conditions } from './conditions';
import { not, type FtpLogic } from './ftp-logic';

/** One way in which an accident starts: the inputs of an AND gate, and what holds from then on. */
export interface Start {
  inputs: string[];
  conditions: Conditions;
}

/** The gates with exactly one frequency event in each cutset. Multiplying gives their frequency, so they need no sum. */
export const plainFrequencyGates = perObject((project: Project): Set<Id> => {
  const over = overFrequencyEvents(project);
  const plain = new Set(frequencyEvents(project));
  for (const id of bottomUp(over, (each) => inputIds(project, each).filter((input) => over.has(input))).order) {
    if (!(id in project.gates)) continue;
    const { type, inputs } = project.gates[id];
    const carrying = inputs.filter((input) => over.has(input.id));
    // Every input of an OR must bring a frequency, and exactly one input of an AND.
    const needed = type === 'or' ? inputs.length : type === 'and' || type === 'inhibit' ? 1 : undefined;
    if (carrying.length === needed && carrying.every((input) => !input.negated && plain.has(input.id))) plain.add(id);
  }
  return plain;
});

function refusal({ gates }: Project, gate: Id, cause: string): ModelError {
  return new ModelError(`The frequency of gate ${gates[gate].name} cannot be written, since ${cause}.`);
}

/** The events that may start the failure of `top`, and the value of `top` before that if the conditions decide it. */
function startingEvents(project: Project, top: Id, conditions: Conditions): { events: BasicEvent[]; before?: boolean } {
  const boundaryOnly = { boundary: conditions.boundary };
  const inUse = (ids: readonly Id[]): Id[] =>
    ids.map((id) => resolve(project, id, boundaryOnly)).filter((to) => typeof to === 'string');
  const below = (id: Id): Id[] => inUse(inputIds(project, id));
  const decided = new Map<Id, boolean>();
  const valueOf = (id: Id): boolean | undefined => {
    const to = resolve(project, id, conditions);
    return typeof to === 'boolean' ? to : decided.get(to);
  };
  const { order, cycle } = bottomUp(inUse([top]), below);
  if (cycle) throw refusal(project, top, 'a boundary condition makes a gate its own input');
  for (const id of order) {
    const [event, gate] = [project.events[id], project.gates[id]];
    if (event?.type === 'house') decided.set(id, event.value);
    if (!gate) continue;
    const known = gate.inputs.flatMap(({ id: input, negated }) => {
      const value = valueOf(input);
      return value === undefined ? [] : value !== Boolean(negated);
    });
    // A gate is decided if it has the same value however many of its other inputs are true.
    const trueCount = known.filter(Boolean).length;
    const outcomes = Array.from({ length: gate.inputs.length - known.length + 1 }, (_, more) =>
      isGateTrue(gate, trueCount + more),
    );
    if (new Set(outcomes).size === 1) decided.set(id, outcomes[0]);
  }
  // Under a gate that is decided, only a frequency event can change anything.
  const open = reachable(inUse([top]), (id) => (decided.has(id) ? [] : below(id)));
  const events = order
    .map((id) => project.events[id])
    .filter((event): event is BasicEvent => event !== undefined && event.type !== 'house' && canStart(event))
    .filter((event) => open.has(event.id) || isFrequencyEvent(project, event));
  return { events: events.toSorted(byName), before: valueOf(top) };
}

/** There is always at least one start, so that a frequency of 0 is still a frequency. */
export function startsOf(project: Project, values: Values, logic: FtpLogic, gate: Id, conditions: Conditions): Start[] {
  const { name } = project.gates[gate];
  const { events, before } = startingEvents(project, gate, conditions);
  if (before === true) throw refusal(project, gate, 'the gate is always true');
  const starts = events
    .filter((event) => orUnknown(() => values.intensity(event)) !== 0)
    .map((event): Start => {
      const [working, failed] = [false, true].map((state): Conditions => ({ ...conditions, start: [event.id, state] }));
      const inputs = [logic.frequencyOf(event), logic.input({ id: gate }, failed)];
      // The gate must also have been false before the event failed, which needs no logic if the conditions decide it.
      if (before === undefined) inputs.push(not(logic.input({ id: gate }, working)));
      return { inputs, conditions: failed };
    });
  if (starts.length > 0) return starts;
  return [{ inputs: [logic.addEvent({ name: `${name}_FREQ`, value: 0, isFrequency: true })], conditions }];
}
