import type { Part } from '../../../drawing/drawing';
import { showKeys } from '../../../drawing/footnotes';
import { findBranch } from '../../../model/core/event-tree';
import type { Project } from '../../../model/core/project';

/** The text of the notes that a part has the keys of, and the description of a branch's state. */
export function tipOf(project: Project, { spot, notes = [], hint }: Part): string | undefined {
  const label = spot.end || spot.through ? undefined : findBranch(project, spot.id)?.state?.label;
  return (
    [label, ...notes.map((note) => `${showKeys([note])} ${note.text}`), hint].filter(Boolean).join('\n') || undefined
  );
}
