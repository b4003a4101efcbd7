// Sorts, numbers and lists the names of elements.
import { withSeparators } from './format-number';
import { comparePlainNames } from './plain-names';

let collator: Intl.Collator | undefined;

/**
 * Puts PUMP-2 before PUMP-10. Each comparison decides only what the one before it leaves open, and the last orders
 * names that the collator finds equal, such as A1 and A01.
 */
export function compareNames(a: string, b: string): number {
  if (a === b) return 0;
  return (
    comparePlainNames(a, b) ||
    (collator ??= new Intl.Collator('en', { numeric: true })).compare(a, b) ||
    Number(a > b) - Number(a < b)
  );
}

export function byName(a: { name: string }, b: { name: string }): number {
  return compareNames(a.name, b.name);
}

/** A random id. The "x" is there since an id must start with a letter. */
export function newId(): string {
  const [high, low] = crypto.getRandomValues(new Uint32Array(2));
  return `x${high.toString(36)}${low.toString(36)}`;
}

/** The first of STEM1, STEM2 and so on that none of `others` has. */
export function numberedName(stem: string, others: readonly { name: string }[]): string {
  const taken = new Set(others.map((other) => other.name));
  let number = 1;
  while (taken.has(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}

/** `wanted` if none of `others` has that name, or else the first free one of WANTED-1, WANTED-2 and so on. */
export function freeName(wanted: string, others: readonly { name: string }[]): string {
  return others.some((other) => other.name === wanted) ? numberedName(`${wanted}-`, others) : wanted;
}

/** "A, B and C", cut short when the list is long. */
export function listNames(names: readonly string[], most = 12): string {
  if (names.length > most) return `${names.slice(0, most).join(', ')} and ${names.length - most} more`;
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}

/** The first `most` warnings, and a sentence that counts the rest. */
export function firstWarnings<T>(warnings: readonly T[], most: number): (T | string)[] {
  if (warnings.length <= most) return [...warnings];
  return [...warnings.slice(0, most), `And ${plural(warnings.length - most, 'more warning')}.`];
}

export function plural(count: number, noun: string): string {
  return `${withSeparators(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
