import type { output, ZodType } from 'zod';
import { defineKind } from './kind';

/** The point at which a branch divides into one branch for each state of a heading. */
interface ForkOf<Fields> {
  heading: string;
  branches: BranchOf<Fields>[];
  /** States are left out on purpose, so the fork is not reported as incomplete. */
  partial?: boolean;
}

/** TypeScript cannot infer a recursive type from its schema, so the recursion is spelt out. */
type BranchOf<Fields> = Fields & { fork?: ForkOf<Fields> };

/**
 * An event tree: its headings (function events), each with its states, and the branches that grow from its root. It has
 * no `uses`, since `core/usage.ts` lists what each heading and branch refers to.
 */
export const eventTree = defineKind({
  schema: (z) => {
    /** What has to hold for a state to occur. With none of these fields, it always occurs. */
    const condition = {
      /** The AND of a list, or 'others' for "no other state holds", or `null` while it is still to be chosen. */
      logic: z.union([z.array(z.reference), z.literal('others'), z.null()]).optional(),
      /** A split fraction, or the word `remainder`. */
      fraction: z.quantity.optional(),
      /** In a k-of-n heading, how many of its units work. */
      working: z.int().min(0).optional(),
    };
    /**
     * By the id of a measure (a scale such as fatalities), what is added to it. A sequence sums these along its path.
     */
    const contributions = z.expressionsById.optional();
    const state = z.described.extend({
      outcome: z.enum(['success', 'failure', 'neither']),
      ...condition,
      contributions,
    });
    const heading = z.described.extend({
      states: z.array(state),
      /** A k-of-n heading has one state for each number of working units. This is the gate or event that fails each. */
      units: z.array(z.reference).optional(),
      /** What each working unit adds to each measure. */
      unitContributions: contributions,
      /**
       * SAPHIRE's flag. Under the `logical` treatment, the probability of the heading's success multiplies each cutset.
       */
      processFlag: z.literal('I').optional(),
    });
    const sequence = z.strictObject({
      name: z.string().min(1).optional(),
      ...z.notes,
      consequences: z.array(z.id).optional(),
      ...z.amounts,
    });
    const branchFields = z.strictObject({
      id: z.id,
      /** The state of the fork's heading that this branch stands for. The root has none. */
      state: z.id.optional(),
      ...z.notes,
      /** It replaces the state's condition at this fork. */
      override: z.strictObject(condition).optional(),
      contributions,
      boundarySet: z.id.optional(),
      /** Notes on the headings that this branch passes through without forking. */
      passThroughs: z.record(z.id, z.strictObject(z.notes)).optional(),
      /** Only a branch with no fork ends a sequence. */
      sequence: sequence.optional(),
    });
    const fork = z.lazy(() =>
      z.strictObject({ heading: z.id, branches: z.array(branch).min(1), partial: z.boolean().optional() }),
    );
    const branch: ZodType<BranchOf<output<typeof branchFields>>> = branchFields.extend({ fork: fork.optional() });
    return z.described.extend({ headings: z.array(heading), root: branch });
  },
  noun: 'event tree',
  namePrefix: 'ET',
  blank: { headings: [] },
  fileVersionNeeded: ({ headings }) => (headings.some(({ processFlag }) => processFlag) ? 2 : 1),
  askBeforeLosing: ({ headings }) => ({ heading: headings }),
});
