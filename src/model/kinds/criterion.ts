import { defineKind } from './kind';
import { NOT_NEGATIVE, RESULTS } from './uses';

/**
 * An acceptance criterion: a limit on a result, on the frequency beyond a threshold of a measure (a scale of harm, such
 * as fatalities), or on an F-N curve.
 */
export const criterion = defineKind({
  schema: (z) =>
    z.described.extend({
      /** A value that passes, but lies within this factor of its limit, gets the verdict "near". */
      margin: z.expression.optional(),
      limit: z.discriminatedUnion('type', [
        z.strictObject({
          type: z.literal('result'),
          target: z.id,
          value: z.quantity,
          /** A safety integrity level to reach. It takes the place of `value`. */
          sil: z.strictObject({ level: z.int().min(1).max(4), demand: z.enum(['low', 'high']) }).optional(),
        }),
        z.strictObject({
          // `value` limits the frequency of being worse than `threshold`, for each sequence or for all together.
          type: z.enum(['each-sequence', 'total']),
          measure: z.id,
          threshold: z.quantity,
          value: z.quantity,
        }),
        z.strictObject({
          // A line that the F-N curve must stay under. `at` is the N of a point.
          type: z.literal('line'),
          measure: z.id,
          points: z.array(z.strictObject({ at: z.expression, frequency: z.expression })),
        }),
      ]),
    }),
  noun: 'criterion',
  plural: 'criteria',
  namePrefix: 'limit-',
  affectsResults: false,
  fileVersionNeeded: ({ limit }) => ('sil' in limit && limit.sil ? 2 : 1),
  uses: ({ limit, margin }, uses) => {
    uses.number('margin', margin, { least: 1 });
    if (limit.type === 'result') uses.refer(RESULTS, [limit.target]);
    else uses.refer(['measures'], [limit.measure]);
    if ('threshold' in limit) uses.number('threshold', limit.threshold, NOT_NEGATIVE);
    if (limit.type !== 'line') return uses.number('limit', limit.value, NOT_NEGATIVE);
    return limit.points.forEach(({ at, frequency }, index) => {
      uses.number(`N at point ${index + 1}`, at, NOT_NEGATIVE);
      uses.number(`frequency at point ${index + 1}`, frequency, NOT_NEGATIVE);
    });
  },
  // The two kinds of limit have different nouns, so that changing from one to the other counts as losing the number.
  askBeforeLosing: ({ limit }) => {
    if (limit.type === 'line') return { point: limit.points };
    if (limit.type !== 'result') return { threshold: limit.threshold, 'frequency limit': limit.value };
    return limit.sil ? { SIL: true, limit: limit.value ?? undefined } : { limit: limit.value };
  },
});
