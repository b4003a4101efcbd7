import type { Sheet, SheetFormat } from '../../formats/tables/sheet';
import { engine } from './engine';
import { download, whileWriting } from './download';
import { currentProject } from '../state/document';
import { choose } from '../ui/overlay';

const FORMATS: [SheetFormat, string][] = [
  ['xlsx', 'Excel workbook'],
  ['csv', 'CSV'],
];

/** Asks for the file format. `about` tells the analyst what the file will hold. */
export async function chooseFormat(name: string, about: string): Promise<SheetFormat | undefined> {
  const actions = FORMATS.map(([, label]) => label);
  const chosen = await choose({ title: `Export ${name.toLowerCase()}`, body: about, actions });
  return chosen === undefined ? undefined : FORMATS[chosen][0];
}

export async function exportSheet(sheet: Sheet, about: string): Promise<void> {
  const format = await chooseFormat(sheet.name, about);
  if (!format) return;
  const file = await whileWriting(sheet.count, 'row', () => engine.call((remote) => remote.writeSheet(sheet, format)));
  download(file, `${currentProject().name} ${sheet.name.toLowerCase()}`, `.${format}`);
}
