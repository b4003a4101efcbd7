// Breaks fault trees into sheets. What does not fit on one goes behind a transfer symbol.
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { BOX_GAP, BOX_WIDTH } from '../fault-tree/boxes';
import { FaultTreeDrawing, levelHeightOf, LONGEST_LEGEND, type FaultTreeContext } from '../fault-tree/layout';
import { collapseToFit, faultTreeOf, occurrencesOf, pageTops, type Outline } from '../fault-tree/occurrences';
import { FootnoteSeries } from '../footnotes';
import { DRAWING_WIDTH } from '../paper';
import type { Sheet } from './frame';
import { bind, roomOnSheet, type Draft } from './binding';

/** The usual width of a box, and then those that leave five, three, two and one across a sheet. */
const BOX_WIDTHS = [BOX_WIDTH, ...[5, 3, 2, 1].map((count) => Math.floor((DRAWING_WIDTH + BOX_GAP) / count) - BOX_GAP)];
const NOTHING = new Set<Id>();

/** What all the sheets of a set of fault trees share. */
export type FaultTreeSetting = Omit<FaultTreeContext, keyof Outline>;

interface Plan extends Outline {
  /** Without the number of the sheet. */
  title: string;
  boxWidth: number;
}

function titleOf(project: Project, top: Id): string {
  const [page, gate] = [faultTreeOf(project.faultTrees, top), project.gates[top]];
  const label = gate.label ?? page?.label;
  return `Fault tree ${(page ?? gate).name}${label ? `: ${label}` : ''}`;
}

function boxesAcross(boxWidth: number): number {
  return Math.floor((DRAWING_WIDTH + BOX_GAP) / (boxWidth + BOX_GAP));
}

/** The gates that have to go on other sheets. */
function gatesToCut(context: FaultTreeContext & { boxWidth: number }, room: number): Set<Id> {
  const heightOf = (id: Id): number => levelHeightOf(context, id);
  return collapseToFit(context.project, context, boxesAcross(context.boxWidth), Infinity, { most: room, heightOf });
}

/** The narrowest boxes with which a gate and its inputs fit on a sheet, or wider ones if the sheet then holds more gates. */
function boxWidthFor(context: FaultTreeContext, room: number): number {
  const { project, top } = context;
  const { inputs } = project.gates[top];
  const heightAt = (boxWidth: number): number => {
    const sized = { ...context, boxWidth };
    return levelHeightOf(sized, top) + inputs.reduce((most, { id }) => Math.max(most, levelHeightOf(sized, id)), 0);
  };
  const narrowest = BOX_WIDTHS.find((boxWidth) => heightAt(boxWidth) <= room) ?? BOX_WIDTHS.at(-1)!;
  const wider = BOX_WIDTHS.filter(
    (boxWidth) => inputs.length <= boxesAcross(boxWidth) && heightAt(boxWidth) < heightAt(narrowest),
  ).slice(0, 2);
  if (wider.length === 0) return narrowest;
  const widths = [narrowest, ...wider];
  const cut = widths.map((boxWidth) => gatesToCut({ ...context, boxWidth }, room).size);
  return widths[cut.indexOf(Math.min(...cut))];
}

class Planner {
  readonly plans: Plan[] = [];
  /** By gate: the number of the sheet on which its inputs are drawn. */
  readonly sheetOf = new Map<Id, number>();

  constructor(
    private readonly setting: FaultTreeSetting,
    private readonly caption: string,
  ) {}

  /** Adds the sheets of a tree, and of all that it transfers to and that is not drawn yet. */
  add(root: Id): void {
    const waiting = new Map([[root, root]]);
    for (const [top, tree] of waiting) if (!this.sheetOf.has(top)) this.addGate(top, tree, waiting);
  }

  /** `tree` is the top of the fault tree that a gate is part of. `waiting` has the same for the gates still to draw. */
  private addGate(top: Id, tree: Id, waiting: Map<Id, Id>): void {
    const { setting, sheetOf, plans, caption } = this;
    const { project } = setting;
    const { name, inputs: all } = project.gates[top];
    const title = titleOf(project, tree) + (top === tree ? '' : `, gate ${name}`);
    const taken = { has: (id: Id) => sheetOf.has(id) || waiting.has(id) || pageTops(project.faultTrees).has(id) };
    const whole = { ...setting, top, collapsed: NOTHING, elsewhere: taken };
    const room = roomOnSheet({ title, caption }, LONGEST_LEGEND);
    const boxWidth = boxWidthFor(whole, room);
    const step = Math.ceil(all.length / Math.ceil(all.length / boxesAcross(boxWidth))) || 1;
    sheetOf.set(top, plans.length + 1);
    for (let from = 0; from === 0 || from < all.length; from += step) {
      const inputs = step < all.length ? { from, to: Math.min(from + step, all.length) } : undefined;
      const cut = gatesToCut({ ...whole, boxWidth, inputs }, room);
      const outline = { top, inputs, collapsed: NOTHING };
      const elsewhere = new Set<Id>();
      const drawn = occurrencesOf(project, { ...outline, elsewhere: { has: (id) => cut.has(id) || taken.has(id) } });
      for (const { form, spot } of drawn) {
        if (form === 'page') {
          elsewhere.add(spot.id);
          if (!waiting.has(spot.id)) waiting.set(spot.id, pageTops(project.faultTrees).has(spot.id) ? spot.id : tree);
        } else if (form === 'open' && !sheetOf.has(spot.id)) sheetOf.set(spot.id, plans.length + 1);
      }
      const some = inputs ? `, inputs ${inputs.from + 1} to ${inputs.to} of ${all.length}` : '';
      plans.push({ ...outline, elsewhere, boxWidth, title: title + some });
    }
  }
}

/** The trees share one run of sheet numbers, so a gate that several of them use is drawn once. */
export function faultTreeSheets(
  setting: FaultTreeSetting,
  tops: readonly Id[],
  caption: string,
  most = Infinity,
): Sheet[] {
  const planner = new Planner(setting, caption);
  for (const top of tops) planner.add(top);
  const { plans, sheetOf } = planner;
  const shared = { ...setting, footnotes: new FootnoteSeries(), pageOf: (id: Id) => `sheet ${sheetOf.get(id)}` };
  const drafts = plans.slice(0, most).map(({ title, ...plan }, index): Draft => ({
    drawing: () => new FaultTreeDrawing({ ...shared, ...plan }),
    title: plans.length > 1 ? `${title} (sheet ${index + 1} of ${plans.length})` : title,
    caption,
  }));
  return bind(drafts, { title: tops.length === 1 ? titleOf(setting.project, tops[0]) : 'Fault trees', caption });
}
