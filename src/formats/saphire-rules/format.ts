import { endingOf, type Format, type Reading } from '../files/format';

export const saphireRulesFormat: Format = {
  name: 'SAPHIRE cutset rules',
  endings: ['.fay'],
  role: 'addition',
  recognises: ({ name, text }) => endingOf(name) === '.fay' || /^[ \t]*endif\b/im.test(text),
  async reader() {
    const { withRuleFile } = await import('./read');
    return (files, base) =>
      files.reduce<Reading>(
        (before, file) => {
          const { project, positions } = withRuleFile(before.project, file);
          return { project, positions: { get: (id) => positions.get(id) ?? before.positions.get(id) } };
        },
        { project: base, positions: new Map() },
      );
  },
  docs: {
    page: 'rules.md',
    read: 'Rules that delete cutsets, and delete or add events, beside a model of any format',
    written: 'Not written',
    lost: 'Convolution, and actions that copy a cutset. The results that they would change say so',
  },
};
