// The failure frequencies that a run needs beside its results: those of its gates, and those of its initiating events.
import type { Initiator } from '../../model/analysis/links';
import { attempt, ModelError } from '../../model/base/model-error';
import { diagnosticAt } from '../../model/checks/diagnostic';
import type { BasicEvent, Id } from '../../model/kinds/types';
import { orUnknown } from '../../model/numbers/values';
import type { Boundary } from '../logic/boundary';
import { FALSE } from '../logic/circuit';
import { AS_SOLVED, Evaluation } from '../measures/evaluation';
import { derivativeOf } from '../measures/failure-frequency';
import { TimeEvaluation } from '../measures/time-evaluation';
import type { Quantified } from '../quantify/quantified';
import { jobLogicOf } from '../sequences/walked-tree';
import { solveExactly } from '../solvers/exact';
import { startingEvents, startingTerms } from '../time/starting-terms';
import type { Result } from '../types/results';
import type { CompiledModel } from './compiled-model';
import type { SliceResults } from './slice-results';
import { independent } from './steps';
import { solveTasks, type Task } from './tasks';

/**
 * Finds a gate's failure frequency as a sum of terms, one for each event that can start the failure. A term is the
 * event's frequency times the probability that its failure turns the gate from false to true. The sum is averaged over
 * time if the settings ask for that.
 */
function frequencyByTerms(model: CompiledModel, gate: Id, boundary: Boundary, initiator?: Id): number {
  // Two events never start the failure together.
  const disjoint = true;
  // As a task, this is solved and cached like any result. `variant` tells it from the gate's own task in this run, and
  // `fingerprint` is its key in the store. Its plan needs no other result.
  const task: Task = {
    id: gate,
    targets: [gate],
    variant: `starts ${initiator}`,
    fingerprint: (fingerprints) => `starts-${fingerprints.of(gate, initiator)}`,
    plan: () => independent(() => [{ terms: startingTerms(model.compiler, gate, boundary) }]),
    solve: ([{ terms }], quantify) => ({ results: [[gate, quantify(terms, disjoint)]] }),
  };
  // Each term holds its own frequency, so the common one is 1.
  const [[, solved]]: [Id, Quantified][] = solveTasks(model, { frequency: 1 }, [task]).entries.get(gate)!.results;
  if (solved.raisedCutoff) throw new ModelError('not all its cutsets were found');
  if (solved.unsolved !== undefined || solved.bounds) throw new ModelError(solved.unsolved ?? 'it has only bounds');
  // Under `mean`, each event has its mean probability, and there is nothing to average.
  if (model.settings.time === 'mean' || Number.isNaN(solved.value)) return solved.value;
  // The addends are the summands of the value, in a form that can be evaluated again at any time.
  const { addends } = solved.function!;
  return new TimeEvaluation(model.mission, addends).averages([addends])[0];
}

/** The frequency of an initiating event that takes it from a gate. It is NaN if that gate cannot be solved. */
export function frequencyFromGate(model: CompiledModel, { id, frequencyOf, boundarySet }: Initiator): number {
  const boundary = model.boundaryUnder(boundarySet === undefined ? [] : [boundarySet]);
  return orUnknown(() => frequencyByTerms(model, frequencyOf!, boundary, id));
}

/**
 * Sets the `conditional` value of each sequence, which is its value for each occurrence of the initiating event. An
 * initiating event that takes its `frequency` from a gate is solved with that frequency inside its terms, so it has to
 * be divided out here. For any other, `frequency` is undefined.
 */
export function perOccurrence(sequences: Result[], frequency: number | undefined): Result[] {
  if (frequency === undefined) return sequences;
  return sequences.map((each) => ({ ...each, conditional: each.value / frequency }));
}

function failureFrequencyOf(model: CompiledModel, gate: Id): number {
  const { compiler, project, mission } = model;
  const term = model.gateTerm(gate);
  const { literal } = term.formula;
  const events = startingEvents(compiler, term.formula);
  if (events.length === 0) return 0;
  // The quick way sums each event's frequency times its Birnbaum importance. That holds only for the exact probability
  // of monotone logic, over independent events that are all in the diagram. An event with probability 0 is compiled to
  // `FALSE`, and so is not in it, which matters if the event still fails at some rate.
  const hasDerivative =
    model.treatment.method === 'exact' &&
    compiler.circuit.isMonotone(literal) &&
    Object.keys({ ...project.cutsetRules, ...project.exclusiveGroups }).length === 0 &&
    events.every((event) => compiler.event(event.id).literal !== FALSE || compiler.values.intensity(event) === 0);
  if (!hasDerivative) return frequencyByTerms(model, gate, model.boundary);
  // Solve the gate by itself, and keep a copy of its BDD.
  const jobLogic = jobLogicOf(model, [{ terms: [term] }]);
  const copiesDiagrams = true;
  const logic = solveExactly(model, jobLogic, (solver) => solver.record(literal), copiesDiagrams)!;
  if (model.settings.time === 'mean') {
    const frequencyOf = (id: Id): (() => number) => {
      const frequency = compiler.values.failureFrequency(project.events[id] as BasicEvent);
      return () => frequency;
    };
    return derivativeOf(logic, new Evaluation(AS_SOLVED), frequencyOf)();
  }
  // `repeated` would rewrite the BDD to make many evaluations quicker, but the derivative walks its own nodes. The one
  // addend is just the gate's probability, with no frequency and no split fractions.
  const time = new TimeEvaluation(mission, [{ frequency: 1, taken: [], logic }], { repeated: false });
  const { timeline } = time;
  const frequencyNow = derivativeOf(logic, time.evaluation, (id) => {
    const slot = timeline.slots.get(id)!;
    return () => timeline.frequency(slot);
  });
  let average = 0;
  // This integrates one function. The weights add up to 1, so the sum is its average.
  time.integrate(
    1,
    (values) => (values[0] = frequencyNow()),
    (_, weight, values) => (average += weight * values[0]),
  );
  return average;
}

/** Adds its failure frequency to a gate's result, if the settings ask for it. */
export function withFailureFrequency(model: CompiledModel, result: Result, slice: SliceResults): Result {
  const { target, name, value, unit, bounds } = result;
  if (!model.settings.failureFrequency || result.kind !== 'gate') return result;
  // A gate over events that have only a frequency is solved per year, so its value is its failure frequency already.
  if (Number.isNaN(value) || (unit === 'per-year' && !bounds)) return { ...result, failureFrequency: value };
  const { found, save } = model.lookUp<number>('failure-frequency', (all) => all.of(target));
  const frequency =
    found ?? (bounds ? new ModelError('it has only bounds') : attempt(() => failureFrequencyOf(model, target)));
  if (frequency instanceof ModelError) {
    const cause = `it has no failure frequency, since ${frequency.message}`;
    slice.diagnostics.push({ ...diagnosticAt(model.project, target, 'warning', 'not-applied', cause), result: name });
    return { ...result, failureFrequency: NaN };
  }
  // The stored entry need not outlive the process.
  const lasting = false;
  save?.(frequency, lasting);
  return { ...result, failureFrequency: frequency };
}
