// The tab of an import report. It lists the findings and, if the imported files held the other tool's own results
// (`stored`), compares those with ours.
import { Play } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import type { ResultRow } from '../../../engine/types/results';
import { describeAgreement, describeCounts, describeStored } from '../../../formats/labels/import-report';
import { storedComparisonTable } from '../../../report/tables/import-tables';
import { compareStored, storedRequests, type Stored } from '../../../risk/stored-results';
import type { ElementProps } from '../../kit/feature';
import { DataGrid } from '../../kit/results/DataGrid';
import { StudyPlaceholder } from '../../kit/results/StudyState';
import { useStudy, type Study } from '../../kit/results/useStudy';
import { Button } from '../../ui/Button';
import { Segments } from '../../ui/controls';
import { Stale } from '../../ui/Stale';
import { FindingList } from './FindingList';
import './import-report.css';

const VIEWS = ['Findings', 'Side by side'] as const;

function SideBySide({ stored, study }: { stored: Stored; study: Study<ResultRow[]> }): ReactNode {
  const { value: rows, stale } = study;
  const compared = useMemo(() => rows && compareStored(stored, rows), [stored, rows]);
  const table = useMemo(() => compared && storedComparisonTable(stored, compared), [stored, compared]);
  if (!compared || !table) {
    return (
      <StudyPlaceholder study={study} tools={null}>
        Choose Compare with {stored.tool}, to quantify in its way and see both results here.
      </StudyPlaceholder>
    );
  }
  const agreement = describeAgreement(stored, compared);
  return (
    <>
      <output className="import-agreement">
        <Stale when={stale}>{agreement}</Stale>
      </output>
      <DataGrid table={table} stale={stale} selectsOnActivate />
    </>
  );
}

export function ImportReportSheet({ element: report }: ElementProps<'importReports'>): ReactNode {
  const { stored } = report;
  // A study is a calculation apart from Quantify, and its lane is the worker that runs it. This one solves the model
  // with the other tool's settings.
  const study = useStudy<ResultRow[]>({
    lane: 'alternatives',
    key: report.id,
    inputs: [],
    automatic: false,
    work: (project) => async (remote, onProgress) => {
      const rows: ResultRow[][] = [];
      for (const request of storedRequests(project, stored!))
        rows.push((await remote.whatIf(project, request, onProgress)).rows);
      return rows.flat();
    },
  });
  const [view, setView] = useState<(typeof VIEWS)[number]>(study.value || study.running ? 'Side by side' : 'Findings');
  const isCurrent = study.value !== undefined && !study.stale;
  const compare = (): void => {
    setView('Side by side');
    if (!isCurrent && !study.running) study.start();
  };
  return (
    <>
      <header className="import-summary">
        <p>
          {describeCounts(report)} {stored && describeStored(stored)}
        </p>
        {stored && (
          <div className="row">
            <Segments label="Part of the import report" options={VIEWS} value={view} onChange={setView} />
            <Button label={`Compare with ${stored.tool}`} icon={Play} onClick={compare} />
          </div>
        )}
      </header>
      {stored && view === 'Side by side' ? (
        <SideBySide stored={stored} study={study} />
      ) : (
        <FindingList report={report} />
      )}
    </>
  );
}
