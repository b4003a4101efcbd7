// The Uncertainty panel, which samples the distributions of the inputs and shows those of the results.
import { useMemo, useState, type ReactNode } from 'react';
import { firstWarnings } from '../../../model/base/names';
import { resultKey } from '../../../engine/types/results';
import { describeRun, describeSampling } from '../../../formats/labels/results';
import { samplingOf, type Request } from '../../../model/analysis/request';
import { MAX_SAMPLES } from '../../../model/kinds/analysis-case';
import type { Sampling } from '../../../model/kinds/types';
import { histogramChart } from '../../../report/plots/study-charts';
import { uncertaintyTable } from '../../../report/tables/result-tables';
import { Field } from '../../kit/fields/Field';
import { readWholeNumber } from '../../kit/fields/NumberField';
import { ChartView } from '../../kit/results/ChartView';
import { DataGrid } from '../../kit/results/DataGrid';
import { ResultChoice, type ResultProps } from '../../kit/results/ResultChoice';
import { StartButton, StudyPlaceholder } from '../../kit/results/StudyState';
import { useStudy } from '../../kit/results/useStudy';
import { useRequest } from '../../state/case-model';
import { edit, useProject } from '../../state/document';
import { optionsOf, Segments, Select } from '../../ui/controls';
import { Remarks } from '../../ui/Remarks';

/** Of a run with more results than this, only the consequences and the chosen result are sampled. */
const SAMPLE_ALL_UP_TO = 500;
/** The codes of the warnings that concern a sampling, and so are shown under it. */
const CAVEAT_CODES = ['not-applied', 'import-not-sampled', 'samples-clipped', 'no-distributions', 'mean-differs'];
const MOST_CAVEATS = 20;

/** Edits the sampling settings of the chosen case if it has its own, and otherwise those of the project. */
function SamplingFields({ request }: { request: Request }): ReactNode {
  const sampling = request.sampling!;
  const set = (fields: Partial<Sampling>): void =>
    edit('Change the sampling', (draft) => {
      const own = draft.cases[request.case ?? '']?.settings;
      (own?.sampling ? own : draft.settings).sampling = { ...sampling, ...fields };
    });

  return (
    <div className="sampling">
      <Field
        label="Samples"
        help="settings.md#sampling"
        value={String(sampling.samples)}
        commit={(text) => set({ samples: readWholeNumber(text, 2, MAX_SAMPLES) })}
      />
      <Field
        label="Seed"
        value={String(sampling.seed)}
        commit={(text) => set({ seed: readWholeNumber(text, 0, Number.MAX_SAFE_INTEGER) })}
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

export function UncertaintyPanel({ run, result: chosen }: ResultProps): ReactNode {
  const project = useProject();
  const wholeRequest = useRequest();
  const targets =
    run.rows.length > SAMPLE_ALL_UP_TO
      ? [...new Set([...Object.keys(project.consequences), chosen.target])]
      : undefined;
  const request = { ...wholeRequest, targets, sampling: samplingOf(project, wholeRequest) };
  // A study is a calculation apart from Quantify, and its lane is the worker that runs it.
  const study = useStudy({
    lane: 'uncertainty',
    key: [request.case, targets].join(),
    inputs: request,
    automatic: false,
    work: (projectAtStart) => (remote, onProgress) => remote.measure(projectAtStart, request, onProgress),
  });
  const { value, stale } = study;
  const [shown, setShown] = useState<'Histogram' | 'All results'>('Histogram');
  const result = value?.results.find((each) => resultKey(each) === resultKey(chosen));
  const [chart, table] = useMemo(() => {
    const sampling = value ? describeSampling(value.sampling!) : '';
    const sequencesLast = value?.results.toSorted(
      (a, b) => Number(a.kind === 'sequence') - Number(b.kind === 'sequence'),
    );
    return [
      result?.uncertainty?.histogram && histogramChart(result, sampling),
      sequencesLast && uncertaintyTable(sequencesLast, sampling),
    ];
  }, [value, result]);
  const tools = (
    <>
      <Segments label="Show" options={['Histogram', 'All results']} value={shown} onChange={setShown} />
      {shown === 'Histogram' && <ResultChoice title="Show the uncertainty of" run={run} result={chosen} />}
    </>
  );
  const caveats = firstWarnings(
    value?.diagnostics.filter(({ code }) => CAVEAT_CODES.includes(code)) ?? [],
    MOST_CAVEATS,
  );
  const why = result?.uncertainty
    ? 'Every sample has the same value, since no input of this result has a distribution.'
    : 'This result has no value to sample.';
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
        <StudyPlaceholder study={study} tools={value && tools}>
          {value
            ? why
            : 'Give parameters, events or initiating events a distribution in the inspector, and press Sample.'}
        </StudyPlaceholder>
      )}
      <Remarks texts={caveats} />
    </>
  );
}
