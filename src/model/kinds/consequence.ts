import { defineKind } from './kind';
import { NOT_NEGATIVE } from './uses';

/**
 * An end state. A sequence ends in it if the analyst assigns it, or if the sequence meets its `rule`, such as
 * "fatalities > 10".
 */
export const consequence = defineKind({
  schema: (z) =>
    z.described.extend({
      rule: z
        .strictObject({ measure: z.id, comparison: z.enum(['<', '<=', '>', '>=']), threshold: z.quantity })
        .optional(),
      // Its own values on measures, which a sequence takes if it is assigned this consequence and has none itself.
      ...z.amounts,
    }),
  noun: 'consequence',
  namePrefix: 'C',
  uses: ({ rule, ...amounts }, uses) =>
    uses
      .refer(['measures'], [rule?.measure])
      .number("rule's threshold", rule?.threshold, NOT_NEGATIVE)
      .amounts(amounts),
});
