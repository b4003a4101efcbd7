// CAFTA has no event trees. A sequence is a gate: its initiating event AND what holds on each of its branches.
import { conditionsAt, logicError, placesOf, type BranchPlace } from '../../model/core/event-tree';
import { ModelError } from '../../model/base/model-error';
import type { Project } from '../../model/core/project';
import type { Condition, Heading, Id, InitiatingEvent } from '../../model/kinds/types';
import { orUnknown, type Values } from '../../model/numbers/values';
import { IN_AN_ACCIDENT, withBoundarySet, type Conditions } from './conditions';
import { startsOf, type Start } from './failure-starts';
import { LONGEST_NAME, not, type FtpLogic } from './ftp-logic';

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

  /**
   * The inputs of the AND for the branch whose condition is `own`, among `all` those of its fork. The logic 'others'
   * means that no other state holds. In a k-of-n heading, exactly `working` of the units work.
   */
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
  /** `before` has the path so far, once for each way in which the accident can start. */
  const visit = (place: BranchPlace, before: readonly Start[]): void => {
    const { branch, parent, heading, state, children, first: sequenceNumber } = place;
    const paths = before.map(({ inputs, conditions }) => ({
      inputs: [...inputs],
      conditions: withBoundarySet(project, conditions, branch.boundarySet),
    }));
    if (parent && heading && state) {
      const atFork = conditionsAt(heading, parent.branch.fork!);
      const [own, all] = [atFork.get(state.id)!, [...atFork.values()]];
      for (const { inputs, conditions } of paths) inputs.push(...inputsOf(heading, own, all, conditions));
      if (own.fraction !== undefined) {
        const value = orUnknown(() => values.fraction(own, all, () => NaN));
        const fraction = logic.addEvent({ name: `${heading.name}-${state.name}`, value, label: 'A split fraction' });
        for (const { inputs } of paths) inputs.push(fraction);
      }
    }
    for (const child of children) visit(child, paths);
    if (children.length > 0) return;
    const ending = `-${branch.sequence?.name ?? sequenceNumber}`;
    const label = (branch.sequence?.consequences ?? []).map((id) => project.consequences[id].name).join(', ');
    const name = initiator.name.slice(0, Math.max(SHORTEST_STEM, LONGEST_NAME - ending.length)) + ending;
    const parts = paths.length > 1 && paths.map(({ inputs }) => logic.addGate(`START_${name}`, '*', inputs));
    names.push(parts ? logic.addGate(name, '+', parts) : logic.addGate(name, '*', paths[0].inputs));
    if (label) logic.gateLabels.set(names.at(-1)!, label);
  };

  const starts = startsOfInitiator(project, values, logic, initiator);
  for (const { inputs, conditions } of starts) if (initiator.gate) inputs.push(logic.input(initiator.gate, conditions));
  visit(placesOf(tree).get(tree.root.id)!, starts);
  return names;
}

function startsOfInitiator(project: Project, values: Values, logic: FtpLogic, initiator: InitiatingEvent): Start[] {
  const { name, label, uncertainty, frequency, frequencyOf, boundarySet } = initiator;
  const conditions = withBoundarySet(project, IN_AN_ACCIDENT, boundarySet);
  if (frequencyOf !== undefined) return startsOf(project, values, logic, frequencyOf, conditions);
  if (frequency === undefined) return [{ inputs: [], conditions }];
  const value = orUnknown(() => values.frequency(initiator)!);
  return [{ inputs: [logic.addEvent({ name, label, uncertainty, value, isFrequency: true })], conditions }];
}
