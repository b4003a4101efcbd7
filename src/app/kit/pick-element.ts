// Prompts that pick one existing element or result.
import { capitalise } from '../../model/base/names';
import { sequencesOf } from '../../model/core/event-tree';
import { describe } from '../../model/core/places';
import { sorted, type Collection, type Project } from '../../model/core/project';
import type { Described, Id } from '../../model/kinds/types';
import { currentProject } from '../state/document';
import { pick } from '../ui/overlay';

/** Choices for a prompt: the elements of some collections, followed by every sequence. */
export function withSequences(project: Project, collections: Collection[]): { id: Id; label: string }[] {
  const elements = collections.flatMap((collection) => sorted<Described>(project[collection]));
  const sequences = sorted(project.eventTrees).flatMap((tree) =>
    sequencesOf(tree).map(({ branch, name }) => ({ id: branch.id, label: `Sequence ${name} of ${tree.name}` })),
  );
  return [...elements.map(({ id }) => ({ id, label: capitalise(describe(project, id)) })), ...sequences];
}

/** Picks something that has a result: a consequence, a measure, a gate or a sequence. */
export function pickResult(title: string, take: (id: Id) => void): void {
  const candidates = withSequences(currentProject(), ['consequences', 'measures', 'gates']);
  pick(
    title,
    candidates.map(({ id, label }) => ({ label, run: () => take(id) })),
  );
}

export function pickElement<E extends Described>(
  title: string,
  elements: readonly E[],
  take: (element: E) => void,
): void {
  pick(
    title,
    elements.map((element) => ({ label: element.name, detail: element.label, run: () => take(element) })),
  );
}
