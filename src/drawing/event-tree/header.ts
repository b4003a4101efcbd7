// The row of titles above an event tree.
import { headingKindOf } from '../../model/core/event-tree';
import { listNames, plural } from '../../model/base/names';
import { elementOf, gateOrEvent, type Project } from '../../model/core/project';
import type { Heading, Id, InitiatingEvent, Reference } from '../../model/kinds/types';
import type { Part } from '../drawing';
import { showKeys, type Footnote } from '../footnotes';
import { line, rectangle, textLines, type Ink, type Shape } from '../shapes';
import { textWidth, wrap, type Font } from '../text';
import type { EventTreeContext } from './context';
import { startNotes, notesAt } from './notes';
import { widthRangeOf, widest, type WidthRange } from './widths';

const NAME_FONT = { size: 12, bold: true };
const LABEL_FONT = { size: 11 };
const LINE_HEIGHT = 14;
const PADDING = 8;
const MAX_TITLE_WIDTH = 170;
/** A column prefers the width at which a label or a detail takes about this many lines. */
const LABEL_LINES = 2.5;
/** The baseline of a title's first line, and the height that a title has besides its lines. */
const [FIRST_BASELINE, EXTRA_HEIGHT] = [19, 18];

/** The title of one column. `description` is for a screen reader, and `details` are the small lines at its foot. */
export interface Title {
  id: Id;
  description: string;
  name: string;
  label?: string;
  details: string[];
  notes: Footnote[];
}

export function showReferences(project: Project, references: readonly Reference[]): string {
  return references.map(({ id, negated }) => `${negated ? 'not ' : ''}${gateOrEvent(project, id).name}`).join(' and ');
}

/** How many units a k-of-n heading has, or which gates and events define the states of another. */
function headingDetails(project: Project, heading: Heading): string[] {
  if (headingKindOf(heading) === 'k-of-n') return [plural(heading.units!.length, 'unit')];
  const used = heading.states.flatMap(({ logic }) => (Array.isArray(logic) ? logic : []));
  const names = [...new Set(used.map(({ id }) => gateOrEvent(project, id).name))];
  return names.length > 0 ? [`▵ ${names.join(', ')}`] : [];
}

function initiatingEventDetails(
  project: Project,
  { links = [], gate, boundarySet }: Partial<InitiatingEvent> = {},
): string[] {
  const inputs = links.map(
    ({ input, mode }) => `${elementOf(project, input)!.name} (${input in project.frozenInputs ? 'frozen' : mode})`,
  );
  return [
    inputs.length > 0 ? `← ${listNames(inputs, Infinity)}` : 'initiating event',
    ...(gate ? [`requires ${showReferences(project, [gate])}`] : []),
    ...(boundarySet === undefined ? [] : [`sets ${project.boundarySets[boundarySet].name}`]),
  ];
}

/** The initiating event's title, then each heading's. */
export function titlesOf({ project, tree, initiatingEvent }: EventTreeContext): Title[] {
  return [
    {
      id: initiatingEvent?.id ?? tree.id,
      description: `Initiating event ${initiatingEvent?.name ?? 'missing'}`,
      name: initiatingEvent?.name ?? 'No initiating event',
      label: initiatingEvent?.label,
      details: initiatingEventDetails(project, initiatingEvent),
      notes: startNotes(tree, initiatingEvent),
    },
    ...tree.headings.map((heading) => ({
      id: heading.id,
      description: `Heading ${heading.name}`,
      name: heading.name,
      label: heading.label,
      details: headingDetails(project, heading),
      notes: notesAt(tree, { id: heading.id }),
    })),
  ];
}

export function widthRangeOfTitle({
  name,
  label = '',
  details,
}: Pick<Title, 'name' | 'label' | 'details'>): WidthRange {
  const onLines = (content: string, font: Font, lines: number): WidthRange =>
    widthRangeOf(content, font, Math.min(textWidth(content, font) / lines, MAX_TITLE_WIDTH), 2 * PADDING);
  return widest([
    onLines(name, NAME_FONT, 1),
    ...[label, ...details].map((content) => onLines(content, LABEL_FONT, LABEL_LINES)),
  ]);
}

/** Lays titles out side by side, all as tall as the tallest. */
export function headerParts(titles: readonly Title[], widths: readonly number[]): Part[] {
  const cells = titles.map(({ name, label = '', details, notes }, index) => {
    // Widths are whole pixels, so one is added to keep rounding from wrapping a text that just fits.
    const lines = (content: string, font = LABEL_FONT): string[] =>
      wrap(content, widths[index] - 2 * PADDING + 1, font);
    const footLines = [...details, showKeys(notes)].flatMap((detail) => lines(detail));
    return [lines(name, NAME_FONT), lines(label), footLines];
  });
  const height = Math.max(2, ...cells.map((cell) => cell.flat().length)) * LINE_HEIGHT + EXTRA_HEIGHT;
  let right = 0;
  return titles.map(({ id, description, notes }, index) => {
    const [width, [names, labels, footLines]] = [widths[index], cells[index]];
    const centred = (lines: string[], y: number, font: Font, ink?: Ink): Shape[] =>
      textLines(lines, width / 2, y, LINE_HEIGHT, font, { anchor: 'middle', ink });
    const shapes = [
      line(rectangle(0, 0, width, height), { fill: 'band', stroke: 'rule' }),
      ...centred(names, FIRST_BASELINE, NAME_FONT),
      ...centred(labels, FIRST_BASELINE + names.length * LINE_HEIGHT, LABEL_FONT),
      ...centred(footLines, height - PADDING - (footLines.length - 1) * LINE_HEIGHT, LABEL_FONT, 'muted'),
    ];
    right += width;
    return { spot: { id }, description, notes, x: right - width, y: 0, width, height, shapes };
  });
}
