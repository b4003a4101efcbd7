// The results of one initiating event. What the store already holds is not solved again.
import type { Diagnostic } from '../model/checks/diagnostic';
import { sequencesOf } from '../model/core/event-tree';
import type { Initiator } from '../model/analysis/links';
import { groupBy } from '../model/base/maps';
import { attempt, ModelError } from '../model/base/model-error';
import type { Id } from '../model/kinds/types';
import type { Targets } from '../model/analysis/targets';
import { boundedQuantifier } from './bounds/bounded-quantifier';
import type { CompiledModel } from './compiled-model';
import { borrowingWarnings } from './event-trees/borrowing';
import type { Feed } from './event-trees/expansion';
import type { ForkFault } from './event-trees/fork-checks';
import type { Term } from './event-trees/term';
import { subjectOf, TreeSolver } from './event-trees/tree-solver';
import type { Walk } from './event-trees/walk';
import { addQuantified, Quantifier, SharedSuccesses, unsolved, type Quantified } from './quantifier';
import { TooLarge } from './solving/race';

/** Of one tree, or of one consequence. It is plain data. */
export interface Entry {
  /** By the last branch of each sequence, or by the consequence. */
  results: [Id, Quantified][];
  branches: [Id, number][];
  faults: ForkFault[];
  warnings: Diagnostic[];
}

/** Without `trees`, only bounds could be found. */
interface Tools {
  quantify: (terms: readonly Term[], disjoint: boolean) => Quantified;
  trees?: TreeSolver;
}

interface Item {
  id: Id;
  trees: Id[];
  targets: Id[];
  feeds(): Feed[];
  solve(tools: Tools, feeds: Feed[]): Entry;
}

export class OriginResults {
  /** By tree and by consequence. */
  readonly entries = new Map<Id, Entry>();
  /** How many results came from the store. */
  reused = 0;
  readonly walk: Walk;
  /** Those that the results lie in. */
  trees: Id[] = [];

  constructor(
    private readonly model: CompiledModel,
    private readonly origin: Initiator,
  ) {
    this.walk = model.walkOf(origin);
  }

  /** `everyFork` also checks the trees that have no target. */
  solve(targets: Targets, everyFork: boolean): void {
    const { model, walk, origin } = this;
    const { store } = model.resources;
    const trees = walk.trees
      .map((tree) => this.treeItem(tree, targets))
      .filter((item) => everyFork || item.targets.length > 0);
    const consequences = targets.consequences
      .map(({ id }) => this.consequenceItem(id))
      .filter((item) => item.trees.length > 0);
    this.trees = [...new Set([...trees, ...consequences].flatMap((item) => item.trees))];
    const missing = [...trees, ...consequences].flatMap((item) => {
      const key = model.keyOf('results', (fingerprints) => fingerprints.ofResults(item.id, item.targets, origin.id));
      const found = key && (store!.get(key) as Entry | undefined);
      if (!found) return [{ item, key }];
      this.entries.set(item.id, found);
      this.reused += found.results.length;
      return [];
    });
    const inputs = this.inputTrees();
    // Trees that are linked directly share their diagrams. One behind a stored link is a job of its own.
    for (const job of groupBy(missing, ({ item }) =>
      [...new Set(item.trees.map((tree) => this.stageOf(tree)))].join(),
    ).values()) {
      const solved = attempt(() => this.solveTogether(job.map(({ item }) => item)));
      job.forEach(({ item, key }, index) => {
        const entry = solved instanceof ModelError ? failed(item, solved) : solved[index];
        this.entries.set(item.id, entry);
        const complete = entry.results.every(([, result]) => result.unsolved === undefined && !result.bounds);
        if (key && complete && !(solved instanceof ModelError))
          store!.set(
            key,
            entry,
            item.trees.every((tree) => inputs.has(tree)),
          );
      });
    }
  }

  private solveTogether(items: Item[]): Entry[] {
    const { model } = this;
    const feeds = items.map((item) => item.feeds());
    const subject = subjectOf(feeds.flat(), model.settings);
    const start = model.startOf(this.origin);
    const solveAll = (tools: Tools): Entry[] => items.map((item, index) => item.solve(tools, feeds[index]));
    try {
      return model.solveRecording(subject, (solver, recorder) => {
        const quantifier = new Quantifier(solver, model, start, recorder);
        return solveAll({
          quantify: quantifier.quantify.bind(quantifier),
          trees: new TreeSolver(model.compiler, model.union, solver),
        });
      });
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      return solveAll({ quantify: boundedQuantifier(model, subject, start, error.message) });
    }
  }

  private treeItem(id: Id, wanted: Targets): Item {
    const { model, walk } = this;
    const targets = sequencesOf(model.project.eventTrees[id])
      .map(({ branch }) => branch.id)
      .filter((each) => wanted.sequences.has(each));
    return {
      id,
      trees: [id],
      targets,
      feeds: () => [{ from: walk.expansion(id), terms: walk.expansion(id).sequences.flatMap(({ terms }) => terms) }],
      solve: ({ quantify, trees }, feeds) => {
        const tree = walk.expansion(id);
        const disjoint = trees?.areDisjoint(feeds) ?? false;
        const sequences = tree.sequences.filter(({ place }) => wanted.sequences.has(place.branch.id));
        // These build the diagrams, so an order that loses the race has spent nothing on cutsets.
        const branches = trees && targets.length > 0 ? [...trees.branchProbabilities(tree, disjoint)] : [];
        return {
          results: sequences.map(({ place, terms }) => [place.branch.id, quantify(terms, disjoint)]),
          branches,
          faults: trees?.faultsOf(tree) ?? [],
          warnings: borrowingWarnings(model.compiler, tree),
        };
      },
    };
  }

  private consequenceItem(id: Id): Item {
    const { model, walk } = this;
    const ends = new Set([id]);
    return {
      id,
      trees: walk.treesEndingIn(ends),
      targets: [id],
      feeds: () => walk.feedsEndingIn(ends),
      solve: ({ quantify, trees }, feeds) => {
        const terms = feeds.flatMap((feed) => feed.terms);
        const disjoint = trees?.areDisjoint(feeds) ?? false;
        // Under `quantitative`, a consequence adds its sequences' values.
        const sequences = (): Quantified[] =>
          feeds
            .flatMap(({ from }) => from!.sequences)
            .filter(({ place }) => model.outcomeOf(place).consequences.includes(id))
            .map((each) => quantify(each.terms, disjoint));
        const added =
          model.settings.success === 'quantitative' && terms.every(({ formula }) => formula.fault === undefined);
        return {
          results: [[id, added ? addQuantified(sequences(), 'mcub') : quantify(terms, disjoint)]],
          branches: [],
          faults: feeds.flatMap(({ from }) => trees?.faultsOf(from!) ?? []),
          warnings: feeds.flatMap(({ from }) => borrowingWarnings(model.compiler, from!)),
        };
      },
    };
  }

  /** The nearest trees on the way to `tree` that start from a stored link. */
  private stageOf(tree: Id): string {
    const { model, walk, origin } = this;
    if (walk.linksInto(tree).some(({ mode }) => mode !== 'direct')) return tree;
    const before = walk.trees.filter((each) => model.links.treesAfter(each, origin).includes(tree));
    return [...new Set(before.map((each) => this.stageOf(each)))].join();
  }

  /** The trees that lead to a stored link. */
  private inputTrees(): Set<Id> {
    const { model, walk, origin } = this;
    const inputs = new Set<Id>();
    for (const tree of walk.trees.toReversed()) {
      const stored = (next: Id): boolean =>
        inputs.has(next) || walk.linksInto(next).some(({ mode }) => mode !== 'direct');
      if (model.links.treesAfter(tree, origin).some(stored)) inputs.add(tree);
    }
    return inputs;
  }
}

function failed({ targets }: Item, error: ModelError): Entry {
  const result = unsolved(error.message, error instanceof SharedSuccesses ? error.code : undefined);
  return { results: targets.map((id) => [id, result]), branches: [], faults: [], warnings: [] };
}
