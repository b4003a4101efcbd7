// Decides what a page of a fault tree shows. A gate or event can be an input of many gates, and each place where it is
// drawn is one occurrence of it.
import { reachable } from '../../model/base/graph';
import { perObject } from '../../model/base/maps';
import type { Project } from '../../model/core/project';
import type { FaultTree, Id } from '../../model/kinds/types';
import type { Spot } from '../drawing';

export interface Occurrence {
  spot: Spot;
  negated: boolean;
  /**
   * A gate's inputs are drawn under only one occurrence, which is open or collapsed. Any other is a transfer symbol,
   * either to that occurrence (repeat) or to another page (page).
   */
  form: 'event' | 'open' | 'collapsed' | 'repeat' | 'page';
  parent?: Occurrence;
  children: Occurrence[];
  depth: number;
}

/** The top gates of the fault trees, each of which has a page of its own. */
export const pageTops = perObject(
  (faultTrees: Project['faultTrees']): ReadonlySet<Id> => new Set(Object.values(faultTrees).map(({ top }) => top)),
);

const byTop = perObject(
  (faultTrees: Project['faultTrees']) => new Map(Object.values(faultTrees).map((tree) => [tree.top, tree])),
);

export function faultTreeOf(faultTrees: Project['faultTrees'], top: Id): FaultTree | undefined {
  return byTop(faultTrees).get(top);
}

/** Which gates a page shows. */
export interface Page {
  top: Id;
  collapsed: ReadonlySet<Id>;
  /** Gates that are drawn on another page. */
  elsewhere: { has(id: Id): boolean };
  /** For a top gate that is too wide for one sheet, the range of its inputs that this sheet shows. */
  inputs?: { from: number; to: number };
}

/** The occurrences on a page, level by level, so that a repeated gate is opened where it is nearest to the top. */
export function occurrencesOf(project: Project, { top, collapsed, elsewhere, inputs }: Page): Occurrence[] {
  const all: Occurrence[] = [{ spot: { id: top }, negated: false, form: 'open', children: [], depth: 0 }];
  const drawn = new Set([top]);
  /** The form of the next occurrence of `id`. The first one of a gate claims its inputs, so later ones are repeats. */
  const claimForm = (id: Id): Occurrence['form'] => {
    if (!(id in project.gates)) return 'event';
    if (elsewhere.has(id)) return 'page';
    if (project.gates[id].inputs.length === 0) return 'open';
    if (drawn.has(id)) return 'repeat';
    drawn.add(id);
    return collapsed.has(id) ? 'collapsed' : 'open';
  };
  // The list grows as it is walked.
  for (const parent of all) {
    if (parent.form !== 'open') continue;
    const gate = parent.spot.id;
    project.gates[gate].inputs.forEach(({ id, negated = false }, index) => {
      if (inputs && gate === top && (index < inputs.from || index >= inputs.to)) return;
      const spot = { id, slot: { gate, index } };
      const child = { spot, negated, form: claimForm(id), parent, children: [], depth: parent.depth + 1 };
      parent.children.push(child);
      all.push(child);
    });
  }
  return all;
}

/** The gates of a page, nearest to the top first. */
function gatesOnPage(project: Project, top: Id, elsewhere: Page['elsewhere']): Set<Id> {
  return reachable([top], (gate) =>
    project.gates[gate].inputs.map(({ id }) => id).filter((id) => id in project.gates && !elsewhere.has(id)),
  );
}

/** A limit on the height of a page. Each level is as tall as its tallest gate or event. */
interface HeightLimit {
  maxHeight: number;
  heightOf: (id: Id) => number;
}

/**
 * The gates to collapse so that a page has at most `maxAcross` boxes side by side, and `maxLevels` under its top gate.
 */
export function collapseToFit(
  project: Project,
  { top, elsewhere, inputs }: Omit<Page, 'collapsed'>,
  maxAcross: number,
  maxLevels: number,
  { maxHeight, heightOf }: HeightLimit = { maxHeight: Infinity, heightOf: () => 0 },
): Set<Id> {
  // Every gate starts collapsed. They are then opened from the top down, wherever the page still fits.
  const collapsed = gatesOnPage(project, top, elsewhere);
  const depths = new Map([[top, 0]]);
  let across = 1;
  let heights = [heightOf(top)];
  // The map grows as it is walked, and so serves as the queue of gates to try.
  for (const [gate, depth] of depths) {
    const all = project.gates[gate].inputs;
    const shown = gate === top && inputs ? all.slice(inputs.from, inputs.to) : all;
    // The first input goes under its gate, and only the others widen the page.
    const added = Math.max(shown.length - 1, 0);
    const grown = [...heights];
    for (const { id } of shown) grown[depth + 1] = Math.max(grown[depth + 1] ?? 0, heightOf(id));
    const tooTall = grown.reduce((sum, height) => sum + height, 0) > maxHeight;
    const fits = across + added <= maxAcross && depth < maxLevels && !tooTall;
    const mustOpen = gate === top || shown.length === 0;
    if (!fits && !mustOpen) continue;
    heights = grown;
    across += added;
    collapsed.delete(gate);
    for (const { id } of shown) if (collapsed.has(id) && !depths.has(id)) depths.set(id, depth + 1);
  }
  return collapsed;
}
