// Makes the rows of an analysis: the results of gates, sequences and consequences, with their names and warnings.
import { diagnosticAt, type Diagnostic } from '../../model/checks/diagnostic';
import { pathTo, type SequencePlace } from '../../model/core/event-tree';
import { formatBound } from '../../model/base/format-number';
import type { Initiator } from '../../model/analysis/links';
import { perObject } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import { rulesInOrder } from '../../model/rules/order';
import { addQuantified, unsolved, type Quantified } from '../quantify/quantified';
import { linkDiagnostics } from '../sequences/link-guidelines';
import type { Result } from '../types/results';
import type { CompiledModel } from './compiled-model';
import type { Contribution } from './slice-results';
import { hasFrequency } from '../../model/analysis/frequency-gates';
import { elementsIn, type Project } from '../../model/core/project';
import { changesWithTime } from '../../model/numbers/reliability';
import { isFrequencyGate, withStartInCutsets } from '../time/starting-terms';

type Named = { id: Id; name: string };

/** How the reason starts for a result that is left unsolved because an accident reaches it by two routes. */
export const COUNTS_TWICE = 'its MCUB would count one accident twice';

/**
 * Withholds the figures of a result if they are an MCUB that counts an accident twice. That can happen where linked
 * trees give one accident two routes to the result, which `countsTwice` then describes. Any other result is returned as
 * the same object.
 */
function withheldIfCountedTwice(quantified: Quantified): Quantified {
  const { method, countsTwice } = quantified;
  if (method !== 'mcub' || countsTwice === undefined) return quantified;
  const remedy = 'The exact success treatment, with exact or direct links, counts it once';
  return { ...unsolved(`${COUNTS_TWICE}: ${countsTwice}. ${remedy}`), method };
}

const changesInTime = perObject((project: Project) =>
  elementsIn(project.events).some((event) => event.type !== 'house' && changesWithTime(event.reliability)),
);

/** All the rows share one label object for an element, so it is copied only once when they leave the worker. */
const labelOf = perObject(({ id, name }: Named) => ({ id, name }));

/** Turns solved figures into the results of an analysis, and adds the diagnostics of each result to a list. */
export class RowBuilder {
  constructor(
    private readonly model: CompiledModel,
    private readonly diagnostics: Diagnostic[],
  ) {}

  gate(gate: Named, quantified: Quantified): Result {
    return {
      kind: 'gate',
      ...this.commonFields(gate, quantified, isFrequencyGate(this.model.compiler, gate.id, this.model.boundary)),
    };
  }

  sequence(initiator: Initiator, place: SequencePlace, quantified: Quantified): Result {
    const { project, links, outcomeOf } = this.model.routes;
    const { consequences, measures } = outcomeOf(place);
    const continuations = links.continuationsOf(place, initiator);
    const sequence = { id: place.branch.id, name: place.name };
    return {
      kind: 'sequence',
      initiator: labelOf(initiator),
      eventTree: labelOf(place.tree),
      consequences: consequences.map((id) => project.consequences[id].name),
      measures: [...measures].map(([id, value]) => [project.measures[id].name, value]),
      continuesIn: [...new Set(continuations.map(({ eventTree }) => project.eventTrees[eventTree].name))],
      ...this.commonFields(sequence, quantified, hasFrequency(initiator)),
      path: pathTo(place).map(({ heading, state }) => ({ heading: heading.name, state: state.name })),
      conditional: withheldIfCountedTwice(quantified).conditional,
    };
  }

  /** Frequencies are added up in one row. Conditional probabilities cannot be added, and have a row each. */
  consequence(consequence: Named, initiators: readonly Initiator[], contributions: readonly Contribution[]): Result[] {
    const rowOf = (added: readonly Contribution[], perYear: boolean): Result => {
      const parts = added.map(({ quantified }) => quantified);
      // The total is exact only if all its parts are.
      const total = addQuantified(parts, 'exact');
      return {
        kind: 'consequence',
        ...this.commonFields(consequence, total, perYear),
        initiator: perYear || added.length === 0 ? undefined : labelOf(added[0].initiator),
        byInitiatingEvent: added.map(({ initiator, quantified }) => [
          initiator.name,
          // If any part is an MCUB, the total adds the MCUBs of all the parts. Each is then shown by its MCUB too.
          total.method === 'mcub' ? withheldIfCountedTwice({ ...quantified, method: 'mcub' }).mcub : quantified.value,
        ]),
      };
    };
    if (contributions.length === 0) return initiators.length === 0 ? [] : [rowOf([], initiators.some(hasFrequency))];
    const frequencies = contributions.filter(({ initiator }) => hasFrequency(initiator));
    const conditional = contributions.filter(({ initiator }) => !hasFrequency(initiator));
    return [
      ...(frequencies.length > 0 ? [rowOf(frequencies, true)] : []),
      ...conditional.map((each) => rowOf([each], false)),
    ];
  }

  private commonFields({ id: target, name }: Named, solved: Quantified, perYear: boolean): Omit<Result, 'kind'> {
    const { project, treatment } = this.model;
    const quantified = withheldIfCountedTwice(solved);
    const { value, method, bounds, raisedCutoff, rareEvent, mcub, cutsetCount, groups, linkWarnings, errorCode } =
      quantified;
    const add = (diagnostic: Diagnostic): void => void this.diagnostics.push({ ...diagnostic, result: name });
    const warn = (code: string, cause: string): void => add(diagnosticAt(project, target, 'warning', code, cause));
    if (quantified.lostCutsets)
      warn(
        'no-cutsets',
        `it can happen, but has no cutset under the ${treatment.name} treatment, since a negation lies inside another`,
      );
    if (bounds)
      warn(
        'bounded',
        `its exact value was not reached within the limits of time and memory, so its value is the middle of proven bounds, and its cutsets are complete down to ${formatBound(bounds.cutoff, 'up')}`,
      );
    if (raisedCutoff)
      warn(
        'cutoff-raised',
        `within the limits of time and memory, its cutsets were found only down to ${formatBound(raisedCutoff, 'up')}, so its MCUB may be too low`,
      );
    // What the cutset rules did: the value before them, the cutsets that each changed, and the actions left undone.
    const { before, changed = [], notApplied = [] } = quantified.rules ?? {};
    for (const { rule, text } of notApplied)
      warn(
        'rule-not-applied',
        `cutset rule ${project.cutsetRules[rule].name} asks for ${text} on some of its cutsets, which is not applied`,
      );
    const ruleCounts = rulesInOrder(project.cutsetRules).flatMap((rule) =>
      changed.flatMap(([id, cutsets]) => (id === rule.id ? { rule: labelOf(rule), cutsets } : [])),
    );
    const isWithheld = quantified !== solved;
    if (isWithheld) warn('counted-twice', `it has no value, since ${quantified.unsolved}`);
    if (errorCode !== undefined) add(diagnosticAt(project, target, 'error', errorCode, quantified.unsolved!));
    linkDiagnostics(project, target, linkWarnings ?? []).forEach(add);
    return {
      target,
      name,
      unit: perYear ? 'per-year' : 'probability',
      method: treatment.method === 'exact' ? method : 'mcub',
      value,
      bounds,
      raisedCutoff,
      rareEvent,
      mcub,
      cutsetCount,
      // In a failure frequency, the event that starts the failure is solved as a factor of a group of cutsets. It is
      // shown as an event in each of them.
      groups: groups.map((group) => withStartInCutsets(this.model.compiler, group)),
      // Where events change with time, say that the value comes from their mean probabilities.
      ...(changesInTime(project) && { basis: 'mean' }),
      ...(before !== undefined && { beforeRules: before, ruleCounts }),
      // Only a result that continues the cutset list of an earlier tree has `linkWarnings` at all. If they are empty,
      // its cutsets are sure to be those of solving the trees as one, which is direct linking.
      sameAsDirect: linkWarnings && linkWarnings.length === 0,
      unsolved: quantified.unsolved,
      // The result as a function of the model's numbers, for importance and sampling.
      ...(quantified.function && !Number.isNaN(value) && { function: quantified.function }),
    };
  }
}
