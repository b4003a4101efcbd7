// Evaluates solved results as the probabilities of their events change over the mission. A result is kept as a sum of
// "addends", each a product of a frequency, split fractions, and the probability of a BDD or the MCUB of some cutsets.
// A failure frequency has addends for each event that can start the failure. Such an event poses as a fork with one
// branch: `fork.start` is the event, and the one "fraction" is its frequency.
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import type { Values } from '../../model/numbers/values';
import { Quadrature, type Evaluate, type Visit } from '../time/quadrature';
import { Timeline } from '../time/timeline';
import type { Addend } from '../types/result-function';
import { AS_SOLVED, Evaluation, type Numbers } from './evaluation';
import { ForkFractions } from './fork-fractions';

/** The project with its common causes expanded, the numbers that it was solved with, and its mission time. */
export interface Mission {
  project: Project;
  values: Values;
  end: number;
}

interface Options {
  /** The frequencies and fractions, if they are not those that were solved with. */
  numbers?: Numbers;
  /** Whether each BDD is rewritten for speed. A caller that walks the BDD's own nodes sets it to false. */
  repeated?: boolean;
}

/** Finds the events that some addends depend on, by evaluating them once and noting which are asked for. */
function eventsUsedBy(addends: readonly Addend[], fractions: Numbers['fractions']): Set<Id> {
  const used = new Set<Id>();
  new Evaluation({
    ...AS_SOLVED,
    event: (id, solved) => {
      used.add(id);
      return solved;
    },
    fractions: (fork, valueOf) => {
      if (fork.start) used.add(fork.start);
      return fractions(fork, valueOf);
    },
  }).valueOf(addends);
  return used;
}

/** Evaluates result functions at any time of the mission, and averages them over it. */
export class TimeEvaluation {
  readonly timeline: Timeline;
  readonly evaluation: Evaluation;

  /** `addends` must hold all that is to be evaluated. */
  constructor(
    { project, values, end }: Mission,
    addends: readonly Addend[],
    { numbers, repeated = true }: Options = {},
  ) {
    const forks = new ForkFractions(project, values);
    // A split fraction can be written with P(x), the probability of a gate, sequence or consequence. It then changes
    // with the events under x, so it is worked out again. Other fractions stay as they were solved.
    const withP: Numbers['fractions'] = (fork, valueOf) =>
      fork.pUses?.length ? forks.fractions(fork, values, valueOf) : fork.fractions;
    const timeline = (this.timeline = new Timeline(project, eventsUsedBy(addends, withP), end).load(values));
    const { slots, probabilities } = timeline;
    // The timeline gives the probabilities of the events that it follows, and the frequency of an event that starts a
    // failure. Every other number comes from `outer`. So does a frequency that `isFixed`, which means that the project
    // does not give the one that was solved with, as for an imported cutset list.
    const outer = numbers ?? { ...AS_SOLVED, fractions: withP };
    this.evaluation = new Evaluation(
      {
        table: timeline,
        event: (id, solved) => probabilities[slots.get(id) ?? -1] ?? solved,
        frequency: (id, solved) => outer.frequency(id, solved),
        fractions: (fork, valueOf) =>
          fork.start && !forks.isFixed(fork)
            ? [timeline.frequency(slots.get(fork.start)!)]
            : outer.fractions(fork, valueOf),
      },
      { repeated },
    );
  }

  /**
   * An event's probability jumps at a periodic test, so it has two values at that `time`. `inside` chooses between
   * them: it is any time in the interval just before the test, or in the one just after.
   */
  moveTo(time: number, inside = time): void {
    this.timeline.enter(inside);
    this.setTime(time);
  }

  /**
   * Integrates `size` functions, whose values at the current time `evaluate` writes into an array. It visits the points
   * of the quadrature, whose weights add up to 1. A piece is a stretch of time with no test in it.
   */
  integrate(size: number, evaluate: (values: Float64Array) => void, visit: Visit, longestPiece?: number): void {
    const { timeline } = this;
    const at: Evaluate = (time, values) => {
      this.setTime(time);
      evaluate(values);
    };
    if (timeline.end === 0 || !timeline.varies) {
      const values = new Float64Array(size);
      at(0, values);
      return visit(0, 1, values);
    }
    const quadrature = new Quadrature(size, at, (time, weight, values) => visit(time, weight / timeline.end, values));
    for (const [from, to] of timeline.pieces(longestPiece)) {
      timeline.enter((from + to) / 2);
      quadrature.over(from, to);
    }
  }

  /** The time average of each function, which is the sum of a list of addends. */
  averages(functions: readonly (readonly Addend[])[]): Float64Array {
    const sums = new Float64Array(functions.length);
    this.integrate(functions.length, this.evaluatorOf(functions), (_, weight, values) => {
      for (let index = 0; index < sums.length; index++) sums[index] += weight * values[index];
    });
    return sums;
  }

  /** An `evaluate` for `integrate`. */
  evaluatorOf(functions: readonly (readonly Addend[])[]): (values: Float64Array) => void {
    return (values) => {
      for (let index = 0; index < functions.length; index++) values[index] = this.evaluation.valueOf(functions[index]);
    };
  }

  /** Moves within the piece that is being integrated. */
  setTime(time: number): void {
    this.timeline.setTime(time);
    this.evaluation.numbersChanged();
  }
}
