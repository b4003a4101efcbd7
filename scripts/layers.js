// The order of the folders under src/. The linter enforces it, through the rule in lint-layers.js.
//
// `folders` lists the folders of one area, and each may import only from those before it. "." is the area's own
// folder, and "name/*" stands for folders that never import each other. `imports` lists the areas before it, or their
// single folders, that it may use. From `importsTypes` it may take only types.
export const LAYERS = {
  model: {
    imports: [],
    folders: [
      'base',
      'expression',
      'kinds',
      'core',
      'numbers',
      'rules',
      'analysis',
      'checks',
      'compare',
      'edits',
      'versions',
    ],
  },

  engine: {
    imports: ['model'],
    folders: [
      'types',
      'diagrams',
      'logic',
      'preprocessing',
      'cutsets',
      'truncation',
      'solvers',
      'rules',
      'quantify',
      'sequences',
      'links',
      'time',
      'measures',
      'run',
    ],
  },

  risk: {
    imports: ['model', 'engine/types'],
    folders: ['.'],
  },

  formats: {
    imports: ['model', 'engine/types', 'engine/cutsets', 'engine/measures', 'risk'],
    folders: [
      'files',
      'labels',
      'project',
      'saphire-rules',
      'saphsolve',
      'open-psa/common',
      'open-psa/*',
      'open-psa',
      'results',
      'columns',
      'tables',
      'data-tables',
      'mard',
      'cafta',
      '.',
    ],
  },

  drawing: {
    imports: ['model'],
    folders: ['.', 'event-tree', 'human-reliability', 'fault-tree', 'project-map', 'sheets'],
  },

  report: {
    imports: ['model', 'engine/types', 'risk', 'formats', 'drawing'],
    folders: ['tables', 'plots', 'html', 'statement', '.', 'changes'],
  },

  worker: {
    imports: ['model', 'engine', 'risk', 'formats', 'report'],
    folders: ['.'],
  },

  app: {
    imports: ['model', 'engine/types', 'risk', 'formats', 'drawing', 'report', 'worker'],
    importsTypes: ['engine'],
    folders: [
      'styles',
      'ui',
      'ui/table',
      'state',
      'services',
      'services/storage',
      'kit',
      'kit/fields',
      'kit/canvas',
      'kit/grids',
      'kit/results',
      'features/*',
      'shell',
      '.',
    ],
  },

  cli: {
    imports: ['model', 'engine', 'risk', 'formats', 'drawing', 'report'],
    folders: ['.'],
  },

  // The library, src/index.ts.
  '.': {
    imports: ['model', 'engine', 'risk', 'formats', 'drawing', 'report'],
    folders: ['.'],
  },
};
