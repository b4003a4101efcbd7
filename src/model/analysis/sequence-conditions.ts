// Finds the gates that a sequence asks (those in the logic of its branches), and the boundary conditions at each.
import { reachable } from '../base/graph';
import { conditionsAt, pathTo, referencesAt, type BranchPlace, type Step } from '../core/event-tree';
import { inputIds, type Project } from '../core/project';
import type { AnalysisCase, BoundarySet, Id } from '../kinds/types';
import { linkedInitiatingEvents } from './links';
import { settingsOf } from './request';

/** Boundary conditions. Each sets its `target` to true or false or, if `to` is an id, exchanges it for that. */
type Conditions = BoundarySet['conditions'];

/** A gate that a step of a path asks, after any exchange, with the conditions that hold there. */
export interface AskedGate {
  step: Step;
  gate: Id;
  conditions: Conditions;
}

export interface SequenceConditions {
  asked: AskedGate[];
  /** The conditions that hold at the end of the sequence. */
  last: Conditions;
  /** Whether more conditions may arrive through a link. They differ from one path of the input to the next. */
  partial: boolean;
}

export function conditionsOfSequence(
  project: Project,
  caseId: Id | undefined,
  sequence: BranchPlace,
  initiatorId: Id | undefined,
): SequenceConditions {
  const { tree } = sequence;
  const initiator = project.initiatingEvents[initiatorId ?? ''];
  const startsHere = initiator?.eventTree === tree.id && !initiator.links?.length;
  const entries = startsHere ? [] : linkedInitiatingEvents(project).filter(({ eventTree }) => eventTree === tree.id);
  // The initiating event by which the accident enters the tree. It is unknown if several links lead there.
  const entry = entries.length > 1 ? undefined : (entries.at(0) ?? initiator);
  const inForce = new Map<Id, boolean | Id>();
  const apply = (set: Id | undefined): void => {
    for (const { target, to } of project.boundarySets[set ?? '']?.conditions ?? []) inForce.set(target, to);
  };
  const listInForce = (): Conditions => [...inForce].map(([target, to]) => ({ target, to }));
  for (const holder of [project.cases[caseId ?? ''], entry, tree.root]) apply(holder?.boundarySet);
  const asked = pathTo(sequence).flatMap((step) => {
    apply(step.branch.boundarySet);
    const conditions = listInForce();
    const exchanged = (id: Id): Id => (typeof inForce.get(id) === 'string' ? (inForce.get(id) as Id) : id);
    const gates = namedAt(step).map(exchanged);
    return [...new Set(gates)].filter((gate) => gate in project.gates).map((gate) => ({ step, gate, conditions }));
  });
  const crosses = settingsOf(project, { case: caseId }).boundaryCrossesLinks;
  const mayDiffer = entries.length > 1 || (entries.length === 1 && crosses);
  return { asked, last: listInForce(), partial: mayDiffer && Object.keys(project.boundarySets).length > 0 };
}

/** The gates and events that the logic of a step names. */
function namedAt({ heading, state, parent }: Step): Id[] {
  const all = conditionsAt(heading, parent.branch.fork!);
  return referencesAt(heading, all.get(state.id)!, [...all.values()]).map(({ id }) => id);
}

/**
 * The step at which a sequence asks `gate`, directly or under another gate. Of several, the branch `preferred` wins.
 */
export function askedAt(
  project: Project,
  { asked }: SequenceConditions,
  gate: Id,
  preferred?: Id,
): AskedGate | undefined {
  const asking = asked.filter(({ gate: top, conditions }) => {
    const below = (id: Id): Id[] =>
      inputIds(project, id).flatMap((input) => {
        const to = conditions.find(({ target }) => target === input)?.to ?? input;
        return typeof to === 'string' ? to : [];
      });
    return reachable([top], below).has(gate);
  });
  return asking.find(({ step }) => step.branch.id === preferred) ?? asking.at(0);
}

/** A temporary project with one more case, which is like `caseId` but has these conditions, and that case's id. */
export function underConditions(project: Project, caseId: Id | undefined, conditions: Conditions): [Project, Id] {
  const [set, id] = ['conditions:seen', 'case:seen'];
  const { settings, parameters } = project.cases[caseId ?? ''] ?? {};
  const seen: AnalysisCase = { id, name: id, settings, parameters, boundarySet: set };
  const boundarySets = { ...project.boundarySets, [set]: { id: set, name: set, conditions } };
  return [{ ...project, boundarySets, cases: { ...project.cases, [id]: seen } }, id];
}
