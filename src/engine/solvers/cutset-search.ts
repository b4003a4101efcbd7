// The part of finding cutsets that all solvers share. A `SolutionSource` supplies the minimal solutions of some logic,
// and this applies the limits, joins in the lists of links, and expands the modules.
//
// A link lets an event tree continue from an input (gates or sequences), which is stored as a list of cutsets or as a
// Boolean function. A module is a gate that shares no event with other logic, and counts as one variable until it is
// expanded into its own cutsets. A job is the logic that is solved together, and a literal names a function in it.
//
// A family is a set of cutsets in the ZBDD: `NONE` has no cutsets, and `UNIT` has only the empty one. A level is the
// place of an event or a module in the variable order.
import { cached } from '../../model/base/maps';
import { coherentProducts } from '../cutsets/coherent-products';
import { extract, rootOf } from '../cutsets/cutset-diagram';
import { ModuleExpansion } from '../cutsets/module-expansion';
import { summarise } from '../cutsets/summary';
import { Cutoff } from '../diagrams/cutoff';
import { NONE, UNIT, type Family, type Zbdd } from '../diagrams/zbdd';
import { FALSE, TRUE, type Literal } from '../logic/circuit';
import type { Formula } from '../logic/formula';
import type { CutsetList, CutsetSummary } from '../types/cutsets';
import { ProductsNeeded, type Job } from './job';
import type { Levels } from './levels';
import { logicalFromExact } from './logical-cutsets';

/** The AND of a formula and, if there is one, the cutset list of a link's input. */
interface Conjunction {
  formula: Formula;
  list?: CutsetList;
  /**
   * Whether the cutsets must come from multiplying the formula out, with each outermost negation read as true. That
   * gives sets of events called products, and the minimal ones that make the whole formula true are the cutsets.
   */
  multipliesOut: boolean;
}

export interface CutsetLimits {
  /** The smallest probability that is kept. */
  cutoff: number;
  maxOrder?: number;
}

export interface CutsetQuery extends CutsetLimits {
  /** The query is for the cutsets of the OR of these parts. */
  parts: readonly Conjunction[];
  /** Asks for products that are not minimised: those that make the whole formula true (`valid`), or `all` of them. */
  keep?: 'valid' | 'all';
}

/** Where the minimal solutions of some logic come from. Its families may hold modules, and sets beyond the limits. */
export interface SolutionSource {
  readonly zbdd: Zbdd;
  /** The minimal sets that include a set of `start`, and make one of the compiler's literals true. */
  extensions(start: Family, literal: Literal, limits: CutsetLimits): Family;
  /** The sets that make one of the compiler's literals true. */
  satisfying(family: Family, literal: Literal): Family;
  /** The cutsets of the module at a level, or undefined for a plain variable. */
  ofModule(level: number, cutoff: number): Family | undefined;
  /** Brings the modules' weights up to date. A level's weight is the probability by which the cutoff judges it. */
  weighModules?(): void;
}

/** A margin, so that 1e-3 × 1e-3 passes a cutoff of 1e-6 however it is rounded. */
export const TIE_MARGIN = 1 - 1e-13;
/** Modules are solved for a cutoff that is rounded down by up to this factor, so that most queries share them. */
const MODULE_STEP = 2 ** 12;

/** Finds the minimal cutsets of a job's logic within a cutoff and an order limit. */
export class CutsetSearch {
  private readonly zbdd: Zbdd;
  private readonly truncation: Cutoff;
  private readonly expansions = new Map<number, ModuleExpansion>();
  private readonly lists = new Map<CutsetList['diagram'], Family>();
  private readonly summaries = new Map<Family, CutsetSummary>();
  /** Working space for copying a family out of the ZBDD. */
  private scratch = new Int32Array(0);

  constructor(
    private readonly job: Job,
    private readonly levels: Levels,
    private readonly source: SolutionSource,
  ) {
    this.zbdd = source.zbdd;
    this.truncation = new Cutoff(this.zbdd, levels.weights);
  }

  find(query: CutsetQuery): CutsetSummary {
    const { zbdd, levels } = this;
    const family = this.derivedFromExact(query) ?? this.familyOfAll(query);
    return cached(this.summaries, family, () => {
      this.scratch = zbdd.table.memory.withRoom(this.scratch, zbdd.table.size);
      return summarise({ diagram: extract(zbdd, family, this.scratch), events: levels.events }, levels.whenTrue);
    });
  }

  /** Avoids multiplying out, by starting from the formula's exact cutsets. It is undefined where that cannot serve. */
  private derivedFromExact(query: CutsetQuery): Family | undefined {
    if (query.parts.length !== 1 || query.keep) return undefined;
    const [{ formula, list, multipliesOut }] = query.parts;
    if (!multipliesOut || list) return undefined;
    return logicalFromExact(this.job.compiler, formula, {
      zbdd: this.zbdd,
      of: (each) => this.familyOfAll({ ...query, parts: [{ formula: each, multipliesOut: false }] }),
      // `node << 1` is the literal of a node.
      levelOf: (node) => this.levels.levelOf(node << 1),
    });
  }

  private familyOfAll({ parts, cutoff: given, maxOrder, keep }: CutsetQuery): Family {
    const { zbdd, levels } = this;
    const cutoff = given * TIE_MARGIN;
    const limit = (family: Family): Family =>
      this.trim(
        maxOrder === undefined ? family : zbdd.atMost(family, Math.min(maxOrder, levels.events.length)),
        cutoff,
      );
    let family = parts.reduce(
      (all, part) => zbdd.union(all, limit(this.familyOf(part, { cutoff, maxOrder }, keep))),
      NONE,
    );
    if (parts.length > 1 && !keep) family = zbdd.minimal(family);
    // So far a module has counted as one event, so the limits apply again once it is expanded.
    return limit(this.expansionFor(cutoff).of(family));
  }

  private familyOf(
    { formula, list, multipliesOut }: Conjunction,
    limits: CutsetLimits,
    keep: CutsetQuery['keep'],
  ): Family {
    const { zbdd, source } = this;
    const { cutoff } = limits;
    // Multiplying out needs a job with no modules. The error makes the caller start again with such a job.
    if ((multipliesOut || keep) && !this.job.canMultiplyOut) throw new ProductsNeeded();
    const start = list ? this.trim(this.familyOfList(list), cutoff) : UNIT;
    if (multipliesOut || keep) {
      const trim = (family: Family): Family => this.trim(family, cutoff);
      const ofFormula = coherentProducts(zbdd, formula, (leaf) => trim(this.productsOf(leaf)), trim);
      const products = trim(zbdd.join(start, ofFormula));
      const valid = keep === 'all' ? products : source.satisfying(products, formula.literal);
      return keep ? valid : zbdd.minimal(valid);
    }
    return source.extensions(start, formula.literal, limits);
  }

  /**
   * The products of a leaf: the stored function of a link's input, a constant or an event. A member of an exclusive
   * group is listed by its own `variable`, since its `literal` also says that no earlier member is true.
   */
  private productsOf({ literal, variable = literal, stored }: Formula): Family {
    if (stored) return stored.products ? this.familyOfList(stored.products()) : UNIT;
    if (literal === TRUE || literal === FALSE) return literal === TRUE ? UNIT : NONE;
    return this.zbdd.node(this.levels.levelOf(variable), NONE, UNIT);
  }

  /** Copies a cutset list into this ZBDD, whose variable order may differ from the list's. */
  private familyOfList({ diagram, events }: CutsetList): Family {
    return cached(this.lists, diagram, () => {
      // The family of each node of the list, whose nodes 0 and 1 are `NONE` and `UNIT`. Each later node has three
      // numbers: its variable, its low child and its high child.
      const families = new Int32Array(rootOf(diagram) + 2).fill(UNIT, 1, 2);
      const variables = new Map<number, Family>();
      for (let node = 2; node <= rootOf(diagram); node++) {
        const variable = cached(variables, diagram[node * 3], () =>
          this.productsOf(this.job.compiler.event(events[diagram[node * 3]])),
        );
        const [low, high] = [families[diagram[node * 3 + 1]], families[diagram[node * 3 + 2]]];
        // If an event is false in this run, the cutsets that hold it are dropped.
        families[node] = variable === NONE ? low : this.zbdd.extend(this.zbdd.level(variable), low, high);
      }
      return families[rootOf(diagram)];
    });
  }

  /** What replaces each module in a family by that module's cutsets. */
  private expansionFor(given: number): ModuleExpansion {
    // The next power of the step below `given`. Any cutoff above 1 drops everything, so 2 stands for them all.
    // The margin keeps rounding from raising the cutoff.
    const power = Math.floor(Math.log(Math.min(given, 2)) / Math.log(MODULE_STEP) - 1e-9);
    const cutoff = given > 0 ? MODULE_STEP ** power : 0;
    const cutsetsOf = (level: number): Family | undefined => {
      // A link's input that is a module brings its cutsets with it.
      const stored = this.levels.storedModules.get(level);
      const family = stored ? this.familyOfList(stored.cutsets) : this.source.ofModule(level, cutoff);
      return family === undefined ? family : this.trim(family, cutoff);
    };
    return cached(this.expansions, cutoff, () => new ModuleExpansion(this.zbdd, cutsetsOf));
  }

  private trim(family: Family, cutoff: number): Family {
    if (cutoff === 0) return family;
    this.source.weighModules?.();
    return this.truncation.atLeast(family, cutoff);
  }
}
