// Cuts a human reliability tree into pieces that each fit a sheet.
import type { BranchPlace } from '../../model/core/event-tree';
import type { EventTreeContext } from '../event-tree/context';
import { boundsOf, wholeTree, type Piece } from './layout';
import { placeSubtree, type VisibleBranches } from './placement';

/** Some or all of the branches of one fork. The slanting line that leads to each is called a limb. */
type Limbs = readonly BranchPlace[];

/** `width` and `height` are the room for the tree itself, without the key to its letters. */
export function piecesOf(context: EventTreeContext, width: number, height: number): Piece[] {
  const whole = wholeTree(context);
  const { blocks } = whole;
  /** For each branch that is continued on other sheets, the limbs of its fork that each of those sheets shows. */
  const cut = new Map<BranchPlace, Limbs[]>();
  /** The number of the first sheet that continues each branch. It is filled in once all the cuts are known. */
  const firstSheet = new Map<BranchPlace, number>();
  /** What a sheet shows if it begins with these limbs of `start`. */
  const visibleFrom = (start: BranchPlace, limbs: Limbs): VisibleBranches => ({
    childrenOf: (place) => (place === start ? limbs : cut.has(place) ? [] : whole.childrenOf(place)),
    continuedOn: (place) => {
      const [first, count] = [firstSheet.get(place) ?? 0, cut.get(place)?.length];
      return count === undefined ? undefined : count > 1 ? `sheets ${first}–${first + count - 1}` : `sheet ${first}`;
    },
  });
  const fits = (start: BranchPlace, limbs: Limbs): boolean => {
    const bounds = boundsOf(placeSubtree(start, blocks, visibleFrom(start, limbs)), blocks.start(start));
    return bounds.width <= width && bounds.height <= height;
  };
  const forksOnThisSheet = (place: BranchPlace): boolean => !cut.has(place) && whole.childrenOf(place).length > 0;
  const sizeOf = (place: BranchPlace): number =>
    forksOnThisSheet(place) ? whole.childrenOf(place).reduce((sum, child) => sum + sizeOf(child), 1) : 1;
  const moveToOwnSheet = (place: BranchPlace): unknown => cut.set(place, [whole.childrenOf(place)]);

  /**
   * Cuts a subtree down to a sheet, from the ends up so that sheets are full. A fork that does not fit moves its
   * largest branch to another sheet. If that is not enough, its limbs are shared between sheets.
   */
  const trim = (place: BranchPlace): void => {
    const limbs = whole.childrenOf(place);
    limbs.forEach(trim);
    if (limbs.length === 0 || fits(place, limbs)) return;
    const largest = limbs.reduce((most, limb) => (sizeOf(limb) > sizeOf(most) ? limb : most));
    if (forksOnThisSheet(largest)) {
      moveToOwnSheet(largest);
      if (fits(place, limbs)) return;
      cut.delete(largest);
    }
    const limbsBySheet: BranchPlace[][] = [];
    for (const limb of limbs) {
      if (forksOnThisSheet(limb) && !fits(place, [limb])) moveToOwnSheet(limb);
      const last = limbsBySheet.at(-1);
      if (last && fits(place, [...last, limb])) last.push(limb);
      else limbsBySheet.push([limb]);
    }
    if (limbsBySheet.length > 1) cut.set(place, limbsBySheet);
  };
  trim(whole.start);
  if (whole.childrenOf(whole.start).length === 0) return [whole];
  // Only a cut gives rise to a sheet, so the root needs one too.
  if (!cut.has(whole.start)) moveToOwnSheet(whole.start);

  const pieces: Piece[] = [];
  const collect = (place: BranchPlace): void => {
    firstSheet.set(place, pieces.length + 1);
    for (const limbs of cut.get(place) ?? []) pieces.push({ start: place, blocks, ...visibleFrom(place, limbs) });
    whole.childrenOf(place).forEach(collect);
  };
  collect(whole.start);
  return pieces;
}
