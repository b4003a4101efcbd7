// Workbooks written by hand, as other programs write them.
import { strToU8, zipSync } from 'fflate';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** A cell is a number, text, or `{ xml, attributes }`. A sheet is its rows, or the XML of its rows. */
export function workbookParts(sheets, settings = '') {
  const cell = (value) => {
    if (typeof value === 'object') return `<c ${value.attributes ?? ''}>${value.xml}</c>`;
    return typeof value === 'number' ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const rows = (all) => (Array.isArray(all) ? all.map((row) => `<row>${row.map(cell).join('')}</row>`).join('') : all);
  const each = (write) => Object.keys(sheets).map(write).join('');
  return {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><sheets>${each((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`)}</sheets>${settings}</workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, at) => `<Relationship Id="r${at}" Type="${RELATIONS}/worksheet" Target="worksheets/s${at}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      Object.values(sheets).map((all, at) => [
        `xl/worksheets/s${at}.xml`,
        `<worksheet><sheetData>${rows(all)}</sheetData></worksheet>`,
      ]),
    ),
  };
}

export const zip = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])), {
    mtime: '2020-01-01',
  });

export const workbook = (sheets, settings?) => zip(workbookParts(sheets, settings));
