// Writes formulas, reliability models and distributions as Open-PSA expressions.
import { parametersIn, parseExpression, type Syntax } from '../../../model/expression/parse';
import { reachable } from '../../../model/base/graph';
import { hasTestDetails, reliabilityFields } from '../../../model/kinds/failure-data';
import type { Described, Expression, Quantity, Reliability, Uncertainty } from '../../../model/kinds/types';
import { DEFAULT_LEVEL, isRelative } from '../../../model/numbers/distributions';
import { conversionOf, type FieldUnit } from '../../../model/numbers/units';
import { orUnknown, Values } from '../../../model/numbers/values';
import type { XmlNode } from '../../files/xml';
import { namedNumbersOf } from '../../labels/failure-data';
import { meanOf } from '../common/arithmetic';
import { FUNCTION_TAGS, OPERATOR_TAGS } from '../common/elements';
import { annotation, IN_ATTRIBUTES, type Document } from './document';
import { float, node, wrap } from './markup';
import { periodicTestOf } from './periodic-tests';

const MISSION_TIME = node('system-mission-time');
/** Below this, the closed form of the mean between tests loses digits, whereas four terms of its series keep them. */
const SERIES_BELOW = 1e-3;

/**
 * Limits a value to between 0 and 1, since SCRAM refuses a model in which a sample or an unused branch of a condition
 * could leave that range.
 */
export function clamped(expression: XmlNode): XmlNode {
  return wrap('min', float(1), wrap('max', float(0), expression));
}

export class NumberWriter {
  readonly values: Values;
  /** Parameters that the project does not have. */
  readonly helpers: XmlNode[] = [];

  constructor(private readonly document: Document) {
    this.values = new Values(document.project);
  }

  /** Whether the quantity has a number, and needs no solving to find it. */
  isKnown(quantity: Quantity): quantity is Expression {
    return (
      !Number.isNaN(orUnknown(() => this.values.of(quantity))) &&
      parametersIn(quantity).every((id) => !Number.isNaN(this.values.parameter(id)))
    );
  }

  isUncertain(quantity: Quantity): boolean {
    return this.distributionsIn(quantity).length > 0;
  }

  /** Writes a field with any conversion of its unit made explicit, since Open-PSA converts none. */
  field(expression: Expression, unit: FieldUnit): XmlNode {
    const factor = conversionOf(this.document.project, expression, unit);
    return factor === 1 ? this.expression(expression) : wrap('mul', this.expression(expression), float(factor));
  }

  /** Writes a probability, clamped if a sample or a condition could take it out of range. */
  probability(expression: Expression): XmlNode {
    const written = this.expression(expression);
    const isBounded = ['exponential', 'GLM', 'Weibull', 'periodic-test', 'min'].includes(written.tag);
    const hasRange = this.isUncertain(expression) || /\bif\s*\(/.test(String(expression));
    return hasRange && !isBounded ? clamped(written) : written;
  }

  expression(expression: Expression): XmlNode {
    return typeof expression === 'number' ? float(expression) : this.syntax(parseExpression(expression));
  }

  /**
   * A distribution as a deviate. It is undefined if that would change the point value, which Open-PSA takes to be the
   * mean.
   */
  deviate(owner: Described, point: XmlNode, value: number, uncertainty: Uncertainty): XmlNode | undefined {
    const parts =
      uncertainty.type === 'lognormal'
        ? [uncertainty.errorFactor, uncertainty.level ?? DEFAULT_LEVEL]
        : namedNumbersOf(uncertainty).map(([, number]) => number);
    const mean = orUnknown(() => this.values.of(meanOf(uncertainty) ?? value));
    if (!(Math.abs(mean - value) <= 1e-12 * Math.abs(value)) || !parts.every((part) => this.isKnown(part))) {
      this.document.note(`Distributions whose mean is not the point value are ${IN_ATTRIBUTES}`, owner.name);
      return undefined;
    }
    const operands = parts.map((part) => this.expression(part));
    if (uncertainty.type !== 'histogram')
      return node(`${uncertainty.type}-deviate`, {}, isRelative(uncertainty) ? [point, ...operands] : operands);
    // The operands are the lower end, and then each bin's upper end and weight.
    const bins = uncertainty.bins.map((_, at) => wrap('bin', operands[2 * at + 1], operands[2 * at + 2]));
    return node('histogram', {}, [operands[0], ...bins]);
  }

  /** The expression of a reliability model's probability. It is undefined while a number is missing. */
  reliability(owner: Described, model: Reliability, uncertainty?: Uncertainty): XmlNode | undefined {
    if (model.type === 'frequency')
      this.document.note(`Open-PSA has no frequency events, so their frequencies are ${IN_ATTRIBUTES}`, owner.name);
    if (model.type === 'frequency' || !quantitiesOf(model).every((quantity) => this.isKnown(quantity)))
      return undefined;
    const [main, unit] =
      model.type === 'fixed' ? ([model.probability!, 'probability'] as const) : ([model.rate!, 'per hour'] as const);
    const value = this.values.in(main, unit);
    const deviate = uncertainty && this.deviate(owner, this.field(main, unit), value, uncertainty);
    if (model.type === 'fixed') {
      if (!deviate) return this.probability(main);
      return this.staysBelowOne(value, uncertainty) ? deviate : clamped(deviate);
    }
    const drawn = [...this.distributionsIn(main), ...(deviate ? [uncertainty] : [])];
    const unclampedRate = deviate ?? this.field(main, unit);
    const canBeNegative = drawn.some(({ type }) => type === 'normal');
    const rate = canBeNegative ? wrap('max', float(0), unclampedRate) : unclampedRate;
    // A deviate that is written twice is drawn twice, so a formula that repeats the rate refers to a parameter for it.
    const reusableRate = (): XmlNode => (deviate ? this.helper(`${owner.name}-rate`, rate) : rate);
    const bounded = (formula: XmlNode): XmlNode =>
      deviate || quantitiesOf(model).some((each) => this.isUncertain(each)) ? clamped(formula) : formula;
    // A tested event is written as the formula of its mean, which gives other tools the same number. It becomes a
    // periodic test only if that formula cannot hold it, or if the project takes time averages.
    if (
      model.type === 'tested' &&
      (hasTestDetails(model) || this.document.project.settings.time === 'average') &&
      this.values.of(model.interval) > 0
    ) {
      this.document.note(
        'Other tools take a periodic test at the end of the mission time, unless they are asked for its average',
        owner.name,
      );
      const test = periodicTestOf(this, model, model.coverage === undefined ? rate : reusableRate());
      return test.tag === 'periodic-test' ? test : bounded(test);
    }
    if (model.type === 'tested')
      return clamped(meanBetweenTests(wrap('mul', reusableRate(), this.field(model.interval!, 'hours'))));
    const time = model.time === undefined ? MISSION_TIME : this.field(model.time, 'hours');
    // GLM is Open-PSA's repairable component that can also fail on demand. In SCRAM, its rate must be above 0.
    const suitsGlm = value > 0 && !canBeNegative;
    if (model.type === 'mission') {
      const running = wrap('exponential', rate, time);
      if (!model.probability) return running;
      const onDemand = this.probability(model.probability);
      if (suitsGlm) return wrap('GLM', onDemand, rate, float(0), time);
      return bounded(wrap('add', onDemand, wrap('mul', wrap('sub', float(1), onDemand), running)));
    }
    const repair = this.field(model.repairRate!, 'per hour');
    if (suitsGlm && !model.longRun) return wrap('GLM', float(0), rate, repair, time);
    const failure = reusableRate();
    const total = wrap('add', failure, repair);
    // The tiny floor keeps the divisor from 0.
    const share = wrap('div', failure, wrap('max', total, float(1e-300)));
    return bounded(model.longRun ? share : wrap('mul', share, wrap('exponential', total, time)));
  }

  /**
   * Whether SCRAM will accept the distribution as a probability without a clamp. It checks a lognormal up to three
   * standard deviations of the logarithm, which is less than the square of the error factor.
   */
  private staysBelowOne(mean: number, uncertainty: Uncertainty): boolean {
    if (uncertainty.type !== 'lognormal') return uncertainty.type === 'beta';
    return uncertainty.level === undefined && mean * this.values.of(uncertainty.errorFactor) ** 2 <= 1;
  }

  private helper(stem: string, value: XmlNode): XmlNode {
    const name = this.document.names.parameter.claim(stem);
    this.helpers.push(node('define-parameter', { name }, [wrap('attributes', annotation('helper', true)), value]));
    return node('parameter', { name });
  }

  private distributionsIn(quantity: Quantity): Uncertainty[] {
    const { parameters } = this.document.project;
    const used = reachable(parametersIn(quantity), (id) => parametersIn(parameters[id].value));
    return [...used].flatMap((id) => parameters[id].uncertainty ?? []);
  }

  private syntax(syntax: Syntax): XmlNode {
    switch (syntax.type) {
      case 'number':
        return float(syntax.value);
      case 'parameter':
        return node('parameter', { name: this.document.nameOf(syntax.id) });
      case 'mission-time':
        return MISSION_TIME;
      case 'probability':
        // P() can remain only in a branch of an if() that is not taken.
        return float(0);
      case 'negate':
        return syntax.operand.type === 'number'
          ? float(0 - syntax.operand.value)
          : wrap('neg', this.syntax(syntax.operand));
      case 'chain': {
        let made = this.syntax(syntax.first);
        // A run of one operator, such as a + b + c, is one element.
        syntax.rest.forEach(({ operator, operand }, at) => {
          if (operator !== syntax.rest[at - 1]?.operator) made = wrap(OPERATOR_TAGS.get(operator)!, made);
          made.children.push(this.syntax(operand));
        });
        return made;
      }
      case 'if': {
        const parts = syntax.operands.map((operand) => this.syntax(operand));
        if (parts.length === 3) return node('ite', {}, parts);
        // The operands are pairs of a condition and a value, and then the value for all other cases.
        const cases = parts.flatMap((part, at) => (at % 2 ? [wrap('case', parts[at - 1], part)] : []));
        return node('switch', {}, [...cases, parts.at(-1)!]);
      }
      case 'call': {
        const parts = syntax.operands.map((operand) => this.syntax(operand));
        // SCRAM needs two operands, and repeating the one gives the same value.
        const takesMany = ['min', 'max', 'mean', 'and', 'or'].includes(syntax.name);
        if (takesMany && parts.length === 1) parts.push(parts[0]);
        return node(FUNCTION_TAGS.get(syntax.name) ?? syntax.name, {}, parts);
      }
    }
  }
}

export function quantitiesOf(model: Reliability): Quantity[] {
  return reliabilityFields(model).map(({ quantity }) => quantity);
}

/** 1 − (1 − e^−x) / x. Open-PSA's periodic-test is the value at one moment, not this mean. */
function meanBetweenTests(x: XmlNode): XmlNode {
  // This is x/2 − x²/6 + x³/24 − x⁴/120, in Horner's form.
  const series = [24, 6, 2].reduce(
    (inner, divisor) => wrap('mul', x, wrap('sub', float(1 / divisor), inner)),
    wrap('div', x, float(120)),
  );
  const large = wrap('max', x, float(SERIES_BELOW));
  const closed = wrap('sub', float(1), wrap('div', wrap('exponential', large, float(1)), large));
  return wrap('ite', wrap('lt', x, float(SERIES_BELOW)), series, closed);
}
