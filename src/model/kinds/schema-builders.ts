// The parts of zod, and the shared field schemas, from which each kind builds its schema. The kinds import only the
// type of this module, which keeps zod out of the page's first load.
import * as z from 'zod';

// The page's security policy forbids the code that zod would generate, and reports even the attempt as an error.
if ('document' in globalThis) z.config({ jitless: true });

// Ids are keys of plain objects, so the names that every object inherits cannot be ids.
const id = z
  .string()
  .regex(/^[A-Za-z][\w-]*$/, 'an id starts with a letter, and holds only letters, digits, "_" and "-"')
  .refine((text) => !(text in Object.prototype), 'this word is reserved, and cannot be an id');

/** A number, or a formula in which `{id}` stands for a parameter, so that a rename leaves the formula untouched. */
const expression = z.union([z.number(), z.string().min(1)]);
/** An expression, or `null` for "no number yet", which is never read as 0. */
const quantity = expression.nullable();
const expressionsById = z.record(id, expression);

const notes = { note: z.string().optional(), source: z.string().optional() };

/** The fields that every element, heading and state has. */
const described = z.strictObject({
  id,
  name: z.string().min(1),
  label: z.string().optional(),
  ...notes,
  attributes: z.array(z.strictObject({ name: z.string(), value: z.string(), type: z.string().optional() })).optional(),
});

/** The point value is the mean of a lognormal or a normal distribution. The other distributions do not depend on it. */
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

const reliability = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('fixed'), probability: quantity }),
  z.strictObject({
    type: z.literal('mission'),
    rate: quantity,
    /** The probability of failing on demand, at the start of the mission. */
    probability: expression.optional(),
    /** The default is the mission time. */
    time: expression.optional(),
  }),
  z.strictObject({
    type: z.literal('tested'),
    rate: quantity,
    interval: quantity,
    /** The time of the first test. The default is one interval. */
    firstTest: expression.optional(),
    /** The share of the failure rate that a test finds. The default is 1. */
    coverage: expression.optional(),
    repairTime: expression.optional(),
    /** The rate of further failures that show at once, and so last only for the repair time. */
    detectedRate: expression.optional(),
  }),
  z.strictObject({
    type: z.literal('repairable'),
    rate: quantity,
    repairRate: quantity,
    time: expression.optional(),
    /** Whether the steady-state unavailability is used, and not that at `time`. */
    longRun: z.boolean().optional(),
  }),
  /** Something that happens so many times a year, and takes no time. */
  z.strictObject({ type: z.literal('frequency'), frequency: quantity }),
]);

export const schemaBuilders = {
  // They are picked one by one, since handing on the whole of `z` would put all of zod in the bundle.
  array: z.array,
  boolean: z.boolean,
  discriminatedUnion: z.discriminatedUnion,
  enum: z.enum,
  int: z.int,
  lazy: z.lazy,
  literal: z.literal,
  null: z.null,
  number: z.number,
  record: z.record,
  strictObject: z.strictObject,
  string: z.string,
  union: z.union,

  id,
  expression,
  quantity,
  expressionsById,
  notes,
  described,
  uncertainty,
  reliability,
  /** A gate or an event, or its negation. */
  reference: z.strictObject({ id, negated: z.boolean().optional() }),
  /**
   * The fields in which a sequence or a consequence says how bad it is on each measure (a scale such as fatalities).
   * `measures` has one value for a measure, and `distributions` has instead a share for each of its severity classes.
   */
  amounts: { measures: expressionsById.optional(), distributions: z.record(id, expressionsById).optional() },
};

export type SchemaBuilders = typeof schemaBuilders;
