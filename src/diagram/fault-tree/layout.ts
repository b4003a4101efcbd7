import { hierarchy, tree } from 'd3-hierarchy';
import { groupOf } from '../../model/common-cause';
import { GATE_NAMES } from '../../model/gates';
import { perObject } from '../../model/maps';
import { plural } from '../../model/names';
import { gateOrEvent, type Project } from '../../model/project';
import type { BoundarySet, Described, Id } from '../../model/schema';
import { usedBy } from '../../model/usage';
import { orUnknown, type Values } from '../../model/values';
import { keyOf, overlap, type Box, type Direction, type Drawing, type Part, type Spot } from '../drawing';
import { figureText, line, rectangle, text, type Figure, type Shape } from '../shapes';
import { fitting, shorten, wrap } from '../text';
import { occurrencesOf, type Occurrence, type Outline } from './occurrences';
import { bubble, eventSymbol, gateSymbol, SYMBOL_HEIGHT, transferSymbol } from './symbols';

const BOX_WIDTH = 136;
export const BOX_PITCH = BOX_WIDTH + 14;
const NAME_FONT = { size: 11, bold: true };
const LABEL_FONT = { size: 11 };
const SMALL_FONT = { size: 10 };
const LINE_HEIGHT = 13;
const STEM = 12;
/** Under a symbol: a number, and a remark. */
const FOOT = 36;
/** From the line that joins a gate's inputs down to their boxes. */
const DROP = 16;

const GROUP_LEGEND = ' CCF names the common cause group of an event, whose number is that from all causes.';

export interface FaultTreeContext extends Outline {
  project: Project;
  values: Values;
  /** A gate's exact probability. */
  gate?: (id: Id) => Figure | undefined;
  /** The boundary conditions of the case that is shown. */
  conditions?: BoundarySet['conditions'];
  /** What is written under a transfer to another page. */
  pageOf?: (id: Id) => string;
}

const linesOf = perObject(({ name, label = '' }: Described) => ({
  name: wrap(name, BOX_WIDTH - 10, NAME_FONT, 4),
  label: wrap(label, BOX_WIDTH - 10, LABEL_FONT, 9),
}));

function boxHeightOf(element: Described): number {
  const { name, label } = linesOf(element);
  return Math.max((name.length + label.length) * LINE_HEIGHT + (label.length > 0 ? 17 : 8), 30);
}

export class FaultTreeDrawing implements Drawing {
  readonly kind = 'fault-tree';
  readonly width: number;
  readonly height: number;
  readonly legend: string;
  readonly header: Part[] = [];
  readonly occurrences: Occurrence[];
  private readonly boxes = new Map<Occurrence, Box>();
  private readonly byKey = new Map<string, Occurrence>();

  constructor(private readonly context: FaultTreeContext) {
    const { project } = context;
    this.occurrences = occurrencesOf(project, context);
    const grouped = this.occurrences.some(({ spot }) => groupOf(project, spot.id));
    this.legend = `Numbers are probabilities, exact for gates. R marks a repeated event.${grouped ? GROUP_LEGEND : ''}`;
    const heights: number[] = [];
    for (const { spot, depth } of this.occurrences) {
      const height = boxHeightOf(gateOrEvent(project, spot.id)) + STEM + SYMBOL_HEIGHT + FOOT;
      heights[depth] = Math.max(heights[depth] ?? 0, height);
    }
    const tops = [0];
    for (const height of heights) tops.push(tops.at(-1)! + height + DROP);
    const nodes = tree<Occurrence>()
      .nodeSize([BOX_PITCH, 1])
      .separation(() => 1)(hierarchy(this.occurrences[0]))
      .descendants();
    const left = nodes.reduce((least, { x }) => Math.min(least, x), 0);
    for (const { data, x, depth } of nodes) {
      this.boxes.set(data, { x: Math.round(x - left), y: tops[depth], width: BOX_WIDTH, height: heights[depth] });
      this.byKey.set(keyOf(data.spot), data);
    }
    this.width = nodes.reduce((most, { x }) => Math.max(most, Math.round(x - left)), 0) + BOX_WIDTH;
    this.height = tops.at(-1)! - DROP;
  }

  partsIn(window: Box): Part[] {
    const shown = new Set<Occurrence>();
    for (const [occurrence, box] of this.boxes) {
      const start = this.connectorStart(occurrence);
      const x = Math.min(box.x, start);
      const reach = { x, y: box.y - DROP, width: Math.max(box.x + box.width, start) - x, height: box.height + DROP };
      if (!overlap(reach, window)) continue;
      shown.add(occurrence);
      if (occurrence.parent) shown.add(occurrence.parent);
    }
    return [...shown].map((occurrence) => this.part(occurrence));
  }

  find(spot: Spot): Part | undefined {
    const occurrence = this.occurrenceOf(spot);
    return occurrence && this.part(occurrence);
  }

  occurrenceOf(spot: Spot): Occurrence | undefined {
    const exact = this.byKey.get(keyOf(spot));
    if (exact?.spot.id === spot.id) return exact;
    return this.occurrences.find((each) => each.spot.id === spot.id);
  }

  neighbour(spot: Spot | undefined, direction: Direction): Spot | undefined {
    const from = spot && this.occurrenceOf(spot);
    if (!from) return this.occurrences[0].spot;
    if (direction === 'up') return from.parent?.spot;
    if (direction === 'down') return from.children[0]?.spot;
    const beside = this.occurrences[this.occurrences.indexOf(from) + (direction === 'left' ? -1 : 1)];
    return beside?.depth === from.depth ? beside.spot : undefined;
  }

  private centre(occurrence: Occurrence): number {
    return this.boxes.get(occurrence)!.x + BOX_WIDTH / 2;
  }

  /** Each input draws the joining line only as far as its neighbour, so one far out of view draws nothing in view. */
  private connectorStart(occurrence: Occurrence): number {
    const own = this.centre(occurrence);
    if (!occurrence.parent) return own;
    const middle = this.centre(occurrence.parent);
    const at = occurrence.spot.slot!.index - occurrence.parent.children[0].spot.slot!.index;
    const inner = occurrence.parent.children[at + (own < middle ? 1 : -1)] as Occurrence | undefined;
    return inner ? (own < middle ? Math.min : Math.max)(this.centre(inner), middle) : middle;
  }

  private part(occurrence: Occurrence): Part {
    const { spot, negated, parent } = occurrence;
    const box = this.boxes.get(occurrence)!;
    const element = gateOrEvent(this.context.project, spot.id);
    const [x, boxHeight] = [BOX_WIDTH / 2, box.height - STEM - SYMBOL_HEIGHT - FOOT];
    const foot = boxHeight + STEM + SYMBOL_HEIGHT;
    const { kind, symbol, ...own } = this.contentOf(occurrence, boxHeight + STEM);
    const { figure, remark } = this.conditionOn(spot.id) ?? own;
    const inputsBelow = occurrence.children.length > 0;
    const number =
      figure && !Number.isNaN(figure.value)
        ? figureText(figure, inputsBelow ? x + 6 : x, foot + 15, LABEL_FONT, {
            anchor: inputsBelow ? 'start' : 'middle',
          })
        : undefined;
    if (number && inputsBelow) number.font = fitting(number.text, x - 6, LABEL_FONT);
    const shapes: Shape[] = [
      line(`M${x} ${boxHeight}V${inputsBelow ? box.height : boxHeight + STEM}`),
      ...descriptionBox(element, boxHeight),
      ...symbol,
      ...(number ? [number] : []),
    ];
    if (remark) {
      const content = shorten(remark, inputsBelow ? x - 6 : BOX_WIDTH, SMALL_FONT);
      const [left, anchor] = inputsBelow ? [x + 6, 'start' as const] : [x, 'middle' as const];
      shapes.push(text(content, left, foot + (number ? 27 : 15), SMALL_FONT, { anchor, ink: 'muted' }));
    }
    if (negated) shapes.push(bubble(x, -4), text('NOT', x + 8, -3, { size: 9, bold: true }));
    const chance = number ? `, probability ${number.text}${figure!.stale ? ' (stale)' : ''}` : '';
    return {
      ...box,
      spot,
      shapes,
      description: `${negated ? 'Negated ' : ''}${kind} ${element.name}${chance}${remark ? `, ${remark}` : ''}`,
      connector: parent && {
        from: parent.spot,
        d: `M${this.connectorStart(occurrence)} ${box.y - DROP}H${box.x + x}V${box.y}`,
      },
    };
  }

  /** Its own number would not be the one that the case uses, so the condition is shown instead. */
  private conditionOn(id: Id): { figure?: Figure; remark: string } | undefined {
    const to = this.context.conditions?.findLast(({ target }) => target === id)?.to;
    if (to === undefined) return undefined;
    return { remark: `case: ${typeof to === 'string' ? gateOrEvent(this.context.project, to).name : to}` };
  }

  private contentOf(
    { spot: { id, slot }, form }: Occurrence,
    y: number,
  ): { kind: string; symbol: Shape[]; figure?: Figure; remark?: string } {
    const { project, values, gate: figureOf, pageOf } = this.context;
    const x = BOX_WIDTH / 2;
    if (form === 'event') {
      const event = project.events[id];
      const condition = slot?.index === 1 && project.gates[slot.gate].type === 'inhibit';
      const inLogic = (user: Id): boolean => !(user in project.boundarySets || user in project.commonCauseGroups);
      const repeated = usedBy(project, id).filter(inLogic).length > 1;
      const value = event.type === 'house' ? NaN : orUnknown(() => values.probability(event));
      const kind = `${repeated ? 'Repeated ' : ''}${event.type} event`;
      const group = groupOf(project, id);
      const symbol = eventSymbol(event, x, y, condition, repeated);
      return { kind, symbol, figure: { value, stale: false }, remark: group && `CCF: ${group.name}` };
    }
    const gate = project.gates[id];
    const figure = figureOf?.(id);
    if (form === 'page' || form === 'repeat') {
      const remark = form === 'repeat' ? 'drawn on this page' : (pageOf?.(id) ?? 'on its own page');
      return { kind: 'Transfer to', symbol: transferSymbol(x, y), figure, remark };
    }
    const hidden = form === 'collapsed' ? `+ ${plural(gate.inputs.length, 'input')}, collapsed` : undefined;
    const remark = gate.inputs.length === 0 ? 'no inputs yet' : hidden;
    return { kind: `${GATE_NAMES[gate.type]} gate`, symbol: gateSymbol(gate, x, y), figure, remark };
  }
}

function descriptionBox(element: Described, height: number): Shape[] {
  const { name, label } = linesOf(element);
  const block = (lines: string[], middle: number, font: typeof LABEL_FONT): Shape[] =>
    lines.map((each, index) =>
      text(each, BOX_WIDTH / 2, middle + 4 + (index - (lines.length - 1) / 2) * LINE_HEIGHT, font, {
        anchor: 'middle',
      }),
    );
  const divide = label.length > 0 ? height - name.length * LINE_HEIGHT - 7 : 0;
  return [
    line(rectangle(0, 0, BOX_WIDTH, height), { fill: 'paper' }),
    line(rectangle(0, divide, BOX_WIDTH, height - divide), { fill: 'band' }),
    ...block(label, divide / 2, LABEL_FONT),
    ...block(name, (divide + height) / 2, NAME_FONT),
  ];
}
