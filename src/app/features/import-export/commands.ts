import type { Command } from '../../kit/command';

export const OPEN_PSA_COMMANDS: Command[] = [
  {
    id: 'export-open-psa',
    menu: 'File',
    label: 'Export as Open-PSA',
    plan:
      ({ project }) =>
      async () =>
        (await import('./export-open-psa')).exportOpenPsa(project),
  },
];
