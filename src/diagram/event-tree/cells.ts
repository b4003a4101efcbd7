// What is drawn in one cell of an event tree.
import { conditionsAt, describeSequences, type BranchPlace } from '../../model/event-tree';
import { formatNumber } from '../../model/format-number';
import { capitalise } from '../../model/names';
import { orUnknown } from '../../model/values';
import type { Heading } from '../../model/schema';
import type { Part } from '../drawing';
import { figureText, line, text, type Figure, type Shape } from '../shapes';
import { shorten, textWidth } from '../text';
import type { EventTreeContext } from './context';
import { showReferences } from './header';
import { CELL_FONT, CELL_PADDING, type OutcomeColumn } from './outcome-columns';

export const ROW_HEIGHT = 36;
/** From the top of a row to its line. */
export const LINE_Y = 21;
export const STATE_FONT = { size: 11 };
const REMARK_FONT = { size: 10 };
const INSET = 7;

type Content = Pick<Part, 'shapes' | 'description'>;

/** A plain fraction is known without solving. Logic, and a fraction that uses P(), come from the results. */
function probabilityOf({ values, results }: EventTreeContext, place: BranchPlace): Figure | undefined {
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

function remarkOf({ project }: EventTreeContext, { branch }: BranchPlace): string {
  const logic = branch.override?.logic;
  return [
    Array.isArray(logic) && showReferences(project, logic),
    branch.boundarySet !== undefined && `sets ${project.boundarySets[branch.boundarySet].name}`,
    (branch.note ?? branch.source) !== undefined && 'note',
  ]
    .filter(Boolean)
    .join(' · ');
}

export function branchCell(context: EventTreeContext, place: BranchPlace, width: number): Content {
  const figure = probabilityOf(context, place);
  const number = figure && figureText(figure, width - INSET, LINE_Y - 5, STATE_FONT, { anchor: 'end' });
  const room = width - 2 * INSET - (number ? textWidth(number.text, STATE_FONT) + 6 : 0);
  const { name, outcome } = place.state!;
  const font = { ...STATE_FONT, bold: outcome === 'failure' };
  const chance = figure ? `, probability ${number!.text}${figure.stale ? ' (stale)' : ''}` : '';
  return {
    description: `${place.heading!.name}: ${name}, ${describeSequences(place)}${chance}`,
    shapes: [
      line(`M0 ${LINE_Y}H${width}`),
      ...(room > 20 ? [text(shorten(name, room, font), INSET, LINE_Y - 5, font)] : []),
      ...(number ? [number] : []),
      ...remark(remarkOf(context, place), width),
    ],
  };
}

export function rootCell(context: EventTreeContext, place: BranchPlace, width: number): Content {
  const { values, initiator, origin } = context;
  const frequency = initiator && orUnknown(() => values.frequency(initiator) ?? NaN);
  const own = frequency === undefined || Number.isNaN(frequency) ? '' : `${formatNumber(frequency, 5)} per year`;
  const caption = origin && origin !== initiator ? `from ${origin.name}` : origin ? own : '';
  return {
    description: `Start of ${place.tree.name}${caption && `, ${caption}`}`,
    shapes: [
      line(`M${INSET} ${LINE_Y}H${width}`),
      text(shorten(caption, width - 2 * INSET, STATE_FONT), INSET, LINE_Y - 5, STATE_FONT, { ink: 'value' }),
      ...remark(remarkOf(context, place), width),
    ],
  };
}

export function passCell(place: BranchPlace, heading: Heading, width: number): Content {
  const notes = place.branch.passThroughs?.[heading.id];
  return {
    description: `${heading.name}: passed through, ${describeSequences(place)}`,
    shapes: [line(`M0 ${LINE_Y}H${width}`), ...remark((notes?.note ?? notes?.source) ? 'note' : '', width)],
  };
}

/** `lead` is the width of the headings that a collapsed branch skips. */
export function outcomeCell(place: BranchPlace, lead: number, columns: readonly OutcomeColumn[]): Content {
  const shapes: Shape[] = lead > 0 ? [line(`M0 ${LINE_Y}H${lead}`, { dashed: true })] : [];
  const words: string[] = [];
  let x = lead;
  for (const column of columns) {
    const { text: content = '', kind } = column.cell(place) ?? {};
    const room = column.width - 2 * CELL_PADDING;
    if (content !== '') {
      // A number is never cut short: it is set smaller instead.
      const font = column.numeric
        ? { size: CELL_FONT.size * Math.min(1, room / textWidth(content, CELL_FONT)) }
        : CELL_FONT;
      const shown = column.numeric ? content : shorten(content, room, font);
      shapes.push(
        text(shown, x + CELL_PADDING + (column.numeric ? room : 0), LINE_Y + 4, font, {
          anchor: column.numeric ? 'end' : 'start',
          ink: kind === 'result' ? 'value' : kind ? 'muted' : 'text',
          struck: kind === 'stale',
        }),
      );
      if (column !== columns[0]) words.push(`${column.title} ${content}${kind === 'stale' ? ' (stale)' : ''}`);
    }
    x += column.width;
  }
  shapes.push(line(`M${lead} ${ROW_HEIGHT}H${x}`, { stroke: 'rule' }));
  return { description: [capitalise(describeSequences(place)), ...words].join(', '), shapes };
}
