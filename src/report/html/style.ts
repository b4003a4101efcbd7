// The style sheet of the reports.

/** The foot of each page names its report, in case the pages get separated. */
export function footerStyle(footer: string): string {
  // All but plain letters, digits and spaces become CSS escapes, so that no name can end the string.
  const quoted = footer.replaceAll(/[^\w ]/gu, (character) => `\\${character.codePointAt(0)!.toString(16)} `);
  return `@page { @bottom-left { content: '${quoted}'; font: 8pt Arial, sans-serif; color: #555d68; } }\n`;
}

/** The style for the screen, and for A4 or Letter paper. Drawings are printed in landscape, since trees are wide. */
export const STYLE = `
:root { color-scheme: light; font: 14px/1.45 Arial, Helvetica, 'Liberation Sans', sans-serif; color: #111418; background: #fff; }
body { overflow-wrap: break-word; max-width: 980px; margin: 0 auto; padding: 32px 24px; }
h1 { margin: 0 0 4px; font-size: 1.9em; line-height: 1.2; }
h2 { margin: 1.8em 0 0.6em; padding-bottom: 3px; border-bottom: 1.5px solid #22272e; font-size: 1.3em; }
h3 { margin: 1.5em 0 0.4em; font-size: 1.08em; }
h2, h3, caption, thead, .lead { break-after: avoid; }
p { margin: 0.5em 0; }
a { color: #123f8c; }
.prose { white-space: pre-line; }
.quiet, caption { color: #555d68; }
.alert { padding: 6px 10px; border-left: 3px solid #b3261e; background: #fdeceb; }
.caution { padding: 4px 10px; border-left: 3px solid #8a5200; background: #fdf2d9; }
ul.caution { padding-left: 26px; font-size: 0.88em; }
nav { margin: 10px 0; }
nav a { margin-right: 1em; white-space: nowrap; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 16px; margin: 12px 0; break-inside: avoid; }
dt { color: #555d68; }
dd { margin: 0; overflow-wrap: anywhere; }
table { min-width: 62%; margin: 10px 0 18px; border-collapse: collapse; font-size: 0.88em; font-variant-numeric: tabular-nums; }
table:has(.remarks) { width: 100%; }
table.short, tr, figure { break-inside: avoid; }
caption { padding-bottom: 4px; text-align: left; }
caption b { margin-right: 0.4em; color: #111418; font-size: 1.08em; }
th, td { padding: 3px 7px; border-bottom: 1px solid #dde1e7; text-align: left; vertical-align: top; }
th { border-bottom-color: #22272e; background: #f1f3f6; vertical-align: bottom; }
td.word { white-space: nowrap; }
.number { text-align: right; }
.number + .text { padding-left: 14px; }
tr.remarked { break-after: avoid; }
tr.remarked td { padding-bottom: 1px; border-bottom: 0; }
tr.remarks { break-before: avoid; }
tr.remarks td { padding: 0 7px 3px 21px; overflow-wrap: anywhere; }
tr.remarks p { margin: 0; white-space: pre-line; }
tr.remarks i { color: #555d68; }
figure { margin: 14px 0; }
figure > svg { display: block; max-width: 100%; height: auto; }
.drawings figure { display: inline-block; max-width: 100%; margin: 8px 8px 8px 0; vertical-align: top; }
@page { margin: 16mm 14mm; @bottom-right { white-space: nowrap; content: counter(page) ' of ' counter(pages); font: 8pt Arial, sans-serif; color: #555d68; } }
@page drawing { size: landscape; margin: 10mm 10mm 12mm; }
@media print {
  :root { font-size: 9.5pt; }
  body { max-width: none; padding: 0; }
  a { color: inherit; text-decoration: none; }
  figure > svg { max-height: 255mm; width: auto; }
  #drawings { page: drawing; }
  #drawings h2 { margin: 0 0 2mm; }
  .drawings figure { margin: 0 4mm 2mm 0; }
  .drawings figure > svg { max-height: 175mm; }
  .drawings figure.small > svg { zoom: 0.86; }
}
`;
