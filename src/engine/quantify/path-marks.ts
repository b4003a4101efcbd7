// Keeps the "marks" of a path through an event tree, which are two things that its logic does not tell: its successes
// that have a process flag, and its failures that cutset rules test for. The `logical` success treatment does not count
// the probability of a success. A process flag, as in SAPHIRE, is set on a gate or heading to make an exception: each
// cutset is then multiplied by the probability of that success.
import { perObject } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import { elementsIn, gateOrEvent, type Project } from '../../model/core/project';
import type { Condition, Gate, Heading, Id, State } from '../../model/kinds/types';
import { asProbability } from '../../model/numbers/reliability';
import type { Boundary } from '../logic/boundary';
import { TRUE, type Literal } from '../logic/circuit';
import type { StateLogic } from '../logic/compiler';
import { invalid } from '../logic/formula';
import type { Solver } from '../solvers/solver';
import { times } from '../types/arithmetic';
import type { CutsetSummary } from '../types/cutsets';
import type { Addend } from '../types/result-function';
import type { Context } from './context';
import type { Flag, PathMarks } from './term';

/** One branch at a fork. `all` are the conditions of the fork's states. */
export interface BranchAtFork {
  heading: Heading;
  state: State;
  condition: Condition;
  all: readonly Condition[];
  boundary: Boundary;
  /** The logic of the branch's state. If the value typed for a flag W is invalid, its error is added to this. */
  logic: StateLogic;
}

const hasFlaggedGates = perObject((gates: Project['gates']) => elementsIn(gates).some((gate) => gate.processFlag));

/** The marks of a path once it has taken a branch. A path with no marks has undefined. */
export function marksAfter(
  context: Context,
  before: PathMarks | undefined,
  branch: BranchAtFork,
): PathMarks | undefined {
  const { rules, treatment, compiler } = context;
  const flagged = treatment.appliesFlags && (branch.heading.processFlag || hasFlaggedGates(compiler.project.gates));
  if (!flagged && !rules.testsFailures) return before;
  const { flags = [], failed = [] } = before ?? {};
  // A flag counts once on each path, even if its fault tree is used again.
  const added = flagged ? flagsOf(context, branch).filter(({ id }) => !flags.some((flag) => flag.id === id)) : [];
  const { heading, state, condition } = branch;
  const failures = [
    ...(state.outcome === 'failure' ? [{ name: heading.name }] : []),
    ...referencesOf(condition).flatMap(({ id, negated }) => (negated ? [] : gateOrEvent(compiler.project, id))),
  ];
  // The keys of the rules' tests, of the form "X has failed", that this branch meets.
  const met = rules.failedBy(failures);
  if (added.length + met.length === 0) return before;
  return { flags: [...flags, ...added], failed: [...new Set([...failed, ...met])].toSorted() };
}

function referencesOf({ logic }: Condition): { id: Id; negated?: boolean }[] {
  return Array.isArray(logic) ? logic : [];
}

/** The flagged successes on one branch. A flag on the heading covers all the successes of the state at once. */
function flagsOf({ compiler }: Context, { heading, condition, all, boundary, logic }: BranchAtFork): Flag[] {
  const asLogic = (id: Id, literal: Literal): Flag[] => (literal === TRUE ? [] : [{ id, literal }]);
  if (heading.processFlag) return asLogic(heading.id, compiler.formulas.and(logic.successes).literal);
  // The state "no other state holds" is a success of each gate that is the whole logic of another state.
  const succeeded =
    condition.logic === 'others'
      ? all.map(referencesOf).flatMap((each) => (each.length === 1 && !each[0].negated ? each : []))
      : referencesOf(condition).filter(({ negated }) => negated);
  return succeeded.flatMap(({ id }): Flag[] => {
    const { processFlag, storedValue, name } = (compiler.project.gates[id] as Gate | undefined) ?? {};
    if (!processFlag) return [];
    // Flag I takes the exact probability of the success. Flag W takes 1 minus `storedValue`, a probability of failure
    // that is typed on the gate. W acts as I if there is none, or if a boundary condition replaces the gate.
    if (processFlag === 'I' || storedValue === undefined || boundary.resolve(id) !== id)
      return asLogic(id, compiler.reference({ id, negated: true }, boundary).literal);
    const stored = attempt(() => asProbability(compiler.values.in(storedValue, 'probability'), 'stored value'));
    if (!(stored instanceof ModelError)) return [{ id, probability: 1 - stored }];
    logic.failures.push(invalid(`gate ${name}: ${stored.message}`));
    return [];
  });
}

/** The marks with the logic of each flag replaced by its probability, so that they can be saved for a linked tree. */
export function solvedMarks(solver: Solver, marks: PathMarks | undefined): PathMarks | undefined {
  const solved = (flag: Flag): Flag => ({ id: flag.id, probability: probabilityOf(solver, flag) });
  return marks && { ...marks, flags: marks.flags.map(solved) };
}

function probabilityOf(solver: Solver, flag: Flag): number {
  return 'literal' in flag ? solver.probability(flag.literal) : flag.probability;
}

/** A key that is equal for paths whose process flags give the same factors. */
export function flagKey(solver: Solver, marks: PathMarks | undefined): string {
  return (
    marks?.flags
      .map((flag) => `${flag.id} ${probabilityOf(solver, flag)}`)
      .toSorted()
      .join() ?? ''
  );
}

/** The factor that the process flags give each cutset. It is undefined if the path has passed none. */
export function flagFactorOf(solver: Solver, marks: PathMarks | undefined): number | undefined {
  if (!marks?.flags.length) return undefined;
  return marks.flags.reduce((product, flag) => times(product, probabilityOf(solver, flag)), 1);
}

/**
 * Prepares cutsets for importance and sampling, where the flags' factor becomes one more variable, which is in every
 * cutset. `flags` says how to work out that variable's probability again when the probabilities of events change.
 */
export function flaggedCutsets(
  { compiler }: Context,
  solver: Solver,
  summary: CutsetSummary,
  marks: PathMarks | undefined,
): Pick<Addend, 'cutsets' | 'flags'> {
  const factor = flagFactorOf(solver, marks);
  if (factor === undefined || summary.count === 0) return { cutsets: summary };
  // The cutsets are a ZBDD, in which a node has three numbers: its variable, its low child and its high child. Nodes 0
  // and 1 are the terminals, and each way down to node 1 is a cutset. So a new node just above node 1 adds a variable
  // to every cutset. It becomes node 2, at index 6, and the old nodes move up by one. Each child but node 0 then grows
  // by 1, which also turns a child 1 into the new node.
  const diagram = new Int32Array(summary.diagram.length + 3);
  diagram.set([summary.events.length, 0, 1], 6);
  for (let at = 6; at < summary.diagram.length; at++) {
    const isChild = at % 3 > 0;
    const old = summary.diagram[at];
    diagram[at + 3] = isChild && old > 0 ? old + 1 : old;
  }
  const literals = marks!.flags.flatMap((flag) => ('literal' in flag ? flag.literal : []));
  return {
    cutsets: {
      diagram,
      events: [...summary.events, ''],
      probabilities: [...summary.probabilities, factor],
      count: summary.count,
      rareEvent: factor * summary.rareEvent,
      // The factor is not counted twice: `summary.mcub` is 1 − Π(1 − factor·p) divided by the factor, as
      // `withFlagFactor` leaves it.
      mcub: factor * summary.mcub,
    },
    flags: {
      fixed: marks!.flags.reduce((product, flag) => product * ('literal' in flag ? 1 : flag.probability), 1),
      logic: literals.map((literal) => solver.diagrams.record(literal)),
      events: [...new Set(literals.flatMap((literal) => compiler.eventsOf(literal)))],
    },
  };
}
