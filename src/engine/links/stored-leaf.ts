import type { Literal } from '../logic/circuit';
import type { Compiler } from '../logic/compiler';
import { leaf, type Formula } from '../logic/formula';
import type { StoredFunction } from '../types/links';

/** Adds a stored function to the circuit, with a gate for each of its diagrams, and returns its formula. */
export function storedLeaf(compiler: Compiler, stored: StoredFunction): Formula {
  const gates: Literal[] = [];
  for (const diagram of stored.diagrams) {
    // An input is an event's id, or the index of an earlier diagram, which is a module. The last diagram is the
    // function.
    const inputs = diagram.inputs.map((input) =>
      typeof input === 'number' ? gates[input] : compiler.event(input).literal,
    );
    gates.push(compiler.circuit.diagramGate(diagram, inputs));
  }
  return { ...leaf(gates.at(-1)!), stored: { function: stored } };
}
