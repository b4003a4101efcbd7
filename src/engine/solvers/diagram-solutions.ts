import { minimalExtensions, satisfying } from '../diagrams/filters';
import { MinimalSolutions } from '../diagrams/minimal-solutions';
import { Zbdd, type Family } from '../diagrams/zbdd';
import type { Circuit, Literal } from '../logic/circuit';
import type { BddBuilder } from './bdd-builder';
import type { CutsetLimits, SolutionSource } from './cutset-search';
import type { Levels } from './levels';

/**
 * Takes minimal solutions (the smallest sets of variables that make a function true) from the exact BDDs of some logic,
 * as families of sets in a ZBDD. A literal is a node of `circuit`, or its negation. That circuit is the compiler's, and
 * not the preprocessed one that the BDDs were built from, so `levels` translates. A level is a place in the variable
 * order. It holds an event or a module, which is independent logic that stands as one variable and has a BDD of its
 * own.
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

  /** Gives each module's level the weight by which a cutoff judges it: the probability of its likeliest cutset. */
  weighModules(): void {
    this.solutions().weigh();
  }

  private solutions(): MinimalSolutions {
    const { bdd, compactions, moduleEdges } = this.builder;
    // A level gets its weight when `edgeOf` is next called. BDDs that are reused from an earlier solve have nodes
    // before any such call, so the weights are filled in here.
    this.levels.catchUp();
    if (this.current?.compactions !== compactions) {
      this.current = { compactions, solutions: new MinimalSolutions(bdd, this.zbdd, this.levels.weights, moduleEdges) };
    }
    return this.current.solutions;
  }
}
