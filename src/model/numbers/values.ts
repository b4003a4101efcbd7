import { visitBottomUp } from '../base/graph';
import { cached } from '../base/maps';
import { attempt, ModelError } from '../base/model-error';
import { HOURS_PER_YEAR, REMAINDER, type Project } from '../core/project';
import { usesOfElement } from '../core/usage';
import { evaluate } from '../expression/evaluate';
import { parametersIn, parseExpression, type Syntax } from '../expression/parse';
import type { BasicEvent, Condition, Expression, Id, InitiatingEvent, Quantity, Reliability } from '../kinds/types';
import { mainNumber } from '../kinds/failure-data';
import { dataInUse, shareOf } from './common-cause';
import type { CurveNumbers } from './curve';
import { distributionOf, type Distribution } from './distributions';
import { evidenceOf, posteriorOf, type Evidence } from './evidence';
import { asProbability, curveOf, failureProbability, intensityOf, nonNegative } from './reliability';
import { conversionOf, type FieldUnit } from './units';

export type ProbabilityOf = (id: Id) => number;

function refuseProbability(): never {
  throw new ModelError('P() can be used in a split fraction only');
}

/** Evaluates the numbers of a project. NaN is "no number yet", and an invalid number throws a model error. */
export class Values {
  protected readonly parameters = new Map<Id, number | ModelError>();
  private readonly syntax = new Map<string, Syntax>();

  constructor(
    protected readonly project: Project,
    readonly missionTime: number = project.settings.missionTime ?? HOURS_PER_YEAR,
    /** The values that an analysis case gives to parameters, in place of their own. */
    private readonly overrides: Record<Id, Expression> = {},
  ) {}

  /**
   * The value of a number or a formula, with no conversion of units. `probability` answers any P() in it, which is the
   * probability of a gate, a sequence or a consequence.
   */
  of(quantity: Quantity, probability: ProbabilityOf = refuseProbability): number {
    if (typeof quantity !== 'string') return quantity ?? NaN;
    const syntax = cached(this.syntax, quantity, () => parseExpression(quantity));
    return evaluate(syntax, { missionTime: this.missionTime, parameter: (id) => this.usedParameter(id), probability });
  }

  parameter(id: Id): number {
    if (!this.parameters.has(id)) this.defineInOrder(id);
    const value = this.parameters.get(id)!;
    if (value instanceof ModelError) throw value;
    return value;
  }

  /** The number of a field, in that field's unit. */
  in(quantity: Quantity, unit: FieldUnit, probability?: ProbabilityOf): number {
    if (typeof quantity === 'number') return quantity;
    return this.of(quantity, probability) * conversionOf(this.project, quantity, unit);
  }

  /** For a member of a common cause group, this is its probability from all causes. */
  probability(event: BasicEvent): number {
    return this.failure(this.reliabilityOf(event)) * this.share(event);
  }

  /** The share of the failures of its reliability model that an event stands for. Only common cause events split it. */
  share({ commonCause }: BasicEvent): number {
    return commonCause ? shareOf(commonCause, (factor) => this.in(factor, 'probability')) : 1;
  }

  /** The curve of an event's reliability model, if that changes with time. */
  curve(event: BasicEvent): CurveNumbers | undefined {
    return curveOf(this.reliabilityOf(event), (quantity, unit) => this.in(quantity, unit));
  }

  /** Failures per year, given that the component works. It is 0 for an event that cannot initiate a gate's failure. */
  intensity(event: BasicEvent): number {
    if (!this.canStart(event)) return 0;
    return intensityOf(this.reliabilityOf(event), (quantity, unit) => this.in(quantity, unit));
  }

  /** The unconditional failure intensity w = λ(1 − q), per year. A common cause event has its share of that. */
  failureFrequency(event: BasicEvent): number {
    return this.canStart(event) ? this.intensity(event) * (this.share(event) - this.probability(event)) : 0;
  }

  /** The evidence that updates a parameter. A value that the case gives is taken as it is. */
  evidence(id: Id, valueOf = (quantity: Quantity): number => this.of(quantity)): Evidence | undefined {
    const parameter = this.project.parameters[id];
    if (!parameter?.evidence || !parameter.uncertainty || id in this.overrides) return undefined;
    return evidenceOf(parameter, (quantity, unit) => valueOf(quantity) * conversionOf(this.project, quantity, unit));
  }

  /** The distribution of a parameter that has one, before any evidence. */
  prior(id: Id): Distribution {
    return distributionOf(this.project.parameters[id].uncertainty!, this.written(id), (each) => this.of(each));
  }

  /** The point probability of a reliability model. */
  failure(reliability: Reliability): number {
    return failureProbability(reliability, (quantity, unit) => this.in(quantity, unit), this.missionTime);
  }

  /** An initiating event that takes its frequency from a gate has none here, since only solving gives it. */
  frequency({ frequency, frequencyOf }: InitiatingEvent): number | undefined {
    if (frequency === undefined || frequencyOf !== undefined) return undefined;
    return nonNegative(this.in(frequency, 'per year'), 'frequency');
  }

  /**
   * The split fraction of one state, whose `condition` is among all the `conditions` at a fork. It is 1 for a state
   * that has only logic, and the remainder is what the other states leave of 1.
   */
  fraction(condition: Condition, conditions: readonly Condition[], probability: ProbabilityOf): number {
    if (condition.fraction === undefined) return 1;
    if (condition.fraction !== REMAINDER)
      return asProbability(this.in(condition.fraction, 'probability', probability), 'fraction');
    const others = conditions.filter((other) => other !== condition && other.fraction !== undefined);
    if (others.some((other) => other.fraction === REMAINDER)) throw new ModelError('two states take the remainder');
    const taken = others.reduce((sum, other) => sum + this.fraction(other, conditions, probability), 0);
    // 0.7, 0.2 and 0.1 leave nothing, though their doubles do not quite add up to 1.
    if (others.length > 1 && Math.abs(1 - taken) <= others.length * Number.EPSILON) return 0;
    return taken > 1 ? this.overdrawn(taken) : 1 - taken;
  }

  protected reliabilityOf(event: BasicEvent): Reliability {
    return dataInUse(this.project, event).reliability;
  }

  /** The value of one parameter: its posterior mean if it has evidence, and otherwise as it is written. */
  protected define(id: Id): number {
    const evidence = this.evidence(id);
    return evidence ? posteriorOf(this.prior(id), evidence).mean : this.written(id);
  }

  /** The value of a parameter as it is written, before any evidence. */
  protected written(id: Id): number {
    return this.of(this.definitionOf(id));
  }

  /** Gives the remainder when the other fractions add up to more than 1. Sampling overrides this method. */
  protected overdrawn(taken: number): number {
    throw new ModelError(`the other fractions add up to ${tidy(taken)}, which leaves no remainder`);
  }

  private canStart(event: BasicEvent): boolean {
    return canStart({ ...event, reliability: this.reliabilityOf(event) });
  }

  /** Evaluates a parameter after those that its formula uses. */
  private defineInOrder(root: Id): void {
    const { parameters, project } = this;
    // With evidence, the value also depends on the numbers of the distribution and of the evidence.
    const usedIn = (id: Id): Id[] =>
      project.parameters[id].evidence && !(id in this.overrides)
        ? usesOfElement('parameters', project.parameters[id]).expressions.flatMap(parametersIn)
        : parametersIn(this.definitionOf(id));
    const define = (id: Id): number | ModelError => cached(parameters, id, () => attempt(() => this.define(id)));
    const cycle = visitBottomUp(root, usedIn, (id) => parameters.has(id), define);
    const path = cycle?.map((id) => project.parameters[id].name).join(' → ');
    if (cycle) throw new ModelError(`parameters are defined by each other: ${path}`);
  }

  private definitionOf(id: Id): Quantity {
    return this.overrides[id] ?? this.project.parameters[id].value;
  }

  private usedParameter(id: Id): number {
    const value = attempt(() => this.parameter(id));
    if (value instanceof ModelError) throw new ModelError(`parameter ${this.project.parameters[id].name} has an error`);
    return value;
  }
}

/** Whether an event can initiate a gate's failure. A fixed probability and an enabling event cannot. */
export function canStart({ reliability: { type }, enabler }: BasicEvent): boolean {
  return type === 'frequency' || (type !== 'fixed' && !enabler);
}

/** The number that an event's distribution describes: its fixed probability, its frequency, or else its failure rate. */
export function uncertainNumber(values: Values, reliability: Reliability): number {
  const { quantity, unit } = mainNumber(reliability);
  return reliability.type === 'fixed' ? values.failure(reliability) : values.in(quantity, unit);
}

/** Rounds to 15 digits, which removes the rounding error of sums such as 0.1 + 0.2. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

/** The number, or NaN if it has an error. The diagnostics report that error. */
export function orUnknown(compute: () => number): number {
  const value = attempt(compute);
  return value instanceof ModelError ? NaN : value;
}
