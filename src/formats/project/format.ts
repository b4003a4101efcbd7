import { looksLikeJson, type Format } from '../files/format';
import { writeProjectFile } from './write';

export const projectFormat: Format = {
  name: 'Branchpoint project',
  endings: ['.json'],
  role: 'whole',
  recognises: looksLikeJson,
  async reader() {
    const { positionOfId, readProjectAndVersions } = await import('./read');
    return ([file]) => ({ ...readProjectAndVersions(file), positions: { get: (id) => positionOfId(file, id) } });
  },
  output: {
    ending: '.json',
    // This writer is small, and the page needs it from the start to save, so it is not loaded on demand.
    writer: async () => ({
      write: (project) => ({ text: writeProjectFile(project), notes: [] }),
      withVersions: (project, versions) => ({ text: writeProjectFile(project, versions), notes: [] }),
    }),
  },
  docs: { page: '#projects', read: 'Everything', written: 'Everything', lost: 'Nothing' },
};
