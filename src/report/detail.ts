// Which results the report looks into, with their cutsets, importance and uncertainty.
import type { ResultRow } from '../engine/types/results';
import { percent } from '../formats/columns/column';
import { plural } from '../model/base/names';
import type { Project } from '../model/core/project';

/** Each takes about half a page, and a ranking of all its events. */
const MOST_DETAILED = 50;
/** Of a model without consequences, whose sequences stand in for them. */
const MOST_SEQUENCES = 10;

export interface Detail {
  chosen: ResultRow[];
  /** Says which results have no detail, if any of their kind has none. */
  limit?: string;
}

/** Frequencies come before probabilities, which cannot be compared with them. */
function largestFirst(a: ResultRow, b: ResultRow): number {
  return Number(b.unit === 'per-year') - Number(a.unit === 'per-year') || (b.value || 0) - (a.value || 0);
}

const sum = (rows: readonly ResultRow[]): number => rows.reduce((all, { value }) => all + (value || 0), 0);

/** The consequences; without any, the sequences, or else the gates. What a criterion is on always counts. */
export function detailOf(project: Project, rows: readonly ResultRow[]): Detail {
  const judged = new Set(
    Object.values(project.criteria).flatMap(({ limit }) => (limit.type === 'result' ? limit.target : [])),
  );
  const possible = rows.filter((row) => row.cutsetCount + (row.value || 0) > 0);
  const kind = (['consequence', 'sequence', 'gate'] as const).find((each) => possible.some((row) => row.kind === each));
  const leading = possible.filter((row) => row.kind === kind).toSorted(largestFirst);
  const largest = leading.slice(0, kind === 'sequence' ? MOST_SEQUENCES : MOST_DETAILED);
  const chosen = new Set([...largest, ...rows.filter(({ target }) => judged.has(target))]);
  // Consequences keep the order of the summary.
  const ordered = kind === 'consequence' ? rows.filter((row) => chosen.has(row)) : [...chosen];
  const rest = leading.filter((row) => !chosen.has(row));
  if (rest.length === 0) return { chosen: ordered };
  const share = leading.every(({ unit }) => unit === 'per-year')
    ? `, which together have ${percent(sum(rest) / sum(leading))} of the sum of their frequencies`
    : '';
  const besides = chosen.size > largest.length ? ', and for each result that a criterion is on' : '';
  return {
    chosen: ordered,
    limit: `Detail is given for the ${largest.length} largest of ${plural(leading.length, kind!)}${besides}. It is left out for the other ${rest.length.toLocaleString('en')}${share}.`,
  };
}
