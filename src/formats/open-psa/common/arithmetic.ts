// Builds formulas as text, with brackets only where they are needed.
import type { Expression, Quantity, Uncertainty } from '../../../model/kinds/types';

/** Whether a formula has only plain numbers, and uses neither a parameter nor the mission time. */
export function isConstant(formula: Quantity): boolean {
  return !/\{|missionTime/.test(String(formula));
}

export function combine(parts: Expression[], operator: string): Expression {
  return parts.length === 1 ? parts[0] : parts.map(bracketed).join(` ${operator} `);
}

/** A formula needs brackets if it starts with a minus, or has a blank outside all brackets, as an operator has. */
export function bracketed(expression: Expression): string {
  if (typeof expression === 'number') return expression < 0 ? `(${expression})` : String(expression);
  let depth = 0;
  for (const character of expression) {
    depth += Number(character === '(') - Number(character === ')');
    if (depth === 0 && character === ' ') return `(${expression})`;
  }
  return expression.startsWith('-') ? `(${expression})` : expression;
}

/** The mean of a distribution that is not given by its mean. A histogram's weights are the chances of its bins. */
export function meanOf(uncertainty: Uncertainty): Expression | undefined {
  const middle = (low: Expression, high: Expression): Expression => combine([combine([low, high], '+'), 2], '/');
  switch (uncertainty.type) {
    case 'uniform':
      return middle(uncertainty.min, uncertainty.max);
    case 'gamma':
      return combine([uncertainty.shape, uncertainty.scale], '*');
    case 'beta':
      return combine([uncertainty.alpha, combine([uncertainty.alpha, uncertainty.beta], '+')], '/');
    case 'histogram': {
      const { min, bins } = uncertainty;
      const shares = bins.map(({ max, weight }, at) => combine([weight, middle(bins[at - 1]?.max ?? min, max)], '*'));
      const weights = bins.map(({ weight }) => weight);
      return combine([combine(shares, '+'), combine(weights, '+')], '/');
    }
    default:
      return undefined;
  }
}
