import { groupBy, sumOf } from '../../model/base/maps';
import type { RuledList } from '../rules/cutset-space';

/** What the cutset rules did to a result. */
export interface RuleEffects extends Pick<RuledList, 'changed' | 'notApplied'> {
  /** The value without the rules, if they may have changed it. */
  before?: number;
}

/** `before` is dropped unless a rule changed a cutset. */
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
