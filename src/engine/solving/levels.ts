import type { Id } from '../../model/kinds/types';
import type { Edge } from '../diagrams/bdd';
import type { Literal } from '../logic/circuit';
import type { Variable } from '../logic/variables';
import type { BddBuilder } from './bdd-builder';
import type { Job } from './job';
import type { StoredFunction } from './stored-function';

/** Ties diagrams, which hold only structure, to the logic, the events and the numbers of one job. */
export class Levels {
  /** By level. A module has no event, and here no number. */
  readonly events: Id[] = [];
  readonly whenTrue: number[] = [];
  readonly whenFalse: number[] = [];
  /** For the cutoff. An event with no number yet might have any, so it never takes a cutset under it. */
  readonly weights: number[] = [];
  readonly moduleEdges: Edge[];
  /** By level: a stored function that shares nothing with the rest, and so is not read in. */
  readonly known = new Map<number, StoredFunction>();
  /** From the nodes of the compiler's circuit to the problem's literals, and from the problem's variables back. */
  private readonly literals = new Map<number, Literal>([[0, 0]]);
  private readonly sources: Map<number, number>;
  /** From the compiler's variables under the roots to the problem's. Preprocessing may have put them in modules. */
  private readonly hidden: Map<number, number>;

  constructor(
    private readonly job: Job,
    private readonly builder: BddBuilder,
    useKnown: boolean,
  ) {
    const { problem } = builder;
    this.moduleEdges = builder.moduleEdges;
    this.sources = new Map(job.sources.entries());
    this.hidden = new Map(job.sources.map((source, node) => [source, node]));
    job.roots.forEach((root, index) => {
      const own = problem.roots[index];
      this.literals.set(root >> 1, own ^ (root & 1));
      const stored = useKnown ? job.stored.get(root) : undefined;
      if (stored?.witness?.length && problem.modules[own >> 1]) this.known.set(builder.takeAsKnown(own), stored);
    });
  }

  edgeOf(literal: Literal): Edge {
    const edge = this.builder.edge(this.translate(literal));
    this.catchUp();
    return edge;
  }

  /** Of one of the compiler's variables, even one that lies inside a module. */
  levelOf(variable: Literal): number {
    const level = this.builder.order.levelOf(this.hidden.get(variable >> 1) ?? this.translate(variable) >> 1);
    this.catchUp();
    return level;
  }

  variableAt(level: number): Variable | undefined {
    return this.job.compiler.variables.byNode.get(this.sources.get(this.builder.order.nodes[level]) ?? 0);
  }

  private translate(literal: Literal): Literal {
    const { literals } = this;
    const source = this.job.compiler.circuit;
    const { circuit } = this.builder.problem;
    const known = (each: Literal): Literal => literals.get(each >> 1)! ^ (each & 1);
    for (const node of literals.has(literal >> 1) ? [] : source.upTo([literal], (each) => literals.has(each))) {
      if (this.hidden.has(node)) throw new Error('A solver was asked about logic that its job did not name.');
      if (source.isVariable(node)) this.sources.set(circuit.size, node);
      literals.set(
        node,
        source.isVariable(node) ? circuit.variable() : circuit.gateLike(source, node, source.inputs[node].map(known)),
      );
    }
    return known(literal);
  }

  /** Takes in the levels that the order has gained. */
  catchUp(): void {
    const { nodes } = this.builder.order;
    for (let level = this.events.length; level < nodes.length; level++) {
      const variable = this.variableAt(level);
      const { whenTrue = 0, whenFalse = 1 } = this.known.get(level) ?? variable ?? {};
      this.events.push(variable?.event ?? '');
      this.whenTrue.push(whenTrue);
      this.whenFalse.push(whenFalse);
      this.weights.push(variable?.whenTrue || 1);
    }
  }
}
