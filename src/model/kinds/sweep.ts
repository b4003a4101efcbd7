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
    }),
  noun: 'sweep',
  blank: { from: null, to: null, points: 21, scale: 'log' },
  affectsResults: false,
  uses: (own, uses) =>
    uses
      .refer(['parameters'], [own.parameter])
      .refer(['cases'], [own.case])
      .refer(STUDIED, [own.result])
      .number('first value', own.from, NOT_NEGATIVE)
      .number('last value', own.to, NOT_NEGATIVE),
  contents: ({ from, to }) => ({ range: (from ?? to) !== null }),
});
