// A quick map from the ids that the Open-PSA reader gives out, which are i1, i2 and so on.
import type { Id } from '../../../model/kinds/types';

const CODE_OF_ZERO = 48;

/** The N of an id iN, as the reader numbers them, or -1 for any other id. */
function numberOf(id: Id): number {
  // A leading zero would give two ids one number, and over eight digits would make the list too long.
  if (id[0] !== 'i' || id[1] === '0' || id.length < 2 || id.length > 9) return -1;
  let number = 0;
  for (let at = 1; at < id.length; at++) {
    const digit = id.charCodeAt(at) - CODE_OF_ZERO;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

/** A map from ids. Those that the reader numbers are kept in a list, which is much quicker for a large model. */
export class IdTable<T> {
  /** Ids start at i1, so the first place is filled to leave no hole. */
  private readonly numbered: (T | undefined)[] = [undefined];
  private readonly others = new Map<Id, T>();

  get(id: Id): T | undefined {
    const number = numberOf(id);
    return number < 0 ? this.others.get(id) : this.numbered[number];
  }

  has(id: Id): boolean {
    return this.get(id) !== undefined;
  }

  set(id: Id, value: T): void {
    const number = numberOf(id);
    if (number < 0) this.others.set(id, value);
    else this.numbered[number] = value;
  }
}
