// What is drawn in one cell of an event tree.
import { conditionsAt, describeSequences, type BranchPlace } from '../../model/event-tree';
import { formatNumber } from '../../model/format-number';
import { perObject } from '../../model/maps';
import { capitalise } from '../../model/names';
import { orUnknown } from '../../model/values';
import type { Heading } from '../../model/schema';
import type { Part } from '../drawing';
import { figureText, line, text, type Figure, type Shape } from '../shapes';
import { fitting, shorten, textWidth } from '../text';
import type { EventTreeContext } from './context';
import { showReferences } from './header';
import { CELL_FONT, CELL_PADDING, styleOf, type OutcomeColumn } from './outcome-columns';

export const ROW_HEIGHT = 36;
/** From the top of a row to its line. */
export const LINE_Y = 21;
const STATE_FONT = { size: 11 };
const REMARK_FONT = { size: 10 };
const INSET = 7;
const NUMBER_GAP = 6;

type Content = Pick<Part, 'shapes' | 'description'>;

export const widestState = perObject(({ states }: Heading): number =>
  Math.ceil(states.reduce((most, { name }) => Math.max(most, textWidth(name, { ...STATE_FONT, bold: true })), 0)),
);

/** A plain fraction is known without solving. Logic, and a fraction that uses P(), come from the results. */
export function probabilityOf({ values, results }: EventTreeContext, place: BranchPlace): Figure | undefined {
  const conditions = conditionsAt(place.heading!, place.parent!.branch.fork!);
  const condition = conditions.get(place.state!.id)!;
  const plain = condition.logic === undefined && condition.working === undefined;
  const value = plain ? orUnknown(() => values.fraction(condition, [...conditions.values()], () => NaN)) : NaN;
  const figure = Number.isNaN(value) ? results?.branch(place.branch.id) : { value, stale: false };
  return figure && !Number.isNaN(figure.value) ? figure : undefined;
}

function remark(content: string, width: number): Shape[] {
  if (content === '') return [];
  return [text(shorten(content, width - 2 * INSET, REMARK_FONT), INSET, LINE_Y + 12, REMARK_FONT, { ink: 'muted' })];
}

export function remarkOf({ project }: EventTreeContext, { branch }: BranchPlace): string {
  const logic = branch.override?.logic;
  return [
    Array.isArray(logic) && showReferences(project, logic),
    branch.boundarySet !== undefined && `sets ${project.boundarySets[branch.boundarySet].name}`,
    (branch.note ?? branch.source) !== undefined && 'note',
  ]
    .filter(Boolean)
    .join(' · ');
}

export function passRemark({ branch }: BranchPlace, heading: Heading): string {
  const notes = branch.passThroughs?.[heading.id];
  return (notes?.note ?? notes?.source) ? 'note' : '';
}

export function rootCaption({ values, initiator, origin }: EventTreeContext): string {
  const frequency = initiator && orUnknown(() => values.frequency(initiator) ?? NaN);
  const own = frequency === undefined || Number.isNaN(frequency) ? '' : `${formatNumber(frequency, 5)} per year`;
  return origin && origin !== initiator ? `from ${origin.name}` : origin ? own : '';
}

export function describeRoot(context: EventTreeContext, { tree }: BranchPlace): string {
  return [`Start of ${tree.name}`, rootCaption(context)].filter(Boolean).join(', ');
}

export function describeBranch(place: BranchPlace, figure: Figure | undefined): string {
  const chance = figure ? `, probability ${formatNumber(figure.value)}${figure.stale ? ' (stale)' : ''}` : '';
  return `${place.heading!.name}: ${place.state!.name}, ${describeSequences(place)}${chance}`;
}

export function describePass(place: BranchPlace, heading: Heading): string {
  return `${heading.name}: passed through, ${describeSequences(place)}`;
}

export function describeOutcome(place: BranchPlace, columns: readonly OutcomeColumn[]): string {
  const words = columns.slice(1).flatMap((column) => {
    const { text: content, kind } = column.cell(place) ?? {};
    return content ? [`${column.title} ${content}${kind === 'stale' ? ' (stale)' : ''}`] : [];
  });
  return [capitalise(describeSequences(place)), ...words].join(', ');
}

export function branchCell(context: EventTreeContext, place: BranchPlace, width: number): Content {
  const figure = probabilityOf(context, place);
  const digits = figure ? textWidth(formatNumber(figure.value), STATE_FONT) : 0;
  // Beside the names and not at the far end, where it would seem to belong to the next branch.
  const left = Math.min(INSET + widestState(place.heading!) + NUMBER_GAP, width - INSET - digits);
  const number = figure && figureText(figure, left, LINE_Y - 5, STATE_FONT, {});
  const room = number ? left - INSET - NUMBER_GAP : width - 2 * INSET;
  const { name, outcome } = place.state!;
  const font = { ...STATE_FONT, bold: outcome === 'failure' };
  return {
    description: describeBranch(place, figure),
    shapes: [
      line(`M0 ${LINE_Y}H${width}`),
      ...(room > 20 || room >= textWidth(name, font) ? [text(shorten(name, room, font), INSET, LINE_Y - 5, font)] : []),
      ...(number ? [number] : []),
      ...remark(remarkOf(context, place), width),
    ],
  };
}

export function rootCell(context: EventTreeContext, place: BranchPlace, width: number): Content {
  const caption = rootCaption(context);
  return {
    description: describeRoot(context, place),
    shapes: [
      line(`M${INSET} ${LINE_Y}H${width}`),
      text(shorten(caption, width - 2 * INSET, STATE_FONT), INSET, LINE_Y - 5, STATE_FONT, { ink: 'value' }),
      ...remark(remarkOf(context, place), width),
    ],
  };
}

export function passCell(place: BranchPlace, heading: Heading, width: number): Content {
  return {
    description: describePass(place, heading),
    shapes: [line(`M0 ${LINE_Y}H${width}`), ...remark(passRemark(place, heading), width)],
  };
}

/** `lead` is the width of the headings that a collapsed branch skips. */
export function outcomeCell(place: BranchPlace, lead: number, columns: readonly OutcomeColumn[]): Content {
  const shapes: Shape[] = lead > 0 ? [line(`M0 ${LINE_Y}H${lead}`, { dashed: true })] : [];
  let x = lead;
  for (const column of columns) {
    const cell = column.cell(place);
    const room = column.width - 2 * CELL_PADDING;
    if (cell?.text) {
      const [left, y, style] = [x + CELL_PADDING, LINE_Y + 4, styleOf(cell)];
      shapes.push(
        column.numeric
          ? text(cell.text, left + room, y, fitting(cell.text, room, CELL_FONT), { anchor: 'end', ...style })
          : text(shorten(cell.text, room, CELL_FONT), left, y, CELL_FONT, style),
      );
    }
    x += column.width;
  }
  shapes.push(line(`M${lead} ${ROW_HEIGHT}H${x}`, { stroke: 'rule' }));
  return { description: describeOutcome(place, columns), shapes };
}
