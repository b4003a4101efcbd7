import { cached } from '../../model/base/maps';
import { coherentProducts } from '../cutsets/coherent-products';
import { extract, rootOf, type CutsetList } from '../cutsets/cutset-diagram';
import { ModuleExpansion } from '../cutsets/module-expansion';
import { summarise, type CutsetSummary } from '../cutsets/summary';
import { withRoom } from '../diagrams/arrays';
import { Cutoff } from '../diagrams/cutoff';
import { minimalExtensions, satisfying } from '../diagrams/filters';
import { MinimalSolutions } from '../diagrams/minimal-solutions';
import { NONE, UNIT, Zbdd, type Family } from '../diagrams/zbdd';
import { FALSE, TRUE } from '../logic/circuit';
import type { Compiler } from '../logic/compiler';
import type { Formula } from '../logic/formula';
import type { BddBuilder } from './bdd-builder';
import type { Levels } from './levels';

/** Some logic, and the list of an input whose cutsets it continues. */
export interface Conjunction {
  formula: Formula;
  list?: CutsetList;
  /** A cutset has to be a product of the coherent part. That matters only where a negation lies inside another. */
  byProducts: boolean;
}

export interface CutsetQuery {
  /** The cutsets are those of their OR. */
  parts: readonly Conjunction[];
  /** The smallest probability that is kept. */
  least: number;
  maxOrder?: number;
  /** For a stored input: the products that make the logic true, or all of them, instead of the minimal ones. */
  keep?: 'valid' | 'all';
}

/** So that 1e-3 × 1e-3 passes a cutoff of 1e-6, however its last bit falls. */
const TIE_MARGIN = 1 - 1e-13;
/** Modules are solved for a cutoff that is rounded down by up to this factor, so that most queries share them. */
const MODULE_STEP = 2 ** 12;

export class CutsetSearch {
  readonly zbdd = new Zbdd();
  private readonly cutoff: Cutoff;
  private readonly expansions = new Map<number, ModuleExpansion>();
  private readonly lists = new Map<CutsetList['diagram'], Family>();
  private readonly summaries = new Map<Family, CutsetSummary>();
  private scratch = new Int32Array(0);
  private current?: { generation: number; solutions: MinimalSolutions };

  constructor(
    private readonly compiler: Compiler,
    private readonly builder: BddBuilder,
    private readonly levels: Levels,
  ) {
    this.cutoff = new Cutoff(this.zbdd, levels.weights);
  }

  find({ parts, least: given, maxOrder, keep }: CutsetQuery): CutsetSummary {
    const { zbdd, levels } = this;
    const least = given * TIE_MARGIN;
    const limit = (family: Family): Family =>
      this.trim(maxOrder === undefined ? family : zbdd.atMost(family, Math.min(maxOrder, levels.events.length)), least);
    let family = parts.reduce((all, part) => zbdd.union(all, limit(this.familyOf(part, least, keep))), NONE);
    if (parts.length > 1 && !keep) family = zbdd.minimal(family);
    family = limit(this.expansionFor(least).of(family));
    return cached(this.summaries, family, () => {
      this.scratch = withRoom(this.scratch, zbdd.table.size);
      return summarise({ diagram: extract(zbdd, family, this.scratch), events: levels.events }, levels.whenTrue);
    });
  }

  private familyOf({ formula, list, byProducts }: Conjunction, least: number, keep: CutsetQuery['keep']): Family {
    const { zbdd, builder } = this;
    const edge = this.levels.edgeOf(formula.literal);
    const start = list ? this.trim(this.readIn(list), least) : UNIT;
    if (byProducts || keep) {
      const trim = (family: Family): Family => this.trim(family, least);
      const products = trim(
        zbdd.join(
          start,
          coherentProducts(zbdd, formula, (leaf) => trim(this.productsOf(leaf)), trim),
        ),
      );
      const valid = keep === 'all' ? products : satisfying(builder.bdd, zbdd, products, edge);
      return keep ? valid : zbdd.minimal(valid);
    }
    const monotone = builder.exact && this.compiler.circuit.isMonotone(formula.literal);
    return minimalExtensions(builder.bdd, zbdd, start, edge, (rest) => this.solutions().of(rest, monotone, least));
  }

  private productsOf({ literal, stored }: Formula): Family {
    if (stored) return stored.products ? this.readIn(stored.products()) : UNIT;
    if (literal === TRUE || literal === FALSE) return literal === TRUE ? UNIT : NONE;
    return this.zbdd.node(this.levels.levelOf(literal), NONE, UNIT);
  }

  private readIn({ diagram, events }: CutsetList): Family {
    return cached(this.lists, diagram, () => {
      const families = new Int32Array(rootOf(diagram) + 2).fill(UNIT, 1, 2);
      const variables = new Map<number, Family>();
      for (let node = 2; node <= rootOf(diagram); node++) {
        const variable = cached(variables, diagram[node * 3], () =>
          this.productsOf(this.compiler.event(events[diagram[node * 3]])),
        );
        const [low, high] = [families[diagram[node * 3 + 1]], families[diagram[node * 3 + 2]]];
        // An event that is false in this run takes its cutsets with it.
        families[node] = variable === NONE ? low : this.zbdd.extend(this.zbdd.level(variable), low, high);
      }
      return families[rootOf(diagram)];
    });
  }

  private expansionFor(given: number): ModuleExpansion {
    const least =
      given > 0 ? MODULE_STEP ** Math.floor(Math.log(Math.min(given, 2)) / Math.log(MODULE_STEP) - 1e-9) : 0;
    const cutsetsOf = (level: number): Family | undefined => {
      const [known, edge] = [this.levels.known.get(level), this.builder.moduleEdges[level]];
      if (known) return this.trim(this.readIn(known.cutsets), least);
      return edge >= 0 ? this.trim(this.solutions().of(edge, this.builder.isMonotone(level), least), least) : undefined;
    };
    return cached(this.expansions, least, () => new ModuleExpansion(this.zbdd, cutsetsOf));
  }

  private trim(family: Family, least: number): Family {
    if (least === 0) return family;
    this.solutions().weigh();
    return this.cutoff.atLeast(family, least);
  }

  private solutions(): MinimalSolutions {
    const { bdd, generation, moduleEdges } = this.builder;
    if (this.current?.generation !== generation) {
      this.current = { generation, solutions: new MinimalSolutions(bdd, this.zbdd, this.levels.weights, moduleEdges) };
    }
    return this.current.solutions;
  }
}
