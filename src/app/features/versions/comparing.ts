// The comparison of the open project with a version or a file. It follows every edit until it is stopped.
import { freeze } from 'immer';
import { create } from 'zustand';
import { changeMarks } from '../../../drawing/change-marks';
import { listNames, newId } from '../../../model/base/names';
import { describe, locate } from '../../../model/core/places';
import type { Project } from '../../../model/core/project';
import { unusedGates } from '../../../model/core/usage';
import type { Id } from '../../../model/kinds/types';
import { subjectOf, type Change } from '../../../model/versions/change';
import { compareVersions, type ComparedVersions } from '../../../model/versions/compare-versions';
import { replaceContent, withAllBut } from '../../../model/versions/single-change';
import type { Question } from '../../../risk/effects';
import { cancelLane } from '../../services/lanes';
import { currentProject, edit, useDocument } from '../../state/document';
import { useStorage } from '../../state/stored-project';
import { useView } from '../../state/view';
import { guard, notify } from '../../ui/notices';

/** What the open project is compared with. */
export interface Baseline {
  project: Project;
  name: string;
  date?: string;
  note?: string;
  /** True for a named version of the open project, and false for a file. */
  related: boolean;
}

export interface Comparing {
  /** A new id for each comparison that is started. */
  id: string;
  baseline: Baseline;
  compared: ComparedVersions;
  /** The result that is explained. */
  result?: Id;
}

export const useComparing = create<{ comparing?: Comparing }>(() => ({}));

/** Comparing a large model takes a moment, so it waits for a pause in the edits. */
const PAUSE_MS = 120;

function show(comparing: Comparing): Comparing {
  useComparing.setState({ comparing });
  useView.setState({ decoration: changeMarks(comparing.compared.changes, `"${comparing.baseline.name}"`) });
  return comparing;
}

/** Brings the comparison and its marks up to date with the project as it is at this moment, and returns it. */
export function refreshComparing(): Comparing | undefined {
  const [{ comparing }, project] = [useComparing.getState(), currentProject()];
  if (!comparing || comparing.compared.after === project) return comparing;
  const { baseline } = comparing;
  return show({ ...comparing, compared: compareVersions(baseline.project, project, baseline.related) });
}

/** The result to explain by default, if the model has only one that could be meant. */
function obviousResult(project: Project): Id | undefined {
  const consequences = Object.keys(project.consequences);
  const candidates =
    consequences.length > 0 || Object.keys(project.eventTrees).length > 0 ? consequences : unusedGates(project);
  return candidates.length === 1 ? candidates[0] : undefined;
}

export function startComparing(baseline: Baseline): void {
  const project = currentProject();
  const compared = compareVersions(freeze(baseline.project, true), project, baseline.related);
  show({
    id: newId(),
    baseline,
    compared,
    result: useComparing.getState().comparing?.result ?? obviousResult(project),
  });
  useView.setState({ resultsTab: 'changes' });
}

export function stopComparing(): void {
  cancelLane('changes');
  useComparing.setState({ comparing: undefined });
  const { resultsTab } = useView.getState();
  useView.setState({
    decoration: undefined,
    resultsTab: resultsTab === 'changes' ? useView.getInitialState().resultsTab : resultsTab,
  });
}

export function explainResult(result: Id): void {
  useComparing.setState(({ comparing }) => ({ comparing: comparing && { ...comparing, result } }));
}

/** Which result to explain, and in which case. It is undefined if no result is chosen, or that one is gone. */
export function questionIn({ result, compared: { after } }: Comparing, caseId: Id | undefined): Question | undefined {
  if (result === undefined || !locate(after, result)) return undefined;
  return { result, case: caseId !== undefined && caseId in after.cases ? caseId : undefined };
}

export function revert({ key }: Change): void {
  const { compared } = refreshComparing()!;
  const change = compared.changes.find((each) => each.key === key);
  if (!change) return;
  // `needed` lists the deleted elements that the old state refers to, and that come back with it.
  const { project, needed } = withAllBut(compared, key);
  edit(`Revert the change to ${subjectOf(change)}`, (draft) => replaceContent(draft, project));
  refreshComparing();
  const broughtBack = needed.map((id) => describe(project, id));
  const also = needed.length > 0 ? ` That also brought back ${listNames(broughtBack, 4)}.` : '';
  notify(`The change to ${subjectOf(change)} is reverted.${also}`);
}

let timer: ReturnType<typeof setTimeout> | undefined;

useDocument.subscribe(() => {
  clearTimeout(timer);
  if (useComparing.getState().comparing) timer = setTimeout(() => guard(refreshComparing), PAUSE_MS);
});

// A comparison ends when its project is closed. A visit lasts from opening a project to closing it.
useStorage.subscribe(({ open }, { open: before }) => {
  if (open?.visitId !== before?.visitId) useComparing.setState({ comparing: undefined });
});
