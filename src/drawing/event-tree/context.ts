import type { Project } from '../../model/core/project';
import type { EventTree, Id, InitiatingEvent } from '../../model/kinds/types';
import type { Values } from '../../model/numbers/values';
import type { Figure } from '../shapes';

/** The results of one initiating event. */
export interface EventTreeResults {
  /** Such as "exact". It is written above the column, as is the unit that these results were solved in. */
  method: string;
  /** What has to be said of these results wherever they are shown, in a few words. */
  caveat?: string;
  perYear: boolean;
  branch(id: Id): Figure | undefined;
  sequence(id: Id): (Figure & { conditional: number; approximate?: boolean }) | undefined;
}

export interface EventTreeContext {
  project: Project;
  tree: EventTree;
  values: Values;
  /** The tree's own initiating event, and the one whose results are shown. They differ across a link. */
  initiator?: InitiatingEvent;
  origin?: InitiatingEvent;
  results?: EventTreeResults;
  collapsed: ReadonlySet<Id>;
  showConditional?: boolean;
  showHours?: boolean;
}

export function legendOf({ results, origin }: EventTreeContext): string {
  const source =
    results && origin
      ? ` Results are for ${origin.name}${results.caveat ? `, with a warning: ${results.caveat}` : ''}.`
      : '';
  return `A branch shows its exact probability, given the path so far.${source}`;
}
