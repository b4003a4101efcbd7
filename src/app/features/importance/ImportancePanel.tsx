import { useMemo, useState, type ReactNode } from 'react';
import { resultKey, type ResultRow } from '../../../engine/types/results';
import { describeRun } from '../../../formats/labels/results';
import { locate } from '../../../model/core/places';
import { importanceChart } from '../../../report/plots/ranking-charts';
import { branchTable } from '../../../report/tables/result-tables';
import { chosenResult } from '../../state/chosen-result';
import { ResultChoice } from '../../kit/results/ResultChoice';
import { useProject } from '../../state/document';
import { requestOf } from '../../state/freshness';
import { useRun, type Run } from '../../state/results';
import { useView } from '../../state/view';
import { Segments } from '../../ui/controls';
import { ChartView } from '../../kit/results/ChartView';
import { DataGrid } from '../../kit/results/DataGrid';
import { StartButton, Waiting } from '../../kit/results/StudyState';
import { useStudy } from '../../kit/results/useStudy';
import { Remarks } from '../../ui/Remarks';

function Ranking({ run, of }: { run: Run; of: ResultRow }): ReactNode {
  const request = {
    case: requestOf(
      useProject(),
      useView((view) => view.caseId),
    ).case,
    targets: [of.target],
    importance: true,
  };
  const study = useStudy({
    lane: 'importance',
    key: `${of.target} ${request.case}`,
    asked: request,
    automatic: true,
    work: (project) => (remote, onProgress) => remote.measure(project, request, onProgress),
  });
  const { value, project, stale } = study;
  const result = value?.results.find((each) => resultKey(each) === resultKey(of));
  const [events, branches] = useMemo(
    () => [
      result?.importance?.length ? importanceChart(project!, result) : undefined,
      result?.branchImportance?.length ? branchTable(result) : undefined,
    ],
    [project, result],
  );
  const [ranked, setRanked] = useState<'Events' | 'Branches'>('Events');
  const caveats = value?.diagnostics.filter(({ code, place }) => code === 'not-applied' && place === of.target) ?? [];
  const tools = (
    <>
      <ResultChoice title="Rank the events of" run={run} result={of} />
      {events && branches && (
        <Segments label="Rank" options={['Events', 'Branches']} value={ranked} onChange={setRanked} />
      )}
      <StartButton study={study}>Rank</StartButton>
    </>
  );
  if (!events && !branches) {
    const why = result?.unsolved
      ? `It is not solved: ${result.unsolved}.`
      : result?.importance
        ? 'There is nothing to rank in it.'
        : 'Importance needs a number for every event and fraction.';
    return (
      <Waiting study={study} tools={tools}>
        {value && (caveats.at(0)?.message ?? why)}
      </Waiting>
    );
  }
  return (
    <>
      {events && (ranked === 'Events' || !branches) ? (
        <ChartView chart={events} stale={stale} solvedAs={describeRun(value!)} tools={tools} tableFirst />
      ) : (
        <DataGrid table={branches!} stale={stale} tools={tools} />
      )}
      <Remarks texts={caveats.map(({ message }) => message)} />
    </>
  );
}

export function ImportancePanel(): ReactNode {
  const { run } = useRun();
  const project = useProject();
  const result = useView((view) => run && chosenResult(run, view));
  if (!run || !result || !locate(project, result.target))
    return <p className="empty">There are no results yet. Press Quantify.</p>;
  return <Ranking run={run} of={result} />;
}
