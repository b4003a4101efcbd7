// One page of a fault tree, drawn from its top gate down. An occurrence is one place where a gate or event is drawn. It
// has, from the top, a box of text, a stem, a symbol, and a foot that holds its number and remarks.
import { hierarchy, tree } from 'd3-hierarchy';
import { activeRules } from '../../model/rules/order';
import { dataInUse, groupOf } from '../../model/numbers/common-cause';
import { GATE_NAMES } from '../../model/core/gates';
import { plural } from '../../model/base/names';
import { gateOrEvent, type Project } from '../../model/core/project';
import type { BoundarySet, Id } from '../../model/kinds/types';
import { usedBy } from '../../model/core/usage';
import { orUnknown, type Values } from '../../model/numbers/values';
import {
  keyOf,
  overlap,
  type Box,
  type Decoration,
  type Direction,
  type Drawing,
  type Part,
  type Spot,
} from '../drawing';
import { FootnoteSeries, showKeys, type Footnote } from '../footnotes';
import { numberText, line, text, textLines, type DrawnNumber, type Shape } from '../shapes';
import { textWidth, wrap } from '../text';
import { BOX_GAP, BOX_WIDTH, boxHeightOf, descriptionBox, FONT, LINE_HEIGHT } from './boxes';
import { faultTreeOf, occurrencesOf, type Occurrence, type Page } from './occurrences';
import { bubble, eventSymbol, gateSymbol, SYMBOL_HEIGHT, transferSymbol } from './symbols';
import { frequencyEvents } from '../../model/analysis/frequency-gates';

/** The length of the line from a box down to its symbol. */
const STEM = 12;
/** The room under a symbol for a number and one line of a remark. */
const FOOT_HEIGHT = 36;
/** The distance from the line that joins a gate's inputs down to their boxes. */
const DROP = 16;
/** The distance from the middle of a symbol to the key of its footnote. */
const BESIDE_SYMBOL = 26;
/** The gap between the line to a gate's inputs and the text beside it. */
const BESIDE_LINE = 6;
/** The baselines of the first two lines of a foot, measured from the bottom of the symbol. */
const [FIRST_BASELINE, SECOND_BASELINE] = [15, 27];

const LEGEND = 'Numbers are probabilities, exact for gates. R marks a repeated event.';
const GROUP_LEGEND = ' CCF names the common cause group of an event, whose number is that from all causes.';
const BASIS_LEGENDS = {
  mean: ' Gates multiply mean probabilities.',
  average: ' “av” is a time average.',
};
const FREQUENCY_LEGEND = ' “/yr” marks a frequency per year.';

/**
 * `hasGroups` adds the sentence on common cause groups. The default gives the longest legend that any page can have.
 */
export function legendOf({ project, basis }: Pick<FaultTreeContext, 'project' | 'basis'>, hasGroups = true): string {
  const parts = [
    LEGEND,
    basis && BASIS_LEGENDS[basis],
    frequencyEvents(project).length > 0 && FREQUENCY_LEGEND,
    activeRules(project).length > 0 && ' Numbers are before the cutset rules.',
    hasGroups && GROUP_LEGEND,
  ];
  return parts.filter(Boolean).join('');
}

export interface FaultTreeContext extends Page {
  project: Project;
  values: Values;
  /** What the gates' numbers come from, if any event changes with time. */
  basis?: 'mean' | 'average';
  /** A gate's exact probability, or its failure frequency. */
  gate?: (id: Id) => DrawnNumber | undefined;
  /** The boundary conditions of the case that is shown. */
  conditions?: BoundarySet['conditions'];
  /** The word that goes before each condition, if they are not the case's. */
  setBy?: string;
  /** What is written under a transfer to another page. It must fit on one line. */
  pageOf?: (id: Id) => string;
  /** On paper, boxes are widened where their text would be too tall for a sheet. */
  boxWidth?: number;
  /** The sheets of one tree share a series, so that a footnote has the same key on each. */
  footnotes?: FootnoteSeries;
  /** It is laid over the printed sheets. */
  decoration?: Decoration;
}

/**
 * Names the boundary condition that the case puts on a gate or event, or else its common cause group. No other remark
 * can take more than one line.
 */
function conditionOrGroupOf({ project, conditions, setBy = 'case' }: FaultTreeContext, id: Id): string | undefined {
  // A condition sets its target to true or false, or exchanges it for the gate or event whose id `to` is.
  const to = conditions?.findLast(({ target }) => target === id)?.to;
  if (to !== undefined) return `${setBy}: ${typeof to === 'string' ? gateOrEvent(project, to).name : to}`;
  const group = groupOf(project, id);
  return group && `CCF: ${group.name}`;
}

/** A remark stands to the right of the line to a gate's inputs. With no inputs below, it has the whole width. */
function remarkLines(remark: string, boxWidth: number, inputsBelow: boolean): string[] {
  return wrap(remark, inputsBelow ? boxWidth / 2 - BESIDE_LINE : boxWidth, FONT);
}

function footHeightOf(context: FaultTreeContext, id: Id): number {
  const remark = conditionOrGroupOf(context, id);
  if (remark === undefined) return FOOT_HEIGHT;
  const lines = remarkLines(remark, context.boxWidth ?? BOX_WIDTH, id in context.project.gates);
  return FOOT_HEIGHT + (lines.length - 1) * LINE_HEIGHT;
}

/** The height that a gate or event needs, down to the next level. */
export function levelHeightOf(context: FaultTreeContext, id: Id): number {
  const box = boxHeightOf(gateOrEvent(context.project, id), context.boxWidth ?? BOX_WIDTH);
  return box + STEM + SYMBOL_HEIGHT + footHeightOf(context, id) + DROP;
}

export class FaultTreeDrawing implements Drawing {
  readonly kind = 'fault-tree';
  readonly width: number;
  readonly height: number;
  readonly legend: string;
  readonly header: Part[] = [];
  readonly occurrences: Occurrence[];
  private readonly boxWidth: number;
  private readonly boxes = new Map<Occurrence, Box>();
  private readonly byKey = new Map<string, Occurrence>();
  private readonly notes = new Map<Id, Footnote[]>();

  constructor(private readonly context: FaultTreeContext) {
    const { project, top, boxWidth: width = BOX_WIDTH, footnotes = new FootnoteSeries() } = context;
    this.boxWidth = width;
    this.occurrences = occurrencesOf(project, context);
    this.legend = legendOf(
      context,
      this.occurrences.some(({ spot }) => groupOf(project, spot.id)),
    );
    const heights: number[] = [];
    const faultTree = faultTreeOf(project.faultTrees, top);
    for (const { spot, depth } of this.occurrences) {
      heights[depth] = Math.max(heights[depth] ?? 0, levelHeightOf(context, spot.id) - DROP);
      const notes = footnotes.add(gateOrEvent(project, spot.id));
      if (depth === 0) notes.push(...footnotes.add(faultTree, 'The fault tree'));
      if (notes.length > 0) this.notes.set(spot.id, notes);
    }
    const levelTops = [0];
    for (const height of heights) levelTops.push(levelTops.at(-1)! + height + DROP);
    // d3 finds only the x coordinates, and keeps cousins as close together as siblings.
    const nodes = tree<Occurrence>()
      .nodeSize([width + BOX_GAP, 1])
      .separation(() => 1)(hierarchy(this.occurrences[0]))
      .descendants();
    const left = nodes.reduce((least, { x }) => Math.min(least, x), 0);
    for (const { data, x, depth } of nodes) {
      this.boxes.set(data, { x: Math.round(x - left), y: levelTops[depth], width, height: heights[depth] });
      this.byKey.set(keyOf(data.spot), data);
    }
    this.width = nodes.reduce((most, { x }) => Math.max(most, Math.round(x - left)), 0) + width;
    this.height = levelTops.at(-1)! - DROP;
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

  /** If an edit has moved the input that `spot` means, the first occurrence of the same gate or event stands in. */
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
    return this.boxes.get(occurrence)!.x + this.boxWidth / 2;
  }

  /**
   * The x coordinate at which the line to an input starts. Each input draws the joining line only as far as its
   * neighbour, so an input that is far out of view can be left out.
   */
  private connectorStart(occurrence: Occurrence): number {
    const own = this.centre(occurrence);
    if (!occurrence.parent) return own;
    const middle = this.centre(occurrence.parent);
    // This is its index among the inputs that are drawn, which on a later sheet do not start at the gate's first.
    const at = occurrence.spot.slot!.index - occurrence.parent.children[0].spot.slot!.index;
    const towardsMiddle = occurrence.parent.children[at + (own < middle ? 1 : -1)] as Occurrence | undefined;
    if (!towardsMiddle) return middle;
    const neighbour = this.centre(towardsMiddle);
    return own < middle ? Math.min(neighbour, middle) : Math.max(neighbour, middle);
  }

  private part(occurrence: Occurrence): Part {
    const { spot, negated, parent } = occurrence;
    const box = this.boxes.get(occurrence)!;
    const element = gateOrEvent(this.context.project, spot.id);
    const [x, boxHeight] = [box.width / 2, box.height - STEM - SYMBOL_HEIGHT - footHeightOf(this.context, spot.id)];
    const foot = boxHeight + STEM + SYMBOL_HEIGHT;
    const { kind, symbol, ...own } = this.contentOf(occurrence, boxHeight + STEM);
    // A boundary condition replaces the number of a gate or event, so that number is not shown.
    const probability = this.context.conditions?.some(({ target }) => target === spot.id) ? undefined : own.probability;
    const remarks = [conditionOrGroupOf(this.context, spot.id), own.remark].filter((each) => each !== undefined);
    const inputsBelow = occurrence.children.length > 0;
    const [left, anchor] = inputsBelow ? [x + BESIDE_LINE, 'start' as const] : [x, 'middle' as const];
    const number =
      probability && !Number.isNaN(probability.value)
        ? { ...numberText(probability, left, foot + FIRST_BASELINE, FONT), anchor }
        : undefined;
    // A number very near 1 is too long to stand beside the line to the inputs, so the line leaves a gap for it.
    const crossesLine = number && inputsBelow && textWidth(number.text, FONT) > x - BESIDE_LINE;
    // Put after the path's V, this ends the line above the number, skips 14 pixels, and starts another V.
    const gapForNumber = crossesLine ? `${foot + 4}m0 14V` : '';
    const notes = this.notes.get(spot.id) ?? [];
    const keys = notes.map((note) => showKeys([note]));
    const lines = remarks.flatMap((remark) => remarkLines(remark, box.width, inputsBelow));
    const shapes: Shape[] = [
      line(`M${x} ${boxHeight}V${gapForNumber}${inputsBelow ? box.height : boxHeight + STEM}`),
      ...descriptionBox(element, box.width, boxHeight),
      ...symbol,
      ...(number ? [crossesLine ? { ...number, x, anchor: 'middle' as const } : number] : []),
      ...textLines(lines, left, foot + (number ? SECOND_BASELINE : FIRST_BASELINE), LINE_HEIGHT, FONT, {
        anchor,
        ink: 'muted',
      }),
      ...textLines(keys, x - BESIDE_SYMBOL, boxHeight + 13, LINE_HEIGHT, FONT, { anchor: 'end', ink: 'muted' }),
    ];
    if (negated) shapes.push(bubble(x, -4), text('NOT', x + 8, -3, { ...FONT, bold: true }));
    const chance = number
      ? `, ${probability!.suffix === '/yr' ? 'frequency' : 'probability'} ${number.text}${probability!.stale ? ' (stale)' : ''}`
      : '';
    return {
      ...box,
      spot,
      shapes,
      notes,
      markAt: { x: box.width - 3, y: boxHeight + 4 },
      description: `${negated ? 'Negated ' : ''}${kind} ${element.name}${chance}${remarks.map((each) => `, ${each}`).join('')}`,
      connector: parent && {
        from: parent.spot,
        d: `M${this.connectorStart(occurrence)} ${box.y - DROP}H${box.x + x}V${box.y}`,
      },
    };
  }

  /** The symbol of an occurrence with its top at `y`, what a screen reader calls it, and what is written under it. */
  private contentOf(
    { spot: { id, slot }, form }: Occurrence,
    y: number,
  ): { kind: string; symbol: Shape[]; probability?: DrawnNumber; remark?: string } {
    const { project, values, gate: gateProbability, pageOf } = this.context;
    const x = this.boxWidth / 2;
    if (form === 'event') {
      const event = project.events[id];
      const isInhibitCondition = slot?.index === 1 && project.gates[slot.gate].type === 'inhibit';
      const inLogic = (user: Id): boolean => !(user in project.boundarySets || user in project.commonCauseGroups);
      const repeated = usedBy(project, id).filter(inLogic).length > 1;
      const isFrequency = event.type !== 'house' && dataInUse(project, event).reliability.type === 'frequency';
      const value =
        event.type === 'house'
          ? NaN
          : orUnknown(() => (isFrequency ? values.intensity(event) : values.probability(event)));
      const kind = `${repeated ? 'Repeated ' : ''}${event.type} event`;
      const symbol = eventSymbol(event, x, y, isInhibitCondition, repeated);
      return { kind, symbol, probability: { value, stale: false, ...(isFrequency && { suffix: '/yr' }) } };
    }
    const gate = project.gates[id];
    const probability = gateProbability?.(id);
    if (form === 'page' || form === 'repeat') {
      const remark = form === 'repeat' ? 'drawn on this page' : (pageOf?.(id) ?? 'on its own page');
      return { kind: 'Transfer to', symbol: transferSymbol(x, y), probability, remark };
    }
    const hidden = form === 'collapsed' ? `+ ${plural(gate.inputs.length, 'input')}, collapsed` : undefined;
    const remark = gate.inputs.length === 0 ? 'no inputs yet' : hidden;
    return { kind: `${GATE_NAMES[gate.type]} gate`, symbol: gateSymbol(gate, x, y), probability, remark };
  }
}
