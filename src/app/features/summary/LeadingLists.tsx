// The Summary panel's lists of the sequences, events and cutsets that contribute most to a total.
import { useMemo, type ReactNode } from 'react';
import { resultKey } from '../../../engine/types/results';
import { columnsFor, showCell, textColumn, type Columns } from '../../../formats/columns/column';
import { cutsetColumns } from '../../../formats/columns/cutsets';
import { LEADING_EVENT, sequenceShareColumns, showSequence } from '../../../formats/columns/summary';
import type { ReviewedCutset } from '../../../formats/results/cutset-review';
import type { LeadingEvent } from '../../../formats/results/leading';
import { withCommonCauses } from '../../../model/numbers/common-cause';
import { leadingSequences } from '../../../risk/summary';
import { useEngineAnswer } from '../../kit/results/useEngineAnswer';
import { reveal } from '../../kit/navigation';
import { showCutsets } from '../../state/chosen-result';
import { useProject } from '../../state/document';
import { useView } from '../../state/view';
import { Button } from '../../ui/Button';
import { Stale } from '../../ui/Stale';
import type { SummaryProps } from './Contributors';

interface ListProps<T> {
  title: string;
  rows: readonly T[];
  /** The first is shown as the link to a row's detail. Those with a `format` hold numbers. */
  columns: Columns<NoInfer<T>>;
  stale: boolean;
  open: (row: T) => void;
}

function List<T>({ title, rows, columns, stale, open }: ListProps<T>): ReactNode {
  if (rows.length === 0) return null;
  const [first, ...rest] = columnsFor(rows, columns, 'grid');
  return (
    <table className="plain-table">
      <caption>{title}</caption>
      <thead>
        <tr>
          {[first, ...rest].map((column) => (
            <th key={column.title} scope="col" className={column.format ? undefined : 'text'}>
              {column.title}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index}>
            <th scope="row">
              <Button className="link" label={first.cell(row) || 'no failure is needed'} onClick={() => open(row)} />
            </th>
            {rest.map((column) => {
              const text = showCell(column, column.cell(row));
              return (
                <td key={column.title} className={column.format ? undefined : 'text'}>
                  {stale && column.format ? <Stale>{text}</Stale> : text}
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function LeadingLists({ run, total, stale }: SummaryProps): ReactNode {
  const { events } = withCommonCauses(useProject());
  const key = resultKey(total);
  const { value: leading, failure } = useEngineAnswer(`${run.id} ${key}`, (remote) => remote.leading(run.id, key));
  const sequences = useMemo(() => leadingSequences(total, run.rows), [total, run]);
  const { members, value } = cutsetColumns(total);
  const sequenceColumn = textColumn<ReviewedCutset>(
    'Sequence',
    (cutset) => cutset.sequences.map(showSequence).join(', '),
    {
      onlyIf: 'filled',
    },
  );
  const fromMeans = total.basis === 'average' ? ', from mean probabilities' : '';
  const description = textColumn<LeadingEvent>('Description', ({ id }) => events[id]?.label, { onlyIf: 'filled' });
  return (
    <div className="leading">
      <List
        title="Leading sequences"
        rows={sequences}
        columns={sequenceShareColumns(total)}
        stale={stale}
        open={({ row: { target, initiator } }) => {
          showCutsets(target, initiator?.id);
          reveal({ id: target, end: true });
        }}
      />
      <List
        title={`Leading events${fromMeans}`}
        rows={leading?.events ?? []}
        columns={[...LEADING_EVENT, description]}
        stale={stale}
        open={({ name }) => showCutsets(total.target, total.initiator?.id, { events: name })}
      />
      <List
        title={`Leading cutsets${fromMeans}`}
        rows={leading?.cutsets ?? []}
        columns={[members, sequenceColumn, value]}
        stale={stale}
        open={({ rank }) => {
          showCutsets(total.target, total.initiator?.id);
          useView.setState({ cutsetReview: { of: key, filter: {}, rank } });
        }}
      />
      {!leading && <p className="hint">{failure ?? 'Ranking the cutsets and the events…'}</p>}
    </div>
  );
}
