// Lists the changes and the problems of a table that is about to be imported or pasted.
import { useMemo, type ReactNode } from 'react';
import type { DataChange, DataPlan, DataProblem } from '../../../formats/data-tables/plan';
import { formatCount } from '../../../model/base/format-number';
import { groupBy } from '../../../model/base/maps';
import { capitalise, listNames, plural } from '../../../model/base/names';
import type { Column } from '../../ui/table/column';
import { Table } from '../../ui/table/Table';

type Row = DataChange['fields'][number] & { subject: string };

const MAX_PROBLEMS = 500;
/** A column this wide shows a number with all its digits. */
const WIDEST = 210;
const SEPARATOR_LENGTH = ', '.length;

function columnsFor(noun: string): Column<Row>[] {
  return [
    { title: capitalise(noun), width: 170, grows: true, widest: 320, text: ({ subject }) => subject },
    { title: 'Field', width: 130, text: ({ title }) => title },
    { title: 'Now', width: 130, grows: true, widest: WIDEST, text: ({ before }) => before },
    { title: 'Becomes', width: 170, grows: true, widest: WIDEST, text: ({ after }) => after },
  ];
}

/** The name of what changes. It is marked if it is new, or if it is of another kind than the column's title says. */
function subjectOf({ name, noun, added }: DataChange, usual: string): string {
  const remarks = [...(added ? ['new'] : []), ...(noun === usual ? [] : [noun])];
  return remarks.length > 0 ? `${name} (${remarks.join(' ')})` : name;
}

function Problem({ file, problem }: { file?: string; problem: DataProblem }): ReactNode {
  const { severity, position, cause } = problem;
  // The name of the file is shown above. What follows it in a position, after a separator, is the workbook's sheet.
  const sheetIn = (name: string): string => position.file.slice(name.length + SEPARATOR_LENGTH);
  const parts = file === undefined ? [] : [sheetIn(file), position.line && `line ${position.line}`];
  const place = parts.filter(Boolean).join(', ');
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

export function PlanPreview({ source, plan }: { source?: string; plan: DataPlan }): ReactNode {
  const { changes, unchanged } = plan;
  // The kind is a plural, such as "events".
  const noun = plan.kind.slice(0, -1);
  const columns = useMemo(() => columnsFor(noun), [noun]);
  const rows = useMemo(
    () => changes.flatMap((change) => change.fields.map((field) => ({ ...field, subject: subjectOf(change, noun) }))),
    [changes, noun],
  );
  const errors = plan.problems.filter(({ severity }) => severity === 'error');
  const problems = [...errors, ...plan.problems.filter(({ severity }) => severity !== 'error')];
  const added = changes.filter((change) => change.added).length;
  const changed = groupBy(
    changes.filter((change) => !change.added),
    (change) => change.noun,
  );
  const changedCounts = [...changed].map(([changedNoun, all]) => plural(all.length, changedNoun));
  const counts = [
    `${changed.size === 0 ? plural(0, noun) : listNames(changedCounts)} to change`,
    ...(added > 0 ? [`${formatCount(added)} to add`] : []),
    `${formatCount(unchanged)} the same`,
  ];
  return (
    <>
      <output>
        {source !== undefined && (
          <>
            <b>{source}</b>:{' '}
          </>
        )}
        {counts.join(', ')}.{errors.length > 0 && ` It cannot be used, since it has ${plural(errors.length, 'error')}.`}
      </output>
      {rows.length > 0 && <Table label="Changes" rows={rows} columns={columns} empty="Nothing changes." />}
      {problems.length > 0 && (
        // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- it scrolls, and so needs the keys
        <ul aria-label="Problems of the table" tabIndex={0}>
          {problems.slice(0, MAX_PROBLEMS).map((problem, index) => (
            <Problem key={index} file={source} problem={problem} />
          ))}
          {problems.length > MAX_PROBLEMS && (
            <li className="hint">and {formatCount(problems.length - MAX_PROBLEMS)} more</li>
          )}
        </ul>
      )}
    </>
  );
}
