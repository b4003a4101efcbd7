// What the cutsets of a result can be filtered by, and how the analyst writes it.
import { ModelError } from '../../model/base/model-error';
import { hasWildcard, matchesPattern, splitPatterns } from '../../model/base/wildcards';
import { elementsIn, type Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { failingWith, withCommonCauses } from '../../model/numbers/common-cause';

/** A cutset must pass every part that is given. */
export interface CutsetFilter {
  /** Such as "AFW-* | MFW-*, not *-TM-*". A comma means "and", and a bar "or". */
  events?: string;
  /** One initiating event, or those of a hazard. */
  initiators?: { title: string; names: string[] };
  /** The `resultKey` of a sequence. */
  sequence?: string;
  order?: [least: number, most: number];
}

export function isFiltering({ events, initiators, sequence, order }: CutsetFilter): boolean {
  return Boolean(events ?? initiators ?? sequence ?? order);
}

/** One of the parts between commas: the cutset holds any of these events, or none if it is negated. */
interface EventTerm {
  text: string;
  ids: Set<Id>;
  negated: boolean;
}

/**
 * Reads the `events` of a filter. An event's exact name stands for that event, and for the common cause events that
 * include it. Any other text is a pattern that ignores letter case, and without wildcards it may match anywhere in a
 * name.
 */
export function eventTerms(project: Project, text = ''): EventTerm[] {
  // Cutsets hold the events that common cause groups are expanded into, and not the groups' members.
  const inCutsets = elementsIn(withCommonCauses(project).events);
  const all = [...elementsIn(project.events), ...inCutsets];
  const isName = (name: string): boolean => all.some((event) => event.name === name);
  const matching = (written: string): Id[] => {
    if (isName(written)) return all.filter(({ name }) => name === written).map(({ id }) => id);
    const pattern = (hasWildcard(written) ? written : `*${written}*`).toLowerCase();
    return all.filter(({ name }) => matchesPattern(pattern, name.toLowerCase())).map(({ id }) => id);
  };
  // A name may itself hold a comma or a bar, or start with "not".
  return (isName(text) ? [text] : splitPatterns(text)).map((term) => {
    const rest = isName(term) ? term : term.replace(/^not\s+/i, '');
    const alternatives = isName(rest) ? [rest] : rest.split('|').flatMap((each) => each.trim() || []);
    const named = new Set(alternatives.flatMap(matching));
    const ids = inCutsets.map(({ id }) => id).filter((id) => [id, ...failingWith(id)].some((each) => named.has(each)));
    return { text: rest, ids: new Set(ids), negated: rest !== term };
  });
}

/** Reads "2", "1-3", "-3" or "4-". Empty text is any order. */
export function readOrders(text: string): CutsetFilter['order'] {
  if (text.trim() === '') return undefined;
  const [, least = '', dash, most = ''] = /^\s*(\d{1,6})?\s*([-–])?\s*(\d{1,6})?\s*$/.exec(text) ?? [];
  const range: [number, number] = [Number(least), dash ? Number(most || Infinity) : Number(least)];
  if (least + most === '' || (!dash && most !== '') || range[0] > range[1])
    throw new ModelError('Write an order such as 2, or a range such as 1-3 or 4-.');
  return range;
}

export function showOrders(order: CutsetFilter['order']): string {
  if (!order) return '';
  const [least, most] = order;
  return least === most ? String(least) : `${least}-${most === Infinity ? '' : most}`;
}

/** The filter in words. `sequence` is the title of its sequence. */
export function describeFilter({ events, initiators, order }: CutsetFilter, sequence?: string): string {
  const parts = [events && `events ${events}`, initiators?.title, sequence, order && `order ${showOrders(order)}`];
  return parts.filter(Boolean).join('; ');
}
