import { defineKind } from './kind';
import { NOT_NEGATIVE, RESULTS } from './uses';

export const MAX_SAMPLES = 10_000_000;

/** A named way to solve the model: what to solve, and with which settings, boundary conditions and parameter values. */
export const analysisCase = defineKind({
  schema: (z) =>
    z.described.extend({
      /** Gates, event trees, sequences or consequences. Without this field, the whole model is solved. */
      targets: z.array(z.id).optional(),
      initiatingEvents: z.array(z.id).optional(),
      /** These override the project's settings, which have the same fields. docs/settings.md explains each. */
      settings: z
        .strictObject({
          success: z.enum(['exact', 'logical', 'quantitative', 'ignore']).optional(),
          cutoff: z.number().min(0).optional(),
          maxOrder: z.int().min(0).optional(),
          missionTime: z.number().min(0).optional(),
          /** Whether each event has one mean probability, or the result is found at each time and then averaged. */
          time: z.enum(['mean', 'average']).optional(),
          /** Whether each gate also gets its failure frequency. */
          failureFrequency: z.boolean().optional(),
          /** Whether a linked event tree inherits the boundary conditions of the sequence that feeds it. */
          boundaryCrossesLinks: z.boolean().optional(),
          sampling: z
            .strictObject({
              samples: z.int().min(2).max(MAX_SAMPLES),
              seed: z.int().min(0),
              method: z.enum(['plain', 'latin-hypercube']),
            })
            .optional(),
        })
        .optional(),
      boundarySet: z.id.optional(),
      parameters: z.expressionsById.optional(),
      /** Per year. Only comparisons read it. */
      cost: z.expression.optional(),
      /** Paid once, at the start of the life. Only comparisons read it. */
      firstCost: z.expression.optional(),
    }),
  noun: 'case',
  fileVersionNeeded: ({ settings, firstCost }) =>
    (settings?.time ?? settings?.failureFrequency ?? firstCost) === undefined ? 1 : 2,
  uses: ({ targets, initiatingEvents, boundarySet, parameters, cost, firstCost }, uses) =>
    uses
      .refer([...RESULTS, 'eventTrees'], targets)
      .refer(['initiatingEvents'], initiatingEvents)
      .refer(['boundarySets'], [boundarySet])
      .numbersById('parameters', 'value of', parameters)
      .number('cost', cost, { ...NOT_NEGATIVE, affectsResults: false })
      .number('first cost', firstCost, { ...NOT_NEGATIVE, affectsResults: false }),
  askBeforeLosing: ({ targets = [], parameters = {}, cost, firstCost }) => ({
    target: targets,
    'parameter value': Object.keys(parameters),
    cost,
    'first cost': firstCost,
  }),
});
