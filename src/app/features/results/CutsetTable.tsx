// The Cutsets panel, which lists the cutsets of one result. They stay in the engine worker, and are fetched a page at a
// time.
import { ChevronLeft, ChevronRight, ListFilter } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { resultKey, type ResultRow } from '../../../engine/types/results';
import { fourDigits, percent } from '../../../formats/columns/column';
import { CUTSET, cutsetColumns, showFactor } from '../../../formats/columns/cutsets';
import { showSequence } from '../../../formats/columns/summary';
import { methodOf } from '../../../formats/labels/results';
import { isFiltering, type CutsetFilter } from '../../../formats/results/cutset-filter';
import type { ReviewedCutset } from '../../../formats/results/cutset-review';
import { MAX_LISTED_CUTSETS } from '../../../formats/results/write';
import { formatCount } from '../../../model/base/format-number';
import { ModelError } from '../../../model/base/model-error';
import type { Project } from '../../../model/core/project';
import { drawnAs, failingWith, withCommonCauses } from '../../../model/numbers/common-cause';
import { UNIT_NAMES } from '../../../risk/figures';
import { CommandButton } from '../../kit/CommandMenu';
import { Field } from '../../kit/fields/Field';
import { readPlainNumber } from '../../kit/fields/NumberField';
import { reveal } from '../../kit/navigation';
import { CutsetMembers } from '../../kit/results/CutsetMembers';
import { gridColumn, markStale } from '../../kit/results/grid-column';
import { ResultChoice, type ResultProps } from '../../kit/results/ResultChoice';
import { useEngineAnswer } from '../../kit/results/useEngineAnswer';
import { exportCutsetTable } from '../../services/export-results';
import { chosenResult } from '../../state/chosen-result';
import { currentProject, useProject } from '../../state/document';
import { isFresh } from '../../state/freshness';
import { useRun } from '../../state/results';
import { useView } from '../../state/view';
import { IconButton } from '../../ui/IconButton';
import { Stale } from '../../ui/Stale';
import { CellText } from '../../ui/table/CellText';
import { numberColumn, type Column } from '../../ui/table/column';
import { Table } from '../../ui/table/Table';
import { CutsetDetail } from './CutsetDetail';
import { CutsetFilters } from './CutsetFilters';
import { EarlyCutsetTable, useEarlyCutsets } from './EarlyCutsetTable';

const PAGE_SIZE = 500;
/** A shorter list is read at a glance, so its filters stay folded away until they are asked for. */
const WORTH_FILTERING = 20;
const NO_FILTER: CutsetFilter = {};

/** A share just under 1 is not rounded up, so that only the last cutset shows 100%. */
function showRunningShare(share: number): string {
  return share > 0.999 && share < 1 - 1e-12 ? 'over 99.9%' : percent(share);
}

/** `listed` has the figures of the cutsets that pass the filter, and the shares are of those. */
function columnsOf(
  project: Project,
  listed: ResultRow,
  rows: ReviewedCutset[],
  fresh: boolean,
): Column<ReviewedCutset>[] {
  const { value, share, members } = cutsetColumns(listed);
  const { events } = withCommonCauses(project);
  const runningShare = numberColumn<ReviewedCutset>(
    'Running share',
    (row) => Math.min(row.runningSum / listed.rareEvent, 1),
    showRunningShare,
  );
  const sequence: Column<ReviewedCutset> = {
    title: 'Sequence',
    width: 90,
    widest: 190,
    text: (row) => row.sequences.map(showSequence).join(', '),
  };
  const rules: Column<ReviewedCutset> = {
    title: 'Changed by',
    width: 90,
    widest: 190,
    text: ({ changedBy = [] }) => changedBy.join(', '),
  };
  const descriptions: Column<ReviewedCutset> = {
    title: 'Descriptions and probabilities',
    width: 300,
    widest: Infinity,
    text: (row) =>
      row.events.map((event) => `${events[event.id]?.label ?? event.name} (${showFactor(row, event)})`).join('; '),
  };
  const staleDescriptions = { ...descriptions, show: (row: ReviewedCutset) => <Stale>{descriptions.text(row)}</Stale> };
  return [
    gridColumn(CUTSET.rank, { width: 52 }),
    ...[gridColumn<ReviewedCutset>(value), gridColumn<ReviewedCutset>(share), runningShare].map((column) =>
      markStale({ ...column, width: 72 }, () => !fresh),
    ),
    gridColumn(members, { width: 200, widest: Infinity, show: (row) => <CutsetMembers cutset={row} /> }),
    ...(rows.some(({ sequences }) => sequences.length > 0) ? [sequence] : []),
    ...(rows.some(({ changedBy }) => changedBy) ? [rules] : []),
    fresh ? descriptions : staleDescriptions,
    ...(listed.kind === 'consequence' ? [gridColumn(CUTSET.initiator, { width: 130 })] : []),
  ];
}

/** The line of figures for the table. `listed` is the part of the result that passes the filter, if there is one. */
function describeList(result: ResultRow, listed?: ResultRow): string {
  const all = `${formatCount(result.cutsetCount)} ${result.cutsetCount === 1 ? 'cutset' : 'cutsets'}`;
  const unit = UNIT_NAMES[result.unit];
  const before = result.beforeRules === undefined ? '' : ` · ${fourDigits(result.beforeRules)} before the rules`;
  if (!listed) return `${all} · ${fourDigits(result.value)} ${unit}, ${methodOf(result)}${before}`;
  const share = result.mcub > 0 ? `, ${percent(listed.mcub / result.mcub)} of the MCUB of all` : '';
  return `${formatCount(listed.cutsetCount)} of ${all} · ${fourDigits(listed.mcub)} ${unit}, MCUB${share}`;
}

function Pager({ page, pages, turn }: { page: number; pages: number; turn: (page: number) => void }): ReactNode {
  const turnTo = (text: string): void => {
    const wholeNumberOnly = true;
    const number = readPlainNumber(currentProject(), text, wholeNumberOnly) ?? 0;
    if (number < 1 || number > pages) throw new ModelError(`The pages go from 1 to ${pages}.`);
    turn(number - 1);
  };
  return (
    <div className="pager">
      <IconButton label="Previous page" icon={ChevronLeft} disabled={page === 0} onClick={() => turn(page - 1)} />
      <Field bare label="Page" value={String(page + 1)} commit={turnTo} />
      <span>of {formatCount(pages)}</span>
      <IconButton label="Next page" icon={ChevronRight} disabled={page === pages - 1} onClick={() => turn(page + 1)} />
    </div>
  );
}

function pagesOf({ cutsetCount }: ResultRow): number {
  return Math.max(1, Math.ceil(Math.min(cutsetCount || 0, MAX_LISTED_CUTSETS) / PAGE_SIZE));
}

function Cutsets({ run, result, fresh }: ResultProps & { fresh: boolean }): ReactNode {
  const project = useProject();
  const key = resultKey(result);
  // The review is the filter and the rank of the chosen cutset. It holds only for the result that it was made for.
  const review = useView((view) => (view.cutsetReview?.of === key ? view.cutsetReview : undefined));
  const { filter = NO_FILTER, rank } = review ?? {};
  const filtering = isFiltering(filter);
  const listKey = `${run.id} ${key} ${JSON.stringify(filter)}`;
  // The page that was last turned to. It holds only for the filter of that time, so a new filter starts at page 0.
  const [paging, setPaging] = useState({ filter, page: 0, pages: pagesOf(result) });
  const [unfolded, setUnfolded] = useState(result.cutsetCount > WORTH_FILTERING);
  // The button disappears once it is pressed, so the focus is moved to the first filter.
  const unfold = (): void => {
    flushSync(() => setUnfolded(true));
    document.querySelector<HTMLElement>('.cutset-filters input')?.focus();
  };
  const page = paging.filter === filter ? Math.min(paging.page, pagesOf(result) - 1) : 0;
  const { value: answer, failure } = useEngineAnswer(`${listKey} ${page}`, (remote) =>
    remote.cutsets(run.id, { result: key, filter }, page, PAGE_SIZE),
  );
  const { rows = [], listed = result } = answer ?? {};
  // The length of a filtered list comes with the answer. Until that arrives, the pager keeps the count that it had.
  const isLengthKnown = Boolean(answer) || !filtering;
  const pagesMeanwhile = page > 0 ? paging.pages : 1;
  const pages = isLengthKnown ? Math.max(pagesOf(listed), page + 1) : pagesMeanwhile;
  const chosen = rows.find((row) => row.rank === rank);
  const choose = (next?: number): void => useView.setState({ cutsetReview: { of: key, filter, rank: next } });
  // The chosen cutset lights up its path in the fault trees.
  useEffect(() => {
    // A common cause event stands for all the members that it fails.
    const events = new Set(chosen?.events.flatMap(({ id }) => failingWith(id)));
    useView.setState({ cutset: chosen && { key: `${listKey} ${chosen.rank}`, events } });
  }, [listKey, chosen]);
  useEffect(() => () => useView.setState({ cutset: undefined }), []);

  const figures = filtering && !answer ? '' : describeList(result, filtering ? listed : undefined);
  const hasLimits = run.settings.cutoff || run.settings.maxOrder !== undefined;
  const whyEmpty = result.unsolved
    ? `This result is not solved: ${result.unsolved}.`
    : filtering
      ? 'No cutset passes the filter.'
      : `This result has no cutsets${hasLimits ? ' that pass the limits' : ''}.`;
  return (
    <>
      {(unfolded || filtering) && (
        <CutsetFilters
          run={run}
          result={result}
          filter={filter}
          onChange={(next) => useView.setState({ cutsetReview: { of: key, filter: next } })}
        />
      )}
      <div className="cutset-review">
        <Table
          page={page}
          label="Cutsets"
          rows={rows}
          columns={columnsOf(project, listed, rows, fresh)}
          isSelected={(row) => row === chosen}
          onSelect={(row) => choose(row.rank)}
          onActivate={({ events }) => events.length > 0 && reveal({ id: drawnAs(events[0].id) })}
          exportAll={() => exportCutsetTable(run, listed, !fresh, filter)}
          empty={failure ?? (answer ? whyEmpty : 'Ranking the cutsets…')}
          summary={() =>
            fresh ? (
              <CellText text={figures} />
            ) : (
              <span title={figures}>
                <Stale>{figures}</Stale>
              </span>
            )
          }
          tools={
            <>
              <ResultChoice title="List the cutsets of" run={run} result={result} />
              {!unfolded && !filtering && <IconButton label="Filter the cutsets" icon={ListFilter} onClick={unfold} />}
              <CommandButton id="compare" optional>
                Compare with direct linking
              </CommandButton>
              {pages > 1 && (
                <Pager page={page} pages={pages} turn={(next) => setPaging({ filter, page: next, pages })} />
              )}
            </>
          }
        />
        {chosen && <CutsetDetail run={run} result={result} cutset={chosen} fresh={fresh} onClose={() => choose()} />}
      </div>
    </>
  );
}

export function CutsetTable(): ReactNode {
  const { run, fresh } = useRun();
  const result = useView((view) => run && chosenResult(run, view));
  const isFiltered = useView(
    ({ cutsetReview: review }) =>
      review?.of === (result && resultKey(result)) && isFiltering(review?.filter ?? NO_FILTER),
  );
  // While a run brings a stale result up to date, its largest cutsets can be listed early, though not filtered.
  const early = useEarlyCutsets(result && !isFiltered && !isFresh(fresh, result) ? result : undefined, PAGE_SIZE);
  if (!run || !result)
    return <p className="empty">{run ? 'This run has no results.' : 'There are no results yet. Press Quantify.'}</p>;
  if (early) return <EarlyCutsetTable run={run} result={result} list={early} />;
  return <Cutsets key={resultKey(result)} run={run} result={result} fresh={isFresh(fresh, result)} />;
}
