// The command `convert`.
import type { Command } from 'commander';
import { analyse } from '../engine/run/analyse';
import { needsSolving, writeOpenPsa } from '../formats/open-psa/write/write';
import { writeProjectFile } from '../formats/project/write';
import { diagnose } from '../model/checks/diagnose';
import { loadModel } from './load';
import { writeOutputFile } from './output-file';
import { printable, printDiagnostics, type Terminal } from './terminal';

export async function runConvert(command: Command, terminal: Terminal): Promise<number> {
  const { output } = command.opts<{ output: string }>();
  if (!/\.(?:json|xml)$/i.test(output)) command.error('error: the output must end in .json or .xml');
  const model = await loadModel(command, terminal);
  const { project } = model;
  // What the reader could not apply is part of what the conversion changes.
  const notApplied = diagnose(project).filter(({ code }) => code === 'not-applied');
  printDiagnostics(terminal.err, model, notApplied);
  if (/\.json$/i.test(output)) await writeOutputFile(output, writeProjectFile(project));
  else {
    const solved = needsSolving(project) ? analyse(project, { linking: 'direct' }) : undefined;
    const { text, notes } = writeOpenPsa(project, solved?.branchProbabilities);
    await writeOutputFile(output, text);
    for (const note of notes) terminal.err.write(printable(`note: ${note}\n`));
  }
  return 0;
}
