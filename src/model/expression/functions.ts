interface MathFunction {
  /** The number of arguments, or `many` for one or more. */
  arity: number | 'many';
  apply: (...values: number[]) => number;
}

const unary = (apply: (value: number) => number): MathFunction => ({ arity: 1, apply });

export const FUNCTIONS = new Map<string, MathFunction>([
  ...(
    [
      'abs',
      'acos',
      'asin',
      'atan',
      'ceil',
      'cos',
      'cosh',
      'exp',
      'floor',
      'log10',
      'sin',
      'sinh',
      'sqrt',
      'tan',
      'tanh',
    ] as const
  ).map((name): [string, MathFunction] => [name, unary(Math[name])]),
  // There is no "log": spreadsheets mean base 10 by it, and Open-PSA base e.
  ['ln', unary(Math.log)],
  ['pi', { arity: 0, apply: () => Math.PI }],
  ['mod', { arity: 2, apply: (a, b) => a % b }],
  ['min', { arity: 'many', apply: Math.min }],
  ['max', { arity: 'many', apply: Math.max }],
  ['mean', { arity: 'many', apply: (...values) => values.reduce((a, b) => a + b) / values.length }],
  ['exponential', { arity: 2, apply: (rate, time) => -Math.expm1(-rate * time) }],
]);
