import { defineKind } from './kind';

/**
 * A warning that the analyst has reviewed and accepted, with the reason. It is only a record, and changes no result.
 */
export const acceptedWarning = defineKind({
  schema: (z) =>
    z.described.extend({
      code: z.string().min(1),
      /** The warning as it read when it was accepted. The acceptance holds only for these exact words. */
      message: z.string().min(1),
      reason: z.string().min(1),
    }),
  noun: 'accepted warning',
  namePrefix: 'Acceptance ',
  firstFileVersion: 2,
  affectsResults: false,
});
