// The formats of models. The file chooser, the command line, the library and the table in docs/files.md follow from it.
import { caftaFormat } from './cafta/format';
import { endingOf, type Format } from './files/format';
import { mardFormat } from './mard/format';
import { openPsaFormat } from './open-psa/format';
import { projectFormat } from './project/format';
import { saphireRulesFormat } from './saphire-rules/format';
import { saphsolveFormat } from './saphsolve/format';

/** A file belongs to the first format that recognises it. */
export const FORMATS: readonly Format[] = [
  mardFormat,
  saphsolveFormat,
  projectFormat,
  openPsaFormat,
  caftaFormat,
  saphireRulesFormat,
];

export const WRITTEN_FORMATS = FORMATS.flatMap(({ name, output }) => (output ? { name, ...output } : []));

const ENDINGS = new Set(FORMATS.flatMap(({ endings }) => endings));

/** Whether a file that lies in a folder or a zip is worth reading. */
export function hasModelEnding(name: string): boolean {
  return ENDINGS.has(endingOf(name));
}
