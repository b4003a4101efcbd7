// The source of the published JSON Schema of results, in which every object may gain fields.
import * as z from 'zod';
import type { Results } from './results-types';

const text = z.string();
const names = z.array(text);
const number = z.number().nullable().describe('null is "no number yet"');
const figure = z.union([z.number(), z.literal('Infinity'), z.null()]).describe('null is "no number yet"');
const mode = z.enum(['direct', 'cutsets', 'temporal', 'exact']);
const messages = z.array(z.object({ code: text, message: text, result: text.optional() }));

const cutset = z.object({
  initiatingEvent: text.optional(),
  events: names,
  fromInput: names.optional(),
  branches: z.array(z.object({ eventTree: text, fork: z.int(), heading: text, state: text, fraction: number })),
  successModule: number.optional(),
  value: number,
});

const importance = z.object({
  event: text,
  birnbaum: figure,
  fractionalContribution: figure,
  fussellVesely: figure,
  raw: figure,
  rrw: figure,
});

const uncertainty = z.object({ mean: figure, standardDeviation: figure, p05: figure, median: figure, p95: figure });

const result = z.object({
  kind: z.enum(['gate', 'sequence', 'consequence']),
  name: text,
  eventTree: text.optional(),
  initiatingEvent: text.optional(),
  path: z.array(z.object({ heading: text, state: text })).optional(),
  consequences: names.optional(),
  continuesIn: text.optional(),
  alsoContinuesIn: names.optional(),
  measures: z.record(text, figure).optional(),
  unit: z.enum(['per-year', 'probability']),
  value: number,
  method: z.enum(['exact', 'mcub', 'bounded']),
  lower: z.number().optional(),
  upper: z.number().optional(),
  cutoff: figure.optional(),
  sameCutsetsAsDirect: z.boolean().optional(),
  unsolved: text.optional(),
  byInitiatingEvent: z.record(text, number).optional(),
  rareEvent: figure,
  mcub: number,
  cutsetCount: figure,
  cutsetCountApproximate: z.boolean().optional(),
  importance: z.array(importance).optional(),
  uncertainty: uncertainty.optional(),
  cutsets: z.array(cutset),
});

export const resultsSchema = z.object({
  format: z.literal('branchpoint-results'),
  version: z.literal(1),
  product: z.object({ name: text, version: text }),
  model: z.object({ name: text, fingerprint: text }),
  case: text.optional(),
  settings: z.object({
    success: z.enum(['exact', 'logical', 'quantitative', 'ignore']),
    cutoff: z.number().optional(),
    maxOrder: z.int().optional(),
    missionTime: z.number(),
    boundaryCrossesLinks: z.boolean(),
  }),
  initiatingEvents: z.record(text, z.object({ frequency: number.optional(), label: text.optional() })),
  links: z.array(
    z.object({ input: text, initiatingEvent: text, eventTree: text, mode, frozen: z.boolean().optional() }),
  ),
  storedInputs: z.array(z.object({ input: text, initiatingEvent: text, mode, reused: z.boolean() })),
  results: z.array(result),
  events: z.record(text, z.object({ probability: number, label: text.optional() })),
  zeroProbabilityEvents: names,
  warnings: messages,
  errors: messages.optional(),
  seconds: z.object({ read: z.number(), solve: z.number() }),
});

type Identical<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

// It fails to compile when the schema and the library's types differ, even by an optional field.
true satisfies Identical<z.infer<typeof resultsSchema>, Results>;
