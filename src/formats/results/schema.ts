// The one definition of the results JSON. The build makes both the published JSON Schema and the library's type
// declarations from it: a schema with a title becomes a named type, and a description becomes a comment.
import * as z from 'zod';

/** An object schema with a title, which becomes the name of its type. */
function named<Shape extends z.ZodRawShape>(title: string, shape: Shape): z.ZodObject<Shape> {
  return z.object(shape).meta({ title });
}

const text = z.string();
const names = z.array(text);
const number = z.number().nullable().describe('null is "no number yet"');
/** A number that may be infinite, which JSON can hold only as text. */
const figure = z
  .union([z.number(), z.literal('Infinity'), z.null()])
  .meta({ title: 'Figure', description: 'null is "no number yet"' });
const byName = z.record(text, figure);
const unit = z.enum(['per-year', 'probability']).meta({ title: 'Unit' });
const method = z.enum(['exact', 'mcub', 'bounded']).meta({ title: 'Method' });
const status = z.enum(['pass', 'near', 'fail', 'unknown']).meta({ title: 'Status' });
export const linkMode = z.enum(['direct', 'cutsets', 'temporal', 'exact']).meta({ title: 'LinkMode' });
export const samplingMethod = z.enum(['plain', 'latin-hypercube']).meta({ title: 'SamplingMethod' });
export const successTreatment = z
  .enum(['exact', 'logical', 'quantitative', 'ignore'])
  .meta({ title: 'SuccessTreatment' });

export const timeSetting = z.enum(['mean', 'average']).meta({ title: 'TimeSetting' });

const message = named('Message', {
  code: text,
  message: text,
  result: text.optional().describe('The name of the one result that it concerns'),
  acceptedBecause: text.optional().describe('The reason that the analyst gave for accepting this warning'),
});

const branch = named('Branch', { eventTree: text, fork: z.int(), heading: text, state: text, fraction: number });

const branchImportance = named('BranchImportance', {
  ...branch.shape,
  share: figure.describe('The share that passes through the branch'),
});

const cutset = named('Cutset', {
  initiatingEvent: text.optional(),
  events: names,
  startedBy: z
    .object({ event: text, frequency: number })
    .optional()
    .describe(
      "In a failure frequency, the event that fails last. Its frequency per year replaces its probability, and the initiating event's frequency",
    ),
  fromInput: names.optional().describe("After a stored link: those of the events that are the input's cutset"),
  branches: z.array(branch),
  successModule: number.optional().describe('The success module, or the factor of the process flags'),
  changedBy: names.optional().describe('The cutset rules that rewrote it'),
  value: number,
});

const importance = named('Importance', {
  event: text,
  birnbaum: figure,
  fractionalContribution: figure,
  fussellVesely: figure,
  raw: figure,
  rrw: figure,
});

const groupImportance = named('GroupImportance', {
  group: text,
  members: z.int().describe('How many events belong to the group'),
  fussellVesely: figure,
  fractionalContribution: figure,
  raw: figure,
  rrw: figure,
});

const uncertainty = named('Uncertainty', {
  mean: figure,
  standardDeviation: figure,
  p05: figure,
  median: figure,
  p95: figure,
});

const naming = { name: text, eventTree: text.optional(), initiatingEvent: text.optional() };
const resultName = named('ResultName', { kind: z.enum(['gate', 'sequence', 'consequence']), ...naming });

const result = named('Result', {
  ...resultName.shape,
  path: z.array(z.object({ heading: text, state: text })).optional(),
  consequences: names.optional(),
  continuesIn: text.optional(),
  alsoContinuesIn: names.optional(),
  measures: byName.optional(),
  unit,
  value: number,
  method,
  basis: timeSetting.describe(
    'Whether the value comes from mean probabilities, or is a time average. Cutsets, rareEvent and mcub always come from mean probabilities',
  ),
  mayBeBelowAverage: z.boolean().optional().describe('A cutset multiplies the means of two or more tested events'),
  failureFrequency: number.optional().describe('How many times a year a gate fails, on the same basis as its value'),
  maximum: z.number().optional().describe('The highest point of the curve'),
  maximumAt: z.number().optional().describe('The time of the highest point, in hours'),
  curve: z
    .array(z.object({ time: z.number(), value: z.number() }))
    .optional()
    .describe('The value over the mission, thinned for plotting. At a test, two points have the same time'),
  lower: z.number().optional().describe('The proven lower bound of a bounded result'),
  upper: z.number().optional().describe('The proven upper bound of a bounded result'),
  cutoff: figure
    .optional()
    .describe(
      'The value down to which the cutsets are complete, for a bounded result and for an MCUB that did not reach its cutoff',
    ),
  measuresMethod: z
    .literal('mcub')
    .optional()
    .describe('For a bounded result, says that its importance and uncertainty are those of its MCUB'),
  beforeRules: number.optional().describe('The value without the cutset rules, if they changed the result'),
  changedByRules: z
    .array(z.object({ rule: text, cutsets: figure }))
    .optional()
    .describe(
      'How many cutsets each rule removed or rewrote. Under the exact treatment, those under the cutoff count too',
    ),
  sameCutsetsAsDirect: z.boolean().optional(),
  unsolved: text.optional().describe('Why there is no value'),
  byInitiatingEvent: z.record(text, number).optional(),
  rareEvent: figure,
  mcub: number,
  cutsetCount: figure.describe('All the cutsets that pass the limits, however few are listed'),
  cutsetCountApproximate: z.boolean().optional(),
  importance: z.array(importance).optional(),
  groupImportance: z.array(groupImportance).optional(),
  branchImportance: z.array(branchImportance).optional(),
  uncertainty: uncertainty.optional(),
  cutsets: z.array(cutset).describe('The largest first'),
});

const contributor = named('Contributor', {
  name: text,
  hazard: text.optional(),
  frequency: number,
  conditional: figure.describe('The probability of the consequence, given the initiating event'),
  value: number,
  share: figure,
});

const summary = named('Summary', {
  consequence: text,
  unit,
  value: number,
  method,
  initiatingEvents: z.array(contributor).describe('All of them, the largest first'),
  hazards: z.array(contributor),
  sequences: z.array(z.object({ ...naming, value: number, share: figure })).describe('The leading ones'),
  cutsets: z.array(z.object({ ...cutset.shape, sequences: z.array(z.object(naming)) })),
  events: z.array(z.object({ event: text, fussellVesely: figure })),
});

const risk = named('Risk', {
  measure: text,
  measureUnit: text.optional(),
  worse: z.enum(['more', 'less']),
  initiatingEvent: text.optional(),
  unit: unit.describe('The unit of the frequencies'),
  method,
  basis: timeSetting,
  value: figure.describe('The sum of frequency times value. Where less is worse, the frequency beyond the threshold'),
  unsolved: text.optional(),
  partial: z.boolean().optional().describe('Only some of the sequences that have the measure were solved'),
  remarks: names,
  threshold: figure.optional(),
  beyondThreshold: figure.optional(),
  hoursBetween: figure.optional(),
  byInitiatingEvent: byName,
  classes: byName.optional(),
  curve: z.array(z.object({ value: figure, frequency: figure })).describe('The F-N curve, the worst value first'),
  sequences: z.array(
    z.object({ ...naming, frequency: figure, value: figure, risk: figure, classes: byName.optional() }),
  ),
});

const check = z.object({
  result: resultName.optional(),
  at: figure.optional().describe('A place on the F-N curve'),
  value: figure,
  limit: figure,
  status,
});

const criterion = named('Criterion', {
  name: text,
  type: z.enum(['result', 'each-sequence', 'total', 'line']),
  sil: z
    .object({
      level: z.int(),
      demand: z.enum(['low', 'high']),
      reached: z.int().optional().describe('0 is no level'),
      note: text,
    })
    .optional(),
  measure: text.optional(),
  initiatingEvent: text.optional(),
  status,
  doubt: text.optional().describe('What may be missing from its numbers, so that it cannot pass'),
  unit,
  method,
  basis: timeSetting,
  margin: figure,
  guaranteed: z.object({ value: figure, setBy: resultName.optional() }).optional(),
  checks: z.array(check).describe('The nearest to its limit, or the furthest past it, first'),
});

export const resultsSchema = z.object({
  format: z.literal('branchpoint-results'),
  version: z.literal(1),
  product: z.object({ name: text, version: text }),
  model: z.object({ name: text, fingerprint: text }),
  case: text.optional(),
  settings: z.object({
    success: successTreatment,
    cutoff: z.number().optional(),
    maxOrder: z.int().optional(),
    missionTime: z.number(),
    time: timeSetting.describe("A summary's leading cutsets and events come from mean probabilities, whatever it is"),
    failureFrequency: z.boolean().optional(),
    boundaryCrossesLinks: z.boolean(),
    set: names.optional().describe('What was set for this run, such as "PUMP-A = true"'),
    sampling: z.object({ samples: z.int(), seed: z.int(), method: samplingMethod }).optional(),
  }),
  initiatingEvents: z
    .record(text, z.object({ frequency: number.optional(), label: text.optional() }))
    .describe('Frequencies are per year. Without one, results are conditional probabilities'),
  links: z.array(
    z.object({ input: text, initiatingEvent: text, eventTree: text, mode: linkMode, frozen: z.boolean().optional() }),
  ),
  storedInputs: z.array(z.object({ input: text, initiatingEvent: text, mode: linkMode, reused: z.boolean() })),
  results: z.array(result),
  summary: z.array(summary).optional().describe('Where each consequence that is a frequency comes from'),
  risk: z.array(risk).optional(),
  criteria: z.array(criterion).optional(),
  events: z
    .record(text, z.object({ probability: number, label: text.optional() }))
    .describe('The events in the cutsets and the importance measures that are listed'),
  zeroProbabilityEvents: names,
  warnings: z.array(message),
  errors: z.array(message).optional(),
  seconds: z.object({ read: z.number(), solve: z.number() }),
});

export type Results = z.infer<typeof resultsSchema>;
export type Result = z.infer<typeof result>;
export type Cutset = z.infer<typeof cutset>;
export type Message = z.infer<typeof message>;
