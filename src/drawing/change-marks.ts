// Marks what was added, removed and changed on the drawing of a tree. Each mark is a sign, and needs no colour.
import { groupBy } from '../model/base/maps';
import type { Change, ChangeMark } from '../model/versions/change';
import type { Decoration, Drawing, Part } from './drawing';
import { line, rectangle, text, type Shape } from './shapes';
import { textWidth } from './text';

/** The side of the square that holds a sign, and the gap between two squares. */
const SIZE = 13;
const SIGN_GAP = 2;
/** The names of what was removed keep this far from the middle of a fault tree's box, where its symbol is. */
const CLEAR_OF_SYMBOL = 22;
const LOST_FONT = { size: 10 };
/** Each sign as a path from the top left corner of its square. */
const SIGNS = { added: 'm3 6.5h7m-3.5 -3.5v7', removed: 'm3 6.5h7', changed: 'm6.5 3l3.7 7h-7.4z' };

/** `words` describe the change, for a tooltip. */
type Mark = ChangeMark & { words: string };

/**
 * Which of the parts with a mark's id get the mark. A pass-through never does. `end` tells a sequence from its last
 * branch, and `under` limits the mark to the input of one gate.
 */
function appliesTo({ under, end = false }: Mark, { spot }: Part): boolean {
  return (
    spot.through === undefined && end === (spot.end ?? false) && (under === undefined || spot.slot?.gate === under)
  );
}

/** The names of what was removed, cut short to fit `room`. */
function lostText(marks: readonly Mark[], room: number): string {
  const names = marks.flatMap(({ lost }) => lost ?? []);
  let shown = names.join(', ');
  for (let length = shown.length - 1; length > 0 && textWidth(shown, LOST_FONT) > room; length--)
    shown = `${names.join(', ').slice(0, length)}…`;
  return shown;
}

function marked(part: Part, marks: readonly Mark[]): Part {
  if (marks.length === 0) return part;
  const signs = (['changed', 'added', 'removed'] as const).filter((sign) => marks.some((mark) => mark.sign === sign));
  const { x: right, y } = part.markAt ?? { x: part.width - 3, y: part.height - SIZE - 2 };
  const shapes = signs.flatMap((sign, index): Shape[] => {
    const x = right - (signs.length - index) * (SIZE + SIGN_GAP) + SIGN_GAP;
    return [
      line(rectangle(x, y, SIZE, SIZE), { stroke: 'value', fill: 'value' }),
      line(`M${x} ${y}${SIGNS[sign]}`, { stroke: 'paper' }),
    ];
  });
  // Only a part that sets room aside for its signs, which is a box of a fault tree, also has room for names.
  const lost = part.markAt ? lostText(marks, part.width / 2 - CLEAR_OF_SYMBOL) : '';
  if (lost) shapes.push(text(lost, right, y + SIZE + 11, LOST_FONT, { anchor: 'end', ink: 'value' }));
  const outline = line(rectangle(1, 1, part.width - 2, part.height - 2), { stroke: 'value', dashed: true });
  const words = [...new Set(marks.map((mark) => mark.words))];
  return {
    ...part,
    shapes: [...part.shapes, outline, ...shapes],
    description: `${part.description}, marked ${signs.join(' and ')}`,
    hint: [...words, part.hint].filter(Boolean).join('\n'),
  };
}

/** The marks for the drawings of the new version, or those for the old one. `since` names the old version. */
export function changeMarks(changes: readonly Change[], since: string, ofOld = false): Decoration {
  const all = changes.flatMap(({ marks, kind, name, change, summary }) =>
    marks.flatMap((mark) =>
      !!mark.old === ofOld ? { ...mark, words: `Since ${since}, ${kind} ${name} ${change}: ${summary}` } : [],
    ),
  );
  const byId = groupBy(all, ({ id }) => id);
  const mark = (part: Part): Part =>
    marked(part, byId.get(part.spot.id)?.filter((each) => appliesTo(each, part)) ?? []);
  return {
    legend: ofOld
      ? ' A − marks what has been removed since.'
      : ` Since ${since}: + was added, Δ was changed or renamed, and at − something was removed.`,
    decorate: (drawing) =>
      // The copy inherits from the drawing, since each kind of drawing has members of its own.
      Object.assign(Object.create(drawing) as typeof drawing, {
        header: drawing.header.map(mark),
        partsIn: (window) => drawing.partsIn(window).map(mark),
        find(spot) {
          const part = drawing.find(spot);
          return part && mark(part);
        },
      } satisfies Partial<Drawing>),
  };
}
