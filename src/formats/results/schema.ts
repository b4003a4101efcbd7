// The source of the published JSON Schema of results, in which every object may gain fields.
import * as z from 'zod';
import type { Results } from './types';

const text = z.string();
const names = z.array(text);
const number = z.number().nullable().describe('null is "no number yet"');
const figure = z.union([z.number(), z.literal('Infinity'), z.null()]).describe('null is "no number yet"');
const mode = z.enum(['direct', 'cutsets', 'temporal', 'exact']);
const unit = z.enum(['per-year', 'probability']);
const method = z.enum(['exact', 'mcub', 'bounded']);
const status = z.enum(['pass', 'near', 'fail', 'unknown']);
const byName = z.record(text, figure);
const messages = z.array(z.object({ code: text, message: text, result: text.optional() }));

const branch = z.object({ eventTree: text, fork: z.int(), heading: text, state: text, fraction: number });

const cutset = z.object({
  initiatingEvent: text.optional(),
  events: names,
  fromInput: names.optional(),
  branches: z.array(branch),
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

const naming = { name: text, eventTree: text.optional(), initiatingEvent: text.optional() };
const resultName = z.object({ kind: z.enum(['gate', 'sequence', 'consequence']), ...naming });

const result = resultName.extend({
  path: z.array(z.object({ heading: text, state: text })).optional(),
  consequences: names.optional(),
  continuesIn: text.optional(),
  alsoContinuesIn: names.optional(),
  measures: byName.optional(),
  unit,
  value: number,
  method,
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
  branchImportance: z.array(branch.extend({ share: figure })).optional(),
  uncertainty: uncertainty.optional(),
  cutsets: z.array(cutset),
});

const risk = z.object({
  measure: text,
  measureUnit: text.optional(),
  worse: z.enum(['more', 'less']),
  initiatingEvent: text.optional(),
  unit,
  method,
  value: figure,
  unsolved: text.optional(),
  partial: z.boolean().optional(),
  remarks: z.array(text),
  threshold: figure.optional(),
  beyondThreshold: figure.optional(),
  hoursBetween: figure.optional(),
  byInitiatingEvent: byName,
  classes: byName.optional(),
  curve: z.array(z.object({ value: figure, frequency: figure })),
  sequences: z.array(
    z.object({ ...naming, frequency: figure, value: figure, risk: figure, classes: byName.optional() }),
  ),
});

const criterion = z.object({
  name: text,
  type: z.enum(['result', 'each-sequence', 'total', 'line']),
  measure: text.optional(),
  initiatingEvent: text.optional(),
  status,
  doubt: text.optional(),
  unit,
  method,
  margin: figure,
  guaranteed: z.object({ value: figure, setBy: resultName.optional() }).optional(),
  checks: z.array(
    z.object({ result: resultName.optional(), at: figure.optional(), value: figure, limit: figure, status }),
  ),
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
    sampling: z.object({ samples: z.int(), seed: z.int(), method: z.enum(['plain', 'latin-hypercube']) }).optional(),
  }),
  initiatingEvents: z.record(text, z.object({ frequency: number.optional(), label: text.optional() })),
  links: z.array(
    z.object({ input: text, initiatingEvent: text, eventTree: text, mode, frozen: z.boolean().optional() }),
  ),
  storedInputs: z.array(z.object({ input: text, initiatingEvent: text, mode, reused: z.boolean() })),
  results: z.array(result),
  risk: z.array(risk).optional(),
  criteria: z.array(criterion).optional(),
  events: z.record(text, z.object({ probability: number, label: text.optional() })),
  zeroProbabilityEvents: names,
  warnings: messages,
  errors: messages.optional(),
  seconds: z.object({ read: z.number(), solve: z.number() }),
});

type Identical<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

// It fails to compile when the schema and the library's types differ, even by an optional field.
true satisfies Identical<z.infer<typeof resultsSchema>, Results>;
