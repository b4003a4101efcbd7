// Name patterns, in which `*` stands for any run of characters and `?` for any one.

export function hasWildcard(pattern: string): boolean {
  return /[*?]/.test(pattern);
}

/** Whether the whole of `text` matches. Unlike a regular expression, it stays quick however many stars there are. */
export function matchesPattern(pattern: string, text: string): boolean {
  let [at, star, resumeAt] = [0, -1, 0];
  for (let index = 0; index < text.length;) {
    if (pattern[at] === '*') [star, resumeAt] = [at++, index];
    else if (pattern[at] === '?' || pattern[at] === text[index]) [at, index] = [at + 1, index + 1];
    else if (star < 0) return false;
    else [at, index] = [star + 1, ++resumeAt];
  }
  while (pattern[at] === '*') at++;
  return at === pattern.length;
}

/** The patterns of a list that is written with commas. */
export function splitPatterns(text: string): string[] {
  return text
    .split(',')
    .map((pattern) => pattern.trim())
    .filter(Boolean);
}

/** How a filter reads a word: it may lie anywhere in the text, or else match all of the text as a pattern. */
export function holdsWord(text: string, word: string): boolean {
  return text.includes(word) || (hasWildcard(word) && matchesPattern(word, text));
}
