import { defineKind } from './kind';
import { LOGIC } from './uses';

/** What enters an event tree: an accident with its own frequency or, through links, the outcome of other trees. */
export const initiatingEvent = defineKind({
  schema: (z) =>
    z.described.extend({
      eventTree: z.id.optional(),
      /** Per year. Without it, results are conditional probabilities. */
      frequency: z.expression.optional(),
      /** The gate whose failure frequency it has, in place of a frequency of its own. */
      frequencyOf: z.id.optional(),
      uncertainty: z.uncertainty.optional(),
      /** The enabling condition. */
      gate: z.reference.optional(),
      /**
       * What it continues from: each input is a consequence, a case or a frozen input. See docs/linking.md for the
       * modes.
       */
      links: z
        .array(z.strictObject({ input: z.id, mode: z.enum(['direct', 'cutsets', 'temporal', 'exact']) }))
        .optional(),
      boundarySet: z.id.optional(),
    }),
  noun: 'initiating event',
  namePrefix: 'IE',
  fileVersionNeeded: ({ frequencyOf }) => (frequencyOf === undefined ? 1 : 2),
  uses: ({ eventTree, boundarySet, links = [], gate, frequency, frequencyOf, uncertainty }, uses) => {
    uses.refer(['eventTrees'], [eventTree]).refer(['boundarySets'], [boundarySet]).refer(['gates'], [frequencyOf]);
    for (const { input } of links) uses.refer(['consequences', 'cases', 'frozenInputs'], [input]);
    uses.refer(LOGIC, [gate?.id]).number('frequency', frequency).distribution(uncertainty);
  },
  askBeforeLosing: ({ frequency, uncertainty, links = [] }) => ({ frequency, distribution: uncertainty, link: links }),
});
