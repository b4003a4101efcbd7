// An Open-PSA name is an XML name with no ".", whose each "-" stands between other characters.
import type { Heading, Id } from '../../../model/kinds/types';

/** The letters that every edition of XML allows in a name. */
const LETTERS = 'A-Za-z_À-ÖØ-öø-ÿĀ-ıĴ-ľŁ-ňŊ-žΑ-ΡΣ-Ωα-ωА-яぁ-ゔァ-ヺ一-龥가-힣';
const IDENTIFIER = new RegExp(`^[${LETTERS}][${LETTERS}\\d]*(?:-[${LETTERS}\\d]+)*$`);
const NOT_ALLOWED = new RegExp(`[^${LETTERS}\\d-]|^-|-(?=-|$)`, 'gu');

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name);
}

/** Hands out the names of one namespace, in a file that is being written. */
export class Names {
  private readonly taken = new Set<string>();
  private readonly numbers = new Map<string, number>();

  /** Elements with valid names keep them, and the others then get the nearest name that is free. */
  assign(elements: readonly { id: Id; name: string }[]): Map<Id, string> {
    const valid = elements.filter(({ name }) => isIdentifier(name));
    const invalid = elements.filter(({ name }) => !isIdentifier(name));
    return new Map([...valid, ...invalid].map(({ id, name }) => [id, this.claim(name)]));
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** Takes the valid, free name that is nearest to `wanted`. */
  claim(wanted: string): string {
    const stem = wanted.replaceAll(NOT_ALLOWED, '_').replace(/^(?=\d|$)/, '_');
    let [name, number] = [stem, this.numbers.get(stem) ?? 1];
    while (this.taken.has(name)) name = `${stem}-${++number}`;
    this.numbers.set(stem, number);
    this.taken.add(name);
    return name;
  }
}

/**
 * The XML names of a tree's headings and states. The reader derives them again, to match an edited tree to its
 * original.
 */
export function namesInTree(headings: readonly Heading[]): Map<Id, string> {
  return new Map([headings, ...headings.map(({ states }) => states)].flatMap((list) => [...new Names().assign(list)]));
}
