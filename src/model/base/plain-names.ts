// Most names hold only English letters, digits, "_" and "-". This puts those in the order of `Intl.Collator`, whose
// data takes longer to load than a small model takes to solve.
const [END, UNDERSCORE, HYPHEN, DIGIT] = [0, 1, 2, 3];
/** A double holds this many digits exactly. */
const MOST_DIGITS = 15;

/** A letter's rank is the code of its lower case. Any other character has NaN. */
function rankAt(name: string, at: number): number {
  if (at >= name.length) return END;
  const code = name.charCodeAt(at);
  if (code >= 48 && code <= 57) return DIGIT;
  if (code === 95) return UNDERSCORE;
  if (code === 45) return HYPHEN;
  const lower = code | 32;
  return lower >= 97 && lower <= 122 ? lower : NaN;
}

/** Where the number that starts at `start` ends, or NaN if it is too long, or may go on in digits of another script. */
function endOfNumber(name: string, start: number): number {
  let end = start;
  while (rankAt(name, end) === DIGIT) end++;
  return end - start > MOST_DIGITS || Number.isNaN(rankAt(name, end)) ? NaN : end;
}

/** Gives 0 or NaN if it takes the collator to decide, as it does for names that differ only in case. */
export function comparePlainNames(a: string, b: string): number {
  for (let inA = 0, inB = 0; ;) {
    const rank = rankAt(a, inA);
    const difference = rank - rankAt(b, inB);
    if (difference !== 0 || rank === END) return Math.sign(difference);
    const endA = rank === DIGIT ? endOfNumber(a, inA) : inA + 1;
    const endB = rank === DIGIT ? endOfNumber(b, inB) : inB + 1;
    if (Number.isNaN(endA + endB)) return NaN;
    const larger = rank === DIGIT ? Number(a.slice(inA, endA)) - Number(b.slice(inB, endB)) : 0;
    if (larger !== 0) return Math.sign(larger);
    inA = endA;
    inB = endB;
  }
}
