// CAFTA has no event trees. A sequence is a gate: its initiating event AND what holds on each of its branches.
import { conditionsAt, logicError, placesOf, type BranchPlace } from '../../model/core/event-tree';
import { ModelError } from '../../model/base/model-error';
import type { Project } from '../../model/core/project';
import type { Condition, Heading, Id, InitiatingEvent } from '../../model/kinds/types';
import { orUnknown, type Values } from '../../model/numbers/values';
import { LONGEST_NAME, NO_CONDITIONS, not, type Conditions, type FtpLogic } from './ftp-logic';

/** A sequence's gate keeps at least this many characters of the name of its initiating event. */
const SHORTEST_STEM = 8;

/** Adds a gate for each sequence of an initiating event, and gives their names. */
export function addSequenceGates(
  project: Project,
  values: Values,
  logic: FtpLogic,
  initiator: InitiatingEvent & { eventTree: Id },
): string[] {
  const tree = project.eventTrees[initiator.eventTree];
  const under = (before: Conditions, set: Id | undefined): Conditions =>
    set === undefined
      ? before
      : new Map([...before, ...project.boundarySets[set].conditions.map(({ target, to }) => [target, to] as const)]);

  const inputsOf = (heading: Heading, own: Condition, all: Condition[], conditions: Conditions): string[] => {
    const error = logicError(heading, own, all);
    if (error) throw new ModelError(`Heading ${heading.name} of ${tree.name} cannot be written, since ${error}.`);
    const inputs =
      own.logic === 'others'
        ? all
            .filter((other) => other !== own && (other.logic !== undefined || other.working !== undefined))
            .map((other) => inputsOf(heading, other, all, conditions))
            .map((parts) => not(parts.length === 1 ? parts[0] : logic.addGate(heading.name, '*', parts)))
        : (own.logic ?? []).map((reference) => logic.input(reference, conditions));
    if (own.working === undefined) return inputs;
    const units = heading.units!.map((unit) => logic.input(unit, conditions));
    const failed = units.length - own.working;
    return [...inputs, logic.atLeast(heading.name, failed, units), not(logic.atLeast(heading.name, failed + 1, units))];
  };

  const names: string[] = [];
  const visit = (place: BranchPlace, before: readonly string[], earlier: Conditions): void => {
    const { branch, parent, heading, state, children, first } = place;
    const conditions = under(earlier, branch.boundarySet);
    const inputs = [...before];
    if (parent && heading && state) {
      const atFork = conditionsAt(heading, parent.branch.fork!);
      const [own, all] = [atFork.get(state.id)!, [...atFork.values()]];
      inputs.push(...inputsOf(heading, own, all, conditions));
      if (own.fraction !== undefined) {
        const value = orUnknown(() => values.fraction(own, all, () => NaN));
        inputs.push(logic.addEvent({ name: `${heading.name}-${state.name}`, value, label: 'A split fraction' }));
      }
    }
    for (const child of children) visit(child, inputs, conditions);
    if (children.length > 0) return;
    const ending = `-${branch.sequence?.name ?? first}`;
    const label = (branch.sequence?.consequences ?? []).map((id) => project.consequences[id].name).join(', ');
    const stem = initiator.name.slice(0, Math.max(SHORTEST_STEM, LONGEST_NAME - ending.length));
    names.push(logic.addGate(stem + ending, '*', inputs));
    if (label) logic.gateLabels.set(names.at(-1)!, label);
  };

  const { name, label, uncertainty, gate, frequencyOf } = initiator;
  const conditions = under(NO_CONDITIONS, initiator.boundarySet);
  const references = [frequencyOf === undefined ? [] : { id: frequencyOf }, gate ?? []].flat();
  const start = references.map((reference) => logic.input(reference, conditions));
  if (initiator.frequency !== undefined) {
    const value = orUnknown(() => values.frequency(initiator)!);
    start.unshift(logic.addEvent({ name, label, uncertainty, value, isFrequency: true }));
  }
  visit(placesOf(tree).get(tree.root.id)!, start, conditions);
  return names;
}
