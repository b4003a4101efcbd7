import { ChevronDown } from 'lucide-react';
import type { ComponentType, ReactNode } from 'react';
import type { ResultRow } from '../../../engine/types/results';
import { locate } from '../../../model/core/places';
import { resultTitle } from '../../../risk/figures';
import { chooseResult, chosenResult } from '../../state/chosen-result';
import { useProject } from '../../state/document';
import { useResults, type Run } from '../../state/results';
import { useView } from '../../state/view';
import { pick, type Option } from '../../ui/overlay';

interface PickerProps {
  title: string;
  tip?: string;
  chosen: string;
  options: () => Option[];
}

/** Names what is chosen, and opens a prompt with this title to pick something else. */
export function Picker({ title, tip = title, chosen, options }: PickerProps): ReactNode {
  return (
    <button type="button" className="result-choice" title={tip} onClick={() => pick(title, options())}>
      <span>{chosen}</span> <ChevronDown />
    </button>
  );
}

/** Names the result that a panel is about, and picks another. */
export function ResultChoice({ title, run, result }: ResultProps & { title: string }): ReactNode {
  const options = (): Option[] =>
    run.rows.map((row) => ({ label: resultTitle(row), run: () => chooseResult(row.target, row.initiator?.id) }));
  return <Picker title={title} tip="Choose another result" chosen={resultTitle(result)} options={options} />;
}

export const NO_RESULTS_YET = <p className="empty">There are no results yet. Press Quantify.</p>;

export interface ResultProps {
  run: Run;
  result: ResultRow;
}

/** Shows a panel about the chosen result, provided that there is one and that its target still exists. */
export function WithChosenResult({ Panel }: { Panel: ComponentType<ResultProps> }): ReactNode {
  const run = useResults((state) => state.run);
  const project = useProject();
  const result = useView((view) => run && chosenResult(run, view));
  return run && result && locate(project, result.target) ? <Panel run={run} result={result} /> : NO_RESULTS_YET;
}
