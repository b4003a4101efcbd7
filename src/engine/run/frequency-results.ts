// The failure frequencies that a run needs beside its results: those of its gates, and those of its initiating events.
import type { Initiator } from '../../model/analysis/links';
import { attempt, ModelError } from '../../model/base/model-error';
import { diagnosticAt } from '../../model/checks/diagnostic';
import type { BasicEvent, Id } from '../../model/kinds/types';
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
 * Finds a gate's failure frequency as a sum of terms, one for each event that can start the failure, and averages it
 * over time if the settings ask for that.
 */
function frequencyByTerms(model: CompiledModel, gate: Id, boundary: Boundary, initiator?: Id): number {
  const task: Task = {
    id: gate,
    targets: [gate],
    variant: `starts ${initiator}`,
    fingerprint: (fingerprints) => `starts-${fingerprints.of(gate, initiator)}`,
    plan: () => independent(() => [{ terms: startingTerms(model.compiler, gate, boundary) }]),
    // Two events never start the failure together, so the terms are disjoint.
    solve: ([{ terms }], quantify) => ({ results: [[gate, quantify(terms, true)]] }),
  };
  const [[, solved]]: [Id, Quantified][] = solveTasks(model, { frequency: 1 }, [task]).entries.get(gate)!.results;
  if (solved.raisedCutoff) throw new ModelError('not all its cutsets were found');
  if (solved.unsolved !== undefined || solved.bounds) throw new ModelError(solved.unsolved ?? 'it has only bounds');
  if (model.settings.time === 'mean' || Number.isNaN(solved.value)) return solved.value;
  const { addends } = solved.function!;
  return new TimeEvaluation(model.mission, addends).averages([addends])[0];
}

/** The frequency of an initiating event that takes it from a gate. It is NaN if that gate cannot be solved. */
export function frequencyFromGate(model: CompiledModel, { id, frequencyOf, boundarySet }: Initiator): number {
  const boundary = model.boundaryUnder(boundarySet === undefined ? [] : [boundarySet]);
  const frequency = attempt(() => frequencyByTerms(model, frequencyOf!, boundary, id));
  return frequency instanceof ModelError ? NaN : frequency;
}

/**
 * If an initiating event takes its `frequency` from a gate, its terms include that frequency. This divides it out of
 * the conditional values of its sequences.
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
  // of monotone logic, over independent events that are all in the diagram.
  const hasDerivative =
    model.treatment.method === 'exact' &&
    compiler.circuit.isMonotone(literal) &&
    Object.keys({ ...project.cutsetRules, ...project.exclusiveGroups }).length === 0 &&
    events.every((event) => compiler.event(event.id).literal !== FALSE || compiler.values.intensity(event) === 0);
  if (!hasDerivative) return frequencyByTerms(model, gate, model.boundary);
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
  // The derivative walks the BDD's own nodes, so the BDD must not be rewritten for `repeated` evaluation.
  const time = new TimeEvaluation(mission, [{ frequency: 1, taken: [], logic }], { repeated: false });
  const { timeline } = time;
  const frequencyNow = derivativeOf(logic, time.evaluation, (id) => {
    const slot = timeline.slots.get(id)!;
    return () => timeline.frequency(slot);
  });
  let average = 0;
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
  // The value of a gate in that unit is its failure frequency already.
  if (Number.isNaN(value) || (unit === 'per-year' && !bounds)) return { ...result, failureFrequency: value };
  const { found, save } = model.lookUp<number>('failure-frequency', (all) => all.of(target));
  const frequency =
    found ?? (bounds ? new ModelError('it has only bounds') : attempt(() => failureFrequencyOf(model, target)));
  if (frequency instanceof ModelError) {
    const cause = `it has no failure frequency, since ${frequency.message}`;
    slice.diagnostics.push({ ...diagnosticAt(model.project, target, 'warning', 'not-applied', cause), result: name });
    return { ...result, failureFrequency: NaN };
  }
  const lasting = false;
  save?.(frequency, lasting);
  return { ...result, failureFrequency: frequency };
}
