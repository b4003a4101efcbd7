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
  const errors = diagnostics.filter(isError);
  const warnings = diagnostics.filter((each) => !isError(each));
  printDiagnostics(err, model, errors);
  printDiagnostics(out, model, warnings);
  // The `dataWarnings` are about `--data` files, and were printed when the model was loaded.
  out.write(`${plural(errors.length, 'error')}, ${plural(warnings.length + model.dataWarnings.length, 'warning')}\n`);
  return errors.length > 0 ? 1 : 0;
}
