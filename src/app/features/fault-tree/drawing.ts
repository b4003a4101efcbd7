// Gathers what the layout of a fault tree needs from the model and the last run.
import { FaultTreeDrawing, type FaultTreeContext } from '../../../drawing/fault-tree/layout';
import { collapseToFit, pageTops } from '../../../drawing/fault-tree/occurrences';
import { faultTreeSheets } from '../../../drawing/sheets/fault-tree';
import type { DrawingDescription } from '../../kit/feature';
import type { Scene } from '../../kit/scene';
import { caseModelOf } from '../../state/case-model';
import { freshnessOf } from '../../state/freshness';
import { seenTree } from './seen-by';
import { gateNumber } from '../../../formats/labels/time';

/** A tree with more boxes side by side than this opens collapsed, to the readable width. */
const WHOLE_UP_TO = 24;
const READABLE_WIDTH = 9;

export function faultTreeContext(scene: Scene): FaultTreeContext {
  const { project, tab, caseId, collapsed, run, seenBy, seenNumbers } = scene;
  const asDrawn: FaultTreeContext = {
    project,
    top: tab,
    collapsed,
    elsewhere: pageTops(project.faultTrees),
    conditions: project.boundarySets[project.cases[caseId ?? '']?.boundarySet ?? '']?.conditions,
    values: caseModelOf(project, caseId).values,
    basis: run?.rows[0]?.basis,
    gate: (id) => {
      const number = run && gateNumber(run, id, run.byKey.get(id));
      return number && { ...number, stale: !freshnessOf(run, project, caseId).of(id) };
    },
  };
  const seen = seenTree(scene);
  if (!seen) return asDrawn;
  const solved = seenNumbers?.tab === tab && seenNumbers.seenBy === seenBy ? seenNumbers : undefined;
  const gate: FaultTreeContext['gate'] = (id) => {
    const value = solved?.probabilities.get(id);
    return value === undefined ? undefined : { value, stale: solved!.stale };
  };
  return { ...asDrawn, basis: asDrawn.basis && 'mean', conditions: seen.conditions, setBy: 'set', gate };
}

export const FAULT_TREE_DRAWING: DrawingDescription = {
  titlePrefix: 'Fault tree ',
  draw: (scene) => new FaultTreeDrawing(faultTreeContext(scene)),
  print: (scene, { caption }) =>
    faultTreeSheets(
      { ...faultTreeContext(scene), decoration: scene.decoration },
      [scene.tab],
      [caption, seenTree(scene)?.caption].join(' ').trim(),
    ),
  initiallyCollapsed: (project, top) => {
    const page = { top, elsewhere: pageTops(project.faultTrees) };
    const large = collapseToFit(project, page, WHOLE_UP_TO, WHOLE_UP_TO).size > 0;
    return large ? collapseToFit(project, page, READABLE_WIDTH, 4) : [];
  },
};
