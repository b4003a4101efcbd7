// Reads Open-PSA's substitutions as cutset rules. In each cutset that meets its hypothesis, a substitution removes its
// source events and adds its target. A target of false deletes the cutset.
import { bottomUp } from '../../../model/base/graph';
import { addTo } from '../../../model/base/maps';
import { testsIn, type RuleAction, type RuleArm, type RuleCondition } from '../../../model/kinds/cutset-rule';
import type { Id } from '../../../model/kinds/types';
import { nextOrder } from '../../../model/rules/order';
import { FileError } from '../../files/file-error';
import { overLimit } from '../../files/limits';
import type { XmlElement } from '../../files/xml';
import { annotationOf } from '../common/annotations';
import { bodyOf } from '../common/elements';
import { booleanOf, checkNoChildren, countOf, isConstantTag, operands, unexpected } from './markup';
import { GLOBAL, type Definition, type Symbols } from './symbols';

/** A rule has only AND, OR and NOT, so the other connectives are written out, and they can multiply. */
const MAX_TESTS = 200_000;

interface Parts {
  hypothesis: XmlElement;
  sources: XmlElement[];
  targets: XmlElement[];
}

function partsOf(substitution: XmlElement): Parts {
  const parts = new Map<string, XmlElement>();
  for (const part of bodyOf(substitution)) {
    if (!['hypothesis', 'source', 'target'].includes(part.tag) || parts.has(part.tag))
      throw unexpected(part, 'here in a substitution');
    parts.set(part.tag, part);
  }
  const needed = (tag: string): XmlElement => {
    if (!parts.has(tag)) throw new FileError(substitution, `a substitution needs a <${tag}>`);
    return parts.get(tag)!;
  };
  return {
    hypothesis: operands(needed('hypothesis'), 1)[0],
    sources: parts.get('source')?.children ?? [],
    targets: operands(needed('target'), 1, Infinity),
  };
}

/** The members, if the substitution does no more than remove the cutsets that hold two of them. */
export function exclusiveMembers(substitution: XmlElement): XmlElement[] | undefined {
  const { hypothesis, sources, targets } = partsOf(substitution);
  const { tag, attributes, children } = hypothesis;
  const takesTwo = tag === 'and' ? children.length === 2 : tag === 'atleast' && attributes.min?.trim() === '2';
  const deletes =
    sources.length === 0 && targets.length === 1 && isConstantTag(targets[0].tag) && !booleanOf(targets[0]);
  return takesTwo && deletes && children.every((each) => each.tag === 'basic-event') ? children : undefined;
}

function eventOf(symbols: Symbols, element: XmlElement): Id {
  if (element.tag !== 'basic-event' && element.tag !== 'event')
    throw unexpected(element, 'in a substitution, which is about basic events');
  checkNoChildren(element);
  return symbols.resolve(['basic-event'], element).described.id;
}

/** A condition, with the number of its tests. */
type Sized = [condition: RuleCondition, size: number];

const not = ([of, size]: Sized): Sized => [{ type: 'not', of }, size];

class HypothesisReader {
  private work = 0;

  constructor(
    private readonly symbols: Symbols,
    private readonly substitution: XmlElement,
  ) {}

  read(element: XmlElement): Sized {
    const { tag } = element;
    const inner = (least = 1, most = Infinity): Sized[] =>
      operands(element, least, most).map((each) => this.read(each));
    const between = (least: number, most: number, all: Sized[]): Sized =>
      this.join('and', [this.atLeast(least, all), not(this.atLeast(most + 1, all))]);
    // An AND of nothing is true, and an OR of nothing is false.
    if (isConstantTag(tag)) return this.join(booleanOf(element) ? 'and' : 'or', []);
    switch (tag) {
      case 'and':
      case 'or':
        return this.join(tag, inner());
      case 'nand':
      case 'nor':
        return not(this.join(tag === 'nand' ? 'and' : 'or', inner()));
      case 'not':
        return not(inner(1, 1)[0]);
      case 'imply':
        return this.join(
          'or',
          inner(2, 2).map((each, at) => (at === 0 ? not(each) : each)),
        );
      case 'xor':
      case 'iff':
        return inner().reduce((a, b) => (tag === 'xor' ? between(1, 1, [a, b]) : not(between(1, 1, [a, b]))));
      case 'atleast':
        return this.atLeast(countOf(element, 'min'), inner());
      case 'cardinality':
        return between(countOf(element, 'min'), countOf(element, 'max'), inner());
      default:
        return [{ type: 'event', id: eventOf(this.symbols, element) }, 1];
    }
  }

  private join(type: 'and' | 'or', parts: Sized[]): Sized {
    if (parts.length === 1) return parts[0];
    const size = parts.reduce((sum, [, each]) => sum + each, 0);
    this.work += parts.length;
    if (Math.max(size, this.work) > MAX_TESTS)
      throw overLimit(this.substitution, 'written with AND, OR and NOT, its hypothesis', MAX_TESTS, 'parts');
    return [
      { type, of: parts.flatMap(([each]) => (each.type === type && Array.isArray(each.of) ? each.of : [each])) },
      size,
    ];
  }

  /**
   * Writes "at least `count`" with AND and OR: some come from the first half of the list, and the rest from the second.
   */
  private atLeast(count: number, all: Sized[]): Sized {
    if (count === 0 || count > all.length) return this.join(count === 0 ? 'and' : 'or', []);
    if (count === 1 || count === all.length) return this.join(count === 1 ? 'or' : 'and', all);
    const [first, second] = [all.slice(0, all.length >> 1), all.slice(all.length >> 1)];
    const ways: Sized[] = [];
    for (let taken = Math.min(count, first.length); taken >= Math.max(0, count - second.length); taken--) {
      const parts = [
        ...(taken > 0 ? [this.atLeast(taken, first)] : []),
        ...(taken < count ? [this.atLeast(count - taken, second)] : []),
      ];
      ways.push(this.join('and', parts));
    }
    return this.join('or', ways);
  }
}

interface Substitution extends RuleArm {
  definition: Definition;
  tested: Id[];
  added: Id[];
  /** It removes no event, so it is the constraint "the hypothesis implies the target". */
  isConstraint: boolean;
}

function readSubstitution(symbols: Symbols, definition: Definition): Substitution {
  const { hypothesis, sources, targets } = partsOf(definition.element);
  const [when] = new HypothesisReader(symbols, definition.element).read(hypothesis);
  const removed = [...new Set(sources.map((each) => eventOf(symbols, each)))];
  const added = targets.filter(({ tag }) => !isConstantTag(tag)).map((each) => eventOf(symbols, each));
  const actions: RuleAction[] = targets.some((each) => isConstantTag(each.tag) && !booleanOf(each))
    ? [{ type: 'remove-cutset' }]
    : [
        ...removed.map((id) => ({ type: 'remove-event' as const, id })),
        ...added.map((id) => ({ type: 'add-event' as const, id })),
      ];
  const tested = [...new Set(testsIn(when).flatMap((test) => ('id' in test ? test.id : [])))];
  return { definition, when, actions, tested, added, isConstraint: removed.length === 0 };
}

/**
 * Constraints hold all at once, whereas rules run in turn. So each runs after those that add an event which it tests.
 * The substitutions that remove events then follow in the order of the file, as in SCRAM.
 */
function inRunningOrder(symbols: Symbols, all: Substitution[]): Substitution[] {
  const constraints = all.filter(({ isConstraint }) => isConstraint);
  const adding = new Map<Id, Substitution[]>();
  for (const each of constraints) for (const id of each.added) addTo(adding, id, each);
  const before = (each: Substitution): Substitution[] =>
    each.tested.flatMap((id) => adding.get(id) ?? []).filter((other) => other !== each);
  const { order, cycle } = bottomUp(constraints, before);
  for (const { definition, added } of cycle?.slice(1) ?? []) {
    const topic =
      'These substitutions add events that the others test. As rules they run once, in the order of the file, so a cutset may lack an event that they imply';
    symbols.note('assumed', topic, definition.element, definition.written, added[0]);
  }
  return [...(cycle ? constraints : order), ...all.filter(({ isConstraint }) => !isConstraint)];
}

/** `exchanged` has the events that a path exchanges for variants, which a rule would not recognise. */
export function readSubstitutions(symbols: Symbols, exchanged: ReadonlyMap<Id, XmlElement>): void {
  const { project } = symbols;
  for (const { element, described } of symbols.all('exclusive-group'))
    project.exclusiveGroups[described.id] = {
      ...described,
      members: exclusiveMembers(element)!.map((each) => eventOf(symbols, each)),
    };
  const definitions = symbols.all('substitution');
  // A target need not be defined or used anywhere else.
  for (const { element } of definitions)
    for (const target of partsOf(element).targets)
      if (target.tag === 'basic-event') symbols.resolveEvent(['basic-event'], target, GLOBAL);
  const all = definitions.map((definition) => readSubstitution(symbols, definition));
  const members = new Set(Object.values(project.commonCauseGroups).flatMap((group) => group.members));
  const first = nextOrder(project);
  inRunningOrder(symbols, all).forEach(({ definition: { element, described }, when, actions, tested }, at) => {
    const named = [...tested, ...actions.flatMap((action) => ('id' in action ? action.id : []))];
    for (const id of named.filter((each) => members.has(each))) {
      const topic =
        'In a rule, a member of a common cause group stands for its failure alone. SCRAM applies a substitution to its common cause failures too';
      symbols.note('assumed', topic, element, project.events[id].name, id);
    }
    const clash = named.find((id) => exchanged.has(id));
    if (clash !== undefined)
      throw new FileError(
        element,
        `${project.events[clash].name} cannot both be in a substitution and have a number that changes along a path or in a phase`,
      );
    const order = symbols.annotations?.orderOf(element) ?? first + at;
    project.cutsetRules[described.id] = { ...described, order, arms: [{ when, actions }] };
    if (!annotationOf(element, 'order'))
      symbols.note('changed', 'Each substitution became a cutset rule', element, described.name);
  });
}
