// The Importance panel, which ranks the events, branches or event groups of the chosen result.
import { useMemo, type ReactNode } from 'react';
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
import { useView, type ViewState } from '../../state/view';
import { Segments } from '../../ui/controls';
import { Remarks } from '../../ui/Remarks';
import { GroupRanking } from './GroupRanking';

type Ranked = NonNullable<ViewState['ranked']>;

export function ImportancePanel({ run, result }: ResultProps): ReactNode {
  const ranked = useView((view) => view.ranked ?? 'Events');
  const choices = (options: readonly Ranked[], value: Ranked): ReactNode => (
    <>
      <ResultChoice title="Rank the events of" run={run} result={result} />
      <Segments label="Rank" options={options} value={value} onChange={(next) => useView.setState({ ranked: next })} />
    </>
  );
  if (ranked === 'Groups') return <GroupRanking result={result} choices={choices(['Events', 'Groups'], ranked)} />;
  return <Ranking result={result} ranked={ranked} choices={choices} />;
}

interface RankingProps extends Pick<ResultProps, 'result'> {
  ranked: Ranked;
  /** Renders the controls that choose the result, and which of `options` is ranked. */
  choices: (options: readonly Ranked[], value: Ranked) => ReactNode;
}

/** Ranks events, or the branches of split fractions. */
function Ranking({ result: chosen, ranked, choices }: RankingProps): ReactNode {
  const request = { case: useRequest().case, targets: [chosen.target], importance: true };
  // A study is a calculation apart from Quantify, and its lane is the worker that runs it.
  const study = useStudy({
    lane: 'importance',
    key: `${chosen.target} ${request.case}`,
    inputs: request,
    automatic: true,
    // Groups can need the model solved again, so they are ranked only when they are asked for.
    work: (project) => (remote, onProgress) => remote.measure({ ...project, eventGroups: {} }, request, onProgress),
  });
  // `project` is the version that the study solved.
  const { value, project, stale } = study;
  const result = value?.results.find((each) => resultKey(each) === resultKey(chosen));
  const [events, branches] = useMemo(
    () => [
      result?.importance?.length ? importanceChart(project!, result) : undefined,
      result?.branchImportance?.length ? branchTable(result) : undefined,
    ],
    [project, result],
  );
  const shown = branches && (ranked === 'Branches' || !events) ? 'Branches' : 'Events';
  const offersEvents = events !== undefined || branches === undefined;
  const options = [offersEvents && 'Events', branches && 'Branches', 'Groups'].filter(Boolean) as Ranked[];
  // These warnings say what could not be worked out for the chosen result.
  const caveats =
    value?.diagnostics.filter(({ code, place }) => code === 'not-applied' && place === chosen.target) ?? [];
  const tools = (
    <>
      {choices(options, shown)}
      <StartButton study={study}>Rank</StartButton>
    </>
  );
  if (!events && !branches) {
    const why = result?.unsolved
      ? `This result is not solved: ${result.unsolved}.`
      : result?.importance
        ? 'This result has nothing to rank.'
        : 'Importance needs a number for every event and fraction.';
    return (
      <StudyPlaceholder study={study} tools={tools}>
        {value && (caveats.at(0)?.message ?? why)}
      </StudyPlaceholder>
    );
  }
  return (
    <>
      {events && shown === 'Events' ? (
        <ChartView chart={events} stale={stale} solvedAs={describeRun(value!)} tools={tools} tableFirst />
      ) : (
        <DataGrid table={branches!} stale={stale} tools={tools} />
      )}
      <Remarks texts={caveats} />
    </>
  );
}
