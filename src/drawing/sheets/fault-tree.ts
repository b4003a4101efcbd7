// Breaks fault trees into sheets. What does not fit on one goes behind a transfer symbol.
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { BOX_GAP, BOX_WIDTH } from '../fault-tree/boxes';
import { FaultTreeDrawing, legendOf, levelHeightOf, type FaultTreeContext } from '../fault-tree/layout';
import { collapseToFit, faultTreeOf, occurrencesOf, pageTops, type Page } from '../fault-tree/occurrences';
import { FootnoteSeries } from '../footnotes';
import { DRAWING_WIDTH } from '../paper';
import type { Sheet } from './frame';
import { bind, roomOnSheet, type Draft } from './binding';

/** The usual width of a box, and then the widths at which five, three, two and one fit across a sheet. */
const BOX_WIDTHS = [BOX_WIDTH, ...[5, 3, 2, 1].map((count) => Math.floor((DRAWING_WIDTH + BOX_GAP) / count) - BOX_GAP)];
/** How many of the wider boxes are tried, besides the narrowest that fits. */
const WIDER_TRIES = 2;
const NOTHING = new Set<Id>();

/** What all the sheets of a set of fault trees share. */
type SharedContext = Omit<FaultTreeContext, keyof Page>;

interface SheetPlan extends Page {
  /** The title, to which the number of the sheet is added later. */
  title: string;
  boxWidth: number;
}

function titleOf(project: Project, top: Id): string {
  const [faultTree, gate] = [faultTreeOf(project.faultTrees, top), project.gates[top]];
  const label = gate.label ?? faultTree?.label;
  return `Fault tree ${(faultTree ?? gate).name}${label ? `: ${label}` : ''}`;
}

function boxesAcross(boxWidth: number): number {
  return Math.floor((DRAWING_WIDTH + BOX_GAP) / (boxWidth + BOX_GAP));
}

/** The gates that have to go on other sheets. */
function gatesToCut(context: FaultTreeContext & { boxWidth: number }, maxHeight: number): Set<Id> {
  const heightOf = (id: Id): number => levelHeightOf(context, id);
  return collapseToFit(context.project, context, boxesAcross(context.boxWidth), Infinity, { maxHeight, heightOf });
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
  ).slice(0, WIDER_TRIES);
  if (wider.length === 0) return narrowest;
  const widths = [narrowest, ...wider];
  const cutCounts = widths.map((boxWidth) => gatesToCut({ ...context, boxWidth }, room).size);
  return widths[cutCounts.indexOf(Math.min(...cutCounts))];
}

/**
 * Plans the sheets of the trees at `tops`, and of every gate that they transfer to. For each gate, `sheetOf` has the
 * number of the sheet on which its inputs are drawn.
 */
function planSheets(
  context: SharedContext,
  tops: readonly Id[],
  caption: string,
): { plans: SheetPlan[]; sheetOf: Map<Id, number> } {
  const { project } = context;
  const ownPages = pageTops(project.faultTrees);
  const plans: SheetPlan[] = [];
  const sheetOf = new Map<Id, number>();
  /** Each gate that needs a sheet, with the top gate of its fault tree, which gives the sheet its title. */
  const waiting = new Map<Id, Id>();
  const hasOtherSheet = (id: Id): boolean => sheetOf.has(id) || waiting.has(id) || ownPages.has(id);

  const planGate = (top: Id, tree: Id): void => {
    const { name, inputs: all } = project.gates[top];
    const title = titleOf(project, tree) + (top === tree ? '' : `, gate ${name}`);
    const whole = { ...context, top, collapsed: NOTHING, elsewhere: { has: hasOtherSheet } };
    const room = roomOnSheet({ title, caption }, legendOf(context));
    const boxWidth = boxWidthFor(whole, room);
    // A gate with too many inputs for one sheet has them shared evenly between several.
    const sheetCount = Math.max(Math.ceil(all.length / boxesAcross(boxWidth)), 1);
    const perSheet = Math.ceil(all.length / sheetCount);
    sheetOf.set(top, plans.length + 1);
    for (let sheet = 0; sheet < sheetCount; sheet++) {
      const from = sheet * perSheet;
      const inputs = perSheet < all.length ? { from, to: Math.min(from + perSheet, all.length) } : undefined;
      const cut = gatesToCut({ ...whole, boxWidth, inputs }, room);
      const page = {
        top,
        inputs,
        collapsed: NOTHING,
        elsewhere: { has: (id: Id) => cut.has(id) || hasOtherSheet(id) },
      };
      // `hasOtherSheet` changes as planning goes on, so the plan keeps a fixed set of this sheet's transfers. An
      // occurrence of the form 'page' is such a transfer, and an 'open' one has its inputs drawn here.
      const elsewhere = new Set<Id>();
      for (const { form, spot } of occurrencesOf(project, page)) {
        if (form === 'page') {
          elsewhere.add(spot.id);
          if (!waiting.has(spot.id)) waiting.set(spot.id, ownPages.has(spot.id) ? spot.id : tree);
        } else if (form === 'open' && !sheetOf.has(spot.id)) sheetOf.set(spot.id, plans.length + 1);
      }
      const range = inputs ? `, inputs ${inputs.from + 1} to ${inputs.to} of ${all.length}` : '';
      plans.push({ ...page, elsewhere, boxWidth, title: title + range });
    }
  };
  for (const root of tops) {
    waiting.clear();
    waiting.set(root, root);
    // Planning a gate adds those that it transfers to, so the map grows as it is walked.
    for (const [top, tree] of waiting) if (!sheetOf.has(top)) planGate(top, tree);
  }
  return { plans, sheetOf };
}

/** The trees share one run of sheet numbers, so a gate that several of them use is drawn once. */
export function faultTreeSheets(
  context: SharedContext,
  tops: readonly Id[],
  ownCaption: string,
  maxSheets = Infinity,
): Sheet[] {
  const caption = ownCaption + (context.decoration?.legend ?? '');
  const { plans, sheetOf } = planSheets(context, tops, caption);
  const shared = { ...context, footnotes: new FootnoteSeries(), pageOf: (id: Id) => `sheet ${sheetOf.get(id)}` };
  const drafts = plans.slice(0, maxSheets).map(({ title, ...plan }, index): Draft => ({
    drawing: () => new FaultTreeDrawing({ ...shared, ...plan }),
    title: plans.length > 1 ? `${title} (sheet ${index + 1} of ${plans.length})` : title,
    caption,
  }));
  return bind(
    drafts,
    { title: tops.length === 1 ? titleOf(context.project, tops[0]) : 'Fault trees', caption },
    context.decoration,
  );
}
