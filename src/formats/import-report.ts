// Adds the report of one import to the project that it made.
import { freeName, listNames, plural } from '../model/base/names';
import { allSequences } from '../model/core/event-tree';
import { COLLECTIONS, type Project } from '../model/core/project';
import { KINDS } from '../model/kinds/registry';
import { baseName, type Finding, type ImportReport, type Reading } from './files/format';
import type { FileGroup } from './sort-files';

/** How many elements of each kind `project` has, beyond those of `base`. */
function countsOf(project: Project, base: Project): ImportReport['counts'] {
  const sequences = { noun: 'sequence', count: allSequences(project).length - allSequences(base).length };
  return COLLECTIONS.flatMap((collection) => {
    const count = Object.keys(project[collection]).length - Object.keys(base[collection]).length;
    return [{ noun: KINDS[collection].noun, count }, ...(collection === 'eventTrees' ? [sequences] : [])];
  }).filter(({ count }) => count > 0);
}

/** The finding that names the files of a folder or a zip which no format reads. */
export function passedOverFinding(names: readonly string[]): Finding[] {
  if (names.length === 0) return [];
  const message = `No format reads ${plural(names.length, 'file')}: ${listNames(names.map(baseName), 40)}.`;
  return [{ kind: 'left-out', message }];
}

/** `base` is the project that the reader added to. */
export function withReport({ project, findings = [], stored }: Reading, group: FileGroup, base: Project): Project {
  const { format, files } = group;
  if (findings.length === 0 && !stored && !format.alwaysReports) return project;
  let number = 1;
  while (`import${number}` in project.importReports) number++;
  const name = Object.keys(project.importReports).length === 0 ? 'Import report' : `Import report, ${format.name}`;
  const report: ImportReport = {
    id: `import${number}`,
    name: freeName(name, Object.values(project.importReports)),
    format: format.name,
    // Folders are left out, since the report is kept and passed on.
    files: files.map((file) => baseName(file.name)).toSorted(),
    counts: countsOf(project, base),
    findings: findings.map((each) => (each.file === undefined ? each : { ...each, file: baseName(each.file) })),
    ...(stored && { stored }),
  };
  return { ...project, importReports: { ...project.importReports, [report.id]: report } };
}
