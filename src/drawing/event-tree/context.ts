// All that an event tree is drawn from, in either of its two views.
import type { Initiator } from '../../model/analysis/links';
import { sorted, type Project } from '../../model/core/project';
import type { EventTree, Id, InitiatingEvent } from '../../model/kinds/types';
import type { Values } from '../../model/numbers/values';
import { activeRules } from '../../model/rules/order';
import type { Decoration } from '../drawing';
import type { DrawnNumber } from '../shapes';

/** The results of one tree for one initiator, which is the initiating event that starts the accident. */
export interface EventTreeResults {
  /** The method, such as "exact", which is written above the column of results. */
  method: string;
  /** A short warning that must be shown wherever these results are. */
  caveat?: string;
  /** Whether the sequences have frequencies. Otherwise they have conditional probabilities. */
  perYear: boolean;
  /** The initiator's frequency as it was solved, which is needed if it comes from a gate. */
  frequency?: number;
  /** The probability of a branch, given the path that leads to it. */
  branch(id: Id): DrawnNumber | undefined;
  sequence(id: Id): (DrawnNumber & { conditional: number; approximate?: boolean }) | undefined;
}

export interface EventTreeContext {
  project: Project;
  tree: EventTree;
  values: Values;
  /** The initiating event that leads into this tree. */
  initiatingEvent: InitiatingEvent | undefined;
  /** The initiator whose results are shown. For a linked tree, it starts the accident in an earlier tree. */
  shownInitiator: InitiatingEvent | undefined;
  results?: EventTreeResults;
  /** The branches that are drawn without what follows them. */
  collapsed: ReadonlySet<Id>;
  /** Whether to add a column for the conditional probability, and one for the mean time between events. */
  showConditional?: boolean;
  showHours?: boolean;
  /** It is laid over the printed sheets. */
  decoration?: Decoration;
}

/** The initiating event by which the accidents of `initiator` enter a tree: the initiator itself, or else a linked one. */
export function initiatingEventOf(
  project: Project,
  tree: Id,
  initiator: Initiator | undefined,
): InitiatingEvent | undefined {
  // A frozen initiator is known only from an imported cutset list, so it too enters by a link.
  if (initiator?.eventTree === tree && !initiator.frozen) return initiator;
  const own = sorted(project.initiatingEvents).filter(({ eventTree }) => eventTree === tree);
  return own.find(({ links }) => links?.length) ?? own.at(0);
}

export function legendOf({ project, results, shownInitiator }: EventTreeContext): string {
  const warning = results?.caveat ? `, with a warning: ${results.caveat}` : '';
  const source = results && shownInitiator ? ` Results are for ${shownInitiator.name}${warning}.` : '';
  // The numbers along a path then no longer multiply to its result.
  const rules = activeRules(project).length > 0 ? ' That is before the cutset rules, and results are after them.' : '';
  return `A branch shows its exact probability, given the path so far.${rules}${source}`;
}
