// Works out the value of a parsed formula.
import { ModelError } from '../base/model-error';
import { FUNCTIONS } from './functions';
import type { Operator, Syntax } from './parse';

/** Where a formula gets its inputs: the mission time, the values of parameters, and P() of a result. */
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

/**
 * NaN means "no number yet", and makes the result NaN. Arithmetic that has no finite result throws a model error.
 */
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
      // Subtracting from 0 never gives −0, as a plain minus sign would.
      return 0 - evaluate(syntax.operand, scope);
    case 'call': {
      const values = syntax.operands.map((operand) => evaluate(operand, scope));
      return checked(syntax.name, values, FUNCTIONS.get(syntax.name)!.apply);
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
  let left = evaluate(first, scope);
  for (const { operator, operand } of rest)
    left = checked(operator, [left, evaluate(operand, scope)], OPERATORS[operator]);
  return left;
}

/** Evaluates 1 - exp(x) with expm1, since the subtraction loses the digits of a small probability. */
function oneMinusExp({ first, rest }: Chain, scope: Scope): number | undefined {
  const [{ operator, operand }] = rest;
  if (rest.length > 1 || first.type !== 'number' || first.value !== 1 || operator !== '-') return undefined;
  if (operand.type !== 'call' || operand.name !== 'exp') return undefined;
  return checked('exp', [evaluate(operand.operands[0], scope)], (x) => 0 - Math.expm1(x));
}

/** Applies the operator or function `name`, and refuses a result that is not finite. */
function checked(name: string, values: number[], apply: (...values: number[]) => number): number {
  if (values.some(Number.isNaN)) return NaN;
  const result = apply(...values);
  if (Number.isFinite(result)) return result;
  const shown = name in OPERATORS ? values.join(` ${name} `) : `${name}(${values.join(', ')})`;
  throw new ModelError(`${shown} has no finite value`);
}
