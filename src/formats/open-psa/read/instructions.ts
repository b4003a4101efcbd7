// Runs the instructions on a path of an Open-PSA event tree. Each <rule> is followed and each <if> is decided, which
// leaves a plain list of collected logic, factors, boundary conditions and links.
import { reachable } from '../../../model/base/graph';
import { cached, perObject } from '../../../model/base/maps';
import type { BoundarySet, Expression, Id, Reference } from '../../../model/kinds/types';
import { Values } from '../../../model/numbers/values';
import { atPosition, FileError } from '../../files/file-error';
import { MAX_DEPTH, overLimit } from '../../files/limits';
import type { XmlElement } from '../../files/xml';
import { isConstant } from '../common/arithmetic';
import { bodyOf, type SymbolKind } from '../common/elements';
import type { ConsequenceTable } from './consequences';
import { ExpressionReader, numberIn } from './expressions';
import { FormulaReader } from './formulas';
import { initiatorsNamed } from './groups';
import { attribute, booleanOf, checkNoChildren, isConstantTag, operands, unexpected } from './markup';
import { NO_CHANGES, PathNumbers, type Changes, type ParameterValues } from './path-numbers';
import { GLOBAL, type Definition, type Symbols } from './symbols';

/** Rules and named branches can multiply a small file into a huge model. */
const MAX_WORK = 5_000_000;

export type Instruction = { element: XmlElement } & (
  | { type: 'logic'; references: Reference[] }
  | { type: 'factor'; value: Expression }
  // `to` is true, false, or the gate or event that the target is exchanged for.
  | { type: 'set'; target: Id; to: boolean | Id }
  | { type: 'link'; tree: Definition; conditional: boolean; changes: Changes }
);

/** The state of the path that is being read, which its <test-…> elements ask about. */
export interface Path {
  /** The name of its tree. */
  owner: string;
  initiator?: Definition;
  /** The state that it took at each functional event so far. */
  states: Map<string, string>;
  /** The parameters and events that it has set so far. */
  changes: Changes;
}

export function pathFrom(owner: string, initiator?: Definition, changes = NO_CHANGES): Path {
  return { owner, initiator, states: new Map(), changes };
}

const sizeOf = perObject((element: XmlElement): number =>
  element.children.reduce((size, child) => size + sizeOf(child), 1),
);

/** Whether an instruction gives a number. A basic event that is set to 0 or 1 is only set false or true. */
function setsNumber({ tag, children }: XmlElement): boolean {
  return tag === 'set-parameter' || (tag === 'set-basic-event' && !(children.length === 1 && isTruth(children[0])));
}

function isTruth({ tag, attributes }: XmlElement): boolean {
  return isConstantTag(tag) || ((tag === 'int' || tag === 'float') && [0, 1].includes(Number(attributes.value)));
}

export class Instructions {
  readonly numbers: PathNumbers;
  /** Whether any number can differ from one path to another. */
  readonly changesNumbers: boolean;
  /** Formulas are read once, however many paths lead through them. */
  private readonly known = new Map<XmlElement, Instruction>();
  private readonly warnedOf = new Set<XmlElement>();
  private readonly tested = new Map<Definition, Set<Definition>>();
  private readonly functionalEvents: Set<string | undefined>;
  private readonly testsInitiators: boolean;
  private readonly values: Values;
  private work = 0;

  constructor(
    private readonly symbols: Symbols,
    private readonly consequences: ConsequenceTable,
  ) {
    const kinds = ['event-tree', 'rule', 'initiating-event'] as const;
    const holders = kinds.flatMap((kind) => symbols.all(kind)).map(({ element }) => element);
    const has = (test: (element: XmlElement) => boolean): boolean => {
      const holds = (element: XmlElement): boolean => test(element) || element.children.some(holds);
      return holders.some(holds);
    };
    this.testsInitiators = consequences.size > 0 || has(({ tag }) => tag === 'test-initiating-event');
    // `symbols.tests` has the tests that lie inside the numbers of events and parameters.
    this.changesNumbers = symbols.tests.size > 0 || has(setsNumber);
    this.numbers = new PathNumbers(symbols, this.changesNumbers, (element, amount) => this.countWork(element, amount));
    this.functionalEvents = new Set(
      holders.flatMap(({ children }) =>
        children.filter(({ tag }) => tag === 'define-functional-event').map((each) => each.attributes.name?.trim()),
      ),
    );
    this.values = new Values(symbols.project);
    // This refuses a test that names nothing, even if no path asks it.
    for (const { element } of symbols.tests.values()) this.isTestTrue(element, pathFrom(''));
  }

  run(elements: XmlElement[], path: Path): Instruction[] {
    const output: Instruction[] = [];
    // `conditional` says that the element lies inside an <if>.
    const visit = (element: XmlElement, depth: number, conditional: boolean): void => {
      const inner = (children: XmlElement[]): void => {
        for (const child of children) visit(child, depth + 1, conditional || element.tag === 'if');
      };
      if (depth > MAX_DEPTH) throw overLimit(element, 'an instruction', MAX_DEPTH, 'rules and blocks around it');
      this.countWork(element, ['block', 'if'].includes(element.tag) ? 1 : sizeOf(element));
      if (element.tag === 'block') inner(element.children);
      else if (element.tag === 'if') {
        const [condition, ...choices] = operands(element, 2, 3);
        inner(this.holds(condition, path) ? choices.slice(0, 1) : choices.slice(1));
      } else if (element.tag === 'rule') inner(bodyOf(this.named('rule', element).element));
      else if (element.tag === 'event-tree') {
        output.push({
          element,
          type: 'link',
          tree: this.named('event-tree', element),
          conditional,
          changes: path.changes,
        });
      } else if (element.tag === 'collect-expression') {
        output.push({ element, type: 'factor', value: this.probability(operands(element, 1)[0], path) });
      } else if (setsNumber(element)) this.setNumber(element, path, output);
      else {
        const instruction = cached(this.known, element, () => this.logicInstruction(element, path.owner));
        if (this.changesNumbers) this.trackChanges(instruction, path, output);
        output.push(instruction);
      }
    };
    for (const element of elements) visit(element, 0, false);
    return output;
  }

  /** What the instructions of a phase set. */
  settingsIn(
    elements: XmlElement[],
    owner: string,
    phase: XmlElement,
  ): { conditions: BoundarySet['conditions']; parameters: Changes['parameters'] } {
    const path = pathFrom(owner);
    const conditions = new Map<Id, boolean | Id>();
    for (const instruction of this.run(elements, path)) {
      if (instruction.type !== 'set') throw unexpected(instruction.element, 'in a phase, which can only set things');
      conditions.set(instruction.target, instruction.to);
    }
    // The case itself carries its parameters to the events.
    const [, exchanges] = this.numbers.exchanges(path.changes, this.numbers.valuesFor(new Map()), phase);
    const all = [...new Map([...conditions, ...exchanges])].map(([target, to]) => ({ target, to }));
    return { conditions: all, parameters: path.changes.parameters };
  }

  /** A formula as it is on a path. */
  onPath(expression: Expression, path: Path, element: XmlElement): Expression {
    return this.numbers.rewrite(expression, this.valuesOn(path, element), element);
  }

  /** Counts elements against the limit on the size of the model once it is written out. */
  countWork(element: XmlElement, amount: number): void {
    this.work += amount;
    if (this.work > MAX_WORK)
      throw overLimit(element, 'with its rules and named branches written out, the model', MAX_WORK, 'elements');
  }

  /** The initiating events that a tree treats unlike the others, with its rules and the trees that it links to. */
  initiatorsTestedIn(tree: Definition): Set<Definition> {
    return cached(this.tested, tree, () => {
      const inNumbers = [...this.symbols.tests.values()].map(({ element }) => element);
      if (!this.testsInitiators && inNumbers.length === 0) return new Set<Definition>();
      const below = (element: XmlElement): XmlElement[] =>
        ['rule', 'sequence', 'event-tree'].includes(element.tag)
          ? [this.named(element.tag as SymbolKind, element).element]
          : element.children;
      const all = [...reachable([tree.element], below)];
      this.countWork(tree.element, all.length);
      const asked = (element: XmlElement): Definition[] =>
        element.tag === 'test-initiating-event'
          ? initiatorsNamed(this.symbols, element)
          : [...(this.consequences.get(element)?.keys() ?? [])];
      return new Set([...all, ...inNumbers].flatMap(asked));
    });
  }

  private named(kind: SymbolKind, element: XmlElement): Definition {
    checkNoChildren(element);
    return this.symbols.resolve([kind], element);
  }

  private expressions(path: Path): ExpressionReader {
    return new ExpressionReader(this.symbols, GLOBAL, path.owner, (test) => this.isTestTrue(test, path));
  }

  private probability(element: XmlElement, path: Path): Expression {
    const reader = this.expressions(path);
    return this.onPath(reader.asProbability(reader.read(element)), path, element);
  }

  /** Answers a <test-initiating-event> or a <test-functional-event> for a path. */
  private isTestTrue(test: XmlElement, path: Path): boolean {
    if (test.tag === 'test-initiating-event') return initiatorsNamed(this.symbols, test).includes(path.initiator!);
    const name = attribute(test, 'name');
    if (!this.functionalEvents.has(name)) throw new FileError(test, `functional event ${name} is not defined`);
    return path.states.get(name) === attribute(test, 'state');
  }

  private valuesOn(path: Path, element: XmlElement): ParameterValues {
    const parameters = new Map(path.changes.parameters);
    for (const test of this.symbols.tests.values()) if (this.isTestTrue(test.element, path)) parameters.set(test.id, 1);
    this.countWork(element, this.symbols.tests.size + parameters.size);
    return this.numbers.valuesFor(parameters);
  }

  private setNumber(element: XmlElement, path: Path, output: Instruction[]): void {
    const [content] = operands(element, 1);
    this.countWork(element, path.changes.events.size);
    if (element.tag === 'set-parameter') {
      const value = this.onPath(this.expressions(path).read(content), path, content);
      path.changes = this.numbers.setParameter(path.changes, this.targetOf('parameter', element), value, element);
      return;
    }
    const [target, value] = [this.targetOf('basic-event', element), this.probability(content, path)];
    const to = value === 0 || value === 1 ? value === 1 : value;
    if (typeof to === 'boolean') output.push({ element, type: 'set', target, to });
    path.changes = this.numbers.setEvent(path.changes, target, to, element);
  }

  /** Keeps the path's changes up to date, and adds the exchanges of events that must come before `instruction`. */
  private trackChanges(instruction: Instruction, path: Path, output: Instruction[]): void {
    const { element } = instruction;
    const collect = (ids: Id[]): void => {
      this.countWork(element, path.changes.collected.length);
      path.changes = { ...path.changes, collected: [...path.changes.collected, ...ids] };
    };
    if (instruction.type === 'logic') {
      const [changes, exchanges] = this.numbers.exchanges(path.changes, this.valuesOn(path, element), element);
      for (const [target, to] of exchanges) output.push({ element, type: 'set', target, to });
      path.changes = changes;
      collect(instruction.references.map(({ id }) => id));
    } else if (instruction.type === 'set') {
      if (typeof instruction.to === 'string') collect([instruction.to]);
      else path.changes = this.numbers.setEvent(path.changes, instruction.target, instruction.to, element);
    }
  }

  private targetOf(kind: SymbolKind, element: XmlElement): Id {
    const direction = element.attributes.direction?.trim() ?? 'forward';
    if (direction !== 'forward')
      throw unexpected(element, `in the direction "${direction}": a setting holds to the right`);
    return this.symbols.resolve([kind], element).described.id;
  }

  private holds(condition: XmlElement, path: Path): boolean {
    this.countWork(condition, sizeOf(condition));
    const expression = this.onPath(this.expressions(path).read(condition), path, condition);
    const value = atPosition(condition, () => this.values.of(expression), 'in this condition, ');
    if (!isConstant(expression) && !this.warnedOf.has(condition)) {
      this.warnedOf.add(condition);
      const cause = 'this condition was decided with the numbers in the file, and does not follow a change to them';
      this.symbols.warn(condition, cause);
    }
    return value !== 0;
  }

  private logicInstruction(element: XmlElement, owner: string): Instruction {
    const formulas = new FormulaReader(this.symbols, GLOBAL, owner);
    if (element.tag === 'collect-formula')
      return { element, type: 'logic', references: formulas.conjuncts(operands(element, 1)[0]) };
    const kind = /^set-(gate|basic-event|house-event)$/.exec(element.tag)?.[1] as SymbolKind | undefined;
    if (!kind) throw unexpected(element, 'as an instruction');
    const set = { element, type: 'set' as const, target: this.targetOf(kind, element) };
    const [content] = operands(element, 1);
    if (isConstantTag(content.tag)) return { ...set, to: booleanOf(content) };
    if (kind === 'gate') return { ...set, to: formulas.addGate(content, formulas.gate(content)).id };
    if (kind === 'house-event') throw unexpected(content, 'as the value of a house event');
    return { ...set, to: numberIn(content) === 1 };
  }
}
