import type { EventTreeResults } from '../drawing/event-tree/context';
import type { Sheet } from '../drawing/sheets/frame';
import { eventTreeSheets } from '../drawing/sheets/event-tree';
import { faultTreeSheets } from '../drawing/sheets/fault-tree';
import { resultKey } from '../engine/types/results';
import { describeSettings, METHOD_NAMES } from '../formats/labels/results';
import { initiatorsOf } from '../model/analysis/links';
import { groupBy } from '../model/base/maps';
import { sorted, type Project } from '../model/core/project';
import { caseOf, valuesOf } from '../model/analysis/request';
import type { Id } from '../model/kinds/types';
import { usedBy } from '../model/core/usage';
import { caveatOf } from '../risk/figures';
import { Markup, markup, type Content } from './html/markup';
import type { ReportData } from './report-data';

/** A plant has thousands, which nobody would print in one file. */
const MOST_SHEETS = 150;
/** Sheets narrower than this share a page. */
const SMALL = 620;
const NOTHING = new Set<Id>();

export function figureOf({ svg, width }: Sheet): Markup {
  return markup`<figure class="${width < SMALL ? 'small' : 'large'}">${new Markup(svg)}</figure>\n`;
}

function captionOf({ caseName, settings }: ReportData): string {
  return `Solved with ${caseName === undefined ? '' : `case ${caseName}, `}${describeSettings(settings)}.`;
}

/** Each tree once for each initiating event that the run has results of it from. */
function* eventTrees(project: Project, data: ReportData): Generator<(most: number) => Sheet[], void> {
  const values = valuesOf(project, data.request);
  const byKey = new Map(data.rows.map((row) => [resultKey(row), row]));
  const byTree = groupBy(data.rows, (row) => (row.kind === 'sequence' ? row.eventTree.id : ''));
  const order = [...new Set([...byTree.keys(), ...sorted(project.eventTrees).map(({ id }) => id)])].filter(Boolean);
  for (const tree of order.map((id) => project.eventTrees[id])) {
    const own = sorted(project.initiatingEvents).filter(({ eventTree }) => eventTree === tree.id);
    const byOrigin = [...groupBy(byTree.get(tree.id) ?? [], ({ initiator }) => initiator!.id)];
    for (const [id, rows] of byOrigin.length > 0 ? byOrigin : [[undefined, []] as const]) {
      const origin = initiatorsOf(project).find((each) => each.id === id);
      const results: EventTreeResults | undefined = origin && {
        method: [...new Set(rows.map(({ method }) => METHOD_NAMES[method]))].join(' or '),
        caveat: caveatOf(rows.flatMap(({ reservations = [] }) => reservations)),
        perYear: rows[0]!.unit === 'per-year',
        branch: (branch) => {
          const value = data.branchProbabilities.get(origin.id)?.get(branch);
          return value === undefined ? undefined : { value, stale: false };
        },
        sequence: (target) => {
          const row = byKey.get(resultKey({ target, initiator: origin }));
          if (row?.kind !== 'sequence') return undefined;
          return {
            value: row.value,
            conditional: row.conditional,
            approximate: row.method === 'bounded',
            stale: false,
          };
        },
      };
      const initiator =
        origin?.eventTree === tree.id && !origin.frozen
          ? origin
          : (own.find(({ links }) => links?.length) ?? own.at(0));
      const context = { project, tree, values, initiator, origin: origin ?? initiator, results, collapsed: NOTHING };
      const from = byOrigin.length > 1 && origin ? `, from ${origin.name}` : '';
      const title = `Event tree ${tree.name}${tree.label ? `: ${tree.label}` : ''}${from}`;
      yield (most) => eventTreeSheets(context, { title, caption: captionOf(data) }, most);
    }
  }
}

/** From the gates that no gate uses, since a tree is printed with all that it transfers to. */
function faultTrees(project: Project, data: ReportData, most: number): Sheet[] {
  const { gates } = project;
  const tops = sorted(gates).flatMap(({ id }) => (usedBy(project, id).some((user) => user in gates) ? [] : id));
  const setting = {
    project,
    values: valuesOf(project, data.request),
    conditions: project.boundarySets[caseOf(project, data.request)?.boundarySet ?? '']?.conditions,
    gate: (id: Id) =>
      data.gateProbabilities.has(id) ? { value: data.gateProbabilities.get(id)!, stale: false } : undefined,
  };
  return faultTreeSheets(setting, tops, captionOf(data), most);
}

export function drawings(project: Project, data: ReportData): Content {
  const sheets: Sheet[] = [];
  for (const draw of [...eventTrees(project, data), (most: number) => faultTrees(project, data, most)]) {
    if (sheets.length > MOST_SHEETS) break;
    sheets.push(...draw(MOST_SHEETS + 1 - sheets.length));
  }
  return [
    markup`<div class="drawings">${sheets.map(figureOf)}</div>\n`,
    sheets.length > MOST_SHEETS &&
      markup`<p>The drawings stop once they are past ${MOST_SHEETS} sheets, so some may be left out. The tables of the model are complete, and the editor prints any tree whole.</p>\n`,
  ];
}
