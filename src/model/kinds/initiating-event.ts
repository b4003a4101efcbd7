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
      /** The enabling condition: a gate or an event that must also be true for an accident to enter the tree. */
      gate: z.reference.optional(),
      /**
       * The accidents that it continues. Each input is a consequence, an analysis case, or a frozen input (a fixed list
       * of cutsets). `direct` solves the input's logic with this tree's, `exact` reuses its stored Boolean function,
       * and `cutsets` and `temporal` reuse a stored list. docs/linking.md compares them.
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
