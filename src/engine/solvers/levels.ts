// A job is some logic that is solved together, and its roots are the gates and events that it answers for. That logic
// is numbered in three ways, between which this file translates:
// - the compiler's circuit, which holds the whole model and knows the events;
// - the circuit of the "problem", which is a simplified copy of the job's logic alone;
// - the levels of the BDD. Each is a variable of the problem, or a module (an independent gate that is solved apart).
// In a circuit, a literal is twice its node, plus 1 if it is negated. So `literal >> 1` is the node, and `^ (literal &
// 1)` carries the negation over. Node 0 is the constant.
import type { Id } from '../../model/kinds/types';
import type { Edge } from '../diagrams/bdd';
import type { Literal } from '../logic/circuit';
import type { Variable } from '../logic/compiler';
import type { StoredFunction } from '../types/links';
import type { BddBuilder } from './bdd-builder';
import type { Job } from './job';

/** Ties the levels of a builder's diagrams, which hold only structure, to the events and probabilities of one job. */
export class Levels {
  /** The event at each level, and its probabilities. The entries of a module's level are not used. */
  readonly events: Id[] = [];
  readonly whenTrue: number[] = [];
  readonly whenFalse: number[] = [];
  /** The probabilities for truncation. An event with no number yet counts as 1, so that it never drops a cutset. */
  readonly weights: number[] = [];
  readonly moduleEdges: Edge[];
  /**
   * A stored function is the logic that a linked tree continues from, as it was solved and saved earlier. These are the
   * ones that share no event with other logic, by level. Their diagrams are not read in.
   */
  readonly storedModules = new Map<number, StoredFunction>();
  /** Maps the nodes of the compiler's circuit to the problem's literals. */
  private readonly literals = new Map<number, Literal>([[0, 0]]);
  /** Maps the problem's variables to the nodes of the compiler's circuit. */
  private readonly sources: Map<number, number>;
  /** Maps the compiler's variables to the problem's, including those that preprocessing has put inside modules. */
  private readonly problemVariables: Map<number, number>;

  /** With `skipsStoredModules`, a stored function that is a module becomes one variable with its stored probability. */
  constructor(
    private readonly job: Job,
    private readonly builder: BddBuilder,
    skipsStoredModules: boolean,
  ) {
    const { problem } = builder;
    this.moduleEdges = builder.moduleEdges;
    this.sources = new Map(job.sources.entries());
    this.problemVariables = new Map(job.sources.map((source, node) => [source, node]));
    job.roots.forEach((root, index) => {
      const literal = problem.roots[index];
      this.literals.set(root >> 1, literal ^ (root & 1));
      const stored = skipsStoredModules ? job.stored.get(root) : undefined;
      // A witness is a set of failed events that makes the function true. It is absent if the function is never true,
      // and empty if it is true when nothing fails. In neither case can the function stand as one failure.
      if (stored?.witness?.length && problem.modules[literal >> 1])
        this.storedModules.set(builder.skipModule(literal), stored);
    });
  }

  edgeOf(literal: Literal): Edge {
    const edge = this.builder.edge(this.translate(literal));
    this.catchUp();
    return edge;
  }

  /** The level of one of the compiler's variables, even if it lies inside a module. */
  levelOf(variable: Literal): number {
    const level = this.builder.order.levelOf(this.problemVariables.get(variable >> 1) ?? this.translate(variable) >> 1);
    this.catchUp();
    return level;
  }

  variableAt(level: number): Variable | undefined {
    return this.job.compiler.variables.get(this.sourceOf(this.builder.order.nodes[level]));
  }

  /** The node in the compiler's circuit of one of the problem's variables. It is 0 for any other node. */
  sourceOf(node: number): number {
    return this.sources.get(node) ?? 0;
  }

  /** Copies logic that is built from the job's roots into the problem's circuit. */
  translate(literal: Literal): Literal {
    const { literals } = this;
    const source = this.job.compiler.circuit;
    const { circuit } = this.builder.problem;
    const translated = (each: Literal): Literal => literals.get(each >> 1)! ^ (each & 1);
    // Copy the nodes that have no copy yet, inputs first. A variable of the problem that is not a root cannot be used
    // here, since preprocessing may have merged it away or hidden it in a module.
    for (const node of literals.has(literal >> 1) ? [] : source.upTo([literal], (each) => literals.has(each))) {
      if (this.problemVariables.has(node)) throw new Error('A solver was asked about logic that its job did not name.');
      if (source.isVariable(node)) {
        this.sources.set(circuit.size, node);
        literals.set(node, circuit.variable());
      } else literals.set(node, circuit.gateLike(source, node, source.inputs[node].map(translated)));
    }
    return translated(literal);
  }

  /** Fills in the levels that the variable order has gained since the last call. */
  catchUp(): void {
    const { nodes } = this.builder.order;
    for (let level = this.events.length; level < nodes.length; level++) {
      const variable = this.variableAt(level);
      const { whenTrue = 0, whenFalse = 1 } = this.storedModules.get(level) ?? variable ?? {};
      this.events.push(variable?.event ?? '');
      this.whenTrue.push(whenTrue);
      this.whenFalse.push(whenFalse);
      this.weights.push(variable?.whenTrue || 1);
    }
  }
}
