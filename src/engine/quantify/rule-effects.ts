import { groupBy, sumOf } from '../../model/base/maps';
import type { RuledList } from '../rules/cutset-space';

/**
 * What the cutset rules (recovery rules) did to a result. `changed` has the number of cutsets that each rule removed or
 * rewrote. `notApplied` has the actions that would have run on some cutset, but cannot be carried out.
 */
export interface RuleEffects extends Pick<RuledList, 'changed' | 'notApplied'> {
  /** The value without the rules, if they may have changed it. */
  before?: number;
}

/** Adds up the effects on the parts of a result. `before`, its value without the rules, is kept only if they acted. */
export function joinEffects(parts: readonly Partial<RuleEffects>[], before: number): RuleEffects {
  const counts = groupBy(
    parts.flatMap(({ changed = [] }) => changed),
    ([rule]) => rule,
  );
  const notApplied = parts.flatMap((part) => part.notApplied ?? []);
  return {
    before: counts.size > 0 || parts.some((part) => part.before !== undefined) ? before : undefined,
    changed: [...counts].map(([rule, all]) => [rule, sumOf(all.map(([, count]) => count))]),
    notApplied: [...new Map(notApplied.map((each) => [`${each.rule} ${each.text}`, each])).values()],
  };
}
