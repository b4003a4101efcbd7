// Runs the instructions of a path: rules are followed and conditions decided, which leaves a plain list.
import { reachable } from '../../../model/base/graph';
import { cached, perObject } from '../../../model/base/maps';
import type { Expression, Id, Reference } from '../../../model/kinds/types';
import { Values } from '../../../model/numbers/values';
import { atPosition, FileError } from '../../files/file-error';
import { MAX_DEPTH, overLimit } from '../../files/limits';
import type { XmlElement } from '../../files/xml';
import { isConstant } from '../arithmetic';
import { bodyOf, type SymbolKind } from '../elements';
import { ExpressionReader } from './expressions';
import { FormulaReader } from './formulas';
import { attribute, booleanOf, operands, unexpected } from './markup';
import { GLOBAL, type Definition, type Symbols } from './symbols';

/** Rules and named branches can multiply a small file into a huge model. */
const MAX_WORK = 5_000_000;

export type Instruction = { element: XmlElement } & (
  | { type: 'logic'; references: Reference[] }
  | { type: 'factor'; value: Expression }
  | { type: 'set'; target: Id; to: boolean | Id }
  | { type: 'link'; tree: Definition; conditional: boolean }
);

/** What a path's <test-…> elements can ask about. */
export interface Path {
  /** The name of its tree. */
  owner: string;
  initiator?: Definition;
  states: Map<string, string>;
}

const sizeOf = perObject((element: XmlElement): number =>
  element.children.reduce((size, child) => size + sizeOf(child), 1),
);

export class Instructions {
  /** Formulas are read once, however many paths lead through them. */
  private readonly known = new Map<XmlElement, Instruction>();
  private readonly warnedOf = new Set<XmlElement>();
  private readonly tested = new Map<Definition, Set<Definition>>();
  private readonly functionalEvents: Set<string | undefined>;
  private readonly testsInitiators: boolean;
  private readonly values: Values;
  private work = 0;

  constructor(private readonly symbols: Symbols) {
    const holders = [...symbols.all('event-tree'), ...symbols.all('rule')].map(({ element }) => element);
    const tests = ({ tag, children }: XmlElement): boolean => tag === 'test-initiating-event' || children.some(tests);
    this.testsInitiators = holders.some(tests);
    this.functionalEvents = new Set(
      holders.flatMap(({ children }) =>
        children.filter(({ tag }) => tag === 'define-functional-event').map((each) => each.attributes.name?.trim()),
      ),
    );
    this.values = new Values(symbols.project);
  }

  run(elements: XmlElement[], path: Path): Instruction[] {
    const done: Instruction[] = [];
    const rules = new Set<Definition>();
    const visit = (element: XmlElement, depth: number, conditional: boolean): void => {
      const inner = (children: XmlElement[], chosen = conditional): void => {
        for (const child of children) visit(child, depth + 1, chosen);
      };
      if (depth > MAX_DEPTH) throw overLimit(element, 'an instruction', MAX_DEPTH, 'rules and blocks around it');
      this.countWork(element, ['block', 'if'].includes(element.tag) ? 1 : sizeOf(element));
      if (element.tag === 'block') inner(element.children);
      else if (element.tag === 'if') {
        const [condition, ...choices] = operands(element, 2, 3);
        inner(this.holds(condition, path) ? choices.slice(0, 1) : choices.slice(1), true);
      } else if (element.tag === 'rule') {
        const rule = this.named('rule', element);
        if (rules.has(rule)) throw new FileError(element, `rule ${rule.written} uses itself`);
        rules.add(rule);
        inner(bodyOf(rule.element));
        rules.delete(rule);
      } else if (element.tag === 'event-tree') {
        done.push({ element, type: 'link', tree: this.named('event-tree', element), conditional });
      } else if (element.tag === 'collect-expression') {
        const reader = this.expressions(path);
        done.push({ element, type: 'factor', value: reader.asProbability(reader.read(operands(element, 1)[0])) });
      } else done.push(cached(this.known, element, () => this.logicInstruction(element, path.owner)));
    };
    for (const element of elements) visit(element, 0, false);
    return done;
  }

  /** Counts elements against the limit on the size of the model once it is written out. */
  countWork(element: XmlElement, amount: number): void {
    this.work += amount;
    if (this.work > MAX_WORK)
      throw overLimit(element, 'with its rules and named branches written out, the model', MAX_WORK, 'elements');
  }

  /** The initiating events that a tree asks about, with its rules and the trees that it links to. */
  initiatorsTestedIn(tree: Definition): Set<Definition> {
    return cached(this.tested, tree, () => {
      if (!this.testsInitiators) return new Set<Definition>();
      const below = (element: XmlElement): XmlElement[] =>
        ['rule', 'sequence', 'event-tree'].includes(element.tag)
          ? [this.named(element.tag as SymbolKind, element).element]
          : element.children;
      const all = [...reachable([tree.element], below)];
      this.countWork(tree.element, all.length);
      return new Set(
        all.filter(({ tag }) => tag === 'test-initiating-event').map((test) => this.named('initiating-event', test)),
      );
    });
  }

  private named(kind: SymbolKind, element: XmlElement): Definition {
    operands(element, 0);
    return this.symbols.resolve([kind], element);
  }

  private expressions(path: Path): ExpressionReader {
    return new ExpressionReader(this.symbols, GLOBAL, path.owner, (test) => {
      if (test.tag === 'test-initiating-event') return this.named('initiating-event', test) === path.initiator;
      const name = attribute(test, 'name');
      if (!this.functionalEvents.has(name)) throw new FileError(test, `functional event ${name} is not defined`);
      return path.states.get(name) === attribute(test, 'state');
    });
  }

  private holds(condition: XmlElement, path: Path): boolean {
    this.countWork(condition, sizeOf(condition));
    const expression = this.expressions(path).read(condition);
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
    const direction = element.attributes.direction?.trim() ?? 'forward';
    if (direction !== 'forward')
      throw unexpected(element, `in the direction "${direction}": a setting holds to the right`);
    const set = { element, type: 'set' as const, target: this.symbols.resolve([kind], element).described.id };
    const [content] = operands(element, 1);
    if (content.tag === 'constant' || content.tag === 'bool') return { ...set, to: booleanOf(content) };
    if (kind === 'gate') return { ...set, to: formulas.addGate(content, formulas.gate(content)).id };
    if (kind === 'house-event') throw unexpected(content, 'as the value of a house event');
    const value = new ExpressionReader(this.symbols, GLOBAL, owner).read(content);
    if (value === 0 || value === 1) return { ...set, to: value === 1 };
    throw unexpected(element, 'with a number other than 0 or 1: an event has one probability along a path');
  }
}
