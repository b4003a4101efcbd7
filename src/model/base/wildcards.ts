// Name patterns, in which `*` stands for any run of characters and `?` for any one.

export function hasWildcard(pattern: string): boolean {
  return /[*?]/.test(pattern);
}

/** Whether the whole of `text` matches. Unlike a regular expression, it stays quick however many stars there are. */
export function matchesPattern(pattern: string, text: string): boolean {
  let [inPattern, inText] = [0, 0];
  // After a mismatch, the last star takes one more character of the text, and matching resumes from there.
  let [lastStar, resumeAt] = [-1, 0];
  while (inText < text.length) {
    const wanted = pattern[inPattern];
    if (wanted === '*') [lastStar, resumeAt] = [inPattern++, inText];
    else if (wanted === '?' || wanted === text[inText]) [inPattern, inText] = [inPattern + 1, inText + 1];
    else if (lastStar < 0) return false;
    else [inPattern, inText] = [lastStar + 1, ++resumeAt];
  }
  while (pattern[inPattern] === '*') inPattern++;
  return inPattern === pattern.length;
}

/** The patterns of a list that is written with commas. */
export function splitPatterns(text: string): string[] {
  return text
    .split(',')
    .map((pattern) => pattern.trim())
    .filter(Boolean);
}

/** Whether a word typed into a filter finds `text`: it lies anywhere in the text, or matches all of it as a pattern. */
export function holdsWord(text: string, word: string): boolean {
  return text.includes(word) || (hasWildcard(word) && matchesPattern(word, text));
}
