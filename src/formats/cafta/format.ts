import { endingOf, looksLikeJson, openingOf, type Format } from '../files/format';

export const caftaFormat: Format = {
  name: 'CAFTA',
  endings: ['.ftp', '.csv'],
  role: 'parts',
  recognises: (file) =>
    !looksLikeJson(file) &&
    openingOf(file, 1) !== '<' &&
    (endingOf(file.name) === '.ftp' || /^\*\*CHAR\d/i.test(openingOf(file, 7)) || /^ENDTREE[ \t]*$/im.test(file.text)),
  accompanies: ({ name, text }) =>
    endingOf(name) === '.csv' && /(?:^|[\t,;"]) *NAME(?:[\t,;" ]|$)/im.test(text.slice(0, 10_000)),
  alwaysReports: true,
  reader: async () => (await import('./read')).readCafta,
  output: { ending: '.ftp', writer: async () => ({ write: (await import('./write')).writeCafta }) },
  docs: {
    page: 'other-tools.md#cafta',
    read: 'Gates, values, initiating events, targets and the cutoff. From the table of events: values, descriptions and error factors',
    written:
      'Gates, each sequence as a gate, the value of each event and the cutoff, with a table of events beside them',
    lost: 'In writing: linked trees, consequences, cases, rules, exclusive groups, process flags, formulas and all distributions but the lognormal. Long names are shortened',
  },
};
