// Cutset rules (recovery rules) keep, remove or rewrite each cutset of a result. For an exact probability after the
// rules, the result must be a Boolean function again. That is the OR of two BDDs, which are built here:
// - the result's whole formula AND "any cutset that the rules kept", which is the OR of those cutsets;
// - its successes AND "any cutset that they rewrote", since such a cutset need no longer satisfy the whole formula.
//
// A family is a set of cutsets in a ZBDD. An edge is a function in the BDD, and `edge ^ 1` is its complement. A level
// is the position of a variable in the order that both diagrams share. To repair an event is to set it false.
import { cached } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import { withRoom } from '../diagrams/arrays';
import { ONE, ZERO, type Edge } from '../diagrams/bdd';
import { unwind, type Recursion } from '../diagrams/recursion';
import { NONE, type Family } from '../diagrams/zbdd';
import type { Compiler } from '../logic/compiler';
import type { Formula } from '../logic/formula';
import { detachBdd } from '../solvers/copy-bdd';
import type { DiagramView } from '../solvers/solver';
import type { Addend, DetachedBdd } from '../types/result-function';
import { CopiedDiagrams } from './copied-diagrams';
import { neededParts } from './needed-logic';
import type { RuleBook } from './rule-book';
import type { Ruled, RuledCutsets } from './ruled-cutsets';
import type { Outcome } from './rule-runner';

/** The logic of one sequence or gate. */
export interface RuledLogic extends Ruled {
  formula: Formula;
  successes: Formula;
}

/** These operations' codes in the cache of the BDD, well clear of the BDD's own. */
const OR_REPAIRED = 101;
const ALL_REPAIRED = 102;

export class RuledFunctions {
  /** A copy of the solver's BDD, in which all the functions here are built. */
  readonly copy: CopiedDiagrams;
  private readonly keptEdges = new Map<Outcome, Edge>();
  /** For each node of the cutset diagram, the edge of "any of these cutsets" plus 1, or 0 if it is not built yet. */
  private unions = Int32Array.of(ZERO + 1, ONE + 1);
  /** A number for each set of levels that `atLevels` was given, as part of the key in the BDD's cache. */
  private readonly levelSets = new Map<string, number>();
  /** The edges that `record` was given, each with its index among the roots of `detached`. */
  private readonly recorded = new Map<Edge, number>();
  private readonly detached: DetachedBdd = { nodes: new Int32Array(3), variables: [], roots: [] };

  constructor(
    view: DiagramView,
    private readonly compiler: Compiler,
    private readonly book: RuleBook,
    private readonly cutsets: RuledCutsets,
    maxNodes: number,
  ) {
    this.copy = new CopiedDiagrams(view, compiler, book, maxNodes);
  }

  /**
   * The formula AND any kept cutset. With a `cutoff`, only the cutsets that reach it count, which gives a lower bound.
   */
  keptOf(logic: RuledLogic, cutoff = 0): Edge {
    const { bdd } = this.copy;
    const outcome = this.cutsets.outcomeOf(logic);
    const whole = this.copy.edgeOf(logic.literal);
    if (outcome.changes.length === 0) return whole;
    if (cutoff > 0) return bdd.and(whole, this.anyOf(this.cutsets.space.trim(outcome.kept, cutoff)));
    return cached(this.keptEdges, outcome, () =>
      outcome.kept === NONE ? ZERO : bdd.and(whole, this.byRepair(logic, outcome.kept) ?? this.anyOf(outcome.kept)),
    );
  }

  /** The successes AND any rewritten cutset. */
  rewrittenOf(logic: RuledLogic, cutoff = 0): Edge {
    const { space } = this.cutsets;
    const { rewritten } = this.cutsets.outcomeOf(logic);
    if (rewritten === NONE) return ZERO;
    // A cutset can hold a module, which is an independent gate that stands as one variable. The copy learns the
    // function behind each such variable only by copying the formula, so this is called for that side effect.
    this.copy.edgeOf(logic.literal);
    const any = this.anyOf(space.trim(space.zbdd.minimal(rewritten), cutoff));
    return this.copy.bdd.and(this.copy.edgeOf(logic.successes.literal), any);
  }

  /** Refers to a copy of a function, for importance and sampling. `finish` makes the copy. */
  record(edge: Edge): Addend['logic'] {
    return { bdd: this.detached, root: cached(this.recorded, edge, () => this.recorded.size) };
  }

  finish(): void {
    if (this.recorded.size > 0)
      Object.assign(this.detached, detachBdd(this.copy.bdd, this.copy, [...this.recorded.keys()]));
  }

  /** The BDD of the OR of a family's cutsets. */
  private anyOf(family: Family): Edge {
    const { copy } = this;
    const { bdd } = copy;
    const { zbdd } = this.cutsets.space;
    const unions = (this.unions = withRoom(this.unions, zbdd.table.size));
    for (const node of zbdd.nodesOf(family, unions)) {
      const [level, low, high] = [zbdd.level(node), unions[zbdd.low(node)] - 1, unions[zbdd.high(node)] - 1];
      // Where the node's event is false, only the cutsets that lack it (`low`) can hold. Where it is true, any can.
      unions[node] = 1 + bdd.choose(copy.edgeAt(level), low, bdd.or(low, high));
    }
    return unions[family] - 1;
  }

  /**
   * A function that equals "any kept cutset" wherever the formula holds, and is many times cheaper to build.
   *
   * Rules mostly change just the cutsets that hold some combination of events, such as both A and B. The kept cutsets
   * are then those with no such combination. So some failed events include a kept cutset exactly if repairs can leave
   * no combination while the formula still holds. In the example, it must hold with A repaired, or with B repaired.
   * This returns undefined if the rules did not act in that way.
   */
  private byRepair({ formula, literal }: RuledLogic, kept: Family): Edge | undefined {
    const { copy, compiler, cutsets } = this;
    const { bdd } = copy;
    const { zbdd, runner } = cutsets.space;
    const changed = zbdd.difference(cutsets.cutsetsOf(literal), kept);
    // These are the changed cutsets, cut down to the events that the rules name. No kept cutset may include one.
    const combinations = zbdd.minimal(runner.project(changed, (level) => this.book.events.has(copy.events[level])));
    if (zbdd.without(kept, combinations) !== kept) return undefined;
    const tested = new Set(zbdd.nodesOf(combinations).map((node) => copy.events[zbdd.level(node)]));
    // `parts` are the parts of the formula that a repair could make false. `repaired` are the events worth repairing.
    const { parts, repaired } = neededParts(compiler, formula, tested);
    const needed = parts.reduce((all, part) => bdd.and(all, copy.edgeOf(part.literal)), ONE);
    const noCombination = this.anyOf(combinations) ^ 1;
    return this.orAnyRepair(bdd.and(needed, noCombination), repaired);
  }

  /** The function that holds if `edge` does once any of some events, by default all, are repaired. */
  private orAnyRepair(edge: Edge, events?: ReadonlySet<Id>): Edge {
    const { copy } = this;
    const chosen = [...copy.events.keys()].filter(
      (level) => !events || copy.eventsAt(level).some((id) => events.has(id)),
    );
    const groups = new Set(chosen.flatMap((level) => [copy.variableAt(level)?.exclusive?.members ?? []]));
    const plain = chosen.filter((level) => !copy.variableAt(level)?.exclusive);
    // At most one member of an exclusive group is true, so a member's variable means "true, unless an earlier member
    // is". Clearing only one could make a later member true, so a group's variables are cleared all at once.
    return [...groups].reduce(
      (all, members) => copy.bdd.or(all, this.atLevels(ALL_REPAIRED, all, copy.levelsOfMembers(members))),
      this.atLevels(OR_REPAIRED, edge, plain),
    );
  }

  /**
   * Changes a function at some levels. With `OR_REPAIRED`, it also holds wherever it would with any of those variables
   * set false. With `ALL_REPAIRED`, they are all set false.
   */
  private atLevels(operation: number, root: Edge, levels: readonly number[]): Edge {
    const { bdd } = this.copy;
    const { table } = bdd;
    const key = cached(this.levelSets, levels.join(), () => this.levelSets.size);
    const [chosen, last] = [new Set(levels), levels.reduce((a, b) => Math.max(a, b), -1)];
    // Below the last of the levels, nothing changes. A negative edge means that the cache has no answer.
    const known = (edge: Edge): Edge => (bdd.level(edge) > last ? edge : table.recall(operation, edge, key));
    // `yield` makes a recursive call, which `unwind` runs off the call stack.
    function* solve(edge: Edge): Recursion {
      const level = bdd.level(edge);
      let low = known(bdd.low(edge));
      if (low < 0) low = yield solve(bdd.low(edge));
      let high = operation === ALL_REPAIRED && chosen.has(level) ? low : known(bdd.high(edge));
      if (high < 0) high = yield solve(bdd.high(edge));
      const result = bdd.node(level, low, chosen.has(level) ? bdd.or(low, high) : high);
      table.remember(operation, edge, key, result);
      return result;
    }
    const result = known(root);
    return result < 0 ? unwind(solve(root)) : result;
  }
}
