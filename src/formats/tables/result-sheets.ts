// Results as tables. Each row stands alone: it has its unit, its method and the settings that it was solved with.
import type { Analysis, BranchImportance, Importance, Result } from '../../engine/types/results';
import type { Project } from '../../model/core/project';
import { cutsetLister, take } from '../results/cutset-list';
import { describeSampling, describeSettings, methodOf, resultTitle, UNIT_NAMES } from '../labels/results';
import { checkListable, countListed } from '../results/write';
import { sheetOf, type Cell, type Sheet, type SheetColumn } from './sheet';

type Solved = Pick<Analysis, 'caseName' | 'settings' | 'sampling'>;
type Sequence = Extract<Result, { kind: 'sequence' }>;

const SPREAD = [
  ['mean', 'Sampled mean'],
  ['standardDeviation', 'Sampled standard deviation'],
  ['p05', 'Sampled 5th percentile'],
  ['median', 'Sampled median'],
  ['p95', 'Sampled 95th percentile'],
] as const;

export function describeRun({ caseName, settings, sampling }: Solved): string {
  const parts = [describeSettings(settings), `mission time ${settings.missionTime} hours`];
  if (sampling) parts.push(describeSampling(sampling));
  return (caseName === undefined ? parts : [`case ${caseName}`, ...parts]).join(', ');
}

function ofSequence(title: string, cell: (sequence: Sequence) => Cell): SheetColumn<Result> {
  return { title, optional: true, cell: (result) => (result.kind === 'sequence' ? cell(result) : undefined) };
}

function measureColumns(project: Project): SheetColumn<Result>[] {
  return Object.values(project.measures).map(({ name, unit }) =>
    ofSequence(unit ? `${name}, ${unit}` : name, ({ measures }) => measures.find(([each]) => each === name)?.[1]),
  );
}

export function resultSheet(name: string, project: Project, analysis: Solved & Pick<Analysis, 'results'>): Sheet {
  const settings = describeRun(analysis);
  return sheetOf(name, analysis.results, [
    { title: 'Kind', cell: ({ kind }) => kind },
    ofSequence('Event tree', ({ eventTree }) => eventTree.name),
    { title: 'Initiating event', optional: true, cell: ({ initiator }) => initiator?.name },
    { title: 'Name', cell: (result) => result.name },
    { title: 'Value', cell: ({ value }) => value },
    { title: 'Unit', cell: ({ unit }) => UNIT_NAMES[unit] },
    { title: 'Method', cell: (result) => (result.unsolved ? `not solved: ${result.unsolved}` : methodOf(result)) },
    { title: 'Lower bound', optional: true, cell: ({ bounds }) => bounds?.lower },
    { title: 'Upper bound', optional: true, cell: ({ bounds }) => bounds?.upper },
    { title: 'Rare event', cell: ({ rareEvent }) => rareEvent },
    { title: 'MCUB', cell: ({ mcub }) => mcub },
    { title: 'Cutsets', cell: ({ cutsetCount }) => countCell(cutsetCount) },
    ...SPREAD.map(([key, title]): SheetColumn<Result> => ({
      title,
      optional: true,
      cell: ({ uncertainty }) => uncertainty?.[key],
    })),
    ofSequence('Consequences', ({ consequences }) => consequences.join(', ')),
    ofSequence('Continues in', ({ continuesIn }) => continuesIn.join(', ')),
    ...measureColumns(project),
    ofSequence('Path', ({ path }) => path.map(({ heading, state }) => `${heading}: ${state}`).join('; ')),
    { title: 'Settings', cell: () => settings },
  ]);
}

export function sequenceSheet(project: Project, analysis: Analysis): Sheet {
  const results = analysis.results.filter(({ kind }) => kind === 'sequence');
  return resultSheet('Sequences', project, { ...analysis, results });
}

/** A double counts exactly up to 2^53. */
function countCell(count: number): Cell {
  return count > Number.MAX_SAFE_INTEGER ? `about ${count}` : count;
}

export interface CutsetOptions {
  /** How many to list for each result. */
  top: number;
  stale?: boolean;
}

export function cutsetSheet(project: Project, analysis: Analysis, { top, stale }: CutsetOptions): Sheet {
  const { results } = analysis;
  checkListable(results, top);
  const groups = results.flatMap((result) => result.groups);
  const wanted: Record<string, boolean> = {
    'Initiating event': groups.some(({ initiatingEvent }) => initiatingEvent !== undefined),
    Branches: groups.some(({ choices }) => choices.length > 0),
    'Success module': groups.some(({ successModule }) => successModule !== undefined),
  };
  const titles = ['Result', 'No.', 'Of', 'Value', 'Unit', 'Method', 'Events', ...Object.keys(wanted), 'Settings'];
  const kept = <T>(cells: T[]): T[] => cells.filter((_, column) => wanted[titles[column]] ?? true);
  const [list, settings] = [cutsetLister(project), describeRun(analysis)];
  function* rows(): Generator<Cell[], void> {
    for (const result of results) {
      const [title, of, unit] = [resultTitle(result), countCell(result.cutsetCount), UNIT_NAMES[result.unit]];
      const method = `product of the cutset; the result is ${methodOf(result)}`;
      let rank = 0;
      for (const { value, events, initiatingEvent, choices, successModule } of take(list(result), top)) {
        const names = events.map(({ event }) => event.name).join(', ');
        const branches = choices.map(({ heading, state }) => `${heading}: ${state}`).join('; ');
        const figures = [++rank, of, stale ? `${value} (stale)` : value, unit, method];
        yield kept([title, ...figures, names, initiatingEvent, branches, successModule, settings]);
      }
    }
  }
  return { name: 'Cutsets', header: kept(titles), count: countListed(results, top), rows: rows() };
}

export function importanceSheet(analysis: Solved & Pick<Analysis, 'results'>): Sheet {
  const settings = describeRun(analysis);
  const rows = analysis.results.flatMap((result) =>
    [...(result.importance ?? []), ...(result.branchImportance ?? [])].map((each) => ({ ...each, result })),
  );
  return sheetOf<Partial<Importance & BranchImportance> & { result: Result }>('Importance', rows, [
    { title: 'Result', cell: ({ result }) => resultTitle(result) },
    { title: 'Event', cell: ({ event }) => event?.name },
    {
      title: 'Branch',
      optional: true,
      cell: ({ eventTree, fork, heading, state }) => eventTree && `${eventTree}, fork ${fork}, ${heading}: ${state}`,
    },
    { title: 'Probability', cell: ({ probability, fraction }) => probability ?? fraction },
    { title: 'Fractional contribution', cell: ({ fractionalContribution }) => fractionalContribution },
    { title: 'Fussell-Vesely', cell: ({ fussellVesely }) => fussellVesely },
    { title: 'RAW', cell: ({ raw }) => raw },
    { title: 'RRW', cell: ({ rrw }) => rrw },
    { title: 'Birnbaum', cell: ({ birnbaum }) => birnbaum },
    { title: 'Share of the branch', optional: true, cell: ({ share }) => share },
    { title: 'Value of the result', cell: ({ result }) => result.value },
    { title: 'Unit', cell: ({ result }) => UNIT_NAMES[result.unit] },
    { title: 'Method', cell: ({ result }) => methodOf(result) },
    { title: 'Settings', cell: () => settings },
  ]);
}
