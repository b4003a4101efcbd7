import type { output, ZodType } from 'zod';
import { blankReliability, enteredFailureData, reliabilityFileVersion } from './failure-data';
import { defineKind } from './kind';

/** Basic events that can fail together from a common cause. `numbers/common-cause.ts` expands a group for solving. */
export const commonCauseGroup = defineKind({
  schema: (z) => {
    const stored = z.described.extend({
      type: z.enum(['beta-factor', 'multiple-greek-letter', 'alpha-factor', 'phi-factor']),
      members: z.array(z.id),
      /** The total failure probability of each member, from all causes. */
      reliability: z.reliability,
      /** It is sampled once for all members. */
      uncertainty: z.uncertainty.optional(),
      /** The one beta factor, the Greek letters from level 2, or the alpha or phi factors from level 1. */
      factors: z.array(z.quantity),
      /** Whether the members of an alpha-factor group are tested in turn, which changes what its factors mean. */
      staggered: z.boolean().optional(),
    });
    // `truths` sets members, or common cause events of the group, to true or false. Only the what-if variants of a
    // project have it (see `analysis/truths.ts`), and no file holds it.
    return stored as ZodType<output<typeof stored> & { truths?: Record<string, boolean> }>;
  },
  noun: 'common cause group',
  namePrefix: 'CCF',
  blank: { type: 'beta-factor', members: [], reliability: blankReliability(), factors: [null] },
  fileVersionNeeded: ({ uncertainty, staggered, reliability }) =>
    uncertainty || staggered !== undefined ? 2 : reliabilityFileVersion(reliability),
  uses: (group, uses) => uses.refer(['events'], group.members).failureData(group, group.factors),
  askBeforeLosing: enteredFailureData,
});
