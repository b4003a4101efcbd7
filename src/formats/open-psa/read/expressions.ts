// Reads Open-PSA's numerical expressions as formulas, reliability models and distributions.
import { FUNCTIONS } from '../../../model/expression/functions';
import { readNumber } from '../../../model/expression/parse';
import { cached } from '../../../model/base/maps';
import type { Expression, Id, Reliability, Uncertainty } from '../../../model/kinds/types';
import { DEFAULT_LEVEL } from '../../../model/numbers/distributions';
import { knownUnit, type FieldUnit } from '../../../model/numbers/units';
import { tidy, Values } from '../../../model/numbers/values';
import { atPosition, FileError } from '../../files/file-error';
import type { XmlElement } from '../../files/xml';
import { bracketed, combine, isConstant, meanOf } from '../common/arithmetic';
import { FUNCTION_TAGS, OPERATOR_TAGS, UNITS } from '../common/elements';
import { attribute, booleanOf, checkNoChildren, isConstantTag, operands, unexpected } from './markup';
import type { Scope, Symbols } from './symbols';
import { READ_AS_TESTED, testedModel } from './periodic-tests';

const OPERATORS = new Map([...OPERATOR_TAGS].map(([operator, tag]) => [tag, operator]));
const FUNCTION_NAMES = new Map([...FUNCTIONS.keys()].map((name) => [FUNCTION_TAGS.get(name) ?? name, name]));
const MISSION_TIME = 'missionTime()';
/** The 95th percentile of the standard normal distribution. */
const Z_95 = 1.644_853_626_951_472_2;

/** A deviate inside a formula becomes a parameter. It is one random number, however many paths lead through it. */
const parametersOfDeviates = new WeakMap<XmlElement, Id>();

export function unitOf({ annotations }: Symbols, parameter: XmlElement): string | undefined {
  const written = parameter.attributes.unit?.trim();
  return annotations?.unitOf(parameter) ?? UNITS.get(written ?? '') ?? written;
}

export class ExpressionReader {
  constructor(
    private readonly symbols: Symbols,
    private readonly scope: Scope,
    private readonly owner: string,
    /** Answers a test of the initiating or a functional event, if the expression is read on a path of an event tree. */
    private readonly test?: (element: XmlElement) => boolean,
  ) {}

  read(element: XmlElement): Expression {
    const { tag } = element;
    if (tag === 'float' || tag === 'int') return numberIn(element);
    if (isConstantTag(tag)) return Number(booleanOf(element));
    const inner = (least: number, most?: number): Expression[] => this.all(operands(element, least, most));
    const operator = OPERATORS.get(tag);
    if (operator) return combine(tag === 'pow' ? inner(2) : inner(1, Infinity), operator);
    if (FUNCTION_NAMES.has(tag)) return this.call(element, FUNCTION_NAMES.get(tag)!);
    if (isDeviate(element)) return `{${cached(parametersOfDeviates, element, () => this.ownParameter(element))}}`;
    switch (tag) {
      case 'neg':
        return `-${bracketed(inner(1)[0])}`;
      case 'ite':
        return `if(${inner(3).join(', ')})`;
      case 'switch': {
        const children = operands(element, 1, Infinity);
        const cases = children.slice(0, -1).flatMap((each) => this.pair(each, 'case', element));
        const otherwise = this.read(children.at(-1)!);
        return cases.length === 0 ? otherwise : `if(${cases.join(', ')}, ${otherwise})`;
      }
      case 'parameter': {
        checkNoChildren(element);
        const parameter = this.symbols.resolve(['parameter'], element, this.scope);
        checkUnit(element, parameter.element.attributes.unit?.trim());
        return `{${parameter.described.id}}`;
      }
      case 'system-mission-time':
      // XFTA's spelling.
      case 'mission-time':
        checkNoChildren(element);
        checkUnit(element, 'hours');
        return MISSION_TIME;
      case 'test-initiating-event':
      case 'test-functional-event':
        checkNoChildren(element);
        return this.test ? Number(this.test(element)) : `{${this.symbols.parameterFor(element)}}`;
      default:
        throw unexpected(element, 'in an expression');
    }
  }

  /** Reads the value of a parameter or an event, which may be a distribution. */
  uncertain(element: XmlElement): { value: Expression; uncertainty?: Uncertainty } {
    if (!isDeviate(element)) return { value: this.read(element) };
    const { value, uncertainty } = this.deviate(element);
    return { value: value ?? this.folded(meanOf(uncertainty)!, element), uncertainty };
  }

  /**
   * A built-in function becomes the reliability model that matches it, unless that model would convert a parameter's
   * unit.
   */
  reliability(element: XmlElement): Reliability {
    const formula = this.read(element);
    if (element.tag === 'exponential' || element.tag === 'GLM') {
      const parts = this.all(element.children);
      // An <exponential> has a rate and a time, and so is a <GLM> with no failure on demand and no repair.
      const [probability, rate, repairRate, time] = parts.length === 2 ? [0, parts[0], 0, parts[1]] : parts;
      const asWritten =
        this.needsNoConversion(probability, 'probability') &&
        [rate, repairRate].every((each) => this.needsNoConversion(each, 'per hour')) &&
        this.needsNoConversion(time, 'hours');
      const timed = { rate, ...(time !== MISSION_TIME && { time }) };
      if (asWritten && repairRate === 0)
        return { type: 'mission', ...timed, ...(probability !== 0 && { probability }) };
      if (asWritten && probability === 0) return { type: 'repairable', ...timed, repairRate };
    }
    if (element.tag === 'periodic-test' && this.read(element.children.at(-1)!) === MISSION_TIME) {
      const tested = testedModel(this.all(element.children.slice(0, -1)), this.needsNoConversion.bind(this));
      // Branchpoint's own export says in an annotation what the test was, so it needs no finding.
      if (tested && !this.symbols.annotations) this.symbols.note('changed', READ_AS_TESTED, element, this.owner);
      if (tested) return tested;
    }
    return { type: 'fixed', probability: this.asProbability(formula) };
  }

  /** Open-PSA never converts a parameter's unit. Neither does a formula, so multiplying by 1 prevents a conversion. */
  asProbability(expression: Expression): Expression {
    return this.needsNoConversion(expression, 'probability') ? expression : `1 * ${expression}`;
  }

  private needsNoConversion(expression: Expression, field: FieldUnit): boolean {
    if (typeof expression === 'number') return true;
    const id = /^\{([\w-]+)\}$/.exec(expression)?.[1];
    const definition = id === undefined ? undefined : this.symbols.definitionOf(id);
    const [given, wanted] = [knownUnit(definition && unitOf(this.symbols, definition.element)), knownUnit(field)!];
    return !given || (given.kind === wanted.kind && given.hours === wanted.hours);
  }

  private all(elements: XmlElement[]): Expression[] {
    return elements.map((element) => this.read(element));
  }

  private pair(element: XmlElement, tag: string, parent: XmlElement): Expression[] {
    if (element.tag !== tag) throw unexpected(element, `in <${parent.tag}>, where a <${tag}> should come`);
    return this.all(operands(element, 2));
  }

  private call(element: XmlElement, name: string): Expression {
    const { arity } = FUNCTIONS.get(name)!;
    const count = element.children.length;
    if (Array.isArray(arity) && !arity.includes(count))
      throw new FileError(element, `<${element.tag}> takes ${arity.join(' or ')} inner elements, and has ${count}`);
    const children = typeof arity === 'number' ? operands(element, arity) : operands(element, 1, Infinity);
    return `${name}(${this.all(children).join(', ')})`;
  }

  private deviate(element: XmlElement): { value?: Expression; uncertainty: Uncertainty } {
    if (element.tag === 'histogram') {
      const [min, ...rest] = operands(element, 2, Infinity);
      const bins = rest.map((bin) => this.pair(bin, 'bin', element)).map(([max, weight]) => ({ max, weight }));
      const histogram = { type: 'histogram' as const, min: this.read(min), bins };
      this.symbols.histograms.set(element, { owner: this.owner, histogram });
      return { uncertainty: histogram };
    }
    const parts = this.all(operands(element, 2, element.tag === 'lognormal-deviate' ? 3 : 2));
    const [first, second, level] = parts;
    switch (element.tag) {
      case 'uniform-deviate':
        return { uncertainty: { type: 'uniform', min: first, max: second } };
      case 'gamma-deviate':
        return { uncertainty: { type: 'gamma', shape: first, scale: second } };
      case 'beta-deviate':
        return { uncertainty: { type: 'beta', alpha: first, beta: second } };
      case 'normal-deviate':
        return { value: first, uncertainty: { type: 'normal', standardDeviation: second } };
      default: {
        // This is <lognormal-deviate>. Three operands are the mean, the error factor and its level.
        const given = { type: 'lognormal' as const, errorFactor: second, ...(level !== DEFAULT_LEVEL && { level }) };
        if (parts.length === 3) return { value: first, uncertainty: given };
        // With two operands, they are the mean and the standard deviation of the logarithm.
        const [mu, sigma] = parts.map(bracketed);
        return {
          value: this.folded(`exp(${mu} + ${sigma} ^ 2 / 2)`, element),
          uncertainty: { type: 'lognormal', errorFactor: this.folded(`exp(${Z_95} * ${sigma})`, element) },
        };
      }
    }
  }

  /** Evaluates a formula that has only plain numbers, and leaves any other as it is. */
  private folded(formula: Expression, element: XmlElement): Expression {
    if (!isConstant(formula)) return formula;
    return tidy(
      atPosition(element, () => new Values(this.symbols.project).of(formula), `<${element.tag}> has no mean: `),
    );
  }

  private ownParameter(element: XmlElement): Id {
    const { symbols } = this;
    // The parameter serves every path, so a test in it must wait for the path.
    const content = new ExpressionReader(symbols, this.scope, this.owner).uncertain(element);
    const id = symbols.newId(element);
    symbols.project.parameters[id] = { id, name: symbols.makeUpName('parameter', this.owner), ...content };
    return id;
  }
}

export function isDeviate({ tag }: XmlElement): boolean {
  return /^(?:(?:uniform|normal|lognormal|gamma|beta)-deviate|histogram)$/.test(tag);
}

/** The number in the attribute `name`. Without a name, the element is a <float> or an <int>, and has no children. */
export function numberIn(element: XmlElement, name?: string): number {
  if (name === undefined) checkNoChildren(element);
  const text = attribute(element, name ?? 'value');
  if (!/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/.test(text)) {
    const advice = text.includes(',') ? '; Open-PSA needs a decimal point' : '';
    throw new FileError(element, `"${text}" is not a number${advice}`);
  }
  // Adding 0 turns -0 into 0.
  return atPosition(element, () => readNumber(text)) + 0;
}

function checkUnit(element: XmlElement, defined: string | undefined): void {
  const unit = element.attributes.unit?.trim();
  if (unit === undefined || unit === defined) return;
  throw new FileError(
    element,
    `it is used in ${unit} but defined in ${defined ?? 'no unit'}, and units are not converted`,
  );
}
