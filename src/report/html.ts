import { escapeText } from '../diagram/xml-text';
import { showCell, type DataTable } from './data-table';

/** A cell that is no longer than this, such as a name or a unit, stays on one line. */
const LONGEST_WORD = 18;

/** Text that is already HTML. All else is escaped where it is put in. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === 'object') return content.map(textOf).join('');
  return content === false || content === undefined ? '' : escapeText(String(content));
}

export function markup(strings: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(strings.map((each, index) => each + textOf(contents[index])).join(''));
}

export function paragraphs(text: string | undefined): Content {
  return text?.split(/\n\s*\n/).map((each) => markup`<p class="prose">${each.trim()}</p>\n`);
}

/** At most `most` rows, and a line that says so where there are more. */
export function tableMarkup({ title, columns, rows, about }: DataTable, most = Infinity, titled = true): Content {
  if (rows.length === 0) return undefined;
  const kind = (index: number): string => (columns[index].format ? 'number' : 'text');
  const notes = [
    ...Object.entries(about).map(([key, value]) => `${key}: ${value}.`),
    rows.length > most && `The first ${most} of ${rows.length.toLocaleString('en')} rows.`,
  ].filter(Boolean);
  const caption =
    (titled || notes.length > 0) && markup`<caption>${titled && markup`<b>${title}</b> `}${notes.join(' ')}</caption>`;
  const body = rows
    .slice(0, most)
    .map(
      ({ cells }) =>
        markup`<tr>${cells.map((cell, index) => markup`<td class="${typeof cell === 'string' && cell.length <= LONGEST_WORD ? 'word' : kind(index)}">${showCell(columns[index], cell)}</td>`)}</tr>\n`,
    );
  const head = columns.map((column, index) => markup`<th scope="col" class="${kind(index)}">${column.title}</th>`);
  return markup`<table class="${rows.length <= 12 ? 'short' : 'long'}">${caption}<thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table>\n`;
}
