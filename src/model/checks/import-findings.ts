// What an import left out or had to assume stays with the project, so that every later run repeats the warning.
import { locate } from '../core/places';
import type { ElementOf, Project } from '../core/project';
import type { Id } from '../kinds/types';
import type { Diagnostic } from './diagnostic';

export type ImportReport = ElementOf<'importReports'>;
export type Finding = ImportReport['findings'][number];

/**
 * Whether a finding is a "doubt": something that the import assumed or left out, and that some result may depend on.
 */
export function isDoubt({ kind, affects = [] }: Finding): boolean {
  return (kind === 'assumed' || kind === 'left-out') && affects.length > 0;
}

export interface OpenFinding {
  finding: Finding;
  affects: readonly Id[] | 'all';
  warning: Diagnostic;
}

/** The doubts that are not settled, and that concern something that the project still has. */
export function openFindings(project: Project): OpenFinding[] {
  return Object.values(project.importReports).flatMap(({ id: place, findings }) =>
    findings
      .filter((finding) => isDoubt(finding) && !finding.settled)
      .filter(({ affects }) => affects === 'all' || affects!.some((id) => locate(project, id)))
      .map((finding) => {
        const { kind, file, line, affects } = finding;
        const source = file === undefined ? '' : ` (${file}${line === undefined ? '' : `, line ${line}`})`;
        const code = finding.onlyWhenSampled ? 'import-not-sampled' : `import-${kind}`;
        const message = `From the import${source}: ${finding.message}`;
        return { finding, affects: affects!, warning: { severity: 'warning', code, message, place } };
      }),
  );
}

/**
 * The messages of the doubts that the analyst has not settled. They are part of the digest that tells whether a result
 * is current, so settling one makes results stale.
 */
export function unsettledDoubts({ importReports }: Project): string[] {
  return Object.values(importReports).flatMap(({ findings }) =>
    findings.filter((finding) => isDoubt(finding) && !finding.settled).map(({ message }) => message),
  );
}

/** The warnings about values or, with `onlyWhenSampled`, those about uncertainty. */
export function importWarnings(project: Project, onlyWhenSampled = false): Diagnostic[] {
  return openFindings(project)
    .filter(({ finding }) => Boolean(finding.onlyWhenSampled) === onlyWhenSampled)
    .map(({ warning }) => warning);
}
