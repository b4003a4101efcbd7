import { defineKind } from './kind';

export const gate = defineKind({
  schema: (z) =>
    z.described.extend({
      type: z.enum(['and', 'or', 'at-least', 'between', 'not', 'nand', 'nor', 'xor', 'inhibit']),
      min: z.int().min(0).optional(),
      max: z.int().min(0).optional(),
      inputs: z.array(z.reference),
    }),
  noun: 'gate',
  stem: 'G',
  blank: { type: 'or', inputs: [] },
  uses: ({ inputs }, uses) => uses.logic(inputs),
  contents: ({ inputs }) => ({ input: inputs }),
});
