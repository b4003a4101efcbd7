// The small exports of other tools in test/fixtures, as text by file name, which a test can change before it reads them.
import { readdirSync, readFileSync } from 'node:fs';
import { readModel } from '../../src/formats/read-model';

const textsIn = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`, 'utf8')]));

export const SITE = textsIn('test/fixtures/mard');
export const LEAK = textsIn('test/fixtures/cafta');

/** A change is a file's new content, a pair of old and new text, or undefined to leave the file out. */
export function filesOf(texts, changes = {}) {
  return Object.entries({ ...texts, ...changes })
    .filter(([, content]) => content !== undefined)
    .map(([name, content]) => {
      if (Array.isArray(content) && !texts[name].includes(content[0])) throw new Error(`${name} lacks ${content[0]}`);
      return { name, bytes: Buffer.from(Array.isArray(content) ? texts[name].replace(...content) : content) };
    });
}

export const read = (texts, changes?) => readModel(filesOf(texts, changes)).project;
export const reportOf = (project) => Object.values(project.importReports)[0];
/** The kinds of the findings whose message matches. */
export const kindsOf = (project, pattern) =>
  reportOf(project).findings.flatMap(({ kind, message }) => (pattern.test(message) ? kind : []));
