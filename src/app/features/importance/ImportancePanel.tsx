import { useMemo, useState, type ReactNode } from 'react';
import { resultKey } from '../../../engine/types/results';
import { describeRun } from '../../../formats/labels/results';
import { importanceChart } from '../../../report/plots/ranking-charts';
import { branchTable } from '../../../report/tables/result-tables';
import { ChartView } from '../../kit/results/ChartView';
import { DataGrid } from '../../kit/results/DataGrid';
import { ResultChoice, type ResultProps } from '../../kit/results/ResultChoice';
import { StartButton, StudyPlaceholder } from '../../kit/results/StudyState';
import { useStudy } from '../../kit/results/useStudy';
import { useRequest } from '../../state/case-model';
import { Segments } from '../../ui/controls';
import { Remarks } from '../../ui/Remarks';

export function ImportancePanel({ run, result: chosen }: ResultProps): ReactNode {
  const request = { case: useRequest().case, targets: [chosen.target], importance: true };
  const study = useStudy({
    lane: 'importance',
    key: `${chosen.target} ${request.case}`,
    inputs: request,
    automatic: true,
    work: (project) => (remote, onProgress) => remote.measure(project, request, onProgress),
  });
  const { value, project, stale } = study;
  const result = value?.results.find((each) => resultKey(each) === resultKey(chosen));
  const [events, branches] = useMemo(
    () => [
      result?.importance?.length ? importanceChart(project!, result) : undefined,
      result?.branchImportance?.length ? branchTable(result) : undefined,
    ],
    [project, result],
  );
  const [ranked, setRanked] = useState<'Events' | 'Branches'>('Events');
  const caveats =
    value?.diagnostics.filter(({ code, place }) => code === 'not-applied' && place === chosen.target) ?? [];
  const tools = (
    <>
      <ResultChoice title="Rank the events of" run={run} result={chosen} />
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
      <StudyPlaceholder study={study} tools={tools}>
        {value && (caveats.at(0)?.message ?? why)}
      </StudyPlaceholder>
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
