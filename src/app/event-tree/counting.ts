import { applyEdit, type Edit } from '../../model/edits/apply';
import { sequencesOf } from '../../model/event-tree';
import { plural } from '../../model/names';
import type { Project } from '../../model/project';
import { currentProject, edit } from '../store/document';
import { confirmed } from '../ui/overlay';

function count(project: Project): number {
  return Object.values(project.eventTrees).reduce((sum, tree) => sum + sequencesOf(tree).length, 0);
}

/** An edit that may take sequences away. It says how many before it does. */
export async function editCountingSequences<T>(
  label: string,
  change: Edit<T>,
  after?: (made: T) => void,
): Promise<void> {
  const lost = count(currentProject()) - count(applyEdit(currentProject(), change).project);
  const body = `${plural(lost, 'sequence')} will go, with ${lost === 1 ? 'its' : 'their'} consequences and notes. Undo brings all back.`;
  if (lost > 0 && !(await confirmed({ title: `${label}?`, body, action: `Remove ${plural(lost, 'sequence')}` })))
    return;
  const made = edit(label, change);
  after?.(made);
}
