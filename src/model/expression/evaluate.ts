import { ModelError } from '../base/model-error';
import { FUNCTIONS } from './functions';
import type { Operator, Syntax } from './parse';

export interface Scope {
  missionTime: number;
  parameter(id: string): number;
  probability(id: string): number;
}

const OPERATORS: Record<Operator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
};

/** NaN means "no number yet" and spreads. Arithmetic that has no answer throws instead. */
export function evaluate(syntax: Syntax, scope: Scope): number {
  switch (syntax.type) {
    case 'number':
      return syntax.value;
    case 'parameter':
      return scope.parameter(syntax.id);
    case 'probability':
      return scope.probability(syntax.id);
    case 'mission-time':
      return scope.missionTime;
    case 'negate':
      return 0 - evaluate(syntax.operand, scope);
    case 'call': {
      const values = syntax.operands.map((operand) => evaluate(operand, scope));
      return checked(values, FUNCTIONS.get(syntax.name)!.apply, () => `${syntax.name}(${values.join(', ')})`);
    }
    case 'if':
      return evaluateIf(syntax.operands, scope);
    case 'chain':
      return oneMinusExp(syntax, scope) ?? evaluateChain(syntax, scope);
  }
}

/** Only the value that is chosen is worked out, so a condition can guard a division. */
function evaluateIf(operands: Syntax[], scope: Scope): number {
  for (let at = 0; at < operands.length - 1; at += 2) {
    const condition = evaluate(operands[at], scope);
    if (condition !== 0) return Number.isNaN(condition) ? NaN : evaluate(operands[at + 1], scope);
  }
  return evaluate(operands.at(-1)!, scope);
}

type Chain = Extract<Syntax, { type: 'chain' }>;

function evaluateChain({ first, rest }: Chain, scope: Scope): number {
  return rest.reduce(
    (left, { operator, operand }) => {
      const right = evaluate(operand, scope);
      return checked([left, right], OPERATORS[operator], () => `${left} ${operator} ${right}`);
    },
    evaluate(first, scope),
  );
}

/** Analysts write 1 - exp(-x), which taken literally loses its digits for a small x, and at last gives 0. */
function oneMinusExp({ first, rest }: Chain, scope: Scope): number | undefined {
  const [{ operator, operand }] = rest;
  if (rest.length > 1 || first.type !== 'number' || first.value !== 1 || operator !== '-') return undefined;
  if (operand.type !== 'call' || operand.name !== 'exp') return undefined;
  const exponent = evaluate(operand.operands[0], scope);
  return checked(
    [exponent],
    (x) => 0 - Math.expm1(x),
    () => `exp(${exponent})`,
  );
}

function checked(values: number[], apply: (...values: number[]) => number, describe: () => string): number {
  if (values.some(Number.isNaN)) return NaN;
  const result = apply(...values);
  if (!Number.isFinite(result)) throw new ModelError(`${describe()} has no finite value`);
  return result;
}
