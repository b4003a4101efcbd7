import { describe, locate } from '../core/places';
import type { Project } from '../core/project';
import { usedBy } from '../core/usage';
import type { Id } from '../kinds/types';

/** What refers to `id`, in words. A heading or a branch can refer to a sequence only through P(), so that is said. */
export function describeUsers(project: Project, id: Id): string[] {
  const ofSequence = locate(project, id)?.kind === 'branch';
  return [...new Set(usedBy(project, id))].map((user) => {
    const borrows = ofSequence && locate(project, user)?.kind !== 'element';
    return `${borrows ? 'the P() in ' : ''}${describe(project, user)}`;
  });
}
