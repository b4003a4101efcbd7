// Reads one event tree. An Open-PSA path can set events and collect logic in any order, whereas a branch of a project
// applies one boundary condition set and then its logic. So a path's instructions are cut into stages, and each stage
// after the first gets a fork of one branch, under an extra heading.
import { cached } from '../../../model/base/maps';
import { freeName } from '../../../model/base/names';
import type {
  BoundarySet,
  Branch,
  Condition,
  EventTree,
  Expression,
  Heading,
  Id,
  Reference,
  State,
} from '../../../model/kinds/types';
import { FileError } from '../../files/file-error';
import { MAX_HEADINGS, MAX_SEQUENCES, MAX_STATES, overLimit } from '../../files/limits';
import type { XmlElement } from '../../files/xml';
import { combine } from '../common/arithmetic';
import { bodyOf } from '../common/elements';
import type { Instruction, Instructions, Path } from './instructions';
import { attribute, checkNoChildren, descriptionOf, operands, unexpected } from './markup';
import { inheriting, type Definition, type Symbols } from './symbols';

const MAX_FORKS_ON_PATH = 300;
/** How many elements a branch counts as, against the limit on the size of a model. */
const BRANCH_WORK = 5;
/** The columns for what the initial state collects, and for what a sequence's own definition collects. */
const [START, END] = [-1, MAX_HEADINGS];

export type LinkInstruction = Extract<Instruction, { type: 'link' }>;
type BoundaryCondition = BoundarySet['conditions'][number];
/** What follows a branch. */
type Onward = Pick<Branch, 'fork' | 'sequence'>;

/** What one branch can hold: boundary conditions, and the logic and fractions that are read under them. */
interface Stage {
  boundary: BoundaryCondition[];
  logic: Reference[];
  factors: Expression[];
}

export interface TreeContext {
  symbols: Symbols;
  instructions: Instructions;
  /** The consequences of a path that ends in `sequence`, and takes `links`. */
  consequencesOf(sequence: Definition, links: LinkInstruction[], initiator?: Definition): Id[];
}

/** Reads a tree as it is for one initiating event, since its instructions may test which one started it. */
export class EventTreeReader {
  private readonly headings: Heading[] = [];
  /** The index of each functional event, by its name. */
  private readonly columns = new Map<string, number>();
  /**
   * Headings of one state, for the stages that have no branch of their own. Each comes after the functional event at
   * `column`, in the order of `rank`.
   */
  private readonly extraHeadings = new Map<string, { column: number; rank: number; heading: Heading }>();
  private readonly namedBranches = new Map<string, XmlElement>();
  private readonly sets = new Map<string, Id>();
  private readonly symbols: Symbols;
  private sequences = 0;

  constructor(
    private readonly context: TreeContext,
    private readonly element: XmlElement,
    private readonly path: Path,
    /** They run before those of the initial state. */
    private readonly firstInstructions: XmlElement[],
  ) {
    this.symbols = context.symbols;
  }

  /** `start` is the state that holds what the initial state collects, if it collects anything. */
  read(): Pick<EventTree, 'headings' | 'root'> & { start?: State } {
    const starts: XmlElement[] = [];
    for (const child of bodyOf(this.element)) {
      if (child.tag === 'initial-state') starts.push(child);
      else if (child.tag === 'define-functional-event') this.defineHeading(child);
      else if (child.tag === 'define-branch') this.defineBranch(child);
      else if (!/^define-(?:sequence|initiating-event(?:-group)?)$/.test(child.tag))
        throw unexpected(child, 'in an event tree');
    }
    if (starts.length !== 1)
      throw new FileError(this.element, `event tree ${this.path.owner} needs one <initial-state>`);
    const [, branch] = this.branch(starts[0], START, 0, []);
    // The rank −1 puts a functional event before the extra headings of its column.
    const all = [
      ...this.headings.map((heading, column) => ({ column, rank: -1, heading })),
      ...this.extraHeadings.values(),
    ];
    if (all.length > MAX_HEADINGS) throw overLimit(this.element, 'the tree', MAX_HEADINGS, 'headings');
    const headings = all.toSorted((a, b) => a.column - b.column || a.rank - b.rank).map(({ heading }) => heading);
    return { headings, root: branch, start: this.extraHeadings.get(`${START} 0`)?.heading.states[0] };
  }

  private defineHeading(element: XmlElement): void {
    const name = attribute(element, 'name');
    operands(element, 0, 0, bodyOf(element));
    if (this.columns.has(name)) throw new FileError(element, `functional event ${name} is defined twice`);
    if (this.headings.length === MAX_HEADINGS) throw overLimit(element, 'the tree', MAX_HEADINGS, 'headings');
    this.columns.set(name, this.headings.length);
    // A heading inherits the attributes of its tree, except in Branchpoint's own export.
    const attributes = this.symbols.isExported(element) ? undefined : descriptionOf(this.element).attributes;
    const described = inheriting(descriptionOf(element), { attributes });
    this.headings.push({ id: this.symbols.newId(element), name, ...described, states: [] });
  }

  private defineBranch(element: XmlElement): void {
    const name = attribute(element, 'name');
    if (this.namedBranches.has(name)) throw new FileError(element, `branch ${name} is defined twice`);
    this.namedBranches.set(name, element);
  }

  /**
   * Reads a <path> or the <initial-state>, which is `holder`, with all that follows it. `pending` has the boundary
   * conditions that the branch before set after its last logic.
   */
  private branch(holder: XmlElement, column: number, depth: number, pending: BoundaryCondition[]): [Condition, Branch] {
    this.context.instructions.countWork(holder, BRANCH_WORK + pending.length);
    const id = this.symbols.newId(holder);
    const { instructions, end, named } = this.follow(holder);
    const { stages, leftOver } = stagesOf(pending, instructions);
    // The root has no state, so it can hold only boundary conditions.
    if (column === START && !isEmpty(stages[0])) stages.unshift({ boundary: [], logic: [], factors: [] });
    const [own, ...later] = stages;
    const reached = depth + later.length;
    if (reached > MAX_FORKS_ON_PATH) throw overLimit(holder, 'a path', MAX_FORKS_ON_PATH, 'forks');
    const onward =
      end.tag === 'fork' ? { fork: this.fork(end, column, reached, leftOver) } : this.endIn(end, reached, leftOver);
    const note = named.map((target) => descriptionOf(target).label).find(Boolean);
    const state = column === START ? 'start' : 'then';
    const boundarySet = this.boundarySetOf(own, holder);
    const forks = this.forksFor(later, column, state, onward, holder);
    return [conditionOf(own), { id, ...(note && { note }), ...boundarySet, ...forks }];
  }

  /** The instructions from `holder`, through any named branches, to a fork or a sequence. */
  private follow(holder: XmlElement): { instructions: Instruction[]; end: XmlElement; named: XmlElement[] } {
    const elements = holder.tag === 'initial-state' ? [this.firstInstructions] : [];
    const named: XmlElement[] = [];
    for (let body = holder.children; ; body = bodyOf(holder)) {
      const end = body.at(-1);
      if (!end || !['fork', 'sequence', 'branch'].includes(end.tag)) {
        throw new FileError(end ?? holder, `<${holder.tag}> must end in a <fork>, a <sequence> or a <branch>`);
      }
      elements.push(body.slice(0, -1));
      if (end.tag !== 'branch') {
        const instructions = this.context.instructions.run(elements.flat(), this.path);
        const link = instructions.find(({ type }) => type === 'link');
        if (link) throw new FileError(link.element, 'a link can stand only in a <define-sequence>');
        return { instructions, end, named };
      }
      checkNoChildren(end);
      this.context.instructions.countWork(end, 1);
      const name = attribute(end, 'name');
      const target = this.namedBranches.get(name);
      if (!target) throw new FileError(end, `branch ${name} is not defined`);
      named.push(target);
      holder = target;
    }
  }

  private fork(element: XmlElement, after: number, depth: number, pending: BoundaryCondition[]): Branch['fork'] {
    const name = attribute(element, 'functional-event');
    const column = this.columns.get(name);
    if (column === undefined) throw new FileError(element, `functional event ${name} is not defined`);
    if (column <= after) {
      const cause = `a fork on ${name} follows one on ${this.headings[after].name}, against the order of their definitions`;
      throw new FileError(element, cause);
    }
    const heading = this.headings[column];
    const taken = new Set<string>();
    const { changes } = this.path;
    const branches = operands(element, 1, Infinity).map((path) => {
      if (path.tag !== 'path') throw unexpected(path, 'in a fork');
      const state = attribute(path, 'state');
      if (taken.has(state)) throw new FileError(path, `this fork has the state ${state} twice`);
      taken.add(state);
      this.path.states.set(name, state);
      // Each path starts from what was set before the fork, and not from what its neighbour has set.
      this.path.changes = changes;
      const [condition, branch] = this.branch(path, column, depth + 1, pending);
      return this.inState(heading, state, condition, branch, path);
    });
    this.path.states.delete(name);
    // A fork may leave out states, so only a fork that has all those seen so far sets their order.
    const states = branches.map((branch) => heading.states.find((state) => state.id === branch.state)!);
    if (states.length === heading.states.length) heading.states = states;
    return { heading: heading.id, branches };
  }

  /** The first path in a state defines it for the heading. Later ones override it where they differ. */
  private inState(heading: Heading, name: string, condition: Condition, branch: Branch, position: XmlElement): Branch {
    let state = heading.states.find((candidate) => candidate.name === name);
    if (!state) {
      state = { id: this.symbols.newId(position), name, outcome: outcomeOf(name, condition), ...condition };
      if (heading.states.push(state) > MAX_STATES) throw overLimit(position, heading.name, MAX_STATES, 'states');
    }
    const same =
      JSON.stringify([state.logic, state.fraction]) === JSON.stringify([condition.logic, condition.fraction]);
    return { ...branch, state: state.id, ...(!same && { override: condition }) };
  }

  /** Ends a path in a <sequence>, whose definition can have instructions and links of its own. */
  private endIn(element: XmlElement, depth: number, pending: BoundaryCondition[]): Onward {
    checkNoChildren(element);
    if (++this.sequences > MAX_SEQUENCES) throw overLimit(this.element, 'the tree', MAX_SEQUENCES, 'sequences');
    const sequence = this.symbols.resolve(['sequence'], element);
    const instructions = this.context.instructions.run(bodyOf(sequence.element), this.path);
    const links = instructions.filter((each) => each.type === 'link');
    const late =
      links.length > 0 && instructions.slice(instructions.indexOf(links[0])).find(({ type }) => type !== 'link');
    if (late) throw unexpected(late.element, 'after a link');
    const { stages, leftOver } = stagesOf(pending, instructions);
    if (leftOver.length > 0) stages.push({ boundary: leftOver, logic: [], factors: [] });
    // Boundary conditions with no logic after them matter only to a linked tree.
    const needed = stages.filter((stage) => !isEmpty(stage) || (links.length > 0 && stage.boundary.length > 0));
    if (depth + needed.length > MAX_FORKS_ON_PATH) throw overLimit(element, 'a path', MAX_FORKS_ON_PATH, 'forks');
    const consequences = this.context.consequencesOf(sequence, links, this.path.initiator);
    // All ends share one state, since a tree can have thousands, and the consequence already names each.
    return this.forksFor(needed, END, 'end', { sequence: { consequences } }, sequence.element);
  }

  /** A fork of one branch for each of `stages`, and then `onward`. */
  private forksFor(stages: Stage[], column: number, state: string, onward: Onward, position: XmlElement): Onward {
    return stages.reduceRight<Onward>((next, stage, rank) => {
      const { heading } = cached(this.extraHeadings, `${column} ${rank}`, () => {
        const wanted = column === START ? 'Initial state' : column === END ? 'End state' : this.headings[column].name;
        const name = freeName(wanted, [
          ...this.headings,
          ...[...this.extraHeadings.values()].map((each) => each.heading),
        ]);
        return { column, rank, heading: { id: this.symbols.newId(position), name, states: [] } };
      });
      const branch = { id: this.symbols.newId(position), ...this.boundarySetOf(stage, position), ...next };
      const branches = [this.inState(heading, state, conditionOf(stage), branch, position)];
      return { fork: { heading: heading.id, partial: true, branches } };
    }, onward);
  }

  private boundarySetOf({ boundary }: Stage, position: XmlElement): Pick<Branch, 'boundarySet'> {
    if (boundary.length === 0) return {};
    const conditions = [...new Map(boundary.map((each) => [each.target, each])).values()];
    const boundarySet = cached(this.sets, JSON.stringify(conditions), () => {
      const id = this.symbols.newId(position);
      const name = this.symbols.makeUpName('rule', this.path.owner);
      this.symbols.project.boundarySets[id] = { id, name, conditions };
      return id;
    });
    return { boundarySet };
  }
}

/**
 * Cuts a branch's instructions into stages. A boundary condition affects only what is collected after it, so it starts
 * a new stage. Those that nothing follows are left over for the next branch.
 */
function stagesOf(
  pending: BoundaryCondition[],
  instructions: Instruction[],
): { stages: Stage[]; leftOver: BoundaryCondition[] } {
  const stages: Stage[] = [{ boundary: [...pending], logic: [], factors: [] }];
  for (const instruction of instructions) {
    if (instruction.type === 'factor') stages[0].factors.push(instruction.value);
    if (instruction.type === 'logic') for (const each of instruction.references) stages.at(-1)!.logic.push(each);
    if (instruction.type !== 'set') continue;
    if (stages.at(-1)!.logic.length > 0) stages.push({ boundary: [], logic: [], factors: [] });
    stages.at(-1)!.boundary.push({ target: instruction.target, to: instruction.to });
  }
  return { stages, leftOver: stages.length > 1 && isEmpty(stages.at(-1)!) ? stages.pop()!.boundary : [] };
}

function conditionOf({ logic, factors }: Stage): Condition {
  return { ...(logic.length > 0 && { logic }), ...(factors.length > 0 && { fraction: combine(factors, '*') }) };
}

function isEmpty({ logic, factors }: Stage): boolean {
  return logic.length + factors.length === 0;
}

/** The outcome is used only for drawing. The engine recognises a success from its logic. */
function outcomeOf(name: string, { logic }: Condition): State['outcome'] {
  if (/^(?:success|works?|ok|w|s)$/i.test(name)) return 'success';
  if (/^(?:failure|fail(?:s|ed)?|f)$/i.test(name)) return 'failure';
  if (!Array.isArray(logic)) return 'neither';
  return logic.every((reference) => reference.negated) ? 'success' : 'failure';
}
