// Reads what an initiating event holds, and which event tree it starts.
import { reachable } from '../../../model/base/graph';
import type { InitiatingEvent } from '../../../model/kinds/types';
import { FileError } from '../../files/file-error';
import type { XmlElement } from '../../files/xml';
import { bodyOf, EVENT_TAGS } from '../common/elements';
import { ExpressionReader } from './expressions';
import { FormulaReader } from './formulas';
import { memberNamed, membersOf } from './groups';
import { operands } from './markup';
import { GLOBAL, type Definition, type Symbols } from './symbols';

/** The event tree that an initiating event starts, and the instructions that the initiating event holds. */
export interface Start {
  tree?: Definition;
  /** They run before those of the tree's initial state. */
  instructions: XmlElement[];
}

const INSTRUCTION = /^(?:set-|collect-|(?:if|block|rule)$)/;

/** Completes the initiating events, and makes a case of each group of them. Call it once the basic events are read. */
export function readInitiators(symbols: Symbols, roots: XmlElement[]): Map<Definition, Start> {
  const starts = new Map<Definition, Start>();
  let used: Set<string | undefined> | undefined;
  const isUsedElsewhere = ({ written }: Definition): boolean => (used ??= eventsNamedIn(roots)).has(bareName(written));
  for (const initiator of symbols.all('initiating-event')) {
    const instructions = readContent(symbols, initiator, isUsedElsewhere);
    starts.set(initiator, { tree: treeNamedBy(symbols, initiator), instructions });
  }
  for (const group of symbols.all('initiating-event-group')) {
    const [tree, members] = [treeNamedBy(symbols, group), membersOf(symbols, group)];
    for (const member of tree ? members : []) {
      const start = starts.get(member)!;
      start.tree ??= tree;
      if (start.tree === tree) continue;
      const cause = `initiating event ${member.written} starts both ${start.tree!.written} and ${tree!.written}, and can start only one event tree`;
      throw new FileError(group.element, cause);
    }
    const { id, name } = group.described;
    const initiatingEvents = members.map(({ described }) => described.id);
    symbols.project.cases[id] = { ...group.described, name: symbols.freeName('case', name), initiatingEvents };
    symbols.note(
      'changed',
      'Each group of initiating events became a case that is limited to its members',
      group.element,
      name,
    );
  }
  return starts;
}

function treeNamedBy(symbols: Symbols, { element }: Definition): Definition | undefined {
  const name = element.attributes['event-tree']?.trim();
  return name === undefined ? undefined : symbols.resolve(['event-tree'], element, GLOBAL, name);
}

function bareName(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1).trim();
}

/** The names of the events that anything refers to, other than an initiating event that holds one. */
function eventsNamedIn(roots: XmlElement[]): Set<string> {
  const below = ({ tag, children }: XmlElement): XmlElement[] =>
    tag === 'define-initiating-event' ? children.filter((child) => !EVENT_TAGS.has(child.tag)) : children;
  const references = [...reachable(roots, below)].filter(({ tag }) => EVENT_TAGS.has(tag) || tag === 'set-basic-event');
  return new Set(references.map(({ attributes }) => bareName(attributes.name ?? '')));
}

/** Fills in the initiating event's frequency, logic or inputs, and gives its instructions. */
function readContent(
  symbols: Symbols,
  { element, described }: Definition,
  isUsedElsewhere: (event: Definition) => boolean,
): XmlElement[] {
  const own = symbols.project.initiatingEvents[described.id];
  const instructions = bodyOf(element).filter(({ tag }) => INSTRUCTION.test(tag));
  const items = bodyOf(element).filter(({ tag }) => !INSTRUCTION.test(tag));
  if (items.length === 0) return instructions;
  if (items.every(({ tag }) => tag.startsWith('consequence'))) {
    const inputs = new Set(items.map((item) => memberNamed(symbols, 'consequence', item).described.id));
    own.links = [...inputs].map((input) => ({ input, mode: 'direct' }));
    return instructions;
  }
  const [item] = operands(element, 1, 1, items);
  if (!EVENT_TAGS.has(item.tag)) {
    readFrequency(symbols, own, item.tag === 'frequency' ? operands(item, 1)[0] : item);
    return instructions;
  }
  const reference = new FormulaReader(symbols, GLOBAL, own.name).reference(item);
  const event = symbols.definitionOf(reference.id)!;
  const [number] = event.kind === 'basic-event' ? bodyOf(event.element) : [];
  if (number && !isUsedElsewhere(event)) {
    readFrequency(symbols, own, number, event);
    const { label, attributes } = event.described;
    Object.assign(own, { ...(label && { label }), ...(attributes && { attributes }), ...described });
    delete symbols.project.events[reference.id];
    symbols.note(
      'changed',
      'A basic event that only an initiating event holds became its frequency per year',
      item,
      `${event.written} in ${own.name}`,
    );
    return instructions;
  }
  own.frequency = 1;
  const topic =
    'The probability of the gate or event that an initiating event holds is taken as its frequency per year, and that logic is part of each of its sequences';
  symbols.note('assumed', topic, item, `${event.written} in ${own.name}`, own.id);
  // The numbers of its events may depend on the path, and only an instruction follows that.
  if (symbols.tests.size > 0)
    return [{ ...item, tag: 'collect-formula', attributes: {}, children: [item] }, ...instructions];
  own.gate = reference;
  return instructions;
}

function readFrequency(symbols: Symbols, own: InitiatingEvent, expression: XmlElement, event?: Definition): void {
  const { value, uncertainty } = new ExpressionReader(symbols, event?.scope ?? GLOBAL, own.name).uncertain(expression);
  own.frequency = value;
  if (uncertainty) own.uncertainty = uncertainty;
}
