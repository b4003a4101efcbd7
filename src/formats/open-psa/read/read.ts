// The reader of the Open-PSA Model Exchange Format. Most files need neither the full XML parser nor the reader of
// annotations, and those take longer to load than a small model takes to read.
import type { Finding, Reader } from '../../files/format';
import { parsePlainXml } from '../../files/plain-xml';
import type { TextFile } from '../../files/text';
import { PREFIX } from '../common/annotations';
import { followIncludes } from './includes';
import { modelOf } from './model';

/** A character reference could spell the prefix. */
function mayHaveAnnotations({ text }: TextFile): boolean {
  return text.includes(PREFIX) || text.includes('&#');
}

/** Loads a reader for `expected`, or for any files if none are given. */
export async function openPsaReader(expected?: readonly TextFile[]): Promise<Reader> {
  /** The quick parser's result for each file, which is undefined if the file needs the full one. */
  const parsed = new Map(expected?.map((file) => [file, parsePlainXml(file)]));
  const [xml, restoring] = await Promise.all([
    !expected || [...parsed.values()].includes(undefined) ? import('../../files/xml') : undefined,
    !expected || expected.some(mayHaveAnnotations) ? import('./restore') : undefined,
  ]);
  return (files) => {
    const documents = files.map(
      (file) => (parsed.has(file) ? parsed.get(file) : parsePlainXml(file)) ?? xml!.parseXml(file),
    );
    // The reader must not keep the documents in memory.
    parsed.clear();
    const findings: Finding[] = [];
    const mayInclude = files.some(({ text }) => text.includes('include'));
    return modelOf(
      mayInclude ? followIncludes(documents, findings) : documents,
      findings,
      files.some(mayHaveAnnotations) ? restoring : undefined,
    );
  };
}
