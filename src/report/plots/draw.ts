import * as Plot from '@observablehq/plot';
import { PAPER } from '../../diagram/shapes';
import type { Sheet } from '../../diagram/svg';
import { FONT_FAMILY, wrap } from '../../diagram/text';
import { escapeText } from '../html';
import type { Canvas, Chart, Inks } from './chart';

const PAPER_INKS: Inks = { ...PAPER, near: '#8a5200', fail: '#b3261e' };
const [WIDTH, HEIGHT, MARGIN] = [760, 400, 16];

export function drawChart(chart: Chart, canvas: Canvas, document: Document): Element {
  const { width, height, inks } = canvas;
  const { x, y, ...options } = chart.options(canvas);
  const svg = Plot.plot({
    document,
    width,
    height,
    marginLeft: 64,
    marginRight: 24,
    marginTop: 14,
    marginBottom: 42,
    ...options,
    x: { labelAnchor: 'center', labelArrow: 'none', labelOffset: 36, ...x },
    y: { labelAnchor: 'center', labelArrow: 'none', ...y },
  });
  // Attributes survive where a style sheet may not, such as in a word processor.
  svg.querySelector('style')?.remove();
  const looks = {
    role: 'img',
    'aria-label': chart.title,
    color: inks.text,
    'font-family': FONT_FAMILY,
    'font-size': '11',
  };
  for (const [name, value] of Object.entries(looks)) svg.setAttribute(name, value);
  for (const part of svg.querySelectorAll('[aria-label]')) part.removeAttribute('aria-label');
  return svg;
}

/** On white, with its title and what it means. `source` names the project and the case. */
export function chartSheet(chart: Chart, source: string, document: Document): Sheet {
  const lines = (content: string, y: number, size: number, bold: boolean): string[] =>
    wrap(content, WIDTH, { size, bold }, 6).map(
      (line, index) =>
        `<text x="${MARGIN}" y="${y + index * (size + 4)}" font-size="${size}" ${bold ? `font-weight="bold" fill="${PAPER.text}"` : `fill="${PAPER.muted}"`}>${escapeText(line)}</text>`,
    );
  const tall = Math.min(chart.height ?? HEIGHT, HEIGHT);
  const titles = lines(chart.title, MARGIN + 12, 14, true);
  const top = MARGIN + titles.length * 18 + 4;
  const captions = lines(`${source} ${chart.caption}`.trim(), top + tall + 18, 10, false);
  const [width, height] = [WIDTH + 2 * MARGIN, top + tall + captions.length * 14 + MARGIN + 4];
  const plot = drawChart(chart, { inks: PAPER_INKS, width: WIDTH, height: tall }, document).outerHTML;
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${FONT_FAMILY}" role="img">`,
    `<title>${escapeText(chart.title)}</title>`,
    `<rect width="${width}" height="${height}" fill="${PAPER.paper}"/>`,
    ...titles,
    // HTML names this one character, and XML does not know the name.
    `<g transform="translate(${MARGIN} ${top})">${plot.replaceAll('&nbsp;', '&#160;')}</g>`,
    ...captions,
    '</svg>\n',
  ];
  return { svg: svg.join('\n'), width, height };
}
