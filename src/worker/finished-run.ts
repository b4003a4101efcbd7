import { resultKey, rowOf, type Analysis, type Result, type ResultRow } from '../engine/types/results';
import { cutsetLister, take, type ListedCutset } from '../formats/results/cutset-list';
import { writeResults } from '../formats/results/write';
import { cutsetSheet, sequenceSheet, type CutsetOptions } from '../formats/tables/result-sheets';
import type { Sheet } from '../formats/tables/sheet';
import type { Project } from '../model/core/project';
import { blobOf } from './files';

/** An analysis without its cutsets, which stay in the worker. */
export interface RunSummary extends Omit<Analysis, 'results'> {
  id: number;
  rows: ResultRow[];
}

export type RunTable = { name: 'sequences' } | ({ name: 'cutsets'; result?: string } & CutsetOptions);

/** Cutsets can only be ranked forwards, so this many of the last pages are kept for turning back. */
const KEPT_PAGES = 100;

interface Cursor {
  key: string;
  cutsets: Iterator<ListedCutset>;
  nextPage: number;
  pages: Map<number, ListedCutset[]>;
}

/** Pages and exports the cutsets of one analysis. */
export class FinishedRun {
  readonly results: Map<string, Result>;
  private readonly list: ReturnType<typeof cutsetLister>;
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

  page(result: string, page: number, size: number): ListedCutset[] {
    const key = `${result} ${size}`;
    if (this.cursor?.key !== key || (page < this.cursor.nextPage && !this.cursor.pages.has(page))) {
      this.cursor = { key, cutsets: this.list(this.results.get(result)!), nextPage: 0, pages: new Map() };
    }
    const { cursor } = this;
    for (; cursor.nextPage <= page; cursor.nextPage++) {
      const rows = [...take(cursor.cutsets, size)];
      cursor.pages.set(cursor.nextPage, rows).delete(cursor.nextPage - KEPT_PAGES);
    }
    return cursor.pages.get(page)!;
  }

  /** `project` may differ from the one that was solved in its labels and notes. */
  export(project: Project, top: number): Blob {
    return blobOf(writeResults(project, this.analysis, { top }), 'application/json');
  }

  sheet(table: RunTable): Sheet {
    const { project, analysis } = this;
    if (table.name === 'sequences') return sequenceSheet(project, analysis);
    const results = table.result === undefined ? analysis.results : [this.results.get(table.result)!];
    return cutsetSheet(project, { ...analysis, results }, table);
  }
}
