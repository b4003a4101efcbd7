// What every report has around its sections: a title, a few facts, and a table of contents.
import { Markup, markup, type Content } from './markup';
import { footerStyle, STYLE } from './style';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'";

interface Page {
  title: string;
  heading: string;
  subtitle: string;
  footer: string;
  facts: Record<string, string>;
  /** A section without content is left out. */
  sections: [id: string, title: string, content: Content][];
}

/** Shows a time in the time zone of whoever makes the report, such as "25 December 2026 at 23:30 GMT-8". */
export function showMoment(moment: Date): string {
  const time = { hour: '2-digit', minute: '2-digit', timeZoneName: 'shortOffset' } as const;
  return moment.toLocaleString('en-GB', { day: 'numeric', month: 'long', year: 'numeric', ...time });
}

export function pageMarkup(page: Page): string {
  const sections = page.sections.filter(([, , content]) => content);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${page.title}</title>
<style>${new Markup(STYLE + footerStyle(page.footer))}</style>
</head>
<body>
<main>
<h1>${page.heading}</h1>
<p class="quiet">${page.subtitle}</p>
<dl>${Object.entries(page.facts).map(([name, fact]) => markup`<dt>${name}</dt><dd>${fact}</dd>`)}</dl>
<nav aria-label="Contents">${sections.map(([id, title], index) => markup`<a href="#${id}">${index + 1}. ${title}</a> `)}</nav>
${sections.map(([id, title, content], index) => markup`<section id="${id}">\n<h2>${index + 1}. ${title}</h2>\n${content}</section>\n`)}</main>
</body>
</html>
`.text;
}
