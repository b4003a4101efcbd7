// Checks content against a zod schema, and words the first mismatch for the user.
import type * as z from 'zod';
import { FileError, type SourcePosition } from './file-error';
import { lineOfPath } from './json';
import type { TextFile } from './text';

/** Gives the content of a JSON file as `schema` reads it. An error has the line and the path of the first mismatch. */
export function checkFile<T>(file: TextFile, schema: z.ZodType<T>, content: unknown): T {
  const parsed = schema.safeParse(content, { reportInput: true });
  if (parsed.success) return parsed.data;
  const { path, cause } = firstError(content, parsed.error);
  throw new FileError({ file: file.name, line: lineOfPath(file.text, path as string[]) }, cause);
}

/** Like `checkFile`, for a value that is embedded at one position, such as JSON in an XML attribute. */
export function checkValue<T>(position: SourcePosition, subject: string, schema: z.ZodType<T>, content: unknown): T {
  const parsed = schema.safeParse(content, { reportInput: true });
  if (parsed.success) return parsed.data;
  throw new FileError(position, `${subject} is damaged: ${firstError(content, parsed.error).cause}`);
}

function firstError(content: unknown, { issues: [issue] }: z.ZodError): { path: PropertyKey[]; cause: string } {
  const path = issue.code === 'unrecognized_keys' ? [...issue.path, issue.keys[0]] : issue.path;
  return { path, cause: [showPath(content, path), showIssue(issue)].filter(Boolean).join(': ') };
}

/** Writes a path such as gates["PUMPS"].inputs[2].id. An item of a list is shown by its name if it has one. */
function showPath(content: unknown, path: PropertyKey[]): string {
  let shown = '';
  for (const key of path) {
    content = (Object(content) as Record<PropertyKey, unknown>)[key];
    const { name } = Object(content) as { name?: unknown };
    if (typeof key === 'number') shown += `[${typeof name === 'string' ? JSON.stringify(name) : key}]`;
    else shown += `${shown && '.'}${String(key)}`;
  }
  return shown;
}

function showIssue(issue: z.core.$ZodIssue): string {
  if (issue.code === 'unrecognized_keys') return 'there is no such field';
  if (issue.input === undefined) return 'it is missing';
  if (issue.code === 'invalid_union' && issue.errors.length > 0)
    return `${JSON.stringify(issue.input).slice(0, 60)} is not a valid value here`;
  return issue.message.replace(/^Invalid (?:input|option): /, '');
}
