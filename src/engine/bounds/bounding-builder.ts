import { ONE, ZERO, type Edge } from '../diagrams/bdd';
import { atLeast } from '../logic/at-least';
import type { Literal } from '../logic/circuit';
import { BddBuilder } from '../solving/bdd-builder';
import type { BoundingAnd, Side } from './bounding-and';

/** Two functions, of which the first implies the true one, and the true one implies the second. */
type Interval = [lower: Edge, upper: Edge];

function negate([lower, upper]: Interval): Interval {
  return [upper ^ 1, lower ^ 1];
}

/** Builds an interval for each gate, and answers with one side of it. */
export class BoundingBuilder extends BddBuilder {
  override readonly exact = false;
  side: Side = 'lower';
  /** It needs the solver's numbers, so it is set once there is a solver. */
  conjunction!: BoundingAnd;
  private readonly intervals = new Map<number, Interval>([[0, [ONE, ONE]]]);

  override edge(literal: Literal): Edge {
    for (const node of this.problem.circuit.upTo([literal], (each) => this.intervals.has(each))) {
      this.intervals.set(node, this.bound(node));
    }
    return this.intervalOf(literal)[this.side === 'lower' ? 0 : 1];
  }

  private intervalOf(literal: Literal): Interval {
    const interval = this.intervals.get(literal >> 1)!;
    return literal & 1 ? negate(interval) : interval;
  }

  private bound(node: number): Interval {
    const { bdd } = this;
    const { circuit, modules } = this.problem;
    if (circuit.isVariable(node)) return [0, 1].map(() => bdd.node(this.order.levelOf(node), ZERO, ONE)) as Interval;
    const and = (a: Interval, b: Interval): Interval => {
      const lower = this.conjunction.apply(a[0], b[0], 'lower');
      return [
        lower,
        a[0] === a[1] && b[0] === b[1] && !this.conjunction.cut ? lower : this.conjunction.apply(a[1], b[1], 'upper'),
      ];
    };
    const or = (a: Interval, b: Interval): Interval => negate(and(negate(a), negate(b)));
    const inputs = circuit.inputs[node].map((input) => this.intervalOf(input));
    const solved = circuit.solved.get(node);
    let interval: Interval;
    if (solved) {
      const known: Interval[] = [[ONE, ONE]];
      const read = (edge: number): Interval => (edge & 1 ? negate(known[edge >> 1]) : known[edge >> 1]);
      for (let at = 3; at < solved.nodes.length; at += 3) {
        const input = inputs[solved.nodes[at]];
        known.push(or(and(negate(input), read(solved.nodes[at + 1])), and(input, read(solved.nodes[at + 2]))));
      }
      interval = read(solved.root);
    } else {
      inputs.sort((a, b) => bdd.level(b[1]) - bdd.level(a[1]));
      interval = circuit.isAnd(node)
        ? inputs.reduce(and)
        : atLeast<Interval>(circuit.needed[node], inputs, { always: [ONE, ONE], never: [ZERO, ZERO], and, or });
    }
    // A module that is known only within bounds has no one probability, and so stays in its place.
    if (modules[node] !== 1 || interval[0] !== interval[1]) return interval;
    const variable = this.asModule(node, interval[0]);
    return [variable, variable];
  }
}
