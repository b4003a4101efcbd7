// The open project and its undo history. Nothing else is saved or undone.
import { applyPatches, freeze, type Patch } from 'immer';
import { create } from 'zustand';
import { applyEdit, type Applied, type Edit } from '../../model/edits/apply';
import { emptyProject, type Project } from '../../model/core/project';
import { discardTypedText } from '../ui/typed-text';
import { focusOf, restoreFocus, type Focus } from './view';

interface UndoStep {
  label: string;
  patches: Patch[];
  inverse: Patch[];
  /** The tab and selection to go back to, so that undo and redo show what they change. */
  focus: Focus;
  /** The token that further edits must be made with to join this step. See `asGesture`. */
  gesture?: object;
}

interface DocumentState {
  project: Project;
  past: readonly UndoStep[];
  future: readonly UndoStep[];
}

export const useDocument = create<DocumentState>(() => ({ project: emptyProject(), past: [], future: [] }));

export function useProject(): Project {
  return useDocument((state) => state.project);
}

export function currentProject(): Project {
  return useDocument.getState().project;
}

export function loadDocument(project: Project): void {
  discardTypedText();
  useDocument.setState({ project: freeze(project, true), past: [], future: [] });
}

/** The token of the `asGesture` call that is under way. */
let gesture: object | undefined;

/** Runs `act` so that its edits join the last undo step, if that step was made with the same `token`. */
export function asGesture<T>(token: object, act: () => T): T {
  gesture = token;
  try {
    return act();
  } finally {
    gesture = undefined;
  }
}

/**
 * Makes an edit as one undo step, and returns what `change` returns. A refused edit throws a `ModelError` and changes
 * nothing.
 */
export function edit<T>(label: string, change: Edit<T>): T {
  return record(label, applyEdit(currentProject(), change));
}

/** Records, as one undo step, an edit that has already been applied to the current project. */
export function record<T>(label: string, { project, patches, inverse, made }: Applied<T>): T {
  const { project: before, past } = useDocument.getState();
  if (project === before) return made;
  const joined = gesture && past.at(-1)?.gesture === gesture ? past.at(-1) : undefined;
  const step: UndoStep = joined
    ? { ...joined, patches: [...joined.patches, ...patches], inverse: [...inverse, ...joined.inverse] }
    : { label, patches, inverse, focus: focusOf(), gesture };
  useDocument.setState({ project, past: [...(joined ? past.slice(0, -1) : past), step], future: [] });
  return made;
}

/** Renames the project in every undo step too, so that no undo brings the old name back. */
export function renameThroughHistory(rename: (name: string) => string): void {
  const renamed = (patch: Patch): Patch =>
    patch.path.join() === 'name' ? { ...patch, value: rename(patch.value as string) } : patch;
  const inStep = (step: UndoStep): UndoStep => ({
    ...step,
    patches: step.patches.map(renamed),
    inverse: step.inverse.map(renamed),
  });
  useDocument.setState(({ project, past, future }) => ({
    project: freeze({ ...project, name: rename(project.name) }),
    past: past.map(inStep),
    future: future.map(inStep),
  }));
}

/** Undoes or redoes the last step of one list, and moves it to the other. */
function applyStep(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = useDocument.getState();
  const step = state[from].at(-1);
  if (!step) return;
  const project = applyPatches(state.project, from === 'past' ? step.inverse : step.patches);
  const reversed = { ...step, focus: focusOf(), gesture: undefined };
  useDocument.setState({ project, [from]: state[from].slice(0, -1), [to]: [...state[to], reversed] });
  restoreFocus(step.focus);
}

export function undo(): void {
  applyStep('past', 'future');
}

export function redo(): void {
  applyStep('future', 'past');
}
