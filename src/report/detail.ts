// Chooses the results that the report shows in detail, with their cutsets, importance and uncertainty.
import type { ResultRow } from '../engine/types/results';
import { percent } from '../formats/columns/column';
import { plural } from '../model/base/names';
import type { Project } from '../model/core/project';

/** Each takes about half a page, and needs the importance of all its events. */
const MOST_DETAILED = 50;
/** In a model without consequences, this many sequences are shown instead. */
const MOST_SEQUENCES = 10;

interface Detail {
  chosen: ResultRow[];
  /** A sentence that says how many results of the chosen kind are left out, if any are. */
  limit?: string;
}

/** Frequencies come before probabilities, which cannot be compared with them. */
function largestFirst(a: ResultRow, b: ResultRow): number {
  return Number(b.unit === 'per-year') - Number(a.unit === 'per-year') || (b.value || 0) - (a.value || 0);
}

const sum = (rows: readonly ResultRow[]): number => rows.reduce((all, { value }) => all + (value || 0), 0);

/**
 * Chooses the largest consequences, or failing those sequences, or else gates. A result that has a criterion is always
 * chosen.
 */
export function detailOf(project: Project, rows: readonly ResultRow[]): Detail {
  const judged = new Set(
    Object.values(project.criteria).flatMap(({ limit }) => (limit.type === 'result' ? limit.target : [])),
  );
  // A result with no cutsets and no value above 0 cannot happen, and has no detail to show.
  const possible = rows.filter((row) => row.cutsetCount + (row.value || 0) > 0);
  const kind = (['consequence', 'sequence', 'gate'] as const).find((each) => possible.some((row) => row.kind === each));
  const candidates = possible.filter((row) => row.kind === kind).toSorted(largestFirst);
  const largest = candidates.slice(0, kind === 'sequence' ? MOST_SEQUENCES : MOST_DETAILED);
  const chosen = new Set([...largest, ...rows.filter(({ target }) => judged.has(target))]);
  // Consequences keep the order of the summary.
  const ordered = kind === 'consequence' ? rows.filter((row) => chosen.has(row)) : [...chosen];
  const rest = candidates.filter((row) => !chosen.has(row));
  if (rest.length === 0) return { chosen: ordered };
  const share = candidates.every(({ unit }) => unit === 'per-year')
    ? `, which together have ${percent(sum(rest) / sum(candidates))} of the sum of their frequencies`
    : '';
  const besides = chosen.size > largest.length ? ', and for each result that a criterion is on' : '';
  return {
    chosen: ordered,
    limit: `Detail is given for the ${largest.length} largest of ${plural(candidates.length, kind!)}${besides}. It is left out for the other ${rest.length.toLocaleString('en')}${share}.`,
  };
}
