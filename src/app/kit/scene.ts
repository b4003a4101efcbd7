// A scene is everything that one drawing depends on. A drawing is laid out again only when its scene changes.
import { useMemo } from 'react';
import { shallow, useShallow } from 'zustand/shallow';
import type { Drawing } from '../../drawing/drawing';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { currentProject, useProject } from '../state/document';
import { useResults, type Run } from '../state/results';
import { NO_IDS, useView, type ViewState } from '../state/view';
import { currentTab } from './navigation';
import { tabPageOf } from './registry';

/** The parts of the view that affect a drawing. `ViewState` describes them. */
interface ViewChoices extends Pick<
  ViewState,
  'caseId' | 'initiatorId' | 'showConditional' | 'showHours' | 'decoration' | 'seenBy' | 'seenNumbers'
> {
  /** The element that is drawn, such as an event tree or the top gate of a fault tree. */
  tab: Id;
  collapsed: ReadonlySet<Id>;
}

export interface Scene extends ViewChoices {
  project: Project;
  run?: Run;
  /** Whether a run is under way. It stays false if the drawing does not show that, to save laying it out again. */
  running: boolean;
}

function choicesOf(view: ViewState, tab: Id): ViewChoices {
  const { caseId, initiatorId, showConditional, showHours, seenBy, seenNumbers, decoration, collapsed } = view;
  return {
    tab,
    caseId,
    initiatorId,
    showConditional,
    showHours,
    decoration,
    seenBy,
    seenNumbers,
    collapsed: collapsed[tab] ?? NO_IDS,
  };
}

function isShownRunning(project: Project, tab: Id, running: unknown): boolean {
  return running !== undefined && tabPageOf(project, tab).drawing?.showsRunning === true;
}

/** The scene of the tab that is shown, or undefined if that tab has no drawing. */
export function currentScene(): Scene | undefined {
  const [project, tab] = [currentProject(), currentTab()];
  if (tab === undefined || !tabPageOf(project, tab).drawing) return undefined;
  const { run, running } = useResults.getState();
  return { project, run, running: isShownRunning(project, tab, running), ...choicesOf(useView.getState(), tab) };
}

export function useScene(tab: Id): Scene {
  const project = useProject();
  const run = useResults((state) => state.run);
  const running = useResults((state) => isShownRunning(project, tab, state.running));
  const choices = useView(useShallow((view) => choicesOf(view, tab)));
  return useMemo(() => ({ project, run, running, ...choices }), [project, run, running, choices]);
}

let last: { scene: Scene; drawing: Drawing } | undefined;

/** Lays out a scene, and adds its decoration, such as the marks of changes. The last drawing is cached. */
export function drawingOf(scene: Scene): Drawing {
  if (last && shallow(last.scene, scene)) return last.drawing;
  const drawing = tabPageOf(scene.project, scene.tab).drawing!.draw(scene);
  const decorated = scene.decoration?.decorate(drawing);
  last = {
    scene,
    drawing: decorated ? Object.assign(decorated, { legend: drawing.legend + scene.decoration!.legend }) : drawing,
  };
  return last.drawing;
}
