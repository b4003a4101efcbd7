import type { MapStatus } from '../../../drawing/project-map/layout';
import { sourceOf } from '../../../model/analysis/links';
import { sequencesOf } from '../../../model/core/event-tree';
import type { Id } from '../../../model/kinds/types';
import type { Scene } from '../../kit/scene';
import { caseModelOf } from '../../state/case-model';
import { freshnessOf } from '../../state/freshness';

/**
 * Gives the status of each box on the project map: whether the last run's results for that tree, input or case are
 * still current. While a run is under way, a box that it will update is "running".
 */
export function statusReader({ project, caseId, run, running }: Scene): (id: Id) => MapStatus | undefined {
  const { initiatorsByTree, links } = caseModelOf(project, caseId);
  const fresh = freshnessOf(run, project, caseId);
  const ofTree = (tree: Id): MapStatus => {
    const sequences = (initiatorsByTree.get(tree) ?? []).flatMap((initiator) =>
      sequencesOf(project.eventTrees[tree]).map(({ branch }) => ({ target: branch.id, initiator: initiator.id })),
    );
    const solved = sequences.filter(({ target, initiator }) => {
      const row = run?.byKey.get(`${target} ${initiator}`);
      return row !== undefined && row.unsolved === undefined;
    });
    if (solved.length === 0) return 'not solved';
    if (fresh.all) return 'current';
    const allSolved = solved.length === sequences.length;
    return allSolved && solved.every(({ target, initiator }) => fresh.of(target, initiator)) ? 'current' : 'stale';
  };
  const statusOf = (id: Id): MapStatus => {
    if (id in project.eventTrees) return ofTree(id);
    if (run?.request.case === id) return fresh.all ? 'current' : 'stale';
    // Any other box is a link's input. It counts as solved if the run used it, and a tree or a gate still feeds it.
    const link = run?.links.find(({ input }) => input === id);
    const used = link && (link.mode === 'direct' || run!.storedInputs.some(({ input }) => input === id));
    const feeding =
      Object.keys(project.eventTrees).some((tree) => links.feeds(tree, id)) || sourceOf(project, id).gates.length > 0;
    if (!used || !feeding) return 'not solved';
    return fresh.ofInput(id, link.mode) ? 'current' : 'stale';
  };
  return (id) => {
    if (id in project.initiatingEvents) return undefined;
    if (id in project.frozenInputs) return 'frozen';
    const status = statusOf(id);
    // A run solves every tree, but a case only if it is chosen or feeds a link, as the last run shows.
    const inRun = !(id in project.cases) || status !== 'not solved';
    return running && inRun && status !== 'current' ? 'running' : status;
  };
}
