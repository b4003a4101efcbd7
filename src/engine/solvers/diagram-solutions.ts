import { minimalExtensions, satisfying } from '../diagrams/filters';
import { MinimalSolutions } from '../diagrams/minimal-solutions';
import { Zbdd, type Family } from '../diagrams/zbdd';
import type { Circuit, Literal } from '../logic/circuit';
import type { BddBuilder } from './bdd-builder';
import type { CutsetLimits, SolutionSource } from './cutset-search';
import type { Levels } from './levels';

/**
 * Takes minimal solutions from the exact BDDs of a job (the logic that is solved together), as families of sets in a
 * ZBDD. `circuit` is the compiler's, and not the preprocessed one.
 */
export class DiagramSolutions implements SolutionSource {
  readonly zbdd = new Zbdd();
  /**
   * Compacting the BDD renumbers its nodes, so the solutions hold only while the count of compactions stays the same.
   */
  private current?: { compactions: number; solutions: MinimalSolutions };

  constructor(
    private readonly circuit: Circuit,
    private readonly builder: BddBuilder,
    private readonly levels: Levels,
  ) {}

  /** The minimal sets that include a set of `start`, and make the literal true. */
  extensions(start: Family, literal: Literal, { cutoff }: CutsetLimits): Family {
    const edge = this.levels.edgeOf(literal);
    const monotone = this.circuit.isMonotone(literal);
    return minimalExtensions(this.builder.bdd, this.zbdd, start, edge, (rest) =>
      this.solutions().of(rest, monotone, cutoff),
    );
  }

  /** The sets of a family that make the literal true. */
  satisfying(family: Family, literal: Literal): Family {
    return satisfying(this.builder.bdd, this.zbdd, family, this.levels.edgeOf(literal));
  }

  /** The cutsets of the module at a level, or undefined for a plain variable. */
  ofModule(level: number, cutoff: number): Family | undefined {
    const edge = this.builder.moduleEdges[level];
    return edge >= 0 ? this.solutions().of(edge, this.builder.isMonotone(level), cutoff) : undefined;
  }

  /** Gives each module's level the weight by which a cutoff judges it. */
  weighModules(): void {
    this.solutions().weigh();
  }

  private solutions(): MinimalSolutions {
    const { bdd, compactions, moduleEdges } = this.builder;
    // Diagrams from the cache already have nodes, so their levels need probabilities even before an edge is asked for.
    this.levels.catchUp();
    if (this.current?.compactions !== compactions) {
      this.current = { compactions, solutions: new MinimalSolutions(bdd, this.zbdd, this.levels.weights, moduleEdges) };
    }
    return this.current.solutions;
  }
}
