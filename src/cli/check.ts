// The command `check`.
import type { Command } from 'commander';
import { check } from '../engine/run/analyse';
import { isError } from '../model/checks/diagnostic';
import { plural } from '../model/base/names';
import { loadModel } from './load';
import { printDiagnostics, type Terminal } from './terminal';

export async function runCheck(command: Command, terminal: Terminal): Promise<number> {
  const { out, err } = terminal;
  const model = await loadModel(command, terminal);
  const diagnostics = check(model.project);
  printDiagnostics(err, model, diagnostics.filter(isError));
  printDiagnostics(
    out,
    model,
    diagnostics.filter((each) => !isError(each)),
  );
  const errors = diagnostics.filter(isError).length;
  const warnings = diagnostics.length - errors + model.dataWarnings.length;
  out.write(`${plural(errors, 'error')}, ${plural(warnings, 'warning')}\n`);
  return errors > 0 ? 1 : 0;
}
