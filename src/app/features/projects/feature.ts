// Opening, storing and saving whole projects.
import { commandGroup } from '../../kit/command';
import type { Feature } from '../../kit/feature';
import { watchForSaving } from '../../services/storage/autosave';
import { watchLastVisit } from '../../services/storage/last-visit';
import { saveToFile } from '../../services/storage/save-file';
import { select } from '../../state/view';
import { chooseFiles, chooseFolder, watchDroppedFiles } from './FileInput';
import { duplicateProject, followAddress } from './open-project';

export const projects = {
  commands: commandGroup(
    { menu: 'File' },
    {
      'start-page': { label: 'Start page: new and recent projects', action: () => () => (location.hash = '') },
      open: { label: 'Open a file…', keys: ['Mod+O'], action: () => chooseFiles },
      'open-folder': { label: 'Open a folder…', action: () => chooseFolder },
      save: { label: 'Save to a file', keys: ['Mod+S'], action: () => () => saveToFile() },
      'duplicate-project': { label: 'Duplicate the project', action: () => duplicateProject },
      'project-page': { label: 'Project name, notes and settings', action: () => () => select(undefined) },
    },
  ),
  start: () => {
    watchForSaving();
    watchLastVisit();
    watchDroppedFiles();
    window.addEventListener('hashchange', () => void followAddress());
  },
} satisfies Feature;
