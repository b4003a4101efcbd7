// Rebuilds an event tree from SAPHSOLVE's sequences. Each sequence is a list of steps, and a step is the success or the
// failure of a fault tree. Sequences that begin with the same steps are merged into a tree of prefixes. Each prefix
// that goes on becomes a fork, which is given a heading.
//
// One tree's sequences may lie in several files. Where a file disagrees with the project's value of an event, it sets
// the event true or false, or exchanges it for another. Such an "override" becomes a boundary condition on the branches
// of that file's sequences.
import { branchesBelow } from '../../model/core/event-tree';
import { cached, groupBy } from '../../model/base/maps';
import { freeName } from '../../model/base/names';
import type { Branch, Heading, Id, Reference, State } from '../../model/kinds/types';
import { MAX_HEADINGS, MAX_SEQUENCES, MAX_STATES, overLimit } from '../files/limits';
import type { Builder } from './builder';
import type { Override } from './events';
import type { SolveFile } from './file';
import type { FileLogic, System } from './logic';

/** The sequences of one file, with that file's fault trees. */
interface SequenceFile {
  file: SolveFile;
  logic: FileLogic;
}

/** A node in the tree of common prefixes, which stands for all the sequences that begin with the same steps. */
interface Prefix {
  /** There is no step at the root, nor where a sequence ends while others go on. */
  step?: { system: System; success: boolean };
  /** The files that have a sequence with this prefix. */
  files: Set<SequenceFile>;
  /** The prefixes that are one step longer, by a key that tells their steps apart. */
  next: Map<string, Prefix>;
  /** The names of the sequences that end here. */
  sequences: string[];
  /** Only a prefix that goes on is given one. */
  heading?: Heading;
}

/**
 * A step of a sequence is packed into one integer. Its highest bit marks a success, and its lowest 18 are the id of the
 * fault tree.
 */
const SUCCESS_BIT = 1 << 31;
const FAULT_TREE_BITS = (1 << 18) - 1;

/** Each step nests the saved project three levels deeper, and a file of over 1000 levels could not be opened again. */
const MAX_STEPS = 250;

function newPrefix(step?: Prefix['step']): Prefix {
  return { step, files: new Set(), next: new Map(), sequences: [] };
}

function mergeSequences(files: readonly SequenceFile[]): Prefix {
  const root = newPrefix();
  const sequenceIds = new Set<number>();
  for (const source of files) {
    const { file, logic } = source;
    root.files.add(source);
    file.input.sequencelist.forEach(({ seqid, logiclist }, index) => {
      const fail = (cause: string): never => file.fail(['sequencelist', index], `sequence ${seqid} ${cause}`);
      if (sequenceIds.has(seqid)) fail('is given twice');
      sequenceIds.add(seqid);
      if (logiclist.length > MAX_STEPS) fail(`has more than ${MAX_STEPS} steps`);
      let prefix = root;
      for (const entry of logiclist) {
        const id = entry & FAULT_TREE_BITS;
        const system = logic.systems.get(id) ?? fail(`uses fault tree ${id}, which is not in the file`);
        const success = (entry & SUCCESS_BIT) !== 0;
        // A file's overrides hold along the whole sequence, so files share a step only if they set its events alike.
        const overrides = system.overridden.map((event) => logic.overrides.get(event));
        const key = JSON.stringify([system.top, success, overrides]);
        prefix = cached(prefix.next, key, () => newPrefix({ system, success }));
        prefix.files.add(source);
      }
      prefix.sequences.push(String(seqid));
    });
  }
  separateEnds(root);
  return root;
}

/**
 * A branch either forks or ends in one sequence. So a sequence that ends where another goes on or also ends is moved to
 * a branch of its own, which has no step.
 */
function separateEnds(prefix: Prefix): void {
  for (const next of prefix.next.values()) separateEnds(next);
  if (prefix.next.size === 0 && prefix.sequences.length === 1) return;
  for (const name of prefix.sequences)
    prefix.next.set(name, { ...newPrefix(), files: prefix.files, sequences: [name] });
  prefix.sequences = [];
}

/** The prefixes that follow this one, successes first. */
function branchesOf(prefix: Prefix): Prefix[] {
  return [...prefix.next.values()].toSorted((a, b) => Number(b.step?.success ?? 0) - Number(a.step?.success ?? 0));
}

/** The name that a fork wants for its heading, which is that of the fault tree on its first branch. */
function labelOf(fork: Prefix): string {
  return branchesOf(fork)[0].step?.system.name ?? 'End';
}

function forksAfter(fork: Prefix): Prefix[] {
  return branchesOf(fork).filter((next) => branchesOf(next).length > 0);
}

function logicOf(step: Prefix['step']): Reference[] | undefined {
  return step && [{ id: step.system.top, ...(step.success && { negated: true }) }];
}

/**
 * The overrides on which all the files that use the event agree. A file that uses it with the project's own value
 * disagrees, and a file that does not use it has no say.
 */
function agreedOverrides(files: ReadonlySet<SequenceFile>): [Id, Override][] {
  const ofFiles = [...files].map(({ logic }) => logic.overrides);
  const proposed = new Map<Id, Override>();
  for (const overrides of ofFiles) for (const [event, to] of overrides) if (to !== undefined) proposed.set(event, to);
  return [...proposed].filter(([event, to]) => {
    const usingEvent = ofFiles.filter((overrides) => overrides.has(event));
    return usingEvent.every((overrides) => overrides.get(event) === to);
  });
}

export class EventTreeReader {
  private readonly headings: Heading[] = [];
  private readonly boundarySets = new Map<string, Id>();
  /** The first of the files, which errors and positions name. */
  private readonly file: SolveFile;

  constructor(
    private readonly builder: Builder,
    private readonly name: string,
    private readonly files: readonly SequenceFile[],
  ) {
    this.file = files[0].file;
  }

  read(): void {
    const { builder, file, name, headings } = this;
    if (this.files.reduce((sum, each) => sum + each.file.input.sequencelist.length, 0) > MAX_SEQUENCES)
      throw this.overLimit(MAX_SEQUENCES, 'sequences');
    const start = mergeSequences(this.files);
    this.chooseHeadings(start);
    const id = builder.newId(file);
    // The overrides that hold from the start go on the initiating event.
    const { boundarySet, ...root } = this.branch(start, new Map());
    builder.project.eventTrees[id] = { id, name, headings, root };
    // The files list only some sequences, so a fork that lacks a state is marked as partial on purpose.
    for (const { fork } of branchesBelow(root)) {
      if (fork && fork.branches.length < headings.find((heading) => heading.id === fork.heading)!.states.length)
        fork.partial = true;
    }
    const initiator = builder.newId(file);
    const event = this.initiatingEvent();
    builder.project.initiatingEvents[initiator] = {
      id: initiator,
      name: builder.freeName('initiator', event.name),
      eventTree: id,
      frequency: event.value,
      ...(boundarySet && { boundarySet }),
    };
  }

  private overLimit(limit: number, things: string): Error {
    return overLimit({ file: this.file.file.name }, `event tree ${this.name}`, limit, things);
  }

  /** The initiating event of the tree, which must be the same in all its sequences. */
  private initiatingEvent(): { name: string; value: number } {
    const first = this.file.event(this.file.input.sequencelist[0].initid, ['sequencelist', 0]);
    for (const { file } of this.files) {
      file.input.sequencelist.forEach(({ initid }, index) => {
        const { name, value } = file.event(initid, ['sequencelist', index]);
        if (name === first.name && value === first.value) return;
        file.fail(
          ['sequencelist', index],
          `${this.name} starts with ${name} at ${value} here, and with ${first.name} at ${first.value} elsewhere`,
        );
      });
    }
    return first;
  }

  /**
   * The sequences need not ask their fault trees in one order. So the next heading is always the fault tree that the
   * fewest unfinished paths will ask again later.
   */
  private chooseHeadings(root: Prefix): void {
    const later = new Map<Prefix, Set<string>>();
    const labelsAfter = (fork: Prefix): Set<string> =>
      cached(later, fork, () => new Set(forksAfter(fork).flatMap((next) => [labelOf(next), ...labelsAfter(next)])));
    /** The first fork of each path that has no heading yet. */
    let waiting = branchesOf(root).length > 0 ? [root] : [];
    const timesAskedLater = (label: string): number => waiting.filter((fork) => labelsAfter(fork).has(label)).length;
    while (waiting.length > 0) {
      const [{ label, forks }] = [...groupBy(waiting, labelOf)]
        .map(([each, group]) => ({ label: each, forks: group, askedLater: timesAskedLater(each) }))
        .toSorted((a, b) => a.askedLater - b.askedLater);
      const heading: Heading = { id: this.builder.newId(this.file), name: freeName(label, this.headings), states: [] };
      if (this.headings.push(heading) > MAX_HEADINGS) throw this.overLimit(MAX_HEADINGS, 'headings');
      const { system } = branchesOf(forks[0])[0].step ?? {};
      // The heading starts with the success and the failure of its own fault tree, even if no sequence takes one.
      if (system) for (const success of [true, false]) this.addState(heading, { system, success });
      for (const fork of forks) fork.heading = heading;
      waiting = waiting.flatMap((fork) => (fork.heading ? forksAfter(fork) : [fork]));
    }
  }

  /**
   * The heading's state for a step, which is added if there is none. `taken` has the states that the fork's other
   * branches use, since no two branches of a fork may share one.
   */
  private stateFor(heading: Heading, step: Prefix['step'], taken: ReadonlySet<Id>): Id {
    const logic = JSON.stringify(logicOf(step));
    const existing = heading.states.find((each) => !taken.has(each.id) && JSON.stringify(each.logic) === logic);
    return (existing ?? this.addState(heading, step)).id;
  }

  private addState(heading: Heading, step: Prefix['step']): State {
    const outcome = step ? (step.success ? 'success' : 'failure') : 'neither';
    // The first two states are those of the heading's own fault tree. Any further one says which tree it is about.
    const name = !step ? 'ends' : heading.states.length < 2 ? outcome : `${step.system.name} ${outcome}`;
    const id = this.builder.newId(this.file);
    const state: State = { id, name: freeName(name, heading.states), outcome, ...(step && { logic: logicOf(step) }) };
    if (heading.states.push(state) > MAX_STATES) throw this.overLimit(MAX_STATES, 'states in a heading');
    return state;
  }

  /**
   * Makes the branch of a prefix, and all that follows it. `before` has the overrides that earlier branches have set.
   * Each override becomes a boundary condition on the first branch whose files all agree on it.
   */
  private branch(prefix: Prefix, before: ReadonlyMap<Id, Override>, parent?: Prefix): Branch {
    // New agreement is possible only at the root, and on a branch that fewer files reach than its parent.
    const mayAgreeAnew = !parent || prefix.files.size < parent.files.size;
    const added = mayAgreeAnew ? agreedOverrides(prefix.files).filter(([event]) => !before.has(event)) : [];
    const inForce = added.length > 0 ? new Map([...before, ...added]) : before;
    const branch: Branch = {
      id: this.builder.newId(this.file),
      ...(added.length > 0 && { boundarySet: this.boundarySetOf(added) }),
    };
    const { heading } = prefix;
    if (!heading) return { ...branch, sequence: { name: prefix.sequences[0] } };
    const taken = new Set<Id>();
    const branches = branchesOf(prefix).map((next) => {
      const child = this.branch(next, inForce, prefix);
      const state = this.stateFor(heading, next.step, taken);
      taken.add(state);
      return { ...child, state };
    });
    const rank = ({ state }: Branch): number => heading.states.findIndex(({ id }) => id === state);
    return { ...branch, fork: { heading: heading.id, branches: branches.toSorted((a, b) => rank(a) - rank(b)) } };
  }

  private boundarySetOf(overrides: [Id, Override][]): Id {
    return cached(this.boundarySets, JSON.stringify(overrides), () => {
      const id = this.builder.newId(this.file);
      const conditions = overrides.map(([target, to]) => ({ target, to }));
      const name = this.builder.freeName('set', `${this.name} flags`);
      this.builder.project.boundarySets[id] = { id, name, conditions };
      return id;
    });
  }
}
