// An event tree drawn diagonally from the top, as human reliability analysts draw it (THERP). A limb is the slanting
// line from a fork down to a branch, and its foot is its lower end. A block is a piece of text of known size, whose
// height is counted in rows. Headings go by letters, which a "letter key" above the tree explains.
import type { BranchPlace } from '../../model/core/event-tree';
import type { Id } from '../../model/kinds/types';
import { keyOf, overlap, type Box, type Direction, type Drawing, type Part, type Spot } from '../drawing';
import { legendOf, type EventTreeContext } from '../event-tree/context';
import { headerParts, widthRangeOfTitle, titlesOf } from '../event-tree/header';
import { letterOf, notesAt } from '../event-tree/notes';
import { Rows } from '../event-tree/rows';
import { DRAWING_WIDTH } from '../paper';
import { Blocks, ROW, type Block } from './blocks';
import { placeSubtree, type Limb, type VisibleBranches, type Subtree } from './placement';

/** The least width of a title in the letter key, and the gap between the letter key and the tree. */
const KEY_WIDTH = 136;
export const UNDER_KEY = 20;

/** The part of a tree that one sheet shows. */
export interface Piece extends VisibleBranches {
  /** The branch that the piece starts from. */
  start: BranchPlace;
  /** It makes the blocks, and is shared by the pieces of one tree. */
  blocks: Blocks;
  /** Whether the letter key is left out, because the footnotes give it. That happens only on paper. */
  withoutLetterKey?: boolean;
}

export function wholeTree(context: EventTreeContext): Piece {
  const rows = new Rows(context.tree, context.collapsed);
  return {
    start: rows.root,
    blocks: new Blocks(context, rows.ends),
    childrenOf: (place) => (rows.isEnd(place) ? [] : place.children),
  };
}

/** The letter key, which names the initiating event and the heading that each letter stands for. */
export function letterKeyParts(context: EventTreeContext): Part[] {
  const titles = titlesOf(context).map((title, index) =>
    index === 0 ? title : { ...title, name: `${letterOf(index - 1)}: ${title.name}` },
  );
  const widths = titles.map((title) => Math.max(KEY_WIDTH, widthRangeOfTitle(title).preferred));
  const parts: Part[] = [];
  // The titles run on in as many rows as the width of a sheet needs.
  for (let from = 0, to = 0; from < titles.length; from = to) {
    let filled = widths[to++];
    while (to < titles.length && filled + widths[to] <= DRAWING_WIDTH) filled += widths[to++];
    const y = bottomOf(parts);
    for (const part of headerParts(titles.slice(from, to), widths.slice(from, to))) parts.push({ ...part, y });
  }
  return parts;
}

export function legendOfView(context: EventTreeContext): string {
  const neither = context.tree.headings.some(({ states }) => states.some(({ outcome }) => outcome === 'neither'));
  return `A small letter is a success${neither ? ', one in brackets neither,' : ','} and a capital an error. ${legendOf(context)}`;
}

export function bottomOf(parts: readonly Box[]): number {
  return Math.max(0, ...parts.map(({ y, height }) => y + height));
}

/**
 * The box around a subtree and any `startBox` that is centred above it, measured from the foot of its limb. `left` and
 * `right` hold the subtree's edges on each of its rows.
 */
export function boundsOf({ left, right }: Subtree, startBox?: Block): Box {
  const [reach, above] = [(startBox?.width ?? 0) / 2, (startBox?.rows ?? 0) * ROW];
  const x = Math.floor(Math.min(-reach, ...left));
  return { x, y: -above, width: Math.ceil(Math.max(reach, ...right)) - x, height: above + left.length * ROW };
}

/** A subtree on the drawing, with the foot of its limb at `x` and `y`. */
interface Node {
  subtree: Subtree;
  x: number;
  y: number;
  /** The root has no limb, and hangs from the start box. */
  from?: { parent: Node; limb: Limb };
  children: Node[];
  /** All the nodes that are the same number of forks from the top, from left to right. */
  level: Node[];
}

export class HumanReliabilityDrawing implements Drawing {
  readonly kind = 'human-reliability';
  readonly width: number;
  readonly height: number;
  readonly legend: string;
  readonly header: Part[] = [];
  private readonly letterKey: Part[];
  /** The box above the first fork, which names the initiating event or the branch that a sheet continues. */
  private readonly startBox: Block;
  private readonly root: Node;
  private readonly nodes = new Map<Id, Node>();
  private readonly ends: Node[] = [];

  constructor(context: EventTreeContext, piece: Piece = wholeTree(context)) {
    const subtree = placeSubtree(piece.start, piece.blocks, piece);
    this.startBox = piece.blocks.start(piece.start);
    const bounds = boundsOf(subtree, this.startBox);
    const letterKey = piece.withoutLetterKey ? [] : letterKeyParts(context);
    const keyWidth = Math.max(0, ...letterKey.map((part) => part.x + part.width));
    this.width = Math.max(bounds.width, keyWidth);
    this.height = bottomOf(letterKey) + UNDER_KEY + bounds.height;
    // The tree is centred on the drawing, and the letter key over the root as nearly as there is room.
    const rootX = Math.round((this.width - bounds.width) / 2) - bounds.x;
    const keyLeft = Math.max(0, Math.min(rootX - keyWidth / 2, this.width - keyWidth));
    for (const part of letterKey) part.x += keyLeft;
    this.letterKey = letterKey;

    const levels: Node[][] = [];
    const add = (at: Pick<Node, 'subtree' | 'x' | 'y' | 'from'>, depth: number): Node => {
      const node: Node = { ...at, children: [], level: (levels[depth] ??= []) };
      node.level.push(node);
      this.nodes.set(at.subtree.place.branch.id, node);
      if (at.subtree.end) this.ends.push(node);
      for (const limb of at.subtree.limbs) {
        const foot = { x: at.x + limb.x, y: forkY(node) + limb.y };
        node.children.push(add({ subtree: limb.subtree, ...foot, from: { parent: node, limb } }, depth + 1));
      }
      return node;
    };
    this.root = add({ subtree, x: rootX, y: bottomOf(letterKey) + UNDER_KEY - bounds.y }, 0);
    this.legend = legendOfView(context);
  }

  partsIn(window: Box): Part[] {
    const parts = this.letterKey.filter((part) => overlap(part, window));
    const visit = (node: Node): void => {
      const bounds = boundsOf(node.subtree);
      const inView = overlap({ ...bounds, x: node.x + bounds.x, y: node.y }, window);
      // The limb of a subtree that is out of view may still cross the view.
      parts.push(...(inView ? this.partsOf(node) : [this.limbPart(node)]));
      if (inView) node.children.forEach(visit);
    };
    visit(this.root);
    return parts;
  }

  find(spot: Spot): Part | undefined {
    const node = this.nodes.get(spot.id);
    return (node ? this.partsOf(node) : this.letterKey).find((part) => keyOf(part.spot) === keyOf(spot));
  }

  neighbour(spot: Spot | undefined, direction: Direction): Spot | undefined {
    const step = direction === 'left' || direction === 'up' ? -1 : 1;
    const sideways = direction === 'left' || direction === 'right';
    const rootSpot = spotsOf(this.root)[0];
    const keyIndex = this.letterKey.findIndex((part) => part.spot.id === spot?.id);
    if (keyIndex >= 0) {
      if (sideways) return this.letterKey[keyIndex + step]?.spot;
      return direction === 'down' ? rootSpot : undefined;
    }
    const node = spot && this.nodes.get(spot.id);
    if (!node) return rootSpot;
    if (sideways) {
      // An end box leads to the next end box, and anything else to the next limb on its level.
      const peers = spot.end ? this.ends : node.level;
      const next = peers[peers.indexOf(node) + step] as Node | undefined;
      return next && spotsOf(next).at(spot.end ? -1 : 0);
    }
    const spots = spotsOf(node);
    const along = spots[spots.findIndex((each) => keyOf(each) === keyOf(spot)) + step] as Spot | undefined;
    if (along) return along;
    if (direction === 'down') return node.children.length > 0 ? spotsOf(node.children[0])[0] : undefined;
    // Arrow keys work only on the screen, where there is always a letter key.
    return node.from ? spotsOf(node.from.parent).at(-1) : this.letterKey[0].spot;
  }

  /** A limb with its label, or for the root the start box. */
  private limbPart({ subtree, x, y, from }: Node): Part {
    const spot = { id: subtree.place.branch.id };
    if (!from) return this.partOf(spot, this.startBox, x - this.startBox.width / 2, y - this.startBox.rows * ROW);
    const { parent, limb } = from;
    // The label and the knee, at which a limb turns straight down, are measured from the parent's fork.
    const { label, knee } = limb;
    const fork = { x: parent.x, y: forkY(parent) };
    return {
      ...this.partOf(spot, label.block, fork.x + label.x, fork.y + label.y, label.anchor),
      connector: {
        from: { id: parent.subtree.place.branch.id },
        d: `M${fork.x} ${fork.y}${knee === undefined ? '' : `L${x} ${fork.y + knee}`}L${x} ${y}`,
      },
    };
  }

  private partOf(spot: Spot, block: Block, x: number, y: number, anchor?: 'start' | 'end'): Part {
    const notes = notesAt(this.root.subtree.place.tree, spot);
    return { spot, notes, x, y, width: block.width, height: block.rows * ROW, ...block.content(anchor) };
  }

  /** The parts of one branch, in the order of `spotsOf`. */
  private partsOf(node: Node): Part[] {
    const { passes, end } = node.subtree;
    const spots = spotsOf(node);
    return [
      this.limbPart(node),
      ...passes.map(({ block, x, row }, index) => this.partOf(spots[index + 1], block, node.x + x, node.y + row * ROW)),
      ...(end ? [this.partOf(spots.at(-1)!, end, node.x - end.width / 2, forkY(node))] : []),
    ];
  }
}

/** Where a node's fork opens or its end box starts, which is under the headings that it passes through. */
function forkY({ y, subtree }: Node): number {
  return y + subtree.forkRow * ROW;
}

/** The spots of a branch from the top down: its limb, the headings that it passes through, and its end. */
function spotsOf({ subtree: { place, passes, end } }: Node): Spot[] {
  const { id } = place.branch;
  return [{ id }, ...passes.map(({ heading }) => ({ id, through: heading })), ...(end ? [{ id, end: true }] : [])];
}
