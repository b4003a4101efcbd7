import type { output, ZodType } from 'zod';
import { blankReliability, enteredFailureData, reliabilityFileVersion } from './failure-data';
import { defineKind } from './kind';
import type { CommonCausePart } from './types';

/** A leaf of a fault tree: a basic or undeveloped event, which has failure data, or a house event. */
export const event = defineKind({
  schema: (z) => {
    const stored = z.discriminatedUnion('type', [
      z.described.extend({
        type: z.enum(['basic', 'undeveloped']),
        reliability: z.reliability,
        uncertainty: z.uncertainty.optional(),
        /**
         * An enabling event must already have failed when another event initiates a gate's failure, and never initiates
         * it. Only failure frequencies read this.
         */
        enabler: z.boolean().optional(),
      }),
      z.described.extend({ type: z.literal('house'), value: z.boolean() }),
    ]);
    // Only the events that a common cause group expands into have this field, and no file holds those.
    return stored as ZodType<output<typeof stored> & { commonCause?: CommonCausePart }>;
  },
  noun: 'event',
  namePrefix: 'E',
  blank: { type: 'basic', reliability: blankReliability() },
  fileVersionNeeded: (own) => {
    if (own.type === 'house') return 1;
    return own.enabler === undefined ? reliabilityFileVersion(own.reliability) : 2;
  },
  uses: (own, uses) => {
    if (own.type !== 'house') uses.failureData(own, own.commonCause?.factors);
  },
  askBeforeLosing: (own) => (own.type === 'house' ? {} : enteredFailureData(own)),
});
