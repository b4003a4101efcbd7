// Makes one event tree of a SAPHIRE tree and the trees that it transfers to. A "top" is the name of the fault tree or
// event that a heading asks. In the "expansion", every transfer has been replaced by a copy of the tree that it leads
// to.
import { bottomUp } from '../../model/base/graph';
import { cached, groupBy } from '../../model/base/maps';
import { freeName } from '../../model/base/names';
import type { Branch, EventTree, Heading, Id, State } from '../../model/kinds/types';
import { FileError, type SourcePosition } from '../files/file-error';
import { checkTreeSize, MAX_STATES, overLimit } from '../files/limits';
import type { ModelBuilder } from '../files/model-builder';
import type { DrawnTree } from './event-tree-file';
import type { LogicReader } from './logic';
import { expandedBranchesOf, type Expansion, type ExpandedBranch, type Subtree, type Sequence } from './sequences';

export interface TreeContext {
  builder: ModelBuilder;
  logic: LogicReader;
  consequenceOf(endState: string, at: SourcePosition): Id;
  /** The description of a sequence in the .SQD file. */
  noteOf(tree: string, sequence: string): string | undefined;
}

interface Column {
  heading: Heading;
  /** The top that each state has, unless a fork overrides it. */
  tops: Map<State, string>;
}

export class TreeBuilder {
  /** The project's branch for each expanded branch, and for the start of the tree. */
  readonly branches = new Map<Subtree, Branch>();
  readonly ends = new Map<Sequence, Id>();
  private readonly columns = new Map<DrawnTree, Column[]>();
  private readonly headings: Heading[] = [];

  constructor(
    private readonly context: TreeContext,
    readonly expansion: Expansion,
  ) {}

  build(): Pick<EventTree, 'headings' | 'root'> {
    const { expansion } = this;
    const byTree = groupBy(expandedBranchesOf(expansion), ({ tree }) => tree);
    for (const tree of this.treesInOrder()) {
      const byColumn = groupBy(byTree.get(tree) ?? [], ({ column }) => column);
      const columns = cached(this.columns, tree, () => []);
      // The first tree keeps all its columns, and one that is transferred to keeps only those that some branch uses.
      for (const column of tree.tops.keys())
        if (byColumn.has(column) || tree === expansion.tree)
          columns[column] = this.columnOf(tree, column, byColumn.get(column) ?? []);
    }
    const root = this.branchOf(expansion, expansion.tree.at, {});
    return checkTreeSize({ headings: this.headings, root }, expansion.tree.at);
  }

  /** Each tree's columns come after those of all that transfer to it. */
  private treesInOrder(): DrawnTree[] {
    const { tree: first, transfers } = this.expansion;
    const from = groupBy(transfers, (transfer) => transfer.from);
    const { order, cycle } = bottomUp([first], (tree) => (from.get(tree) ?? []).map(({ to }) => to).toReversed());
    if (!cycle) return order.toReversed();
    const path = cycle.map(({ name }) => name).join(' → ');
    throw new FileError(cycle[0].at, `the transfers lead back into a tree that they came from: ${path}`);
  }

  private columnOf(tree: DrawnTree, column: number, branches: readonly ExpandedBranch[]): Column {
    const top = tree.tops[column];
    const isTaken = tree !== this.expansion.tree && this.headings.some(({ name }) => name === top);
    const heading: Heading = {
      id: this.context.builder.newId(tree.at),
      name: freeName(isTaken ? `${top} (${tree.name})` : top, this.headings),
      ...(tree.labels[column] && { label: tree.labels[column] }),
      ...(tree !== this.expansion.tree && { source: `Transfer to ${tree.name}` }),
      states: [],
    };
    this.headings.push(heading);
    const made = { heading, tops: new Map<State, string>() };
    for (const success of [true, false]) {
      // A top that is replaced on every branch is only a caption, and may be defined nowhere.
      const alike = branches.filter((branch) => branch.success === success);
      const candidates = alike.length > 0 ? alike : branches;
      const used = candidates.find((branch) => branch.top === top) ?? candidates.at(0);
      this.addState(made, success, used?.top ?? top, tree.at);
    }
    return made;
  }

  private addState({ heading, tops }: Column, success: boolean, top: string, at: SourcePosition): State {
    const { builder, logic } = this.context;
    const outcome = success ? 'success' : 'failure';
    const count = heading.states.filter((state) => state.outcome === outcome).length;
    const name = count === 0 ? outcome : `${outcome} ${count + 1}`;
    const state: State = { id: builder.newId(at), name, outcome, logic: logic.branchLogic(top, success, at) };
    if (heading.states.push(state) > MAX_STATES) throw overLimit(at, 'a fork', MAX_STATES, 'branches');
    tops.set(state, top);
    return state;
  }

  private branchOf(subtree: Subtree, at: SourcePosition, fields: Pick<Branch, 'state' | 'override'>): Branch {
    const { children, sequence } = subtree;
    const branch: Branch = { id: this.context.builder.newId(at), ...fields };
    this.branches.set(subtree, branch);
    if (sequence) {
      branch.sequence = this.sequenceOf(sequence);
      this.ends.set(sequence, branch.id);
      return branch;
    }
    const column = this.columns.get(children[0].tree)![children[0].column];
    const free = new Set(column.heading.states);
    const branches = children.map((child) => {
      const { top, success } = child;
      const state =
        [...free].find(({ outcome }) => (outcome === 'success') === success) ??
        this.addState(column, success, top, child.at);
      free.delete(state);
      const isReplaced = column.tops.get(state) !== top;
      const override = isReplaced && { override: { logic: this.context.logic.branchLogic(top, success, child.at) } };
      return this.branchOf(child, child.at, { state: state.id, ...override });
    });
    branch.fork = { heading: column.heading.id, branches };
    return branch;
  }

  private sequenceOf({ name, endState, drawn }: Sequence): Branch['sequence'] {
    const isOff = endState.startsWith('@');
    const remark = isOff && `Its end state is switched off in SAPHIRE: ${endState}.`;
    const note = [this.context.noteOf(this.expansion.tree.name, name), drawn.note, remark].filter(Boolean).join('\n');
    const consequences = endState !== '' && !isOff && [this.context.consequenceOf(endState, drawn.at)];
    return { name, ...(note && { note }), ...(consequences && { consequences }) };
  }
}
