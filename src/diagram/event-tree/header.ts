import { kindOf } from '../../model/event-tree';
import { listNames, plural } from '../../model/names';
import { elementOf, gateOrEvent, type Project } from '../../model/project';
import type { Heading, Id, Reference } from '../../model/schema';
import type { Part } from '../drawing';
import { line, rectangle, text } from '../shapes';
import { textWidth, wrap, type Font } from '../text';
import type { EventTreeContext } from './context';
import type { OutcomeColumn } from './outcome-columns';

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
  detail?: string;
}

export function showReferences(project: Project, references: readonly Reference[]): string {
  return references.map(({ id, negated }) => `${negated ? 'not ' : ''}${gateOrEvent(project, id).name}`).join(' and ');
}

function detailOf(project: Project, heading: Heading): string | undefined {
  if (kindOf(heading) === 'k-of-n') return plural(heading.units!.length, 'unit');
  const used = heading.states.flatMap(({ logic }) => (Array.isArray(logic) ? logic : []));
  const names = [...new Set(used.map(({ id }) => gateOrEvent(project, id).name))];
  return names.length > 0 ? `▵ ${names.join(', ')}` : undefined;
}

/** The initiating event's title, then each heading's. */
export function titlesOf({ project, tree, initiator }: EventTreeContext): Title[] {
  const inputs =
    initiator?.links?.map(
      (link) =>
        `${elementOf(project, link.input)!.name} (${link.input in project.frozenInputs ? 'frozen' : link.mode})`,
    ) ?? [];
  return [
    {
      id: initiator?.id ?? tree.id,
      description: `Initiating event ${initiator?.name ?? 'missing'}`,
      name: initiator?.name ?? 'No initiating event',
      label: initiator?.label,
      detail: inputs.length > 0 ? `← ${listNames(inputs)}` : 'initiating event',
    },
    ...tree.headings.map((heading) => ({
      id: heading.id,
      description: `Heading ${heading.name}`,
      name: heading.name,
      label: heading.label,
      detail: detailOf(project, heading),
    })),
  ];
}

export function titleWidth({ name, label = '' }: Title): number {
  return Math.min(Math.max(textWidth(name, NAME_FONT), textWidth(label, LABEL_FONT) / 2.5), WIDEST_TITLE) + 2 * PADDING;
}

/** `edges` holds the left edge of each title's column, and then that of the outcomes. */
export function headerParts(tree: Id, titles: Title[], edges: number[], outcomes: OutcomeColumn[]): Part[] {
  let x = edges.at(-1)!;
  const cells = [
    ...titles.map((title, index) => ({ ...title, x: edges[index], width: edges[index + 1] - edges[index] })),
    ...outcomes.map(({ title, subtitle, width }): Title & { x: number; width: number } => {
      x += width;
      return { id: tree, description: `Column ${title}`, name: title, detail: subtitle, x: x - width, width };
    }),
  ].map((cell) => {
    const lines = (content: string | undefined, font: Font, most: number): string[] =>
      wrap(content ?? '', cell.width - 2 * PADDING + 1, font, most);
    const above = [
      ...lines(cell.name, NAME_FONT, 4).map((each) => ({ each, font: NAME_FONT })),
      ...lines(cell.label, LABEL_FONT, 6).map((each) => ({ each, font: LABEL_FONT })),
    ];
    return { ...cell, above, below: lines(cell.detail, LABEL_FONT, 2) };
  });
  const height = Math.max(2, ...cells.map(({ above, below }) => above.length + below.length)) * LINE_HEIGHT + 18;
  return cells.map(({ id, description, x: left, width, above, below }) => ({
    spot: { id },
    description,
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
