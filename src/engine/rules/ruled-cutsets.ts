// Applies the cutset rules to all the minimal cutsets of some logic, with no cutoff, as the `exact` success treatment
// needs. A module (an independent gate) in which no rule names an event can stay one variable until the rules are done,
// so its cutsets need not be multiplied out for them. A family is a set of cutsets in a ZBDD, and a level is the place
// of an event or a module in the variable order.
import { cached } from '../../model/base/maps';
import { ModuleExpansion } from '../cutsets/module-expansion';
import { MinimalSolutions } from '../diagrams/minimal-solutions';
import { UNIT, type Family } from '../diagrams/zbdd';
import type { Literal } from '../logic/circuit';
import type { Compiler } from '../logic/compiler';
import type { CutsetLimits } from '../solvers/cutset-search';
import type { DiagramView } from '../solvers/solver';
import { CopiedDiagrams } from './copied-diagrams';
import { CutsetSpace, type RuledList } from './cutset-space';
import type { BoundRule, RuleBook } from './rule-book';
import type { Outcome } from './rule-runner';

/** Some logic, and the rules for its cutsets. */
export interface Ruled {
  /** Names a Boolean function in the compiler's circuit. */
  literal: Literal;
  rules: readonly BoundRule[];
}

/** The cutoff inside modules is rounded down to a power of this, so that most queries share one expansion of them. */
const MODULE_STEP = 2 ** 12;
const NO_CUTOFF = 0;

export class RuledCutsets {
  /** A copy of the solver's BDDs, from which the cutsets are taken. */
  readonly copy: CopiedDiagrams;
  /** The ZBDD in which the rules work. */
  readonly space: CutsetSpace;
  private readonly solutions: MinimalSolutions;
  /** The outer key is the array of rules itself. `RuleBook` gives the same array wherever the rules act alike. */
  private readonly outcomes = new Map<Ruled['rules'], Map<Literal, Outcome>>();
  /** For each module's level, its cutsets and their number. */
  private readonly modules = new Map<number, { family: Family; count: number }>();
  /** The expansion of the modules for each rounded cutoff. */
  private readonly expansions = new Map<number, ModuleExpansion>();

  constructor(
    view: DiagramView,
    private readonly compiler: Compiler,
    book: RuleBook,
    maxNodes: number,
  ) {
    const copy = (this.copy = new CopiedDiagrams(view, compiler, book, maxNodes));
    this.space = new CutsetSpace(copy, maxNodes);
    this.solutions = new MinimalSolutions(copy.bdd, this.space.zbdd, copy.weights, copy.moduleEdges);
  }

  get isFull(): boolean {
    return this.copy.isFull || this.space.isFull;
  }

  /** What the rules make of the cutsets of some logic. */
  outcomeOf({ literal, rules }: Ruled): Outcome {
    const known = cached(this.outcomes, rules, () => new Map<Literal, Outcome>());
    return cached(known, literal, () => this.space.runner.run(rules, this.cutsetsOf(literal)));
  }

  /** All the cutsets before the rules. */
  cutsetsOf(literal: Literal): Family {
    const edge = this.copy.edgeOf(literal);
    this.solveModules();
    return this.solutions.of(edge, this.compiler.circuit.isMonotone(literal), NO_CUTOFF);
  }

  /** The cutsets of the OR of some parts after the rules, within the limits. */
  listOf(parts: readonly Ruled[], { cutoff, maxOrder }: CutsetLimits): RuledList {
    const { space, copy } = this;
    const limit = (family: Family): Family =>
      space.trim(
        maxOrder === undefined ? family : space.zbdd.atMost(family, Math.min(maxOrder, copy.events.length)),
        cutoff,
      );
    return space.gather(
      parts.map((part) => this.outcomeOf(part)),
      {
        limit,
        // Until it is expanded, a module counts as one event with the probability of its likeliest cutset. So the
        // limits must apply again afterwards.
        expand: (family) => limit(this.expansionFor(cutoff).of(family)),
        countAt: (level) => this.modules.get(level)?.count ?? 1,
      },
    );
  }

  /**
   * The sum of the probabilities of a family's sets, which no union of them can exceed. A module counts with its exact
   * probability.
   */
  rareEventOf(family: Family): number {
    const { copy } = this;
    return this.space.sum(family, (level) =>
      this.modules.has(level) ? copy.evaluator.ofLevel(level) : copy.probabilities[level],
    );
  }

  /**
   * Finds the cutsets of each new module, and its weight, which is the probability of its likeliest cutset. An inner
   * module has a larger level number than the one around it, so the loop meets it first.
   */
  private solveModules(): void {
    const { copy, space, modules } = this;
    const { zbdd } = space;
    for (let level = copy.moduleEdges.length - 1; level >= 0; level--) {
      // `moduleEdges` has the BDD of the module at each level, or −1 if there is none.
      if (copy.moduleEdges[level] < 0 || modules.has(level)) continue;
      // A module stays one variable only if it is monotone.
      const isMonotone = true;
      const family = this.solutions.of(copy.moduleEdges[level], isMonotone, NO_CUTOFF);
      // The weight of the likeliest cutset under each node. `UNIT` has only the empty cutset.
      const best = new Map([[UNIT, 1]]);
      for (const node of zbdd.nodesOf(family))
        best.set(
          node,
          Math.max(best.get(zbdd.low(node)) ?? 0, copy.weights[zbdd.level(node)] * best.get(zbdd.high(node))!),
        );
      copy.weights[level] = best.get(family)!;
      modules.set(level, { family, count: space.sum(family, (inner) => modules.get(inner)?.count ?? 1) });
    }
  }

  /** What replaces each module in a family by that module's cutsets. */
  private expansionFor(given: number): ModuleExpansion {
    const { space, modules } = this;
    // Round `given` down to a power of `MODULE_STEP`. Any cutoff above 1 drops everything, so 2 stands for them all.
    // The 1e-9 keeps an error in the logarithms from giving a power that lies above `given`.
    const power = Math.floor(Math.log(Math.min(given, 2)) / Math.log(MODULE_STEP) - 1e-9);
    const cutoff = given > 0 ? MODULE_STEP ** power : 0;
    const cutsetsOf = (level: number): Family | undefined =>
      modules.has(level) ? space.trim(modules.get(level)!.family, cutoff) : undefined;
    return cached(this.expansions, cutoff, () => new ModuleExpansion(space.zbdd, cutsetsOf));
  }
}
