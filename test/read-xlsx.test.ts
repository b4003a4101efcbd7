import { expect, test } from 'vitest';
import { readXlsx } from '../src/formats/tables/read-xlsx';
import { textOf } from '../src/formats/tables/table';
import { workbook, workbookParts, zip } from './support/workbook';

const firstRow = (bytes) => readXlsx('data', bytes)[0].rows[0].cells.map(textOf);
const DATE = 'a date or a time of day';

test.each([
  ['General', '0.5'],
  ['0.00E+00;[Red]-0', '0.5'],
  ['0 &quot;days&quot;', '0.5'],
  ['0.0\\ \\h', '0.5'],
  ['[$-409]mmm\\-yy;@', DATE],
  ['yyyymmdd', DATE],
  ['[h]:mm', DATE],
  ['mm:ss.0', DATE],
])('0.5 in the number format %s is read as %s', (code, read) => {
  const styles = `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="${code}"/></numFmts><cellXfs><xf numFmtId="164"/></cellXfs></styleSheet>`;
  expect(firstRow(zip({ ...workbookParts({ S: [[0.5]] }), 'xl/styles.xml': styles }))).toEqual([read]);
});

test('shared text is joined from its runs, without its guide to pronunciation', () => {
  const shared = '<sst><si><t>x</t></si><si><r><t>a_x000A_</t></r><r><t>b</t></r><rPh><t>c</t></rPh></si></sst>';
  const parts = workbookParts({ S: '<row><c r="B1" t="s"><v>1</v></c><c t="b"><v>1</v></c></row>' });
  expect(firstRow(zip({ ...parts, 'xl/sharedStrings.xml': shared }))).toEqual(['', 'a\nb', 'true']);
});

test.each([
  ['is given twice', '<c r="A1"><v>1</v></c><c r="A1"><v>2</v></c>'],
  ['is not a number', '<c r="A1"><v>one</v></c>'],
  ['has a style that does not exist', '<c r="A1" s="7"><v>1</v></c>'],
  ['has shared text that does not exist', '<c r="A1" t="s"><v>0</v></c>'],
])('a cell that %s is refused', (_, cells) => {
  expect(() => readXlsx('data', workbook({ S: `<row>${cells}</row>` }))).toThrow('the cell A1 is not valid');
});
