import { defineKind } from './kind';
import { NOT_NEGATIVE } from './uses';

/** A scale of harm or of performance, such as fatalities or remaining power, on which sequences have values. */
export const measure = defineKind({
  schema: (z) =>
    z.described.extend({
      unit: z.string().optional(),
      /** Which direction is the bad one: more fatalities, but less remaining power. */
      worse: z.enum(['more', 'less']),
      /** The value beyond which an outcome counts as bad. Where less is worse, the risk is the frequency beyond it. */
      threshold: z.expression.optional(),
      /**
       * A criterion can report the value that is guaranteed, since all worse outcomes are rare enough. This is the best
       * value that it may report.
       */
      cap: z.expression.optional(),
      /** Severity classes, from least to most. A sequence can give each a share, in place of having one value. */
      classes: z
        .array(z.strictObject({ id: z.id, name: z.string().min(1), value: z.expression.optional() }))
        .optional(),
    }),
  noun: 'measure',
  blank: { worse: 'more' },
  uses: ({ threshold, cap, classes = [] }, uses) => {
    for (const { name, value } of classes) uses.number(`value of the class ${name}`, value, NOT_NEGATIVE);
    uses.number('threshold', threshold, NOT_NEGATIVE).number('cap', cap, NOT_NEGATIVE);
  },
});
