import { check } from '../engine/analyse';
import { isError } from '../model/diagnostic';
import { plural } from '../model/names';
import { loadModel } from './load';
import { showDiagnostic, type Terminal } from './terminal';

export function checkCommand(paths: string[], { out, err }: Terminal): number {
  const model = loadModel(paths);
  const diagnostics = check(model.project);
  for (const diagnostic of diagnostics) (isError(diagnostic) ? err : out).write(showDiagnostic(model, diagnostic));
  const errors = diagnostics.filter(isError).length;
  out.write(`${plural(errors, 'error')}, ${plural(diagnostics.length - errors, 'warning')}\n`);
  return errors > 0 ? 1 : 0;
}
