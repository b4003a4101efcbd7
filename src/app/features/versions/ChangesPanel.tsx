// The Changes panel: the changes since a version, the waterfall of their effects on one result, and the sequences and
// cutsets whose values moved. The effects and what moved are each found by a study, which is a calculation apart from
// Quantify. Both run in the same worker, or lane.
import { FileText, X } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { capitalise } from '../../../model/base/names';
import { describe } from '../../../model/core/places';
import { elementOf } from '../../../model/core/project';
import type { Change } from '../../../model/versions/change';
import {
  describeMove,
  interactionTitle,
  movedCutsetsTable,
  movedSequencesTable,
  signed,
  solvedAs,
} from '../../../report/changes/change-tables';
import { waterfallChart } from '../../../report/changes/waterfall';
import type { Explanation, Question } from '../../../risk/effects';
import { CommandButton } from '../../kit/CommandMenu';
import { pickResult } from '../../kit/pick-element';
import { ChartView } from '../../kit/results/ChartView';
import { DataGrid } from '../../kit/results/DataGrid';
import { StartButton, StudyPlaceholder } from '../../kit/results/StudyState';
import { useStudy, type Study } from '../../kit/results/useStudy';
import { useProject } from '../../state/document';
import { useView } from '../../state/view';
import { Segments } from '../../ui/controls';
import { Remarks } from '../../ui/Remarks';
import { ChangeList } from './ChangeList';
import { explainResult, questionIn, useComparing, type Comparing } from './comparing';
import './versions.css';

const VIEWS = ['List', 'Waterfall', 'Sequences', 'Cutsets'] as const;
type View = (typeof VIEWS)[number];

interface Props {
  comparing: Comparing;
  /** The result whose change is explained, and the case in which it is solved. */
  question: Question;
  view: View;
}

/** The inputs include the list of changes, since even a change that alters no result needs its effect listed. */
function inputsOf({ comparing: { id, compared }, question }: Props): unknown {
  return [id, question, compared.changes.map(({ key }) => key)];
}

function MovedContributors({ explanation, ...props }: Props & { explanation: Explanation }): ReactNode {
  const { comparing, question, view } = props;
  const study = useStudy({
    lane: 'changes',
    key: `contributors ${comparing.id} ${question.result} ${question.case}`,
    inputs: [],
    automatic: true,
    work: (project) => (remote, onProgress) => remote.contributors(comparing.baseline, project, question, onProgress),
  });
  const { value, stale } = study;
  const table = useMemo(
    () =>
      value &&
      (view === 'Cutsets' ? movedCutsetsTable(value, explanation) : movedSequencesTable(value, explanation.after.unit)),
    [value, view, explanation],
  );
  const start = <StartButton study={study}>Find what moved</StartButton>;
  if (!table) return <StudyPlaceholder study={study} tools={start} />;
  const { kind } = explanation.after;
  // A risk has no cutsets of its own, and only a risk or a consequence is made of sequences.
  const isListed = view === 'Cutsets' ? kind !== 'risk' : kind === 'risk' || kind === 'consequence';
  const empty = isListed
    ? 'None was added, removed or changed in value.'
    : `This result has no ${view.toLowerCase()} of its own.`;
  return <DataGrid table={table} stale={stale} tools={start} empty={empty} />;
}

function Waterfall({
  study,
  tools,
}: {
  study: Study<{ changes: Change[]; explanation: Explanation }>;
  tools: ReactNode;
}): ReactNode {
  const { changes, explanation } = study.value!;
  const chart = useMemo(() => waterfallChart(changes, explanation), [changes, explanation]);
  return <ChartView chart={chart} stale={study.stale} solvedAs={solvedAs(explanation)} tools={tools} />;
}

function EffectsView(props: Props): ReactNode {
  const { comparing, question, view } = props;
  const study = useStudy({
    lane: 'changes',
    key: `effects ${comparing.id} ${question.result} ${question.case}`,
    inputs: inputsOf(props),
    automatic: true,
    work: (project) => (remote, onProgress) => remote.explain(comparing.baseline, project, question, onProgress),
  });
  const { value, stale, error } = study;
  const explanation = stale ? undefined : value?.explanation;
  const start = <StartButton study={study}>Find the effects</StartButton>;
  const remarks = <Remarks texts={explanation?.warnings ?? []} />;
  if (view === 'List') {
    return (
      <>
        <ChangeList changes={comparing.compared.changes} explanation={explanation} tools={start} />
        {explanation && (
          <p className="remark">{`${describeMove(explanation)} ${interactionTitle(explanation)}: ${signed(explanation.interaction)}.`}</p>
        )}
        {!stale && error && <p className="remark error-text">{error}</p>}
        {remarks}
      </>
    );
  }
  // The waterfall can show a stale result, but the other views need a current one.
  const hasResult = Boolean(view === 'Waterfall' ? value : explanation);
  if (!hasResult) {
    return (
      <StudyPlaceholder study={study} tools={start}>
        The effects of the present changes have not been found yet.
      </StudyPlaceholder>
    );
  }
  return (
    <>
      {view === 'Waterfall' ? (
        <Waterfall study={study} tools={start} />
      ) : (
        <MovedContributors {...props} explanation={explanation!} />
      )}
      {remarks}
    </>
  );
}

export function ChangesPanel(): ReactNode {
  const comparing = useComparing((state) => state.comparing);
  const [project, caseId] = [useProject(), useView((state) => state.caseId)];
  const [view, setView] = useState<View>('List');
  if (!comparing) {
    return (
      <div className="empty">
        <p>
          Compare the project with one of its versions or with a file, to see what changed and why the results moved.
        </p>
        <div className="row">
          <CommandButton id="compare-with-version">Compare with a version…</CommandButton>
          <CommandButton id="compare-with-file">Compare with a file…</CommandButton>
        </div>
      </div>
    );
  }
  const question = questionIn(comparing, caseId);
  const choose = (
    <button type="button" className="explained" onClick={() => pickResult('Find the effects on', explainResult)}>
      <span>
        {question
          ? `Effects on ${elementOf(project, question.result)?.name ?? describe(project, question.result)}`
          : 'Choose a result to explain'}
      </span>
    </button>
  );
  return (
    <>
      <div className="table-tools changes-bar">
        <b title={comparing.baseline.note}>{capitalise(`since ${comparing.baseline.name}`)}</b>
        <Segments label="Show" options={VIEWS} value={view} onChange={setView} />
        {choose}
        <span className="grow" />
        <CommandButton id="export-change-report" icon={FileText} className="quiet">
          Change report
        </CommandButton>
        <CommandButton id="stop-comparing" icon={X} />
      </div>
      {question && <EffectsView comparing={comparing} question={question} view={view} />}
      {!question && view === 'List' && <ChangeList changes={comparing.compared.changes} tools={null} />}
      {!question && view !== 'List' && <p className="empty">Choose a result, to see why it moved.</p>}
    </>
  );
}
