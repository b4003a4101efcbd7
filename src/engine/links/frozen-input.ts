// A link lets one event tree, the main tree, continue from an input: some gates or sequences. A frozen input is a
// cutset list that was exported from a project. It has no logic, so it is always linked in the mode `cutsets`, with a
// warning.
//
// The list's cutsets come in groups, each with the same split fractions and the same factor for its successes. That
// factor is either a success module (the exact probability of all the sequence's successes, which multiplies the MCUB)
// or comes from process flags (marks on gates or headings, by which the probability of a success multiplies each
// cutset).
import { frozenList, matchFrozenEvents } from '../../model/analysis/frozen';
import { linkedInitiatingEvents, type Initiator } from '../../model/analysis/links';
import { ModelError } from '../../model/base/model-error';
import { branchesBelow } from '../../model/core/event-tree';
import { usesOfBranch, usesOfHeading } from '../../model/core/usage';
import type { Id } from '../../model/kinds/types';
import { orUnknown } from '../../model/numbers/values';
import type { Boundary } from '../logic/boundary';
import type { Context } from '../quantify/context';
import { warningAbout } from '../sequences/link-guidelines';
import type { TermSet } from '../sequences/walked-tree';
import { diagramOf, factorsOf, fractionOf } from './frozen-groups';
import { termsOfList, type StoredGroup } from './list-input';

/** The flagged gates that an event tree after a frozen input may use, so that their success could count twice. */
function flaggedGatesAfter({ compiler: { project }, treatment }: Context, input: Id): Id[] {
  if (!treatment.appliesFlags) return [];
  // The chain of links is not followed: any tree with an input that is not frozen is taken to lie after this one.
  const trees = linkedInitiatingEvents(project)
    .filter(({ links }) => links!.some((link) => link.input === input || !(link.input in project.frozenInputs)))
    .map(({ eventTree }) => project.eventTrees[eventTree]);
  return trees
    .flatMap(({ headings, root }) => [...headings.map(usesOfHeading), ...branchesBelow(root).map(usesOfBranch)])
    .flatMap(({ references }) => references.flatMap(({ id }) => (project.gates[id]?.processFlag ? id : [])));
}

/**
 * One term for each group of the list's cutsets. A term is a path that enters the main tree, with its split fractions.
 * `boundary` has the boundary conditions with which the paths enter.
 */
export function termsOfFrozenInput(context: Context, input: Id, initiator: Initiator, boundary: Boundary): TermSet {
  const { project, values } = context.compiler;
  const { ids, missing, probabilities } = matchFrozenEvents(project, input);
  if (missing.length > 0)
    throw new ModelError(`its frozen input has events that the project lacks, such as ${missing[0]}`);
  // These events have another probability now than in the list.
  const changed = [...probabilities].flatMap(([id, frozen]) => {
    const event = project.events[id];
    const current = event.type === 'house' ? undefined : orUnknown(() => values.probability(event));
    return Object.is(current, frozen) ? [] : [id];
  });
  const list = frozenList(project, input);
  // The file keeps either kind of factor in `successModule`. `areFlags` says which kind this list has, and `giveMcub`
  // whether that reading reproduces the MCUB in the file.
  const { areFlags, giveMcub } = factorsOf(list);
  // The groups of a gate have no initiating event, and are under the key undefined.
  const listed = list.groups.get(initiator.frozen?.name) ?? [];
  const groups = listed.map((group, index): StoredGroup => {
    const { branches, successModule: probability } = group;
    const taken = branches.map((branch) => {
      // The list's forks are not in this project, so their ids are made up, and each has only the branch that was
      // taken.
      const fork = `${input} ${branch.eventTree} ${branch.fork}`;
      return { choice: { ...branch, branch: `${fork} ${branch.state}` }, fork, fractions: [branch.fraction], index: 0 };
    });
    return {
      taken,
      fraction: fractionOf(group),
      // The list does not say which flags it passed, so their whole factor is one flag, with the id of the input.
      marks: areFlags && probability !== undefined ? { flags: [{ id: input, probability }], failed: [] } : undefined,
      // Its fractions are plain numbers, so none takes the probability of other logic by `P()`.
      pUses: [],
      linkWarnings: [],
      input: {
        key: `${input} ${index}`,
        list: { diagram: diagramOf(group, [...ids.keys()]), events: [...ids.values()] },
        temporal: false,
        // With no logic to look at, no event counts as negated, and each as used without a boundary condition.
        facts: { negated: [], nested: [], unconditioned: [...ids.values()] },
        conditions: [],
        successModule:
          areFlags || probability === undefined
            ? undefined
            : // The module's events are unknown, unless it is 1 and so has none.
              { probability, events: probability === 1 ? [] : undefined },
      },
    };
  });
  return termsOfList(context, groups, boundary, [
    ...warningAbout('link-not-logic', 'a list does not say what was negated in the frozen input', [input]),
    ...warningAbout('link-settings', 'the frozen list was made with other probabilities for', changed),
    ...warningAbout(
      'link-settings',
      'the cutsets and their success factors do not give the MCUB in the file of',
      giveMcub ? [] : [input],
    ),
    ...warningAbout(
      'link-settings',
      'the frozen list may already count the process flag of',
      areFlags ? flaggedGatesAfter(context, input) : [],
    ),
  ]);
}
