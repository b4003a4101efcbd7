import type { Described } from '../kinds/types';
import { assign } from './apply';

/** Empty text removes the attribute. One that is already there keeps its place and its type. */
export function setAttribute(holder: Pick<Described, 'attributes'>, name: string, value: string | undefined): void {
  const all = holder.attributes ?? [];
  const at = all.findIndex((each) => each.name === name);
  if ((all[at]?.value ?? '') === (value ?? '')) return;
  const replacement = value ? [{ ...all[at], name, value }] : [];
  const changed = at < 0 ? [...all, ...replacement] : all.toSpliced(at, 1, ...replacement);
  assign(holder, { attributes: changed.length > 0 ? changed : undefined });
}
