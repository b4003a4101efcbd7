// Finds the sequences and the cutsets of a result that came, went or moved most between two versions.
import {
  resultKey,
  valueByMcub,
  type Analysis,
  type Choice,
  type CutsetGroup,
  type Result,
} from '../../engine/types/results';
import { cutsetLister, take, type ListedCutset } from '../../formats/results/cutset-list';
import { valueInGroup } from '../../formats/results/cutset-value';
import { initiatorsOf } from '../../model/analysis/links';
import type { Request } from '../../model/analysis/request';
import { cached, groupBy, sumOf } from '../../model/base/maps';
import { findBranch } from '../../model/core/event-tree';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import type { ComparedVersions } from '../../model/versions/compare-versions';
import { assess } from '../../risk/assess';
import { changeOf } from '../../risk/comparison';
import { requestFor, type Question } from '../../risk/effects';
import type { Subject } from '../tables/data-table';

/** A value is absent in the version in which the sequence or the cutset is no part of the result. */
interface Moved {
  before?: number;
  after?: number;
  change: number;
}

export interface MovedSequence extends Moved {
  name: string;
  /** It is given where the sequence had another number. */
  oldName?: string;
  eventTree: string;
  initiatingEvent: string;
  method: Result['method'];
  basis?: Result['basis'];
  /** What a click selects. It is absent if the new version has no such branch. */
  subject?: Subject;
}

export interface MovedCutset extends Moved {
  initiatingEvent?: string;
  events: string[];
  /** The branches of split fractions, such as "WIND: north". */
  branches: string[];
}

/** Both lists have the largest change first. */
export interface Contributors {
  sequences: MovedSequence[];
  cutsets: MovedCutset[];
  /** Whether either version has more cutsets than `CUTSETS_SEARCHED`. */
  searchedInPart: boolean;
}

/** So many of the largest cutsets of each version are looked up among all the cutsets of the other. */
export const CUTSETS_SEARCHED = 2000;

export type Analyse = (project: Project, request: Request) => Analysis;

function movedMost<T extends Omit<Moved, 'change'>>(items: Iterable<T>): (T & Moved)[] {
  return [...items]
    .map((item) => ({ ...item, change: changeOf(item.before ?? 0, item.after ?? 0) }))
    .filter(({ change }) => change !== 0 && !Number.isNaN(change))
    .toSorted((a, b) => Math.abs(b.change) - Math.abs(a.change));
}

function keyOf(path: string, events: Iterable<Id>): string {
  return `${path} ${[...events].toSorted().join()}`;
}

/** One version, solved with its sequences and cutsets. */
class SolvedVersion {
  readonly sequences: { row: Extract<Result, { kind: 'sequence' }>; value: number }[];
  readonly largest: ListedCutset[];
  readonly hasMore: boolean;
  /**
   * The cutsets of groups that stand for many paths together. They cannot be looked up by their path, so only those
   * among the `largest` are known.
   */
  private readonly inBundles: Map<string, ListedCutset[]>;
  /** The id of each initiating event, by its name. */
  private readonly initiators: Map<string | undefined, Id>;
  /** The result's groups of cutsets, by `pathOf`. The cutsets of a group share an initiating event and branches. */
  private readonly groups: Map<string, CutsetGroup[]>;

  /** `commonHeadings` has the headings that both versions have. */
  constructor(
    private readonly project: Project,
    question: Question,
    analyse: Analyse,
    private readonly commonHeadings: ReadonlySet<Id>,
  ) {
    const { result: id } = question;
    const consequence = project.consequences[id]?.name;
    const asked = requestFor(project, question);
    // The sequences of a consequence have results of their own only if the event trees are asked for too.
    const request = consequence === undefined ? asked : { ...asked, targets: [id, ...Object.keys(project.eventTrees)] };
    const { results } = analyse(project, request);
    const result = results.find(({ target }) => target === id);
    const rows = results.filter((row) => row.kind === 'sequence');
    if (id in project.measures) {
      const byKey = new Map(rows.map((row) => [resultKey(row), row]));
      const risks = assess(project, request, results).risks.filter(({ measure }) => measure.id === id);
      this.sequences = risks
        .flatMap(({ sequences }) => sequences)
        .map(({ row, risk }) => ({ row: byKey.get(resultKey(row))!, value: risk }));
    } else {
      // A result that is itself a sequence has no sequences to be broken down into.
      const own = findBranch(project, id) ? [] : rows.filter(({ consequences }) => consequences.includes(consequence));
      this.sequences = own.map((row) => ({ row, value: result?.method === 'mcub' ? valueByMcub(row) : row.value }));
    }
    this.largest = result ? [...take(cutsetLister(project)(result), CUTSETS_SEARCHED)] : [];
    this.hasMore = (result?.cutsetCount ?? 0) > CUTSETS_SEARCHED;
    this.initiators = new Map(initiatorsOf(project).map((each) => [each.name, each.id]));
    this.inBundles = groupBy(
      this.largest.filter(({ bundled }) => bundled),
      (cutset) =>
        keyOf(
          this.pathOf(cutset),
          cutset.events.map(({ id }) => id),
        ),
    );
    this.groups = groupBy(result?.groups ?? [], (group) => this.pathOf(group));
  }

  /** A cutset is still the same one when a heading is inserted on its path, so such a heading's branch is left out. */
  branchesOf(choices: readonly Choice[]): (Choice & { key: string })[] {
    return choices.flatMap((choice) => {
      const { heading, state } = findBranch(this.project, choice.branch) ?? {};
      return heading && !this.commonHeadings.has(heading.id) ? [] : { ...choice, key: state?.id ?? choice.branch };
    });
  }

  /** The initiating event and the branches of a cutset, in terms that hold in both versions. */
  pathOf({ initiatingEvent, choices }: Pick<ListedCutset, 'initiatingEvent' | 'choices'>): string {
    return [this.initiators.get(initiatingEvent), ...this.branchesOf(choices).map(({ key }) => key)].join();
  }

  /**
   * The value of a cutset, added over the groups that hold it. It is `undefined` if this version lacks the cutset, and
   * NaN if that cannot be told.
   */
  valueOf(path: string, events: ReadonlySet<Id>): number | undefined {
    const values = (this.groups.get(path) ?? []).flatMap((group) => valueInGroup(group, events) ?? []);
    values.push(...(this.inBundles.get(keyOf(path, events)) ?? []).map(({ value }) => value));
    if (values.length > 0) return sumOf(values);
    // It may still be in a bundle, among the cutsets that were not listed.
    return this.hasMore && this.inBundles.size > 0 ? NaN : undefined;
  }
}

export function contributorsOf(compared: ComparedVersions, question: Question, analyse: Analyse): Contributors {
  const [olds, news] = [compared.before, compared.after].map(
    ({ eventTrees }) => new Set(Object.values(eventTrees).flatMap(({ headings }) => headings.map(({ id }) => id))),
  );
  const commonHeadings = new Set([...olds].filter((id) => news.has(id)));
  const [old, now] = [compared.before, compared.after].map(
    (project) => new SolvedVersion(project, question, analyse, commonHeadings),
  );
  // The new version comes first, so that its names are the ones that are kept.
  const sequences = new Map<string, Omit<MovedSequence, 'change'>>();
  for (const version of [now, old]) {
    for (const { row, value } of version.sequences) {
      const { name, eventTree, initiator, method, basis, target } = row;
      const own = cached(sequences, resultKey(row), () => {
        const place = findBranch(compared.after, target);
        return {
          name: place ? (place.branch.sequence?.name ?? String(place.first)) : name,
          eventTree: place?.tree.name ?? eventTree.name,
          initiatingEvent: initiator!.name,
          method,
          basis,
          subject: place && { target, initiator },
        };
      });
      own[version === now ? 'after' : 'before'] = value;
      if (own.name !== name) own.oldName = name;
    }
  }
  const cutsets = new Map<string, Omit<MovedCutset, 'change'>>();
  for (const version of [now, old]) {
    for (const cutset of version.largest) {
      const [path, ids] = [version.pathOf(cutset), new Set(cutset.events.map(({ id }) => id))];
      cached(cutsets, keyOf(path, ids), () => ({
        initiatingEvent: cutset.initiatingEvent,
        events: cutset.events.map(({ id, name }) => compared.after.events[id]?.name ?? name),
        branches: version.branchesOf(cutset.choices).map(({ heading, state }) => `${heading}: ${state}`),
        before: old.valueOf(path, ids),
        after: now.valueOf(path, ids),
      }));
    }
  }
  return {
    sequences: movedMost(sequences.values()),
    cutsets: movedMost([...cutsets.values()].filter(({ before = 0, after = 0 }) => !Number.isNaN(before + after))),
    searchedInPart: old.hasMore || now.hasMore,
  };
}
