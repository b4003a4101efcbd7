import { check } from '../engine/run/analyse';
import { isError } from '../model/checks/diagnostic';
import { plural } from '../model/base/names';
import { loadModel, modelCommand, type LoadedModel } from './load';
import { showDiagnostic, type AddCommand, type Terminal } from './terminal';

export const addCheck: AddCommand = (program, terminal, exit) => {
  const command = modelCommand(program, 'check', 'list the errors and warnings of a model');
  command.action(async () => exit(checkModel(await loadModel(command), terminal)));
};

function checkModel(model: LoadedModel, { out, err }: Terminal): number {
  const diagnostics = check(model.project);
  for (const diagnostic of diagnostics) (isError(diagnostic) ? err : out).write(showDiagnostic(model, diagnostic));
  const errors = diagnostics.filter(isError).length;
  out.write(
    `${plural(errors, 'error')}, ${plural(diagnostics.length - errors + model.dataWarnings.length, 'warning')}\n`,
  );
  return errors > 0 ? 1 : 0;
}
