// Writes cutset rules and exclusive groups as substitutions, within SCRAM's rules: a hypothesis is one AND, OR or
// at-least of basic events, and no substitution depends on running before or after another.
import { sorted, type Project } from '../../../model/core/project';
import type { Named, RuleCondition } from '../../../model/kinds/cutset-rule';
import type { CutsetRule, Described, Id } from '../../../model/kinds/types';
import { groupOf, withCommonCauses } from '../../../model/numbers/common-cause';
import { eventsNamed } from '../../../model/rules/matching';
import { activeRules, rulesInOrder } from '../../../model/rules/order';
import type { XmlNode } from '../../files/xml';
import { Names } from '../common/names';
import { annotation, IN_ATTRIBUTES, type Document } from './document';
import { atLeast, constant, plainReference } from './logic';
import { node, wrap } from './markup';

/** A term is a set of events that together make a condition true. The empty one is true of every cutset. */
const EMPTY_TERM: Id[] = [];
const MOST_TERMS = 1000;

/** Says why a rule cannot be written as a substitution. Its message completes "Cutset rules that …". */
class Unfit extends Error {}

/** At least `count` of `events`. */
interface Hypothesis {
  count: number;
  events: Id[];
}

interface Substitution {
  /** Each is written as a substitution of its own. */
  hypotheses: Hypothesis[];
  /** The events that it removes. */
  sources: Id[];
  /** The event that it adds. True adds none, and false deletes the cutset. */
  target: Id | boolean;
}

class Converter {
  private readonly expanded: Project;

  constructor(project: Project) {
    this.expanded = withCommonCauses(project);
  }

  /** Throws `Unfit`. */
  convert({ arms }: CutsetRule): Substitution {
    const deletes = arms.every(({ actions }) => actions.some(({ type }) => type === 'remove-cutset'));
    if (arms.length > 1 && !deletes) throw new Unfit('have an else');
    const { actions } = arms[0];
    if (!deletes && actions.some(({ type }) => type === 'not-applied')) throw new Unfit("hold another tool's actions");
    const named = (type: string): Id[] => [
      ...new Set(actions.flatMap((action) => (!deletes && action.type === type ? this.events(action as Named) : []))),
    ];
    const [sources, added] = [named('remove-event'), named('add-event')];
    if (added.length > 1 || sources.includes(added[0]))
      throw new Unfit('add several events, or one that they also remove');
    const terms = this.terms({ type: 'or', of: arms.map(({ when }) => when) });
    if (terms.length === 0 || (!deletes && sources.length + added.length === 0))
      throw new Unfit('can change no cutset');
    if (terms[0].length === 0) throw new Unfit('apply to every cutset');
    const hypotheses = hypothesesOf(terms);
    const [{ count, events }] = hypotheses;
    if (sources.length > 0 && (hypotheses.length > 1 || (count > 1 && count < events.length)))
      throw new Unfit('remove an event when more than a plain AND or OR holds');
    return { hypotheses, sources, target: deletes ? false : (added.at(0) ?? true) };
  }

  private events(named: Named): Id[] {
    const events = eventsNamed(this.expanded, named).map((id) => this.expanded.events[id]);
    // To SCRAM, a member stands for every common cause event that holds it.
    if (events.some(({ commonCause }) => commonCause)) throw new Unfit('name members of common cause groups');
    return events.filter(({ type }) => type !== 'house').map(({ id }) => id);
  }

  /** The smallest sets of events that make the condition true, shortest first. */
  private terms(condition: RuleCondition): Id[][] {
    switch (condition.type) {
      case 'event': {
        const events = this.events(condition);
        checkCount(events.length);
        return events.map((id) => [id]);
      }
      case 'or':
        return minimal(condition.of.flatMap((each) => this.terms(each)));
      case 'and':
        return condition.of.map((each) => this.terms(each)).reduce(product, [EMPTY_TERM]);
      case 'not':
        throw new Unfit('test for the absence of something');
      default:
        throw new Unfit('test an initiating event, a sequence or a heading');
    }
  }
}

function checkCount(terms: number): void {
  if (terms > MOST_TERMS) throw new Unfit(`test over ${MOST_TERMS} combinations of events`);
}

/** The terms of the AND of two conditions. */
function product(left: Id[][], right: Id[][]): Id[][] {
  checkCount(left.length * right.length);
  return minimal(left.flatMap((term) => right.map((other) => [...new Set([...term, ...other])])));
}

function minimal(terms: Id[][]): Id[][] {
  checkCount(terms.length);
  const kept: Id[][] = [];
  for (const term of terms.toSorted((a, b) => a.length - b.length))
    if (!kept.some((shorter) => shorter.every((id) => term.includes(id)))) kept.push(term);
  return kept;
}

/** One at-least if the terms are all the ways to choose so many of their events, and otherwise an AND for each. */
function hypothesesOf(terms: Id[][]): Hypothesis[] {
  const [events, count] = [[...new Set(terms.flat())], terms[0].length];
  let ways = 1;
  for (let taken = 1; taken <= count; taken++) ways = (ways * (events.length - taken + 1)) / taken;
  const isWhole = terms.at(-1)!.length === count && Math.round(ways) === terms.length;
  return isWhole ? [{ count, events }] : terms.map((term) => ({ count: term.length, events: term }));
}

/** Whether it matters that `later` runs after `earlier`. Those with no source hold all at once, before the others. */
function dependOnOrder(earlier: Substitution, later: Substitution): boolean {
  /** Whether the first removes or adds an event that the other tests, or adds one that the other removes. */
  const bearsOn = ({ sources, target }: Substitution, other: Substitution): boolean =>
    [...sources, target].some((id) => other.hypotheses.some(({ events }) => events.includes(id as Id))) ||
    other.sources.includes(target as Id);
  if (earlier.sources.length > 0) return bearsOn(earlier, later) || bearsOn(later, earlier);
  return later.sources.length === 0 && bearsOn(later, earlier);
}

export function writeSubstitutions(document: Document): XmlNode[] {
  const { project } = document;
  const names = new Names();
  const [rules, groups] = [rulesInOrder(project.cutsetRules), sorted(project.exclusiveGroups)];
  for (const [id, name] of names.assign([...rules, ...groups])) document.written.set(id, name);
  const references = (ids: Id[]): XmlNode[] => ids.map((id) => plainReference(document, { id }));
  const bodyFor = ({ count, events }: Hypothesis, { sources, target }: Omit<Substitution, 'hypotheses'>): XmlNode[] => [
    wrap('hypothesis', atLeast(count, references(events))),
    ...(sources.length > 0 ? [node('source', {}, references(sources))] : []),
    wrap('target', typeof target === 'boolean' ? constant(target) : references([target])[0]),
  ];

  const ofGroups = groups.flatMap((group) => {
    const { members } = group;
    const fits = members.length > 1 && !members.some((id) => groupOf(project, id));
    const topic = fits
      ? 'Open-PSA has no exclusive groups. These are written as delete terms, so other tools drop the same cutsets, but take the members as independent'
      : `Exclusive groups of fewer than two events are ${IN_ATTRIBUTES}`;
    document.note(topic, group.name);
    if (!fits) return [];
    const body = bodyFor({ count: 2, events: members }, { sources: [], target: false });
    const content = {
      attributes: { type: 'delete-terms' },
      body,
      inXml: ['members'],
      annotations: [annotation('exclusive', true)],
    };
    return { ...document.define('exclusive-group', group, content), tag: 'define-substitution' };
  });

  const ofRules = [...substitutionsOf(document)].flatMap(([rule, substitution]) => {
    const [body, ...others] = substitution.hypotheses.map((each) => bodyFor(each, substitution));
    const name = document.nameOf(rule.id);
    document.note(
      'These cutset rules are written as substitutions. Other tools find the same cutsets, and may give them another exact value',
      rule.name,
    );
    if (substitution.sources.length > 0)
      document.note('SCRAM takes a substitution that removes an event only with --rare-event or --mcub', rule.name);
    const marks = wrap('attributes', annotation('piece-of', name), annotation('order', rule.order));
    return [
      document.define('substitution', rule, { body, inXml: ['arms'], form: { arms: rule.arms } }),
      ...others.map((piece) => node('define-substitution', { name: names.claim(name) }, [marks, ...piece])),
    ];
  });
  return [...ofGroups, ...ofRules];
}

/** The rules that Open-PSA can hold, in their order. Each of the others gets a note that says why not. */
function substitutionsOf(document: Document): Map<CutsetRule, Substitution> {
  const { project } = document;
  const substitutions = new Map<CutsetRule, Substitution>();
  const active = new Set(activeRules(project));
  const leave = ({ name }: Described, reason: string): void =>
    document.note(`Cutset rules that ${reason} are ${IN_ATTRIBUTES}`, name);
  let converter: Converter | undefined;
  for (const rule of rulesInOrder(project.cutsetRules)) {
    try {
      if (!active.has(rule)) throw new Unfit('are switched off or empty');
      const substitution = (converter ??= new Converter(project)).convert(rule);
      if ([...substitutions.values()].some((earlier) => dependOnOrder(earlier, substitution)))
        throw new Unfit('depend on running after another');
      substitutions.set(rule, substitution);
    } catch (error) {
      if (!(error instanceof Unfit)) throw error;
      leave(rule, error.message);
    }
  }
  return substitutions;
}
