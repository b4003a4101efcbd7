// The model, and its history. Nothing else is saved or undone.
import { applyPatches, freeze, type Patch } from 'immer';
import { create } from 'zustand';
import { applyEdit, type Applied, type Edit } from '../../model/edits/apply';
import { emptyProject, type Project } from '../../model/core/project';
import { discardTypedText } from '../ui/typed-text';
import { focusOf, restoreFocus, type Focus } from './view';

interface Step {
  label: string;
  patches: Patch[];
  inverse: Patch[];
  /** Where the analyst was on the other side of this step, so that undo shows what it changes. */
  focus: Focus;
  gesture?: object;
}

interface DocumentState {
  project: Project;
  past: readonly Step[];
  future: readonly Step[];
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

let gesture: object | undefined;

/** Runs `act` so that its edits join the last undo step, if that was made under the same `token`. */
export function asGesture<T>(token: object, act: () => T): T {
  gesture = token;
  try {
    return act();
  } finally {
    gesture = undefined;
  }
}

/** One undo step. Throws a model error if the edit is refused, and then nothing has changed. */
export function edit<T>(label: string, change: Edit<T>): T {
  return record(label, applyEdit(currentProject(), change));
}

/** Takes an edit that was already applied to the current project, as one undo step. */
export function record<T>(label: string, { project, patches, inverse, made }: Applied<T>): T {
  const { project: before, past } = useDocument.getState();
  if (project === before) return made;
  const last = gesture && past.at(-1)?.gesture === gesture ? past.at(-1) : undefined;
  const step: Step = last
    ? { ...last, patches: [...last.patches, ...patches], inverse: [...inverse, ...last.inverse] }
    : { label, patches, inverse, focus: focusOf(), gesture };
  useDocument.setState({ project, past: [...(last ? past.slice(0, -1) : past), step], future: [] });
  return made;
}

/** Renames the project as if it had always had the new name: this is no undo step, and no undo takes it back. */
export function renameThroughHistory(rename: (name: string) => string): void {
  const renamed = (patch: Patch): Patch =>
    patch.path.join() === 'name' ? { ...patch, value: rename(patch.value as string) } : patch;
  const inStep = (step: Step): Step => ({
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

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const state = useDocument.getState();
  const step = state[from].at(-1);
  if (!step) return;
  const project = applyPatches(state.project, from === 'past' ? step.inverse : step.patches);
  const crossed = { ...step, focus: focusOf(), gesture: undefined };
  useDocument.setState({ project, [from]: state[from].slice(0, -1), [to]: [...state[to], crossed] });
  restoreFocus(step.focus);
}

export function undo(): void {
  travel('past', 'future');
}

export function redo(): void {
  travel('future', 'past');
}
