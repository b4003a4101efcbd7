import { diagnosticAt, type Diagnostic } from '../../model/checks/diagnostic';
import { describeSequences, findBranch, type BranchPlace } from '../../model/core/event-tree';
import { groupBy } from '../../model/base/maps';
import { compareNames, listNames, plural } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import type { Literal } from '../logic/circuit';
import type { Compiler } from '../logic/compiler';
import type { Solver } from '../solving/solver';
import type { Arrival, ReachedFork } from './expansion';

export interface ForkFault {
  /** The branch that forks. */
  branch: Id;
  code: 'fork-incomplete' | 'fork-overlap';
  cause: string;
}

const SUM_TOLERANCE = 1e-12;

/** Proves, given the path so far, that the states of each fork exclude each other and leave nothing out. */
export function checkForks(compiler: Compiler, solver: Solver, forks: readonly ReachedFork[]): ForkFault[] {
  return forks.flatMap(({ place, arrivals }) =>
    arrivals
      .filter(({ children }) => children.every((child) => child.formula.fault === undefined))
      .flatMap((arrival) => (arrival.fractions ? checkFractions : checkLogic)(compiler, solver, place, arrival))
      .filter(({ code }) => code !== 'fork-incomplete' || !place.branch.fork!.partial),
  );
}

function checkFractions(_: Compiler, solver: Solver, place: BranchPlace, arrival: Arrival): ForkFault[] {
  const { term, fractions, children } = arrival;
  const share = ({ literal }: { literal: Literal }): number =>
    literal === term.formula.literal ? 1 : solver.probability(literal) / solver.probability(term.formula.literal);
  const sum = fractions!.reduce((all, fraction, index) => all + fraction * share(children[index].formula), 0);
  if (!(Math.abs(sum - 1) > SUM_TOLERANCE)) return [];
  const cause = `the fractions add up to ${Number(sum.toPrecision(13))}, not 1`;
  return [{ branch: place.branch.id, code: sum < 1 ? 'fork-incomplete' : 'fork-overlap', cause }];
}

function checkLogic({ circuit, project }: Compiler, solver: Solver, place: BranchPlace, arrival: Arrival): ForkFault[] {
  // Most forks are sound on any path, which is far cheaper to prove.
  const witness = (literal: Literal): string | undefined => {
    const events = solver.witness(literal) && solver.witness(circuit.and([arrival.term.formula.literal, literal]));
    if (!events) return undefined;
    const names = events.map((id) => project.events[id].name).toSorted(compareNames);
    if (names.length === 0) return 'when no event fails';
    return `when only ${listNames(names, Infinity)} ${names.length === 1 ? 'fails' : 'fail'}`;
  };
  const literals = arrival.logic.map((logic) => logic.literal);
  const faults: ForkFault[] = [];
  for (let second = 1; second < literals.length && faults.length === 0; second++) {
    if (!witness(circuit.and([circuit.or(literals.slice(0, second)), literals[second]]))) continue;
    const first = literals.findIndex((literal) => witness(circuit.and([literal, literals[second]])));
    const [a, b] = [first, second].map((index) => place.children[index].state!.name);
    const cause = `the states ${a} and ${b} both hold ${witness(circuit.and([literals[first], literals[second]]))}`;
    faults.push({ branch: place.branch.id, code: 'fork-overlap', cause });
  }
  const gap = !place.branch.fork!.partial && witness(circuit.or(literals) ^ 1);
  if (gap) faults.push({ branch: place.branch.id, code: 'fork-incomplete', cause: `no state holds ${gap}` });
  return faults;
}

/** One warning for each heading and kind of fault, since a heading's fault shows again at each of its forks. */
export function forkWarnings(project: Project, found: readonly ForkFault[]): Diagnostic[] {
  const faults = found.map((fault) => ({ ...fault, place: findBranch(project, fault.branch)! }));
  const headingOf = ({ place }: { place: BranchPlace }): string => place.branch.fork!.heading;
  return [...groupBy(faults, (fault) => `${headingOf(fault)} ${fault.code}`).values()].map((group) => {
    const [first] = group;
    const others = new Set(group.map(({ place }) => place.branch.id)).size - 1;
    const more =
      others > 0 ? `; ${plural(others, 'more fork')} of this heading ${others > 1 ? 'fail' : 'fails'} this check` : '';
    const cause = `at the fork to ${describeSequences(first.place)}, ${first.cause}${more}`;
    return {
      ...diagnosticAt(project, headingOf(first), 'warning', first.code, cause),
      place: first.place.children[0].branch.id,
    };
  });
}
