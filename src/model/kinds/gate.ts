import { defineKind } from './kind';
import { NOT_NEGATIVE } from './uses';

/** A gate of a fault tree. An `at-least` gate needs `min` true inputs, and a `between` gate from `min` to `max`. */
export const gate = defineKind({
  schema: (z) =>
    z.described.extend({
      type: z.enum(['and', 'or', 'at-least', 'between', 'not', 'nand', 'nor', 'xor', 'inhibit']),
      min: z.int().min(0).optional(),
      max: z.int().min(0).optional(),
      inputs: z.array(z.reference),
      /**
       * SAPHIRE's flag. Under the `logical` treatment of success branches, which otherwise only deletes terms, the
       * probability of this gate's success multiplies each cutset.
       */
      processFlag: z.enum(['I', 'W']).optional(),
      /**
       * The probability of failure that the flag W uses. Without it, W uses the gate's calculated one, as the flag I
       * does.
       */
      storedValue: z.expression.optional(),
    }),
  noun: 'gate',
  namePrefix: 'G',
  blank: { type: 'or', inputs: [] },
  fileVersionNeeded: ({ processFlag, storedValue }) => (processFlag || storedValue !== undefined ? 2 : 1),
  uses: ({ inputs, storedValue }, uses) => uses.logic(inputs).number('stored value', storedValue, NOT_NEGATIVE),
  askBeforeLosing: ({ inputs, storedValue }) => ({ input: inputs, 'stored value': storedValue }),
});
