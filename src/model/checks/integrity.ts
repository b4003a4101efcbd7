// The rules that every project obeys, and that all other code relies on: unique names, valid references, well-formed
// trees and no cycle of gates. An edit or a file that breaks one is refused.
import { bottomUp } from '../base/graph';
import { attempt, ModelError } from '../base/model-error';
import { touchedIds } from '../core/changes';
import { allSequences, branchesBelow } from '../core/event-tree';
import {
  COLLECTIONS,
  elementsIn,
  namespaceOf,
  perCollection,
  type Collection,
  type ElementOf,
  type Project,
  type ProjectContent,
} from '../core/project';
import { allUsers, userIn, type User } from '../core/usage';
import { parseExpression } from '../expression/parse';
import { KINDS } from '../kinds/registry';
import type { Branch, Described, EventTree, Expression, Gate, Id } from '../kinds/types';
import type { Referent } from '../kinds/uses';
import { diagnosticAt, type Diagnostic } from './diagnostic';

interface IntegrityError extends Diagnostic {
  /** The id that is referred to, but is not there. */
  missing?: Id;
}

type Report = (place: Id, code: string, cause: string, missing?: Id) => void;

export function repeatedId(content: ProjectContent): Id | undefined {
  const headings = content.eventTrees.flatMap((tree) => tree.headings);
  const branches = content.eventTrees.flatMap(({ root }) => branchesBelow(root));
  const elements = COLLECTIONS.flatMap((collection): Described[] => content[collection]);
  const all = [...elements, ...headings, ...headings.flatMap(({ states }) => states), ...branches];
  return repeats(all, (element) => element.id)[0]?.id;
}

/** `checked` is a project that has passed already. What `project` shares with it is not checked again. */
export function checkIntegrity(project: Project, checked?: Project): IntegrityError[] {
  const errors: IntegrityError[] = [];
  const report: Report = (place, code, cause, missing) =>
    errors.push({ ...diagnosticAt(project, place, 'error', code, cause), missing });
  const changes = checked && changesOf(project, checked);
  const changed = <C extends Collection>(collection: C): readonly ElementOf<C>[] =>
    (changes?.changed[collection] ?? elementsIn<Described>(project[collection])) as ElementOf<C>[];
  // After an edit, only the names that are new can clash. Gates and events share one namespace, so a full check takes
  // the two together.
  for (const collection of COLLECTIONS) {
    if (checked) {
      const renamed = changed(collection).filter(({ id, name }) => name !== checked[collection][id]?.name);
      const names = new Set(renamed.map(({ name }) => name));
      const named = names.size > 0 ? namespaceOf(project, collection).filter(({ name }) => names.has(name)) : [];
      checkNames(named, report);
    } else if (collection === 'events') checkNames([...changed('gates'), ...changed('events')], report);
    else if (collection !== 'gates') checkNames(changed(collection), report);
  }
  for (const tree of changed('eventTrees')) checkTree(tree, report);
  // If nothing was removed, only changed elements can hold a bad reference. A changed tree may have lost a sequence.
  const nothingLost = checked && project.eventTrees === checked.eventTrees && !changes?.lostAny;
  const users = nothingLost
    ? COLLECTIONS.flatMap((collection) => changed(collection).map(userIn[collection]))
    : allUsers(project);
  checkReferences(project, users, report);
  const cycle = bottomUp(changed('gates'), (gate) => gatesBelow(project, gate)).cycle?.map(({ id }) => id);
  if (cycle) report(cycle[0], 'gate-cycle', `it is its own input: ${showCycle(project, cycle)}`);
  return errors;
}

/** The elements that are new or replaced since `before`, and whether any was removed. */
function changesOf(project: Project, before: Project): { changed: Record<Collection, Described[]>; lostAny: boolean } {
  const touched = perCollection((collection) => touchedIds(before[collection], project[collection]));
  const changed = perCollection((each) =>
    touched[each].flatMap((id): Described[] => (id in project[each] ? [project[each][id]] : [])),
  );
  return {
    changed,
    lostAny: COLLECTIONS.some((collection) => touched[collection].length > changed[collection].length),
  };
}

function gatesBelow({ gates }: Project, { inputs }: Gate): Gate[] {
  const below: Gate[] = [];
  for (const { id } of inputs) if (Object.hasOwn(gates, id)) below.push(gates[id]);
  return below;
}

function checkNames(named: readonly Described[], report: Report): void {
  for (const { id } of repeats(named, ({ name }) => name)) report(id, 'name-repeated', 'its name is used twice');
}

export function showCycle(project: Project, cycle: Id[]): string {
  return cycle.map((id) => project.gates[id].name).join(' → ');
}

/** The items whose key an earlier item has too. */
function repeats<T>(items: readonly T[], keyOf: (item: T) => unknown): T[] {
  const seen = new Set<unknown>();
  return items.filter((item) => {
    const key = keyOf(item);
    const isRepeat = seen.has(key);
    seen.add(key);
    return isRepeat;
  });
}

function checkReferences(project: Project, users: readonly User[], report: Report): void {
  const sequences = new Set(allSequences(project).map(({ branch }) => branch.id));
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
    for (const { quantity } of uses.fields) checkSyntax(user, quantity, report);
    for (const fraction of uses.fractions) checkSyntax(user, fraction, report);
  }
}

function checkSyntax(user: Id, expression: Expression, report: Report): void {
  const syntax = typeof expression === 'string' && attempt(() => parseExpression(expression));
  if (syntax instanceof ModelError) report(user, 'expression-syntax', `in "${expression}", ${syntax.message}`);
}

function checkTree(tree: EventTree, report: Report): void {
  checkNames(tree.headings, report);
  for (const { id, states } of tree.headings) {
    for (const { name } of repeats(states, (state) => state.name))
      report(id, 'name-repeated', `it has two states named ${name}`);
  }
  const columns = new Map(tree.headings.map((heading, column) => [heading.id, column]));
  const visit = ({ id, fork, sequence }: Branch, parentColumn: number): void => {
    if (!fork) return;
    const malformed = (cause: string): void => report(id, 'fork-malformed', cause);
    const column = columns.get(fork.heading);
    if (column === undefined) return malformed(`it forks on "${fork.heading}", which is no heading of its tree`);
    const { name, states } = tree.headings[column];
    if (column <= parentColumn) malformed(`it forks on ${name}, which does not lie to its right`);
    if (sequence) malformed('it both forks and ends a sequence');
    const stateless = fork.branches.findIndex(({ state }) => state === undefined);
    if (stateless >= 0) return malformed(`branch ${stateless + 1} of its fork on ${name} has no "state"`);
    if (repeats(fork.branches, (branch) => branch.state).length > 0)
      malformed(`its fork on ${name} has one state twice`);
    for (const branch of fork.branches) {
      if (!states.some((state) => state.id === branch.state)) malformed(`"${branch.state}" is no state of ${name}`);
      visit(branch, column);
    }
  };
  if (tree.root.state ?? tree.root.override ?? tree.root.contributions)
    report(tree.id, 'fork-malformed', 'its root cannot have a state, an override or contributions');
  visit(tree.root, -1);
}
