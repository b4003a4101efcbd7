import type { Command } from '../commands/command';

export const OPEN_PSA_COMMANDS: Command[] = [
  {
    id: 'export-open-psa',
    menu: 'File',
    label: 'Export as Open-PSA',
    plan:
      ({ project }) =>
      async () =>
        (await import('./export')).exportOpenPsa(project),
  },
];
