import type { Literal } from '../logic/circuit';
import type { Compiler } from '../logic/compiler';
import { leaf, type Formula } from '../logic/formula';
import type { StoredFunction } from '../types/links';

/**
 * A stored function is logic that was solved earlier and kept as BDDs, so that a linked event tree can continue from
 * it. This adds it to the circuit, with a gate for each BDD, and returns a formula that has it as a single leaf.
 */
export function storedLeaf(compiler: Compiler, stored: StoredFunction): Formula {
  const gates: Literal[] = [];
  for (const diagram of stored.diagrams) {
    // An input is an event's id, or the index of an earlier diagram. That one is a module: an independent part of the
    // logic, with a BDD of its own. The last diagram is the whole function.
    const inputs = diagram.inputs.map((input) =>
      typeof input === 'number' ? gates[input] : compiler.event(input).literal,
    );
    gates.push(compiler.circuit.diagramGate(diagram, inputs));
  }
  return { ...leaf(gates.at(-1)!), stored: { function: stored } };
}
