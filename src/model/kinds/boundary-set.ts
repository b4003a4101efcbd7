import { defineKind } from './kind';
import { LOGIC } from './uses';

/**
 * Each condition sets its `target`, a gate or an event, to true or false. If `to` is an id, the target is exchanged for
 * that gate or event instead.
 */
export const boundarySet = defineKind({
  schema: (z) =>
    z.described.extend({ conditions: z.array(z.strictObject({ target: z.id, to: z.union([z.boolean(), z.id]) })) }),
  noun: 'boundary condition set',
  namePrefix: 'BC',
  blank: { conditions: [] },
  uses: ({ conditions }, uses) => {
    for (const { target, to } of conditions) uses.refer(LOGIC, typeof to === 'string' ? [target, to] : [target]);
  },
  askBeforeLosing: ({ conditions }) => ({ condition: conditions }),
});
