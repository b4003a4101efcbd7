// The syntax that SAPHIRE's cutset rules (.FAY) and link rules (.ETR) share. It gives names no meaning. A rule is "if A
// * (B + ~C) then ACTION; elsif … else … endif", each of whose cases is an arm. A bar opens a comment.
import { FileError } from '../files/file-error';
import type { TextFile } from '../files/text';
import { tokensOf, type Token } from './tokens';

/** `NAME`, `/NAME`, `"PATTERN"`, or a call such as `init(NAME)`. */
export interface Operand {
  type: 'operand';
  /** The word before the brackets, in lower case. */
  call?: string;
  name: string;
  /** The name stood in quotes, so it is no keyword. In double quotes it is a pattern. */
  quoted?: 'name' | 'pattern';
  /** A slash came first, which means success. */
  slash: boolean;
  line: number;
}

/** `always` and `else` are an `and` of nothing. Named conditions have been replaced by their definitions. */
export type ParsedCondition =
  Operand | { type: 'and' | 'or'; of: ParsedCondition[] } | { type: 'not'; of: ParsedCondition };

/** `DeleteRoot;`, `AddEvent = X;`, `/TOP = OTHER;` or `eventree(T) = flag(SET);`. */
export interface ParsedAction {
  target: Operand;
  value?: Operand;
}

/** One chain from `if` to `endif`. */
export interface ParsedRule {
  line: number;
  /** The comment lines above it, joined by blanks. */
  comment: string;
  arms: { when: ParsedCondition; actions: ParsedAction[] }[];
}

export interface RuleRecord {
  /** The fields of its header: the project, and then any event tree, fault tree or sequence. */
  names: string[];
  line: number;
  rules: ParsedRule[];
}

const ARM_ENDS = ['elsif', 'elseif', 'else', 'endif'];
export const KEYWORDS = new Set(['if', 'then', 'always', 'end_rule_section', ...ARM_ENDS]);
const MAX_DEPTH = 100;
/** Named conditions can hold each other, so a short text could otherwise stand for a huge condition. */
const MAX_OPERANDS = 200_000;

/** Reads a whole file, whose records end with `^EOS` and may lack their headers. Throws a `FileError`. */
export function parseRuleFile({ name, text }: TextFile): RuleRecord[] {
  let line = 1;
  return text.split(/^[ \t]*\^EOS[ \t\r]*$/im).flatMap((record) => {
    const first = line;
    line += record.split('\n').length - 1;
    const { names, length } = headerOf(record);
    const rules = parseRules(name, record.slice(length), first + record.slice(0, length).split('\n').length - 1);
    return names.length + rules.length > 0 ? { names, line: first, rules } : [];
  });
}

/** A star opens a comment only above the header, since it means "and" in a rule. */
function headerOf(record: string): { names: string[]; length: number } {
  const start = /^(?:\s*\*.*)*/.exec(record)![0].length;
  const header = /^([^=;()|*+]*)=[ \t\r]*(?=\n|$)/.exec(record.slice(start));
  if (!header || /^\s*if\s/i.test(header[1])) return { names: [], length: start };
  const length = start + header[0].length;
  // A named condition can look like a header, but a condition and a semicolon follow it.
  const [following] = /^[^=;]*;?/.exec(record.slice(length).replaceAll(/\|.*/g, ''))!;
  if (following.endsWith(';') && !/(?:^|\s)(?:if|then|end_rule_section)\b/i.test(following))
    return { names: [], length: start };
  return { names: header[1].split(',').map((field) => field.trim()), length };
}

/** Reads rules that have no header. Throws a `FileError`. */
export function parseRules(file: string, text: string, firstLine = 1): ParsedRule[] {
  return new Parser(file, tokensOf(file, text, firstLine)).rules();
}

class Parser {
  private at = 0;
  /** How many names the conditions so far hold, with the named conditions written out. */
  private operands = 0;
  /** The deepest nesting since the last named condition began. */
  private deepest = 0;
  private readonly named = new Map<string, { condition: ParsedCondition; operands: number; depth: number }>();

  constructor(
    private readonly file: string,
    private readonly tokens: Token[],
  ) {}

  private get next(): Token {
    return this.tokens[this.at];
  }

  rules(): ParsedRule[] {
    const rules: ParsedRule[] = [];
    let comments: string[] = [];
    while (this.next.kind !== 'end') {
      const { line } = this.next;
      comments.push(...this.next.comments);
      if (this.take('if')) {
        rules.push({ line, comment: comments.filter(Boolean).join(' '), arms: this.arms(line) });
        comments = [];
      } else if (!this.take('end_rule_section', ';')) this.definition();
    }
    return rules;
  }

  private definition(): void {
    const { kind, text } = this.next;
    if (kind !== 'word' || this.is(...KEYWORDS) || this.tokens[this.at + 1].text !== '=')
      this.fail('"if", or a named condition such as NAME = A + B;');
    this.at += 2;
    const before = this.operands;
    this.deepest = 0;
    const condition = this.condition(0);
    this.named.set(text.toUpperCase(), { condition, operands: this.operands - before, depth: this.deepest });
    if (!this.take(';')) this.fail(`";" at the end of the condition ${text}`);
  }

  private arms(line: number): ParsedRule['arms'] {
    const arms: ParsedRule['arms'] = [];
    do {
      const when = this.condition(0);
      if (!this.take('then')) this.fail('"*", "+" or "then"');
      arms.push({ when, actions: this.actions() });
    } while (this.take('elsif', 'elseif') || this.takeElseIf());
    if (this.take('else')) arms.push({ when: { type: 'and', of: [] }, actions: this.actions() });
    if (!this.take('endif')) this.fail(`"endif" for the "if" of line ${line}`);
    return arms;
  }

  private takeElseIf(): boolean {
    const after = this.tokens[this.at + 1] as Token | undefined;
    const found = this.is('else') && after?.line === this.next.line && after.text.toLowerCase() === 'if';
    if (found) this.at += 2;
    return found;
  }

  private actions(): ParsedAction[] {
    const actions: ParsedAction[] = [];
    while (!this.is('if', 'end_rule_section', ...ARM_ENDS) && this.next.kind !== 'end') {
      if (this.take(';')) continue;
      const target = this.operand('an action');
      actions.push({ target, value: this.take('=') ? this.operand('a name') : undefined });
      // SAPHIRE's own files leave out the semicolon of an arm's last action.
      if (!this.is(...ARM_ENDS) && !this.take(';')) this.fail('";" after the action', this.tokens[this.at - 1].line);
    }
    return actions;
  }

  private condition(depth: number): ParsedCondition {
    const joined = (type: 'and' | 'or', sign: string, part: () => ParsedCondition): ParsedCondition => {
      const of = [part()];
      while (this.take(sign)) of.push(part());
      return of.length === 1 ? of[0] : { type, of };
    };
    return joined('or', '+', () => joined('and', '*', () => this.factor(depth)));
  }

  private factor(depth: number): ParsedCondition {
    this.countAgainstLimits(0, depth);
    if (this.take('~')) return { type: 'not', of: this.factor(depth + 1) };
    if (this.take('always')) return { type: 'and', of: [] };
    const { line } = this.next;
    if (this.take('(')) {
      const inner = this.condition(depth + 1);
      if (!this.take(')')) this.fail(`")" for the "(" of line ${line}`);
      return inner;
    }
    const operand = this.operand('a name');
    const plain = !operand.call && !operand.quoted && !operand.slash;
    const named = plain ? this.named.get(operand.name.toUpperCase()) : undefined;
    this.countAgainstLimits(named?.operands ?? 1, depth + (named ? named.depth + 1 : 0));
    return named?.condition ?? operand;
  }

  private countAgainstLimits(operands: number, depth: number): void {
    this.operands += operands;
    this.deepest = Math.max(this.deepest, depth);
    const position = { file: this.file, line: this.next.line };
    if (depth > MAX_DEPTH) throw new FileError(position, `a condition is nested more than ${MAX_DEPTH} deep`);
    if (this.operands > MAX_OPERANDS)
      throw new FileError(position, `the conditions hold more than ${MAX_OPERANDS.toLocaleString('en')} names`);
  }

  private operand(wanted: string): Operand {
    const { line } = this.next;
    const slash = this.take('/');
    const first = this.name(wanted);
    if (first.quoted || !this.take('(')) return { type: 'operand', ...first, slash, line };
    const argument = this.name('a name');
    if (!this.take(')')) this.fail(`")" after ${first.name}(${argument.name}`);
    return { type: 'operand', call: first.name.toLowerCase(), ...argument, slash, line };
  }

  private name(wanted: string): Pick<Operand, 'name' | 'quoted'> {
    const { kind, text } = this.next;
    if (kind === 'sign' || kind === 'end' || this.is(...KEYWORDS)) return this.fail(wanted);
    this.at++;
    return kind === 'word' ? { name: text } : { name: text, quoted: kind };
  }

  private is(...texts: string[]): boolean {
    const { kind, text } = this.next;
    return (kind === 'word' || kind === 'sign') && texts.includes(text.toLowerCase());
  }

  private take(...texts: string[]): boolean {
    const found = this.is(...texts);
    if (found) this.at++;
    return found;
  }

  private fail(wanted: string, line = this.next.line): never {
    const found = this.next.kind === 'end' ? 'the text ends' : `found "${this.next.text}"`;
    throw new FileError({ file: this.file, line }, `expected ${wanted}, but ${found}`);
  }
}
