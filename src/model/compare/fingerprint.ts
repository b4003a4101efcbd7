// A fingerprint is a digest of all that a result depends on, including names but not notes, sources or labels. The
// page compares fingerprints to mark results stale, and the engine stores results under them.
import { matchFrozenEvents } from '../analysis/frozen';
import {
  initiatorsOf,
  inputRequest,
  isListMode,
  linkedInitiatingEvents,
  Links,
  modeOf,
  sourceOf,
} from '../analysis/links';
import { outcomeReader } from '../analysis/outcomes';
import { caseOf, settingsOf, valuesOf, type Request } from '../analysis/request';
import { digest, digestText } from '../base/digest';
import { bottomUp, reachable, visitBottomUp } from '../base/graph';
import { addTo, cached } from '../base/maps';
import { unsettledDoubts } from '../checks/import-findings';
import { allSequences, placesOf, sequencesOf, type BranchPlace } from '../core/event-tree';
import { collectionOf, COLLECTIONS, sorted, toContent, type Project } from '../core/project';
import { usedBy, usesOfBranch, usesOfElement, usesOfHeading } from '../core/usage';
import { KINDS } from '../kinds/registry';
import type { Heading, Id, LinkMode } from '../kinds/types';
import { Uses } from '../kinds/uses';
import { withCommonCauses } from '../numbers/common-cause';
import { activeRules, addedEvents } from '../rules/order';
import { branchDigest, changedIn, collectionDigest, elementDigest, forkDigest, headingDigest } from './part-digests';
import { hasFrequency } from '../analysis/frequency-gates';

const AFFECTING_RESULTS = COLLECTIONS.filter((collection) => KINDS[collection].affectsResults);

/** Covers the whole project, including its notes. Exported results carry it. */
export function modelFingerprint(project: Project): string {
  // Later kinds count only where they are used, so that a new release gives an old project the same fingerprint.
  const unused = COLLECTIONS.filter(
    (each) => KINDS[each].firstFileVersion > 1 && Object.keys(project[each]).length === 0,
  );
  return digest({ ...toContent(project), ...Object.fromEntries(unused.map((each) => [each, undefined])) });
}

/** Whether two projects give the same results and diagnostics, whatever is asked. */
export function solveAlike(a: Project, b: Project): boolean {
  return (
    digest({ ...a.settings, sampling: undefined }) === digest({ ...b.settings, sampling: undefined }) &&
    (a.importReports === b.importReports || unsettledDoubts(a).join() === unsettledDoubts(b).join()) &&
    AFFECTING_RESULTS.every((collection) => changedIn(a[collection], b[collection]).length === 0)
  );
}

/** Covers all that any result can depend on. It is the fallback where the dependencies form a cycle. */
function runFingerprint(project: Project, request: Request): string {
  return digest([
    request,
    project.settings,
    AFFECTING_RESULTS.map((collection) => collectionDigest(project[collection])),
  ]);
}

/** A node of the dependency graph: the digest of its own data, and the keys of the nodes that it depends on. */
interface Dependency {
  own: string;
  needs: string[];
}

/**
 * The key of a node is an id, with or without one of two prefixes. With this one, the node stands for what decides the
 * consequences of a sequence, or for the sequences of a consequence.
 */
const OUTCOME = 'outcome ';
/**
 * With this prefix, a key stands for all that a link's input is made of. The input is the consequence, case or frozen
 * list of cutsets whose accidents a linked event tree continues.
 */
const INPUT = 'input ';

/** The fingerprints of single results, each worked out when it is first asked for. */
export class Fingerprints {
  /** For each key, the digest of its node together with all that the node depends on. */
  private readonly known = new Map<string, string>();
  private readonly dependencies = new Map<string, Dependency>();
  /** The headings and branches of all event trees, by id. */
  private readonly parts = new Map<Id, BranchPlace | Heading>();
  /** For each consequence, the sequences that end in it or may do so. */
  private ends?: Map<Id, BranchPlace[]>;
  private readonly links: Links;
  /** The digest of what all results share, such as the settings and the cutset rules. */
  private readonly context: string;
  /** The events that any result may depend on, whatever its logic. */
  private readonly everywhere: Id[];
  private readonly project: Project;
  /** The inputs of links whose fingerprints are being worked out, for noticing a cycle. */
  private readonly inputsInProgress = new Set<Id>();

  constructor(
    /** The project as it is edited, before its common cause groups are expanded. */
    drawn: Project,
    private readonly request: Request,
    /** The fingerprints of each case that is solved as a link's input, with its own settings. */
    private readonly others = new Map<Id | undefined, Fingerprints>(),
  ) {
    const project = (this.project = withCommonCauses(drawn));
    others.set(request.case, this);
    this.links = new Links(project, outcomeReader(project, valuesOf(project, request)));
    // A cycle of links leaves every result unsolved.
    const { cycle } = bottomUp(Object.keys(project.eventTrees), (tree) => this.links.treesAfter(tree));
    const cycleFingerprint = cycle && runFingerprint(project, request);
    this.context = digest([
      settingsOf(project, request),
      request.linking,
      caseOf(project, request)?.initiatingEvents,
      cycleFingerprint,
      ...unsettledDoubts(project),
      ...[...activeRules(project), ...sorted(project.exclusiveGroups)].map(elementDigest),
    ]);
    // The events that a rule only tests or removes matter only to the logic that has them.
    this.everywhere = [
      ...activeRules(project).flatMap(addedEvents),
      ...sorted(project.exclusiveGroups).flatMap(({ members }) => members),
    ];
    for (const tree of Object.values(project.eventTrees)) {
      for (const heading of tree.headings) this.parts.set(heading.id, heading);
      for (const [id, place] of placesOf(tree)) this.parts.set(id, place);
    }
  }

  /** Reuses the fingerprints that an edit cannot have changed, so that only the gates above it are digested again. */
  continuing(before: Fingerprints | undefined): this {
    const { project, request } = this;
    if (!before || caseOf(before.project, before.request) !== caseOf(project, request)) return this;
    const collections = ['parameters', 'events', 'gates'] as const;
    const changed = collections.flatMap((each) => changedIn(before.project[each], project[each]));
    // A case's value for one parameter can use any other, and `usedBy` does not link those two.
    if (caseOf(project, request)?.parameters && project.parameters !== before.project.parameters) return this;
    const affected = reachable(changed, (id) => usedBy(project, id));
    for (const [key, fingerprint] of before.known) {
      if (!affected.has(key) && (key in project.events || key in project.gates)) this.known.set(key, fingerprint);
    }
    return this;
  }

  /** The fingerprint of a gate, a consequence or a branch. `initiator` is given if the result is for only one. */
  of(target: Id, initiator?: Id): string {
    const keys = [target, initiator];
    if (target in this.project.consequences)
      keys.push(OUTCOME + target, ...(initiator ? [] : this.initiatorsLeadingTo(target)));
    if (this.parts.has(target)) keys.push(OUTCOME + target);
    // If nothing leads to a consequence, the initiators still decide whether its 0 is a frequency or a probability.
    const isFrequency = target in this.project.consequences && initiatorsOf(this.project).some(hasFrequency);
    return this.combine(keys, [isFrequency]);
  }

  /** The fingerprint of what the engine stores for a consequence, or for the `targets` in one event tree. */
  ofResults(id: Id, targets: readonly Id[], initiator: Id): string {
    const isTree = id in this.project.eventTrees;
    // What is stored for a consequence includes the warnings about the forks of its trees.
    const trees = isTree ? [id] : [...this.treesOf(id)];
    const keys = [initiator, ...(isTree ? [] : [OUTCOME + id]), ...trees.flatMap((tree) => this.sequenceIds(tree))];
    return this.combine(keys, [id, ...targets]);
  }

  /** The fingerprint of what the engine stores for a link's input, with the boundary condition `sets` added. */
  ofInput(input: Id, initiator: Id, sets: readonly Id[]): string {
    // If the input is a gate, the initiator is the one that links to it, and only its frequency affects the input.
    const { links, frequency } = this.project.initiatingEvents[initiator] ?? {};
    const ofInitiator = links?.length ? this.needsOf(new Uses().number('frequency', frequency)) : [initiator];
    return this.combine([INPUT + input, ...ofInitiator, ...sets], [input, initiator, frequency]);
  }

  /** The fingerprint of a link's input for all its initiators, as a link in `mode` solves it. */
  ofLink(input: Id, mode: LinkMode): string {
    return (isListMode(mode) && this.ofOwnSettings(input)) || this.ofWholeInput(input);
  }

  private ofWholeInput(input: Id, extra?: unknown[]): string {
    const unlinked = initiatorsOf(this.project).filter(({ links }) => !links?.length);
    return this.combine([INPUT + input, ...unlinked.map(({ id }) => id)], extra);
  }

  /** One digest of the context, of the nodes `keys` with all that they depend on, and of any `extra` data. */
  private combine(keys: readonly (string | undefined)[], extra: unknown[] = []): string {
    const all = [caseOf(this.project, this.request)?.boundarySet, ...keys, ...this.everywhere];
    return digestText(JSON.stringify([this.context, extra, all.map((key) => key && this.digestOf(key))]));
  }

  /** The digest of a node together with all that it depends on. */
  private digestOf(root: string): string {
    const dependency = (key: string): Dependency => cached(this.dependencies, key, () => this.dependencyOf(key));
    const cycle = visitBottomUp(
      root,
      (key) => dependency(key).needs,
      (key) => this.known.has(key),
      (key) => {
        const { own, needs } = dependency(key);
        const below = needs.map((need) => this.known.get(need));
        this.known.set(key, needs.length === 0 ? own : digestText([own, ...below].join()));
      },
    );
    return cycle ? runFingerprint(this.project, this.request) : this.known.get(root)!;
  }

  private dependencyOf(key: string): Dependency {
    const { project } = this;
    if (key.startsWith(OUTCOME)) return this.outcomeDependency(key.slice(OUTCOME.length));
    if (key.startsWith(INPUT)) return this.inputDependency(key.slice(INPUT.length));
    const part = this.parts.get(key);
    if (part && 'branch' in part) return this.branchDependency(part);
    if (part) return { own: headingDigest(part), needs: this.needsOf(usesOfHeading(part)) };
    const collection = collectionOf(project, key);
    // The element was deleted, or it is an initiator from a frozen input, whose id starts with that input's.
    if (!collection) return { own: key, needs: key.includes(':') ? [key.split(':')[0]] : [] };
    if (collection === 'eventTrees') return { own: project.eventTrees[key].name, needs: [] };
    const element = project[collection][key];
    const uses = usesOfElement(collection, element);
    const caseValue = collection === 'parameters' ? caseOf(project, this.request)?.parameters?.[key] : undefined;
    if (collection === 'frozenInputs') uses.refer(['events'], [...matchFrozenEvents(project, key).ids.values()]);
    const links = collection === 'initiatingEvents' ? (project.initiatingEvents[key].links ?? []) : [];
    const inputs = new Set(links.map(({ input }) => input));
    // A link that passes on a list of cutsets solves its input with that input's own settings.
    const lists = links.filter((link) => isListMode(modeOf(project, link, this.request.linking)));
    const needs = this.needsOf(uses.number('value', caseValue)).map((need) => (inputs.has(need) ? INPUT + need : need));
    const own = [elementDigest(element), caseValue, ...lists.map(({ input }) => this.ofOwnSettings(input))].join();
    return { own, needs };
  }

  /**
   * The fingerprint of an input as a cutset link solves it, with the input's own settings. It is empty if those are the
   * run's.
   */
  private ofOwnSettings(input: Id): string {
    const { project, others } = this;
    const request = inputRequest(project, this.request, input);
    const caseValues = caseOf(project, this.request)?.parameters;
    if (request.case === this.request.case) return '';
    if (this.inputsInProgress.has(input)) return runFingerprint(project, this.request);
    this.inputsInProgress.add(input);
    const other = others.get(request.case) ?? new Fingerprints(project, request, others);
    const fingerprint = other.ofWholeInput(input, [caseValues]);
    this.inputsInProgress.delete(input);
    return fingerprint;
  }

  private inputDependency(input: Id): Dependency {
    const { project } = this;
    if (input in project.frozenInputs) return { own: '', needs: [input] };
    const { gates, ends, boundarySet } = sourceOf(project, input);
    const sequences = [...ends].flatMap((id) => {
      if (id in project.consequences) return [OUTCOME + id];
      return id in project.eventTrees ? this.sequenceIds(id) : [id];
    });
    const own = elementDigest(project.cases[input] ?? project.consequences[input]);
    return { own, needs: [...gates, ...sequences, ...(boundarySet === undefined ? [] : [boundarySet])] };
  }

  /**
   * The keys that some references depend on. P() of a sequence or a consequence also depends on the initiating
   * events.
   */
  private needsOf({ references }: Uses): string[] {
    return references.flatMap(({ id, referents }) =>
      referents.includes('sequences') && !(id in this.project.gates)
        ? [id, OUTCOME + id, ...Object.keys(this.project.initiatingEvents).toSorted()]
        : [id],
    );
  }

  /** A branch depends on the whole path that leads to it. */
  private branchDependency({ branch, parent, heading, tree }: BranchPlace): Dependency {
    const needs = this.needsOf(usesOfBranch(branch));
    if (!parent) {
      const linked = linkedInitiatingEvents(this.project).filter(({ eventTree }) => eventTree === tree.id);
      return { own: branchDigest(branch), needs: [...needs, tree.id, ...linked.map(({ id }) => id).toSorted()] };
    }
    const fork = parent.branch.fork!;
    // "No other state holds" and the remainder depend on any logic or fraction that the branches beside them override.
    const beside = fork.branches.flatMap((each) => (each.override ? this.needsOf(usesOfBranch(each)) : []));
    const own = [branchDigest(branch), forkDigest(fork), parent.forkNumber].join();
    return { own, needs: [...needs, ...beside, parent.branch.id, heading!.id] };
  }

  private outcomeDependency(id: Id): Dependency {
    const { project } = this;
    const ruled = Object.values(project.consequences).filter(({ rule }) => rule);
    const place = this.parts.get(id);
    if (place && 'branch' in place) {
      const links = this.links.continuationsOf(place).map(({ eventTree, links: inputs }) => {
        const admitted = inputs!.map(({ input }) => project.cases[input]?.initiatingEvents);
        return JSON.stringify([project.eventTrees[eventTree].name, admitted]);
      });
      const own = [place.first, place.last, collectionDigest(project.measures), ...links.toSorted()].join();
      return { own, needs: ruled.map((consequence) => consequence.id).toSorted() };
    }
    const ends = this.sequencesIn(id).map(({ branch }) => branch.id);
    return { own: '', needs: [...ends.toSorted(), ...(project.consequences[id]?.rule ? [id] : [])] };
  }

  private sequencesIn(consequence: Id): BranchPlace[] {
    if (!this.ends) {
      const outcomeOf = outcomeReader(this.project, valuesOf(this.project, this.request));
      this.ends = new Map();
      for (const sequence of allSequences(this.project)) {
        const { consequences, undecided } = outcomeOf(sequence);
        for (const id of [...consequences, ...undecided]) addTo(this.ends, id, sequence);
      }
    }
    return this.ends.get(consequence) ?? [];
  }

  private treesOf(consequence: Id): Set<Id> {
    return new Set(this.sequencesIn(consequence).map(({ tree }) => tree.id));
  }

  private sequenceIds(tree: Id): Id[] {
    return sequencesOf(this.project.eventTrees[tree]).map(({ branch }) => branch.id);
  }

  private initiatorsLeadingTo(consequence: Id): Id[] {
    const trees = this.treesOf(consequence);
    return initiatorsOf(this.project)
      .filter((initiator) => [...this.links.treesFrom(initiator)].some((tree) => trees.has(tree)))
      .map(({ id }) => id);
  }
}
