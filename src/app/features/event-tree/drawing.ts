// Gathers what the layout of an event tree needs from the model and the last run.
import { initiatingEventOf, type EventTreeContext, type EventTreeResults } from '../../../drawing/event-tree/context';
import { EventTreeDrawing } from '../../../drawing/event-tree/layout';
import { HumanReliabilityDrawing } from '../../../drawing/human-reliability/layout';
import { eventTreeSheets } from '../../../drawing/sheets/event-tree';
import { briefMethod } from '../../../formats/labels/results';
import { inHumanReliabilityView } from '../../../model/core/tree-view';
import type { Id } from '../../../model/kinds/types';
import { caveatOf } from '../../../risk/figures';
import type { DrawingDescription } from '../../kit/feature';
import type { Scene } from '../../kit/scene';
import { caseModelOf, drawnInitiator } from '../../state/case-model';
import { freshnessOf, isFresh } from '../../state/freshness';

/** The last run's numbers for the scene's event tree under one initiating event, if the run has any. */
function resultsOf({ project, run, caseId, tab }: Scene, initiatorId: Id): EventTreeResults | undefined {
  const rows = run?.rows.filter(
    (row) => row.kind === 'sequence' && row.eventTree.id === tab && row.initiator?.id === initiatorId,
  );
  const first = rows?.at(0);
  if (!run || !first) return undefined;
  const fresh = freshnessOf(run, project, caseId);
  const methods = new Set(rows!.flatMap((row) => (row.unsolved ? [] : briefMethod(row))));
  return {
    method: [...methods].join(' or '),
    caveat: caveatOf(rows!.flatMap(({ reservations = [] }) => reservations)),
    perYear: first.unit === 'per-year',
    frequency: isFresh(fresh, first) ? run.initiatingEvents.find(({ id }) => id === initiatorId)?.frequency : undefined,
    branch: (id) => {
      const value = run.branchProbabilities.get(initiatorId)?.get(id);
      return value === undefined ? undefined : { value, stale: !fresh.of(id, initiatorId) };
    },
    sequence: (id) => {
      // A result's key is the id of its target, a space, and the id of its initiating event.
      const row = run.byKey.get(`${id} ${initiatorId}`);
      if (row?.kind !== 'sequence') return undefined;
      const { value, method, conditional } = row;
      return { value, approximate: method === 'bounded', conditional, stale: !fresh.of(id, initiatorId) };
    },
  };
}

export function eventTreeContext(scene: Scene): EventTreeContext {
  const { project, tab, caseId, collapsed, showConditional, showHours } = scene;
  const [tree, caseModel] = [project.eventTrees[tab], caseModelOf(project, caseId)];
  const shownInitiator = drawnInitiator(caseModel, tab, scene.initiatorId);
  const initiatingEvent = initiatingEventOf(project, tab, shownInitiator);
  const [values, results] = [caseModel.values, shownInitiator && resultsOf(scene, shownInitiator.id)];
  return { project, tree, values, initiatingEvent, shownInitiator, results, collapsed, showConditional, showHours };
}

export const EVENT_TREE_DRAWING: DrawingDescription = {
  titlePrefix: 'Event tree ',
  draw: (scene) => {
    const context = eventTreeContext(scene);
    return inHumanReliabilityView(context.tree) ? new HumanReliabilityDrawing(context) : new EventTreeDrawing(context);
  },
  print: (scene, options) => eventTreeSheets({ ...eventTreeContext(scene), decoration: scene.decoration }, options),
};
