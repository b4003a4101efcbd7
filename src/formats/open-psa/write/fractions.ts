// Writes the split fractions of one fork, as expressions or as basic events.
import type { BranchPlace } from '../../../model/core/event-tree';
import { REMAINDER } from '../../../model/core/project';
import type { Condition, Id } from '../../../model/kinds/types';
import { orUnknown } from '../../../model/numbers/values';
import type { XmlNode } from '../../files/xml';
import { isConstant } from '../common/arithmetic';
import type { Helpers } from './logic';
import { constant, not } from './logic';
import { float, node, wrap } from './markup';
import { clamped, type NumberWriter } from './numbers';

export interface Fraction {
  state: string;
  /** While the fraction has no number, its value is NaN and it has no expression. */
  value: number;
  expression?: XmlNode;
  /** Whether it depends on no parameter. */
  isPlain: boolean;
}

/** How far rounding can move a sum away from 1. */
const SLACK = 1e-12;

/** The fraction of each branch of a fork. `solved` gives the values of those that use P(). */
export function fractionsAt(
  numbers: NumberWriter,
  { children }: BranchPlace,
  conditions: Map<Id, Condition>,
  solved: ReadonlyMap<Id, number> | undefined,
): (Fraction | undefined)[] {
  const all = [...conditions.values()];
  return children.map(({ state, branch }) => {
    const condition = conditions.get(state!.id)!;
    const { fraction } = condition;
    if (fraction === undefined) return undefined;
    const parts =
      fraction === REMAINDER
        ? all.flatMap((other) => (other === condition || other.fraction === undefined ? [] : [other.fraction]))
        : [fraction];
    if (!parts.every((part) => numbers.isKnown(part))) {
      // If a branch also has logic, its solved probability is not its fraction.
      const value = (condition.logic ?? condition.working) === undefined ? (solved?.get(branch.id) ?? NaN) : NaN;
      return { state: state!.name, value, isPlain: true, ...(!Number.isNaN(value) && { expression: float(value) }) };
    }
    const value = orUnknown(() => numbers.values.fraction(condition, all, () => NaN));
    const isPlain = parts.every(isConstant);
    const remainder = (): XmlNode =>
      clamped(node('sub', {}, [float(1), ...parts.map((part) => numbers.expression(part))]));
    const expression = isPlain ? float(value) : fraction === REMAINDER ? remainder() : numbers.probability(fraction!);
    return { state: state!.name, value, expression, isPlain };
  });
}

export function addUpToMoreThanOne(fractions: (Fraction | undefined)[]): boolean {
  return fractions.reduce((sum, fraction) => sum + (fraction?.value ?? 0), 0) > 1 + SLACK;
}

/**
 * For each branch, gives formulas whose AND has the branch's fraction as its probability. Each new event means "this
 * branch, given none of those before", so the branches exclude each other. The largest fraction comes last, so that the
 * small ones keep their digits.
 */
export function fractionEvents(helpers: Helpers, stem: string, fractions: (Fraction | undefined)[]): XmlNode[][] {
  const event = ({ state }: Fraction, probability: XmlNode | undefined): XmlNode =>
    helpers.define('basic-event', `${stem}-${state}`, probability ? [probability] : []);
  if (addUpToMoreThanOne(fractions)) return fractions.map((each) => (each ? [event(each, each.expression)] : []));
  // `|| 0` leaves a fraction with no number where it is.
  const order = fractions.filter((each) => each !== undefined).toSorted((a, b) => a.value - b.value || 0);
  // A branch with no fraction has no formulas.
  const formulas = new Map<Fraction | undefined, XmlNode[]>([[undefined, []]]);
  const unknown = order.some(({ expression }) => !expression);
  const isPlain = order.every((each) => each.isPlain);
  const noneBefore: XmlNode[] = [];
  /** The probability that none of the branches so far is taken. */
  let left = 1;
  order.forEach((fraction, at) => {
    const before = order.slice(0, at).map(({ expression }) => expression!);
    const conditional = (): XmlNode | undefined => {
      if (unknown) return undefined;
      if (at === 0) return fraction.expression;
      if (isPlain) return float(fraction.value / left);
      const rest = wrap('max', node('sub', {}, [float(1), ...before]), float(SLACK));
      return clamped(wrap('div', fraction.expression!, rest));
    };
    // The last branch needs no event if it is all that is left. A lone formula keeps one, since its value can change.
    const takesTheRest = at === order.length - 1 && fraction.value >= left - SLACK && (isPlain || at > 0);
    const own = takesTheRest ? undefined : event(fraction, conditional());
    formulas.set(fraction, own ? [...noneBefore, own] : at === 0 ? [constant(true)] : noneBefore);
    if (own) noneBefore.push(not(own));
    left -= fraction.value;
  });
  return fractions.map((fraction) => formulas.get(fraction)!);
}
