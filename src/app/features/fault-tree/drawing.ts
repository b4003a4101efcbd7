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

/** A tree opens whole if it has at most this many boxes side by side, and this many levels. */
const WHOLE_UP_TO = 24;
/** A larger tree opens collapsed to this size. */
const COLLAPSED = { across: 9, levels: 4 };

export function faultTreeContext(scene: Scene): FaultTreeContext {
  const { project, tab, caseId, collapsed, run, seenBy, seenNumbers } = scene;
  const plain: FaultTreeContext = {
    project,
    top: tab,
    collapsed,
    // The top gate of another fault tree is drawn as a transfer.
    elsewhere: pageTops(project.faultTrees),
    conditions: project.boundarySets[project.cases[caseId ?? '']?.boundarySet ?? '']?.conditions,
    values: caseModelOf(project, caseId).values,
    // This says whether the run used mean probabilities or time averages.
    basis: run?.rows[0]?.basis,
    gate: (id) => {
      const number = run && gateNumber(run, id, run.byKey.get(id));
      return number && { ...number, stale: !freshnessOf(run, project, caseId).of(id) };
    },
  };
  // A tree can be viewed under the boundary conditions of one sequence (`seenBy`). Its gate probabilities are then
  // solved separately, and are used only if they are for this tree and this sequence.
  const seen = seenTree(scene);
  if (!seen) return plain;
  const solved = seenNumbers?.tab === tab && seenNumbers.seenBy === seenBy ? seenNumbers : undefined;
  const gate: FaultTreeContext['gate'] = (id) => {
    const value = solved?.probabilities.get(id);
    return value === undefined ? undefined : { value, stale: solved!.stale };
  };
  // That solution always uses mean probabilities. `setBy` is the word that is drawn before each condition.
  return { ...plain, basis: plain.basis && 'mean', conditions: seen.conditions, setBy: 'set', gate };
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
    const isLarge = collapseToFit(project, page, WHOLE_UP_TO, WHOLE_UP_TO).size > 0;
    return isLarge ? collapseToFit(project, page, COLLAPSED.across, COLLAPSED.levels) : [];
  },
};
