import type { Id } from '../../model/schema';
import { mcubOf, type CutsetSummary } from '../cutsets/summary';
import { choiceOdds } from '../event-trees/union';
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
  private readonly networks = new Map<Network, Weighed>();
  /** The networks, cutsets and forks that are worked out under the numbers as they are now. */
  private readonly current = new Map<object, unknown>();

  constructor(private readonly numbers: Numbers) {}

  /** Call it when the numbers have changed. */
  forget(): void {
    this.current.clear();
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
    return logic ? Math.min(this.weigh(logic.network).byEdge[logic.network.roots[logic.root]], 1) : 1;
  }

  mcubOf({ cutsets }: Part): number {
    if (!cutsets || this.numbers === AS_SOLVED) return cutsets?.mcub ?? 1;
    return this.once(cutsets.diagram, () => mcubOf(cutsets.diagram, this.probabilitiesOf(cutsets)));
  }

  weigh(network: Network): Weighed {
    return this.once(network, () => {
      const { nodes, variables } = network;
      const weighed = this.networks.get(network) ?? {
        byVariable: new Float64Array(variables.length * 2),
        byEdge: new Float64Array((nodes.length / 3) * 2).fill(1, 0, 1),
      };
      this.networks.set(network, weighed);
      const { byVariable, byEdge } = weighed;
      const modules = variables.map((variable, index) => {
        if ('module' in variable) return variable.module;
        const p = 'event' in variable ? this.numbers.event(variable.event, variable.probability) : 0;
        const odds = 'choice' in variable && choiceOdds(this.fractionsOf(variable.choice), variable.choice.index);
        byVariable[index * 2] = odds ? odds[0] : p;
        byVariable[index * 2 + 1] = odds ? odds[1] : 1 - p;
        return -1;
      });
      for (let node = 1; node * 3 < nodes.length; node++) {
        const variable = nodes[node * 3];
        const inner = modules[variable];
        if (inner >= 0) {
          byVariable[variable * 2] = byEdge[inner];
          byVariable[variable * 2 + 1] = byEdge[inner ^ 1];
        }
        const p = byVariable[variable * 2];
        const q = byVariable[variable * 2 + 1];
        const low = nodes[node * 3 + 1];
        const high = nodes[node * 3 + 2];
        byEdge[node * 2] = p * byEdge[high] + q * byEdge[low];
        byEdge[node * 2 + 1] = p * byEdge[high ^ 1] + q * byEdge[low ^ 1];
      }
      return weighed;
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
    if (!this.current.has(key)) this.current.set(key, compute());
    return this.current.get(key) as T;
  }
}
