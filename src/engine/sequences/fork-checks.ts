// Proves, given the path so far, that the states of each fork of an event tree exclude each other and leave nothing
// out. An arrival is one path that reaches a fork: its `term` has the logic so far, and its `children` are that path
// continued along each branch. A `partial` fork leaves states out on purpose. A literal names a Boolean function, and
// `literal ^ 1` is its negation.
import { diagnosticAt, type Diagnostic } from '../../model/checks/diagnostic';
import { describeSequences, findBranch, type BranchPlace } from '../../model/core/event-tree';
import { groupBy } from '../../model/base/maps';
import { listNames, plural } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import type { Literal } from '../logic/circuit';
import type { Compiler } from '../logic/compiler';
import { errorOf } from '../quantify/term';
import { TooLarge, type DiagramAnswers } from '../solvers/solver';
import type { Arrival, WalkedTree } from './walked-tree';

export interface ForkDefect {
  /** The branch that forks. */
  branch: Id;
  code: 'fork-incomplete' | 'fork-overlap' | 'fork-unchecked';
  cause: string;
}

const SUM_TOLERANCE = 1e-12;

export function checkForks(compiler: Compiler, solver: DiagramAnswers, { forks }: WalkedTree): ForkDefect[] {
  return forks.flatMap(({ place, arrivals }) =>
    arrivals
      .filter(({ children }) => errorOf(children) === undefined)
      .flatMap((each) => checkFork(compiler, solver, place, each))
      .filter(({ code }) => code !== 'fork-incomplete' || !place.branch.fork!.partial),
  );
}

function checkFork(compiler: Compiler, solver: DiagramAnswers, place: BranchPlace, arrival: Arrival): ForkDefect[] {
  try {
    return arrival.fractions ? checkFractions(solver, place, arrival) : checkLogic(compiler, solver, place, arrival);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const cause = 'the logic is too large to prove that its states exclude each other and leave nothing out';
    return [{ branch: place.branch.id, code: 'fork-unchecked', cause }];
  }
}

/**
 * A branch can have logic as well as a split fraction. Its share of the path is then the fraction times the probability
 * of that logic given the path so far. The shares must add up to 1.
 */
function checkFractions(
  solver: DiagramAnswers,
  place: BranchPlace,
  { term, fractions, children }: Arrival,
): ForkDefect[] {
  const probabilityGivenPath = ({ literal }: { literal: Literal }): number =>
    literal === term.formula.literal ? 1 : solver.probability(literal) / solver.probability(term.formula.literal);
  const sum = fractions!.reduce(
    (all, fraction, index) => all + fraction * probabilityGivenPath(children[index].formula),
    0,
  );
  // The test is negated so that a missing number (NaN) gives no warning.
  if (!(Math.abs(sum - 1) > SUM_TOLERANCE)) return [];
  const cause = `the fractions add up to ${Number(sum.toPrecision(13))}, not 1`;
  return [{ branch: place.branch.id, code: sum < 1 ? 'fork-incomplete' : 'fork-overlap', cause }];
}

function checkLogic(compiler: Compiler, solver: DiagramAnswers, place: BranchPlace, arrival: Arrival): ForkDefect[] {
  const { circuit } = compiler;
  /** Describes a case in which all the literals hold on this path, if there is one. */
  const example = (...literals: Literal[]): string | undefined => {
    const literal = circuit.and(literals);
    // A witness is a set of failures that makes some logic true. Most forks are sound whatever the path, which is far
    // cheaper to prove. So the path's logic is added only if the literals alone have a witness.
    const events = solver.witness(literal) && solver.witness(circuit.and([arrival.term.formula.literal, literal]));
    if (!events) return undefined;
    if (events.length === 0) return 'when no event fails';
    return `when only ${listNames(compiler.sortedNames(events), Infinity)} ${events.length === 1 ? 'fails' : 'fail'}`;
  };
  const states = arrival.logic.map((logic) => logic.literal);
  const defects: ForkDefect[] = [];
  // Find the first state that overlaps an earlier one, and then that earlier one.
  const second = states.findIndex((state, index) => index > 0 && example(circuit.or(states.slice(0, index)), state));
  if (second >= 0) {
    const first = states.findIndex((state) => example(state, states[second]));
    const [a, b] = [first, second].map((index) => place.children[index].state!.name);
    const cause = `the states ${a} and ${b} both hold ${example(states[first], states[second])}`;
    defects.push({ branch: place.branch.id, code: 'fork-overlap', cause });
  }
  const noState = circuit.or(states) ^ 1;
  const gap = !place.branch.fork!.partial && example(noState);
  if (gap) defects.push({ branch: place.branch.id, code: 'fork-incomplete', cause: `no state holds ${gap}` });
  return defects;
}

/** Gives one warning for each heading and kind of defect, since a defect of a heading recurs at each of its forks. */
export function forkWarnings(project: Project, defects: readonly ForkDefect[]): Diagnostic[] {
  const placed = defects.map((defect) => ({ ...defect, place: findBranch(project, defect.branch)! }));
  return [...groupBy(placed, ({ place, code }) => `${place.branch.fork!.heading} ${code}`).values()].map((group) => {
    const [{ place, code, cause }] = group;
    const others = new Set(group.map(({ branch }) => branch)).size - 1;
    const more =
      others > 0 ? `; ${plural(others, 'more fork')} of this heading ${others > 1 ? 'fail' : 'fails'} this check` : '';
    const text = `at the fork to ${describeSequences(place)}, ${cause}${more}`;
    const warning = diagnosticAt(project, place.branch.fork!.heading, 'warning', code, text);
    return { ...warning, place: place.children[0].branch.id };
  });
}
