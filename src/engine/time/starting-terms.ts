// A gate's failure frequency is a sum over the events that can start its failure: the frequency of the event, times the
// probability that the other events are in a state in which its failure fails the gate. Each summand becomes a term,
// which is how the engine holds a path of an event tree: some logic, times split fractions. The event's frequency takes
// the place of a split fraction, so the term is solved like any other.
//
// A "frequency event" has only a frequency and no probability, so it is false in the logic unless it is the one that
// starts the failure. A `boundary` is the boundary conditions in force.
import { frequencyEvents, gatesNeedingTwo, overFrequencyEvents } from '../../model/analysis/frequency-gates';
import { reachable } from '../../model/base/graph';
import { byName } from '../../model/base/names';
import { inputIds } from '../../model/core/project';
import type { BasicEvent, Id } from '../../model/kinds/types';
import { canStart } from '../../model/numbers/values';
import { exclusiveGroupOf } from '../../model/rules/exclusive';
import type { Boundary } from '../logic/boundary';
import { FALSE, TRUE } from '../logic/circuit';
import type { Compiler } from '../logic/compiler';
import { invalid, not, type Formula } from '../logic/formula';
import { startTerm, type Term } from '../quantify/term';
import { rootOf } from '../cutsets/cutset-diagram';
import type { CutsetList } from '../types/cutsets';
import type { CutsetGroup } from '../types/results';

/** The events of a formula whose failure can start its failure, in the order of their names. */
export function startingEvents({ project }: Compiler, formula: Formula): BasicEvent[] {
  const leaves = [...reachable([formula], ({ inputs }) => inputs)].flatMap(({ event }) => event ?? []);
  return [...new Set(leaves)]
    .map((id) => project.events[id] as BasicEvent)
    .filter(canStart)
    .toSorted(byName);
}

/** Whether a gate has a frequency event under it, so that its value is its failure frequency. */
export function isFrequencyGate(compiler: Compiler, gate: Id, boundary: Boundary): boolean {
  const { project } = compiler;
  if (frequencyEvents(project).length === 0) return false;
  const over = overFrequencyEvents(project);
  const onTheWay = reachable([gate], (id) => inputIds(project, id).filter((input) => over.has(input)));
  // Boundary conditions may set all its frequency events false. The gate still counts as a frequency, or else a
  // criterion per year would be compared with a probability. Only a condition that sets true, or exchanges, a gate or
  // event on the way down to them can change that, and then the logic under the conditions decides.
  const isUnsetOrFalse = (id: Id): boolean => !boundary.conditions.get(id);
  if (over.has(gate) && [...onTheWay].every(isUnsetOrFalse)) return true;
  const events = startingEvents(compiler, compiler.reference({ id: gate }, boundary));
  return events.some(({ reliability }) => reliability.type === 'frequency');
}

/**
 * One term for each event that can start the gate's failure. Its logic says that the event is critical: the gate is
 * false while the event is false, and true once it is true.
 */
export function startingTerms(compiler: Compiler, gate: Id, boundary: Boundary): Term[] {
  const { project, values, circuit, formulas } = compiler;
  const whole = compiler.reference({ id: gate }, boundary);
  const refused = (cause: string): Term[] => [startTerm(boundary, invalid(cause))];
  if (whole.error !== undefined) return [startTerm(boundary, whole)];
  if (boundary.conditions.size === 0 && gatesNeedingTwo(project).has(gate))
    return refused(`gate ${project.gates[gate].name} needs two frequency events at once`);
  // A frequency of 0 would pass for safe.
  if (whole.literal === TRUE)
    return refused(`gate ${project.gates[gate].name} is always true, so it has failed already and has no frequency`);
  // Frequency events are false in `whole`, so many other events drop out of it. Those cannot start the failure.
  const used = circuit.variablesOf(whole.literal);
  return startingEvents(compiler, whole).flatMap((event): Term[] => {
    const { id, name } = event;
    const [frequency, { literal }] = [values.failureFrequency(event), compiler.event(id)];
    if (values.intensity(event) === 0) return [];
    if (exclusiveGroupOf(project, id))
      return refused(`${name} is a member of an exclusive group, so it cannot start a failure frequency`);
    // `literal >> 1` is the event's node in the circuit. A frequency event has none, as its literal is `FALSE`.
    if (literal !== FALSE && !used.has(literal >> 1)) return [];
    // `before` and `after` are the gate with the event set false, and set true.
    const failed = boundary.startedBy(id);
    const before = literal === FALSE ? whole : compiler.reference({ id: gate }, boundary.startedBy(id, false));
    const after = compiler.reference({ id: gate }, failed);
    // Success treatments drop or factor out only the successes of headings. This negation is none, so it stays.
    const formula = before.literal === FALSE ? after : formulas.and([after, not(before)]);
    if (formula.literal === FALSE) return [];
    // The event poses as the only branch of a fork of its own.
    const choice = { branch: id, eventTree: '', fork: 0, heading: '', state: name, fraction: frequency, start: id };
    const taken = [{ choice, fork: id, fractions: [frequency], index: 0, start: id }];
    return [{ ...startTerm(failed, formula), taken, fraction: frequency }];
  });
}

/**
 * A group is cutsets that share their branches of split fractions (`choices`). If the first is a starting event, this
 * moves it into each cutset, which is how it is shown. Its probability there is 1, since its frequency is a factor of
 * the group already.
 */
export function withStartInCutsets({ project, values }: Compiler, group: CutsetGroup): CutsetGroup {
  const { start: id, fraction: frequency } = group.choices[0] ?? {};
  if (id === undefined) return group;
  return {
    ...group,
    ...withFirstEvent(group, id),
    changedBy: group.changedBy?.map(({ rule, list }) => ({ rule, list: withFirstEvent(list, id) })),
    probabilities: [1, ...group.probabilities],
    choices: group.choices.slice(1),
    start: { id, frequency, probability: values.probability(project.events[id] as BasicEvent) },
  };
}

/** The event becomes the first variable, at a new root. */
function withFirstEvent(list: CutsetList, id: Id): CutsetList {
  const diagram = new Int32Array(list.diagram.length + 3);
  diagram.set(list.diagram);
  // A node has three numbers: its variable, low child and high child. The first two nodes are the terminals. Every
  // other variable moves up by one. The new node has variable 0, no cutsets below its low child, and the old root as
  // its high.
  for (let at = 6; at < list.diagram.length; at += 3) diagram[at]++;
  diagram[diagram.length - 1] = rootOf(list.diagram);
  return { diagram, events: [id, ...list.events] };
}
