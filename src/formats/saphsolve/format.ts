import { looksLikeJson, type Format } from '../files/format';

export const saphsolveFormat: Format = {
  name: 'SAPHSOLVE',
  endings: ['.jsinp'],
  role: 'parts',
  // A project or a results file of Branchpoint's could hold that key too, and says what it is in its first lines.
  recognises: (file) =>
    looksLikeJson(file) &&
    /(?<!\\)"saphiresolveinput"\s*:/i.test(file.text) &&
    !/"format"\s*:\s*"branchpoint-/.test(file.text.slice(0, 500)),
  reader: async () => (await import('./read')).readSaphsolve,
  docs: {
    page: '#saphsolve',
    read: 'Events, fault trees, the listed sequences if there are any, the process flags I and W, and the cutoff',
    written: 'Not written',
    lost: 'Size truncation. The files hold no end states, cutset rules or failure rates',
  },
};
