import { defineKind } from './kind';
import { NOT_NEGATIVE, STUDIED } from './uses';

/** A study that follows one result over a range of values of one parameter. */
export const sweep = defineKind({
  schema: (z) =>
    z.described.extend({
      parameter: z.id.optional(),
      from: z.quantity,
      to: z.quantity,
      points: z.int().min(2).max(1000),
      scale: z.enum(['linear', 'log']),
      result: z.id.optional(),
      case: z.id.optional(),
      /** What is spent in a year. It is worked out at each point, and so usually is a formula of the parameter. */
      cost: z.expression.optional(),
      /** The cost of one unit of the result, such as one accident. */
      resultCost: z.expression.optional(),
      currency: z.string().optional(),
    }),
  noun: 'sweep',
  blank: { from: null, to: null, points: 21, scale: 'log' },
  affectsResults: false,
  fileVersionNeeded: ({ cost, resultCost, currency }) => ((cost ?? resultCost ?? currency) === undefined ? 1 : 2),
  uses: (own, uses) =>
    uses
      .refer(['parameters'], [own.parameter])
      .refer(['cases'], [own.case])
      .refer(STUDIED, [own.result])
      .number('first value', own.from, NOT_NEGATIVE)
      .number('last value', own.to, NOT_NEGATIVE)
      .number('cost', own.cost, NOT_NEGATIVE)
      .number('cost for each unit of the result', own.resultCost, NOT_NEGATIVE),
  askBeforeLosing: ({ from, to, cost, resultCost }) => ({
    range: (from ?? to) !== null,
    cost,
    'cost for each unit of the result': resultCost,
  }),
});
