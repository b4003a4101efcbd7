// The report's drawings of event trees and fault trees.
import { initiatingEventOf, type EventTreeResults } from '../drawing/event-tree/context';
import type { Sheet } from '../drawing/sheets/frame';
import { eventTreeSheets } from '../drawing/sheets/event-tree';
import { faultTreeSheets } from '../drawing/sheets/fault-tree';
import { resultKey } from '../engine/types/results';
import { describeSettings, briefMethod } from '../formats/labels/results';
import { initiatorsOf, modeOf } from '../model/analysis/links';
import { groupBy } from '../model/base/maps';
import { sorted, type Project } from '../model/core/project';
import { caseOf, valuesOf, type Request } from '../model/analysis/request';
import type { Id } from '../model/kinds/types';
import { usedBy } from '../model/core/usage';
import { caveatOf } from '../risk/figures';
import { Markup, markup, type Content } from './html/markup';
import type { ReportData } from './report-data';
import { gateNumber } from '../formats/labels/time';

/** A plant model has thousands of sheets, which nobody would print in one file. */
const MOST_SHEETS = 150;
/** Sheets narrower than this share a page. */
const SMALL = 620;
const NO_IDS = new Set<Id>();

export function figureOf({ svg, width }: Sheet): Markup {
  return markup`<figure class="${width < SMALL ? 'small' : 'large'}">${new Markup(svg)}</figure>\n`;
}

function captionOf({ caseName, settings }: ReportData): string {
  return `Solved with ${caseName === undefined ? '' : `case ${caseName}, `}${describeSettings(settings)}.`;
}

/**
 * Yields a function that draws at most so many sheets, for each tree and each initiating event that has results in it.
 * A tree without results is drawn once.
 */
function* eventTrees(project: Project, data: ReportData): Generator<(most: number) => Sheet[], void> {
  const values = valuesOf(project, data.request);
  const byKey = new Map(data.rows.map((row) => [resultKey(row), row]));
  const byTree = groupBy(data.rows, (row) => (row.kind === 'sequence' ? row.eventTree.id : ''));
  // Trees with results come first, in the order in which they were solved. The empty key holds the other rows.
  const order = [...new Set([...byTree.keys(), ...sorted(project.eventTrees).map(({ id }) => id)])].filter(Boolean);
  for (const tree of order.map((id) => project.eventTrees[id])) {
    const byInitiator = [...groupBy(byTree.get(tree.id) ?? [], (row) => row.initiator!.id)];
    const withoutResults = [undefined, []] as const;
    for (const [id, rows] of byInitiator.length > 0 ? byInitiator : [withoutResults]) {
      const initiator = initiatorsOf(project).find((each) => each.id === id);
      const results: EventTreeResults | undefined = initiator && {
        method: [...new Set(rows.map(briefMethod))].join(' or '),
        caveat: caveatOf(rows.flatMap(({ reservations = [] }) => reservations)),
        perYear: rows[0]!.unit === 'per-year',
        frequency: data.initiatingEvents.find((each) => each.id === id)?.frequency,
        branch: (branch) => {
          const value = data.branchProbabilities.get(initiator.id)?.get(branch);
          return value === undefined ? undefined : { value, stale: false };
        },
        sequence: (target) => {
          const row = byKey.get(resultKey({ target, initiator }));
          if (row?.kind !== 'sequence') return undefined;
          const { value, conditional, method } = row;
          return { value, conditional, approximate: method === 'bounded', stale: false };
        },
      };
      const initiatingEvent = initiatingEventOf(project, tree.id, initiator);
      const shownInitiator = initiator ?? initiatingEvent;
      const context = { project, tree, values, initiatingEvent, shownInitiator, results, collapsed: NO_IDS };
      const from = byInitiator.length > 1 && initiator ? `, from ${initiator.name}` : '';
      const title = `Event tree ${tree.name}${tree.label ? `: ${tree.label}` : ''}${from}`;
      yield (most) => eventTreeSheets(context, { title, caption: captionOf(data) }, most);
    }
  }
}

/** Starts from the gates that no other gate uses, since a tree is printed with all that it transfers to. */
function faultTrees(project: Project, data: ReportData, most: number): Sheet[] {
  const { gates } = project;
  const tops = sorted(gates).flatMap(({ id }) => (usedBy(project, id).some((user) => user in gates) ? [] : id));
  const rows = new Map(data.rows.map((row) => [row.target, row]));
  const setting = {
    project,
    values: valuesOf(project, data.request),
    conditions: project.boundarySets[caseOf(project, data.request)?.boundarySet ?? '']?.conditions,
    basis: data.rows[0]?.basis,
    gate: (id: Id) => {
      const number = gateNumber(data, id, rows.get(id));
      return number && { ...number, stale: false };
    },
  };
  return faultTreeSheets(setting, tops, captionOf(data), most);
}

/** The project with each link in the mode that it was solved in. */
function asLinked(project: Project, { linking }: Request): Project {
  if (!linking) return project;
  const changed = Object.values(project.initiatingEvents).map((each) => [
    each.id,
    { ...each, links: each.links?.map((link) => ({ ...link, mode: modeOf(project, link, linking) })) },
  ]);
  return { ...project, initiatingEvents: Object.fromEntries(changed) as Project['initiatingEvents'] };
}

export function drawingsSection(model: Project, data: ReportData): Content {
  const project = asLinked(model, data.request);
  const sheets: Sheet[] = [];
  for (const draw of [...eventTrees(project, data), (most: number) => faultTrees(project, data, most)]) {
    if (sheets.length > MOST_SHEETS) break;
    // One sheet too many shows that some may be left out.
    sheets.push(...draw(MOST_SHEETS + 1 - sheets.length));
  }
  return [
    markup`<div class="drawings">${sheets.map(figureOf)}</div>\n`,
    sheets.length > MOST_SHEETS &&
      markup`<p>The drawings stop once they are past ${MOST_SHEETS} sheets, so some may be left out. The tables of the model are complete, and the editor prints any tree whole.</p>\n`,
  ];
}
