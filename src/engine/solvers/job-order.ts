import { reachable } from '../../model/base/graph';
import { perObject } from '../../model/base/maps';
import { preprocess } from '../preprocessing/preprocess';
import { preprocessed, type Job } from './job';
import { VariableOrder, type Strategy } from './variable-order';

/** The job's logic, preprocessed as if no event were exposed. `exposedRoots` counts the last roots, which are those. */
const withoutExposedRoots = perObject(({ problem, exposedRoots }: Job) =>
  preprocess({ ...problem, roots: problem.roots.slice(0, -exposedRoots) }),
);

/**
 * The BDD variable order of a job (the logic that is solved together) under a strategy. Preprocessing gathers
 * independent parts of the logic into modules, but never hides a root in one. An event that cutset rules name must keep
 * a variable of its own, so it is "exposed": made an extra root. That splits modules, which can mislead a strategy into
 * an order that is ten times worse. So a job with such events takes the order that it would have had without them, with
 * each part of a split module where its first event stood.
 */
export function orderOf(job: Job, strategy: Strategy): VariableOrder {
  const problem = preprocessed(job);
  // `storedRoots` counts the first roots, which were solved earlier for a linked tree and keep the order they had.
  if (job.exposedRoots === 0) return new VariableOrder(problem, strategy, job.storedRoots);
  const { circuit, roots, modules, variables } = problem;
  const unexposed = new VariableOrder(withoutExposedRoots(job), strategy, job.storedRoots);
  /** For each node, the first level that any of its variables has in the order without exposed events. */
  const places = new Float64Array(circuit.size).fill(unexposed.nodes.length);
  // The nodes from 1 to `variables` are the variables, and have the same numbers in both problems.
  for (const [level, node] of unexposed.nodes.entries()) if (node <= variables) places[node] = level;
  // Inputs come before their gates. Roots and inputs are literals: twice a node, plus 1 for a negation. So `>> 1` gives
  // the node, and `<< 1` a literal. Node 0 is the constant.
  for (const node of circuit.upTo(roots))
    for (const input of circuit.inputs[node]) places[node] = Math.min(places[node], places[input >> 1]);
  // Walk down from the roots, and stop at each module.
  const aboveModules = reachable(
    roots.map((root) => root >> 1),
    (node) => (modules[node] ? [] : circuit.inputs[node].map((input) => input >> 1)),
  );
  const outerModules = [...aboveModules]
    .filter((node) => node > 0 && modules[node])
    .toSorted((a, b) => places[a] - places[b]);
  // A `VariableOrder` keeps its leading roots in the given order, so the modules are put in front as roots.
  return new VariableOrder(
    { ...problem, roots: [...outerModules.map((node) => node << 1), ...roots] },
    strategy,
    outerModules.length,
  );
}
