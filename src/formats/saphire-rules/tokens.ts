// Cuts the text of SAPHIRE's rules into words and signs.
import { FileError } from '../files/file-error';

export interface Token {
  /** A `name` is in single quotes, and a `pattern` in double quotes. `text` is without them. */
  kind: 'word' | 'name' | 'pattern' | 'sign' | 'end';
  text: string;
  line: number;
  /** The comments between the token before and this one. */
  comments: string[];
}

/** The characters of a name that needs no quotes. A slash before it is a sign of its own. */
export const WORD = /[^\s\p{Cc}|;=()*+~/,'"][^\s\p{Cc}|;=()*+~,'"]*/u;
// Its groups are blanks (or DOS's end-of-file mark), a comment, a sign, a 'name', a "pattern" and a word.
const NEXT = new RegExp(
  String.raw`(\s+|\x1a)|\|([^\n]*)|([;=()*+~/,])|'((?:[^'\n]|'')+)'|"((?:[^"\n]|"")+)"|(${WORD.source})`,
  'uy',
);

export function tokensOf(file: string, text: string, firstLine: number): Token[] {
  const tokens: Token[] = [];
  let [line, comments] = [firstLine, [] as string[]];
  const add = (kind: Token['kind'], content: string): void => {
    tokens.push({ kind, text: content, line, comments });
    comments = [];
  };
  for (NEXT.lastIndex = 0; NEXT.lastIndex < text.length;) {
    const next = text[NEXT.lastIndex];
    const match: (string | undefined)[] | null = NEXT.exec(text);
    if (!match) {
      const cause = /['"]/.test(next) ? `the quote ${next} is empty or is not closed` : 'it holds a control character';
      throw new FileError({ file, line }, cause);
    }
    const [, blank, comment, sign, name, pattern, word] = match;
    if (blank !== undefined) line += blank.split('\n').length - 1;
    else if (comment !== undefined) comments.push(comment.trim());
    else if (sign !== undefined) add('sign', sign);
    else if (name !== undefined) add('name', name.replaceAll("''", "'"));
    else if (pattern !== undefined) add('pattern', pattern.replaceAll('""', '"'));
    else add('word', word!);
  }
  line = tokens.at(-1)?.line ?? firstLine;
  add('end', '');
  return tokens;
}
