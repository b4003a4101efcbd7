// The schema of a project file's content. It loads zod, so the page imports it only on demand.
import * as z from 'zod';
import { KINDS } from '../kinds/registry';
import { schemaBuilders } from '../kinds/schema-builders';
import { perCollection, type Collection } from './project';

const lists = perCollection((collection) => z.array(KINDS[collection].schema(schemaBuilders)).default([])) as {
  [C in Collection]: z.ZodDefault<z.ZodArray<ReturnType<(typeof KINDS)[C]['schema']>>>;
};

export const projectContentSchema = z.strictObject({
  name: z.string(),
  ...schemaBuilders.notes,
  recommendations: z.string().optional(),
  attributes: schemaBuilders.described.shape.attributes,
  // A project has the same settings as an analysis case, so their schema is taken from there.
  settings: lists.cases.unwrap().element.shape.settings.unwrap().default({}),
  ...lists,
});
