// Checks the guidelines of Bäckström and others ("Linking of event trees via analysis results", section VI), which say
// when a link by a stored cutset list gives the same cutsets as direct linking, which solves both sides as one. The
// "input" of a link is the gates or sequences that were solved to make the list. The "main" side is the tree that
// continues them, and the case that it is solved under. A list loses its negations: A·¬B is stored as A, so a main tree
// that asks for B may find A·B, which cannot happen. No boundary condition crosses a list either.
import { diagnosticAt, type Diagnostic } from '../../model/checks/diagnostic';
import { reachable } from '../../model/base/graph';
import { groupBy } from '../../model/base/maps';
import { compareNames, listNames } from '../../model/base/names';
import { elementOf, type Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import type { Boundary } from '../logic/boundary';
import type { Formula } from '../logic/formula';
import type { Context } from '../quantify/context';
import { mergeWarnings, type BranchLogic, type Term } from '../quantify/term';
import type { LinkWarning, ListInput, LogicFacts } from '../types/links';

/** For each event, the greatest number of negations that it lies under, counted up to two. */
function negationDepths(roots: readonly Formula[]): Map<Id, number> {
  const events = new Map<Id, number>();
  const seen = new Map<Formula, number>();
  const stack = roots.map((root): [Formula, number] => [root, 0]);
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [formula, depth] = next;
    if ((seen.get(formula) ?? -1) >= depth) continue;
    seen.set(formula, depth);
    if (formula.event !== undefined) events.set(formula.event, Math.max(depth, events.get(formula.event) ?? 0));
    for (const input of formula.inputs) stack.push([input, Math.min(depth + Number(formula.type === 'not'), 2)]);
  }
  return events;
}

function eventsUnder(depths: Map<Id, number>, negations: number): Id[] {
  return [...depths].flatMap(([id, depth]) => (depth >= negations ? [id] : []));
}

/** Every gate and event on which a boundary condition would change the logic of a branch. */
function usedIn(project: Project, { references, boundary }: Omit<BranchLogic, 'formulas'>): Set<Id> {
  // A condition sets its target true or false, or exchanges it for the gate or event with another id. Both sides of an
  // exchange count as used.
  const used = new Set<Id>();
  const resolve = ({ id }: { id: Id }): Id[] => {
    const to = boundary.conditions.get(id);
    used.add(id).add(typeof to === 'string' ? to : id);
    const resolved = boundary.resolve(id);
    return typeof resolved === 'string' && resolved in project.gates ? [resolved] : [];
  };
  // The walk is made only for what `resolve` notes on the way.
  reachable(references.flatMap(resolve), (gate) => project.gates[gate].inputs.flatMap(resolve));
  return used;
}

/** Summarises the logic along the paths of some terms, so that a stored input can be checked without that logic. */
export function factsOf(project: Project, terms: readonly Term[]): LogicFacts {
  // A term is one path. Its history lists the logic of its branches, last first, back to any stored link.
  const latest = terms.flatMap(({ history }) => history ?? []);
  const all = [...reachable(latest, ({ before }) => before)];
  const branches = all.flatMap(({ branch }) => branch ?? []);
  const depths = negationDepths(branches.flatMap(({ formulas }) => formulas));
  // These were used with no condition on them, so one that the main case sets would have reached them under direct
  // linking. Branches that share a `Boundary` object are walked together, which only saves work.
  const unconditioned = [...groupBy(branches, ({ boundary }) => boundary)].flatMap(([boundary, group]) =>
    [...usedIn(project, { boundary, references: group.flatMap(({ references }) => references) })].filter(
      (id) => !boundary.conditions.has(id),
    ),
  );
  // If these paths continue an earlier stored input, its facts count too.
  const withStored = (key: keyof LogicFacts, ids: Id[]): Id[] => [
    ...new Set([...ids, ...all.flatMap(({ facts }) => facts?.[key] ?? [])]),
  ];
  return {
    negated: withStored('negated', eventsUnder(depths, 1)),
    nested: withStored('nested', eventsUnder(depths, 2)),
    unconditioned: withStored('unconditioned', unconditioned),
  };
}

/** A warning about some elements, or none if there are no such elements. */
export function warningAbout(code: LinkWarning['code'], cause: string, about: Id[]): LinkWarning[] {
  return about.length > 0 ? [{ code, cause, about }] : [];
}

/**
 * Under every success treatment but `exact`, cutsets depend on how nested negations are written. So do those of a
 * `temporal` list, which has all the products of the input's logic and not only the minimal ones.
 */
function nestingWarning({ treatment }: Context, { temporal }: ListInput, nested: Id[]): LinkWarning[] {
  if (!treatment.dependsOnNesting(temporal)) return [];
  return warningAbout('link-not-logic', 'a negation lies inside another, over', nested);
}

/** Whether setting `id` to `to` differs from the condition that it has `now`, or from the model if it has none. */
function changes(project: Project, id: Id, to: boolean | Id, now?: boolean | Id): boolean {
  const event = project.events[id];
  // With no condition, a house event has its own value, and anything else is as if exchanged for itself.
  return to !== (now ?? (event?.type === 'house' ? event.value : id));
}

/** The warnings that hold for an input, whatever follows it. `conditions` are those of the main case. */
export function warningsOfInput(context: Context, input: ListInput, { conditions }: Boundary): LinkWarning[] {
  const missed = input.facts.unconditioned.filter(
    (id) => conditions.has(id) && changes(context.compiler.project, id, conditions.get(id)!),
  );
  return [
    ...nestingWarning(context, input, input.facts.nested),
    ...warningAbout('link-boundary-conditions', "the input is solved without the main case's condition on", missed),
  ];
}

/** The warnings that one branch of the main tree adds. `sinceInput` has the conditions that the main side has set. */
export function warningsOfBranch(
  context: Context,
  input: ListInput,
  branch: BranchLogic,
  sinceInput: Boundary,
): LinkWarning[] {
  const { project } = context.compiler;
  const depths = negationDepths(branch.formulas);
  const negated = input.facts.negated.filter((id) => depths.has(id));
  // The input's conditions that direct linking would keep in force here. One does not count if the main side has since
  // set its own on the same target, or if it would change nothing.
  const notPassedOn = (context.settings.boundaryCrossesLinks ? input.conditions : []).filter(
    ([id, to]) => !sinceInput.conditions.has(id) && changes(project, id, to, branch.boundary.conditions.get(id)),
  );
  const used = notPassedOn.length > 0 ? usedIn(project, branch) : undefined;
  const missed = notPassedOn.map(([id]) => id).filter((id) => used!.has(id));
  return [
    ...warningAbout('link-not-logic', 'the main logic uses what the input negates:', negated),
    ...nestingWarning(context, input, eventsUnder(depths, 2)),
    ...warningAbout('link-boundary-conditions', "the main tree is solved without the input's condition on", missed),
  ];
}

/** The warnings for settings that differ across a link. `overridden` are the parameters whose values differ. */
export function warningsOfSettings(input: Context, main: Context, temporal: boolean, overridden: Id[]): LinkWarning[] {
  const { cutoff = 0, maxOrder = Infinity, missionTime, boundaryCrossesLinks } = input.settings;
  const { settings, treatment } = main;
  const causes = [
    cutoff > (settings.cutoff ?? 0) && `the input has a higher cutoff, ${cutoff.toExponential()}`,
    maxOrder < (settings.maxOrder ?? Infinity) && `the input has a lower order limit, ${maxOrder}`,
    // `across` is the treatment in effect, since a `temporal` link turns `exact` into `logical`.
    input.treatment.across(temporal) !== treatment.across(temporal) &&
      `the input has another success treatment, ${input.treatment.name}`,
    missionTime !== settings.missionTime && `the input has another mission time, ${missionTime} hours`,
    boundaryCrossesLinks !== settings.boundaryCrossesLinks && 'the two sides differ in whether conditions cross links',
    // An exact result applies the rules before the cutoff and order limit, but a list has been cut already.
    treatment.method === 'exact' &&
      main.rules.rewrites &&
      (Boolean(settings.cutoff) || settings.maxOrder !== undefined) &&
      'the cutset rules then rewrite cutsets before the limits, and not after them',
  ];
  return [
    ...causes.flatMap((cause): LinkWarning[] => (cause ? [{ code: 'link-settings', cause, about: [] }] : [])),
    ...warningAbout('link-settings', 'the two sides have different values for', overridden),
  ];
}

/** Turns the link warnings of a result into one diagnostic for each code. */
export function linkDiagnostics(project: Project, target: Id, warnings: readonly LinkWarning[]): Diagnostic[] {
  const describe = ({ cause, about }: LinkWarning): string =>
    `${cause} ${listNames(about.map((id) => elementOf(project, id)!.name).toSorted(compareNames))}`.trim();
  return [...groupBy(mergeWarnings(warnings), ({ code }) => code)].map(([code, group]) => {
    const cause = `direct linking may give other cutsets, since ${group.map(describe).join('; and ')}`;
    return diagnosticAt(project, target, 'warning', code, cause);
  });
}
