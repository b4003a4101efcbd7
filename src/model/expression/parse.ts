// Parses a stored formula, in which `{id}` stands for a parameter, and `P({id})` for the probability of a result.
import { ModelError } from '../base/model-error';
import { FUNCTIONS, MAX_ARGUMENTS } from './functions';

export type Operator = '+' | '-' | '*' | '/' | '^';

export type Syntax =
  | { type: 'number'; value: number }
  | { type: 'parameter' | 'probability'; id: string }
  | { type: 'mission-time' }
  | { type: 'negate'; operand: Syntax }
  /** Operators of equal precedence, applied from left to right, such as a + b − c. */
  | { type: 'chain'; first: Syntax; rest: { operator: Operator; operand: Syntax }[] }
  /** The operands are pairs of a condition and its value, and then the value for when no condition holds. */
  | { type: 'if'; operands: Syntax[] }
  | { type: 'call'; name: string; operands: Syntax[] };

const MAX_NESTING = 200;
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|\{[\w-]+\}|[A-Za-z]\w*|\S/g;

export function parseExpression(text: string): Syntax {
  const parser = new Parser(text.match(TOKEN) ?? []);
  const syntax = parser.sum();
  parser.expect(undefined);
  return syntax;
}

/** Reads a decimal number, refusing one that a double would turn into 0 or infinity. */
export function readNumber(text: string): number {
  const value = Number(text);
  if (!Number.isFinite(value)) throw new ModelError(`${text} is too large a number`);
  // The pattern finds a digit other than 0 before any exponent.
  if (value === 0 && /^[^eE]*[1-9]/.test(text)) throw new ModelError(`${text} is too small a number`);
  return value;
}

/** The parameters that an expression uses, and the elements whose probability it takes. */
export function idsIn(expression: string | number | null | undefined): { id: string; probability: boolean }[] {
  if (typeof expression !== 'string') return [];
  return [...expression.matchAll(/(\bP\s*\(\s*)?\{([\w-]+)\}/g)].map((match) => ({
    id: match[2],
    probability: match[1] !== undefined,
  }));
}

export function parametersIn(expression: string | number | null): string[] {
  return idsIn(expression).flatMap(({ id, probability }) => (probability ? [] : [id]));
}

/** A recursive descent parser. */
class Parser {
  private position = 0;
  private nesting = 0;

  constructor(private readonly tokens: string[]) {}

  sum(): Syntax {
    return this.chain(['+', '-'], () => this.chain(['*', '/'], () => this.signed()));
  }

  /** Consumes the next token, which must be `wanted`. `undefined` stands for the end of the formula. */
  expect(wanted: string | undefined): void {
    const token = this.tokens[this.position++];
    if (token === wanted) return;
    throw new ModelError(token === undefined ? `a "${wanted}" is missing at the end` : `"${token}" is out of place`);
  }

  private take(wanted: string): boolean {
    if (this.tokens[this.position] !== wanted) return false;
    this.position++;
    return true;
  }

  private chain(operators: Operator[], operand: () => Syntax): Syntax {
    const first = operand();
    const rest: { operator: Operator; operand: Syntax }[] = [];
    for (;;) {
      const operator = operators.find((candidate) => this.take(candidate));
      if (!operator) return rest.length > 0 ? { type: 'chain', first, rest } : first;
      rest.push({ operator, operand: operand() });
    }
  }

  private signed(): Syntax {
    if (++this.nesting > MAX_NESTING) throw new ModelError(`it is nested more than ${MAX_NESTING} deep`);
    this.take('+');
    const syntax: Syntax = this.take('-') ? { type: 'negate', operand: this.signed() } : this.power();
    this.nesting--;
    return syntax;
  }

  private power(): Syntax {
    const first = this.atom();
    return this.take('^') ? { type: 'chain', first, rest: [{ operator: '^', operand: this.signed() }] } : first;
  }

  private atom(): Syntax {
    const token = this.tokens[this.position++];
    if (token === undefined) throw new ModelError('it ends where a number should come');
    if (/^\.?\d/.test(token)) {
      const value = readNumber(token);
      // Rounding to 15 digits removes the error of the division, so that 1.1% is exactly what 0.011 would be.
      return { type: 'number', value: this.take('%') ? Number((value / 100).toPrecision(15)) : value };
    }
    if (/^\{./.test(token)) return { type: 'parameter', id: token.slice(1, -1) };
    if (/^[A-Za-z]/.test(token)) return this.call(token);
    if (token !== '(') throw new ModelError(`"${token}" is out of place`);
    const inner = this.sum();
    this.expect(')');
    return inner;
  }

  private call(name: string): Syntax {
    if (!this.take('(')) throw new ModelError(`there is no parameter named ${name}`);
    const operands: Syntax[] = [];
    if (!this.take(')')) {
      do operands.push(this.sum());
      while (this.take(','));
      this.expect(')');
    }
    if (name === 'missionTime' && operands.length === 0) return { type: 'mission-time' };
    if (name === 'P') {
      const [operand] = operands;
      if (operands.length === 1 && operand.type === 'parameter') return { type: 'probability', id: operand.id };
      throw new ModelError('P() takes the name of one gate, sequence or consequence');
    }
    if (operands.length > MAX_ARGUMENTS) throw new ModelError(`${name}() has over ${MAX_ARGUMENTS} arguments`);
    if (name === 'if') {
      if (operands.length > 1 && operands.length % 2 === 1) return { type: 'if', operands };
      throw new ModelError('if() takes pairs of a condition and its value, and then the value where none holds');
    }
    const arity = FUNCTIONS.get(name)?.arity;
    if (arity === undefined)
      throw new ModelError(name === 'log' ? 'write ln() or log10() for a logarithm' : `there is no function ${name}()`);
    if (arity === 'many' ? operands.length === 0 : !arity.includes(operands.length))
      throw new ModelError(`${name}() takes ${arity === 'many' ? 'one or more' : arity.join(' or ')} arguments`);
    return { type: 'call', name, operands };
  }
}
