// Solves a gate that is a target of the run, and finds the probabilities that its drawing shows on the gates below it.
// A gate is solved as a sequence is, from "terms". A term is some logic times the split fractions of a path. A gate
// whose value is a probability has one term, with no fractions. One whose value is a frequency has a term for each
// event that can start its failure, with that event's frequency in the place of a fraction.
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
    solve: ([{ terms }], quantify, treeSolver) => {
      // Two events never start the failure at the same instant, so the values of the terms simply add.
      const disjoint = true;
      const results: TaskEntry['results'] = [[id, quantify(terms, disjoint)]];
      // The rest finds the gate's own number for the drawing, which shows no frequency and gets a time average later.
      if (isFrequency || settings.time === 'average') return { results };
      const { literal, error } = terms[0].formula;
      const solver = treeSolver?.solver;
      return {
        results,
        probabilities: solver?.exact && error === undefined ? [[id, solver.probability(literal)]] : [],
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

/**
 * The probabilities of the gates under `top`. Preprocessing merged those gates away when `top` was solved, so they get
 * a BDD of their own here. They are solved from the bottom up, until the node budget is spent.
 */
function innerProbabilities(model: CompiledModel, top: Id): [Id, number][] {
  const { compiler, project } = model;
  const { found, save } = model.lookUp<[Id, number][]>('inner-gates', (all) => all.of(top));
  if (found) return found;
  // This is called for its side effect: it compiles the gates that the boundary conditions leave under the top gate.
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
      // A literal is a gate's number in the compiled logic. It is higher than those of the gate's inputs.
      for (const { id, formula } of gates.toSorted((a, b) => a.formula.literal - b.formula.literal))
        probabilities.push([id, solver.probability(formula.literal)]);
    });
    if (model.settings.time === 'average') {
      // An average evaluates each gate at many times, so it needs the gate as a function of the events' probabilities.
      // `record` asks for a copy of a gate's BDD, and `copyRecorded` makes all the copies.
      const functions = probabilities.map(([id]) => [
        { frequency: 1, taken: [], logic: solver.record(model.gateTerm(id).formula.literal) },
      ]);
      solver.allow(Infinity, Infinity);
      solver.copyRecorded();
      const averages = attempt(() => new TimeEvaluation(model.mission, functions.flat()).averages(functions));
      probabilities.forEach((each, index) => (each[1] = averages instanceof ModelError ? NaN : averages[index]));
    }
  }
  // The entry need not outlive the process.
  const lasting = false;
  save?.(probabilities, lasting);
  return probabilities;
}
