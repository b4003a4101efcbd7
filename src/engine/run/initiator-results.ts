// Solves the sequences of one initiating event, and its contribution to each consequence. Each event tree and each
// consequence is a task, which is taken from the store (a cache of solved work) or else solved. A task works on terms,
// which are the paths that reach its results. The `slice` collects all that one worker solves.
// A link makes one tree continue from the results of others, which are its input. A link in any mode but `direct` is
// "stored": its input is solved on its own and kept in the store. A frozen input is an imported cutset list.
import { sequencesOf } from '../../model/core/event-tree';
import { linkedInitiatingEvents, type Initiator } from '../../model/analysis/links';
import { Routes } from '../../model/analysis/routes';
import type { Id } from '../../model/kinds/types';
import type { Targets } from '../../model/analysis/targets';
import { mayOverlap } from '../quantify/path-bundles';
import { addQuantified, type Quantified } from '../quantify/quantified';
import { errorOf } from '../quantify/term';
import { dependentPWarnings } from '../sequences/p-function';
import { allSequences, comparableTerms } from '../sequences/walked-tree';
import type { Result } from '../types/results';
import type { CompiledModel } from './compiled-model';
import type { Planner } from './planner';
import { RowBuilder } from './rows';
import type { SliceResults } from './slice-results';
import { solveTasks, type TaskEntry, type Task } from './tasks';

/**
 * The results that are wanted. With `everyFork`, even a tree with no wanted sequence is checked for fork defects:
 * branches that overlap, or that leave paths out.
 */
export type RunTargets = Targets & { everyFork?: boolean };

/** A task, and the trees that its results lie in. */
interface TreeTask extends Pick<Task, 'id' | 'targets' | 'plan' | 'solve'> {
  trees: Id[];
}

/** Returns the results of the sequences, and adds all else that it finds to `slice`. */
export function solveInitiator(
  planner: Planner,
  initiator: Initiator,
  targets: RunTargets,
  slice: SliceResults,
): Result[] {
  const { model } = planner;
  const reached = model.reachedBy(initiator);
  const wanted = [
    ...reached.trees
      .map((id) => treeTask(planner, initiator, id, targets))
      .filter((task) => targets.everyFork || task.targets.length),
    ...targets.consequences
      .map(({ id }) => consequenceTask(planner, initiator, id))
      .filter((task) => task.trees.length),
  ];
  const inputTrees = reached.inputTrees();
  const tasks = wanted.map((task): Task => ({
    ...task,
    fingerprint: (fingerprints) => fingerprints.ofResults(task.id, task.targets, initiator.id),
    // Tasks with the same `job` are solved together, in one set of decision diagrams. Trees that are linked directly
    // share a job, and a stored link starts a new one.
    job: [...new Set(task.trees.map((tree) => reached.jobKeyOf(tree)))].join(),
    // The results of a stored link's input are kept beyond this process.
    lasting: task.trees.every((tree) => inputTrees.has(tree)),
  }));
  const { entries, reused } = solveTasks(model, model.startOf(initiator), tasks);
  const solved = [...entries.values()];
  slice.reusedResults += reused;
  slice.branchProbabilities.set(initiator.id, new Map(solved.flatMap(({ probabilities = [] }) => probabilities)));
  for (const { forkDefects = [], warnings = [] } of solved) {
    for (const defect of forkDefects) slice.forkDefects.set(`${defect.branch} ${defect.cause}`, defect);
    slice.diagnostics.push(...warnings);
  }
  // Report each stored input once, and whether it had to be solved in this run.
  const links = [...new Set(wanted.flatMap(({ trees }) => trees))].flatMap((tree) => reached.linksInto(tree));
  for (const { input, mode } of new Map(links.map((link) => [`${link.input} ${link.mode}`, link])).values()) {
    if (mode === 'direct' || input in model.project.frozenInputs) continue;
    const solvedNow = model.resources.solvedInputs.has(`${input} ${initiator.id}`);
    slice.storedInputs.push({ input, initiatingEvent: initiator.name, mode, reused: !solvedNow });
  }
  const results = markOverlaps(model, initiator, entries);
  for (const { id } of targets.consequences)
    if (results.has(id)) slice.contributions.push({ consequence: id, initiator, quantified: results.get(id)! });
  const rows = new RowBuilder(model, slice.diagnostics);
  return reached.trees
    .flatMap((tree) => sequencesOf(model.project.eventTrees[tree]))
    .filter(({ branch }) => results.has(branch.id))
    .map((place) => rows.sequence(initiator, place, results.get(place.branch.id)!));
}

function treeTask(planner: Planner, initiator: Initiator, id: Id, wanted: Targets): TreeTask {
  const { model } = planner;
  const walk = planner.walk({ initiator, boundarySets: [] }, id);
  const targets = sequencesOf(model.project.eventTrees[id])
    .map(({ branch }) => branch.id)
    .filter((each) => wanted.sequences.has(each));
  return {
    id,
    trees: [id],
    targets,
    plan: () => ({ needs: [walk], solve: () => [allSequences(walk.result)] }),
    solve: (sets, quantify, trees) => {
      // `trees` answers for whole trees, and is absent if no solver could take the logic. `disjoint` says that paths
      // with different split fractions never hold together.
      const tree = walk.result;
      const disjoint = trees?.areDisjoint(sets) ?? false;
      const sequences = tree.sequences.filter(({ place }) => wanted.sequences.has(place.branch.id));
      return {
        // The probabilities come first and build the BDDs, so a variable order that fails spends nothing on cutsets.
        probabilities:
          targets.length > 0 && trees?.solver.exact ? trees.branchProbabilities(tree, disjoint) : undefined,
        results: sequences.map(({ place, terms }) => [place.branch.id, quantify(terms, disjoint)]),
        forkDefects: trees?.defectsOf(tree),
        warnings: dependentPWarnings(model, tree),
      };
    },
  };
}

function consequenceTask(planner: Planner, initiator: Initiator, id: Id): TreeTask {
  const { model } = planner;
  const ends = new Set([id]);
  return {
    id,
    trees: model.reachedBy(initiator).treesEndingIn(ends),
    targets: [id],
    plan: () => planner.endingIn({ initiator, boundarySets: [] }, ends),
    solve: (sets, quantify, trees) => {
      const terms = comparableTerms(sets);
      const disjoint = trees?.areDisjoint(sets) ?? false;
      const sequences = (): Quantified[] =>
        sets
          .flatMap(({ from }) => from!.sequences)
          .filter(({ place }) => model.routes.outcomeOf(place).consequences.includes(id))
          .map((each) => quantify(each.terms, disjoint));
      // The `quantitative` treatment multiplies the cutsets of each sequence by its "success module", the probability
      // that all its successes hold. That factor differs between sequences, so their cutsets cannot be merged, and the
      // consequence is their sum in place of their union.
      const addsSequences = model.treatment.hasSuccessModule && errorOf(terms) === undefined;
      return {
        results: [[id, addsSequences ? addQuantified(sequences(), 'mcub') : quantify(terms, disjoint)]],
        forkDefects: sets.flatMap(({ from }) => trees?.defectsOf(from!) ?? []),
        warnings: sets.flatMap(({ from }) => dependentPWarnings(model, from!)),
      };
    },
  };
}

/**
 * Marks the results whose MCUB could count an accident twice. One accident can reach a result by two routes, as when
 * its sequence continues in two trees. The cutsets are grouped by the branches of split fractions that they took
 * (`choices`), and the MCUB adds up the groups, which is wrong if two of them can hold together.
 */
function markOverlaps(model: CompiledModel, initiator: Initiator, entries: Map<Id, TaskEntry>): Map<Id, Quantified> {
  const { project } = model;
  const routes = linkedInitiatingEvents(project).length > 0 ? new Routes(model.routes, initiator) : undefined;
  const marked = new Map<Id, Quantified>();
  for (const [id, { results }] of entries) {
    // This describes the two routes, if there are two.
    const countsTwice = id in project.eventTrees ? routes?.twiceInTree(id) : routes?.twiceInConsequence(id);
    for (const [target, result] of results)
      marked.set(
        target,
        countsTwice !== undefined && mayOverlap(result.groups.map(({ choices }) => choices))
          ? { ...result, countsTwice }
          : result,
      );
  }
  return marked;
}
