// The command `report`.
import type { Command } from 'commander';
import { Workbench } from '../engine/run/workbench';
import { requestOf } from '../model/analysis/named-request';
import { loadModel } from './load';
import { refuseOverwritingInput, writeOutputFile } from './output-file';
import { withSolvedModel, type SolveOptions } from './solve';
import { printDiagnostics, showStatus, type Terminal } from './terminal';

export async function runReport(command: Command, terminal: Terminal): Promise<number> {
  const options = command.opts<SolveOptions & { output: string }>();
  if (!/\.html?$/i.test(options.output)) command.error('error: the output must end in .html');
  refuseOverwritingInput(command, options.output);
  const model = await loadModel(command, terminal);
  const { project } = model;
  // The first solve leaves out importance and sampling. `gatherReport` asks for those afterwards, through `measure`.
  const { sampling, ...request } = requestOf(project, options);
  const baseRequest = { ...request, importance: false, faultTreeTops: true };
  // These are large, and no other command needs them.
  const [{ gatherReport }, { writeReport }, { parseHTML }] = await Promise.all([
    import('../report/report-data'),
    import('../report/report'),
    import('linkedom'),
  ]);
  // The report's further studies are solved in this thread, by a workbench, which reuses results between them.
  const workbench = new Workbench();
  const analyse = workbench.analyse.bind(workbench);
  const onProgress = (doing: string, done: number, total: number): void =>
    showStatus(terminal, `${doing} (${done} of ${total})`);
  const data = await withSolvedModel(
    model,
    { ...options, keepsDiagrams: true },
    terminal,
    baseRequest,
    (analysis, measure) => gatherReport(project, analysis, { analyse, measure, onProgress }, sampling),
  );
  if (!data) return 1;
  printDiagnostics(terminal.err, model, data.diagnostics);
  await writeOutputFile(options.output, writeReport(project, data, parseHTML('<html></html>').document));
  return 0;
}
