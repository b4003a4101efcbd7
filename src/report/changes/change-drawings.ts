// The change report's drawings: each tree that a change touches, with its marks.
import { changeMarks } from '../../drawing/change-marks';
import { initiatingEventOf } from '../../drawing/event-tree/context';
import { FaultTreeDrawing } from '../../drawing/fault-tree/layout';
import { collapseToFit, occurrencesOf } from '../../drawing/fault-tree/occurrences';
import { PAPER } from '../../drawing/shapes';
import { eventTreeSheets } from '../../drawing/sheets/event-tree';
import type { Sheet } from '../../drawing/sheets/frame';
import { writeSvg } from '../../drawing/sheets/svg';
import { valuesOf } from '../../model/analysis/request';
import { reachable } from '../../model/base/graph';
import { byName } from '../../model/base/names';
import { locate } from '../../model/core/places';
import { sorted, type Project } from '../../model/core/project';
import { usedBy } from '../../model/core/usage';
import type { Id } from '../../model/kinds/types';
import type { Change, ChangeMark } from '../../model/versions/change';
import { figureOf } from '../drawings';
import { markup, type Content } from '../html/markup';
import type { Findings } from './findings';

const MOST_SHEETS = 60;
/** Finds a change mark in the SVG of a sheet by its outline, which is the only dashed line in that colour. */
const OUTLINE = new RegExp(`stroke="${PAPER.value}"[^>]*stroke-dasharray`);
const NO_IDS = new Set<Id>();
/** So many boxes side by side fit on a sheet. */
const BOXES_ACROSS = 6;
/** How many levels are drawn under a changed gate. */
const LEVELS = 3;

/** The event tree that shows an initiating event, a heading or a branch. */
function treeOf(project: Project, id: Id): Id | undefined {
  const place = locate(project, id);
  if (place?.kind === 'element') return project.initiatingEvents[id]?.eventTree;
  return (place?.kind === 'heading' ? place.tree : place?.place.tree)?.id;
}

/** The gate under which a mark can be seen. Of the many places of a repeated event, one is enough. */
function gateOf(project: Project, { id, under }: ChangeMark): Id | undefined {
  if (under !== undefined) return under in project.gates ? under : undefined;
  if (id in project.gates) return id;
  return id in project.events ? usedBy(project, id).find((user) => user in project.gates) : undefined;
}

/** The marked sheets of `project`, which is the old version if `old` is true. `since` is the old version's name. */
function* sheetsOf(project: Project, changes: readonly Change[], since: string, old: boolean): Generator<Sheet, void> {
  const marks = changes.flatMap((change) => change.marks).filter((mark) => !!mark.old === old);
  const decoration = changeMarks(changes, since, old);
  const values = valuesOf(project, {});
  const [version, caption] = [old ? 'old version' : 'new version', 'The model as drawn.'];
  const trees = new Set(marks.map(({ id }) => treeOf(project, id)));
  for (const tree of sorted(project.eventTrees).filter(({ id }) => trees.has(id))) {
    const initiatingEvent = initiatingEventOf(project, tree.id, undefined);
    const context = {
      project,
      tree,
      values,
      initiatingEvent,
      shownInitiator: initiatingEvent,
      collapsed: NO_IDS,
      decoration,
    };
    const sheets = eventTreeSheets(context, { title: `Event tree ${tree.name}, ${version}`, caption }, MOST_SHEETS);
    // Of a tree on many sheets, those without a mark add nothing.
    yield* sheets.filter(({ svg }) => sheets.length === 1 || OUTLINE.test(svg));
  }
  const gates = new Set(marks.flatMap((mark) => gateOf(project, mark) ?? []));
  // Gates with fewer gates above them are drawn first, since their sheets may show the others too.
  const depthOf = (id: Id): number =>
    reachable([id], (each) => usedBy(project, each).filter((user) => user in project.gates)).size;
  const drawn = new Set<Id>();
  const tops = [...gates]
    .map((id) => ({ ...project.gates[id], depth: depthOf(id) }))
    .toSorted((a, b) => a.depth - b.depth || byName(a, b));
  for (const { id: top, name } of tops) {
    if (drawn.has(top)) continue;
    const collapsed = collapseToFit(project, { top, elsewhere: NO_IDS }, BOXES_ACROSS, LEVELS);
    // No gate is left to another page. Those whose inputs this sheet shows need no sheet of their own.
    const page = { top, collapsed, elsewhere: NO_IDS };
    for (const { spot, form } of occurrencesOf(project, page)) if (form === 'open') drawn.add(spot.id);
    const drawing = decoration.decorate(new FaultTreeDrawing({ ...page, project, values }));
    yield writeSvg(drawing, { title: `Gate ${name}, ${version}`, caption: caption + decoration.legend });
  }
}

/** The old version is drawn only where something was removed from it. */
export function changeDrawings({ before, after, changes }: Findings['compared'], since: string): Content {
  const sheets: Sheet[] = [];
  for (const old of [false, true]) {
    for (const sheet of sheetsOf(old ? before : after, changes, since, old)) {
      sheets.push(sheet);
      // One sheet too many shows that some are left out.
      if (sheets.length > MOST_SHEETS) break;
    }
  }
  if (sheets.length === 0) return undefined;
  return [
    markup`<div class="drawings">${sheets.slice(0, MOST_SHEETS).map(figureOf)}</div>\n`,
    sheets.length > MOST_SHEETS &&
      markup`<p>The drawings stop at ${MOST_SHEETS} sheets. The list of changes is complete, and the editor prints any tree with its marks.</p>\n`,
  ];
}
