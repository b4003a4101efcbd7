import { placesOf, type BranchPlace } from '../../model/core/event-tree';
import type { EventTree, Id } from '../../model/kinds/types';
import type { Spot } from '../drawing';

/**
 * The rows and columns of a drawn event tree. A branch lies on the row of its first sequence, so the top state of a
 * fork runs straight on. Column −1 is the initiating event, and the column after the last heading holds the outcomes.
 */
export class Rows {
  /** What ends each row: a sequence, or a collapsed branch that stands for several. */
  readonly ends: BranchPlace[] = [];
  readonly root: BranchPlace;
  private readonly spans = new Map<Id, { first: number; last: number }>();

  constructor(
    readonly tree: EventTree,
    private readonly collapsed: ReadonlySet<Id>,
  ) {
    this.root = placesOf(tree).get(tree.root.id)!;
    const visit = (place: BranchPlace): void => {
      const first = this.ends.length;
      if (this.isEnd(place)) this.ends.push(place);
      else place.children.forEach(visit);
      this.spans.set(place.branch.id, { first, last: this.ends.length - 1 });
    };
    visit(this.root);
  }

  isEnd({ branch }: BranchPlace): boolean {
    return !branch.fork || this.collapsed.has(branch.id);
  }

  /** The first and last rows of a branch and all that follows it, or undefined if it lies within a collapsed branch. */
  span(id: Id): { first: number; last: number } | undefined {
    return this.spans.get(id);
  }

  /** The column in which a branch's line stops: that of its fork, or that of the outcomes. */
  stopOf(place: BranchPlace): number {
    return place.children[0]?.column ?? this.tree.headings.length;
  }

  spotAt(row: number, column: number): Spot {
    let place = this.ends[row];
    while (place.column > column) place = place.parent!;
    return this.spotOf(place, column);
  }

  /** The spot of a branch in a column that its line reaches. */
  spotOf(place: BranchPlace, column: number): Spot {
    const { id } = place.branch;
    if (column >= this.stopOf(place)) return { id, end: true };
    return place.column === column ? { id } : { id, through: this.tree.headings[column].id };
  }

  /** The branch and the column of a spot, or undefined if the spot is not drawn. */
  cellOf({ id, through, end }: Spot): { place: BranchPlace; column: number } | undefined {
    const place = placesOf(this.tree).get(id);
    if (!place || !this.spans.has(id)) return undefined;
    if (end) return this.isEnd(place) ? { place, column: this.stopOf(place) } : undefined;
    if (through === undefined) return { place, column: place.column };
    const column = this.tree.headings.findIndex((heading) => heading.id === through);
    return column > place.column && column < this.stopOf(place) ? { place, column } : undefined;
  }
}
