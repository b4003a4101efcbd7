import { reachable } from '../../model/base/graph';
import { perObject } from '../../model/base/maps';
import { preprocess } from '../preprocessing/preprocess';
import { preprocessed, type Job } from './job';
import { VariableOrder, type Strategy } from './variable-order';

const withoutExposure = perObject(({ problem, exposedRoots }: Job) =>
  preprocess({ ...problem, roots: problem.roots.slice(0, -exposedRoots) }),
);

/**
 * Exposing events splits modules, which can mislead a strategy into an order that is ten times worse. So such a job
 * takes the order that it would have had without them, with each part of a module where its first event stood.
 */
export function orderOf(job: Job, strategy: Strategy): VariableOrder {
  const problem = preprocessed(job);
  if (job.exposedRoots === 0) return new VariableOrder(problem, strategy, job.storedRoots);
  const { circuit, roots, modules, variables } = problem;
  const plain = new VariableOrder(withoutExposure(job), strategy, job.storedRoots);
  const places = new Float64Array(circuit.size).fill(plain.nodes.length);
  for (const [level, node] of plain.nodes.entries()) if (node <= variables) places[node] = level;
  for (const node of circuit.upTo(roots))
    for (const input of circuit.inputs[node]) places[node] = Math.min(places[node], places[input >> 1]);
  const outer = reachable(
    roots.map((root) => root >> 1),
    (node) => (modules[node] ? [] : circuit.inputs[node].map((input) => input >> 1)),
  );
  const first = [...outer].filter((node) => node > 0 && modules[node]).toSorted((a, b) => places[a] - places[b]);
  return new VariableOrder(
    { ...problem, roots: [...first.map((node) => node << 1), ...roots] },
    strategy,
    first.length,
  );
}
