// Draws a chart as SVG, for the screen or as a sheet to export.
import * as Plot from '@observablehq/plot';
import { compose, type Sheet } from '../../drawing/sheets/frame';
import { MARGIN } from '../../drawing/paper';
import { PAPER } from '../../drawing/shapes';
import { FONT_FAMILY, wrap } from '../../drawing/text';
import { escapeText } from '../../drawing/xml-text';
import { PLOT_FONT, PLOT_LINE, type PlotArea, type Chart, type Inks } from './chart';

const PAPER_INKS: Inks = { ...PAPER, near: '#8a5200', fail: '#b3261e' };
const [WIDTH, HEIGHT] = [720, 380];
/** About how much of the height lies above and below the y axis. */
const VERTICAL_MARGINS = 60;
const TEXT_NODE = 3;

/** The title of an axis, wrapped to `length`, and the extra margin that its lines after the first need. */
function axisTitle(axis: Plot.ScaleOptions | undefined, length: number): { label: string | null; extra: number } {
  const lines = wrap(axis?.label ?? '', length, PLOT_FONT);
  return { label: lines.join('\n') || null, extra: Math.max(lines.length - 1, 0) * PLOT_LINE };
}

export function drawChart(chart: Chart, area: PlotArea, document: Document): Element {
  const { width, height, inks } = area;
  const { x, y, marginLeft = 64, marginRight = 24, ...options } = chart.options(area);
  const [xTitle, yTitle] = [axisTitle(x, width - marginLeft - marginRight), axisTitle(y, height - VERTICAL_MARGINS)];
  const svg = Plot.plot({
    document,
    width,
    height,
    marginLeft: marginLeft + yTitle.extra,
    marginRight,
    marginTop: 14,
    marginBottom: 42 + xTitle.extra,
    ...options,
    x: { labelAnchor: 'center', labelArrow: 'none', labelOffset: 36 + xTitle.extra, ...x, label: xTitle.label },
    y: { labelAnchor: 'center', labelArrow: 'none', ...y, label: yTitle.label },
  });
  // Styles are set as attributes, which survive where a style sheet may not, such as in a word processor.
  svg.querySelector('style')?.remove();
  const attributes = {
    role: 'img',
    'aria-label': chart.title,
    color: inks.text,
    'font-family': FONT_FAMILY,
    'font-size': String(PLOT_FONT.size),
  };
  for (const [name, value] of Object.entries(attributes)) svg.setAttribute(name, value);
  for (const part of svg.querySelectorAll('[aria-label]')) part.removeAttribute('aria-label');
  return svg;
}

/** Writes a node as XML. Its `outerHTML` would be HTML, which allows characters and entities that XML does not. */
function toXml(node: Node): string {
  if (node.nodeType === TEXT_NODE) return escapeText(node.textContent ?? '');
  const { localName, attributes, childNodes } = node as Element;
  const written = [...attributes].map(({ name, value }) => ` ${name}="${escapeText(value)}"`).join('');
  return `<${localName}${written}>${[...childNodes].map(toXml).join('')}</${localName}>`;
}

/** The chart on white, with its title and its caption. `source` names the project and the case. */
export function chartSheet(chart: Chart, source: string, document: Document): Sheet {
  const height = chart.height?.(WIDTH) ?? HEIGHT;
  const plot = toXml(drawChart(chart, { inks: PAPER_INKS, width: WIDTH, height }, document));
  return compose(chart.title, `${source} ${chart.caption}`, WIDTH, height, [], (top) => [
    `<g transform="translate(${MARGIN} ${top})">${plot}</g>`,
  ]);
}
