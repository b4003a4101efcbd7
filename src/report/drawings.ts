import type { EventTreeResults } from '../diagram/event-tree/context';
import { pageTops } from '../diagram/fault-tree/occurrences';
import { eventTreeSheets, faultTreePages } from '../diagram/pages';
import type { Sheet } from '../diagram/svg';
import { resultKey } from '../engine/results';
import { describeSettings, METHOD_NAMES } from '../formats/labels';

import { originalInitiators } from '../model/links';
import { groupBy } from '../model/maps';
import { sorted, type Project } from '../model/project';
import { caseOf, valuesOf } from '../model/request';
import type { Described, Id } from '../model/schema';
import { usedBy } from '../model/usage';
import { markup, Markup, type Content } from './html';
import type { ReportData } from './report-data';

/** A plant has thousands, which nobody would print in one file. */
const MOST_SHEETS = 150;
/** Sheets narrower than this share a page. */
const SMALL = 620;
const NOTHING = new Set<Id>();

export function figureOf({ svg, width }: Sheet): Markup {
  return markup`<figure class="${width < SMALL ? 'small' : 'large'}">${new Markup(svg)}</figure>\n`;
}

function optionsOf(kind: string, { name, label }: Described, data: ReportData): { title: string; caption: string } {
  const solvedAs = [data.caseName && `case ${data.caseName}`, describeSettings(data.settings)]
    .filter(Boolean)
    .join(', ');
  return { title: `${kind} ${name}${label ? `: ${label}` : ''}`, caption: `Solved with ${solvedAs}.` };
}

/** Each tree once for each initiating event that the run has results of it from. */
function* eventTrees(project: Project, data: ReportData): Generator<() => Sheet[], void> {
  const values = valuesOf(project, data.request);
  const byKey = new Map(data.rows.map((row) => [resultKey(row), row]));
  const byTree = groupBy(data.rows, (row) => (row.kind === 'sequence' ? row.eventTree.id : ''));
  const order = [...new Set([...byTree.keys(), ...sorted(project.eventTrees).map(({ id }) => id)])].filter(Boolean);
  for (const tree of order.map((id) => project.eventTrees[id])) {
    const own = sorted(project.initiatingEvents).filter(({ eventTree }) => eventTree === tree.id);
    const byOrigin = [...groupBy(byTree.get(tree.id) ?? [], ({ initiator }) => initiator!.id)];
    for (const [id, rows] of byOrigin.length > 0 ? byOrigin : [[undefined, []] as const]) {
      const origin = originalInitiators(project).find((each) => each.id === id);
      const results: EventTreeResults | undefined = origin && {
        method: [...new Set(rows.map(({ method }) => METHOD_NAMES[method]))].join(' or '),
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
      yield () => eventTreeSheets(context, optionsOf('Event tree', tree, data));
    }
  }
}

/** Only those that no gate uses, since a tree is printed with all that it transfers to. */
function* faultTrees(project: Project, data: ReportData): Generator<() => Sheet[], void> {
  const { gates, faultTrees: pages } = project;
  const isTop = (id: Id): boolean => !usedBy(project, id).some((user) => user in gates);
  const tops = sorted(gates).filter(({ id }) => isTop(id));
  for (const top of tops) {
    yield () =>
      faultTreePages(
        {
          project,
          top: top.id,
          collapsed: NOTHING,
          elsewhere: pageTops(pages),
          values: valuesOf(project, data.request),
          conditions: project.boundarySets[caseOf(project, data.request)?.boundarySet ?? '']?.conditions,
          gate: (id) =>
            data.gateProbabilities.has(id) ? { value: data.gateProbabilities.get(id)!, stale: false } : undefined,
        },
        optionsOf('Fault tree', top, data),
      );
  }
}

export function drawings(project: Project, data: ReportData): Content {
  const trees = [...eventTrees(project, data), ...faultTrees(project, data)];
  const sheets: Sheet[] = [];
  let drawn = 0;
  while (drawn < trees.length && sheets.length < MOST_SHEETS)
    sheets.push(...trees[drawn++]().slice(0, MOST_SHEETS + 1));
  const cut = drawn < trees.length || sheets.length > MOST_SHEETS;
  return [
    cut &&
      markup`<p>The drawings stop after ${MOST_SHEETS} sheets, in tree ${drawn} of ${trees.length}. The editor prints any tree whole.</p>\n`,
    markup`<div class="drawings">${sheets.slice(0, MOST_SHEETS).map(figureOf)}</div>\n`,
  ];
}
