import { groupBy } from '../../model/base/maps';
import type { Choice } from '../results';

/** Whether two groups of cutsets could hold together. They cannot where their branches part at one fork. */
export function mayOverlap(groups: readonly { choices: readonly Choice[] }[]): boolean {
  const open = [{ alike: groups, depth: 0 }];
  for (const { alike, depth } of open) {
    if (alike.length < 2) continue;
    const forks = new Set(
      alike.map(({ choices }) => choices.at(depth)).map((at) => at && `${at.fork} ${at.eventTree}`),
    );
    if (forks.size > 1 || forks.has(undefined)) return true;
    for (const next of groupBy(alike, ({ choices }) => choices[depth].branch).values())
      open.push({ alike: next, depth: depth + 1 });
  }
  return false;
}
