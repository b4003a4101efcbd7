import { reachable } from '../model/base/graph';
import { attempt, ModelError } from '../model/base/model-error';
import type { Id } from '../model/kinds/types';
import { boundedQuantifier } from './bounds/bounded-quantifier';
import type { CompiledModel } from './compiled-model';
import { NodeLimitReached } from './diagrams/node-table';
import { subjectOf } from './event-trees/tree-solver';
import { preprocess } from './preprocessing/preprocess';
import { Quantifier, unsolved, type Quantified } from './quantifier';
import { BddBuilder } from './solving/bdd-builder';
import { jobOf } from './solving/job';
import { TooLarge } from './solving/race';
import { Solver } from './solving/solver';
import { VariableOrder } from './solving/variable-order';

export interface GateEntry {
  result: Quantified;
  /** Exact, whatever the success treatment. */
  probabilities: [Id, number][];
}

/** What the numbers on a drawing may cost, for each tree. The gates near the top of a hard one then go without. */
const NODES_FOR_DRAWING = 200_000;

export function solveGate(model: CompiledModel, id: Id, forDrawing: boolean): GateEntry & { reused: boolean } {
  const { store } = model.resources;
  const key = model.keyOf(forDrawing ? 'drawn-gate' : 'gate', (fingerprints) => fingerprints.of(id));
  const found = key && (store!.get(key) as GateEntry | undefined);
  if (found) return { ...found, reused: true };
  const terms = [model.gateTerm(id)];
  const subject = subjectOf([{ terms }], model.settings);
  const start = { frequency: 1 };
  let entry = attempt(() =>
    model.solveRecording(subject, (solver, recorder): GateEntry => {
      const { literal, fault } = terms[0].formula;
      return {
        result: new Quantifier(solver, model, start, recorder).quantify(terms, true),
        probabilities: fault === undefined ? [[id, solver.probability(literal)]] : [],
      };
    }),
  );
  const solved = !(entry instanceof ModelError);
  if (entry instanceof ModelError) {
    entry = {
      result:
        entry instanceof TooLarge
          ? boundedQuantifier(model, subject, start, entry.message)(terms)
          : unsolved(entry.message),
      probabilities: [],
    };
  }
  if (forDrawing) entry.probabilities = [...innerProbabilities(model, id), ...entry.probabilities];
  if (key && solved) store!.set(key, entry, false);
  return { ...entry, reused: false };
}

/** Preprocessing dissolves inner gates, so they are a job of their own, from the bottom up while that is cheap. */
function innerProbabilities(model: CompiledModel, top: Id): [Id, number][] {
  const { compiler, project } = model;
  const compiled = compiler.compiledGates(model.boundary);
  const gates = [...reachable([top], (id) => project.gates[id]?.inputs.map((input) => input.id) ?? [])]
    .filter((id) => id !== top && compiled.has(id))
    .map((id) => ({ id, formula: model.gateTerm(id).formula }))
    .filter(({ formula }) => formula.fault === undefined);
  if (gates.length === 0) return [];
  const job = jobOf(compiler, { formulas: gates.map(({ formula }) => formula) });
  const problem = preprocess(job.problem);
  const solver = new Solver(job, new BddBuilder(problem, new VariableOrder(problem, 'common', 0)), false);
  solver.allow(NODES_FOR_DRAWING, NODES_FOR_DRAWING);
  const probabilities: [Id, number][] = [];
  try {
    for (const { id, formula } of gates.toSorted((a, b) => a.formula.literal - b.formula.literal))
      probabilities.push([id, solver.probability(formula.literal)]);
  } catch (error) {
    if (!(error instanceof NodeLimitReached)) throw error;
  }
  return probabilities;
}
