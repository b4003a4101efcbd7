// The project map: initiating events, event trees, linked inputs and cases from left to right, in the order in which
// they are solved.
import { bottomUp } from '../../model/base/graph';
import { linkedInitiatingEvents, modeOf, initiatorsOf, type Links } from '../../model/analysis/links';
import { groupBy } from '../../model/base/maps';
import { listNames } from '../../model/base/names';
import { elementOf, sorted, type Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { overlap, type Box, type Direction, type Drawing, type Part, type Spot } from '../drawing';
import { FootnoteSeries, showKeys, type Footnote } from '../footnotes';
import { line, rectangle, text, textLines, type Shape } from '../shapes';
import { wrap } from '../text';

const [WIDTH, GAP_Y, LINE_HEIGHT] = [150, 20, 14];
/** The height of a box whose name fits on one line. */
const HEIGHT = 62;
export const COLUMN_GAP = 72;
export const COLUMN_PITCH = WIDTH + COLUMN_GAP;
/** A map with fewer boxes is always drawn whole, whatever part of it is in view. */
const MOST_DRAWN_WHOLE = 500;
const NAME_FONT = { size: 12, bold: true };
const SMALL_FONT = { size: 11 };

export type MapStatus = 'current' | 'stale' | 'running' | 'not solved' | 'frozen';
const MARKS: Record<MapStatus, string> = { current: '✓', stale: '!', running: '…', 'not solved': '–', frozen: '*' };

/** One box of the map. `from` lists the boxes that feed it, each with the mode of its link as a label. */
interface Item {
  id: Id;
  kind: string;
  from: { id: Id; label?: string }[];
}

function itemsOf(project: Project, links: Links): Item[] {
  const starts = initiatorsOf(project).filter(({ frozen }) => !frozen);
  const linked = linkedInitiatingEvents(project);
  const inputs = new Set(linked.flatMap((each) => each.links!.map(({ input }) => input)));
  const trees = sorted(project.eventTrees);
  const feeding = (id: Id): Item['from'] =>
    trees.filter((tree) => links.feeds(tree.id, id)).map((tree) => ({ id: tree.id }));
  return [
    ...starts.map(({ id }) => ({ id, kind: 'Initiating event', from: [] })),
    ...trees.map((tree) => ({
      id: tree.id,
      kind: 'Event tree',
      from: [
        ...starts.filter(({ eventTree }) => eventTree === tree.id).map(({ id }) => ({ id })),
        ...linked
          .filter(({ eventTree }) => eventTree === tree.id)
          .flatMap((each) => each.links!.map((link) => ({ id: link.input, label: modeOf(project, link) }))),
      ],
    })),
    ...sorted(project.consequences)
      .filter(({ id }) => inputs.has(id))
      .map(({ id }) => ({ id, kind: 'Consequence', from: feeding(id) })),
    ...sorted(project.frozenInputs).map(({ id }) => ({ id, kind: 'Frozen input', from: [] })),
    ...sorted(project.cases).map(({ id }) => ({ id, kind: 'Case', from: feeding(id) })),
  ];
}

export class ProjectMap implements Drawing {
  readonly kind = 'project-map';
  readonly width: number;
  readonly height: number;
  readonly legend = 'A link is labelled with its mode.';
  readonly header: Part[] = [];
  private readonly parts: Part[];

  /**
   * For paper, `sheetHeight` keeps every box whole on one sheet. Arrows may then come from another sheet, so each box
   * gets a footnote that names what feeds it.
   */
  constructor(project: Project, links: Links, statusOf: (id: Id) => MapStatus | undefined, sheetHeight = Infinity) {
    const items = new Map(itemsOf(project, links).map((item) => [item.id, item]));
    const sources = new FootnoteSeries();
    const nameOf = (id: Id): string => elementOf(project, id)!.name;
    const notesOf = ({ from }: Item): Footnote[] => {
      if (sheetHeight === Infinity || from.length === 0) return [];
      const names = from.map(({ id, label }) => nameOf(id) + (label ? ` (${label})` : ''));
      return sources.add({ note: `From ${listNames(names, Infinity)}.` });
    };
    const columns = new Map<Id, number>();
    // A cycle of links cuts the order short, and the boxes that are left go in the first column. Problems reports the
    // cycle.
    for (const id of bottomUp(items.keys(), (each) => items.get(each)!.from.map((source) => source.id)).order) {
      // A box goes one column to the right of the furthest that feeds it, and in column 0 if none does.
      columns.set(id, Math.max(-1, ...items.get(id)!.from.map((source) => columns.get(source.id)!)) + 1);
    }
    const boxes = new Map<Id, Box>();
    const byColumn = groupBy(items.values(), ({ id }) => columns.get(id) ?? 0);
    for (const [column, group] of [...byColumn].toSorted(([a], [b]) => a - b)) {
      // A box is placed level with the boxes that feed it, or as near below that as there is room.
      // One that nothing feeds sorts last. Two such give NaN in the comparison, and `|| 0` keeps their order.
      const preferredY = ({ from }: Item): number =>
        from.length === 0 ? Infinity : from.reduce((sum, { id }) => sum + (boxes.get(id)?.y ?? 0), 0) / from.length;
      let firstFreeY = 0;
      for (const item of group.toSorted((a, b) => preferredY(a) - preferredY(b) || 0)) {
        const height = heightOf(item, nameOf(item.id));
        let y = Math.round(Math.max(firstFreeY, Number.isFinite(preferredY(item)) ? preferredY(item) : 0));
        const crossesSheets = (y % sheetHeight) + height + GAP_Y / 2 > sheetHeight;
        if (crossesSheets) y = Math.ceil(y / sheetHeight) * sheetHeight;
        boxes.set(item.id, { x: column * COLUMN_PITCH, y, width: WIDTH, height });
        firstFreeY = y + height + GAP_Y;
      }
    }
    this.parts = [...items.values()].map((item) =>
      partOf(item, nameOf(item.id), statusOf(item.id), boxes, notesOf(item)),
    );
    this.width = Math.max(WIDTH, ...this.parts.map(({ x }) => x + WIDTH));
    this.height = Math.max(HEIGHT, ...this.parts.map(({ y, height }) => y + height));
  }

  /** A box draws the lines that lead to it, so one to the right of the window can still show in it. */
  partsIn(window: Box): Part[] {
    return this.parts.length < MOST_DRAWN_WHOLE
      ? this.parts
      : this.parts.filter((part) => overlap(part, { ...window, width: this.width }));
  }

  find({ id }: Spot): Part | undefined {
    return this.parts.find(({ spot }) => spot.id === id);
  }

  neighbour(spot: Spot | undefined, direction: Direction): Spot | undefined {
    const from = spot && this.find(spot);
    if (!from) return this.parts.at(0)?.spot;
    const ahead = ({ x, y }: Box): boolean =>
      ({ up: x === from.x && y < from.y, down: x === from.x && y > from.y, left: x < from.x, right: x > from.x })[
        direction
      ];
    // The nearest column counts for far more than the nearest row.
    const distance = ({ x, y }: Box): number => Math.abs(x - from.x) * 100 + Math.abs(y - from.y);
    return this.parts.filter(ahead).toSorted((a, b) => distance(a) - distance(b))[0]?.spot;
  }
}

function nameLines(name: string): string[] {
  return wrap(name, WIDTH - 18, NAME_FONT);
}

/** A box is tall enough for its whole name, and for the labels of its arrows one under the other. */
function heightOf({ from }: Item, name: string): number {
  const labelled = from.some(({ label }) => label) ? (from.length + 1) * LINE_HEIGHT : 0;
  return Math.max(HEIGHT + (nameLines(name).length - 1) * LINE_HEIGHT, labelled);
}

function statusText(status: MapStatus, y: number): Shape {
  const isCurrent = status === 'current';
  return text(
    `${MARKS[status]} ${status}`,
    9,
    y,
    { ...SMALL_FONT, bold: !isCurrent },
    { ink: isCurrent ? 'value' : 'text' },
  );
}

function partOf(
  { id, kind, from }: Item,
  name: string,
  status: MapStatus | undefined,
  boxes: Map<Id, Box>,
  notes: Footnote[],
): Part {
  const box = boxes.get(id)!;
  const arrows = from.flatMap(({ id: source, label }, index) => {
    const start = boxes.get(source)!;
    // An arrow runs level from its source as far as the last gap between columns, and there curves to this box. The
    // heads are spread evenly down the box's left side. All is measured from the box's top left corner.
    const [x, y] = [start.x + WIDTH - box.x, start.y + start.height / 2 - box.y];
    const headY = (box.height * (index + 1)) / (from.length + 1);
    return [
      line(`M${x} ${y}H${-COLUMN_GAP}C${-COLUMN_GAP / 2} ${y} ${-COLUMN_GAP * 0.8} ${headY} -7 ${headY}`),
      line(`M-1 ${headY}l-7 -3.5v7z`, { fill: 'line' }),
      ...(label ? [text(label, -10, headY - 4, SMALL_FONT, { anchor: 'end', ink: 'value' })] : []),
    ];
  });
  const fill = kind === 'Event tree' ? 'band' : 'paper';
  const modes = from.flatMap(({ label }) => label ?? []);
  return {
    ...box,
    spot: { id },
    notes,
    hint: 'Double-click to go there.',
    description: [`${kind} ${name}`, modes.length > 0 && `linked by ${modes.join(' and ')}`, status]
      .filter(Boolean)
      .join(', '),
    shapes: [
      ...arrows,
      line(rectangle(0, 0, WIDTH, box.height), { fill, dashed: status === 'stale' }),
      text(kind, 9, 17, SMALL_FONT, { ink: 'muted' }),
      ...notes.map((note) => text(showKeys([note]), WIDTH - 6, 17, SMALL_FONT, { anchor: 'end', ink: 'muted' })),
      ...textLines(nameLines(name), 9, 34, LINE_HEIGHT, NAME_FONT),
      ...(status ? [statusText(status, box.height - 10)] : []),
    ],
  };
}
