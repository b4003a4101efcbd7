// What every kind of drawing gives to the canvas and to the printed sheets.
import type { Slot } from '../model/edits/fault-trees';
import type { Id } from '../model/kinds/types';
import type { Footnote } from './footnotes';
import type { Shape } from './shapes';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/**
 * A place on a drawing that can be selected. One gate, event or branch can be drawn in several places, so the optional
 * fields say which of them is meant.
 */
export interface Spot {
  id: Id;
  /** For a gate or event, the input of its parent gate that it is drawn as. */
  slot?: Slot;
  /** For a branch, a heading that it passes through without forking. */
  through?: Id;
  /** For a branch, whether the sequence at its end is meant. */
  end?: boolean;
}

/** A string that is the same for equal spots. */
export function keyOf({ id, slot, through, end }: Spot): string {
  if (slot) return `${slot.gate}/${slot.index}`;
  return end ? `${id}/end` : through === undefined ? id : `${id}/${through}`;
}

/** The shapes that are drawn for one spot. */
export interface Part extends Box {
  spot: Spot;
  /** What a screen reader says for the part. */
  description: string;
  /** Their coordinates are measured from the part's top left corner. */
  shapes: Shape[];
  /** What the analyst can do with the part. It is shown on the screen, and not on paper. */
  hint?: string;
  /** The top right corner of the room for a sign on the part. Without it, a sign goes in the bottom right corner. */
  markAt?: { x: number; y: number };
  /** The footnotes whose keys the part shows. */
  notes?: readonly Footnote[];
  /** The line from another part to this one, as an SVG path measured from the drawing's top left corner. */
  connector?: { from: Spot; d: string };
}

export type PartContent = Pick<Part, 'shapes' | 'description'>;

export type Direction = 'up' | 'down' | 'left' | 'right';

/** A tree or map that has been laid out. Parts are made on request, so a huge tree costs only what is in view. */
export interface Drawing {
  readonly kind: 'event-tree' | 'human-reliability' | 'fault-tree' | 'project-map';
  width: number;
  height: number;
  /** A sentence or two on what the numbers and marks mean. */
  legend: string;
  /** The parts that stay along the top while the rest scrolls. */
  header: Part[];
  /** The parts that show in `window`, and the part at the other end of each of their connectors. */
  partsIn(window: Box): Part[];
  find(spot: Spot): Part | undefined;
  /** The spot to which an arrow key moves the selection. With nothing selected, that is the root. */
  neighbour(spot: Spot | undefined, direction: Direction): Spot | undefined;
}

/** Something that is laid over a finished drawing, such as the marks of changes. */
export interface Decoration {
  /** It follows the drawing's legend, and so starts with a space. */
  legend: string;
  decorate<D extends Drawing>(drawing: D): D;
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function allParts(drawing: Drawing): Part[] {
  return drawing.partsIn({ x: 0, y: 0, width: drawing.width, height: drawing.height });
}
