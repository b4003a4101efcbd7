import type { Id } from '../../model/schema';
import type { Circuit, Literal } from './circuit';

export interface Variable {
  /** NaN while it has no number. */
  whenTrue: number;
  whenFalse: number;
  /** Absent on one that stands for a choice among branches. */
  event?: Id;
}

/** What the variables of a circuit mean. The circuit itself holds no numbers. */
export class Variables {
  readonly byNode = new Map<number, Variable>();

  constructor(readonly circuit: Circuit) {}

  add(whenTrue: number, whenFalse: number, event?: Id): Literal {
    const literal = this.circuit.variable();
    this.byNode.set(literal >> 1, { whenTrue, whenFalse, event });
    return literal;
  }

  eventsOf(literal: Literal): Id[] {
    return [...this.circuit.variablesOf(literal)].flatMap((node) => this.byNode.get(node)!.event ?? []);
  }
}
