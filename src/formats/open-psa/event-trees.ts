import { freeName } from '../../model/names';
import type { Branch, Condition, Expression, Heading, Id, Reference, State } from '../../model/schema';
import { FileError } from '../file-error';
import type { XmlElement } from '../xml';
import { attribute, bodyOf, descriptionOf, operands, unexpected } from './elements';
import { combine, readExpression } from './expressions';
import { FormulaReader } from './formulas';
import { GLOBAL, type Definition, type Symbols } from './symbols';

/** Named branches can multiply a small file into a huge tree. */
const MAX_BRANCHES = 500_000;
const MAX_HEADINGS_ON_PATH = 300;

/** What a run of instructions collects. */
interface Collected {
  logic: Reference[];
  factors: Expression[];
  links: XmlElement[];
}

/** Reads each run of instructions once, however many paths lead through it. */
export class Instructions {
  private readonly known = new Map<XmlElement, Collected>();

  constructor(private readonly symbols: Symbols) {}

  of(holder: XmlElement, instructions: XmlElement[], owner: string): Collected {
    let collected = this.known.get(holder);
    if (!collected) {
      this.known.set(holder, (collected = { logic: [], factors: [], links: [] }));
      this.collect(instructions, new FormulaReader(this.symbols, GLOBAL, owner), collected);
    }
    return collected;
  }

  ofSequence({ element, described }: Definition): Collected {
    return this.of(element, bodyOf(element), described.name);
  }

  private collect(instructions: XmlElement[], formulas: FormulaReader, into: Collected): void {
    for (const instruction of instructions) {
      const { tag } = instruction;
      if (tag === 'block') this.collect(instruction.children, formulas, into);
      else if (tag === 'collect-formula') into.logic.push(...formulas.conjuncts(operands(instruction, 1)[0]));
      else if (tag === 'collect-expression') {
        into.factors.push(readExpression(this.symbols, operands(instruction, 1)[0], GLOBAL));
      } else if (tag === 'event-tree' && operands(instruction, 0)) into.links.push(instruction);
      else throw unexpected(instruction, 'as an instruction');
    }
  }
}

export class EventTreeReader {
  private readonly headings: Heading[] = [];
  private readonly namedBranches = new Map<string, XmlElement>();
  private readonly entered = new Set<XmlElement>();
  /** Holds what a sequence's own definition collects. */
  private endHeading?: Heading;
  private branches = 0;

  constructor(
    private readonly symbols: Symbols,
    private readonly instructions: Instructions,
    private readonly definition: Definition,
  ) {}

  read(): void {
    const { element, described } = this.definition;
    const starts: XmlElement[] = [];
    for (const child of bodyOf(element)) {
      if (child.tag === 'initial-state') starts.push(child);
      else if (child.tag === 'define-functional-event') this.defineHeading(child);
      else if (child.tag === 'define-branch') this.defineBranch(child);
      else if (child.tag !== 'define-sequence') throw unexpected(child, 'in an event tree');
    }
    if (starts.length !== 1) throw new FileError(element, `event tree ${described.name} needs one <initial-state>`);
    const { condition, branch } = this.branch(starts[0], -1, 0);
    let root = branch;
    if (!isEmpty(condition)) {
      const heading = this.extraHeading('Initial state', starts[0]);
      this.headings.unshift(heading);
      root = {
        id: this.symbols.newId(starts[0]),
        fork: this.oneWayFork(heading, 'start', condition, branch, starts[0]),
      };
    }
    const headings = this.endHeading ? [...this.headings, this.endHeading] : this.headings;
    this.symbols.project.eventTrees[described.id] = { ...described, headings, root };
  }

  private defineHeading(element: XmlElement): void {
    const name = attribute(element, 'name');
    operands(element, 0, 0, bodyOf(element));
    if (this.headings.some((heading) => heading.name === name)) {
      throw new FileError(element, `functional event ${name} is defined twice`);
    }
    this.headings.push({ id: this.symbols.newId(element), name, ...descriptionOf(element), states: [] });
  }

  private defineBranch(element: XmlElement): void {
    const name = attribute(element, 'name');
    if (this.namedBranches.has(name)) throw new FileError(element, `branch ${name} is defined twice`);
    this.namedBranches.set(name, element);
  }

  /** `holder` is a path or the initial state. `after` is the column of the fork before it. */
  private branch(holder: XmlElement, after: number, depth: number): { condition: Condition; branch: Branch } {
    if (++this.branches > MAX_BRANCHES) throw new FileError(holder, `the tree has over ${MAX_BRANCHES} branches`);
    if (depth > MAX_HEADINGS_ON_PATH) throw new FileError(holder, `a path has over ${MAX_HEADINGS_ON_PATH} forks`);
    const branch: Branch = { id: this.symbols.newId(holder) };
    const collected: Collected[] = [];
    const named: XmlElement[] = [];
    let end = this.endOf(holder, collected);
    while (end.tag === 'branch') {
      operands(end, 0);
      const name = attribute(end, 'name');
      const target = this.namedBranches.get(name);
      if (!target) throw new FileError(end, `branch ${name} is not defined`);
      if (this.entered.has(target)) throw new FileError(end, `branch ${name} leads back to itself`);
      this.entered.add(target);
      named.push(target);
      branch.note ??= descriptionOf(target).label;
      end = this.endOf(target, collected);
    }
    if (end.tag === 'fork') branch.fork = this.fork(end, after, depth);
    else this.endIn(branch, end);
    for (const target of named) this.entered.delete(target);
    return { condition: conditionOf(collected), branch };
  }

  private endOf(holder: XmlElement, collected: Collected[]): XmlElement {
    const body = holder.tag === 'define-branch' ? bodyOf(holder) : holder.children;
    const end = body.at(-1);
    if (!end || !['fork', 'sequence', 'branch'].includes(end.tag)) {
      throw new FileError(end ?? holder, `<${holder.tag}> must end in a <fork>, a <sequence> or a <branch>`);
    }
    const own = this.instructions.of(holder, body.slice(0, -1), this.definition.described.name);
    if (own.links.length > 0) throw new FileError(own.links[0], 'a link can stand only in a <define-sequence>');
    collected.push(own);
    return end;
  }

  private fork(element: XmlElement, after: number, depth: number): Branch['fork'] {
    const name = attribute(element, 'functional-event');
    const column = this.headings.findIndex((heading) => heading.name === name);
    if (column < 0) throw new FileError(element, `functional event ${name} is not defined`);
    if (column <= after) {
      throw new FileError(
        element,
        `a fork on ${name} follows one on ${this.headings[after].name}, against the order of their definitions`,
      );
    }
    const heading = this.headings[column];
    const taken = new Set<string>();
    const branches = operands(element, 1, Infinity).map((path) => {
      if (path.tag !== 'path') throw unexpected(path, 'in a fork');
      const state = attribute(path, 'state');
      if (taken.size === taken.add(state).size) throw new FileError(path, `this fork has the state ${state} twice`);
      const { condition, branch } = this.branch(path, column, depth + 1);
      return this.inState(heading, state, condition, branch, path);
    });
    // A fork may leave out states that others have, so the heading's own order is completed as they come.
    const ranks = branches.map((branch) => heading.states.findIndex((state) => state.id === branch.state));
    if (branches.length === heading.states.length) heading.states = ranks.map((rank) => heading.states[rank]);
    return { heading: heading.id, branches };
  }

  /** The first path in a state defines it for the heading. Later ones override it where they differ. */
  private inState(heading: Heading, name: string, condition: Condition, branch: Branch, origin: XmlElement): Branch {
    let state = heading.states.find((candidate) => candidate.name === name);
    if (!state) {
      state = { id: this.symbols.newId(origin), name, outcome: outcomeOf(name, condition), ...condition };
      heading.states.push(state);
    }
    const same =
      JSON.stringify([state.logic, state.fraction]) === JSON.stringify([condition.logic, condition.fraction]);
    return { ...branch, state: state.id, ...(!same && { override: condition }) };
  }

  private endIn(branch: Branch, element: XmlElement): void {
    operands(element, 0);
    const sequence = this.symbols.resolve(['sequence'], element);
    const ending = { sequence: { consequences: [sequence.described.id] } };
    const condition = conditionOf([this.instructions.ofSequence(sequence)]);
    if (isEmpty(condition)) return void Object.assign(branch, ending);
    this.endHeading ??= this.extraHeading('End state', element);
    const last = { id: this.symbols.newId(element), ...ending };
    branch.fork = this.oneWayFork(this.endHeading, sequence.described.name, condition, last, sequence.element);
  }

  private extraHeading(name: string, origin: XmlElement): Heading {
    return { id: this.symbols.newId(origin), name: freeName(name, this.headings), states: [] };
  }

  private oneWayFork(
    heading: Heading,
    state: string,
    condition: Condition,
    branch: Branch,
    origin: XmlElement,
  ): Branch['fork'] {
    return { heading: heading.id, partial: true, branches: [this.inState(heading, state, condition, branch, origin)] };
  }
}

/** Gives each linked tree an initiating event, whose inputs are the sequences that link to it. */
export function readLinks(symbols: Symbols, instructions: Instructions): void {
  const byTree = new Map<Id, Id>();
  const { initiatingEvents } = symbols.project;
  for (const sequence of symbols.definitions.filter(({ kind }) => kind === 'sequence')) {
    for (const link of instructions.ofSequence(sequence).links) {
      const tree = symbols.resolve(['event-tree'], link).described;
      if (!byTree.has(tree.id)) {
        const id = symbols.newId(link);
        const name = freeName(`TO-${tree.name}`, Object.values(initiatingEvents));
        initiatingEvents[id] = { id, name, eventTree: tree.id, links: [] };
        byTree.set(tree.id, id);
      }
      initiatingEvents[byTree.get(tree.id)!].links!.push({ input: sequence.described.id, mode: 'direct' });
    }
  }
}

function conditionOf(collected: Collected[]): Condition {
  const logic = collected.flatMap((each) => each.logic);
  const factors = collected.flatMap((each) => each.factors);
  return { ...(logic.length > 0 && { logic }), ...(factors.length > 0 && { fraction: combine(factors, ' * ') }) };
}

function isEmpty({ logic, fraction }: Condition): boolean {
  return logic === undefined && fraction === undefined;
}

/** For the drawing alone. What a success is for the numbers is told from the logic. */
function outcomeOf(name: string, { logic }: Condition): State['outcome'] {
  if (/^(?:success|works?|ok|w|s)$/i.test(name)) return 'success';
  if (/^(?:failure|fail(?:s|ed)?|f)$/i.test(name)) return 'failure';
  if (!Array.isArray(logic)) return 'neither';
  return logic.every((reference) => reference.negated) ? 'success' : 'failure';
}
