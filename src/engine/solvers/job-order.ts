import { reachable } from '../../model/base/graph';
import { perObject } from '../../model/base/maps';
import { preprocess } from '../preprocessing/preprocess';
import { preprocessed, type Job } from './job';
import { VariableOrder, type Strategy } from './variable-order';

const withoutExposedRoots = perObject(({ problem, exposedRoots }: Job) =>
  preprocess({ ...problem, roots: problem.roots.slice(0, -exposedRoots) }),
);

/**
 * The variable order of a job (the logic that is solved together) under a strategy. An event that cutset rules name is
 * "exposed": it is an extra root, so that it stays outside all modules. That splits modules, which can mislead a
 * strategy into an order that is ten times worse. So a job with such events takes the order that it would have had
 * without them, with each part of a split module where its first event stood.
 */
export function orderOf(job: Job, strategy: Strategy): VariableOrder {
  const problem = preprocessed(job);
  if (job.exposedRoots === 0) return new VariableOrder(problem, strategy, job.storedRoots);
  const { circuit, roots, modules, variables } = problem;
  const unexposed = new VariableOrder(withoutExposedRoots(job), strategy, job.storedRoots);
  /** For each node, the first level that any of its variables has in the order without exposed events. */
  const places = new Float64Array(circuit.size).fill(unexposed.nodes.length);
  // The nodes from 1 to `variables` are the variables, and have the same numbers in both problems.
  for (const [level, node] of unexposed.nodes.entries()) if (node <= variables) places[node] = level;
  for (const node of circuit.upTo(roots))
    for (const input of circuit.inputs[node]) places[node] = Math.min(places[node], places[input >> 1]);
  // `literal >> 1` is the node of a literal, and `node << 1` the literal of a node. Node 0 is the constant.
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
