import { defineKind } from './kind';
import { NOT_NEGATIVE } from './uses';

export const gate = defineKind({
  schema: (z) =>
    z.described.extend({
      type: z.enum(['and', 'or', 'at-least', 'between', 'not', 'nand', 'nor', 'xor', 'inhibit']),
      min: z.int().min(0).optional(),
      max: z.int().min(0).optional(),
      inputs: z.array(z.reference),
      /** Under the `logical` treatment, a success of this gate then multiplies each cutset by its probability. */
      processFlag: z.enum(['I', 'W']).optional(),
      /** The probability of failure that the flag W uses. Without it, W uses the gate's own, as I does. */
      storedValue: z.expression.optional(),
    }),
  noun: 'gate',
  stem: 'G',
  blank: { type: 'or', inputs: [] },
  versionOf: ({ processFlag, storedValue }) => (processFlag || storedValue !== undefined ? 2 : 1),
  uses: ({ inputs, storedValue }, uses) => uses.logic(inputs).number('stored value', storedValue, NOT_NEGATIVE),
  contents: ({ inputs, storedValue }) => ({ input: inputs, 'stored value': storedValue }),
});
