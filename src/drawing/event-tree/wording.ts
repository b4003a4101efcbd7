// The words and numbers that both views of an event tree put on a branch.
import { conditionsAt, describeSequences, type BranchPlace } from '../../model/core/event-tree';
import { formatNumber } from '../../model/base/format-number';
import { capitalise } from '../../model/base/names';
import type { Heading } from '../../model/kinds/types';
import { orUnknown } from '../../model/numbers/values';
import { showKeys } from '../footnotes';
import type { DrawnNumber } from '../shapes';
import type { EventTreeContext } from './context';
import { showReferences } from './header';
import { notesAt } from './notes';
import type { OutcomeColumn } from './outcome-columns';

/**
 * The probability of a branch. A plain split fraction is known without solving. Logic, and a fraction that uses P(),
 * need results.
 */
export function probabilityOf({ values, results }: EventTreeContext, place: BranchPlace): DrawnNumber | undefined {
  const conditions = conditionsAt(place.heading!, place.parent!.branch.fork!);
  const condition = conditions.get(place.state!.id)!;
  // `working` is the number of working units in a state of a k-of-n heading.
  const plain = condition.logic === undefined && condition.working === undefined;
  // The last argument gives the value of each P(), which is unknown here.
  const value = plain ? orUnknown(() => values.fraction(condition, [...conditions.values()], () => NaN)) : NaN;
  const probability = Number.isNaN(value) ? results?.branch(place.branch.id) : { value, stale: false };
  return probability && !Number.isNaN(probability.value) ? probability : undefined;
}

/** The remark under a branch, which names its own logic, its boundary conditions and the keys of its footnotes. */
export function remarkOf({ project }: EventTreeContext, { branch, tree }: BranchPlace): string {
  // An override is the fraction or logic that a branch has in place of its heading's.
  const { override, boundarySet, note, source } = branch;
  if (!override && !boundarySet && !note && !source) return '';
  return [
    Array.isArray(override?.logic) && showReferences(project, override.logic),
    boundarySet !== undefined && `sets ${project.boundarySets[boundarySet].name}`,
    showKeys(notesAt(tree, { id: branch.id })),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** The text at the start of the tree: its frequency, or for a linked tree the initiator that the results are for. */
export function rootCaption({ project, results, values, initiatingEvent, shownInitiator }: EventTreeContext): string {
  if (!shownInitiator) return '';
  if (shownInitiator !== initiatingEvent) return `from ${shownInitiator.name}`;
  const gate = project.gates[shownInitiator.frequencyOf ?? ''];
  const frequency = (gate ? results?.frequency : orUnknown(() => values.frequency(shownInitiator) ?? NaN)) ?? NaN;
  if (Number.isNaN(frequency)) return gate ? `when ${gate.name} fails` : '';
  return `${formatNumber(frequency, 5)} per year`;
}

// The rest is what a screen reader says for each kind of part.

export function describeRoot(context: EventTreeContext, { tree }: BranchPlace): string {
  return [`Start of ${tree.name}`, rootCaption(context)].filter(Boolean).join(', ');
}

export function describeBranch(place: BranchPlace, probability: DrawnNumber | undefined): string {
  const chance = probability
    ? `, probability ${formatNumber(probability.value)}${probability.stale ? ' (stale)' : ''}`
    : '';
  return `${place.heading!.name}: ${place.state!.name}, ${describeSequences(place)}${chance}`;
}

export function describePass(place: BranchPlace, heading: Heading): string {
  return `${heading.name}: passed through, ${describeSequences(place)}`;
}

export function describeOutcome(place: BranchPlace, columns: readonly OutcomeColumn[]): string {
  // The first column is the sequence's number, with which the description starts anyway.
  const words = columns.slice(1).flatMap((column) => {
    const { text: content, kind } = column.cell(place) ?? {};
    return content ? [`${column.title} ${content}${kind === 'stale' ? ' (stale)' : ''}`] : [];
  });
  return [capitalise(describeSequences(place)), ...words].join(', ');
}
