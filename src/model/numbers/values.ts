import { visitBottomUp } from '../base/graph';
import { cached } from '../base/maps';
import { attempt, ModelError } from '../base/model-error';
import { HOURS_PER_YEAR, REMAINDER, type Project } from '../core/project';
import { evaluate } from '../expression/evaluate';
import { parametersIn, parseExpression, type Syntax } from '../expression/parse';
import type { BasicEvent, Condition, Expression, Id, InitiatingEvent, Quantity, Reliability } from '../kinds/types';
import { mainNumber } from '../kinds/failure-data';
import { dataInUse, shareOf } from './common-cause';
import { asProbability, failureProbability } from './reliability';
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
    private readonly missionTime: number = project.settings.missionTime ?? HOURS_PER_YEAR,
    private readonly overrides: Record<Id, Expression> = {},
  ) {}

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
    const whole = this.failure(dataInUse(this.project, event).reliability);
    return event.commonCause ? whole * shareOf(event.commonCause, (factor) => this.in(factor, 'probability')) : whole;
  }

  failure(reliability: Reliability): number {
    return failureProbability(reliability, (quantity, unit) => this.in(quantity, unit), this.missionTime);
  }

  frequency({ frequency }: InitiatingEvent): number | undefined {
    const value = frequency === undefined ? undefined : this.in(frequency, 'per year');
    if (value !== undefined && value < 0) throw new ModelError(`its frequency, ${value}, is below 0`);
    return value;
  }

  /** The fraction of `condition`, one of all the `conditions` at a fork. It is 1 where none is given. */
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

  protected define(id: Id): number {
    return this.of(this.definitionOf(id));
  }

  /** Gives the remainder when the other fractions add up to more than 1. Sampling overrides this method. */
  protected overdrawn(taken: number): number {
    throw new ModelError(`the other fractions add up to ${tidy(taken)}, which leaves no remainder`);
  }

  /** Evaluates a parameter after those that its formula uses. */
  private defineInOrder(root: Id): void {
    const { parameters, project } = this;
    const usedIn = (id: Id): Id[] => parametersIn(this.definitionOf(id));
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
