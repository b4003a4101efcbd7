import * as z from 'zod';
import { versionsSchema } from '../src/formats/project/versions';
import { FORMAT, PROJECT_VERSION } from '../src/formats/project/write';
import { resultsSchema } from '../src/formats/results/schema';
import { projectContentSchema } from '../src/model/core/project-schema';

const projectSchema = z.strictObject({
  format: z.literal(FORMAT),
  version: z.int().min(1).max(PROJECT_VERSION),
  ...projectContentSchema.shape,
  versions: versionsSchema.optional(),
});

/** As input, a field with a default may be left out, and an object that is not strict may have more. */
function jsonSchema(schema: z.ZodType, title: string): object {
  return z.toJSONSchema(schema.meta({ title }), { io: 'input' });
}

export const SCHEMAS = {
  'project.schema.json': jsonSchema(projectSchema, 'Branchpoint project'),
  'results.schema.json': jsonSchema(resultsSchema, 'Branchpoint results'),
};
