// Places the limbs of a human reliability tree. A limb is the slanting line from a fork down to one of its branches,
// and its foot is its lower end. Subtrees are pushed together until their edges meet.
import type { BranchPlace } from '../../model/core/event-tree';
import { ROW, type Block, type Blocks, type Pass } from './blocks';

const GAP = 10;
/** The horizontal length of the shortest limb. */
const MIN_RUN = 48;
/** How many rows a fork has besides those of its labels. A wide fork gets more, so that its limbs still slant. */
const MIN_DROP = 2;
const MAX_DROP = 5;
/** The order of the limbs of a fork, from left to right. */
const SIDES = { success: 0, neither: 1, failure: 2 };

/** How much of the tree is drawn. */
export interface VisibleBranches {
  /** It is empty for a branch that is not drawn further. */
  childrenOf(place: BranchPlace): readonly BranchPlace[];
  /** Names the sheet that continues a branch. */
  continuedOn?(place: BranchPlace): string | undefined;
}

/** A branch and what follows it, measured from the foot of its limb. */
export interface Subtree {
  place: BranchPlace;
  passes: Pass[];
  /** The first row under the passes, where its fork opens or its end box is. */
  top: number;
  end?: Block;
  limbs: Limb[];
  /** The x coordinates of its left and right edges, for each row. */
  left: number[];
  right: number[];
}

/** `x` and `y` are the limb's foot, measured from the point where its fork opens. */
export interface Limb {
  subtree: Subtree;
  x: number;
  y: number;
  /** How far below the fork the limb turns straight down, if it does. */
  knee?: number;
  label: { block: Block; x: number; y: number; anchor: 'start' | 'end' };
}

type Edges = Pick<Subtree, 'left' | 'right'>;

/** Widens the edges on one row to take in the stretch between `from` and `to`. */
function cover(edges: Edges, row: number, from: number, to: number): void {
  edges.left[row] = Math.min(edges.left[row] ?? Infinity, from);
  edges.right[row] = Math.max(edges.right[row] ?? -Infinity, to);
}

function sideOf({ state }: BranchPlace): number {
  return SIDES[state!.outcome];
}

export function placeSubtree(place: BranchPlace, blocks: Blocks, visible: VisibleBranches): Subtree {
  const passes = blocks.passes(place);
  const top = (passes.at(-1)?.row ?? -1) + 1;
  const subtree: Subtree = { place, passes, top, limbs: [], left: [], right: [] };
  for (const { x, row, block } of passes) cover(subtree, row, x, x + block.width);
  const children = visible.childrenOf(place).toSorted((a, b) => sideOf(a) - sideOf(b));
  if (children.length === 0) {
    const { width, rows } = (subtree.end = blocks.end(place, visible.continuedOn?.(place)));
    for (let row = 0; row < rows; row++) cover(subtree, top + row, -width / 2, width / 2);
    return subtree;
  }
  subtree.limbs = placeLimbs(
    children.map((child) => placeSubtree(child, blocks, visible)),
    children.map((child) => blocks.branch(child)),
  );
  for (const { subtree: below, x, y, label } of subtree.limbs) {
    const rows = y / ROW;
    for (let row = 0; row < rows; row++) {
      // On each row, a straight limb has come only part of the way to its foot.
      const reach = subtree.limbs[0].knee === undefined ? (x * (row + 1)) / rows : x;
      cover(subtree, top + row, Math.min(reach, 0), Math.max(reach, 0));
    }
    for (let row = 0; row < label.block.rows; row++)
      cover(subtree, top + label.y / ROW + row, label.x, label.x + label.block.width);
    below.left.forEach((left, row) => cover(subtree, top + rows + row, x + left, x + below.right[row]));
  }
  return subtree;
}

/**
 * The x coordinates of the feet of a fork's limbs, at least `pitch` apart. Successes lie left of 0, and errors right of
 * it.
 */
function feetOf(subtrees: readonly Subtree[], pitch: number): number[] {
  const taken: Edges = { left: [], right: [] };
  const feet: number[] = [];
  for (const { left, right } of subtrees) {
    let x = feet.length === 0 ? 0 : feet.at(-1)! + pitch;
    left.forEach((edge, row) => (x = Math.max(x, (taken.right[row] ?? -Infinity) + GAP - edge)));
    x = Math.ceil(x);
    left.forEach((edge, row) => cover(taken, row, x + edge, x + right[row]));
    feet.push(x);
  }
  // The fork opens midway between the innermost success and the innermost error.
  const [successes, neither, errors] = [SIDES.success, SIDES.neither, SIDES.failure].map((side) =>
    feet.filter((_, index) => sideOf(subtrees[index].place) === side),
  );
  const from = successes.at(-1) ?? neither.at(0) ?? errors[0] - 2 * MIN_RUN;
  const to = errors.at(0) ?? neither.at(-1) ?? from + 2 * MIN_RUN;
  return feet.map((x) => x - Math.round((from + to) / 2));
}

function placeLimbs(subtrees: readonly Subtree[], labels: readonly Block[]): Limb[] {
  const [first, second] = subtrees.map(({ place }) => sideOf(place));
  // Two limbs that go opposite ways have room for their labels on the outside. Any others form a fan, in which each
  // limb turns straight down and has its label beside it.
  const fan = subtrees.length > 2 || (first === second && first !== SIDES.neither);
  const feet = feetOf(subtrees, fan ? Math.max(...labels.map(({ width }) => width)) + GAP : 2 * MIN_RUN);
  const rows = Math.max(...labels.map((label) => label.rows));
  const run = Math.max(-feet[0], feet.at(-1)!);
  const drop = Math.min(Math.max(Math.round(run / 2 / ROW) - (fan ? 0 : rows), MIN_DROP), MAX_DROP);
  const y = (rows + drop + (fan ? 1 : 0)) * ROW;
  return subtrees.map((subtree, index): Limb => {
    const [x, block] = [feet[index], labels[index]];
    // Beside a straight limb, a label lies above the line, about half way along it.
    const bottom = (fan ? drop + block.rows : Math.max(block.rows + 1, Math.floor((rows + drop) / 2))) * ROW;
    const edge = fan ? x : Math.round((x * bottom) / y);
    const label = {
      block,
      x: x < 0 ? edge - block.width - 2 : edge + 2,
      y: bottom - block.rows * ROW,
      anchor: x < 0 ? ('end' as const) : ('start' as const),
    };
    return { subtree, x, y, knee: fan ? drop * ROW : undefined, label };
  });
}
