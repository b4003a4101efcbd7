import { sequencesOf } from '../../model/core/event-tree';
import { capitalise } from '../../model/base/names';
import { describe } from '../../model/core/places';
import { sorted, type Project } from '../../model/core/project';
import type { Described, Id } from '../../model/kinds/types';
import { currentProject } from '../state/document';
import { pick } from '../ui/overlay';

/** Some elements, and then every sequence. */
export function withSequences(project: Project, elements: readonly Described[]): { id: Id; label: string }[] {
  const sequences = sorted(project.eventTrees).flatMap((tree) =>
    sequencesOf(tree).map(({ branch, name }) => ({ id: branch.id, label: `Sequence ${name} of ${tree.name}` })),
  );
  return [...elements.map(({ id }) => ({ id, label: capitalise(describe(project, id)) })), ...sequences];
}

/** A consequence, a measure, a gate or a sequence. */
export function pickResult(title: string, take: (id: Id) => void): void {
  const project = currentProject();
  const elements = [...sorted(project.consequences), ...sorted(project.measures), ...sorted(project.gates)];
  pick(
    title,
    withSequences(project, elements).map(({ id, label }) => ({ label, run: () => take(id) })),
  );
}
