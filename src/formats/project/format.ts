import { looksLikeJson, type Format } from '../files/format';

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
    async writer() {
      const { writeProjectFile } = await import('./write');
      return {
        write: (project) => ({ text: writeProjectFile(project), notes: [] }),
        withVersions: (project, versions) => ({ text: writeProjectFile(project, versions), notes: [] }),
      };
    },
  },
  docs: { page: '#projects', read: 'Everything', written: 'Everything', lost: 'Nothing' },
};
