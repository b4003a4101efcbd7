// Binds the project's cutset rules to one sequence or gate: their tests of the initiating event, the sequence and its
// failed systems are decided, which leaves tests of events alone. An arm is one "if", "elsif" or "else" of a rule.
import { cached } from '../../model/base/maps';
import { ModelError } from '../../model/base/model-error';
import type { Project } from '../../model/core/project';
import {
  testsIn,
  type Named,
  type RuleAction,
  type RuleArm,
  type RuleCondition,
  type RuleTest,
} from '../../model/kinds/cutset-rule';
import type { CutsetRule, Id } from '../../model/kinds/types';
import { exclusiveGroupOf } from '../../model/rules/exclusive';
import { eventsNamed, nameMatches } from '../../model/rules/matching';
import { activeRules, addedEvents } from '../../model/rules/order';
import type { Boundary } from '../logic/boundary';
import { FALSE, TRUE } from '../logic/circuit';
import type { Compiler } from '../logic/compiler';

/** An element of the model, as a rule can name it. */
export type Labelled = { id?: Id; name?: string };

/** All that a rule can know of some cutsets, other than their events. */
export interface Situation {
  initiator: Labelled;
  sequence?: Labelled;
  /**
   * A `failed` test asks whether some heading, gate or event has failed on the path through the event tree. These are
   * the keys of the tests that are true of this path, as `RuleBook.failedBy` gives them.
   */
  failed: readonly string[];
  /**
   * The frequency of a gate's failure is a sum over the events that can start it. For the cutsets of one part of that
   * sum, this is its event. Every cutset holds it, although it is no variable of their diagram.
   */
  startingEvent?: Id;
  /** The boundary conditions in force, which set gates and events true or false, or exchange them for others. */
  boundary: Boundary;
}

/** `holds` is true of a cutset that has any of its events. */
export type EventCondition =
  | { type: 'holds'; events: readonly Id[] }
  | { type: 'and' | 'or'; of: readonly EventCondition[] }
  | { type: 'not'; of: EventCondition };

/** An arm, with the net effect of its actions. */
export interface BoundArm {
  when: EventCondition;
  removesCutset: boolean;
  removes: Id[];
  adds: Id[];
  /** The texts of the actions that cannot be carried out, for a warning. */
  notApplied: string[];
}

export interface BoundRule {
  id: Id;
  arms: BoundArm[];
}

/** The operations with which `evaluate` turns a condition into a value, such as a boolean or a BDD. */
export interface Logic<T> {
  holds(event: Id): T;
  and(parts: T[]): T;
  or(parts: T[]): T;
  /** `part` is a function that works out the operand, so that a logic which does not need it can skip the work. */
  not(part: () => T): T;
}

export function evaluate<T>(condition: EventCondition, logic: Logic<T>): T {
  if (condition.type === 'holds') return logic.or(condition.events.map((id) => logic.holds(id)));
  if (condition.type === 'not') return logic.not(() => evaluate(condition.of, logic));
  return logic[condition.type](condition.of.map((each) => evaluate(each, logic)));
}

/** Whether any rule could act on cutsets that hold only events that are `present`. It may err towards true. */
export function canAct(rules: readonly BoundRule[], present: (event: Id) => boolean): boolean {
  const logic: Logic<boolean> = {
    holds: present,
    and: (parts) => parts.every(Boolean),
    or: (parts) => parts.some(Boolean),
    // A cutset may lack any event, so a negated condition can always hold.
    not: () => true,
  };
  const acts = ({ removesCutset, removes, adds, notApplied }: BoundArm): boolean =>
    removesCutset || adds.length + notApplied.length > 0 || removes.some(present);
  return rules.some(({ arms }) => arms.some((arm) => acts(arm) && evaluate(arm.when, logic)));
}

function constant(value: boolean): EventCondition {
  // An AND of nothing is true, and an OR of nothing is false.
  return { type: value ? 'and' : 'or', of: [] };
}

function isNamed(named: Named, { id, name }: Labelled = {}): boolean {
  return 'id' in named ? named.id === id : name !== undefined && nameMatches(named.pattern, name);
}

/** A rule names an element by its id or by a pattern. The quote keeps a pattern from being taken for an id. */
function keyOf(named: Named): string {
  return 'id' in named ? named.id : `"${named.pattern}`;
}

/** An event, and the events that boundary conditions can exchange it for. */
function standInsFor(project: Project, id: Id): Id[] {
  const conditions = Object.values(project.boundarySets).flatMap((set) => set.conditions);
  const others = conditions.flatMap(({ target, to }) => (target === id && typeof to === 'string' ? to : []));
  return [id, ...others].filter((each) => each in project.events);
}

export class RuleBook {
  readonly rules: readonly CutsetRule[];
  /** Every event that a rule tests, removes or adds. */
  readonly events: ReadonlySet<Id>;
  /** Each event that a rule can add, with the events that the same arms remove. */
  readonly replacements = new Map<Id, Id[]>();
  private readonly project: Project;
  /** Whether any rule adds or removes events. */
  readonly rewrites: boolean;
  readonly testsFailures: boolean;
  /** The tests that are not about events. */
  private readonly otherTests: RuleTest[];
  /** Every event that a rule adds, before any boundary condition. */
  private readonly added: Id[];
  private readonly bound = new Map<string, BoundRule[]>();

  constructor(private readonly compiler: Compiler) {
    const project = (this.project = compiler.project);
    this.rules = activeRules(project);
    const arms = this.rules.flatMap((rule) => rule.arms);
    const tests = arms.flatMap(({ when }) => testsIn(when));
    const actions = arms.flatMap((arm) => arm.actions);
    this.otherTests = tests.filter(({ type }) => type !== 'event');
    this.added = this.rules.flatMap(addedEvents);
    const removedBy = (some: readonly RuleAction[]): Id[] =>
      some.flatMap((action) => (action.type === 'remove-event' ? eventsNamed(project, action) : []));
    for (const arm of arms) {
      for (const action of arm.actions) {
        if (action.type !== 'add-event') continue;
        for (const id of standInsFor(project, action.id))
          this.replacements.set(id, [...(this.replacements.get(id) ?? []), ...removedBy(arm.actions)]);
      }
    }
    const tested = tests.flatMap((test) => (test.type === 'event' ? eventsNamed(project, test) : []));
    this.events = new Set([...tested, ...removedBy(actions), ...this.replacements.keys()]);
    this.rewrites = actions.some(({ type }) => type === 'add-event' || type === 'remove-event');
    this.testsFailures = this.otherTests.some(({ type }) => type === 'failed');
  }

  /** The keys of the `failed` tests that are true of a branch, given the gates, events or heading that fail on it. */
  failedBy(failures: readonly Labelled[]): string[] {
    return this.otherTests
      .filter((test) => test.type === 'failed' && failures.some((each) => isNamed(test, each)))
      .map(keyOf);
  }

  /**
   * The rules, bound to a situation. Situations that the rules cannot tell apart get the same array. Throws a model
   * error if a rule is not valid.
   */
  rulesIn(situation: Situation): BoundRule[] {
    const { startingEvent, boundary } = situation;
    // The key has all that the bound rules depend on: which tests are met, what the boundary conditions turn each added
    // event into, and the starting event if a rule names it.
    const key = JSON.stringify([
      this.otherTests.map((test) => Number(this.meets(test, situation))),
      this.added.map((id) => boundary.resolve(id)),
      startingEvent !== undefined && this.events.has(startingEvent) && startingEvent,
    ]);
    return cached(this.bound, key, () =>
      this.rules.map((rule) => ({ id: rule.id, arms: rule.arms.map((arm) => this.bindArm(rule, arm, situation)) })),
    );
  }

  private meets(test: RuleTest, { initiator, sequence, failed }: Situation): boolean {
    if (test.type === 'failed') return failed.includes(keyOf(test));
    return isNamed(test, test.type === 'initiator' ? initiator : sequence);
  }

  private bindCondition(condition: RuleCondition, situation: Situation): EventCondition {
    if (condition.type === 'not') return { type: 'not', of: this.bindCondition(condition.of, situation) };
    if ('of' in condition)
      return { type: condition.type, of: condition.of.map((each) => this.bindCondition(each, situation)) };
    if (condition.type !== 'event') return constant(this.meets(condition, situation));
    const events = eventsNamed(this.project, condition);
    // Every cutset holds the starting event, so a test that names it is always true.
    return events.includes(situation.startingEvent!) ? constant(true) : { type: 'holds', events };
  }

  private bindArm(rule: CutsetRule, { when, actions }: RuleArm, situation: Situation): BoundArm {
    const [removes, adds] = [new Set<Id>(), new Set<Id>()];
    const notApplied: string[] = [];
    let removesCutset = false;
    for (const action of actions) {
      if (action.type === 'remove-cutset') removesCutset = true;
      else if (action.type === 'not-applied') notApplied.push(action.text);
      else if (action.type === 'remove-event') {
        for (const id of eventsNamed(this.project, action)) {
          adds.delete(id);
          removes.add(id);
        }
      } else {
        const added = this.addedEvent(rule, action.id, situation.boundary);
        if (added === false) removesCutset = true;
        if (typeof added === 'boolean') continue;
        removes.delete(added);
        adds.add(added);
      }
    }
    // The starting event is in every cutset already, so it is never added. Nor can it be removed, since it gives the
    // cutset its frequency. An arm that tries to remove it changes no event at all, and gives a warning.
    const { startingEvent } = situation;
    if (startingEvent !== undefined) adds.delete(startingEvent);
    if (startingEvent !== undefined && removes.has(startingEvent) && !removesCutset) {
      notApplied.push(`the removal of ${this.project.events[startingEvent].name}, which starts the accident`);
      for (const events of [removes, adds]) events.clear();
    }
    return {
      when: this.bindCondition(when, situation),
      removesCutset,
      removes: removesCutset ? [] : [...removes],
      adds: removesCutset ? [] : [...adds],
      notApplied,
    };
  }

  /**
   * The event that is really added for `id`, under the boundary conditions. It returns a boolean if the event is a
   * constant: adding a true event changes nothing, and adding a false one removes the cutset.
   */
  private addedEvent(rule: CutsetRule, id: Id, boundary: Boundary): Id | boolean {
    const target = boundary.resolve(id);
    if (typeof target === 'boolean') return target;
    const fail = (cause: string): never => {
      throw new ModelError(`cutset rule ${rule.name}: ${cause}`);
    };
    if (!(target in this.project.events))
      fail(`it adds ${this.project.gates[target].name}, which is a gate or a member of a common cause group`);
    if (exclusiveGroupOf(this.project, target))
      fail(`it adds ${this.project.events[target].name}, which is a member of an exclusive group`);
    const { literal, error } = this.compiler.event(target);
    if (error !== undefined) fail(error);
    return literal === TRUE || literal === FALSE ? literal === TRUE : target;
  }
}
