// A fingerprint covers all that a result depends on, names included. Notes, sources and labels are not part of it.
import { digest, digestText } from './digest';
import { placesOf, sequencesOf, type BranchPlace } from './event-tree';
import { visitBottomUp } from './graph';
import { Links } from './links';
import { addTo, cached, perObject } from './maps';
import { outcomeReader } from './outcomes';
import { collectionOf, COLLECTIONS, toContent, type Project } from './project';
import { caseOf, settingsOf, valuesOf, type Request } from './request';
import type { Branch, Described, EventTree, Heading, Id } from './schema';
import { usesOfBranch, usesOfElement, usesOfHeading, type Uses } from './usage';

/** Of the whole project, to the last note. Exported results carry it. */
export function modelFingerprint(project: Project): string {
  return digest(toContent(project));
}

function bare<T extends object>(described: T): object {
  return { ...described, label: undefined, note: undefined, source: undefined, attributes: undefined };
}

const elementDigest = perObject((element: Described) => digest(bare(element)));
const headingDigest = perObject((heading: Heading) => digest({ ...bare(heading), states: heading.states.map(bare) }));
/** Without what lies to its right. */
const branchDigest = perObject((branch: Branch) =>
  digest({ ...bare(branch), passThroughs: undefined, fork: undefined, sequence: bare(branch.sequence ?? {}) }),
);
const forkDigest = perObject(({ heading, partial, branches }: NonNullable<Branch['fork']>) =>
  digest([heading, partial, branches.map(({ state, override }) => [state, override])]),
);
const subtreeDigest = perObject((branch: Branch): string =>
  branch.fork
    ? digestText([branchDigest(branch), forkDigest(branch.fork), ...branch.fork.branches.map(subtreeDigest)].join())
    : branchDigest(branch),
);
const treeDigest = perObject((tree: EventTree) =>
  digestText([tree.id, tree.name, ...tree.headings.map(headingDigest), subtreeDigest(tree.root)].join()),
);
const collectionDigest = perObject((elements: Record<Id, Described>) =>
  digestText(
    Object.values(elements)
      .map((element) => ('root' in element ? treeDigest(element as EventTree) : elementDigest(element)))
      .toSorted()
      .join(),
  ),
);

/** Equal for two runs whose results and diagnostics are all equal. */
export function runFingerprint(project: Project, request: Request): string {
  return digest([request, project.settings, COLLECTIONS.map((collection) => collectionDigest(project[collection]))]);
}

interface Dependency {
  own: string;
  needs: string[];
}

/** The key for all that ends in a consequence or a sequence, as against its own record. */
const OUTCOME = 'outcome ';

/** The fingerprints of single results, each worked out when it is first asked for. */
export class Fingerprints {
  private readonly known = new Map<string, string>();
  private readonly dependencies = new Map<string, Dependency>();
  private readonly parts = new Map<Id, BranchPlace | Heading>();
  private ends?: Map<Id, BranchPlace[]>;

  constructor(
    private readonly project: Project,
    private readonly request: Request,
  ) {
    for (const tree of Object.values(project.eventTrees)) {
      for (const heading of tree.headings) this.parts.set(heading.id, heading);
      for (const [id, place] of placesOf(tree)) this.parts.set(id, place);
    }
  }

  /** `target` is a gate, a consequence or a branch. `initiator` is that of a result which has only one. */
  of(target: Id, initiator?: Id): string {
    const { project, request } = this;
    const chosen = caseOf(project, request);
    const keys = [target, initiator, chosen?.boundarySet].filter((key) => key !== undefined);
    if (target in project.consequences) keys.push(OUTCOME + target, ...(initiator ? [] : this.initiatorsOf(target)));
    if (this.parts.has(target)) keys.push(OUTCOME + target);
    const context = [
      settingsOf(project, request),
      collectionDigest(project.commonCauseGroups),
      chosen?.initiatingEvents,
    ];
    return digest([context, keys.map((key) => this.deep(key))]);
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
    const part = this.parts.get(key);
    if (part && 'branch' in part) return this.branchDependency(part);
    if (part) return { own: headingDigest(part), needs: this.needsOf(usesOfHeading(part)) };
    const collection = collectionOf(project, key);
    if (!collection) return { own: 'deleted', needs: [] };
    if (collection === 'eventTrees') return { own: project.eventTrees[key].name, needs: [] };
    const element = project[collection][key];
    const uses = usesOfElement(collection, element);
    const override = collection === 'parameters' ? caseOf(project, this.request)?.parameters?.[key] : undefined;
    const inputs = collection === 'initiatingEvents' ? (project.initiatingEvents[key].links ?? []) : [];
    return {
      own: `${elementDigest(element)} ${override ?? ''}`,
      needs: [...this.needsOf(uses.numbers([override])), ...inputs.map(({ input }) => OUTCOME + input)],
    };
  }

  private needsOf({ references }: Uses): string[] {
    return references.flatMap(({ id, kinds }) =>
      kinds.includes('sequences') && !(id in this.project.gates)
        ? [id, OUTCOME + id, ...Object.keys(this.project.initiatingEvents).toSorted()]
        : [id],
    );
  }

  /** The path up to and including a branch. */
  private branchDependency({ branch, parent, heading, tree }: BranchPlace): Dependency {
    const needs = this.needsOf(usesOfBranch(branch));
    if (!parent) {
      const linked = Object.values(this.project.initiatingEvents).filter(
        (i) => i.eventTree === tree.id && i.links?.length,
      );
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
      const links = Object.values(project.initiatingEvents).flatMap(({ links: inputs = [], eventTree }) =>
        inputs.map(({ input }) => `${input} ${project.eventTrees[eventTree ?? '']?.name}`),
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

  private initiatorsOf(consequence: Id): Id[] {
    const { project, request } = this;
    const links = new Links(project, outcomeReader(project, valuesOf(project, request)));
    const trees = new Set(this.sequencesIn(consequence).map(({ tree }) => tree.id));
    const leadsThere = (start: Id): boolean => [...links.treesFrom(start)].some((tree) => trees.has(tree));
    return Object.values(project.initiatingEvents)
      .filter(({ eventTree }) => eventTree !== undefined && leadsThere(eventTree))
      .map(({ id }) => id)
      .toSorted();
  }
}
