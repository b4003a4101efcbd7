import { writeProjectFile } from '../formats/project-format';
import { loadModel, modelCommand } from './load';
import { saveFile } from './save';
import type { AddCommand } from './terminal';

export const addConvert: AddCommand = (program, _, exit) => {
  const command = modelCommand(program, 'convert', 'write a model in another format');
  command.requiredOption('-o, --output <file>', 'a project file (.json)').action(async () => {
    const { output } = command.opts<{ output: string }>();
    if (!/\.json$/i.test(output)) command.error('error: the output must end in .json');
    saveFile(output, writeProjectFile((await loadModel(command)).project));
    exit(0);
  });
};
