// The command `convert`.
import type { Command } from 'commander';
import { analyse } from '../engine/run/analyse';
import { endingOf } from '../formats/files/format';
import { WRITTEN_FORMATS } from '../formats/registry';
import { diagnose } from '../model/checks/diagnose';
import { loadModel } from './load';
import { refuseOverwritingInput, writeOutputFile } from './output-file';
import { printable, printDiagnostics, type Terminal } from './terminal';

export async function runConvert(command: Command, terminal: Terminal): Promise<number> {
  const { output } = command.opts<{ output: string }>();
  const format = WRITTEN_FORMATS.find(({ ending }) => ending === endingOf(output));
  const endings = WRITTEN_FORMATS.map(({ ending }) => ending);
  if (!format) command.error(`error: the output must end in ${endings.slice(0, -1).join(', ')} or ${endings.at(-1)}`);
  const model = await loadModel(command, terminal);
  const { project } = model;
  // The reader's warnings are printed too, since whatever it left out or changed also differs in the output.
  const notApplied = diagnose(project).filter(({ code }) => code === 'not-applied' || code.startsWith('import-'));
  printDiagnostics(terminal.err, model, notApplied);
  const { versions = [] } = model;
  const writer = await format.writer();
  // Some formats need the probability of each branch as a plain number, which only solving gives.
  const solved = writer.needsSolving?.(project)
    ? analyse(project, { linking: 'direct', settings: { time: 'mean' } })
    : undefined;
  const {
    text,
    notes,
    companions = [],
  } = writer.withVersions?.(project, versions) ?? writer.write(project, solved?.branchProbabilities);
  if (versions.length > 0 && !writer.withVersions)
    notes.push('The named versions are left out, since only a project file can hold them.');
  // A format may need further files, which differ from the output in their ending.
  const otherFiles = companions.map((each) => ({
    ...each,
    path: output.slice(0, -format.ending.length) + each.ending,
  }));
  for (const { path } of otherFiles) refuseOverwritingInput(command, path);
  await writeOutputFile(output, text);
  for (const file of otherFiles) {
    await writeOutputFile(file.path, file.text);
    notes.push(`${file.path} belongs with it.`);
  }
  for (const note of notes) terminal.err.write(printable(`note: ${note}\n`));
  return 0;
}
