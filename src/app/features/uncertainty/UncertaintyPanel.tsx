import { useMemo, useState, type ReactNode } from 'react';
import { resultKey, type ResultRow } from '../../../engine/types/results';
import { describeRun, describeSampling } from '../../../formats/labels/results';
import { ModelError } from '../../../model/base/model-error';
import { locate } from '../../../model/core/places';
import { MAX_SAMPLES } from '../../../model/kinds/analysis-case';
import { samplingOf, type Request } from '../../../model/analysis/request';
import type { Sampling } from '../../../model/kinds/types';
import { histogramChart } from '../../../report/plots/study-charts';
import { uncertaintyTable } from '../../../report/tables/result-tables';
import { chosenResult } from '../../state/chosen-result';
import { ResultChoice } from '../../kit/results/ResultChoice';
import { currentProject, edit, useProject } from '../../state/document';
import { requestOf } from '../../state/freshness';
import { useRun, type Run } from '../../state/results';
import { useView } from '../../state/view';
import { optionsOf, Segments, Select } from '../../ui/controls';
import { Field } from '../../kit/fields/Field';
import { readPlainNumber } from '../../kit/fields/NumberField';
import { ChartView } from '../../kit/results/ChartView';
import { DataGrid } from '../../kit/results/DataGrid';
import { StartButton, Waiting } from '../../kit/results/StudyState';
import { useStudy } from '../../kit/results/useStudy';
import { Remarks } from '../../ui/Remarks';

/** Of a larger run, only the consequences and the chosen result are sampled. */
const ALL_UP_TO = 500;
const CAVEATS = ['not-applied', 'samples-clipped', 'no-distributions', 'mean-differs'];

function SamplingFields({ request }: { request: Request }): ReactNode {
  const sampling = request.sampling!;
  const set = (fields: Partial<Sampling>): void =>
    edit('Change the sampling', (draft) => {
      const own = draft.cases[request.case ?? '']?.settings;
      (own?.sampling ? own : draft.settings).sampling = { ...sampling, ...fields };
    });
  const whole = (text: string, least: number, most: number): number => {
    const number = readPlainNumber(currentProject(), text, true) ?? -1;
    if (number < least || number > most)
      throw new ModelError(`it must be from ${least} to ${most.toLocaleString('en')}`);
    return number;
  };
  return (
    <div className="sampling">
      <Field
        label="Samples"
        value={String(sampling.samples)}
        commit={(text) => set({ samples: whole(text, 2, MAX_SAMPLES) })}
      />
      <Field
        label="Seed"
        value={String(sampling.seed)}
        commit={(text) => set({ seed: whole(text, 0, Number.MAX_SAFE_INTEGER) })}
      />
      <Select
        bare
        label="Sampling"
        value={sampling.method}
        options={optionsOf({ plain: 'Plain', 'latin-hypercube': 'Latin hypercube' })}
        onChange={(method) => set({ method })}
      />
    </div>
  );
}

function Samples({ run, of }: { run: Run; of: ResultRow }): ReactNode {
  const project = useProject();
  const whole = requestOf(
    project,
    useView((view) => view.caseId),
  );
  const targets =
    run.rows.length > ALL_UP_TO ? [...new Set([...Object.keys(project.consequences), of.target])] : undefined;
  const request = { ...whole, targets, sampling: samplingOf(project, whole) };
  const study = useStudy({
    lane: 'uncertainty',
    key: [request.case, targets].join(),
    asked: request,
    automatic: false,
    work: (solved) => (remote, onProgress) => remote.measure(solved, request, onProgress),
  });
  const { value, stale } = study;
  const [shown, setShown] = useState<'Histogram' | 'All results'>('Histogram');
  const result = value?.results.find((each) => resultKey(each) === resultKey(of));
  const [chart, table] = useMemo(() => {
    const sampling = value ? describeSampling(value.sampling!) : '';
    const inOrder = value?.results.toSorted((a, b) => Number(a.kind === 'sequence') - Number(b.kind === 'sequence'));
    return [
      result?.uncertainty?.histogram && histogramChart(result, sampling),
      inOrder && uncertaintyTable(inOrder, sampling),
    ];
  }, [value, result]);
  const tools = (
    <>
      <Segments label="Show" options={['Histogram', 'All results']} value={shown} onChange={setShown} />
      {shown === 'Histogram' && <ResultChoice title="Show the uncertainty of" run={run} result={of} />}
    </>
  );
  const caveats = value?.diagnostics.filter(({ code }) => CAVEATS.includes(code)).slice(0, 3) ?? [];
  const why = result?.uncertainty
    ? 'All its samples are alike: nothing that it rests on has a distribution.'
    : 'It has no value to sample.';
  return (
    <>
      <div className="table-tools">
        <SamplingFields request={request} />
        <StartButton study={study}>Sample</StartButton>
      </div>
      {shown === 'All results' && table ? (
        <DataGrid table={table} stale={stale} tools={tools} />
      ) : chart ? (
        <ChartView chart={chart} stale={stale} solvedAs={describeRun(value!)} tools={tools} />
      ) : (
        <Waiting study={study} tools={value && tools}>
          {value
            ? why
            : 'Give parameters, events or initiating events a distribution in the inspector, and press Sample.'}
        </Waiting>
      )}
      <Remarks texts={caveats.map(({ message }) => message)} />
    </>
  );
}

export function UncertaintyPanel(): ReactNode {
  const { run } = useRun();
  const project = useProject();
  const result = useView((view) => run && chosenResult(run, view));
  if (!run || !result || !locate(project, result.target))
    return <p className="empty">There are no results yet. Press Quantify.</p>;
  return <Samples run={run} of={result} />;
}
