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

/** Something that can be selected: an element, a heading or a branch, and which of its appearances is meant. */
export interface Spot {
  id: Id;
  /** Of a gate or event: the input that it is drawn as. */
  slot?: Slot;
  /** Of a branch: a heading that it passes through. */
  through?: Id;
  /** Of a branch: the sequence that it ends. */
  end?: boolean;
}

export function keyOf({ id, slot, through, end }: Spot): string {
  if (slot) return `${slot.gate}/${slot.index}`;
  return end ? `${id}/end` : through === undefined ? id : `${id}/${through}`;
}

export interface Part extends Box {
  spot: Spot;
  /** In words, for a screen reader. */
  description: string;
  /** Measured from the part's own corner. */
  shapes: Shape[];
  /** What can be done with it. Only the screen shows this. */
  hint?: string;
  /** The notes whose keys it shows. */
  notes?: readonly Footnote[];
  /** The line that joins it to another part, measured from the drawing's corner. */
  connector?: { from: Spot; d: string };
}

export type Direction = 'up' | 'down' | 'left' | 'right';

/** A laid-out tree. Parts are made when they are asked for, so that a huge tree costs only what is in view. */
export interface Drawing {
  readonly kind: 'event-tree' | 'human-reliability' | 'fault-tree' | 'project-map';
  width: number;
  height: number;
  /** What its numbers mean. */
  legend: string;
  /** Parts that stay along the top. */
  header: Part[];
  /** All that shows in `window`, with the part at the other end of each connector. */
  partsIn(window: Box): Part[];
  find(spot: Spot): Part | undefined;
  /** Where an arrow key leads. Without a spot to start from, it leads to the root. */
  neighbour(spot: Spot | undefined, direction: Direction): Spot | undefined;
}

export function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

export function allParts(drawing: Drawing): Part[] {
  return drawing.partsIn({ x: 0, y: 0, width: drawing.width, height: drawing.height });
}
