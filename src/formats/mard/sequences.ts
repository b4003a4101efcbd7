// Follows an event tree through its transfers and its link rules, as SAPHIRE does when it makes the sequences. A "top"
// is a heading, and a "drawn" node or tree is one as the file has it, before transfers and rules.
import { FileError, type SourcePosition } from '../files/file-error';
import { MAX_SEQUENCES, overLimit } from '../files/limits';
import type { DrawnEnd, DrawnNode, DrawnTree } from './event-tree-file';
import type { LinkRules, Situation, Step } from './link-rules';

/** Paths are followed by recursion, here and in the model, so their length has a limit. */
const MAX_FORKS = 250;
const MAX_TRANSFERS = 100;
/** Over all trees. A few lines of transfers could otherwise stand for more sequences than fit in memory. */
const MAX_BRANCHES = 400_000;

/** SAPHIRE makes no sequence of a path that ends in OK, or whose end state is switched off by an "@". */
export function isSolved(endState: string): boolean {
  return endState !== 'OK' && !endState.startsWith('@');
}

export interface Sequence {
  /** The number of its line in each tree that it passes, such as 02-3. */
  name: string;
  path: readonly Step[];
  endState: string;
  flagSets: string[];
  drawn: DrawnEnd;
}

/** What follows a branch, or the start of a tree. It has either the branches of a fork, or a sequence. */
export interface Subtree {
  children: ExpandedBranch[];
  sequence?: Sequence;
}

/** A branch, with the tree and the column where it is drawn. */
export interface ExpandedBranch extends Step, Subtree {
  at: SourcePosition;
  tree: DrawnTree;
  column: number;
}

/** An event tree with all its transfers written out. */
export interface Expansion extends Subtree {
  tree: DrawnTree;
  initiator: string;
  /** Each tree that is entered, with the start of the names of the sequences that enter it there. */
  transfers: { from: DrawnTree; to: DrawnTree; prefix: string }[];
  /** The tops that a transfer tree asks again, although the path has already answered them. */
  askedAgain: Set<string>;
}

/** Where the expansion of one path stands. */
interface Walk extends Situation {
  tree: DrawnTree;
  /** The start of the sequence's name, from the trees that it has left. */
  prefix: string;
  /** How many steps of the path lie in earlier trees. */
  earlier: number;
}

export class Expander {
  private branches = 0;

  constructor(
    private readonly trees: ReadonlyMap<string, DrawnTree>,
    private readonly rules: LinkRules,
  ) {}

  expand(tree: DrawnTree, initiator: string): Expansion {
    const expansion: Expansion = { tree, initiator, transfers: [], askedAgain: new Set(), children: [] };
    const walk = { tree, initiator, trees: [tree.name], path: [], prefix: '', earlier: 0 };
    Object.assign(expansion, this.after(tree.root, walk, expansion));
    if (sequencesBelow(expansion).length > MAX_SEQUENCES)
      throw overLimit(tree.at, `with its transfers, event tree ${tree.name}`, MAX_SEQUENCES, 'sequences');
    return expansion;
  }

  /** The subtree after a node. A fork on a top that an earlier tree has answered follows only that answer. */
  private after(start: DrawnNode, walk: Walk, expansion: Expansion): Subtree {
    const { tree, path } = walk;
    const first = expansion.tree;
    if (path.length > MAX_FORKS) throw overLimit(start.at, `a path of ${first.name}`, MAX_FORKS, 'forks');
    for (let node = start; ;) {
      if (++this.branches > MAX_BRANCHES)
        throw overLimit(first.at, 'with the transfers written out, the model', MAX_BRANCHES, 'branches');
      if (node.end) return this.ending(node.end, walk, expansion);
      const steps = node.children.map((child) => this.stepOf(child, walk));
      const answer = path.slice(0, walk.earlier).find(({ top }) => steps.every((step) => step.top === top));
      const taken = steps.findIndex(({ success }) => success === answer?.success);
      // Without an earlier answer to follow, the fork stays.
      if (taken < 0) {
        const children = node.children.map((child, index): ExpandedBranch => {
          const subtree = this.after(child, { ...walk, path: [...path, steps[index]] }, expansion);
          return { ...steps[index], at: child.at, tree, column: child.column, ...subtree };
        });
        return { children };
      }
      expansion.askedAgain.add(answer!.top);
      node = node.children[taken];
    }
  }

  private stepOf({ column, success, replacement }: DrawnNode, walk: Walk): Step {
    const drawnTop = walk.tree.tops[column];
    return { drawnTop, success, top: this.rules.replacementOf(walk, replacement ?? drawnTop, success) };
  }

  private ending(drawn: DrawnEnd, walk: Walk, expansion: Expansion): Subtree {
    const name = walk.prefix + drawn.number;
    const next = drawn.transfers ? this.trees.get(drawn.name) : undefined;
    if (!next) {
      const given = isSolved(drawn.name) ? this.rules.given(walk, 'endstate').at(-1) : undefined;
      const flagSets = [...new Set(this.rules.given(walk, 'flag'))];
      return { children: [], sequence: { name, path: walk.path, endState: given ?? drawn.name, flagSets, drawn } };
    }
    const trees = [...walk.trees, next.name];
    if (walk.trees.includes(next.name))
      throw new FileError(drawn.at, `the transfers lead back into a tree that they came from: ${trees.join(' → ')}`);
    if (trees.length > MAX_TRANSFERS) throw overLimit(drawn.at, 'this path', MAX_TRANSFERS, 'transfers');
    const prefix = `${name}-`;
    expansion.transfers.push({ from: walk.tree, to: next, prefix });
    return this.after(next.root, { ...walk, tree: next, trees, prefix, earlier: walk.path.length }, expansion);
  }
}

export function sequencesBelow({ children, sequence }: Subtree): Sequence[] {
  return sequence ? [sequence] : children.flatMap(sequencesBelow);
}

export function expandedBranchesOf({ children }: Subtree): ExpandedBranch[] {
  return children.flatMap((child) => [child, ...expandedBranchesOf(child)]);
}
