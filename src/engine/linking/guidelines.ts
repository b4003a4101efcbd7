// The guidelines of Bäckström and others, section VI: when a stored cutset list gives what direct linking would.
import { diagnosticAt, type Diagnostic } from '../../model/checks/diagnostic';
import { reachable } from '../../model/base/graph';
import { groupBy } from '../../model/base/maps';
import { compareNames, listNames } from '../../model/base/names';
import { elementOf, type Project } from '../../model/core/project';
import type { ResolvedSettings } from '../../model/analysis/request';
import type { Id } from '../../model/kinds/types';
import type { Boundary } from '../logic/boundary';
import type { Formula } from '../logic/formula';
import type { Doubt, ListInput, LogicFacts, Step, Trail } from './types';

const NESTED = 'a negation lies inside another, over';

/** By event: the most negations that it lies under, counted up to two. */
function depthsOf(roots: readonly Formula[]): Map<Id, number> {
  const events = new Map<Id, number>();
  const seen = new Map<Formula, number>();
  const stack = roots.map((root): [Formula, number] => [root, 0]);
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [formula, depth] = top;
    if ((seen.get(formula) ?? -1) >= depth) continue;
    seen.set(formula, depth);
    if (formula.event !== undefined) events.set(formula.event, Math.max(depth, events.get(formula.event) ?? 0));
    for (const input of formula.inputs) stack.push([input, Math.min(depth + Number(formula.type === 'not'), 2)]);
  }
  return events;
}

function under(depths: Map<Id, number>, negations: number): Id[] {
  return [...depths].flatMap(([id, depth]) => (depth >= negations ? [id] : []));
}

/** Every gate and event on which a condition would change a step's logic. */
function usedIn(project: Project, { references, boundary }: Omit<Step, 'formulas'>): Set<Id> {
  const used = new Set<Id>();
  const resolve = (id: Id): Id[] => {
    const to = boundary.conditions.get(id);
    used.add(id).add(typeof to === 'string' ? to : id);
    const resolved = boundary.resolve(id);
    return typeof resolved === 'string' && resolved in project.gates ? [resolved] : [];
  };
  reachable(
    references.flatMap(({ id }) => resolve(id)),
    (gate) => project.gates[gate].inputs.flatMap(({ id }) => resolve(id)),
  );
  return used;
}

export function factsOf(project: Project, trails: readonly (Trail | undefined)[]): LogicFacts {
  const all = [
    ...reachable(
      trails.filter((trail) => trail !== undefined),
      ({ before }) => before,
    ),
  ];
  const steps = all.flatMap(({ step }) => step ?? []);
  const stored = all.flatMap(({ facts }) => facts ?? []);
  const depths = depthsOf(steps.flatMap(({ formulas }) => formulas));
  const unconditioned = [...groupBy(steps, ({ boundary }) => boundary)].flatMap(([boundary, group]) =>
    [...usedIn(project, { boundary, references: group.flatMap(({ references }) => references) })].filter(
      (id) => !boundary.conditions.has(id),
    ),
  );
  const merged = (key: keyof LogicFacts, own: Id[]): Id[] => [
    ...new Set([...own, ...stored.flatMap((facts) => facts[key])]),
  ];
  return {
    negated: merged('negated', under(depths, 1)),
    nested: merged('nested', under(depths, 2)),
    unconditioned: merged('unconditioned', unconditioned),
  };
}

function doubt(code: Doubt['code'], cause: string, about: Id[]): Doubt[] {
  return about.length > 0 ? [{ code, cause, about }] : [];
}

/** Under `cutsets` with exact success, both sides are solved on their functions, and how they are written is no matter. */
function nestingMatters(input: ListInput, { success }: ResolvedSettings): boolean {
  return input.temporal || success !== 'exact';
}

function changes(project: Project, id: Id, to: boolean | Id, now: boolean | Id | undefined): boolean {
  const event = project.events[id];
  return to !== (now ?? (event?.type === 'house' ? event.value : id));
}

/** What speaks against an input, whatever follows it. `boundary` is the main case's. */
export function doubtsOfInput(
  project: Project,
  input: ListInput,
  boundary: Boundary,
  settings: ResolvedSettings,
): Doubt[] {
  const { nested, unconditioned } = input.facts;
  const reached = unconditioned.filter(
    (id) => boundary.conditions.has(id) && changes(project, id, boundary.conditions.get(id)!, undefined),
  );
  return [
    ...doubt('link-not-logic', NESTED, nestingMatters(input, settings) ? nested : []),
    ...doubt('link-boundary-conditions', "the input is solved without the main case's condition on", reached),
  ];
}

/** What one step of the main tree adds. `sinceInput` holds the conditions that the main side has set itself. */
export function doubtsOfStep(
  project: Project,
  input: ListInput,
  step: Step,
  sinceInput: Boundary,
  settings: ResolvedSettings,
): Doubt[] {
  const depths = depthsOf(step.formulas);
  const lost = (settings.boundaryCrossesLinks ? input.conditions : []).filter(
    ([id, to]) => !sinceInput.conditions.has(id) && changes(project, id, to, step.boundary.conditions.get(id)),
  );
  const used = lost.length > 0 ? usedIn(project, step) : undefined;
  return [
    ...doubt(
      'link-not-logic',
      'the main logic uses what the input negates:',
      input.facts.negated.filter((id) => depths.has(id)),
    ),
    ...doubt('link-not-logic', NESTED, nestingMatters(input, settings) ? under(depths, 2) : []),
    ...doubt(
      'link-boundary-conditions',
      "the main tree is solved without the input's condition on",
      lost.map(([id]) => id).filter((id) => used!.has(id)),
    ),
  ];
}

export function doubtsOfSettings(
  own: ResolvedSettings,
  main: ResolvedSettings,
  temporal: boolean,
  overridden: Id[],
): Doubt[] {
  const treatment = ({ success }: ResolvedSettings): string => (temporal && success === 'exact' ? 'logical' : success);
  const causes = [
    (own.cutoff ?? 0) > (main.cutoff ?? 0) && `the input has a higher cutoff, ${own.cutoff?.toExponential()}`,
    (own.maxOrder ?? Infinity) < (main.maxOrder ?? Infinity) && `the input has a lower order limit, ${own.maxOrder}`,
    treatment(own) !== treatment(main) && `the input has another success treatment, ${own.success}`,
    own.missionTime !== main.missionTime && `the input has another mission time, ${own.missionTime} hours`,
    own.boundaryCrossesLinks !== main.boundaryCrossesLinks && 'the two sides differ in whether conditions cross links',
  ];
  return [
    ...causes.flatMap((cause): Doubt[] => (cause ? [{ code: 'link-settings', cause, about: [] }] : [])),
    ...doubt('link-settings', 'the two sides have different values for', overridden),
  ];
}

/** One doubt for each cause. */
export function mergeDoubts(doubts: readonly Doubt[]): Doubt[] {
  return [...groupBy(new Set(doubts), ({ cause }) => cause).values()].map((group) => ({
    ...group[0],
    about: [...new Set(group.flatMap(({ about }) => about))],
  }));
}

/** One warning for each kind of doubt. */
export function doubtWarnings(project: Project, target: Id, result: string, doubts: readonly Doubt[]): Diagnostic[] {
  const say = ({ cause, about }: Doubt): string =>
    `${cause} ${listNames(about.map((id) => elementOf(project, id)!.name).toSorted(compareNames))}`.trim();
  return [...groupBy(mergeDoubts(doubts), ({ code }) => code)].map(([code, group]) => ({
    ...diagnosticAt(
      project,
      target,
      'warning',
      code,
      `direct linking may give other cutsets, since ${group.map(say).join('; and ')}`,
    ),
    result,
  }));
}
