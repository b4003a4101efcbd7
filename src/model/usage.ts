// The one list of what refers to what. Integrity checks, "used by", deletes and fingerprints all read it.
import { touchedIds } from './changes';
import { branchesBelow } from './event-tree';
import { idsIn } from './expression/parse';
import { addTo, perObject } from './maps';
import { COLLECTIONS, elementsIn, REMAINDER, type Collection, type ElementOf, type Project } from './project';
import type { Branch, Condition, Expression, Heading, Id, Quantity, Reference, Sequence } from './schema';

export type Kind = Collection | 'sequences';

export interface Use {
  id: Id;
  /** What `id` has to be. */
  kinds: readonly Kind[];
}

/** The elements that something refers to, and the expressions that it holds. */
export class Uses {
  readonly references: Use[] = [];
  readonly expressions: Expression[] = [];
  readonly fractions: Expression[] = [];

  refer(kinds: readonly Kind[], ids: readonly (Id | undefined)[] = []): this {
    for (const id of ids) if (id !== undefined) this.references.push({ id, kinds });
    return this;
  }

  logic(references: readonly (Reference | undefined)[] = []): this {
    return this.refer(
      LOGIC,
      references.map((reference) => reference?.id),
    );
  }

  numbers(quantities: readonly (Quantity | undefined)[], list = this.expressions): this {
    for (const quantity of quantities) {
      if (quantity === null || quantity === undefined) continue;
      list.push(quantity);
      for (const { id, probability } of idsIn(quantity)) this.refer(probability ? RESULTS : ['parameters'], [id]);
    }
    return this;
  }

  /** Every field of a reliability model or a distribution is a quantity, but for its type and flags. */
  fields(model: object | undefined): this {
    for (const [key, value] of Object.entries(model ?? {}) as [string, unknown][]) {
      if (Array.isArray(value)) for (const item of value as object[]) this.fields(item);
      else if (key !== 'type' && typeof value !== 'boolean') this.numbers([value as Quantity]);
    }
    return this;
  }

  keyed(kind: Kind, numbers: Record<Id, Expression> = {}): this {
    return this.refer([kind], Object.keys(numbers)).numbers(Object.values(numbers));
  }

  condition({ logic, fraction }: Condition = {}): this {
    if (Array.isArray(logic)) this.logic(logic);
    return fraction === REMAINDER ? this : this.numbers([fraction], this.fractions);
  }

  outcome({ measures, distributions = {} }: Pick<Sequence, 'measures' | 'distributions'> = {}): this {
    return this.keyed('measures', measures)
      .refer(['measures'], Object.keys(distributions))
      .numbers(Object.values(distributions).flatMap((shares) => Object.values(shares)));
  }
}

const LOGIC: Kind[] = ['gates', 'events'];
const RESULTS: Kind[] = ['gates', 'sequences', 'consequences'];

const USES: { [C in Collection]: (element: ElementOf<C>, uses: Uses) => Uses } = {
  parameters: (parameter, uses) => uses.numbers([parameter.value]).fields(parameter.uncertainty),
  events: (event, uses) =>
    event.type === 'house'
      ? uses
      : uses
          .fields(event.reliability)
          .fields(event.uncertainty)
          .numbers(event.commonCause?.factors ?? []),
  gates: (gate, uses) => uses.logic(gate.inputs),
  faultTrees: (tree, uses) => uses.refer(['gates'], [tree.top]),
  commonCauseGroups: (group, uses) =>
    uses.refer(['events'], group.members).fields(group.reliability).fields(group.uncertainty).numbers(group.factors),
  // Its headings and branches are users in their own right.
  eventTrees: (_, uses) => uses,
  initiatingEvents: (initiator, uses) =>
    uses
      .refer(['eventTrees'], [initiator.eventTree])
      .refer(['boundarySets'], [initiator.boundarySet])
      .refer(
        ['consequences', 'cases', 'frozenInputs'],
        initiator.links?.map((link) => link.input),
      )
      .logic([initiator.gate])
      .numbers([initiator.frequency])
      .fields(initiator.uncertainty),
  consequences: (consequence, uses) =>
    uses.refer(['measures'], [consequence.rule?.measure]).numbers([consequence.rule?.threshold]).outcome(consequence),
  measures: (measure, uses) =>
    uses.numbers([measure.threshold, measure.cap, ...(measure.classes ?? []).map((each) => each.value)]),
  boundarySets: (set, uses) =>
    uses.refer(
      LOGIC,
      set.conditions.flatMap(({ target, to }) => (typeof to === 'string' ? [target, to] : [target])),
    ),
  cases: (analysisCase, uses) =>
    uses
      .refer([...RESULTS, 'eventTrees'], analysisCase.targets)
      .refer(['initiatingEvents'], analysisCase.initiatingEvents)
      .refer(['boundarySets'], [analysisCase.boundarySet])
      .keyed('parameters', analysisCase.parameters)
      .numbers([analysisCase.cost]),
  criteria: ({ limit, margin }, uses) => {
    uses.numbers([margin]);
    if (limit.type === 'result') return uses.refer(RESULTS, [limit.target]).numbers([limit.value]);
    uses.refer(['measures'], [limit.measure]);
    return limit.type === 'line' ? uses.fields({ points: limit.points }) : uses.numbers([limit.threshold, limit.value]);
  },
  comparisons: ({ cases, result }, uses) => uses.refer(['cases'], cases).refer([...RESULTS, 'measures'], [result]),
  sweeps: (sweep, uses) =>
    uses
      .refer(['parameters'], [sweep.parameter])
      .refer(['cases'], [sweep.case])
      .refer([...RESULTS, 'measures'], [sweep.result])
      .numbers([sweep.from, sweep.to]),
  frozenInputs: (_, uses) => uses,
};

export function usesOfElement<C extends Collection>(collection: C, element: ElementOf<C>): Uses {
  return USES[collection](element, new Uses());
}

export function usesOfHeading(heading: Heading): Uses {
  const uses = new Uses().logic(heading.units).keyed('measures', heading.unitContributions);
  for (const state of heading.states) uses.condition(state).keyed('measures', state.contributions);
  return uses;
}

export function usesOfBranch(branch: Branch): Uses {
  return new Uses()
    .condition(branch.override)
    .keyed('measures', branch.contributions)
    .refer(['boundarySets'], [branch.boundarySet])
    .refer(['consequences'], branch.sequence?.consequences)
    .outcome(branch.sequence);
}

export interface User {
  /** An element, a heading or a branch. */
  id: Id;
  uses: Uses;
}

const userOf = new Map(
  COLLECTIONS.map((collection) => [
    collection,
    perObject((element: ElementOf<Collection>): User => ({ id: element.id, uses: usesOfElement(collection, element) })),
  ]),
);

const usersInTree = perObject((tree: ElementOf<'eventTrees'>): User[] => [
  ...tree.headings.map((heading) => ({ id: heading.id, uses: usesOfHeading(heading) })),
  ...branchesBelow(tree.root).map((branch) => ({ id: branch.id, uses: usesOfBranch(branch) })),
]);

export const allUsers = perObject((project: Project): User[] => [
  ...COLLECTIONS.flatMap((collection) =>
    elementsIn<ElementOf<Collection>>(project[collection]).map(userOf.get(collection)!),
  ),
  ...Object.values(project.eventTrees).flatMap(usersInTree),
]);

const FEW = 50;
let last: { project: Project; users: Map<Id, Id[]> } | undefined;

/** After an edit of a few elements, the index of the project before is mended instead of made anew. */
function mendedIndex(project: Project): Map<Id, Id[]> | undefined {
  if (last?.project.eventTrees !== project.eventTrees) return undefined;
  const before = last.project;
  const touched = COLLECTIONS.flatMap((collection) =>
    touchedIds(before[collection], project[collection]).map((id) => ({ collection, id })),
  );
  if (touched.length > FEW) return undefined;
  const users = new Map(last.users);
  const usesIn = (of: Project, collection: Collection, id: Id): Id[] =>
    id in of[collection] ? userOf.get(collection)!(of[collection][id]).uses.references.map((use) => use.id) : [];
  for (const { collection, id: user } of touched) {
    for (const id of usesIn(before, collection, user))
      users.set(id, users.get(id)!.toSpliced(users.get(id)!.indexOf(user), 1));
    for (const id of usesIn(project, collection, user)) users.set(id, [...(users.get(id) ?? []), user]);
  }
  return users;
}

const usersById = perObject((project: Project): Map<Id, Id[]> => {
  let users = mendedIndex(project);
  if (!users) {
    users = new Map();
    for (const user of allUsers(project)) for (const { id } of user.uses.references) addTo(users, id, user.id);
  }
  last = { project, users };
  return users;
});

/** The elements, headings and branches that refer to `id`, once for each time that they do. */
export function usedBy(project: Project, id: Id): Id[] {
  return usersById(project).get(id) ?? [];
}

/** Gates that no gate, event tree or boundary condition uses. A page, a case or a study only shows a gate. */
export const unusedGates = perObject((project: Project): Id[] => {
  const showing = [project.faultTrees, project.cases, project.criteria, project.comparisons, project.sweeps];
  const onlyShows = (user: Id): boolean => showing.some((elements) => user in elements);
  return elementsIn(project.gates)
    .filter(({ id }) => usedBy(project, id).every(onlyShows))
    .map(({ id }) => id);
});
