// The logic that the top-down search for cutsets works on, as flat arrays by literal. A node's plain literal is twice
// its number, and its negated literal is the next. So `literal >> 1` is the node, `literal & 1` says whether it is
// negated, and `literal ^ 1` is the opposite literal. A goal is a gate's literal that the search has to make true.
import type { Circuit, Literal } from '../logic/circuit';

/** A list of numbers for each literal. Those of literal `l` lie from `starts[l]` up to `starts[l + 1]`. */
interface Lists {
  starts: Int32Array;
  items: Int32Array;
}

/**
 * The logic under one literal, in the form that the search for cutsets needs. Each literal of a gate, plain or negated,
 * is true when at least `needed` of its inputs are. Nodes are numbered afresh from 1, inputs first.
 */
export interface GoalGraph {
  root: Literal;
  /** How many inputs of each literal must be true. It is 0 for the literals of a variable. */
  needed: Int32Array;
  /** The inputs of each literal, with the cheapest first. */
  inputs: Lists;
  /** The literals that each literal is an input of. */
  users: Lists;
  /**
   * A variable's plain literal is its failure, and costs −ln of its probability. The costs in a cutset thus add up, and
   * the cheapest cutset is the likeliest. Every other literal costs nothing itself.
   */
  costs: Float64Array;
  probabilities: Float64Array;
  /** The least cost of making each literal true, if no two of its inputs shared an event. */
  estimates: Float64Array;
  /** The number of variables that fail in that cheapest way. */
  orders: Float64Array;
  /**
   * Has 1 for each literal that is a variable's failure, or has one below it. Any other literal is built from successes
   * alone, so a further failure can never make it true.
   */
  helpedByFailure: Uint8Array;
  /** For each variable's node, the label that `variableOf` gave it. */
  labels: Int32Array;
  /** For each node, the literal of the circuit that its plain literal stands for. */
  origins: Int32Array;
}

export interface SearchVariable {
  /** The number by which the caller knows the variable, such as its level in a diagram. */
  label: number;
  probability: number;
  /** Whether it is the node's negated literal that stands for a failure. */
  negated: boolean;
}

/**
 * `variableOf` describes each node that the search is to take as a variable, and gives undefined for a gate to enter. A
 * module, which is a gate that shares no event with the rest of the logic, can be taken as one variable.
 */
export function goalGraphOf(
  circuit: Circuit,
  root: Literal,
  variableOf: (node: number) => SearchVariable | undefined,
): GoalGraph {
  const variables = new Map<number, SearchVariable>();
  // Lists the gates, each after its inputs. The walk stops at each variable, which is noted and is not listed.
  const gates = circuit.upTo([root], (node) => {
    const variable = variables.get(node) ?? variableOf(node);
    if (variable) variables.set(node, variable);
    return variable !== undefined;
  });
  const size = (variables.size + gates.length + 1) * 2;
  // The literal here of each node of the circuit.
  const becomes = new Int32Array(circuit.size);
  // Each gate has two lists of inputs, one for each of its literals.
  const edges = 2 * gates.reduce((sum, node) => sum + circuit.inputs[node].length, 0);
  const graph: GoalGraph = {
    root,
    needed: new Int32Array(size),
    inputs: { starts: new Int32Array(size + 1), items: new Int32Array(edges) },
    users: { starts: new Int32Array(size + 1), items: new Int32Array(edges) },
    costs: new Float64Array(size),
    probabilities: new Float64Array(size),
    estimates: new Float64Array(size),
    orders: new Float64Array(size),
    helpedByFailure: new Uint8Array(size),
    labels: new Int32Array(size / 2),
    origins: new Int32Array(size / 2),
  };
  // Literals 0 and 1 are left for the constants.
  let next = 2;
  for (const [node, { label, probability, negated }] of variables) {
    becomes[node] = next ^ Number(negated);
    graph.labels[next >> 1] = label;
    graph.origins[next >> 1] = (node << 1) ^ Number(negated);
    graph.probabilities[next] = probability;
    graph.costs[next] = graph.estimates[next] = -Math.log(probability);
    graph.orders[next] = graph.helpedByFailure[next] = 1;
    next += 2;
  }
  for (const node of gates) {
    const inputs = circuit.inputs[node].map((input) => becomes[input >> 1] ^ (input & 1));
    becomes[node] = next;
    graph.origins[next >> 1] = node << 1;
    // The negation of "at least k of n" is "at least n − k + 1 of the negated inputs".
    addGate(graph, next++, circuit.needed[node], inputs);
    addGate(
      graph,
      next++,
      inputs.length - circuit.needed[node] + 1,
      inputs.map((input) => input ^ 1),
    );
  }
  graph.root = becomes[root >> 1] ^ (root & 1);
  fillUsers(graph);
  return graph;
}

function addGate(graph: GoalGraph, literal: Literal, needed: number, inputs: Literal[]): void {
  const { estimates, orders, helpedByFailure } = graph;
  const { starts, items } = graph.inputs;
  graph.needed[literal] = needed;
  inputs.sort((a, b) => estimates[a] - estimates[b]);
  starts[literal + 1] = starts[literal] + inputs.length;
  for (let index = 0; index < inputs.length; index++) {
    const input = (items[starts[literal] + index] = inputs[index]);
    helpedByFailure[literal] |= helpedByFailure[input];
    if (index >= needed) continue;
    // The cheapest inputs that suffice are counted. The cap keeps a sum finite, however deep the logic.
    estimates[literal] = Math.min(estimates[literal] + estimates[input], Number.MAX_SAFE_INTEGER);
    orders[literal] += orders[input];
  }
}

/** A counting sort. `starts` first holds the counts, then the end of each list, and is moved back as it is filled. */
function fillUsers({ inputs, users, needed }: GoalGraph): void {
  for (let at = 0; at < inputs.items.length; at++) users.starts[inputs.items[at]]++;
  for (let literal = 1; literal <= needed.length; literal++) users.starts[literal] += users.starts[literal - 1];
  for (let literal = 0; literal < needed.length; literal++) {
    for (let at = inputs.starts[literal]; at < inputs.starts[literal + 1]; at++)
      users.items[--users.starts[inputs.items[at]]] = literal;
  }
}

/** Whether the root is true when just the variables with the given labels are. */
export function isTrueUnder({ root, needed, inputs, labels }: GoalGraph, failed: ReadonlySet<number>): boolean {
  const holds = new Uint8Array(needed.length);
  for (let literal = 2; literal <= root; literal += 2) {
    let met = 0;
    for (let at = inputs.starts[literal]; at < inputs.starts[literal + 1]; at++) met += holds[inputs.items[at]];
    const isTrue = needed[literal] === 0 ? failed.has(labels[literal >> 1]) : met >= needed[literal];
    holds[isTrue ? literal : literal + 1] = 1;
  }
  return holds[root] === 1;
}
