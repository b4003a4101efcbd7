import * as z from 'zod';
import { MAX_SAMPLES } from '../core/project';

// Ids are keys of plain objects, so the names that every object inherits cannot be ids.
const id = z
  .string()
  .regex(/^[A-Za-z][\w-]*$/, 'an id starts with a letter, and holds only letters, digits, "_" and "-"')
  .refine((text) => !(text in Object.prototype), 'this word is reserved, and cannot be an id');

/** A number, or a formula in which `{id}` stands for a parameter, so that a rename leaves it untouched. */
const expression = z.union([z.number(), z.string().min(1)]);
/** `null` is "no number yet", which is never read as 0. */
const quantity = expression.nullable();
const byMeasure = z.record(id, expression);

const notes = { note: z.string().optional(), source: z.string().optional() };
const element = {
  id,
  name: z.string().min(1),
  label: z.string().optional(),
  ...notes,
  attributes: z.array(z.strictObject({ name: z.string(), value: z.string(), type: z.string().optional() })).optional(),
};

const reference = z.strictObject({ id, negated: z.boolean().optional() });

/** The number that it belongs to is the mean of a lognormal or a normal, and stays the point value of any. */
const uncertainty = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('lognormal'), errorFactor: expression, level: expression.optional() }),
  z.strictObject({ type: z.literal('normal'), standardDeviation: expression }),
  z.strictObject({ type: z.literal('uniform'), min: expression, max: expression }),
  z.strictObject({ type: z.literal('beta'), alpha: expression, beta: expression }),
  z.strictObject({ type: z.literal('gamma'), shape: expression, scale: expression }),
  z.strictObject({
    type: z.literal('histogram'),
    min: expression,
    bins: z.array(z.strictObject({ max: expression, weight: expression })),
  }),
]);

const parameter = z.strictObject({
  ...element,
  value: quantity,
  unit: z.string().optional(),
  uncertainty: uncertainty.optional(),
});

const reliability = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('fixed'), probability: quantity }),
  z.strictObject({
    type: z.literal('mission'),
    rate: quantity,
    probability: expression.optional(),
    time: expression.optional(),
  }),
  z.strictObject({ type: z.literal('tested'), rate: quantity, interval: quantity }),
  z.strictObject({
    type: z.literal('repairable'),
    rate: quantity,
    repairRate: quantity,
    time: expression.optional(),
    longRun: z.boolean().optional(),
  }),
]);

const event = z.discriminatedUnion('type', [
  z.strictObject({
    ...element,
    type: z.enum(['basic', 'undeveloped']),
    reliability,
    uncertainty: uncertainty.optional(),
  }),
  z.strictObject({ ...element, type: z.literal('house'), value: z.boolean() }),
]);

const gate = z.strictObject({
  ...element,
  type: z.enum(['and', 'or', 'at-least', 'between', 'not', 'nand', 'nor', 'xor', 'inhibit']),
  min: z.int().min(0).optional(),
  max: z.int().min(0).optional(),
  inputs: z.array(reference),
});

const faultTree = z.strictObject({ ...element, top: id });

const commonCauseGroup = z.strictObject({
  ...element,
  type: z.enum(['beta-factor', 'multiple-greek-letter', 'alpha-factor', 'phi-factor']),
  members: z.array(id),
  /** Of each member, from all causes. */
  reliability,
  /** Drawn once for all members. It needs version 2 of the file. */
  uncertainty: uncertainty.optional(),
  /** The one beta factor; Greek letters from level 2; alpha or phi factors from level 1. */
  factors: z.array(quantity),
});

/** What a state means. With neither part it is true. */
const condition = {
  /** The AND of the list, "none of the others", or `null` while it is still to be chosen. */
  logic: z.union([z.array(reference), z.literal('others'), z.null()]).optional(),
  /** A quantity, or the word `remainder`. */
  fraction: quantity.optional(),
  /** In a k-of-n heading, how many of its units work. */
  working: z.int().min(0).optional(),
};

const state = z.strictObject({
  ...element,
  outcome: z.enum(['success', 'failure', 'neither']),
  ...condition,
  contributions: byMeasure.optional(),
});

const heading = z.strictObject({
  ...element,
  states: z.array(state),
  /** The failure of each unit of a k-of-n heading. */
  units: z.array(reference).optional(),
  /** What each working unit adds to a measure. */
  unitContributions: byMeasure.optional(),
});

const sequence = z.strictObject({
  name: z.string().min(1).optional(),
  ...notes,
  consequences: z.array(id).optional(),
  measures: byMeasure.optional(),
  /** For each measure, the share of each of its classes. */
  distributions: z.record(id, z.record(id, expression)).optional(),
});

const branchFields = z.strictObject({
  id,
  /** Absent on the root alone. */
  state: id.optional(),
  ...notes,
  override: z.strictObject(condition).optional(),
  contributions: byMeasure.optional(),
  boundarySet: id.optional(),
  /** Notes on the headings that this branch passes through. */
  passThroughs: z.record(id, z.strictObject(notes)).optional(),
  /** Only on a branch with no fork. */
  sequence: sequence.optional(),
});

export interface Fork {
  heading: Id;
  branches: Branch[];
  /** States are left out on purpose, so the fork is not reported as incomplete. */
  partial?: boolean;
}
export interface Branch extends z.infer<typeof branchFields> {
  fork?: Fork;
}

const branch: z.ZodType<Branch> = branchFields.extend({
  fork: z
    .lazy(() => z.strictObject({ heading: id, branches: z.array(branch).min(1), partial: z.boolean().optional() }))
    .optional(),
});

const eventTree = z.strictObject({ ...element, headings: z.array(heading), root: branch });

const link = z.strictObject({
  /** A consequence, an analysis case or a frozen input. */
  input: id,
  mode: z.enum(['direct', 'cutsets', 'temporal', 'exact']),
});

const initiatingEvent = z.strictObject({
  ...element,
  eventTree: id.optional(),
  /** Per year. Without it, results are conditional probabilities. */
  frequency: expression.optional(),
  uncertainty: uncertainty.optional(),
  gate: reference.optional(),
  links: z.array(link).optional(),
  boundarySet: id.optional(),
});

const consequence = z.strictObject({
  ...element,
  rule: z.strictObject({ measure: id, comparison: z.enum(['<', '<=', '>', '>=']), threshold: quantity }).optional(),
  measures: byMeasure.optional(),
  distributions: sequence.shape.distributions,
});

const measure = z.strictObject({
  ...element,
  unit: z.string().optional(),
  worse: z.enum(['more', 'less']),
  threshold: expression.optional(),
  cap: expression.optional(),
  classes: z.array(z.strictObject({ id, name: z.string().min(1), value: expression.optional() })).optional(),
});

const boundarySet = z.strictObject({
  ...element,
  /** `to` is a truth value, or the gate or event that takes the target's place. */
  conditions: z.array(z.strictObject({ target: id, to: z.union([z.boolean(), id]) })),
});

const settings = z.strictObject({
  success: z.enum(['exact', 'logical', 'quantitative', 'ignore']).optional(),
  cutoff: z.number().min(0).optional(),
  maxOrder: z.int().min(0).optional(),
  missionTime: z.number().min(0).optional(),
  boundaryCrossesLinks: z.boolean().optional(),
  sampling: z
    .strictObject({
      samples: z.int().min(2).max(MAX_SAMPLES),
      seed: z.int().min(0),
      method: z.enum(['plain', 'latin-hypercube']),
    })
    .optional(),
});

const analysisCase = z.strictObject({
  ...element,
  /** Gates, event trees (all their sequences), sequences or consequences. Without it, the whole model. */
  targets: z.array(id).optional(),
  initiatingEvents: z.array(id).optional(),
  settings: settings.optional(),
  boundarySet: id.optional(),
  parameters: z.record(id, expression).optional(),
  /** Per year. */
  cost: expression.optional(),
});

/** In a study, `result` is a gate, a sequence or a consequence, or a measure, which stands for its risk. */
const comparison = z.strictObject({
  ...element,
  /** The first is the one that the others are compared with. */
  cases: z.array(id),
  result: id.optional(),
  currency: z.string().optional(),
});

const sweep = z.strictObject({
  ...element,
  parameter: id.optional(),
  from: quantity,
  to: quantity,
  points: z.int().min(2).max(1000),
  scale: z.enum(['linear', 'log']),
  result: id.optional(),
  case: id.optional(),
});

const criterion = z.strictObject({
  ...element,
  margin: expression.optional(),
  limit: z.discriminatedUnion('type', [
    z.strictObject({ type: z.literal('result'), target: id, value: quantity }),
    z.strictObject({ type: z.enum(['each-sequence', 'total']), measure: id, threshold: quantity, value: quantity }),
    z.strictObject({
      type: z.literal('line'),
      measure: id,
      points: z.array(z.strictObject({ at: expression, frequency: expression })),
    }),
  ]),
});

/** An exported results file, kept whole, whose cutsets feed a link. */
const frozenInput = z.strictObject({ ...element, result: z.string(), resultsFile: z.string() });

export const projectContentSchema = z.strictObject({
  name: z.string(),
  ...notes,
  recommendations: z.string().optional(),
  attributes: element.attributes,
  settings: settings.default({}),
  parameters: z.array(parameter).default([]),
  events: z.array(event).default([]),
  gates: z.array(gate).default([]),
  faultTrees: z.array(faultTree).default([]),
  commonCauseGroups: z.array(commonCauseGroup).default([]),
  eventTrees: z.array(eventTree).default([]),
  initiatingEvents: z.array(initiatingEvent).default([]),
  consequences: z.array(consequence).default([]),
  measures: z.array(measure).default([]),
  boundarySets: z.array(boundarySet).default([]),
  cases: z.array(analysisCase).default([]),
  criteria: z.array(criterion).default([]),
  comparisons: z.array(comparison).default([]),
  sweeps: z.array(sweep).default([]),
  frozenInputs: z.array(frozenInput).default([]),
});

export type Id = string;
export type Expression = z.infer<typeof expression>;
export type Quantity = z.infer<typeof quantity>;
export type Reference = z.infer<typeof reference>;
export type Parameter = z.infer<typeof parameter>;
export type Reliability = z.infer<typeof reliability>;
export type Uncertainty = z.infer<typeof uncertainty>;
export type CommonCauseGroup = z.infer<typeof commonCauseGroup>;
/** What an event that a group expands into needs of that group. No file holds one. */
export interface CommonCausePart extends Pick<CommonCauseGroup, 'type' | 'factors'> {
  group: Id;
  failed: Id[];
  level: number;
  size: number;
  error?: string;
}
export type ModelEvent = z.infer<typeof event> & { commonCause?: CommonCausePart };
export type BasicEvent = Exclude<ModelEvent, { type: 'house' }>;
export type Gate = z.infer<typeof gate>;
export type GateType = Gate['type'];
export type FaultTree = z.infer<typeof faultTree>;
export type State = z.infer<typeof state>;
export type Condition = Pick<State, keyof typeof condition>;
export type Heading = z.infer<typeof heading>;
export type Sequence = z.infer<typeof sequence>;
export type EventTree = z.infer<typeof eventTree>;
export type Link = z.infer<typeof link>;
export type LinkMode = Link['mode'];
export type InitiatingEvent = z.infer<typeof initiatingEvent>;
export type Consequence = z.infer<typeof consequence>;
export type Measure = z.infer<typeof measure>;
export type BoundarySet = z.infer<typeof boundarySet>;
export type Settings = z.infer<typeof settings>;
export type SuccessTreatment = NonNullable<Settings['success']>;
export type AnalysisCase = z.infer<typeof analysisCase>;
export type Criterion = z.infer<typeof criterion>;
export type CaseComparison = z.infer<typeof comparison>;
export type Sweep = z.infer<typeof sweep>;
export type Sampling = NonNullable<Settings['sampling']>;
export type Described = Pick<Gate, keyof typeof element>;
/** A project as it is stored: each collection is a list. */
export type ProjectContent = Omit<z.infer<typeof projectContentSchema>, 'events'> & { events: ModelEvent[] };
