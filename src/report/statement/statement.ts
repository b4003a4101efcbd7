// The report's statement of the model: the sections that list every input, so that a reader can work out each result
// from the report alone.
import { listNames, plural } from '../../model/base/names';
import { sorted, type Project } from '../../model/core/project';
import { caseOf, settingsOf, type Request } from '../../model/analysis/request';
import { KINDS } from '../../model/kinds/registry';
import type { DataTable } from '../tables/data-table';
import { markup, paragraphs, type Content } from '../html/markup';
import { tableMarkup } from '../html/table-markup';
import { showAttributes, type Annotated } from './columns';
import { dataTables, frozenTables } from './data';
import { eventTreeTables } from './event-trees';
import { faultTreeTables } from './fault-trees';
import { outcomeTables } from './outcomes';
import { ruleTables } from './rules';
import { scopeTables, settingsTable } from './scope';
import { contextOf } from './context';

/**
 * A frozen input is a stored list of cutsets, and can hold millions. The report lists the first, and identifies the
 * file by its digest.
 */
const MOST_FROZEN_CUTSETS = 1000;

type StatementSections = Record<'recommendations' | 'scope' | 'logic' | 'data', Content>;

function tablesMarkup(tables: readonly DataTable[], most = Infinity): Content {
  return tables.map((table) => tableMarkup(table, { most }));
}

function notes(element: Annotated): Content {
  return [
    paragraphs(element.note),
    Object.entries({ Source: element.source, Attributes: showAttributes(element) }).map(
      ([name, text]) => text && markup`<p class="prose"><span class="quiet">${name}:</span> ${text}</p>\n`,
    ),
  ];
}

function describeSize(project: Project, request: Request): string {
  const size = (['eventTrees', 'initiatingEvents', 'gates', 'events'] as const).flatMap((collection) => {
    const count = Object.keys(project[collection]).length;
    return count > 0 ? plural(count, KINDS[collection].noun) : [];
  });
  const chosen = caseOf(project, request);
  // `set` lists what was changed for this run alone, such as "PUMP-A = true".
  const { set } = settingsOf(project, request);
  return `The model “${project.name}” has ${listNames(size) || 'nothing in it'}. It is solved as ${chosen ? `the case ${chosen.name}` : 'drawn'}${set ? `, but with ${listNames(set, Infinity)}` : ''}.`;
}

/** The statement needs no results. `request.sampling` is the report's sampling, if it has any. */
export function statementOf(project: Project, request: Request): StatementSections {
  const context = contextOf(project, request);
  const trees = sorted(project.eventTrees).map((tree) => [
    markup`<h3>Event tree ${tree.name}${tree.label && `: ${tree.label}`}</h3>\n`,
    notes(tree),
    tablesMarkup(eventTreeTables(context, tree)),
  ]);
  const titled = (title: string, tables: DataTable[]): Content =>
    tables.some(({ rows }) => rows.length > 0) && [markup`<h3>${title}</h3>\n`, tablesMarkup(tables)];
  const [frozen, ...cutsets] = frozenTables(context);
  return {
    recommendations: paragraphs(project.recommendations) ?? markup`<p>The project records none.</p>`,
    scope: [
      notes(project),
      markup`<p>${describeSize(project, request)}</p>\n`,
      tablesMarkup([settingsTable(project, request), ...scopeTables(context)]),
    ],
    logic: [
      trees,
      titled('Consequences and measures', outcomeTables(context)),
      titled('Fault tree logic', faultTreeTables(context)),
      titled('Exclusive groups and cutset rules', ruleTables(context)),
    ],
    data: [tablesMarkup([...dataTables(context), frozen]), tablesMarkup(cutsets, MOST_FROZEN_CUTSETS)],
  };
}
