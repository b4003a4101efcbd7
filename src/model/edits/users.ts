import { describe, locate } from '../places';
import type { Project } from '../project';
import type { Id } from '../schema';
import { usedBy } from '../usage';

/** What refers to `id`, in words. A heading or a branch can refer to a sequence only through P(), so that is said. */
export function describeUsers(project: Project, id: Id): string[] {
  const ofSequence = locate(project, id)?.kind === 'branch';
  return [...new Set(usedBy(project, id))].map((user) => {
    const borrows = ofSequence && locate(project, user)?.kind !== 'element';
    return `${borrows ? 'the P() in ' : ''}${describe(project, user)}`;
  });
}
