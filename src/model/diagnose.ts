// What is missing or wrong in a half-built model, as far as that shows without solving it.
import { factorSumFault, groupFault, groupOf, shareOf } from './common-cause';
import { diagnosticAt, type Diagnostic } from './diagnostic';
import { conditionsAt, placesOf, sequencesOf } from './event-tree';
import { frozenListOf, matchFrozenEvents } from './frozen';
import { gateFault } from './gates';
import { bottomUp } from './graph';
import { Links, startsFromGate } from './links';
import { groupBy } from './maps';
import { attempt, ModelError } from './model-error';
import { listNames } from './names';
import { outcomeReader } from './outcomes';
import { gateOrEvent, REMAINDER, type Project } from './project';
import { failureProbability } from './reliability';
import type { CommonCauseGroup, Condition, EventTree, Heading, Id, Quantity, Reliability } from './schema';
import { unconverted, type FieldUnit } from './units';
import { allUsers, usedBy } from './usage';
import { orUnknown, Values } from './values';

/** Errors first. `values` carries a case's overrides. */
export function diagnose(project: Project, values: Values = new Values(project)): Diagnostic[] {
  const diagnosis = new Diagnosis(project, values);
  diagnosis.checkNumbers();
  diagnosis.checkGates();
  for (const tree of Object.values(project.eventTrees)) diagnosis.checkTree(tree);
  diagnosis.checkInitiators();
  diagnosis.checkUnsupported();
  return [...diagnosis.found.values()].toSorted((a, b) => a.severity.localeCompare(b.severity));
}

/** Why a state's logic has no meaning yet, if that is so. */
export function logicFault(heading: Heading, condition: Condition, all: readonly Condition[]): string | undefined {
  if (condition.logic === null) return 'no gate or event is chosen';
  if (condition.logic === 'others' && all.some((other) => other !== condition && other.logic === 'others')) {
    return 'two states are "none of the others"';
  }
  if (condition.working === undefined) return undefined;
  const units = heading.units?.length ?? 0;
  if (units === 0) return 'the heading has no units';
  return condition.working > units ? `${condition.working} of ${units} units cannot work` : undefined;
}

class Diagnosis {
  /** By message, since one fault can be found by several routes. */
  readonly found = new Map<string, Diagnostic>();

  constructor(
    private readonly project: Project,
    private readonly values: Values,
  ) {}

  checkNumbers(): void {
    const { project, values } = this;
    for (const { id } of Object.values(project.parameters)) this.number(id, 'value', () => values.parameter(id));
    for (const event of Object.values(project.events)) {
      if (event.type !== 'house' && !groupOf(project, event.id)) this.checkReliability(event);
    }
    for (const group of Object.values(project.commonCauseGroups)) this.checkGroup(group);
    for (const initiator of Object.values(project.initiatingEvents)) {
      this.number(initiator.id, 'frequency', () => values.frequency(initiator) ?? 1);
      this.checkUnits(initiator.id, initiator.frequency, 'per year');
    }
    for (const { id, rule } of Object.values(project.consequences)) {
      if (rule) this.number(id, 'threshold', () => values.of(rule.threshold));
    }
    for (const { id, uses } of allUsers(project)) {
      if (id in project.parameters) continue;
      for (const expression of uses.expressions) {
        const value = attempt(() => values.of(expression));
        if (value instanceof ModelError) this.error(id, 'number-invalid', value.message);
      }
    }
  }

  checkGates(): void {
    for (const gate of Object.values(this.project.gates)) {
      const fault = gateFault(gate);
      if (fault) this.error(gate.id, 'gate-incomplete', fault);
      if (gate.type !== 'at-least' && gate.type !== 'between' && gate.type !== 'xor') continue;
      for (const [input, ...again] of groupBy(gate.inputs, ({ id, negated }) => `${id} ${!negated}`).values()) {
        const { name } = gateOrEvent(this.project, input.id);
        if (again.length > 0) this.warn(gate.id, 'input-repeated', `input ${name} is repeated, and counts each time`);
      }
    }
  }

  checkTree(tree: EventTree): void {
    if (!usedBy(this.project, tree.id).some((user) => user in this.project.initiatingEvents)) {
      this.warn(tree.id, 'initiator-missing', 'no initiating event starts it, so it has no results');
    }
    const plain = new Set<Id>();
    for (const { branch, children } of placesOf(tree).values()) {
      const heading = children[0]?.heading;
      if (!branch.fork || !heading) continue;
      // Forks with no override all share the heading's faults, which are reported once.
      const overridden = children.some((child) => child.branch.override);
      if (!overridden && plain.has(heading.id)) continue;
      if (!overridden && children.length === heading.states.length) plain.add(heading.id);
      const conditions = conditionsAt(heading, branch.fork);
      const all = [...conditions.values()];
      for (const state of heading.states) {
        const child = children.find((candidate) => candidate.state === state);
        const condition = conditions.get(state.id)!;
        const neededBySibling = all.some((other) => other.logic === 'others' || other.fraction === REMAINDER);
        if (!child && !neededBySibling) continue;
        const ownPlace = child?.branch.override ?? (overridden && condition.fraction === REMAINDER);
        const [place, prefix] = child && ownPlace ? [child.branch.id, ''] : [heading.id, `in state ${state.name}, `];
        this.checkCondition(place, prefix, heading, condition, all);
      }
    }
    for (const [first, ...again] of groupBy(sequencesOf(tree), (sequence) => sequence.name).values()) {
      if (again.length > 0) this.error(again[0].branch.id, 'name-repeated', `two sequences are named ${first.name}`);
    }
  }

  checkInitiators(): void {
    const { project } = this;
    for (const initiator of Object.values(project.initiatingEvents)) {
      const { id, eventTree, links = [], frequency } = initiator;
      if (eventTree === undefined) this.warn(id, 'tree-missing', 'it starts no event tree');
      for (const { input } of links) {
        if (!(input in project.cases) || project.cases[input].targets?.length) continue;
        this.error(
          id,
          'input-invalid',
          `its input, case ${project.cases[input].name}, needs a gate, a sequence or a consequence as its target`,
        );
      }
      if (links.length > 0 && frequency !== undefined && !startsFromGate(project, initiator)) {
        this.warn(id, 'frequency-unused', 'it takes its input from other trees, so its own frequency is not used');
      }
    }
    for (const frozen of Object.values(project.frozenInputs)) {
      const [list, { missing }] = [frozenListOf(frozen), matchFrozenEvents(project, frozen.id)];
      if (usedBy(project, frozen.id).length === 0) continue;
      if (list instanceof ModelError) this.error(frozen.id, 'input-invalid', list.message);
      if (missing.length > 0)
        this.error(frozen.id, 'input-invalid', `the project has no basic event named ${listNames(missing)}`);
    }
    const links = new Links(project, outcomeReader(project, this.values));
    const { cycle } = bottomUp(Object.keys(project.eventTrees), (tree) => links.treesAfter(tree));
    if (cycle) {
      const path = cycle.map((id) => project.eventTrees[id].name).join(' → ');
      this.error(cycle[0], 'link-cycle', `it continues in itself: ${path}`);
    }
  }

  /** The file format has room for these, and they are kept, but the engine does not apply them. */
  checkUnsupported(): void {
    const { project } = this;

    for (const { name, value: message } of project.attributes ?? []) {
      if (name === 'not-applied') this.add({ severity: 'warning', code: name, message });
    }
    for (const { id } of Object.values(project.criteria)) {
      this.warn(id, 'not-applied', 'this version does not check acceptance criteria');
    }
    for (const { id, classes } of Object.values(project.measures)) {
      if (classes) this.warn(id, 'not-applied', 'this version gives no results by class');
    }
  }

  private checkReliability({ id, reliability }: { id: Id; reliability: Reliability }): void {
    this.number(id, 'probability', () =>
      failureProbability(
        reliability,
        (quantity, unit) => {
          this.checkUnits(id, quantity, unit);
          return this.values.in(quantity, unit);
        },
        0,
      ),
    );
  }

  private checkUnits(place: Id, quantity: Quantity | undefined, field: FieldUnit): void {
    const names = unconverted(this.project, quantity, field).map(({ name, unit }) => `${name} (${unit})`);
    if (names.length > 0)
      this.warn(place, 'unit-unconverted', `a formula converts no units, and takes ${listNames(names)} as written`);
  }

  private checkGroup(group: CommonCauseGroup): void {
    const { id, factors } = group;
    const fault = groupFault(this.project, group);
    if (fault) return this.error(id, 'group-incomplete', fault);
    this.checkReliability(group);
    const valueOf = (factor: Quantity): number => this.values.in(factor, 'probability');
    this.number(id, 'factor', () => shareOf({ ...group, failed: [], level: 1, size: group.members.length }, valueOf));
    const numbers = factors.map((factor) => orUnknown(() => valueOf(factor)));
    if (numbers.some(Number.isNaN)) this.warn(id, 'number-missing', 'it has no factor yet');
    const sum = factorSumFault(group, numbers);
    if (sum) this.warn(id, 'factor-sum', sum);
  }

  private checkCondition(place: Id, prefix: string, heading: Heading, condition: Condition, all: Condition[]): void {
    const fault = logicFault(heading, condition, all);
    if (fault) this.error(place, 'state-incomplete', condition.working === undefined ? prefix + fault : fault);
    this.checkUnits(place, condition.fraction, 'probability');
    if (condition.fraction === null) this.warn(place, 'number-missing', `${prefix}it has no fraction yet`);
    // P() is known only once the model is solved, so here it is a number still to come.
    const value = attempt(() => this.values.fraction(condition, all, () => NaN));
    const siblingsFault = (): boolean =>
      all.some(
        (other) =>
          other.fraction !== REMAINDER &&
          attempt(() => this.values.fraction(other, all, () => NaN)) instanceof ModelError,
      );
    if (value instanceof ModelError && !(condition.fraction === REMAINDER && siblingsFault())) {
      this.error(place, 'number-invalid', prefix + value.message);
    }
  }

  private number(place: Id, what: string, compute: () => number): void {
    const value = attempt(compute);
    if (value instanceof ModelError) this.error(place, 'number-invalid', value.message);
    else if (Number.isNaN(value)) this.warn(place, 'number-missing', `it has no ${what} yet`);
  }

  private error(place: Id, code: string, cause: string): void {
    this.add(diagnosticAt(this.project, place, 'error', code, cause));
  }

  private warn(place: Id, code: string, cause: string): void {
    this.add(diagnosticAt(this.project, place, 'warning', code, cause));
  }

  private add(diagnostic: Diagnostic): void {
    this.found.set(diagnostic.message, diagnostic);
  }
}
