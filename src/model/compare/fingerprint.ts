// A fingerprint covers all that a result depends on, names included. Notes, sources and labels are not part of it.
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
import { placesOf, sequencesOf, type BranchPlace } from '../core/event-tree';
import { collectionOf, COLLECTIONS, toContent, type Project } from '../core/project';
import { usedBy, usesOfBranch, usesOfElement, usesOfHeading } from '../core/usage';
import { KINDS } from '../kinds/registry';
import type { Heading, Id, LinkMode } from '../kinds/types';
import { Uses } from '../kinds/uses';
import { withCommonCauses } from '../numbers/common-cause';
import { branchDigest, changedIn, collectionDigest, elementDigest, forkDigest, headingDigest } from './part-digests';

const SOLVED = COLLECTIONS.filter((collection) => KINDS[collection].affectsResults);

/** Of the whole project, to the last note. Exported results carry it. */
export function modelFingerprint(project: Project): string {
  return digest(toContent(project));
}

/** Whether two projects give the same results and diagnostics, whatever is asked. */
export function solveAlike(a: Project, b: Project): boolean {
  return (
    digest({ ...a.settings, sampling: undefined }) === digest({ ...b.settings, sampling: undefined }) &&
    SOLVED.every((collection) => changedIn(a[collection], b[collection]).length === 0)
  );
}

function runFingerprint(project: Project, request: Request): string {
  return digest([request, project.settings, SOLVED.map((collection) => collectionDigest(project[collection]))]);
}

interface Dependency {
  own: string;
  needs: string[];
}

/** The key for all that ends in a consequence or a sequence, as against its own record. */
const OUTCOME = 'outcome ';
/** The key for all that a link's input is made of. */
const INPUT = 'input ';

/** The fingerprints of single results, each worked out when it is first asked for. */
export class Fingerprints {
  private readonly known = new Map<string, string>();
  private readonly dependencies = new Map<string, Dependency>();
  private readonly parts = new Map<Id, BranchPlace | Heading>();
  private ends?: Map<Id, BranchPlace[]>;
  private readonly links: Links;
  private readonly context: string;
  private readonly project: Project;
  private readonly entered = new Set<Id>();

  constructor(
    drawn: Project,
    private readonly request: Request,
    /** Those of the inputs that have settings of their own, by their case. */
    private readonly others = new Map<Id | undefined, Fingerprints>(),
  ) {
    const project = (this.project = withCommonCauses(drawn));
    others.set(request.case, this);
    this.links = new Links(project, outcomeReader(project, valuesOf(project, request)));
    // A cycle leaves everything unsolved.
    const { cycle } = bottomUp(Object.keys(project.eventTrees), (tree) => this.links.treesAfter(tree));
    const blocker = cycle && runFingerprint(project, request);
    this.context = digest([
      settingsOf(project, request),
      request.linking,
      caseOf(project, request)?.initiatingEvents,
      blocker,
    ]);
    for (const tree of Object.values(project.eventTrees)) {
      for (const heading of tree.headings) this.parts.set(heading.id, heading);
      for (const [id, place] of placesOf(tree)) this.parts.set(id, place);
    }
  }

  /** Takes over what an edit cannot have changed, so that only the gates above it are digested again. */
  continuing(before: Fingerprints | undefined): this {
    const { project, request } = this;
    if (!before || caseOf(before.project, before.request) !== caseOf(project, request)) return this;
    const kinds = ['parameters', 'events', 'gates'] as const;
    const changed = kinds.flatMap((kind) => changedIn(before.project[kind], project[kind]));
    // A case's override can use any parameter, and that is no use that the parameter itself records.
    if (caseOf(project, request)?.parameters && project.parameters !== before.project.parameters) return this;
    const affected = reachable(changed, (id) => usedBy(project, id));
    for (const [key, fingerprint] of before.known) {
      if (!affected.has(key) && (key in project.events || key in project.gates)) this.known.set(key, fingerprint);
    }
    return this;
  }

  /** `target` is a gate, a consequence or a branch. `initiator` is that of a result which has only one. */
  of(target: Id, initiator?: Id): string {
    const keys = [target, initiator];
    if (target in this.project.consequences)
      keys.push(OUTCOME + target, ...(initiator ? [] : this.initiatorsLeadingTo(target)));
    if (this.parts.has(target)) keys.push(OUTCOME + target);
    // A consequence that nothing leads to is 0 a year, or 0 in probability, as the initiating events have it.
    const timed =
      target in this.project.consequences &&
      initiatorsOf(this.project).some(({ frequency }) => frequency !== undefined);
    return this.combine(keys, [timed]);
  }

  /** Of the figures of a consequence, or of a whole tree of which `targets` are asked for, without their labels. */
  ofResults(id: Id, targets: readonly Id[], initiator: Id): string {
    const ends =
      id in this.project.eventTrees
        ? sequencesOf(this.project.eventTrees[id]).map(({ branch }) => branch.id)
        : [OUTCOME + id];
    // A consequence's entry holds the errors of the forks in its trees too.
    const forks =
      id in this.project.eventTrees
        ? []
        : [...new Set(this.sequencesIn(id).map(({ tree }) => tree))].flatMap(sequencesOf);
    return this.combine([initiator, ...ends, ...forks.map(({ branch }) => branch.id)], [id, ...targets]);
  }

  /** Of what is stored for a link's input, under some more boundary condition sets. */
  ofInput(input: Id, initiator: Id, sets: readonly Id[]): string {
    // The initiating event of a gate is the one that takes it, of which only the frequency bears on the input.
    const own = this.project.initiatingEvents[initiator];
    const frequency = own?.links?.length ? this.needsOf(new Uses().number('frequency', own.frequency)) : [initiator];
    return this.combine([INPUT + input, ...frequency, ...sets], [input, initiator, own?.frequency]);
  }

  /** Of an input for all its initiating events, as a link in `mode` solves it. */
  ofLink(input: Id, mode: LinkMode): string {
    const starts = initiatorsOf(this.project).filter(({ links }) => !links?.length);
    const own = isListMode(mode) ? this.ofOwnSettings(input) : '';
    return own || this.combine([INPUT + input, ...starts.map(({ id }) => id)]);
  }

  private combine(keys: readonly (string | undefined)[], extra: unknown[] = []): string {
    const all = [caseOf(this.project, this.request)?.boundarySet, ...keys];
    return digestText(JSON.stringify([this.context, extra, all.map((key) => key && this.deep(key))]));
  }

  private deep(root: string): string {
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
    // It was deleted, or is an initiating event of a frozen input.
    if (!collection) return { own: key, needs: key.includes(':') ? [key.split(':')[0]] : [] };
    if (collection === 'eventTrees') return { own: project.eventTrees[key].name, needs: [] };
    const element = project[collection][key];
    const uses = usesOfElement(collection, element);
    const override = collection === 'parameters' ? caseOf(project, this.request)?.parameters?.[key] : undefined;
    if (collection === 'frozenInputs') uses.refer(['events'], [...matchFrozenEvents(project, key).ids.values()]);
    const links = collection === 'initiatingEvents' ? (project.initiatingEvents[key].links ?? []) : [];
    const inputs = new Set(links.map(({ input }) => input));
    const lists = links.filter((link) => isListMode(modeOf(project, link, this.request.linking)));
    const needs = this.needsOf(uses.number('value', override)).map((need) => (inputs.has(need) ? INPUT + need : need));
    return {
      own: [elementDigest(element), override, ...lists.map(({ input }) => this.ofOwnSettings(input))].join(),
      needs,
    };
  }

  /** A list mode solves its input, and each initiating event on the way, under the input's settings. */
  private ofOwnSettings(input: Id): string {
    const { project, others } = this;
    const request = inputRequest(project, this.request, input);
    const overrides = caseOf(project, this.request)?.parameters;
    if (request.case === this.request.case) return '';
    if (this.entered.has(input)) return runFingerprint(project, this.request);
    this.entered.add(input);
    const starts = initiatorsOf(project).filter(({ links }) => !links?.length);
    const other = others.get(request.case) ?? new Fingerprints(project, request, others);
    const fingerprint = other.combine([INPUT + input, ...starts.map(({ id }) => id)], [overrides]);
    this.entered.delete(input);
    return fingerprint;
  }

  private inputDependency(input: Id): Dependency {
    const { project } = this;
    if (input in project.frozenInputs) return { own: '', needs: [input] };
    const { gates, ends, boundarySet } = sourceOf(project, input);
    const sequences = [...ends].flatMap((id) => {
      if (id in project.consequences) return [OUTCOME + id];
      return id in project.eventTrees ? sequencesOf(project.eventTrees[id]).map(({ branch }) => branch.id) : [id];
    });
    const own = elementDigest(project.cases[input] ?? project.consequences[input]);
    return { own, needs: [...gates, ...sequences, ...(boundarySet === undefined ? [] : [boundarySet])] };
  }

  private needsOf({ references }: Uses): string[] {
    return references.flatMap(({ id, referents }) =>
      referents.includes('sequences') && !(id in this.project.gates)
        ? [id, OUTCOME + id, ...Object.keys(this.project.initiatingEvents).toSorted()]
        : [id],
    );
  }

  /** The path up to and including a branch. */
  private branchDependency({ branch, parent, heading, tree }: BranchPlace): Dependency {
    const needs = this.needsOf(usesOfBranch(branch));
    if (!parent) {
      const linked = linkedInitiatingEvents(this.project).filter(({ eventTree }) => eventTree === tree.id);
      return { own: branchDigest(branch), needs: [...needs, tree.id, ...linked.map(({ id }) => id).toSorted()] };
    }
    const fork = parent.branch.fork!;
    // "None of the others" and the remainder depend on the overrides beside them.
    const beside = fork.branches.flatMap((each) => (each.override ? this.needsOf(usesOfBranch(each)) : []));
    const own = [branchDigest(branch), forkDigest(fork), parent.forkNumber].join();
    return { own, needs: [...needs, ...beside, parent.branch.id, heading!.id] };
  }

  private outcomeDependency(id: Id): Dependency {
    const { project } = this;
    const ruled = Object.values(project.consequences).filter(({ rule }) => rule);
    const place = this.parts.get(id);
    if (place && 'branch' in place) {
      const links = this.links
        .continuationsOf(place)
        .map(({ eventTree, links: inputs }) =>
          JSON.stringify([
            project.eventTrees[eventTree].name,
            inputs!.map(({ input }) => project.cases[input]?.initiatingEvents),
          ]),
        );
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
      for (const sequence of Object.values(this.project.eventTrees).flatMap(sequencesOf)) {
        const { consequences, undecided } = outcomeOf(sequence);
        for (const id of [...consequences, ...undecided]) addTo(this.ends, id, sequence);
      }
    }
    return this.ends.get(consequence) ?? [];
  }

  private initiatorsLeadingTo(consequence: Id): Id[] {
    const trees = new Set(this.sequencesIn(consequence).map(({ tree }) => tree.id));
    return initiatorsOf(this.project)
      .filter((origin) => [...this.links.treesFrom(origin)].some((tree) => trees.has(tree)))
      .map(({ id }) => id);
  }
}
