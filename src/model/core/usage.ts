// The one list of what refers to what. Integrity checks, "used by", deletes and fingerprints all read it.
import { touchedIds } from './changes';
import type { FailureData } from '../numbers/common-cause';
import { branchesBelow } from './event-tree';
import { idsIn } from '../expression/parse';
import { addTo, perObject } from '../base/maps';
import { COLLECTIONS, elementsIn, REMAINDER, type Collection, type ElementOf, type Project } from './project';
import { reliabilityFields } from '../numbers/reliability';
import type { Branch, Condition, Expression, Heading, Id, Quantity, Reference, Sequence } from '../kinds/types';

export type Kind = Collection | 'sequences';

export interface Use {
  id: Id;
  /** What `id` has to be. */
  kinds: readonly Kind[];
}

/** A field that holds a number or a formula, as a message about it needs to know it. */
export interface NumberField {
  quantity: Expression;
  /** Such as "failure rate". It goes on with the name of `about`, if there is one. */
  name: string;
  about?: Id;
  /** A number below this is warned about. Without it, any number is in range, or its user checks it. */
  least?: number;
}

const DISTRIBUTION_FIELDS: Record<string, string> = {
  errorFactor: 'error factor',
  standardDeviation: 'standard deviation',
  min: 'lower end',
  max: 'upper end',
};

/** The elements that something refers to, and the numbers that it holds. */
export class Uses {
  readonly references: Use[] = [];
  readonly fields: NumberField[] = [];
  readonly fractions: Expression[] = [];

  get expressions(): Expression[] {
    return this.fields.map(({ quantity }) => quantity);
  }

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

  number(name: string, quantity: Quantity | undefined, more?: Pick<NumberField, 'about' | 'least'>): this {
    if (quantity === null || quantity === undefined) return this;
    this.fields.push({ quantity, name, ...more });
    return this.formula(quantity);
  }

  failureData({ reliability, uncertainty }: FailureData): this {
    for (const { name, quantity } of reliabilityFields(reliability)) this.number(name, quantity);
    return this.distribution(uncertainty);
  }

  /** Every field of a distribution is a number, but for its type and its list of bins. */
  distribution(fields: object | undefined): this {
    for (const [key, value] of Object.entries(fields ?? {}) as [string, Expression | object[]][]) {
      if (Array.isArray(value)) for (const bin of value) this.distribution(bin);
      else if (key !== 'type') this.number(`distribution's ${DISTRIBUTION_FIELDS[key] ?? key}`, value);
    }
    return this;
  }

  factors(factors: readonly Quantity[] = []): this {
    factors.forEach((factor, index) => this.number(`factor ${index + 1}`, factor));
    return this;
  }

  keyed(kind: Kind, name: string, numbers: Record<Id, Expression> = {}, least?: number): this {
    for (const [about, value] of Object.entries(numbers))
      this.refer([kind], [about]).number(name, value, { about, least });
    return this;
  }

  condition({ logic, fraction }: Condition = {}): this {
    if (Array.isArray(logic)) this.logic(logic);
    if (fraction === REMAINDER || fraction === null || fraction === undefined) return this;
    this.fractions.push(fraction);
    return this.formula(fraction);
  }

  outcome({ measures, distributions = {} }: Pick<Sequence, 'measures' | 'distributions'> = {}): this {
    for (const [about, shares] of Object.entries(distributions)) {
      this.refer(['measures'], [about]);
      for (const share of Object.values(shares)) this.number('share of a class of', share, { about });
    }
    return this.keyed('measures', 'value of', measures, 0);
  }

  private formula(expression: Expression): this {
    for (const { id, probability } of idsIn(expression)) this.refer(probability ? RESULTS : ['parameters'], [id]);
    return this;
  }
}

export const COST = 'cost';
const FROM_0 = { least: 0 };
const LOGIC: Kind[] = ['gates', 'events'];
const RESULTS: Kind[] = ['gates', 'sequences', 'consequences'];

const USES: { [C in Collection]: (element: ElementOf<C>, uses: Uses) => Uses } = {
  parameters: (parameter, uses) => uses.number('value', parameter.value).distribution(parameter.uncertainty),
  events: (event, uses) =>
    event.type === 'house' ? uses : uses.failureData(event).factors(event.commonCause?.factors),
  gates: (gate, uses) => uses.logic(gate.inputs),
  faultTrees: (tree, uses) => uses.refer(['gates'], [tree.top]),
  commonCauseGroups: (group, uses) => uses.refer(['events'], group.members).failureData(group).factors(group.factors),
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
      .number('frequency', initiator.frequency)
      .distribution(initiator.uncertainty),
  consequences: (consequence, uses) =>
    uses
      .refer(['measures'], [consequence.rule?.measure])
      .number("rule's threshold", consequence.rule?.threshold, FROM_0)
      .outcome(consequence),
  measures: ({ threshold, cap, classes = [] }, uses) => {
    for (const { name, value } of classes) uses.number(`value of the class ${name}`, value, FROM_0);
    return uses.number('threshold', threshold, FROM_0).number('cap', cap, FROM_0);
  },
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
      .keyed('parameters', 'value of', analysisCase.parameters)
      .number(COST, analysisCase.cost, FROM_0),
  criteria: ({ limit, margin }, uses) => {
    uses.number('margin', margin, { least: 1 });
    if (limit.type === 'result') return uses.refer(RESULTS, [limit.target]).number('limit', limit.value, FROM_0);
    uses.refer(['measures'], [limit.measure]);
    if (limit.type !== 'line')
      return uses.number('threshold', limit.threshold, FROM_0).number('limit', limit.value, FROM_0);
    limit.points.forEach(({ at, frequency }, index) =>
      uses.number(`N at point ${index + 1}`, at, FROM_0).number(`frequency at point ${index + 1}`, frequency, FROM_0),
    );
    return uses;
  },
  comparisons: ({ cases, result }, uses) => uses.refer(['cases'], cases).refer([...RESULTS, 'measures'], [result]),
  sweeps: (sweep, uses) =>
    uses
      .refer(['parameters'], [sweep.parameter])
      .refer(['cases'], [sweep.case])
      .refer([...RESULTS, 'measures'], [sweep.result])
      .number('first value', sweep.from, FROM_0)
      .number('last value', sweep.to, FROM_0),
  frozenInputs: (_, uses) => uses,
};

export function usesOfElement<C extends Collection>(collection: C, element: ElementOf<C>): Uses {
  return USES[collection](element, new Uses());
}

export function usesOfHeading(heading: Heading): Uses {
  const uses = new Uses().logic(heading.units).keyed('measures', "units' contribution to", heading.unitContributions);
  for (const state of heading.states)
    uses.condition(state).keyed('measures', `state ${state.name}'s contribution to`, state.contributions);
  return uses;
}

export function usesOfBranch(branch: Branch): Uses {
  return new Uses()
    .condition(branch.override)
    .keyed('measures', 'contribution to', branch.contributions)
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
