// A copy of a solver's BDDs for the cutset rules to work on, so that the nodes which the rules make never burden the
// solver or its cache. `view` gives the solver's BDDs, and `book` has the rules.
// An edge is twice its node, plus 1 if it is complemented. So `edge >> 1` is the node, and `edge & ~1` the plain edge
// to it. A literal of the compiler is coded in the same way. A module is an independent gate that the solver treats as
// one variable, with a BDD of its own.
import type { Id } from '../../model/kinds/types';
import { withRoom } from '../diagrams/arrays';
import { Bdd, ONE, ZERO, type Edge } from '../diagrams/bdd';
import { Evaluator } from '../diagrams/evaluator';
import { FALSE, type Literal } from '../logic/circuit';
import type { Compiler, Variable } from '../logic/compiler';
import type { DiagramView } from '../solvers/solver';
import type { EventLevels } from './cutset-space';
import type { RuleBook } from './rule-book';

/**
 * The copy has the solver's variable order, and an extra level for each event that only the rules add. A module stays
 * one variable if it is the OR of its cutsets and no rule names an event in it. Any other module is opened, which puts
 * its function in the place of its variable. Two copies of one view have the same levels.
 */
export class CopiedDiagrams implements EventLevels {
  readonly bdd = new Bdd();
  /**
   * These arrays are by level. `probabilities` are the events' own, and `weights` are the same for a cutoff, in which a
   * missing number counts as 1. `whenTrue` and `whenFalse` are those of the BDD's variables. They differ from the
   * events' only in an exclusive group, of which at most one member can be true: a member's variable is its event given
   * that no earlier member is true. `moduleEdges` has each module's function, and −1 where there is no module.
   */
  readonly events: Id[] = [];
  readonly probabilities: number[] = [];
  readonly weights: number[] = [];
  readonly whenTrue: number[] = [];
  readonly whenFalse: number[] = [];
  readonly moduleEdges: Edge[] = [];
  readonly evaluator = new Evaluator(this.bdd.table, this);
  private readonly variables: (Variable | undefined)[] = [];
  private readonly levels = new Map<Id, number>();
  /** For each of the solver's levels, its level here. */
  private readonly placed: number[] = [];
  /** For each of the solver's modules that has been met, its function here if that takes its place, or else −1. */
  private readonly opened = new Map<number, Edge>();
  /** The events in each module that stays one variable, by its level here. */
  private readonly insideModules = new Map<number, Id[]>();
  /** For each of the solver's nodes, its edge here plus 1, or 0 if it has not been copied yet. */
  private copies = new Int32Array(1);
  /** Compacting renumbers the solver's nodes, so `copies` holds only while this count stays the same. */
  private compactions = -1;

  constructor(
    private readonly view: DiagramView,
    compiler: Compiler,
    private readonly book: RuleBook,
    maxNodes: number,
  ) {
    this.bdd.table.limit = maxNodes;
    // A variable with a `branch` stands for a branch of split fractions. The solver adds those at the bottom as it
    // goes, so they are left for `edgeOf` to add here.
    const own = Array.from({ length: view.levelCount() }, (_, level) => view.variableAt(level)).filter(
      (variable) => !variable?.branch,
    );
    // The events that rules add and that the solver lacks, each with the events that it replaces.
    const unplaced = new Map(book.replacements);
    for (const variable of own) unplaced.delete(variable?.event ?? '');
    const placeAdded = (due: (replaced: readonly Id[]) => boolean): void => {
      for (const [id, replaced] of unplaced) {
        // Only a member of an exclusive group has a `variable` apart from its literal.
        const { literal, variable = literal } = compiler.event(id);
        if (!due(replaced)) continue;
        unplaced.delete(id);
        // The two lowest literals are the constants, which need no level.
        if (variable > FALSE) this.addLevel(compiler.variables.get(variable >> 1));
      }
    };
    // An added event stands where the event that it replaces stood, so the diagrams keep their shape.
    for (const variable of own) {
      this.placed.push(this.addLevel(variable));
      if (book.events.has(variable?.event ?? '')) placeAdded((replaced) => replaced.includes(variable!.event!));
    }
    placeAdded(() => true);
  }

  get isFull(): boolean {
    return this.bdd.table.size >= this.bdd.table.limit;
  }

  levelOf(event: Id): number | undefined {
    return this.levels.get(event);
  }

  variableAt(level: number): Variable | undefined {
    return this.variables[level];
  }

  /** The event at a level, or all those in its module. */
  eventsAt(level: number): readonly Id[] {
    return this.insideModules.get(level) ?? [this.events[level]];
  }

  /** The levels of the variables of an exclusive group, in the order of its members. */
  levelsOfMembers(members: readonly Id[]): number[] {
    return members.flatMap((id) => this.levels.get(id) ?? []);
  }

  /** The function that is true when the event or module at a level is. */
  edgeAt(level: number): Edge {
    const { bdd } = this;
    // A member of an exclusive group is true if its own variable is, and that of no earlier member.
    const { members = [], index = 0 } = this.variables[level]?.exclusive ?? {};
    return this.levelsOfMembers(members.slice(0, index)).reduce(
      (edge, earlier) => bdd.and(edge, bdd.node(earlier, ONE, ZERO)),
      bdd.node(level, ZERO, ONE),
    );
  }

  /** Copies the solver's BDD of a literal, as far as it has not been copied already. */
  edgeOf(literal: Literal): Edge {
    const { view } = this;
    const root = view.edgeOf(literal);
    while (this.placed.length < view.levelCount()) this.placed.push(this.addLevel(view.variableAt(this.placed.length)));
    // Start again with only node 0 copied, which is the constant.
    if (this.compactions !== view.compactions()) this.copies = Int32Array.of(ONE + 1);
    this.compactions = view.compactions();
    const copies = (this.copies = withRoom(this.copies, view.bdd.table.size));
    const copied = (edge: Edge): Edge => (copies[edge >> 1] - 1) ^ (edge & 1);
    for (const stack = [root]; stack.length > 0;) {
      const edge = stack.at(-1)! & ~1;
      if (copies[edge >> 1] > 0) {
        stack.pop();
        continue;
      }
      const [level, low, high] = [view.bdd.level(edge), view.bdd.low(edge), view.bdd.high(edge)];
      const module = level < view.moduleEdges.length ? view.moduleEdges[level] : -1;
      // A node stays on the stack until its children and its module have been copied.
      const depth = stack.length;
      if (copies[low >> 1] === 0) stack.push(low);
      if (copies[high >> 1] === 0) stack.push(high);
      if (module >= 0 && copies[module >> 1] === 0) stack.push(module);
      if (stack.length > depth) continue;
      // This is the function of an opened module, or −1 if the level stays one variable.
      const inside = module < 0 ? -1 : (this.opened.get(level) ?? this.meetModule(level, copied(module)));
      const { bdd, placed } = this;
      copies[edge >> 1] =
        1 +
        (inside < 0
          ? bdd.node(placed[level], copied(low), copied(high))
          : bdd.choose(inside, copied(low), copied(high)));
    }
    return copied(root);
  }

  /** Decides whether a module stays one variable. Returns −1 if it does, and otherwise `edge`, its function. */
  private meetModule(level: number, edge: Edge): Edge {
    const { bdd } = this;
    const nodes = new Set([edge & ~1]);
    const levels = new Set<number>();
    // A monotone function is the OR of its cutsets. The loop also visits the nodes that it adds to the set.
    let stays = this.view.isMonotone(level);
    for (const node of nodes) {
      if (node === ONE) continue;
      levels.add(bdd.level(node));
      const { event = '', exclusive } = this.variables[bdd.level(node)] ?? {};
      stays &&= !exclusive && !this.book.events.has(event);
      nodes.add(bdd.low(node) & ~1).add(bdd.high(node) & ~1);
    }
    if (stays) {
      this.moduleEdges[this.placed[level]] = edge;
      this.insideModules.set(
        this.placed[level],
        [...levels].flatMap((inner) => this.eventsAt(inner)),
      );
    }
    this.opened.set(level, stays ? -1 : edge);
    return stays ? -1 : edge;
  }

  private addLevel(variable: Variable | undefined): number {
    const { event, exclusive, whenTrue = 0, whenFalse = 1 } = variable ?? {};
    const probability = exclusive ? exclusive.probabilities[exclusive.index] : whenTrue;
    if (event !== undefined) this.levels.set(event, this.events.length);
    this.events.push(event ?? '');
    this.probabilities.push(probability);
    this.weights.push(probability || 1);
    this.whenTrue.push(whenTrue);
    this.whenFalse.push(whenFalse);
    this.moduleEdges.push(-1);
    return this.variables.push(variable) - 1;
  }
}
