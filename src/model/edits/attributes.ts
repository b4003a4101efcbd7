import type { Described } from '../kinds/types';
import { assign } from './apply';

/** Empty text removes the attribute. One that is already there keeps its place and its type. */
export function setAttribute(holder: Pick<Described, 'attributes'>, name: string, value: string | undefined): void {
  const all = holder.attributes ?? [];
  const at = all.findIndex((each) => each.name === name);
  if ((all[at]?.value ?? '') === (value ?? '')) return;
  const changed = all.toSpliced(at < 0 ? all.length : at, 1, ...(value ? [{ ...all[at], name, value }] : []));
  assign(holder, { attributes: changed.length > 0 ? changed : undefined });
}
