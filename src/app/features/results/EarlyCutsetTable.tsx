// After a change of event probabilities, the largest cutsets are listed with their new values while the run goes on.
import type { ReactNode } from 'react';
import { resultKey, type ResultRow } from '../../../engine/types/results';
import { CUTSET, cutsetColumns } from '../../../formats/columns/cutsets';
import { plural } from '../../../model/base/names';
import type { EarlyList } from '../../../worker/early-cutsets';
import { CutsetMembers } from '../../kit/results/CutsetMembers';
import { gridColumn } from '../../kit/results/grid-column';
import { ResultChoice, type ResultProps } from '../../kit/results/ResultChoice';
import { useEngineAnswer } from '../../kit/results/useEngineAnswer';
import { useIsSolving, useResults } from '../../state/results';
import { CellText } from '../../ui/table/CellText';
import { Table } from '../../ui/table/Table';

/**
 * The largest cutsets of a stale result, with their new values. It gives nothing unless a run of the current model is
 * under way, nor during a quick run, where the early list would only flicker.
 */
export function useEarlyCutsets(stale: ResultRow | undefined, count: number): EarlyList | undefined {
  const isSolving = useIsSolving();
  const quick = useResults((state) => state.quick);
  const key = stale && isSolving && !quick ? resultKey(stale) : '';
  return useEngineAnswer(key, async (remote) => (key === '' ? undefined : remote.earlyCutsets(key, count))).value;
}

export function EarlyCutsetTable({ run, result, list }: ResultProps & { list: EarlyList }): ReactNode {
  const { value, members } = cutsetColumns(result);
  const { rows, isWhole } = list;
  const listed = isWhole ? plural(rows.length, 'cutset') : `The ${plural(rows.length, 'largest cutset')}`;
  return (
    <div className="cutset-review early">
      <Table
        page={0}
        label="Cutsets"
        rows={rows}
        columns={[
          gridColumn(CUTSET.rank, { width: 52 }),
          gridColumn(value, { width: 72 }),
          gridColumn(members, { width: 200, widest: Infinity, show: (row) => <CutsetMembers cutset={row} /> }),
        ]}
        empty="With the new numbers, this result has no cutsets that pass the limits."
        summary={() => <CellText text={`${listed} with the new numbers · the rest follows when the run ends`} />}
        tools={<ResultChoice title="List the cutsets of" run={run} result={result} />}
      />
    </div>
  );
}
