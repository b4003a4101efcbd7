import { useMemo, type ReactNode } from 'react';
import { alternativesTable, sideBySideTable } from '../../../report/tables/comparison-tables';
import type { ElementProps } from '../../kit/feature';
import { DataGrid } from '../../kit/results/DataGrid';
import { StartButton, StudyPlaceholder } from '../../kit/results/StudyState';
import { useStudy } from '../../kit/results/useStudy';
import { useProject } from '../../state/document';
import { Remarks } from '../../ui/Remarks';

/** The heights, in pixels, of a table's tools, header and scroll bar together, and of one row. */
const [FRAME_HEIGHT, ROW_HEIGHT] = [80, 28];

export function ComparisonSheet({ element: comparison }: ElementProps<'comparisons'>): ReactNode {
  const { id, cases, result, currency } = comparison;
  const project = useProject();
  const study = useStudy({
    lane: 'alternatives',
    key: id,
    inputs: [cases, result, project.criteria, cases.map((each) => project.cases[each].cost)],
    automatic: true,
    work: (solved) => (remote, onProgress) => remote.compare(solved, id, onProgress),
  });
  const { value, stale } = study;
  const tables = useMemo(
    () => value && [alternativesTable(value, currency), sideBySideTable(value)],
    [value, currency],
  );
  const start = <StartButton study={study}>Compare</StartButton>;
  if (!tables) return <StudyPlaceholder study={study} tools={start} />;
  return (
    <>
      <div className="alternatives" style={{ height: FRAME_HEIGHT + ROW_HEIGHT * tables[0].rows.length }}>
        <DataGrid table={tables[0]} stale={stale} tools={start} selectsOnActivate />
      </div>
      <DataGrid table={tables[1]} stale={stale} selectsOnActivate />
      <Remarks texts={value!.warnings} />
    </>
  );
}
