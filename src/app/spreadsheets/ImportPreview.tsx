import { useMemo, type ReactNode } from 'react';
import type { DataChange, DataPlan, DataProblem } from '../../formats/tables/event-data';
import { formatCount } from '../../model/format-number';
import { plural } from '../../model/names';
import type { Column } from '../table/column';
import { Table } from '../table/Table';

type Row = DataChange['fields'][number] & Pick<DataChange, 'added'> & { name: string };

const MOST_PROBLEMS = 500;
const COLUMNS: Column<Row>[] = [
  { title: 'Event', width: 170, grows: true, text: ({ name, added }) => (added ? `${name} (new)` : name) },
  { title: 'Field', width: 160, text: ({ title }) => title },
  { title: 'Now', width: 170, grows: true, text: ({ before }) => before },
  { title: 'Becomes', width: 170, grows: true, text: ({ after }) => after },
];

function Problem({ file, problem }: { file: string; problem: DataProblem }): ReactNode {
  const { severity, origin, cause } = problem;
  const place = [origin.file.slice(file.length + 2), origin.line && `line ${origin.line}`].filter(Boolean).join(', ');
  return (
    <li>
      <b className={severity === 'error' ? 'badge error' : 'badge stale'}>{severity}</b>
      <span>
        {place && <span className="hint">{place}: </span>}
        {cause}.
      </span>
    </li>
  );
}

export function ImportPreview({ name, plan }: { name: string; plan: DataPlan }): ReactNode {
  const { changes, unchanged } = plan;
  const rows = useMemo(
    () => changes.flatMap(({ after, added, fields }) => fields.map((field) => ({ ...field, added, name: after.name }))),
    [changes],
  );
  const errors = plan.problems.filter(({ severity }) => severity === 'error');
  const problems = [...errors, ...plan.problems.filter(({ severity }) => severity !== 'error')];
  const added = changes.filter((change) => change.added).length;
  const counts = [
    `${plural(changes.length - added, 'event')} to change`,
    ...(added > 0 ? [`${formatCount(added)} to add`] : []),
    `${formatCount(unchanged)} the same`,
  ];
  return (
    <>
      <output>
        <b>{name}</b>: {counts.join(', ')}.
        {errors.length > 0 && ` It cannot be imported, since it has ${plural(errors.length, 'error')}.`}
      </output>
      {rows.length > 0 && (
        <Table label="Changes" rows={rows} columns={COLUMNS} exportable={false} empty="Nothing changes." />
      )}
      {problems.length > 0 && (
        // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls, and so needs the keys
        <ul aria-label="Problems of the table" tabIndex={0}>
          {problems.slice(0, MOST_PROBLEMS).map((problem, index) => (
            <Problem key={index} file={name} problem={problem} />
          ))}
          {problems.length > MOST_PROBLEMS && (
            <li className="hint">and {formatCount(problems.length - MOST_PROBLEMS)} more</li>
          )}
        </ul>
      )}
    </>
  );
}
