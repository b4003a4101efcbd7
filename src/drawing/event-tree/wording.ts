// The words and numbers that both views of an event tree put on a branch.
import { conditionsAt, describeSequences, type BranchPlace } from '../../model/core/event-tree';
import { formatNumber } from '../../model/base/format-number';
import { capitalise } from '../../model/base/names';
import type { Heading } from '../../model/kinds/types';
import { orUnknown } from '../../model/numbers/values';
import { showKeys } from '../footnotes';
import type { Figure } from '../shapes';
import type { EventTreeContext } from './context';
import { showReferences } from './header';
import { notesOf } from './notes';
import type { OutcomeColumn } from './outcome-columns';

/** A plain fraction is known without solving. Logic, and a fraction that uses P(), come from the results. */
export function probabilityOf({ values, results }: EventTreeContext, place: BranchPlace): Figure | undefined {
  const conditions = conditionsAt(place.heading!, place.parent!.branch.fork!);
  const condition = conditions.get(place.state!.id)!;
  const plain = condition.logic === undefined && condition.working === undefined;
  const value = plain ? orUnknown(() => values.fraction(condition, [...conditions.values()], () => NaN)) : NaN;
  const figure = Number.isNaN(value) ? results?.branch(place.branch.id) : { value, stale: false };
  return figure && !Number.isNaN(figure.value) ? figure : undefined;
}

/** What sets a branch apart from others of its state: its own logic, its boundary conditions and its notes. */
export function remarkOf({ project }: EventTreeContext, { branch, tree }: BranchPlace): string {
  const { override, boundarySet, note, source } = branch;
  if (!override && !boundarySet && !note && !source) return '';
  return [
    Array.isArray(override?.logic) && showReferences(project, override.logic),
    boundarySet !== undefined && `sets ${project.boundarySets[boundarySet].name}`,
    showKeys(notesOf(tree).of(branch.id)),
  ]
    .filter(Boolean)
    .join(' · ');
}

export function rootCaption({ values, initiator, origin }: EventTreeContext): string {
  const frequency = initiator && orUnknown(() => values.frequency(initiator) ?? NaN);
  const own = frequency === undefined || Number.isNaN(frequency) ? '' : `${formatNumber(frequency, 5)} per year`;
  return origin && origin !== initiator ? `from ${origin.name}` : origin ? own : '';
}

export function describeRoot(context: EventTreeContext, { tree }: BranchPlace): string {
  return [`Start of ${tree.name}`, rootCaption(context)].filter(Boolean).join(', ');
}

export function describeBranch(place: BranchPlace, figure: Figure | undefined): string {
  const chance = figure ? `, probability ${formatNumber(figure.value)}${figure.stale ? ' (stale)' : ''}` : '';
  return `${place.heading!.name}: ${place.state!.name}, ${describeSequences(place)}${chance}`;
}

export function describePass(place: BranchPlace, heading: Heading): string {
  return `${heading.name}: passed through, ${describeSequences(place)}`;
}

export function describeOutcome(place: BranchPlace, columns: readonly OutcomeColumn[]): string {
  const words = columns.slice(1).flatMap((column) => {
    const { text: content, kind } = column.cell(place) ?? {};
    return content ? [`${column.title} ${content}${kind === 'stale' ? ' (stale)' : ''}`] : [];
  });
  return [capitalise(describeSequences(place)), ...words].join(', ');
}
