// From the stores to a drawing.
import { useMemo } from 'react';
import { shallow, useShallow } from 'zustand/shallow';
import type { Drawing } from '../../drawing/drawing';
import type { EventTreeContext, EventTreeResults } from '../../drawing/event-tree/context';
import { EventTreeDrawing } from '../../drawing/event-tree/layout';
import { FaultTreeDrawing, type FaultTreeContext } from '../../drawing/fault-tree/layout';
import { pageTops } from '../../drawing/fault-tree/occurrences';
import { HumanReliabilityDrawing } from '../../drawing/human-reliability/layout';
import { ProjectMap } from '../../drawing/project-map/layout';
import { METHOD_NAMES } from '../../formats/labels/results';
import { sorted, type Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { inHumanReliabilityView } from '../../model/core/tree-view';
import { caveatOf } from '../../risk/figures';
import { statusReader } from '../features/linking/map-status';
import { currentProject, useProject } from '../state/document';
import { currentTab } from './navigation';
import { drawnInitiator, caseModelOf } from '../state/case-model';
import { freshnessOf } from '../state/freshness';
import { useResults, type Run } from '../state/results';
import { NO_IDS, useView, type ViewState } from '../state/view';

interface Choices extends Pick<ViewState, 'caseId' | 'initiatorId' | 'showConditional' | 'showHours'> {
  tab: Id;
  collapsed: ReadonlySet<Id>;
}

/** All that a drawing depends on. */
export interface Scene extends Choices {
  project: Project;
  run?: Run;
  /** Only the map shows this. */
  running: boolean;
}

function choicesOf({ caseId, initiatorId, showConditional, showHours, collapsed }: ViewState, tab: Id): Choices {
  return { tab, caseId, initiatorId, showConditional, showHours, collapsed: collapsed[tab] ?? NO_IDS };
}

/** Undefined unless a drawing is shown. */
export function currentScene(): Scene | undefined {
  const [project, tab] = [currentProject(), currentTab()];
  if (tab === undefined || !(tab in project.eventTrees || tab in project.gates || tab === ':map')) return undefined;
  const { run, running } = useResults.getState();
  return { project, run, running: tab === ':map' && running !== undefined, ...choicesOf(useView.getState(), tab) };
}

export function useScene(tab: Id): Scene {
  const project = useProject();
  const run = useResults((state) => state.run);
  const running = useResults((state) => tab === ':map' && state.running !== undefined);
  const choices = useView(useShallow((view) => choicesOf(view, tab)));
  return useMemo(() => ({ project, run, running, ...choices }), [project, run, running, choices]);
}

function resultsOf({ project, run, caseId, tab }: Scene, initiatorId: Id): EventTreeResults | undefined {
  const rows = run?.rows.filter(
    (row) => row.kind === 'sequence' && row.eventTree.id === tab && row.initiator?.id === initiatorId,
  );
  const first = rows?.at(0);
  if (!run || !first) return undefined;
  const fresh = freshnessOf(run, project, caseId);
  return {
    method: [...new Set(rows!.flatMap(({ method, unsolved }) => (unsolved ? [] : [METHOD_NAMES[method]])))].join(
      ' or ',
    ),
    caveat: caveatOf(rows!.flatMap(({ reservations = [] }) => reservations)),
    perYear: first.unit === 'per-year',
    branch: (id) => {
      const value = run.branchProbabilities.get(initiatorId)?.get(id);
      return value === undefined ? undefined : { value, stale: !fresh.of(id, initiatorId) };
    },
    sequence: (id) => {
      const row = run.byKey.get(`${id} ${initiatorId}`);
      if (row?.kind !== 'sequence') return undefined;
      return {
        value: row.value,
        approximate: row.method === 'bounded',
        conditional: row.conditional,
        stale: !fresh.of(id, initiatorId),
      };
    },
  };
}

export function eventTreeContext(scene: Scene): EventTreeContext {
  const { project, tab, caseId, collapsed, showConditional, showHours } = scene;
  const caseModel = caseModelOf(project, caseId);
  const initiatorId = drawnInitiator(caseModel, tab, scene.initiatorId);
  const own = sorted(project.initiatingEvents).filter(({ eventTree }) => eventTree === tab);
  const initiator =
    initiatorId?.eventTree === tab && !initiatorId.frozen
      ? initiatorId
      : (own.find(({ links }) => links?.length) ?? own.at(0));
  const results = initiatorId && resultsOf(scene, initiatorId.id);
  const tree = project.eventTrees[tab];
  return {
    project,
    tree,
    values: caseModel.values,
    initiator,
    origin: initiatorId,
    results,
    collapsed,
    showConditional,
    showHours,
  };
}

export function faultTreeContext({ project, tab, caseId, collapsed, run }: Scene): FaultTreeContext {
  return {
    project,
    top: tab,
    collapsed,
    elsewhere: pageTops(project.faultTrees),
    conditions: project.boundarySets[project.cases[caseId ?? '']?.boundarySet ?? '']?.conditions,
    values: caseModelOf(project, caseId).values,
    gate: (id) => {
      const value = run?.gateProbabilities.get(id);
      return value === undefined ? undefined : { value, stale: !freshnessOf(run, project, caseId).of(id) };
    },
  };
}

export function projectMap({ project, caseId, run, running }: Scene, sheetHeight?: number): ProjectMap {
  const caseModel = caseModelOf(project, caseId);
  const statusOf = statusReader(project, caseModel, run, freshnessOf(run, project, caseId), running);
  return new ProjectMap(project, caseModel.links, statusOf, sheetHeight);
}

function draw(scene: Scene): Drawing {
  const { project, tab } = scene;
  if (tab in project.eventTrees) {
    const View = inHumanReliabilityView(project.eventTrees[tab]) ? HumanReliabilityDrawing : EventTreeDrawing;
    return new View(eventTreeContext(scene));
  }
  return tab in project.gates ? new FaultTreeDrawing(faultTreeContext(scene)) : projectMap(scene);
}

let last: { scene: Scene; drawing: Drawing } | undefined;

export function drawingOf(scene: Scene): Drawing {
  if (!last || !shallow(last.scene, scene)) last = { scene, drawing: draw(scene) };
  return last.drawing;
}
