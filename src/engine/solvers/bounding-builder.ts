// A literal names a node of the circuit, `literal >> 1`, and negates it if `literal & 1` is set. An edge names a
// function in the BDD. A module is a gate that shares no variable with other logic, so one variable can stand for it.
import { ONE, ZERO, type Edge } from '../diagrams/bdd';
import { atLeast } from '../logic/at-least';
import type { Literal } from '../logic/circuit';
import { readDiagramGate } from '../logic/diagram-gate';
import { BddBuilder } from './bdd-builder';
import type { BoundingAnd, Side } from '../diagrams/bounding-and';

/** Two functions that enclose a third: the lower one implies it, and it implies the upper one. */
type Interval = [lower: Edge, upper: Edge];

/** `edge ^ 1` is the complement of an edge. Negating also swaps the two sides. */
function negate([lower, upper]: Interval): Interval {
  return [upper ^ 1, lower ^ 1];
}

/** Builds two BDDs for each gate, which bound its function from below and from above. `edge` gives one at a time. */
export class BoundingBuilder extends BddBuilder {
  private side: Side = 'lower';
  /**
   * An AND that leaves out what is too unlikely to matter, erring on the side that it is asked for. It needs the
   * solver's probabilities, so it is set once the solver exists.
   */
  and!: BoundingAnd;
  /** The interval of each node of the circuit. Node 0 is the constant true. */
  private readonly intervals = new Map<number, Interval>([[0, [ONE, ONE]]]);

  /** Runs `work`, during which `edge` returns the function on the given side. */
  onSide<T>(side: Side, work: () => T): T {
    this.side = side;
    return work();
  }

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
    if (circuit.isVariable(node)) {
      const edge = bdd.node(this.order.levelOf(node), ZERO, ONE);
      return [edge, edge];
    }
    const and = (a: Interval, b: Interval): Interval => {
      const lower = this.and.apply(a[0], b[0], 'lower');
      // If both operands are exact, and the call above left nothing out, its result is the upper side too.
      const exact = a[0] === a[1] && b[0] === b[1] && !this.and.approximated;
      return [lower, exact ? lower : this.and.apply(a[1], b[1], 'upper')];
    };
    const or = (a: Interval, b: Interval): Interval => negate(and(negate(a), negate(b)));
    const inputs = circuit.inputs[node].map((input) => this.intervalOf(input));
    // Some gates are given as a BDD over their inputs, which was stored when an earlier tree of a link was solved.
    const diagramGate = circuit.diagramGates.get(node);
    let interval: Interval;
    if (diagramGate) {
      interval = readDiagramGate<Interval>(diagramGate, inputs, {
        always: [ONE, ONE],
        not: negate,
        choose: (input, low, high) => or(and(negate(input), low), and(input, high)),
      });
    } else {
      // The inputs that lie lowest in the variable order are joined first, which is the cheapest way.
      inputs.sort((a, b) => bdd.level(b[1]) - bdd.level(a[1]));
      interval = circuit.isAnd(node)
        ? inputs.reduce(and)
        : atLeast<Interval>(circuit.needed[node], inputs, { always: [ONE, ONE], never: [ZERO, ZERO], and, or });
    }
    // A module that is only bounded has no single probability, so it cannot become a variable.
    if (modules[node] !== 1 || interval[0] !== interval[1]) return interval;
    const variable = this.asModule(node, interval[0]);
    return [variable, variable];
  }
}
