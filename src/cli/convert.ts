import { analyse } from '../engine/run/analyse';
import { needsSolving, writeOpenPsa } from '../formats/open-psa/write/write';
import { writeProjectFile } from '../formats/project/write';
import { diagnose } from '../model/checks/diagnose';
import { loadModel, modelCommand } from './load';
import { writeOutputFile } from './output-file';
import { printable, showDiagnostic, type AddCommand } from './terminal';

export const addConvert: AddCommand = (program, { err }, exit) => {
  const command = modelCommand(program, 'convert', 'write a model in another format');
  command.requiredOption('-o, --output <file>', 'a project file (.json), or Open-PSA (.xml)').action(async () => {
    const { output } = command.opts<{ output: string }>();
    if (!/\.(?:json|xml)$/i.test(output)) command.error('error: the output must end in .json or .xml');
    const model = await loadModel(command);
    const { project } = model;
    // What the reader could not apply is part of what the conversion changes.
    for (const warning of diagnose(project))
      if (warning.code === 'not-applied') err.write(showDiagnostic(model, warning));
    if (/\.json$/i.test(output)) await writeOutputFile(output, writeProjectFile(project));
    else {
      const solved = needsSolving(project) ? analyse(project, { linking: 'direct' }) : undefined;
      const { text, notes } = writeOpenPsa(project, solved?.branchProbabilities);
      await writeOutputFile(output, text);
      for (const note of notes) err.write(printable(`note: ${note}\n`));
    }
    exit(0);
  });
};
