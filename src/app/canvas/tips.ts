import type { Part, Spot } from '../../diagram/drawing';
import { locate } from '../../model/places';
import { elementOf, type Project } from '../../model/project';
import type { Described } from '../../model/schema';

function wordsAt(project: Project, { id, through, end }: Spot): Partial<Described> | undefined {
  const found = locate(project, id);
  if (found?.kind === 'heading') return found.heading;
  if (found?.kind !== 'branch') return elementOf(project, id);
  const { branch, state } = found.place;
  if (end) return branch.sequence;
  return through === undefined
    ? { label: state?.label, note: branch.note, source: branch.source }
    : branch.passThroughs?.[through];
}

/** What the drawing has no room for: whatever it cut short, and the note with its source. */
export function tipOf(project: Project, { spot, description, shapes }: Part): string | undefined {
  const { label, note, source } = wordsAt(project, spot) ?? {};
  const cut = shapes.some((shape) => shape.type === 'text' && shape.text.endsWith('…'));
  return (
    [cut && description, cut && label, note, source && `Source: ${source}`].filter(Boolean).join('\n') || undefined
  );
}
