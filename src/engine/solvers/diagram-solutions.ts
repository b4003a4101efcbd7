import { minimalExtensions, satisfying } from '../diagrams/filters';
import { MinimalSolutions } from '../diagrams/minimal-solutions';
import { Zbdd, type Family } from '../diagrams/zbdd';
import type { Circuit, Literal } from '../logic/circuit';
import type { BddBuilder } from './bdd-builder';
import type { CutsetLimits, SolutionSource } from './cutset-search';
import type { Levels } from './levels';

/** Takes minimal solutions from the exact BDDs of a job. `circuit` is the compiler's, and not the preprocessed one. */
export class DiagramSolutions implements SolutionSource {
  readonly zbdd = new Zbdd();
  private current?: { compactions: number; solutions: MinimalSolutions };

  constructor(
    private readonly circuit: Circuit,
    private readonly builder: BddBuilder,
    private readonly levels: Levels,
  ) {}

  extensions(start: Family, literal: Literal, { cutoff }: CutsetLimits): Family {
    const edge = this.levels.edgeOf(literal);
    const monotone = this.circuit.isMonotone(literal);
    return minimalExtensions(this.builder.bdd, this.zbdd, start, edge, (rest) =>
      this.solutions().of(rest, monotone, cutoff),
    );
  }

  satisfying(family: Family, literal: Literal): Family {
    return satisfying(this.builder.bdd, this.zbdd, family, this.levels.edgeOf(literal));
  }

  ofModule(level: number, cutoff: number): Family | undefined {
    const edge = this.builder.moduleEdges[level];
    return edge >= 0 ? this.solutions().of(edge, this.builder.isMonotone(level), cutoff) : undefined;
  }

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
