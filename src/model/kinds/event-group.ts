import { defineKind } from './kind';

/** Events that are ranked, or taken out of service, together: those that match a name pattern or have an attribute. */
export const eventGroup = defineKind({
  schema: (z) =>
    z.described.extend({
      /** In these, and in the attribute's value, `*` and `?` are wildcards. */
      patterns: z.array(z.string().min(1)),
      attribute: z.strictObject({ name: z.string().min(1), value: z.string() }).optional(),
    }),
  noun: 'event group',
  namePrefix: 'GROUP',
  firstFileVersion: 2,
  blank: { patterns: [] },
  affectsResults: false,
  askBeforeLosing: ({ patterns, attribute }) => ({ pattern: patterns, attribute: attribute !== undefined }),
});
