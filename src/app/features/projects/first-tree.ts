import { pageTops } from '../../../drawing/fault-tree/occurrences';
import type { Project } from '../../../model/core/project';
import { usedBy } from '../../../model/core/usage';
import { openTab } from '../../kit/navigation';
import { useView } from '../../state/view';

/**
 * Opens the tree that an analyst would look for first: an event tree that continues no other, or else a top fault tree.
 */
export function openFirstTree(project: Project): void {
  const continuing = new Set(
    Object.values(project.initiatingEvents).flatMap(({ eventTree, links }) => (links?.length ? [eventTree] : [])),
  );
  const trees = Object.keys(project.eventTrees);
  const tops = [...pageTops(project.faultTrees), ...Object.keys(project.gates)];
  const first =
    trees.find((id) => !continuing.has(id)) ??
    trees.at(0) ??
    tops.find((id) => !usedBy(project, id).some((user) => user in project.gates));
  if (first === undefined) return;
  openTab(first);
  useView.setState({ resultsTab: trees.length > 0 ? 'sequences' : 'gates' });
}
