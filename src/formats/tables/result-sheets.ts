// Results as spreadsheets. Each row stands alone: it has its unit, its method and the settings that it was solved with.
import type { Analysis, BranchImportance, GroupImportance, Importance, Result } from '../../engine/types/results';
import type { Project } from '../../model/core/project';
import { columnVia, textColumn, type Cell, type ColumnOf } from '../columns/column';
import { CUTSET } from '../columns/cutsets';
import { BRANCH, IMPORTANCE } from '../columns/importance';
import { measureColumn, RESULT, resultColumnsOf } from '../columns/results';
import { STATISTICS } from '../columns/uncertainty';
import { describeRun, methodOf } from '../labels/results';
import { cutsetLister, take, type ListedCutset } from '../results/cutset-list';
import { checkListable, countListed } from '../results/write';
import { sheetOf, type Sheet } from './sheet';

function settingsColumn(analysis: Analysis): ColumnOf<unknown> {
  const settings = describeRun(analysis);
  return textColumn('Settings', () => settings);
}

export function resultSheet(project: Project, analysis: Analysis, name = 'Results', rows = analysis.results): Sheet {
  return sheetOf<Result>(name, rows, [
    ...resultColumnsOf('kind', 'eventTree', 'initiator', 'name', 'value', 'unit', 'method'),
    ...resultColumnsOf('beforeRules', 'basis', 'maximum', 'failureFrequency'),
    ...resultColumnsOf('lowerBound', 'upperBound', 'rareEvent', 'mcub', 'cutsets'),
    ...STATISTICS,
    ...resultColumnsOf('consequences', 'continuesIn'),
    ...Object.values(project.measures).map(measureColumn),
    RESULT.path,
    settingsColumn(analysis),
  ]);
}

export function sequenceSheet(project: Project, analysis: Analysis): Sheet {
  const sequences = analysis.results.filter(({ kind }) => kind === 'sequence');
  return resultSheet(project, analysis, 'Sequences', sequences);
}

/** One row for each point of each result's curve. */
export function curveSheet(analysis: Analysis): Sheet {
  const points = analysis.results.flatMap((result) =>
    Array.from(result.curve?.times ?? [], (time, index) => ({ result, time, value: result.curve!.values[index] })),
  );
  const of = (column: ColumnOf<Result>): ColumnOf<(typeof points)[number]> =>
    columnVia(({ result }) => result, column, 'sheet');
  return sheetOf('Over time', points, [
    of(RESULT.title),
    textColumn('Time, hours', ({ time }) => time),
    textColumn('Value at that time', ({ value }) => value),
    of(RESULT.unit),
    of(RESULT.method),
    settingsColumn(analysis),
  ]);
}

export interface CutsetOptions {
  /** How many cutsets to list for each result. */
  top: number;
  /** Whether the model has changed since it was solved. */
  stale?: boolean;
  /** The filter that the cutsets have passed, in words. */
  filtered?: string;
}

/** There can be millions of cutsets, so the rows are made only as they are written. */
export function cutsetSheet(project: Project, analysis: Analysis, { top, stale, filtered }: CutsetOptions): Sheet {
  const { results } = analysis;
  checkListable(results, top);
  const groups = results.flatMap((result) => result.groups);
  const lastColumns = [
    groups.some(({ initiatingEvent }) => initiatingEvent !== undefined) && CUTSET.initiator,
    groups.some(({ start }) => start) && CUTSET.start,
    groups.some(({ choices }) => choices.length > 0) && CUTSET.branches,
    groups.some(({ successModule }) => successModule !== undefined) && CUTSET.successModule,
    filtered !== undefined && textColumn('Filter', () => filtered),
    settingsColumn(analysis),
  ].filter((column) => column !== false);
  /** Without a result, the columns serve only for their titles. */
  const columnsOf = (result?: Result): ColumnOf<ListedCutset>[] => {
    // A cell about the result is the same for all its cutsets, and so is worked out once.
    const ofResult = ({ title, cell }: ColumnOf<Result>): ColumnOf<unknown> => {
      const content = result && cell(result);
      return textColumn(title, () => content);
    };
    return [
      ofResult(RESULT.title),
      CUTSET.rank,
      ofResult({ ...RESULT.cutsets, ...RESULT.cutsets.sheet, title: 'Of' }),
      stale ? textColumn<ListedCutset>(CUTSET.value.title, ({ value }) => `${value} (stale)`) : CUTSET.value,
      ofResult(RESULT.unit),
      ofResult({
        ...RESULT.method,
        cell: (row) =>
          `product of the cutset${row.basis === 'average' ? ', from mean probabilities' : ''}; the result is ${methodOf(row)}`,
      }),
      CUTSET.events,
      ...lastColumns,
    ];
  };
  const list = cutsetLister(project);
  function* rows(): Generator<Cell[], void> {
    for (const result of results) {
      const columns = columnsOf(result);
      for (const cutset of take(list(result), top)) yield columns.map(({ cell }) => cell(cutset));
    }
  }
  const header = columnsOf().map(({ title }) => title);
  return { name: 'Cutsets', header, count: countListed(results, top), rows: rows() };
}

/** A row of the importance sheet has a result, and an event, a group or a branch. */
type Parts = { result: Result; event: Importance; group: GroupImportance; branch: BranchImportance };

export function importanceSheet(analysis: Analysis): Sheet {
  const rows = analysis.results.flatMap((result): Partial<Parts>[] => [
    ...(result.importance ?? []).map((event) => ({ result, event })),
    ...(result.groupImportance ?? []).map((group) => ({ result, group })),
    ...(result.branchImportance ?? []).map((branch) => ({ result, branch })),
  ]);
  const of = <K extends keyof Parts>(part: K, column: ColumnOf<Parts[K]>): ColumnOf<Partial<Parts>> =>
    columnVia((row) => row[part], column, 'sheet');
  const { contribution, fussellVesely, raw, rrw, birnbaum } = IMPORTANCE;
  const measures = [
    [contribution, 'fractionalContribution'],
    [fussellVesely, 'fussellVesely'],
    [raw, 'raw'],
    [rrw, 'rrw'],
  ] as const;
  return sheetOf('Importance', rows, [
    of('result', RESULT.title),
    of('event', IMPORTANCE.event),
    textColumn('Group', ({ group }) => group?.group.name, { onlyIf: 'filled' }),
    of('branch', BRANCH.name),
    textColumn(IMPORTANCE.probability.title, ({ event, branch }) => event?.probability ?? branch?.fraction),
    ...measures.map(([{ title }, key]) =>
      textColumn<Partial<Parts>>(title, ({ event, group }) => (event ?? group)?.[key]),
    ),
    of('event', birnbaum),
    of('branch', BRANCH.share),
    of('result', { ...RESULT.value, title: 'Value of the result' }),
    of('result', RESULT.unit),
    of('result', RESULT.method),
    of('result', RESULT.basis),
    settingsColumn(analysis),
  ]);
}
