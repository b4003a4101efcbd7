import { resultKey, rowOf, type Analysis, type Result, type ResultRow } from '../engine/types/results';
import { describeFilter, isFiltering, type CutsetFilter } from '../formats/results/cutset-filter';
import { cutsetLister, take } from '../formats/results/cutset-list';
import { filteredResult, reviewCutsets, type ReviewedCutset } from '../formats/results/cutset-review';
import { leadingOf, type Leading } from '../formats/results/leading';
import { writeResults } from '../formats/results/write';
import { cutsetSheet, sequenceSheet, type CutsetOptions } from '../formats/tables/result-sheets';
import type { Sheet } from '../formats/tables/sheet';
import { cached } from '../model/base/maps';
import type { Project } from '../model/core/project';
import { resultTitle } from '../risk/figures';
import { blobOf } from './files';

/** An analysis without its cutsets, which stay in the worker. */
export interface RunSummary extends Omit<Analysis, 'results'> {
  id: number;
  rows: ResultRow[];
}

/** The cutsets of the result with this `resultKey`, or those of them that pass a filter. */
export interface CutsetChoice {
  result: string;
  filter?: CutsetFilter;
}

export interface CutsetPage {
  rows: ReviewedCutset[];
  /** The figures of all the cutsets that pass the filter. */
  listed: ResultRow;
}

/** A table to export. Without a `result`, the table of cutsets lists those of every result. */
export type RunTable = { name: 'sequences' } | ({ name: 'cutsets' } & Partial<CutsetChoice> & CutsetOptions);

/** Cutsets can only be listed from the largest down, so this many of the latest pages are kept for turning back. */
const KEPT_PAGES = 100;

/** How far the paging of one list of cutsets has come. */
interface Cursor {
  /** Identifies the result, the filter and the size of a page. */
  key: string;
  /** The part of the result that passes the filter. */
  listed: Result;
  cutsets: Iterator<ReviewedCutset>;
  nextPage: number;
  pages: Map<number, ReviewedCutset[]>;
}

/** Pages and exports the cutsets of one analysis. */
export class FinishedRun {
  readonly results: Map<string, Result>;
  private readonly list: ReturnType<typeof cutsetLister>;
  private readonly leadingByResult = new Map<string, Leading>();
  private cursor?: Cursor;

  constructor(
    readonly id: number,
    readonly project: Project,
    readonly analysis: Analysis,
  ) {
    this.results = new Map(analysis.results.map((result) => [resultKey(result), result]));
    this.list = cutsetLister(project);
  }

  summary(): RunSummary {
    const { results, ...rest } = this.analysis;
    return { ...rest, id: this.id, rows: results.map(rowOf) };
  }

  /** Pages are counted from 0. Turning back to a page that is no longer kept starts the listing again. */
  page(choice: CutsetChoice, page: number, size: number): CutsetPage {
    const key = JSON.stringify([choice, size]);
    if (this.cursor?.key !== key || (page < this.cursor.nextPage && !this.cursor.pages.has(page))) {
      const listed = this.passingFilter(choice);
      const cutsets = reviewCutsets(this.project, this.analysis.results, listed, this.list);
      this.cursor = { key, listed, cutsets, nextPage: 0, pages: new Map() };
    }
    const { cursor } = this;
    for (; cursor.nextPage <= page; cursor.nextPage++) {
      const rows = [...take(cursor.cutsets, size)];
      cursor.pages.set(cursor.nextPage, rows);
      cursor.pages.delete(cursor.nextPage - KEPT_PAGES);
    }
    return { rows: cursor.pages.get(page)!, listed: rowOf(cursor.listed) };
  }

  /** The events and cutsets that contribute most to a result. */
  leading(result: string): Leading {
    const { project, analysis, results } = this;
    return cached(this.leadingByResult, result, () => leadingOf(project, analysis.results, results.get(result)!));
  }

  /** Writes the results JSON. `project` may differ from the one that was solved in its labels and notes. */
  export(project: Project, top: number): Blob {
    return blobOf(writeResults(project, this.analysis, { top }), 'application/json');
  }

  sheet(table: RunTable): Sheet {
    const { project, analysis } = this;
    if (table.name === 'sequences') return sequenceSheet(project, analysis);
    const { result, filter = {} } = table;
    if (result === undefined) return cutsetSheet(project, analysis, table);
    const sequence = this.results.get(filter.sequence ?? '');
    const filtered = isFiltering(filter) ? describeFilter(filter, sequence && resultTitle(sequence)) : undefined;
    // Only the cutsets are taken from the filtered part. Its method is always the MCUB, and the sheet must name the
    // method of the whole result.
    const { groups, cutsetCount } = this.passingFilter({ result, filter });
    const results = [{ ...this.results.get(result)!, groups, cutsetCount }];
    return cutsetSheet(project, { ...analysis, results }, { ...table, filtered });
  }

  private passingFilter({ result, filter = {} }: CutsetChoice): Result {
    const whole = this.results.get(result)!;
    return isFiltering(filter) ? filteredResult(this.project, this.analysis.results, whole, filter) : whole;
  }
}
