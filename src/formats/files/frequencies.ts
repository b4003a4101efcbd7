// SAPHIRE and CAFTA multiply a frequency in a fault tree like any other number. In Branchpoint a frequency event is
// what starts a failure, and the two readings agree only where every cutset has exactly one such event. Elsewhere, the
// event's number is read as a probability.
import { isFrequencyEvent, startFromFrequencyEvents } from '../../model/analysis/frequency-gates';
import { bottomUp, reachable } from '../../model/base/graph';
import { groupBy, sumOf } from '../../model/base/maps';
import { placesOf } from '../../model/core/event-tree';
import { inputIds, type Project } from '../../model/core/project';
import { unusedGates } from '../../model/core/usage';
import type { Id } from '../../model/kinds/types';
import { Values } from '../../model/numbers/values';
import { topic, type ModelBuilder } from './model-builder';

const AS_PROBABILITY = topic(
  'changed',
  'These frequencies lie in logic that also has other starts, so they are multiplied like probabilities, as in the tool that wrote them',
);

type Range = [least: number, most: number];

/**
 * For each gate and event, the least and the most frequency events that one of its cutsets can hold. With a frequency
 * event under a negation, the most is infinite.
 */
function frequencyCounts(project: Project): Map<Id, Range> {
  const counts = new Map<Id, Range>();
  for (const id of bottomUp(Object.keys(project.gates), (each) => inputIds(project, each)).order) {
    const gate = project.gates[id];
    if (!gate) {
      counts.set(id, isFrequencyEvent(project, project.events[id]) ? [1, 1] : [0, 0]);
      continue;
    }
    const isNegation = !['and', 'or', 'at-least'].includes(gate.type);
    const ranges = gate.inputs.map((input): Range => {
      const range = counts.get(input.id)!;
      return input.negated || isNegation ? [0, range[1] > 0 ? Infinity : 0] : range;
    });
    // A cutset comes from this many inputs. The least takes those with the fewest, and the most those with the most.
    const needed = gate.type === 'and' ? ranges.length : (gate.min ?? 1);
    // `|| 0` makes two infinite counts equal, since their difference is NaN.
    const [least, most] = [0, 1].map((end) => ranges.map((range) => range[end]).toSorted((a, b) => a - b || 0));
    counts.set(id, [sumOf(least.slice(0, needed)), sumOf(most.slice(-needed))]);
  }
  return counts;
}

/**
 * The gates and events that event trees ask. `starts` are those that can give a tree its frequency: they are asked at
 * its first fork, and the frequency of each of its initiating events is 1 or missing.
 */
function logicOfTrees(project: Project): { starts: Id[]; others: Id[] } {
  const [starts, others] = [[] as Id[], [] as Id[]];
  const initiators = groupBy(Object.values(project.initiatingEvents), ({ eventTree }) => eventTree);
  for (const tree of Object.values(project.eventTrees)) {
    const canStart = initiators.get(tree.id)?.every(({ frequency = 1 }) => frequency === 1);
    for (const { branch, state, parent } of placesOf(tree).values()) {
      const { logic } = branch.override ?? state ?? {};
      // The parent of a branch of the first fork is the root, which has none itself.
      for (const { id } of Array.isArray(logic) ? logic : []) (canStart && !parent!.parent ? starts : others).push(id);
    }
  }
  return { starts, others };
}

/**
 * Turns each frequency event that cannot stay one into a probability, unless its number is above 1. The event trees
 * that ask the remaining ones then take their frequencies from them.
 */
export function settleFrequencies(builder: ModelBuilder): void {
  const project = { ...builder.project, events: { ...builder.project.events } };
  if (!Object.values(project.events).some((event) => isFrequencyEvent(project, event))) return;
  const values = new Values(project);
  const { starts, others } = logicOfTrees(project);
  const tops = [...unusedGates(builder.project), ...starts];
  // Each event that becomes a probability alters the counts of the other gates that use it, so this is repeated.
  for (let changed = true; changed;) {
    changed = false;
    const counts = frequencyCounts(project);
    const notExactlyOne = tops.filter((id) => counts.get(id)?.some((count) => count !== 1));
    for (const id of reachable([...others, ...notExactlyOne], (each) => inputIds(project, each))) {
      const event = project.events[id];
      if (!event || event.type === 'house' || event.reliability.type !== 'frequency') continue;
      const { frequency } = event.reliability;
      if (values.of(frequency) > 1) continue;
      project.events[id] = { ...event, reliability: { type: 'fixed', probability: frequency } };
      builder.list(AS_PROBABILITY, event.name, builder.positions.get(id)!, id);
      changed = true;
    }
  }
  // The collections are copied, since look-ups have cached what they found in the old ones.
  builder.project = { ...project, gates: { ...project.gates }, initiatingEvents: { ...project.initiatingEvents } };
  const counts = frequencyCounts(project);
  // There is nothing more to do if no event tree asks a frequency event. Position 1 of a range is its most.
  const asked = [...new Set([...starts, ...others])];
  if (asked.every((id) => !counts.get(id)?.[1] && !isFrequencyEvent(project, project.events[id]))) return;
  const at = builder.positions.get(Object.keys(project.events)[0])!;
  for (const message of startFromFrequencyEvents(builder.project, () => builder.newId({ file: at.file })))
    builder.report('left-out', message, undefined, 'all');
}
