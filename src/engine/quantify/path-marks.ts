// Keeps the marks of a path (see `PathMarks`): its successes that have a process flag, and its failures that cutset
// rules test for. A process flag makes the `logical` treatment multiply each cutset by the probability of that success.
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
  /** The logic of the branch's state. A flag with an invalid stored value adds its error to this. */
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
  const met = rules.failedBy(failures);
  if (added.length + met.length === 0) return before;
  return { flags: [...flags, ...added], failed: [...new Set([...failed, ...met])].toSorted() };
}

function referencesOf({ logic }: Condition): { id: Id; negated?: boolean }[] {
  return Array.isArray(logic) ? logic : [];
}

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
    // Flag I takes the exact probability of the success. Flag W takes 1 minus the gate's stored value, unless the gate
    // has none or a boundary condition replaces the gate.
    if (processFlag === 'I' || storedValue === undefined || boundary.resolve(id) !== id)
      return asLogic(id, compiler.reference({ id, negated: true }, boundary).literal);
    const stored = attempt(() => asProbability(compiler.values.in(storedValue, 'probability'), 'stored value'));
    if (!(stored instanceof ModelError)) return [{ id, probability: 1 - stored }];
    logic.failures.push(invalid(`gate ${name}: ${stored.message}`));
    return [];
  });
}

/** The marks with their logic replaced by numbers, as a link stores them. */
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

/** For importance and sampling, the flags' factor becomes one more variable, which is in every cutset. */
export function flaggedCutsets(
  { compiler }: Context,
  solver: Solver,
  summary: CutsetSummary,
  marks: PathMarks | undefined,
): Pick<Addend, 'cutsets' | 'flags'> {
  const factor = flagFactorOf(solver, marks);
  if (factor === undefined || summary.count === 0) return { cutsets: summary };
  // A node has three numbers: its variable, its low child and its high child. Nodes 0 and 1 are the terminals. The new
  // variable becomes node 2, with the terminals as its children, and takes the place of node 1. The old nodes move up
  // by one, so each child but node 0 grows by 1.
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
      mcub: factor * summary.mcub,
    },
    flags: {
      fixed: marks!.flags.reduce((product, flag) => product * ('literal' in flag ? 1 : flag.probability), 1),
      logic: literals.map((literal) => solver.diagrams.record(literal)),
      events: [...new Set(literals.flatMap((literal) => compiler.eventsOf(literal)))],
    },
  };
}
