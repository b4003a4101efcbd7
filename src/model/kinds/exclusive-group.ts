import { defineKind } from './kind';

/** Basic events of which at most one is true. Each keeps its own probability. */
export const exclusiveGroup = defineKind({
  schema: (z) => z.described.extend({ members: z.array(z.id) }),
  noun: 'exclusive group',
  namePrefix: 'XG',
  firstFileVersion: 2,
  blank: { members: [] },
  uses: ({ members }, uses) => uses.refer(['events'], members),
  askBeforeLosing: ({ members }) => ({ member: members }),
});
