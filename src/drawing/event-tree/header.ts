import { headingKindOf } from '../../model/core/event-tree';
import { listNames, plural } from '../../model/base/names';
import { elementOf, gateOrEvent, type Project } from '../../model/core/project';
import type { Heading, Id, InitiatingEvent, Reference } from '../../model/kinds/types';
import type { Part } from '../drawing';
import { showKeys, type Footnote } from '../footnotes';
import { line, rectangle, text } from '../shapes';
import { textWidth, wrap, type Font } from '../text';
import type { EventTreeContext } from './context';
import { initiatorNotes, notesOf } from './notes';
import { extentOf, widest, type Extent } from './widths';

const NAME_FONT = { size: 12, bold: true };
const LABEL_FONT = { size: 11 };
const LINE_HEIGHT = 14;
const PADDING = 8;
const WIDEST_TITLE = 170;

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

function headingDetails(project: Project, heading: Heading): string[] {
  if (headingKindOf(heading) === 'k-of-n') return [plural(heading.units!.length, 'unit')];
  const used = heading.states.flatMap(({ logic }) => (Array.isArray(logic) ? logic : []));
  const names = [...new Set(used.map(({ id }) => gateOrEvent(project, id).name))];
  return names.length > 0 ? [`▵ ${names.join(', ')}`] : [];
}

function initiatorDetails(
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
export function titlesOf({ project, tree, initiator }: EventTreeContext): Title[] {
  return [
    {
      id: initiator?.id ?? tree.id,
      description: `Initiating event ${initiator?.name ?? 'missing'}`,
      name: initiator?.name ?? 'No initiating event',
      label: initiator?.label,
      details: initiatorDetails(project, initiator),
      notes: initiatorNotes(tree, initiator),
    },
    ...tree.headings.map((heading) => ({
      id: heading.id,
      description: `Heading ${heading.name}`,
      name: heading.name,
      label: heading.label,
      details: headingDetails(project, heading),
      notes: notesOf(tree).of(heading.id),
    })),
  ];
}

export function titleExtent({ name, label = '', details }: Pick<Title, 'name' | 'label' | 'details'>): Extent {
  const onLines = (content: string, font: Font, lines: number): Extent =>
    extentOf(content, font, Math.min(textWidth(content, font) / lines, WIDEST_TITLE), 2 * PADDING);
  return widest([
    onLines(name, NAME_FONT, 1),
    ...[label, ...details].map((content) => onLines(content, LABEL_FONT, 2.5)),
  ]);
}

/** One row of titles, each with its width. */
export function headerParts(titles: readonly Title[], widths: readonly number[]): Part[] {
  let x = 0;
  const cells = titles.map(({ name, label = '', details, ...title }, index) => {
    const width = widths[index];
    const lines = (content: string, font: Font): string[] => wrap(content, width - 2 * PADDING + 1, font);
    const above = [
      ...lines(name, NAME_FONT).map((each) => ({ each, font: NAME_FONT })),
      ...lines(label, LABEL_FONT).map((each) => ({ each, font: LABEL_FONT })),
    ];
    const below = [...details, showKeys(title.notes)].flatMap((detail) => lines(detail, LABEL_FONT));
    x += width;
    return { ...title, x: x - width, width, above, below };
  });
  const height = Math.max(2, ...cells.map(({ above, below }) => above.length + below.length)) * LINE_HEIGHT + 18;
  return cells.map(({ id, description, notes, x: left, width, above, below }) => ({
    spot: { id },
    description,
    notes,
    x: left,
    y: 0,
    width,
    height,
    shapes: [
      line(rectangle(0, 0, width, height), { fill: 'band', stroke: 'rule' }),
      ...above.map(({ each, font }, index) =>
        text(each, width / 2, 19 + index * LINE_HEIGHT, font, { anchor: 'middle' }),
      ),
      ...below.map((each, index) =>
        text(each, width / 2, height - 8 - (below.length - 1 - index) * LINE_HEIGHT, LABEL_FONT, {
          anchor: 'middle',
          ink: 'muted',
        }),
      ),
    ],
  }));
}
