// Places the limbs of a human reliability tree. A limb is the slanting line from a fork down to one of its branches,
// and its foot is its lower end. Subtrees are pushed together until their edges meet. A block is a piece of text of
// known size. Heights are counted in rows of text, each `ROW` pixels high, and `x` and `y` are always pixels.
import type { BranchPlace } from '../../model/core/event-tree';
import { ROW, type Block, type Blocks, type Pass } from './blocks';

/** The least gap between neighbouring subtrees, and the gap between a label and its limb. */
const GAP = 10;
const LABEL_GAP = 2;
/** A limb falls by about this much for each pixel that it runs sideways. */
const SLOPE = 0.5;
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
  /** The headings that the branch passes through without forking. They are listed under the foot of its limb. */
  passes: Pass[];
  /** The first row under the passes, where its fork opens or its end box is. */
  forkRow: number;
  /** The box that ends a branch with no limbs. */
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
  /** `x` and `y` are the label's top left corner, also measured from the fork. `anchor` is its side by the limb. */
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
  const forkRow = passes.length === 0 ? 0 : passes.at(-1)!.row + 1;
  const subtree: Subtree = { place, passes, forkRow, limbs: [], left: [], right: [] };
  for (const { x, row, block } of passes) cover(subtree, row, x, x + block.width);
  const children = visible.childrenOf(place).toSorted((a, b) => sideOf(a) - sideOf(b));
  if (children.length === 0) {
    subtree.end = blocks.end(place, visible.continuedOn?.(place));
    const { width, rows } = subtree.end;
    for (let row = 0; row < rows; row++) cover(subtree, forkRow + row, -width / 2, width / 2);
    return subtree;
  }
  subtree.limbs = placeLimbs(
    children.map((child) => placeSubtree(child, blocks, visible)),
    children.map((child) => blocks.branch(child)),
  );
  for (const { subtree: below, x, y, knee, label } of subtree.limbs) {
    const rows = y / ROW;
    for (let row = 0; row < rows; row++) {
      // On each row, a straight limb has come only part of the way to its foot.
      const reach = knee === undefined ? (x * (row + 1)) / rows : x;
      cover(subtree, forkRow + row, Math.min(reach, 0), Math.max(reach, 0));
    }
    for (let row = 0; row < label.block.rows; row++)
      cover(subtree, forkRow + label.y / ROW + row, label.x, label.x + label.block.width);
    below.left.forEach((left, row) => cover(subtree, forkRow + rows + row, x + left, x + below.right[row]));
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
    // The subtree moves right until, on every row, it is clear of those before it.
    left.forEach((edge, row) => (x = Math.max(x, (taken.right[row] ?? -Infinity) + GAP - edge)));
    x = Math.ceil(x);
    left.forEach((edge, row) => cover(taken, row, x + edge, x + right[row]));
    feet.push(x);
  }
  // The fork opens midway between the innermost success and the innermost error. Where either is missing, the
  // outermost "neither" on that side stands in for it, or else a point that leaves the other a limb of `MIN_RUN`.
  const [successes, neither, errors] = [SIDES.success, SIDES.neither, SIDES.failure].map((side) =>
    feet.filter((_, index) => sideOf(subtrees[index].place) === side),
  );
  const from = successes.at(-1) ?? neither.at(0) ?? errors[0] - 2 * MIN_RUN;
  const to = errors.at(0) ?? neither.at(-1) ?? from + 2 * MIN_RUN;
  return feet.map((x) => x - Math.round((from + to) / 2));
}

/** The limbs of one fork. They can be straight only if no two go the same way, since each label needs an outer side. */
function placeLimbs(subtrees: readonly Subtree[], labels: readonly Block[]): Limb[] {
  const [first, second] = subtrees.map(({ place }) => sideOf(place));
  // Two successes both go left, and two errors both go right, but two that are neither go one each way.
  const shareASide = subtrees.length > 2 || (first === second && first !== SIDES.neither);
  return shareASide ? fanLimbs(subtrees, labels) : straightLimbs(subtrees, labels);
}

/** Limbs that slant all the way to their feet. Each has its label above it, about half way along. */
function straightLimbs(subtrees: readonly Subtree[], labels: readonly Block[]): Limb[] {
  const feet = feetOf(subtrees, 2 * MIN_RUN);
  const labelRows = Math.max(...labels.map(({ rows }) => rows));
  // The limbs also slant past their labels, so those rows count towards the slope.
  const limbRows = labelRows + limitedDrop(rowsToSlant(feet) - labelRows);
  const y = limbRows * ROW;
  return subtrees.map((subtree, index): Limb => {
    const [x, block] = [feet[index], labels[index]];
    // A label starts at least one row under the fork, and its bottom corner is what comes nearest to the limb.
    const labelBottom = Math.max(block.rows + 1, Math.floor(limbRows / 2)) * ROW;
    const limbX = Math.round((x * labelBottom) / y);
    return { subtree, x, y, label: labelBeside(block, limbX, labelBottom - block.rows * ROW, x < 0) };
  });
}

/** Limbs that slant to a knee, and then run straight down beside their labels, with one row to spare. */
function fanLimbs(subtrees: readonly Subtree[], labels: readonly Block[]): Limb[] {
  const feet = feetOf(subtrees, Math.max(...labels.map(({ width }) => width)) + GAP);
  const labelRows = Math.max(...labels.map(({ rows }) => rows));
  const knee = limitedDrop(rowsToSlant(feet)) * ROW;
  const y = knee + (labelRows + 1) * ROW;
  return subtrees.map((subtree, index): Limb => {
    const x = feet[index];
    return { subtree, x, y, knee, label: labelBeside(labels[index], x, knee, x < 0) };
  });
}

/** How many rows the limb that runs furthest sideways would fall at `SLOPE`. */
function rowsToSlant(feet: readonly number[]): number {
  const longestRun = Math.max(-feet[0], feet.at(-1)!);
  return Math.round((longestRun * SLOPE) / ROW);
}

function limitedDrop(rows: number): number {
  return Math.min(Math.max(rows, MIN_DROP), MAX_DROP);
}

/** A label with its top at `y`, on the outer side of a limb that passes it at `limbX`. */
function labelBeside(block: Block, limbX: number, y: number, goesLeft: boolean): Limb['label'] {
  return goesLeft
    ? { block, x: limbX - block.width - LABEL_GAP, y, anchor: 'end' }
    : { block, x: limbX + LABEL_GAP, y, anchor: 'start' };
}
