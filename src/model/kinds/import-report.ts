import { defineKind } from './kind';

/**
 * What came in from another tool's files, what was changed to fit, and what was left out. It has no `uses`, so that it
 * never keeps an element from being deleted. Code that reads its ids must skip those that no longer exist.
 */
export const importReport = defineKind({
  schema: (z) =>
    z.described.extend({
      format: z.string(),
      files: z.array(z.string()),
      /** How many elements of each kind came in. */
      counts: z.array(z.strictObject({ noun: z.string(), count: z.int().min(0) })),
      findings: z.array(
        z.strictObject({
          /** Only what is `assumed` or `left-out` puts the affected results in doubt. */
          kind: z.enum(['checked', 'changed', 'assumed', 'left-out']),
          /** Whole sentences. */
          message: z.string(),
          file: z.string().optional(),
          line: z.int().min(1).optional(),
          /** Elements or branches. Every result that depends on one of them is affected. */
          affects: z.union([z.array(z.id), z.literal('all')]).optional(),
          /** The finding affects only the uncertainty of those results, and not their point values. */
          onlyWhenSampled: z.boolean().optional(),
          /** The analyst has dealt with the finding, so results no longer carry its warning. */
          settled: z.boolean().optional(),
        }),
      ),
      /** The other tool's own results, and the settings under which Branchpoint quantifies as that tool does. */
      stored: z
        .strictObject({
          tool: z.string(),
          /** How that tool treated success branches. */
          success: z.enum(['exact', 'logical', 'quantitative', 'ignore']),
          cutoff: z.number().min(0).optional(),
          results: z.array(
            z.strictObject({
              /** A gate, or the last branch of a sequence. */
              target: z.id,
              initiator: z.id.optional(),
              value: z.number().min(0),
              cutsetCount: z.int().min(0).optional(),
              /** It is given where it differs from the cutoff of the others. */
              cutoff: z.number().min(0).optional(),
            }),
          ),
        })
        .optional(),
    }),
  noun: 'import report',
  firstFileVersion: 2,
  blank: { format: '', files: [], counts: [], findings: [] },
  // Its findings give warnings on results, but change no number.
  affectsResults: false,
  askBeforeLosing: ({ findings, stored }) => ({ finding: findings, 'stored result': stored?.results }),
});
