import { ChevronLeft, ChevronRight } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { resultKey, type ResultRow } from '../../../engine/types/results';
import { fourDigits } from '../../../formats/columns/column';
import { CUTSET, cutsetColumns } from '../../../formats/columns/cutsets';
import { methodOf } from '../../../formats/labels/results';
import type { ListedCutset } from '../../../formats/results/cutset-list';
import { MAX_LISTED_CUTSETS } from '../../../formats/results/write';
import { drawnAs, failingWith } from '../../../model/numbers/common-cause';
import { formatCount } from '../../../model/base/format-number';
import { ModelError } from '../../../model/base/model-error';
import { UNIT_NAMES } from '../../../risk/figures';
import { CommandButton } from '../../kit/CommandMenu';
import { Field } from '../../kit/fields/Field';
import { readPlainNumber } from '../../kit/fields/NumberField';
import { reveal } from '../../kit/navigation';
import { CutsetMembers } from '../../kit/results/CutsetMembers';
import { ResultChoice } from '../../kit/results/ResultChoice';
import { engine } from '../../services/engine';
import { exportCutsetTable } from '../../services/export-results';
import { chosenResult } from '../../state/chosen-result';
import { currentProject } from '../../state/document';
import { isFresh } from '../../state/freshness';
import { useRun, type Run } from '../../state/results';
import { useView } from '../../state/view';
import type { Column } from '../../ui/table/column';
import { CellText } from '../../ui/table/CellText';
import { Table } from '../../ui/table/Table';
import { IconButton } from '../../ui/IconButton';
import { messageOf } from '../../ui/notices';
import { gridColumn, markStale } from './columns';
import { Stale } from '../../ui/Stale';

const PAGE_SIZE = 500;

function usePage(run: Run, result: string, page: number): { rows?: ListedCutset[]; failure?: string } {
  const wanted = `${run.id} ${result} ${page}`;
  const [loaded, setLoaded] = useState<{ key: string; rows?: ListedCutset[]; failure?: string }>();
  useEffect(() => {
    let current = true;
    engine
      .call((remote) => remote.cutsets(run.id, { result }, page, PAGE_SIZE))
      .then(
        ({ rows }) => current && setLoaded({ key: wanted, rows }),
        (error) => current && setLoaded({ key: wanted, failure: messageOf(error) }),
      );
    return () => void (current = false);
  }, [run.id, result, page, wanted]);
  return loaded?.key === wanted ? loaded : {};
}

function columnsOf(result: ResultRow, fresh: boolean): Column<ListedCutset>[] {
  const { value, share, members } = cutsetColumns(result);
  return [
    gridColumn(CUTSET.rank, { width: 76 }),
    ...[value, share].map((column) => markStale(gridColumn(column), () => !fresh)),
    ...(result.kind === 'consequence' ? [gridColumn(CUTSET.initiator, { width: 130 })] : []),
    gridColumn(members, { width: 600, grows: true, show: (row) => <CutsetMembers cutset={row} /> }),
  ];
}

function Cutsets({ run, result, fresh }: { run: Run; result: ResultRow; fresh: boolean }): ReactNode {
  const key = resultKey(result);
  const pages = Math.max(1, Math.ceil(Math.min(result.cutsetCount || 0, MAX_LISTED_CUTSETS) / PAGE_SIZE));
  const [turned, setPage] = useState(0);
  const page = Math.min(turned, pages - 1);
  const { rows, failure } = usePage(run, key, page);
  const lit = useView((view) => view.cutset?.key);
  const keyOf = ({ rank }: ListedCutset): string => `${run.id} ${key} ${rank}`;
  useEffect(() => () => useView.setState({ cutset: undefined }), [run.id]);
  const turnTo = (text: string): void => {
    const number = readPlainNumber(currentProject(), text, true) ?? 0;
    if (number < 1 || number > pages) throw new ModelError(`The pages go from 1 to ${pages}.`);
    setPage(number - 1);
  };
  const figures = `${formatCount(result.cutsetCount)} ${result.cutsetCount === 1 ? 'cutset' : 'cutsets'} · ${fourDigits(result.value)} ${UNIT_NAMES[result.unit]}, ${methodOf(result)}`;
  const limited = run.settings.cutoff || run.settings.maxOrder !== undefined;
  const none = result.unsolved
    ? `It is not solved: ${result.unsolved}.`
    : `It has no cutsets${limited ? ' that pass the limits' : ''}.`;
  return (
    <Table
      page={page}
      label="Cutsets"
      rows={rows ?? []}
      columns={columnsOf(result, fresh)}
      isSelected={(row) => keyOf(row) === lit}
      onSelect={(row) =>
        useView.setState({
          cutset: { key: keyOf(row), events: new Set(row.events.flatMap(({ id }) => failingWith(id))) },
        })
      }
      onActivate={({ events }) => events.length > 0 && reveal({ id: drawnAs(events[0].id) })}
      exportAll={() => exportCutsetTable(run, result, !fresh)}
      empty={failure ?? (rows ? none : 'Ranking the cutsets…')}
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
          <CommandButton id="compare" optional>
            Compare with direct linking
          </CommandButton>
          {pages > 1 && (
            <div className="pager">
              <IconButton
                label="Previous page"
                icon={ChevronLeft}
                disabled={page === 0}
                onClick={() => setPage(page - 1)}
              />
              <Field bare label="Page" value={String(page + 1)} commit={turnTo} />
              <span>of {formatCount(pages)}</span>
              <IconButton
                label="Next page"
                icon={ChevronRight}
                disabled={page === pages - 1}
                onClick={() => setPage(page + 1)}
              />
            </div>
          )}
        </>
      }
    />
  );
}

export function CutsetTable(): ReactNode {
  const { run, fresh } = useRun();
  const result = useView((view) => run && chosenResult(run, view));
  if (!run || !result)
    return <p className="empty">{run ? 'This run has no results.' : 'There are no results yet. Press Quantify.'}</p>;
  return <Cutsets key={resultKey(result)} run={run} result={result} fresh={isFresh(fresh, result)} />;
}
