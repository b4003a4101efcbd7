import { defineKind } from './kind';

/**
 * A fixed list of cutsets from an earlier run, which feeds a linked event tree. `resultsFile` is the text of an
 * exported results file, and `result` is the title of the result in it that has the cutsets.
 */
export const frozenInput = defineKind({
  schema: (z) => z.described.extend({ result: z.string(), resultsFile: z.string() }),
  noun: 'frozen input',
  askBeforeLosing: () => ({ cutsets: true }),
});
