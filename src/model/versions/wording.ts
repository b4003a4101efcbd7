// Puts the content of an element, and the difference between two, into the analyst's words. It works on the output of
// `readable`, in which names stand in place of ids (even in a field `id`), a record is a `Map`, an array is a `List`,
// and written text is `FreeText`. A field that the tables below do not name goes by its key, so `repairCrews` reads
// "repair crews".
import { GATE_NAMES } from '../core/gates';
import { reliabilityFields } from '../kinds/failure-data';
import type { Reliability } from '../kinds/types';
import { showNumber } from '../numbers/typed-numbers';
import type { ChangedText } from './change';
import { FreeText, List, type Fields } from './schema-walk';

/**
 * The words for a field, by "holder.key" or else by its key. The holder is the collection or the field that the object
 * lies in. A list goes by the word for one of its items.
 */
const LABELS: Partial<Record<string, string>> = {
  label: 'description',
  uncertainty: 'distribution',
  reliability: 'reliability model',
  'gates.min': 'least number of inputs',
  'gates.max': 'greatest number of inputs',
  'uncertainty.min': 'lower end',
  'uncertainty.max': 'upper end',
  'bins.max': 'upper end',
  'faultTrees.top': 'top gate',
  'initiatingEvents.gate': 'enabling condition',
  frequencyOf: 'frequency from gate',
  boundarySet: 'boundary condition set',
  boundaryCrossesLinks: 'linked trees inherit boundary conditions',
  success: 'success treatment',
  maxOrder: 'order limit',
  'settings.time': 'time treatment',
  longRun: 'in the long run',
  staggered: 'staggered testing',
  fraction: 'split fraction',
  working: 'working units',
  partial: 'states left out on purpose',
  classes: 'class',
  measures: 'value of',
  distributions: 'share of',
  contributions: 'contribution to',
  unitContributions: "each unit's contribution to",
  passThroughs: 'passing',
  'cases.parameters': 'value of',
  'cases.cost': 'cost per year',
  'sweeps.cost': 'cost per year',
  resultCost: 'cost for each unit of the result',
  'sweeps.from': 'first value',
  'sweeps.to': 'last value',
  'sweeps.points': 'number of points',
  'comparisons.conditions': 'operating condition',
  'points.at': 'N',
  'limit.value': 'at most',
  sil: 'SIL',
  'limit.target': 'on',
  'limit.measure': 'on',
  margin: 'margin factor',
  arms: '',
  'consequences.rule': 'rule',
  'rule.comparison': 'sign',
};

/** Holders whose fields are understood without the holder's name before them. */
const UNNAMED = new Set(['reliability', 'settings', 'sequence', 'fork', 'sampling']);
/** These come last in a summary, after all that bears on results. */
const TEXTS = new Set(['label', 'note', 'source', 'attributes']);
/** The summary says of a longer text only that it changed, and both versions are listed separately in `texts`. */
const LONGEST_QUOTED = 60;
/** A longer text is an embedded file and not a note, so it is not listed at all. */
const LONGEST_TEXT = 20_000;
const MOST_ITEMS = 12;

export function labelOf(holder: string, key: string, isList = false): string {
  // The fields of a reliability model have their names elsewhere, which a made-up model with this one field gives.
  const field = holder === 'reliability' ? reliabilityFields({ [key]: 0 } as unknown as Reliability).at(0) : undefined;
  const words = key.replaceAll(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return field?.name ?? LABELS[`${holder}.${key}`] ?? LABELS[key] ?? (isList ? words.replace(/s$/, '') : words);
}

const join = (...words: string[]): string => words.filter(Boolean).join(' ');
const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;

function listed(items: readonly string[], separator = ', '): string {
  const rest = items.length - MOST_ITEMS;
  // "And 1 more" would be no shorter than the item itself.
  return rest > 1 ? `${items.slice(0, MOST_ITEMS).join(separator)} and ${rest} more` : items.join(separator);
}

function showType(holder: string, type: unknown): string {
  const names: Partial<Record<string, string>> = holder === 'gates' ? GATE_NAMES : {};
  return names[type as string] ?? (type as string).replaceAll('-', ' ') + (holder === 'events' ? ' event' : '');
}

/** The condition of a cutset rule. It gets brackets if it is `nested` in another. */
function showCondition(condition: unknown, { nested = false } = {}): string {
  const { type, of, id, pattern } = condition as Fields;
  if (type === 'not') return `NOT ${showCondition(of, { nested: true })}`;
  if (!(of instanceof List)) return join(type === 'event' ? '' : (type as string), show(id ?? pattern));
  const parts = of.items.map((part) => showCondition(part, { nested: true })).join(type === 'and' ? ' AND ' : ' OR ');
  // An AND of nothing reads "true", and an OR of nothing "false".
  return nested && of.items.length > 1 ? `(${parts})` : parts || String(type === 'and');
}

function showAction(action: unknown): string {
  const { type, ...rest } = action as Fields;
  return join(showType('', type), ...Object.values(rest).map((value) => show(value)));
}

/** The fields of an object one after the other, its type first. */
export function showFields(holder: string, { type, id, name, ...rest }: Fields): string {
  if (holder === 'conditions')
    return `${show(rest.target)} ${typeof rest.to === 'boolean' ? `is ${rest.to}` : `is exchanged for ${show(rest.to)}`}`;
  if (holder === 'attributes')
    return join(show(name), '=', show(rest.value), type === undefined ? '' : `of type ${show(type)}`);
  if (holder === 'links') return `from ${show(rest.input)} (${show(rest.mode)})`;
  if (holder === 'arms')
    return `if ${showCondition(rest.when)} then ${(rest.actions as List).items.map(showAction).join(', ') || 'do nothing'}`;
  const own = Object.entries(id === undefined && name !== undefined ? { name, ...rest } : rest).map(([key, value]) => {
    // A state that is named after its outcome, such as "failure", need not say it twice.
    if (key === 'outcome' && value === id) return '';
    if (value instanceof Map) return show(value, key, labelOf(holder, key));
    if (value instanceof FreeText && value.text.length > LONGEST_QUOTED) return `a ${labelOf(holder, key)}`;
    if (isFields(value) && UNNAMED.has(key)) return showFields(key, value);
    const label = value instanceof List ? labelOf('', key) : labelOf(holder, key);
    // A flag that is set shows as its label alone. The `value` of a house event is no flag.
    if (value === true && key !== 'value') return label;
    return join(label, isFields(value) ? `(${show(value, key)})` : show(value, key));
  });
  // The type goes without saying for a fixed probability, and where a field has the same name.
  const showsType = type !== undefined && type !== 'fixed' && !((type as string) in rest);
  const details = [showsType && showType(holder, type), ...own].filter(Boolean).join(', ');
  if (id === undefined) return details;
  return name === undefined ? join(details, show(id)) : join(show(id), details && `(${details})`);
}

/** Any value in words. `key` is the field that holds it, and `label` goes before each entry of a map. */
function show(value: unknown, key = '', label = ''): string {
  if (value === undefined) return 'none';
  if (value === null) return 'not given';
  if (typeof value === 'number') return showNumber(value);
  if (value instanceof FreeText) return `"${value.text}"`;
  if (value instanceof List) {
    const items = value.items.map((item) => show(item, key));
    return listed(items, key === 'logic' ? ' AND ' : value.items.some(isFields) ? '; ' : ', ') || 'none';
  }
  if (value instanceof Map)
    return listed([...(value as Map<string, unknown>)].map(([name, part]) => join(label, name, show(part, key))));
  if (isFields(value)) return showFields(key, value) || 'empty';
  return key === 'logic' && value === 'others' ? 'no other state holds' : `${value as string | boolean}`;
}

/** Collects the clauses that say how one value differs from another. */
export class Differences {
  readonly clauses: string[] = [];
  readonly texts: ChangedText[] = [];

  get summary(): string {
    return listed(this.clauses, '; ');
  }

  /** `within` names the object in each clause. `holder` is the key or the collection that the object belongs to. */
  ofFields(holder: string, before: Fields, after: Fields, within = ''): this {
    const keys = [...new Set([...Object.keys(after), ...Object.keys(before)])];
    for (const key of keys.toSorted((a, b) => Number(TEXTS.has(a)) - Number(TEXTS.has(b)))) {
      const [was, is] = [before[key], after[key]];
      if (key === 'type' && was !== is && typeof was === 'string' && typeof is === 'string')
        this.clauses.push(join(within, 'type', showType(holder, was), '→', showType(holder, is)));
      else if (key !== 'id')
        this.ofValues(key, was, is, within, labelOf(holder, key, (was ?? is) instanceof List), holder === 'settings');
    }
    return this;
  }

  /** Compares one field. `own` is its label, which follows `within` in a clause. */
  private ofValues(key: string, was: unknown, is: unknown, within: string, own: string, isSetting = false): void {
    const [label, either] = [join(within, own), was ?? is];
    const both = (test: (value: unknown) => boolean): boolean =>
      [was, is].every((each) => each === undefined || test(each));
    if (either instanceof FreeText) return this.ofTexts(label, was as FreeText | undefined, is as FreeText | undefined);
    if (either instanceof Map) {
      const [olds, news] = [was, is].map((each) => (each ?? new Map()) as Map<string, unknown>);
      for (const name of new Set([...news.keys(), ...olds.keys()]))
        this.ofValues(key, olds.get(name), news.get(name), label, name);
    } else if (key !== 'logic' && either instanceof List && both((each) => each instanceof List)) {
      const clausesSoFar = this.clauses.length;
      this.ofLists(
        key,
        (was as List | undefined)?.items ?? [],
        (is as List | undefined)?.items ?? [],
        label,
        either.ordered,
      );
      // An empty list differs from an absent one, though no item does.
      if (clausesSoFar === this.clauses.length && !(was && is))
        this.clauses.push(join(label, was ? 'list removed' : 'list added'));
    } else if (isFields(was) && isFields(is) && was.type === is.type && key !== 'arms') {
      this.ofFields(key, was, is, UNNAMED.has(key) ? within : label);
    } else if (UNNAMED.has(key) && !(was && is)) {
      this.ofFields(key, (was ?? {}) as Fields, (is ?? {}) as Fields, within);
    } else {
      const absent = isSetting ? 'not set' : typeof either === 'boolean' ? false : undefined;
      const [from, to] = [was, is].map((each) => show(each === undefined ? absent : each, key));
      if (from !== to) this.clauses.push(join(label, from, '→', to));
    }
  }

  private ofTexts(field: string, was: FreeText | undefined, is: FreeText | undefined): void {
    const [before, after] = [was?.text ?? '', is?.text ?? ''];
    if (before === after) return;
    const longest = Math.max(before.length, after.length);
    if (longest <= LONGEST_QUOTED && !(before + after).includes('\n'))
      this.clauses.push(join(field, show(was), '→', show(is)));
    else {
      this.clauses.push(join(field, was && is ? 'changed' : is ? 'added' : 'removed'));
      if (longest <= LONGEST_TEXT) this.texts.push({ field, before, after });
    }
  }

  /** Named items, such as states, are matched by name. Other items are matched by position or else by their words. */
  private ofLists(key: string, olds: unknown[], news: unknown[], label: string, ordered: boolean): void {
    const named = [...olds, ...news].every((item) => isFields(item) && 'id' in item && 'name' in item);
    if (!named && ordered && olds.length === news.length && typeof olds[0] !== 'string')
      return olds.forEach((was, index) =>
        this.ofValues(key, was, news[index], '', `${label} ${olds.length > 1 ? index + 1 : ''}`.trim()),
      );
    const nameOf = (item: unknown): string => (named ? show((item as Fields).id) : show(item, key));
    const removed = [...olds];
    const added: unknown[] = [];
    for (const item of news) {
      const at = removed.findIndex((other) => nameOf(other) === nameOf(item));
      if (at < 0) {
        added.push(item);
        continue;
      }
      const [was] = removed.splice(at, 1);
      if (named) this.ofFields(key, was as Fields, item as Fields, `${label} ${nameOf(item)}:`);
    }
    const say = (items: unknown[], verb: string): void => {
      const plural = items.length > 1 ? `${label}${label.endsWith('s') ? 'es' : 's'}` : label;
      if (items.length > 0) this.clauses.push(join(plural, show(new List(items, true), key), verb));
    };
    say(added, 'added');
    say(removed, 'removed');
    const kept = (items: unknown[], others: unknown[]): string =>
      items
        .filter((item) => !others.includes(item))
        .map(nameOf)
        .join();
    if (ordered && kept(olds, removed) !== kept(news, added))
      this.clauses.push(join(label, 'order', listed(olds.map(nameOf)), '→', listed(news.map(nameOf))));
  }
}
