// What no edit can bring about, and all other code relies on. A file that breaks it is refused.
import { bottomUp } from '../base/graph';
import { attempt, ModelError } from '../base/model-error';
import { touchedIds } from '../core/changes';
import { branchesBelow, sequencesOf } from '../core/event-tree';
import { COLLECTIONS, namespaceOf, type Collection, type Project, type ProjectContent } from '../core/project';
import { allUsers, userIn, type User } from '../core/usage';
import { parseExpression } from '../expression/parse';
import { KINDS } from '../kinds/registry';
import type { Branch, EventTree, Id } from '../kinds/types';
import type { Referent } from '../kinds/uses';
import { diagnosticAt, type Diagnostic } from './diagnostic';

export interface IntegrityError extends Diagnostic {
  /** The id that is referred to, but is not there. */
  missing?: Id;
}

type Report = (place: Id, code: string, cause: string, missing?: Id) => void;

export function repeatedId(content: ProjectContent): Id | undefined {
  const inTrees = content.eventTrees.flatMap((tree) => [
    ...tree.headings,
    ...tree.headings.flatMap((heading) => heading.states),
    ...branchesBelow(tree.root),
  ]);
  const all = [...COLLECTIONS.flatMap((collection): { id: Id }[] => content[collection]), ...inTrees];
  return repeats(all, (element) => element.id)[0]?.id;
}

/** `sound` is a project that has passed, and what `project` shares with it is not checked again. */
export function checkIntegrity(project: Project, sound?: Project): IntegrityError[] {
  const errors: IntegrityError[] = [];
  const report: Report = (place, code, cause, missing) =>
    errors.push({ ...diagnosticAt(project, place, 'error', code, cause), missing });
  const touched = (collection: Collection): Id[] => touchedIds(sound?.[collection] ?? {}, project[collection]);
  const changes = new Map(
    COLLECTIONS.map((collection) => [collection, touched(collection).filter((id) => id in project[collection])]),
  );
  for (const [collection, ids] of changes) {
    const fresh = ids
      .map((id) => project[collection][id].name)
      .filter((name, index) => name !== sound?.[collection][ids[index]]?.name);
    const names = new Set(fresh);
    const named = names.size > 0 ? namespaceOf(project, collection).filter(({ name }) => names.has(name)) : [];
    for (const { id } of repeats(named, (element) => element.name))
      report(id, 'name-repeated', 'its name is used twice');
  }
  for (const id of changes.get('eventTrees')!) checkTree(project.eventTrees[id], report);
  const lost = (collection: Collection): boolean => touched(collection).length > changes.get(collection)!.length;
  // Any change to an event tree may have taken a sequence away.
  const nothingLost = sound && project.eventTrees === sound.eventTrees && !COLLECTIONS.some(lost);
  const users = nothingLost
    ? [...changes].flatMap(([collection, ids]) => ids.map((id) => userIn[collection](project[collection][id])))
    : allUsers(project);
  checkReferences(project, users, report);
  const cycle = gateCycle(project, changes.get('gates')!);
  if (cycle) report(cycle[0], 'gate-cycle', `it is its own input: ${showCycle(project, cycle)}`);
  return errors;
}

function gateCycle(project: Project, from: Id[]): Id[] | undefined {
  return bottomUp(from, (id) => project.gates[id]?.inputs.map((input) => input.id) ?? []).cycle;
}

export function showCycle(project: Project, cycle: Id[]): string {
  return cycle.map((id) => project.gates[id].name).join(' → ');
}

function repeats<T>(items: readonly T[], keyOf: (item: T) => unknown): T[] {
  const seen = new Set<unknown>();
  return items.filter((item) => seen.size === seen.add(keyOf(item)).size);
}

function checkReferences(project: Project, users: readonly User[], report: Report): void {
  const sequences = new Set(
    Object.values(project.eventTrees).flatMap((tree) => sequencesOf(tree).map((s) => s.branch.id)),
  );
  const exists = (id: Id, referent: Referent): boolean =>
    referent === 'sequences' ? sequences.has(id) : Object.hasOwn(project[referent], id);
  for (const { id: user, uses } of users) {
    for (const { id, referents } of uses.references) {
      if (referents.some((referent) => exists(id, referent))) continue;
      const nouns = referents
        .map((referent) => (referent === 'sequences' ? 'sequence' : KINDS[referent].noun))
        .join(' or ');
      report(user, 'reference-missing', `it refers to "${id}", which is no ${nouns} of this project`, id);
    }
    for (const expression of [...uses.expressions, ...uses.fractions]) {
      const syntax = typeof expression === 'string' && attempt(() => parseExpression(expression));
      if (syntax instanceof ModelError) report(user, 'expression-syntax', `in "${expression}", ${syntax.message}`);
    }
  }
}

function checkTree(tree: EventTree, report: Report): void {
  for (const { id } of repeats(tree.headings, (heading) => heading.name)) {
    report(id, 'name-repeated', 'its name is used twice');
  }
  for (const heading of tree.headings) {
    for (const { name } of repeats(heading.states, (state) => state.name)) {
      report(heading.id, 'name-repeated', `it has two states named ${name}`);
    }
  }
  const columns = new Map(tree.headings.map((heading, column) => [heading.id, column]));
  const visit = ({ id, fork, sequence }: Branch, after: number): void => {
    if (!fork) return;
    const error = (cause: string): void => report(id, 'fork-malformed', cause);
    const column = columns.get(fork.heading);
    if (column === undefined) return error(`it forks on "${fork.heading}", which is no heading of its tree`);
    const { name, states } = tree.headings[column];
    if (column <= after) error(`it forks on ${name}, which does not lie to its right`);
    if (sequence) error('it both forks and ends a sequence');
    const stateless = fork.branches.findIndex(({ state }) => state === undefined);
    if (stateless >= 0) return error(`branch ${stateless + 1} of its fork on ${name} has no "state"`);
    if (repeats(fork.branches, (branch) => branch.state).length > 0) error(`its fork on ${name} has one state twice`);
    for (const branch of fork.branches) {
      if (!states.some((state) => state.id === branch.state)) error(`"${branch.state}" is no state of ${name}`);
      visit(branch, column);
    }
  };
  if (tree.root.state ?? tree.root.override ?? tree.root.contributions) {
    report(tree.id, 'fork-malformed', 'its root cannot have a state, an override or contributions');
  }
  visit(tree.root, -1);
}
