import { endingOf, looksLikeJson, openingOf, type Format } from '../files/format';
import { READ_ENDINGS, UNREAD_ENDINGS } from './endings';

/** A .FAY file may be given beside any model, so on its own it is no sign of an export. */
const ENDINGS = [...READ_ENDINGS, ...Object.values(UNREAD_ENDINGS).flat()]
  .filter((ending) => ending !== 'fay')
  .map((ending) => `.${ending}`);

export const mardFormat: Format = {
  name: 'SAPHIRE MAR-D',
  endings: ENDINGS,
  role: 'parts',
  // The files look much alike, and many are nearly empty, so only their endings tell them apart.
  recognises: (file) => ENDINGS.includes(endingOf(file.name)) && !looksLikeJson(file) && openingOf(file, 2) !== '<?',
  accompanies: ({ name }) => endingOf(name) === '.fay',
  alwaysReports: true,
  reader: async () => (await import('./read')).readMard,
  docs: {
    page: 'other-tools.md#saphire-mar-d',
    read: 'Events with their data and attributes, fault trees, event trees with transfers and replacements, end states, process flags, cutset and link rules, flag sets, change sets and stored results',
    written: 'Not written',
    lost: 'The formulas behind common cause, plug-in and seismic events, whose values are kept. Partition rules, the rules of single fault trees, class changes, phases, and analysis types other than `RANDOM`',
  },
};
