// Cutset rules edit cutsets after they are found, as SAPHIRE's recovery rules do.
import type { ZodType } from 'zod';
import { defineKind } from './kind';
import type { Referent } from './uses';

/** What a condition can ask about a cutset, and the elements that it may name in doing so. */
const REFERENTS = {
  /** The cutset holds the event. */
  event: ['events'],
  initiator: ['initiatingEvents'],
  sequence: ['sequences'],
  /** The cutset's sequence fails a heading whose logic is this gate or event. A pattern may also name the heading. */
  failed: ['gates', 'events'],
} satisfies Record<string, Referent[]>;

/**
 * One element, or all whose names match a pattern, in which `*` and `?` are wildcards. A name that the project lacks
 * is kept as a pattern.
 */
export type Named = { id: string } | { pattern: string };
export type RuleTest = { type: keyof typeof REFERENTS } & Named;
/** An `and` of nothing is always true, and an `or` of nothing is never true. */
export type RuleCondition = RuleTest | { type: 'and' | 'or'; of: RuleCondition[] } | { type: 'not'; of: RuleCondition };

export type RuleAction =
  | { type: 'remove-cutset' }
  | ({ type: 'remove-event' } & Named)
  | { type: 'add-event'; id: string }
  /** Another tool's action that Branchpoint cannot carry out. The results that it would touch get a warning. */
  | { type: 'not-applied'; text: string };

/** One "if … then …" clause of a rule. */
export interface RuleArm {
  when: RuleCondition;
  actions: RuleAction[];
}

export function testsIn(condition: RuleCondition): RuleTest[] {
  if (!('of' in condition)) return [condition];
  return Array.isArray(condition.of) ? condition.of.flatMap(testsIn) : testsIn(condition.of);
}

/** A rule applies to the cutsets of every result. For each cutset, only the first arm whose condition is true runs. */
export const cutsetRule = defineKind({
  schema: (z) => {
    const [test, pattern] = [z.enum(['event', 'initiator', 'sequence', 'failed']), z.string().min(1)];
    const condition: ZodType<RuleCondition> = z.lazy(() =>
      z.union([
        z.strictObject({ type: test, id: z.id }),
        z.strictObject({ type: test, pattern }),
        z.strictObject({ type: z.enum(['and', 'or']), of: z.array(condition) }),
        z.strictObject({ type: z.literal('not'), of: condition }),
      ]),
    );
    const action: ZodType<RuleAction> = z.union([
      z.strictObject({ type: z.literal('remove-cutset') }),
      z.strictObject({ type: z.literal('remove-event'), id: z.id }),
      z.strictObject({ type: z.literal('remove-event'), pattern }),
      z.strictObject({ type: z.literal('add-event'), id: z.id }),
      z.strictObject({ type: z.literal('not-applied'), text: z.string().min(1) }),
    ]);
    return z.described.extend({
      /** Rules run from the lowest number to the highest, and by name where the numbers are equal. */
      order: z.number(),
      arms: z.array(z.strictObject({ when: condition, actions: z.array(action) })),
      disabled: z.boolean().optional(),
    });
  },
  noun: 'cutset rule',
  namePrefix: 'RULE',
  firstFileVersion: 2,
  blank: { order: 0, arms: [] },
  uses: ({ arms }, uses) => {
    for (const { when, actions } of arms) {
      for (const test of testsIn(when)) if ('id' in test) uses.refer(REFERENTS[test.type], [test.id]);
      for (const action of actions) if ('id' in action) uses.refer(['events'], [action.id]);
    }
  },
  askBeforeLosing: ({ arms }) => ({ condition: arms }),
});
