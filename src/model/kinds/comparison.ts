import { defineKind } from './kind';
import { NOT_NEGATIVE, STUDIED } from './uses';

/** A study that solves several analysis cases, such as design options, and compares each with the first. */
export const comparison = defineKind({
  schema: (z) =>
    z.described.extend({
      cases: z.array(z.id),
      /** The gate, sequence, consequence or measure whose fall in risk is weighed against the cost of each case. */
      result: z.id.optional(),
      currency: z.string().optional(),
      /** Further cases, such as operating conditions. Each of `cases` is also solved under each of these. */
      conditions: z.array(z.id).optional(),
      /** In years. With it, each case gets a life-cycle cost. */
      life: z.expression.optional(),
      /** Per year, such as 0.05. The default is 0. */
      discountRate: z.expression.optional(),
    }),
  noun: 'comparison',
  blank: { cases: [] },
  affectsResults: false,
  fileVersionNeeded: ({ conditions, life, discountRate }) =>
    (conditions ?? life ?? discountRate) === undefined ? 1 : 2,
  uses: ({ cases, result, conditions, life, discountRate }, uses) =>
    uses
      .refer(['cases'], cases)
      .refer(['cases'], conditions)
      .refer(STUDIED, [result])
      .number('life', life, NOT_NEGATIVE)
      .number('discount rate', discountRate, NOT_NEGATIVE),
  askBeforeLosing: ({ cases, conditions = [], life, discountRate }) => ({
    case: cases,
    'operating condition': conditions,
    life,
    'discount rate': discountRate,
  }),
});
