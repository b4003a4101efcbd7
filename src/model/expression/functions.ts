// The functions that a formula can call.
import { periodicTest } from './periodic-test';

interface MathFunction {
  /** The numbers of arguments that it can take, or `many` for one or more. */
  arity: number[] | 'many';
  apply: (...values: number[]) => number;
}

const unary = (apply: (value: number) => number): MathFunction => ({ arity: [1], apply });
/** True is 1, and false is 0. */
const comparison = (holds: (a: number, b: number) => boolean): MathFunction => ({
  arity: [2],
  apply: (a, b) => Number(holds(a, b)),
});

/** Open-PSA's GLM: the unavailability of a repairable component that can also fail on demand. */
function glm(onDemand: number, rate: number, repairRate: number, time: number): number {
  const total = rate + repairRate;
  if (Math.min(onDemand, rate, repairRate, time) < 0 || onDemand > 1) return NaN;
  return total === 0 ? onDemand : onDemand * Math.exp(-total * time) - (rate / total) * Math.expm1(-total * time);
}

/** The probability of failure by `time`, for a Weibull life that starts at `shift`. */
function weibull(scale: number, shape: number, shift: number, time: number): number {
  if (scale <= 0 || shape <= 0) return NaN;
  return time <= shift ? 0 : -Math.expm1(-(((time - shift) / scale) ** shape));
}

const TRIGONOMETRIC = ['sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'sinh', 'cosh', 'tanh'] as const;
const FROM_MATH = ['abs', 'ceil', 'floor', 'exp', 'log10', 'sqrt', ...TRIGONOMETRIC] as const;

export const FUNCTIONS = new Map<string, MathFunction>([
  ...FROM_MATH.map((name) => [name, unary(Math[name])] as const),
  // There is no "log": spreadsheets mean base 10 by it, and Open-PSA base e.
  ['ln', unary(Math.log)],
  ['pi', { arity: [0], apply: () => Math.PI }],
  ['mod', { arity: [2], apply: (a, b) => a % b }],
  ['min', { arity: 'many', apply: Math.min }],
  ['max', { arity: 'many', apply: Math.max }],
  ['mean', { arity: 'many', apply: (...values) => values.reduce((a, b) => a + b) / values.length }],
  ['exponential', { arity: [2], apply: (rate, time) => -Math.expm1(-rate * time) }],
  ['glm', { arity: [4], apply: glm }],
  ['weibull', { arity: [4], apply: weibull }],
  ['periodicTest', { arity: [4, 5, 11], apply: periodicTest }],
  ['eq', comparison((a, b) => a === b)],
  ['neq', comparison((a, b) => a !== b)],
  ['lt', comparison((a, b) => a < b)],
  ['leq', comparison((a, b) => a <= b)],
  ['gt', comparison((a, b) => a > b)],
  ['geq', comparison((a, b) => a >= b)],
  ['not', unary((value) => Number(value === 0))],
  ['and', { arity: 'many', apply: (...values) => Number(values.every((value) => value !== 0)) }],
  ['or', { arity: 'many', apply: (...values) => Number(values.some((value) => value !== 0)) }],
]);

/** Arguments are spread on the call stack, which limits their number. */
export const MAX_ARGUMENTS = 10_000;
