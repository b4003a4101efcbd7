import { defineKind } from './kind';
import { STUDIED } from './uses';

/** A study that solves several cases, and compares each with the first. */
export const comparison = defineKind({
  schema: (z) => z.described.extend({ cases: z.array(z.id), result: z.id.optional(), currency: z.string().optional() }),
  noun: 'comparison',
  blank: { cases: [] },
  affectsResults: false,
  uses: ({ cases, result }, uses) => uses.refer(['cases'], cases).refer(STUDIED, [result]),
  contents: ({ cases }) => ({ case: cases }),
});
