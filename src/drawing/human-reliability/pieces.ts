// Cuts a human reliability tree into pieces that each fit a sheet.
import type { BranchPlace } from '../../model/core/event-tree';
import type { EventTreeContext } from '../event-tree/context';
import { extentOf, wholeTree, type Piece } from './layout';
import { placeSubtree, type Outline } from './placement';

type Limbs = readonly BranchPlace[];

/** `width` and `height` are the room for the tree itself, without the key to its letters. */
export function piecesOf(context: EventTreeContext, width: number, height: number): Piece[] {
  const whole = wholeTree(context);
  const { blocks } = whole;
  /** By branch that goes on elsewhere: the limbs of its fork on each of its sheets. */
  const cut = new Map<BranchPlace, Limbs[]>();
  const firstSheet = new Map<BranchPlace, number>();
  const outlineFrom = (top: BranchPlace, limbs: Limbs): Outline => ({
    childrenOf: (place) => (place === top ? limbs : cut.has(place) ? [] : whole.childrenOf(place)),
    onward: (place) => {
      const [first, count] = [firstSheet.get(place) ?? 0, cut.get(place)?.length];
      return count === undefined ? undefined : count > 1 ? `sheets ${first}–${first + count - 1}` : `sheet ${first}`;
    },
  });
  const fits = (top: BranchPlace, limbs: Limbs): boolean => {
    const extent = extentOf(placeSubtree(top, blocks, outlineFrom(top, limbs)), blocks.top(top));
    return extent.width <= width && extent.height <= height;
  };
  const isDrawnOn = (place: BranchPlace): boolean => !cut.has(place) && whole.childrenOf(place).length > 0;
  const sizeOf = (place: BranchPlace): number =>
    isDrawnOn(place) ? whole.childrenOf(place).reduce((sum, child) => sum + sizeOf(child), 1) : 1;
  const moveOn = (place: BranchPlace): unknown => cut.set(place, [whole.childrenOf(place)]);

  /** From the ends up, so that sheets are full. A fork loses its largest branch, or else is shared between sheets. */
  const trim = (place: BranchPlace): void => {
    const limbs = whole.childrenOf(place);
    limbs.forEach(trim);
    if (limbs.length === 0 || fits(place, limbs)) return;
    const largest = limbs.reduce((most, limb) => (sizeOf(limb) > sizeOf(most) ? limb : most));
    if (isDrawnOn(largest)) {
      moveOn(largest);
      if (fits(place, limbs)) return;
      cut.delete(largest);
    }
    const shares: BranchPlace[][] = [];
    for (const limb of limbs) {
      if (isDrawnOn(limb) && !fits(place, [limb])) moveOn(limb);
      const last = shares.at(-1);
      if (last && fits(place, [...last, limb])) last.push(limb);
      else shares.push([limb]);
    }
    if (shares.length > 1) cut.set(place, shares);
  };
  trim(whole.top);
  if (whole.childrenOf(whole.top).length === 0) return [whole];
  if (!cut.has(whole.top)) moveOn(whole.top);

  const pieces: Piece[] = [];
  const collect = (place: BranchPlace): void => {
    firstSheet.set(place, pieces.length + 1);
    for (const limbs of cut.get(place) ?? []) pieces.push({ top: place, blocks, ...outlineFrom(place, limbs) });
    whole.childrenOf(place).forEach(collect);
  };
  collect(whole.top);
  return pieces;
}
