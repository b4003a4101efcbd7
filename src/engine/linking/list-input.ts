// The modes `cutsets` and `temporal`: the input is solved under its own settings, and its cutsets stand in for it.
import { sourceOf, type Initiator } from '../../model/analysis/links';
import { caseOf } from '../../model/analysis/request';
import type { Id } from '../../model/kinds/types';
import { eventsIn } from '../cutsets/cutset-diagram';
import type { Feed } from '../event-trees/expansion';
import { faultOf, startTerm, type Term } from '../event-trees/term';
import { subjectOf } from '../event-trees/tree-solver';
import type { Walk } from '../event-trees/walk';
import { ALWAYS, faulty } from '../logic/formula';
import { Quantifier, type TermGroup } from '../quantifier';
import type { Solver } from '../solving/solver';
import type { StoredFunction } from '../solving/stored-function';
import { storedLeaf } from './exact-input';
import { doubtsOfInput, doubtsOfSettings, factsOf, mergeDoubts } from './guidelines';
import type { InputContext } from './input-context';
import type { Doubt, ListInput } from './types';

export interface StoredGroup extends Pick<Term, 'taken' | 'fraction' | 'borrowed' | 'doubts'> {
  input: ListInput;
  /** Under `temporal`. */
  logic?: StoredFunction;
  /** The logic of its success module, if it has one. */
  successes?: StoredFunction;
}

export function listFeed(context: InputContext, walk: Walk, input: Id, temporal: boolean): Feed {
  const own = context.ofInput(input);
  const part = temporal ? 'temporal' : 'cutsets';
  const stored = own.stored(input, walk.origin, [], part, () => solveInput(own, walk.origin, input, temporal));
  if ('fault' in stored) return { terms: [{ ...startTerm(walk.boundary), formula: faulty(stored.fault) }] };
  const [theirs, ours] = [own, context].map(
    ({ compiler, request }) => caseOf(compiler.project, request)?.parameters ?? {},
  );
  const overridden = Object.keys({ ...theirs, ...ours }).filter((id) => theirs[id] !== ours[id]);
  return feedOfGroups(context, walk, stored, doubtsOfSettings(own.settings, context.settings, temporal, overridden));
}

/** A list holds only sets. Each event has the probability that it has in the rest of this run. */
export function feedOfGroups(
  { compiler, settings }: InputContext,
  { boundary }: Walk,
  groups: readonly StoredGroup[],
  doubts: Doubt[],
): Feed {
  const terms = groups.map(({ logic, successes, ...group }): Term => {
    const { input } = group;
    const fault = eventsIn(input.list)
      .map((id) => compiler.event(id).fault)
      .find((each) => each !== undefined);
    const formula = fault === undefined ? (logic ? storedLeaf(compiler, logic) : ALWAYS) : faulty(fault);
    return {
      ...startTerm(boundary),
      ...group,
      formula,
      failures: settings.success === 'ignore' ? formula : ALWAYS,
      inputSuccesses: successes && fault === undefined ? storedLeaf(compiler, successes) : ALWAYS,
      sources: [input.list],
      sinceInput: boundary.cleared(),
      trail: { before: [], facts: input.facts },
      doubts: [...group.doubts, ...doubts, ...doubtsOfInput(compiler.project, input, boundary, settings)],
    };
  });
  return { terms };
}

function solveInput(
  context: InputContext,
  origin: Initiator,
  input: Id,
  temporal: boolean,
): StoredGroup[] | { fault: string } {
  const { compiler, settings } = context;
  const feeds = context.walkOf(origin).feedsOf(sourceOf(compiler.project, input), input);
  const terms = feeds.flatMap((feed) => feed.terms);
  const fault = faultOf(terms);
  if (fault !== undefined) return { fault };
  const subject = subjectOf(feeds, settings);
  const work = (solver: Solver): StoredGroup[] =>
    new Quantifier(solver, context, context.startOf(origin)).groupsOf(terms).map((group, index) => {
      const { diagram, events } = solver.cutsets({ ...group.query, keep: temporal ? 'valid' : undefined });
      const logic = compiler.formulas.or(group.query.parts.map(({ formula }) => formula));
      const [{ taken, fraction, successes, inputSuccesses }] = group.terms;
      const allSuccesses = compiler.formulas.and([inputSuccesses, successes]);
      return {
        taken,
        fraction,
        borrowed: group.terms.flatMap(({ borrowed }) => borrowed),
        doubts: mergeDoubts(group.terms.flatMap(({ doubts }) => doubts)),
        logic: temporal ? solver.store(logic, { least: Infinity }) : undefined,
        successes: allSuccesses === ALWAYS ? undefined : solver.store(allSuccesses, { least: Infinity }),
        input: {
          key: `${input} ${temporal} ${index}`,
          list: { diagram, events },
          temporal,
          facts: factsOf(
            compiler.project,
            group.terms.map(({ trail }) => trail),
          ),
          conditions: conditionsOf(group, settings.boundaryCrossesLinks),
          successModule: group.successModule,
        },
      };
    });
  const willStore = temporal || terms.some((term) => term.successes !== ALWAYS || term.inputSuccesses !== ALWAYS);
  return context.solve({ ...subject, needsProducts: subject.needsProducts || temporal }, work, willStore);
}

/** Those in force at the end of any of the group's paths, with those that an earlier list would have carried there. */
function conditionsOf({ paths }: TermGroup, crosses: boolean): ListInput['conditions'] {
  const all = paths.flatMap(({ boundary, input, sinceInput }) => [
    ...boundary.conditions,
    ...(crosses && input ? input.conditions.filter(([id]) => !sinceInput!.conditions.has(id)) : []),
  ]);
  return [...new Map(all.map((condition) => [condition.join(), condition])).values()];
}
