import { FUNCTIONS } from '../../model/expression/functions';
import { readNumber } from '../../model/expression/parse';
import { attempt, ModelError } from '../../model/model-error';
import type { Expression } from '../../model/schema';
import { FileError } from '../file-error';
import type { XmlElement } from '../xml';
import { attribute, booleanOf, operands, unexpected } from './elements';
import type { Scope, Symbols } from './symbols';

const OPERATORS = new Map([
  ['add', ' + '],
  ['sub', ' - '],
  ['mul', ' * '],
  ['div', ' / '],
  ['pow', ' ^ '],
]);

export function readExpression(symbols: Symbols, element: XmlElement, scope: Scope): Expression {
  const { tag } = element;
  const inner = (least: number, most?: number): Expression[] =>
    operands(element, least, most).map((child) => readExpression(symbols, child, scope));
  const operator = OPERATORS.get(tag);
  if (operator) return combine(tag === 'pow' ? inner(2) : inner(1, Infinity), operator);
  const name = tag === 'log' ? 'ln' : tag;
  const arity = FUNCTIONS.get(name)?.arity;
  if (arity !== undefined) return `${name}(${(arity === 'many' ? inner(1, Infinity) : inner(arity)).join(', ')})`;
  switch (tag) {
    case 'neg':
      return `-${bracketed(inner(1)[0])}`;
    case 'bool':
      return Number(booleanOf(element));
    case 'int':
    case 'float':
      inner(0);
      return numberOf(element);
    case 'parameter': {
      inner(0);
      const parameter = symbols.resolve(['parameter'], element, scope);
      checkUnit(element, parameter.element.attributes.unit);
      return `{${parameter.described.id}}`;
    }
    case 'system-mission-time':
      inner(0);
      checkUnit(element, 'hours');
      return 'missionTime()';
    default:
      throw unexpected(element, 'in an expression');
  }
}

export function combine(parts: Expression[], operator: string): Expression {
  return parts.length === 1 ? parts[0] : parts.map(bracketed).join(operator);
}

function bracketed(expression: Expression): string {
  if (typeof expression === 'number') return expression < 0 ? `(${expression})` : String(expression);
  let outside = expression;
  for (let before = ''; before !== outside; outside = outside.replaceAll(/\([^()]*\)/g, '')) before = outside;
  return /^-| /.test(outside) ? `(${expression})` : expression;
}

function numberOf(element: XmlElement): number {
  const text = attribute(element, 'value');
  if (!/^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?$/.test(text)) {
    throw new FileError(
      element,
      `"${text}" is not a number${text.includes(',') ? '; Open-PSA needs a decimal point' : ''}`,
    );
  }
  const value = attempt(() => readNumber(text));
  if (value instanceof ModelError) throw new FileError(element, value.message);
  return value + 0;
}

function checkUnit(element: XmlElement, defined: string | undefined): void {
  const { unit } = element.attributes;
  if (unit !== undefined && unit !== defined) {
    throw new FileError(
      element,
      `it is used in ${unit} but defined in ${defined ?? 'no unit'}, and units are not converted`,
    );
  }
}
