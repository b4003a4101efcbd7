// A quick comparison of plain names: those that hold only English letters, digits, "_" and "-", as most do. It gives
// the order of `Intl.Collator`, whose data takes longer to load than a small model takes to solve.

/** The ranks of the characters that sort before all letters. The end of a name sorts first. */
const [END, UNDERSCORE, HYPHEN, DIGIT] = [0, 1, 2, 3];
const [CODE_0, CODE_9, CODE_A, CODE_Z, CODE_UNDERSCORE, CODE_HYPHEN] = Array.from('09az_-', (each) =>
  each.charCodeAt(0),
);
/** Setting this bit turns the code of an English capital into that of its lower case. */
const LOWER_CASE_BIT = 32;
/** A double holds this many digits exactly. */
const MOST_DIGITS = 15;

/** A letter's rank is the code of its lower case. Any other character has NaN. */
function rankAt(name: string, at: number): number {
  if (at >= name.length) return END;
  const code = name.charCodeAt(at);
  if (code >= CODE_0 && code <= CODE_9) return DIGIT;
  if (code === CODE_UNDERSCORE) return UNDERSCORE;
  if (code === CODE_HYPHEN) return HYPHEN;
  const lower = code | LOWER_CASE_BIT;
  return lower >= CODE_A && lower <= CODE_Z ? lower : NaN;
}

/** Where the number that starts at `start` ends, or NaN if it is too long, or may go on in digits of another script. */
function endOfNumber(name: string, start: number): number {
  let end = start;
  while (rankAt(name, end) === DIGIT) end++;
  return end - start > MOST_DIGITS || Number.isNaN(rankAt(name, end)) ? NaN : end;
}

/** Gives −1 or 1. It gives 0 or NaN where only the collator can decide, as for names that differ only in case. */
export function comparePlainNames(a: string, b: string): number {
  for (let inA = 0, inB = 0; ;) {
    const rank = rankAt(a, inA);
    const difference = rank - rankAt(b, inB);
    if (difference !== 0 || rank === END) return Math.sign(difference);
    const endA = rank === DIGIT ? endOfNumber(a, inA) : inA + 1;
    const endB = rank === DIGIT ? endOfNumber(b, inB) : inB + 1;
    if (Number.isNaN(endA + endB)) return NaN;
    const numberDifference = rank === DIGIT ? Number(a.slice(inA, endA)) - Number(b.slice(inB, endB)) : 0;
    if (numberDifference !== 0) return Math.sign(numberDifference);
    inA = endA;
    inB = endB;
  }
}
