// Builds HTML from templates, and escapes whatever is put into them.
import { escapeText } from '../../drawing/xml-text';

/** Text that is already HTML, and so is not escaped again. */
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
  return new Markup(
    contents.reduce<string>((text, each, index) => text + textOf(each) + strings[index + 1], strings[0]),
  );
}

export function paragraphs(text: string | undefined): Content {
  return text?.split(/\n\s*\n/).map((each) => markup`<p class="prose">${each.trim()}</p>\n`);
}
