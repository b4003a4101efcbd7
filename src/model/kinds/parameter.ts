import { defineKind } from './kind';

/** A named number that formulas can use. */
export const parameter = defineKind({
  schema: (z) =>
    z.described.extend({
      value: z.quantity,
      unit: z.string().optional(),
      uncertainty: z.uncertainty.optional(),
      /** The failures seen in either `hours` or `demands`. With it, the value and the distribution are the prior. */
      evidence: z
        .strictObject({ failures: z.quantity, hours: z.quantity.optional(), demands: z.quantity.optional() })
        .optional(),
    }),
  noun: 'parameter',
  namePrefix: 'p',
  blank: { value: null },
  fileVersionNeeded: ({ evidence }) => (evidence ? 2 : 1),
  uses: ({ value, uncertainty, evidence }, uses) =>
    uses
      .number('value', value)
      .distribution(uncertainty)
      .number('number of failures', evidence?.failures)
      .number('number of hours', evidence?.hours)
      .number('number of demands', evidence?.demands),
  askBeforeLosing: ({ value, uncertainty, evidence }) => ({
    value,
    distribution: uncertainty,
    evidence: evidence && true,
  }),
});
