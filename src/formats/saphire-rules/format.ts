import { FileError } from '../files/file-error';
import { endingOf, type Format, type Reading } from '../files/format';

export const saphireRulesFormat: Format = {
  name: 'SAPHIRE cutset rules',
  endings: ['.fay'],
  role: 'addition',
  recognises: ({ name, text }) => endingOf(name) === '.fay' || /^[ \t]*endif\b/im.test(text),
  async reader() {
    const [{ withRuleFile }, { findingsOf }] = await Promise.all([import('./read'), import('./findings')]);
    return (files, base) =>
      files.reduce<Reading>(
        (before, file) => {
          if (file.text.trim() === '') throw new FileError({ file: file.name }, 'it is empty');
          const { project, positions } = withRuleFile(before.project, file);
          const findings = [...(before.findings ?? []), ...findingsOf({ project, positions })];
          return { project, findings, positions: { get: (id) => positions.get(id) ?? before.positions.get(id) } };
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
