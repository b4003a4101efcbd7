// Solves a gate that is a target of the run, and finds the probabilities that its drawing shows on the gates below it.
import { reachable } from '../../model/base/graph';
import { inputIds } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { withinNodeLimit } from '../diagrams/node-table';
import { preprocess } from '../preprocessing/preprocess';
import type { Quantified } from '../quantify/quantified';
import { BddBuilder } from '../solvers/bdd-builder';
import { DiagramSolver } from '../solvers/diagram-solver';
import { jobOf } from '../solvers/job';
import { VariableOrder } from '../solvers/variable-order';
import type { CompiledModel } from './compiled-model';
import type { SliceResults } from './slice-results';
import { independent } from './steps';
import { solveTasks, type Task, type TaskEntry } from './tasks';
import { overFrequencyEvents } from '../../model/analysis/frequency-gates';
import { attempt, ModelError } from '../../model/base/model-error';
import { TimeEvaluation } from '../measures/time-evaluation';
import { isFrequencyGate, startingTerms } from '../time/starting-terms';

/** The node budget for the numbers on one drawing. In a hard tree, the upper gates then go without numbers. */
const NODES_FOR_DRAWING = 200_000;

/** Solves a gate, and returns its figures. It adds all else that it finds to `slice`, the results of this worker. */
export function solveGate(model: CompiledModel, id: Id, slice: SliceResults): Quantified {
  const { compiler, boundary, settings } = model;
  const isFrequency = isFrequencyGate(compiler, id, boundary);
  const task: Task = {
    id,
    targets: [id],
    fingerprint: (fingerprints) => fingerprints.of(id),
    plan: () =>
      independent(() => [{ terms: isFrequency ? startingTerms(compiler, id, boundary) : [model.gateTerm(id)] }]),
    // A gate has one term, or one for each event that can start its failure. Those never hold together.
    solve: ([{ terms }], quantify, trees) => {
      const disjoint = true;
      const results: TaskEntry['results'] = [[id, quantify(terms, disjoint)]];
      // The drawing shows no frequency, and gets a time average later.
      if (isFrequency || settings.time === 'average') return { results };
      const { literal, error } = terms[0].formula;
      return {
        results,
        probabilities: trees?.solver.exact && error === undefined ? [[id, trees.solver.probability(literal)]] : [],
      };
    },
  };
  const { entries, reused } = solveTasks(model, { frequency: 1 }, [task]);
  const { results: solved, probabilities = [] } = entries.get(id)!;
  const inner = model.request.faultTreeTops ? innerProbabilities(model, id) : [];
  for (const [each, probability] of [...inner, ...probabilities]) slice.gateProbabilities.set(each, probability);
  slice.reusedResults += reused;
  const [[, quantified]] = solved;
  return quantified;
}

/** Preprocessing dissolves inner gates, so they are solved as a job of their own, from the bottom up while it is cheap. */
function innerProbabilities(model: CompiledModel, top: Id): [Id, number][] {
  const { compiler, project } = model;
  const { found, save } = model.lookUp<[Id, number][]>('inner-gates', (all) => all.of(top));
  if (found) return found;
  // Compiling the top gate compiles the gates that the boundary conditions leave under it.
  model.gateTerm(top);
  const compiled = compiler.compiledGates(model.boundary);
  const gates = [...reachable([top], (id) => inputIds(project, id))]
    .filter((id) => id !== top && compiled.has(id) && !overFrequencyEvents(project).has(id))
    .map((id) => ({ id, formula: model.gateTerm(id).formula }))
    .filter(({ formula }) => formula.error === undefined);
  const probabilities: [Id, number][] = [];
  if (gates.length > 0) {
    const job = jobOf(compiler, { formulas: gates.map(({ formula }) => formula) });
    const problem = preprocess(job.problem);
    const solver = new DiagramSolver(
      job,
      new BddBuilder(problem, new VariableOrder(problem, 'common', 0)),
      model.settings.time === 'average',
    );
    solver.allow(NODES_FOR_DRAWING, NODES_FOR_DRAWING);
    withinNodeLimit(() => {
      // A gate has a higher literal than its inputs, so this goes from the bottom up.
      for (const { id, formula } of gates.toSorted((a, b) => a.formula.literal - b.formula.literal))
        probabilities.push([id, solver.probability(formula.literal)]);
    });
    if (model.settings.time === 'average') {
      const functions = probabilities.map(([id]) => [
        { frequency: 1, taken: [], logic: solver.record(model.gateTerm(id).formula.literal) },
      ]);
      solver.allow(Infinity, Infinity);
      solver.copyRecorded();
      const averages = attempt(() => new TimeEvaluation(model.mission, functions.flat()).averages(functions));
      probabilities.forEach((each, index) => (each[1] = averages instanceof ModelError ? NaN : averages[index]));
    }
  }
  const lasting = false;
  save?.(probabilities, lasting);
  return probabilities;
}
