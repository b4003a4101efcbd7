// The command `diff`.
import type { Command } from 'commander';
import { basename } from 'node:path';
import { VersionSolver } from '../engine/run/version-solver';
import { endingOf } from '../formats/files/format';
import { openModel } from '../formats/open-model';
import { readProjectFile } from '../formats/project/read';
import { ModelError } from '../model/base/model-error';
import { listNames } from '../model/base/names';
import { modelFingerprint } from '../model/compare/fingerprint';
import type { Project } from '../model/core/project';
import { subjectOf } from '../model/versions/change';
import type { VersionTitle } from '../report/changes/change-report';
import {
  countChanges,
  describeMove,
  interactionTitle,
  movedCutsetColumns,
  movedSequenceColumns,
  signed,
} from '../report/changes/change-tables';
import { diffOf, findDifferences, type DiffRequest, type Findings } from '../report/changes/findings';
import { readFileOrFolder } from './input-files';
import { refuseOverwritingInput, writeOutputFile } from './output-file';
import { printable, showStatus, writeAll, type Terminal } from './terminal';
import { textTable } from './text-table';

interface DiffOptions extends Omit<DiffRequest, 'related'> {
  json?: boolean;
  output?: string;
  oldVersion?: string;
  newVersion?: string;
  oldWith?: string[];
  newWith?: string[];
}

/** One of the two models that are compared: the old one or the new one. */
interface Side extends Omit<VersionTitle, 'fingerprint'> {
  project: Project;
}

const DEFAULT_TOP_IN_REPORT = 20;

/** Reads a model. With `versionName`, it gives that named version of a project file instead of its present state. */
async function loadSide(path: string, morePaths: readonly string[] = [], versionName?: string): Promise<Side> {
  const { project, versions = [] } = await openModel([path, ...morePaths].flatMap(readFileOrFolder));
  if (versionName === undefined) return { project, name: basename(path) };
  const version = versions.findLast(({ name }) => name === versionName);
  if (!version) {
    const names = listNames(versions.map(({ name }) => `"${name}"`)) || 'none';
    throw new ModelError(`${path} has no version named "${versionName}". It has ${names}.`);
  }
  return { ...version, project: readProjectFile({ name: `${path}, version "${versionName}"`, text: version.text }) };
}

/** The changes and, with `--result`, the effect of each alone, what their interaction adds, and what moved most. */
function* textOf({ compared: { changes }, explanation, contributors }: Findings, top: number): Generator<string, void> {
  yield `${countChanges(changes)}\n`;
  for (const change of changes) {
    const { value, reason, remark } = explanation?.effects.get(change.key) ?? {};
    yield `  ${change.change.padEnd(7)}  ${subjectOf(change)}: ${change.summary}\n`;
    if (reason !== undefined) yield `           effect not solved. ${reason}\n`;
    else if (value !== undefined) yield `           effect ${signed(value)}${remark ? `. ${remark}` : ''}\n`;
  }
  if (!explanation) return;
  yield `\n${describeMove(explanation)}\n${interactionTitle(explanation)}: ${signed(explanation.interaction)}\n`;
  if (!contributors) return;
  const [{ sequences, cutsets }, { unit }] = [contributors, explanation.after];
  if (sequences.length > 0)
    yield `\nSequences that moved most\n${textTable(sequences.slice(0, top), movedSequenceColumns(unit))}`;
  if (cutsets.length > 0)
    yield `\nCutsets that moved most\n${textTable(cutsets.slice(0, top), movedCutsetColumns(unit))}`;
}

async function reportOf(findings: Findings, sides: Side[], top: number): Promise<string> {
  const [{ writeChangeReport }, { parseHTML }] = await Promise.all([
    import('../report/changes/change-report'),
    import('linkedom'),
  ]);
  const [old, now] = sides.map(({ project, ...side }) => ({ ...side, fingerprint: modelFingerprint(project) }));
  return writeChangeReport(findings, { old, now, top }, parseHTML('<html></html>').document);
}

export async function runDiff(command: Command, terminal: Terminal): Promise<number> {
  const options = command.opts<DiffOptions>();
  const { output, json, result, oldVersion, newVersion } = options;
  const [oldPath, newPath = oldPath] = command.args;
  const refuse = (cause: string): never => command.error(`error: ${cause}`);
  if (command.args.length < 2 && oldVersion === undefined)
    refuse('give two models, or one project file and --old-version');
  if (result === undefined && (options.case ?? options.top) !== undefined) refuse('--case and --top need --result');
  const format = output === undefined ? (json ? '.json' : 'text') : endingOf(output).replace(/htm$/, 'html');
  if (output !== undefined) {
    const endings = json ? ['.json'] : ['.html', '.json'];
    if (!endings.includes(format)) refuse(`the output must end in ${endings.join(' or ')}`);
    refuseOverwritingInput(command, output);
  }
  const sides = [
    await loadSide(oldPath, options.oldWith, oldVersion),
    await loadSide(newPath, options.newWith, newVersion),
  ];
  const { top = format === '.html' ? DEFAULT_TOP_IN_REPORT : 0 } = options;
  let findings: Findings;
  try {
    findings = findDifferences(
      sides[0].project,
      sides[1].project,
      {
        result,
        case: options.case,
        consequence: options.consequence,
        top,
        // Two versions in one project file share their ids, so their elements can be matched by id.
        related: oldPath === newPath && !options.oldWith && !options.newWith,
      },
      (before, after) => new VersionSolver(before, after),
      (done, total) => showStatus(terminal, `Finding the effects (${done + 1} of ${total})`),
    );
  } finally {
    showStatus(terminal, '');
  }
  if (format !== '.json')
    for (const warning of findings.explanation?.warnings ?? []) terminal.err.write(printable(`warning: ${warning}\n`));
  let pieces: string[];
  if (format === 'text') pieces = [...textOf(findings, top)].map(printable);
  else if (format === '.json') pieces = [`${JSON.stringify(diffOf(findings, top), undefined, 2)}\n`];
  else pieces = [await reportOf(findings, sides, top)];
  if (output === undefined) await writeAll(terminal.out, pieces);
  else await writeOutputFile(output, pieces);
  return 0;
}
