import { defineKind } from './kind';

/** A named number that formulas can use. */
export const parameter = defineKind({
  schema: (z) =>
    z.described.extend({ value: z.quantity, unit: z.string().optional(), uncertainty: z.uncertainty.optional() }),
  noun: 'parameter',
  stem: 'p',
  blank: { value: null },
  uses: ({ value, uncertainty }, uses) => uses.number('value', value).distribution(uncertainty),
  contents: ({ value, uncertainty }) => ({ value, distribution: uncertainty }),
});
