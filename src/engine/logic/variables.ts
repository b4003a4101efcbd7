import type { Id } from '../../model/kinds/types';
import type { ForkTaken } from '../functions/types';
import type { Circuit, Literal } from './circuit';

export interface Variable {
  /** NaN while it has no number. */
  whenTrue: number;
  whenFalse: number;
  /** It stands for one or the other. */
  event?: Id;
  choice?: ForkTaken;
}

/** What the variables of a circuit mean. The circuit itself holds no numbers. */
export class Variables {
  readonly byNode = new Map<number, Variable>();

  constructor(readonly circuit: Circuit) {}

  add(variable: Variable): Literal {
    const literal = this.circuit.variable();
    this.byNode.set(literal >> 1, variable);
    return literal;
  }

  eventsOf(literal: Literal): Id[] {
    return [...this.circuit.variablesOf(literal)].flatMap((node) => this.byNode.get(node)!.event ?? []);
  }
}
