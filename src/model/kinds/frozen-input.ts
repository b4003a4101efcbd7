import { defineKind } from './kind';

/** The text of an exported results file, and the title of the result in it whose cutsets feed a link. */
export const frozenInput = defineKind({
  schema: (z) => z.described.extend({ result: z.string(), resultsFile: z.string() }),
  noun: 'frozen input',
  contents: () => ({ cutsets: true }),
});
