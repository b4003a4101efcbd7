// The named versions that a project file can carry. Each is a whole project file inside the outer one, and is read only
// when it is used, so that a project opens whatever has become of its old versions.
import * as z from 'zod';
import { checkFile } from '../files/check-schema';
import type { NamedVersion } from '../files/format';
import type { TextFile } from '../files/text';

/** It is checked by hand, since a JSON Schema with a `format` needs a plug-in in some validators. */
const MOMENT = /^\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)$/;

export const versionsSchema = z.array(
  z.strictObject({
    name: z.string().min(1),
    date: z
      .string()
      .refine((text) => MOMENT.test(text) && !Number.isNaN(Date.parse(text)), 'write it as 2026-03-01T09:00:00Z'),
    note: z.string().optional(),
    project: z.looseObject({}).meta({ description: 'A project file, without versions of its own' }),
  }),
);

/** `versions` is what the file has in its field of that name. */
export function readVersions(file: TextFile, versions: unknown): NamedVersion[] {
  const parsed = checkFile(file, z.object({ versions: versionsSchema }), { versions });
  return parsed.versions.map(({ project, ...rest }) => ({ ...rest, text: JSON.stringify(project) }));
}
