// The Risk, Criteria and Plots panels, which all show the assessment of the last run.
import { useMemo, useState, type ReactNode } from 'react';
import { describeDoubt, describeGuarantee } from '../../../formats/labels/criteria';
import { describeRun } from '../../../formats/labels/results';
import { capitalise } from '../../../model/base/names';
import { chartsOfRun } from '../../../report/plots/charts-of-run';
import type { DataTable } from '../../../report/tables/data-table';
import { criteriaTable, riskTable, totalsTable } from '../../../report/tables/risk-tables';
import { CommandButton } from '../../kit/CommandMenu';
import { ChartView } from '../../kit/results/ChartView';
import { DataGrid } from '../../kit/results/DataGrid';
import { NO_RESULTS_YET } from '../../kit/results/ResultChoice';
import { useAssessment } from '../../state/assessment';
import { useView } from '../../state/view';
import { Select } from '../../ui/controls';
import { Remarks } from '../../ui/Remarks';
import { Stale } from '../../ui/Stale';

export function RiskPanel(): ReactNode {
  const assessed = useAssessment();
  const [chosen, setChosen] = useState('');
  const tables = useMemo((): DataTable[] => {
    const risks = assessed?.risks ?? [];
    return risks.length > 0 ? [{ ...totalsTable(risks), title: 'Totals' }, ...risks.map(riskTable)] : [];
  }, [assessed]);
  if (!assessed) return NO_RESULTS_YET;
  if (tables.length === 0) {
    return (
      <div className="empty">
        <p>Risk needs a measure, such as lives lost or gallons spilt, with a value for each sequence or consequence.</p>
        <CommandButton id="add-measures">Add a measure</CommandButton>
      </div>
    );
  }
  const table = tables.find(({ title }) => title === chosen) ?? tables[0];
  const remarks = assessed.risks.flatMap(({ measure, error, remarks: own }) =>
    [...(error ? [`${capitalise(error)}.`] : []), ...own].map((remark) => `${measure.name}: ${remark}`),
  );
  const options = tables.map(({ title }, index) => [title, index === 0 ? title : `${title}, by sequence`] as const);
  return (
    <>
      <DataGrid
        table={table}
        stale={assessed.stale}
        tools={<Select bare label="Table of risk" value={table.title} options={options} onChange={setChosen} />}
      />
      <Remarks texts={remarks} />
    </>
  );
}

export function CriteriaPanel(): ReactNode {
  const assessed = useAssessment();
  const table = useMemo(() => assessed && criteriaTable(assessed.project, assessed.verdicts), [assessed]);
  if (!assessed || !table) return NO_RESULTS_YET;
  const { verdicts, stale, unjudged } = assessed;
  return (
    <>
      <DataGrid
        table={table}
        stale={stale}
        tools={<CommandButton id="add-criteria">Add a criterion</CommandButton>}
        empty="A criterion is a limit on a result, on a measure, or on the F-N curve."
      />
      {verdicts
        .flatMap((verdict) => (verdict.guarantee ? describeGuarantee(verdict) : []))
        .map((text) => (
          <p key={text} className="remark strong">
            <Stale when={stale}>{text}</Stale>
          </p>
        ))}
      <Remarks
        texts={[
          ...verdicts.flatMap((verdict) => describeDoubt(verdict, verdict.criterion.name) ?? []),
          ...unjudged.map(({ message }) => message),
        ]}
      />
    </>
  );
}

export function PlotsPanel(): ReactNode {
  const assessed = useAssessment();
  const chosen = useView((view) => view.plot);
  const choices = useMemo(() => (assessed ? chartsOfRun(assessed.run.rows, assessed) : []), [assessed]);
  const choice = choices.find(({ key }) => key === chosen) ?? choices.at(0);
  const chart = useMemo(() => choice?.make(), [choice]);
  if (!assessed) return NO_RESULTS_YET;
  // A measure that has no totals has no plots either, so the reason is shown in their place.
  const missing = assessed.risks.flatMap(({ measure, error }) =>
    error ? `${measure.name} has no plots. ${capitalise(error)}.` : [],
  );
  if (!chart && missing.length > 0) return <Remarks texts={missing} />;
  if (!chart) return <p className="empty">Plots need sequences that have numbers, and a consequence or a measure.</p>;
  const options = choices.map(({ key, name }) => [key, name] as const);
  return (
    <>
      <ChartView
        chart={chart}
        stale={assessed.stale}
        solvedAs={describeRun(assessed.run)}
        tools={
          <Select
            bare
            label="Plot"
            value={choice!.key}
            options={options}
            onChange={(plot) => useView.setState({ plot })}
          />
        }
      />
      <Remarks texts={missing} />
    </>
  );
}
