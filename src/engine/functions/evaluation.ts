import { cached } from '../../model/base/maps';
import type { Id } from '../../model/kinds/types';
import { mcubOf, type CutsetSummary } from '../cutsets/summary';
import { choiceOdds } from '../event-trees/union';
import { Program } from './program';
import type { ForkTaken, Network, Part } from './types';

/** Each is given the number that the model was solved with. */
export interface Numbers {
  event(id: Id, solved: number): number;
  frequency(origin: Id, solved: number): number;
  /** Of all the branches at a fork. `valueOf` works out what a P() takes. */
  fractions(fork: ForkTaken, valueOf: (parts: readonly Part[]) => number): readonly number[];
}

export const AS_SOLVED: Numbers = {
  event: (_, solved) => solved,
  frequency: (_, solved) => solved,
  fractions: ({ fractions }) => fractions,
};

/** The probability of each variable of a network and of each edge, each with its complement beside it. */
export interface Weighed {
  byVariable: Float64Array;
  byEdge: Float64Array;
}

/** Works out results under some numbers. What several results share is worked out once. */
export class Evaluation {
  private readonly programs = new Map<Network, Program>();
  /** The networks, cutsets and forks that have been worked out, and in which turn of the numbers. */
  private readonly known = new Map<object, { turn: number; value: unknown }>();
  private turn = 0;

  constructor(private readonly numbers: Numbers) {}

  /** Call it when the numbers have changed. It is then made ready for many more changes. */
  forget(): void {
    this.turn++;
  }

  readonly valueOf = (parts: readonly Part[]): number => {
    let sum = 0;
    for (const part of parts) sum += this.factorOf(part) * this.logicOf(part) * this.mcubOf(part);
    return sum;
  };

  /** All of a part that does not come from its logic or its cutsets. */
  factorOf({ origin, frequency, taken, carried = 1 }: Part): number {
    let factor = carried * (origin === undefined ? frequency : this.numbers.frequency(origin, frequency));
    for (const choice of taken) factor *= this.fractionsOf(choice)[choice.index];
    return factor;
  }

  logicOf({ logic }: Part): number {
    return logic ? Math.min(this.byEdge(logic.network)[logic.network.roots[logic.root]], 1) : 1;
  }

  mcubOf({ cutsets }: Part): number {
    if (!cutsets || this.numbers === AS_SOLVED) return cutsets?.mcub ?? 1;
    return this.once(cutsets.diagram, () => mcubOf(cutsets.diagram, this.probabilitiesOf(cutsets)));
  }

  /** With both signs of every node. */
  weigh(network: Network): Weighed {
    return this.once(network.nodes, () => {
      const { nodes, variables } = network;
      const [byVariable, byEdge] = [
        new Float64Array(variables.length * 2),
        new Float64Array((nodes.length / 3) * 2).fill(1, 0, 1),
      ];
      this.weighVariables(network, byVariable);
      weighNodes(
        nodes,
        Int32Array.from(variables, (variable) => ('module' in variable ? variable.module : -1)),
        byVariable,
        byEdge,
      );
      return { byVariable, byEdge };
    });
  }

  private byEdge(network: Network): Float64Array {
    if (this.turn === 0) return this.weigh(network).byEdge;
    return this.once(network, () => {
      const program = cached(this.programs, network, () => new Program(network));
      this.weighVariables(network, program.byVariable);
      program.run();
      return program.byEdge;
    });
  }

  private weighVariables({ variables }: Network, byVariable: Float64Array): void {
    variables.forEach((variable, index) => {
      if ('event' in variable) {
        byVariable[index * 2] = this.numbers.event(variable.event, variable.probability);
        byVariable[index * 2 + 1] = 1 - byVariable[index * 2];
      } else if ('choice' in variable)
        byVariable.set(choiceOdds(this.fractionsOf(variable.choice), variable.choice.index), index * 2);
    });
  }

  private probabilitiesOf({ events, probabilities }: CutsetSummary): number[] {
    return this.once(events, () =>
      events.map((id, variable) => (id ? this.numbers.event(id, probabilities[variable]) : 0)),
    );
  }

  private fractionsOf(fork: ForkTaken): readonly number[] {
    return this.once(fork.fractions, () => this.numbers.fractions(fork, this.valueOf));
  }

  private once<T>(key: object, compute: () => T): T {
    let known = this.known.get(key);
    if (!known) this.known.set(key, (known = { turn: -1, value: undefined }));
    if (known.turn !== this.turn) {
      known.value = compute();
      known.turn = this.turn;
    }
    return known.value as T;
  }
}

/** `modules` has, by variable, the edge that it stands for, or −1. */
function weighNodes(nodes: Int32Array, modules: Int32Array, byVariable: Float64Array, byEdge: Float64Array): void {
  for (let at = 3, edge = 2; at < nodes.length; at += 3, edge += 2) {
    const variable = nodes[at];
    const inner = modules[variable];
    if (inner >= 0) {
      byVariable[variable * 2] = byEdge[inner];
      byVariable[variable * 2 + 1] = byEdge[inner ^ 1];
    }
    const p = byVariable[variable * 2];
    const q = byVariable[variable * 2 + 1];
    const low = nodes[at + 1];
    const high = nodes[at + 2];
    byEdge[edge] = p * byEdge[high] + q * byEdge[low];
    byEdge[edge + 1] = p * byEdge[high ^ 1] + q * byEdge[low ^ 1];
  }
}
