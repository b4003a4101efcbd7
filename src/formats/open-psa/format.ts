import { openingOf, type Format } from '../files/format';

export const openPsaFormat: Format = {
  name: 'Open-PSA',
  endings: ['.xml', '.opsa'],
  role: 'parts',
  recognises: (file) => openingOf(file, 1) === '<',
  reader: async (files) => (await import('./read/read')).openPsaReader(files),
  output: {
    ending: '.xml',
    async writer() {
      const { needsSolving, writeOpenPsa } = await import('./write/write');
      return { needsSolving, write: writeOpenPsa };
    },
  },
  docs: {
    page: 'open-psa.md',
    read: 'Fault trees, event trees, consequences, parameters, distributions, common cause groups, alignments, substitutions and includes, also as XFTA, RAVEN and OpenPRA write them',
    written: 'The whole project. What the standard lacks travels in attributes, which only Branchpoint reads',
    lost: 'Nothing on the way out and back. Components are lost, though their attributes are kept. A file that uses external functions is refused',
  },
};
