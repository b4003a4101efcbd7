// What is missing or wrong in a half-built model, as far as that shows without solving it.
import { frozenListOf, matchFrozenEvents, sharedCutset } from '../analysis/frozen';
import { Links, startsFromGate } from '../analysis/links';
import { outcomeReader } from '../analysis/outcomes';
import { valuesOf } from '../analysis/request';
import { bottomUp } from '../base/graph';
import { groupBy } from '../base/maps';
import { attempt, ModelError } from '../base/model-error';
import { listNames } from '../base/names';
import { conditionsAt, logicError, placesOf, sequencesOf } from '../core/event-tree';
import { gateError } from '../core/gates';
import { collectionOf, elementsIn, gateOrEvent, REMAINDER, type Project } from '../core/project';
import { usedBy, withUsersOfParameters } from '../core/usage';
import type { Condition, EventTree, Heading, Id } from '../kinds/types';
import { Values } from '../numbers/values';
import { Findings, isError, type Diagnostic } from './diagnostic';
import { importWarnings } from './import-findings';
import { measureGaps } from './measure-gaps';
import { NumberChecks } from './number-checks';
import { checkTime } from './time-checks';
import { checkRules } from './rule-checks';
import { findUnusedInputs } from './unused-inputs';

/**
 * The most event trees in one chain of links. Each carries the paths of all those before it, so the work grows far
 * faster than the chain.
 */
const MAX_CHAIN = 200;

/** Lists the errors, and then the warnings. `values` holds the parameter values of the chosen case. */
export function diagnose(project: Project, values: Values = new Values(project)): Diagnostic[] {
  const findings = checkModel(project, values);
  findUnusedInputs(project, values, findings);
  for (const warning of importWarnings(project)) findings.add(warning);
  // Projects of version 1 have what an import could not carry over in their attributes.
  for (const { name, value: message } of project.attributes ?? []) {
    if (name === 'not-applied') findings.add({ severity: 'warning', code: name, message });
  }
  return findings.errorsFirst();
}

/** The first error that `diagnose` would list. It saves the search for unused inputs, which gives only warnings. */
export function firstError(project: Project): Diagnostic | undefined {
  return checkModel(project, new Values(project)).errorsFirst().find(isError);
}

function checkModel(project: Project, values: Values): Findings {
  const findings = new Findings(project);
  const numbers = new NumberChecks(project, values, findings);
  const diagnosis = new Diagnosis(project, values, findings, numbers);
  const links = new Links(project, outcomeReader(project, values));
  numbers.checkAll();
  diagnosis.checkGates();
  for (const tree of Object.values(project.eventTrees)) diagnosis.checkTree(tree);
  diagnosis.checkInitiators();
  diagnosis.checkFrozenInputs();
  diagnosis.checkChainsOfLinks(links);
  for (const measure of Object.values(project.measures))
    for (const gap of measureGaps(project, values, links, measure)) findings.add(gap);
  checkTime(project, values, findings);
  checkCases(project, findings);
  checkRules(project, values, findings);
  return findings;
}

/** A case's parameter values can put a number out of range, which would otherwise show only once it is solved. */
function checkCases(project: Project, findings: Findings): void {
  for (const { id, parameters = {} } of Object.values(project.cases)) {
    // The parameters that the case sets, those whose formulas depend on them, and all that uses any of these.
    const changed = withUsersOfParameters(project, Object.keys(parameters));
    if (changed.size === 0) continue;
    const [own, values] = [new Findings(project), valuesOf(project, { case: id })];
    const numbers = new NumberChecks(project, values, own);
    numbers.checkAll(changed);
    const reachesHeadingOrBranch = [...changed].some((each) => !collectionOf(project, each));
    if (reachesHeadingOrBranch)
      for (const tree of Object.values(project.eventTrees))
        new Diagnosis(project, values, own, numbers).checkTree(tree);
    for (const { message, code } of own.errorsFirst()) {
      if ((code === 'number-invalid' || code === 'number-range') && !findings.has(message))
        findings.warn(id, 'number-range', `its parameter values put a number out of range. ${message.slice(0, -1)}`);
    }
  }
}

class Diagnosis {
  constructor(
    private readonly project: Project,
    private readonly values: Values,
    private readonly findings: Findings,
    private readonly numbers: NumberChecks,
  ) {}

  checkGates(): void {
    for (const gate of elementsIn(this.project.gates)) {
      const error = gateError(gate);
      if (error) this.findings.error(gate.id, 'gate-incomplete', error);
      if (gate.type !== 'at-least' && gate.type !== 'between' && gate.type !== 'xor') continue;
      for (const [input, ...repeats] of groupBy(gate.inputs, ({ id, negated }) => `${id} ${!negated}`).values()) {
        const { name } = gateOrEvent(this.project, input.id);
        if (repeats.length > 0)
          this.findings.warn(gate.id, 'input-repeated', `input ${name} is repeated, and counts each time`);
      }
    }
  }

  checkTree(tree: EventTree): void {
    if (!usedBy(this.project, tree.id).some((user) => user in this.project.initiatingEvents)) {
      this.findings.warn(tree.id, 'initiator-missing', 'no initiating event starts it, so it has no results');
    }
    const checkedHeadings = new Set<Id>();
    for (const { branch, children } of placesOf(tree).values()) {
      const heading = children[0]?.heading;
      if (!branch.fork || !heading) continue;
      // A branch's `override` replaces the condition of its state at that fork. Forks with no override all share the
      // heading's errors, so once one of them has shown every state, the rest are skipped.
      const overridden = children.some((child) => child.branch.override);
      if (!overridden && checkedHeadings.has(heading.id)) continue;
      if (!overridden && children.length === heading.states.length) checkedHeadings.add(heading.id);
      const conditions = conditionsAt(heading, branch.fork);
      const all = [...conditions.values()];
      for (const state of heading.states) {
        const child = children.find((candidate) => candidate.state === state);
        const condition = conditions.get(state.id)!;
        // A state that the fork leaves out still counts for a sibling that takes what the others leave.
        const neededBySibling = all.some((other) => other.logic === 'others' || other.fraction === REMAINDER);
        if (!child && !neededBySibling) continue;
        // An error is reported at the branch if its condition is particular to this fork, and otherwise at the heading.
        const isParticular = child?.branch.override !== undefined || (overridden && condition.fraction === REMAINDER);
        const [place, prefix] =
          child && isParticular ? [child.branch.id, ''] : [heading.id, `in state ${state.name}, `];
        this.checkCondition(place, prefix, heading, condition, all);
      }
    }
    for (const [first, ...repeats] of groupBy(sequencesOf(tree), (sequence) => sequence.name).values()) {
      if (repeats.length > 0)
        this.findings.error(repeats[0].branch.id, 'name-repeated', `two sequences are named ${first.name}`);
    }
  }

  checkInitiators(): void {
    const { project } = this;
    for (const initiator of Object.values(project.initiatingEvents)) {
      const { id, eventTree, links = [], frequency } = initiator;
      if (eventTree === undefined) this.findings.warn(id, 'tree-missing', 'it starts no event tree');
      for (const { input } of links) {
        if (!(input in project.cases) || project.cases[input].targets?.length) continue;
        this.findings.error(
          id,
          'input-invalid',
          `its input, case ${project.cases[input].name}, needs a gate, a sequence or a consequence as its target`,
        );
      }
      if (links.length > 0 && frequency !== undefined && !startsFromGate(project, initiator)) {
        this.findings.warn(
          id,
          'frequency-unused',
          'it takes its input from other trees, so its own frequency is not used',
        );
      }
    }
  }

  /** A frozen input is a fixed list of cutsets, from an earlier run, that feeds a linked event tree. */
  checkFrozenInputs(): void {
    const { project } = this;
    for (const frozen of Object.values(project.frozenInputs)) {
      const [list, { missing }] = [frozenListOf(frozen), matchFrozenEvents(project, frozen.id)];
      if (usedBy(project, frozen.id).length === 0) continue;
      if (list instanceof ModelError) this.findings.error(frozen.id, 'input-invalid', list.message);
      if (missing.length > 0)
        this.findings.error(frozen.id, 'input-invalid', `the project has no basic event named ${listNames(missing)}`);
    }
    for (const { id, eventTree, links = [] } of Object.values(project.initiatingEvents)) {
      const lists = links.flatMap(({ input }) => (input in project.frozenInputs ? input : []));
      const shared = eventTree === undefined ? undefined : sharedCutset(project, lists);
      if (shared) this.findings.warn(id, 'frozen-overlap', `${shared}, so that accident is counted twice`);
    }
  }

  checkChainsOfLinks(links: Links): void {
    const { project } = this;
    const { order, cycle } = bottomUp(Object.keys(project.eventTrees), (tree) => links.treesAfter(tree));
    if (cycle) {
      const path = cycle.map((id) => project.eventTrees[id].name).join(' → ');
      this.findings.error(cycle[0], 'link-cycle', `it continues in itself: ${path}`);
    }
    const lengths = new Map<Id, number>();
    for (const tree of order)
      lengths.set(tree, 1 + Math.max(0, ...links.treesAfter(tree).map((next) => lengths.get(next)!)));
    const first = order.findLast((tree) => lengths.get(tree)! > MAX_CHAIN);
    if (first !== undefined)
      this.findings.error(
        first,
        'input-invalid',
        `it starts a chain of ${lengths.get(first)} linked event trees, and the limit is ${MAX_CHAIN}`,
      );
  }

  /**
   * Checks the logic or the fraction of one state. `all` are the conditions at its fork, and `prefix` names the state.
   */
  private checkCondition(place: Id, prefix: string, heading: Heading, condition: Condition, all: Condition[]): void {
    const error = logicError(heading, condition, all);
    // An error about working units concerns the whole k-of-n heading, so it does not name the state.
    if (error) this.findings.error(place, 'state-incomplete', condition.working === undefined ? prefix + error : error);
    this.numbers.checkUnits(place, condition.fraction, 'probability');
    if (condition.fraction === null) this.findings.warn(place, 'number-missing', `${prefix}it has no fraction yet`);
    // P() is known only once the model is solved, so here it is a number still to come.
    const value = attempt(() => this.values.fraction(condition, all, () => NaN));
    const siblingHasError = (): boolean =>
      all.some(
        (other) =>
          other.fraction !== REMAINDER &&
          attempt(() => this.values.fraction(other, all, () => NaN)) instanceof ModelError,
      );
    // The remainder is not blamed for the error of another fraction.
    if (value instanceof ModelError && !(condition.fraction === REMAINDER && siblingHasError())) {
      const namesFraction = /^(?:its fraction|the other fractions|two states)/.test(value.message);
      this.findings.error(
        place,
        'number-invalid',
        `${prefix}${namesFraction ? '' : 'in its fraction, '}${value.message}`,
      );
    }
  }
}
