// Runs cutset rules on a whole family (a set of cutsets) at once, by operations on its zero-suppressed decision
// diagram. A level is the place of an event in the variable order. A condition is an edge of a BDD over the same
// levels, and `edge ^ 1` is its negation.
import { cached } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import { withRoom } from '../diagrams/arrays';
import { ONE, ZERO, type Bdd, type Edge } from '../diagrams/bdd';
import { satisfying } from '../diagrams/filters';
import { MAX_RECURSION } from '../diagrams/recursion';
import { NONE, UNIT, type Family, type Zbdd } from '../diagrams/zbdd';
import { evaluate, type BoundArm, type BoundRule, type Logic } from './rule-book';

/** What the rules made of a family. */
export interface Outcome {
  /** The cutsets that no rule changed. */
  kept: Family;
  /** The cutsets that rules rewrote, as they are in the end. They are not minimised. */
  rewritten: Family;
  /**
   * For each rule that changed any cutsets, `found` has them as they were before it, and `made` has what became of them
   * after all the rules. `count` caches the size of `found`.
   */
  changes: { rule: Id; found: Family; made: Family; count?: number }[];
  /** The actions that would have run on some cutset, but cannot be carried out. */
  notApplied: { rule: Id; text: string }[];
}

/**
 * One arm (an "if", "elsif" or "else") of a rule, with levels of the diagrams in place of events. `when` is false
 * wherever an earlier arm runs.
 */
interface Step {
  arm: BoundArm;
  when: Edge;
  /** True of the cutsets that the arm runs on, and does not leave as they are. */
  changes: Edge;
  removes: Set<number>;
  adds: number[];
}

/** This class's code in the operation cache of the ZBDD, well clear of the ZBDD's own. */
const SELECT = 101;

export class RuleRunner {
  private readonly steps = new Map<BoundRule, Step[]>();
  private readonly logic: Logic<Edge>;
  private results = new Int32Array(2);

  /**
   * `bdd` takes the conditions, and must never be compacted. `levelOf` gives the level of an event in both diagrams. An
   * event that has none is in no cutset, and every event that a rule adds must have one.
   */
  constructor(
    private readonly bdd: Bdd,
    private readonly zbdd: Zbdd,
    private readonly levelOf: (event: Id) => number | undefined,
  ) {
    // Joining the deepest parts first lets each further one go on top, without rebuilding what is there.
    const fromBottom = (parts: Edge[]): Edge[] => parts.toSorted((a, b) => bdd.level(b) - bdd.level(a));
    this.logic = {
      holds: (event) => (levelOf(event) === undefined ? ZERO : bdd.node(levelOf(event)!, ZERO, ONE)),
      and: (parts) => fromBottom(parts).reduce((a, b) => bdd.and(a, b), ONE),
      or: (parts) => fromBottom(parts).reduce((a, b) => bdd.or(a, b), ZERO),
      not: (part) => part() ^ 1,
    };
  }

  run(rules: readonly BoundRule[], family: Family): Outcome {
    const { zbdd } = this;
    const outcome: Outcome = { kept: family, rewritten: NONE, changes: [], notApplied: [] };
    for (const rule of rules) {
      const steps = cached(this.steps, rule, () => this.stepsOf(rule));
      // A rule acts both on the cutsets that are still unchanged and on those that earlier rules have rewritten.
      const { kept, rewritten, changes, notApplied } = outcome;
      for (const { arm, when } of steps) {
        if (arm.notApplied.length > 0 && [kept, rewritten].some((each) => this.select(each, when) !== NONE))
          notApplied.push(...arm.notApplied.map((text) => ({ rule: rule.id, text })));
      }
      const changing = this.logic.or(steps.map((step) => step.changes));
      const found = zbdd.union(this.select(kept, changing), this.select(rewritten, changing));
      if (found === NONE) continue;
      const edited = (sets: Family): Family =>
        steps
          .filter(({ arm }) => !arm.removesCutset)
          .reduce((all, step) => zbdd.union(all, this.edit(this.select(sets, step.changes), step)), NONE);
      const made = edited(found);
      // This rule may change again what an earlier one made, and `made` has to show the final form.
      for (const earlier of changes)
        earlier.made = zbdd.union(zbdd.difference(earlier.made, found), edited(earlier.made));
      changes.push({ rule: rule.id, found, made });
      outcome.kept = this.select(kept, changing ^ 1);
      outcome.rewritten = zbdd.union(this.select(rewritten, changing ^ 1), made);
    }
    return outcome;
  }

  /** The minimal cutsets of an outcome, given that the rules ran on a minimal family. */
  minimised({ kept, rewritten }: Outcome): Family {
    const { zbdd } = this;
    if (rewritten === NONE) return kept;
    const added = zbdd.without(zbdd.minimal(rewritten), kept);
    return zbdd.union(zbdd.without(kept, added), added);
  }

  /** The cutsets that hold at most one of the events. */
  withAtMostOne(family: Family, events: readonly Id[]): Family {
    const { bdd } = this;
    const levels = events.flatMap((id) => this.levelOf(id) ?? []).toSorted((a, b) => b - a);
    // The two conditions say that none, and at most one, of the events so far is true. They grow from the bottom up.
    let [none, atMostOne] = [ONE, ONE];
    for (const level of levels) [none, atMostOne] = [bdd.node(level, none, ZERO), bdd.node(level, atMostOne, none)];
    return this.select(family, atMostOne);
  }

  private stepsOf({ arms }: BoundRule): Step[] {
    const { bdd, logic } = this;
    const levelsOf = (events: Id[]): number[] => events.flatMap((id) => this.levelOf(id) ?? []);
    let noEarlierArm = ONE;
    return arms.map((arm) => {
      const own = evaluate(arm.when, logic);
      const when = bdd.and(noEarlierArm, own);
      noEarlierArm = bdd.and(noEarlierArm, own ^ 1);
      const differs = logic.or([
        ...arm.removes.map((id) => logic.holds(id)),
        ...arm.adds.map((id) => logic.holds(id) ^ 1),
      ]);
      const changes = arm.removesCutset ? when : bdd.and(when, differs);
      return { arm, when, changes, removes: new Set(levelsOf(arm.removes)), adds: levelsOf(arm.adds) };
    });
  }

  /** The cutsets of which a condition is true. Sequences share most of their nodes, so the answers are cached. */
  private select(family: Family, condition: Edge, depth = 0): Family {
    const { bdd, zbdd } = this;
    if (family === NONE) return NONE;
    const level = zbdd.level(family);
    // No cutset here holds an event above this level, so those events are false.
    while (bdd.level(condition) < level) condition = bdd.low(condition);
    if (condition === ONE || condition === ZERO) return condition === ONE ? family : NONE;
    const known = zbdd.table.recall(SELECT, family, condition);
    if (known >= 0) return known;
    // `satisfying` does the same without using the call stack.
    if (depth === MAX_RECURSION) return satisfying(bdd, zbdd, family, condition);
    const tested = bdd.level(condition) === level;
    const low = this.select(zbdd.low(family), tested ? bdd.low(condition) : condition, depth + 1);
    const high = this.select(zbdd.high(family), tested ? bdd.high(condition) : condition, depth + 1);
    const result = zbdd.node(level, low, high);
    zbdd.table.remember(SELECT, family, condition, result);
    return result;
  }

  /** The parts of a family's sets that lie at the chosen levels. */
  project(family: Family, chosen: (level: number) => boolean): Family {
    const { zbdd } = this;
    return this.rebuild(family, (level, low, high) =>
      chosen(level) ? zbdd.node(level, low, high) : zbdd.union(low, high),
    );
  }

  /** Carries out the actions of an arm. The events to add are taken out first, so that no set has them already. */
  private edit(family: Family, { removes, adds }: Step): Family {
    const dropped = new Set([...removes, ...adds]);
    const without = this.project(family, (level) => !dropped.has(level));
    return adds.reduce((sets, added) => this.withLevel(sets, added), without);
  }

  /** Adds a level to every set of a family that does not have it yet. */
  private withLevel(family: Family, added: number): Family {
    const { zbdd } = this;
    // The new level goes in wherever a path of the diagram first passes below it.
    const entered = (sets: Family): Family => (zbdd.level(sets) > added ? zbdd.node(added, NONE, sets) : sets);
    return entered(
      this.rebuild(family, (level, low, high) =>
        level > added ? zbdd.node(level, low, high) : zbdd.node(level, entered(low), entered(high)),
      ),
    );
  }

  /** Makes a new family from the bottom up. `make` gives a node's from those of its children. */
  private rebuild(family: Family, make: (level: number, low: Family, high: Family) => Family): Family {
    const { zbdd } = this;
    const results = (this.results = withRoom(this.results, zbdd.table.size));
    results[UNIT] = UNIT;
    for (const node of zbdd.nodesOf(family))
      results[node] = make(zbdd.level(node), results[zbdd.low(node)], results[zbdd.high(node)]);
    return results[family];
  }
}
