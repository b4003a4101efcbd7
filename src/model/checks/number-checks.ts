// Finds what is missing or wrong in the numbers of a model.
import { measureOf, SHARE_TOLERANCE } from '../analysis/outcomes';
import { formatNumber } from '../base/format-number';
import { sumOf } from '../base/maps';
import { attempt, ModelError } from '../base/model-error';
import { listNames } from '../base/names';
import { allSequences, type BranchPlace } from '../core/event-tree';
import { elementOf, elementsIn, onlyReadsResults, type Project } from '../core/project';
import { allUsers } from '../core/usage';
import { mainNumber, type FailureData } from '../kinds/failure-data';
import type { CommonCauseGroup, Id, Quantity, Sequence, Uncertainty } from '../kinds/types';
import type { NumberField, Uses } from '../kinds/uses';
import { factorSumWarning, groupError, groupOf, shareOf } from '../numbers/common-cause';
import { amountsIn, distributionOf, isRelative } from '../numbers/distributions';
import { failureProbability } from '../numbers/reliability';
import { inAnotherUnit, unconverted, type FieldUnit } from '../numbers/units';
import { orUnknown, tidy, uncertainNumber, type Values } from '../numbers/values';
import { diagnosticAt, type Findings } from './diagnostic';

/** The share by which a point value may differ from its mean, since it is seldom written with over three digits. */
const MEAN_TOLERANCE = 0.01;

interface FieldProblem {
  severity: 'error' | 'warning';
  code: 'number-invalid' | 'number-range';
  cause: string;
}

function isNumberInRange({ quantity, least = -Infinity }: NumberField): boolean {
  return typeof quantity === 'number' && quantity >= least;
}

/** Most events of a large model are like this, and none of the checks of failure data can find fault with them. */
function isPlainProbability({ reliability, uncertainty }: FailureData): boolean {
  if (uncertainty || reliability.type !== 'fixed') return false;
  const { probability } = reliability;
  return typeof probability === 'number' && probability >= 0 && probability <= 1;
}

/** Checks that each number field of an element, heading or branch can be evaluated and lies in its range. */
export function fieldProblems(project: Project, values: Values, id: Id, { fields }: Uses): FieldProblem[] {
  return fields.flatMap((field): FieldProblem[] => {
    if (isNumberInRange(field)) return [];
    const { quantity, least = -Infinity } = field;
    // A parameter's value is asked for by id, so that a cycle among parameters is reported as one.
    const isValue = id in project.parameters && field.name === 'value';
    const value = attempt(() => (isValue ? values.parameter(id) : values.of(quantity)));
    const name = field.about === undefined ? field.name : `${field.name} ${elementOf(project, field.about)!.name}`;
    if (value instanceof ModelError) {
      // An error stops every result, so a number on which no result depends gets only a warning.
      const severity = field.affectsResults === false || onlyReadsResults(project, id) ? 'warning' : 'error';
      return [{ severity, code: 'number-invalid', cause: `in its ${name}, ${value.message}` }];
    }
    return value < least
      ? [{ severity: 'warning', code: 'number-range', cause: `its ${name}, ${tidy(value)}, is below ${least}` }]
      : [];
  });
}

export class NumberChecks {
  /** The elements with a formula that cannot be evaluated. Their other checks would only repeat that error. */
  private readonly broken = new Set<Id>();

  constructor(
    private readonly project: Project,
    private readonly values: Values,
    private readonly findings: Findings,
  ) {}

  /** With `only`, just those elements, headings and branches are checked. */
  checkAll(only?: ReadonlySet<Id>): void {
    const { project, values, findings } = this;
    for (const { id, uses } of allUsers(project)) {
      // A member of a common cause group uses the group's numbers.
      if (uses.fields.every(isNumberInRange) || only?.has(id) === false || groupOf(project, id)) continue;
      for (const { severity, code, cause } of fieldProblems(project, values, id, uses)) {
        findings.add(diagnosticAt(project, id, severity, code, cause));
        if (severity === 'error') this.broken.add(id);
      }
    }
    const toCheck = <T extends { id: Id }>(elements: Record<Id, T>): T[] =>
      elementsIn(elements).filter(({ id }) => only?.has(id) !== false && !this.broken.has(id));
    for (const { id, uncertainty, value, unit } of toCheck(project.parameters)) {
      this.checkNumber(id, 'value', () => values.parameter(id));
      this.checkSameUnit(id, value, unit);
      this.checkUncertainty(id, uncertainty, unit, () => values.of(value));
    }
    for (const { id, parameters = {} } of toCheck(project.cases)) {
      for (const [parameter, value] of Object.entries(parameters))
        this.checkSameUnit(id, value, project.parameters[parameter].unit);
    }
    for (const event of toCheck(project.events)) {
      if (event.type !== 'house' && !isPlainProbability(event) && !groupOf(project, event.id))
        this.checkFailureData(event.id, event);
    }
    for (const group of toCheck(project.commonCauseGroups)) this.checkGroup(group);
    for (const initiator of toCheck(project.initiatingEvents)) {
      // Having no frequency is allowed, so any number stands in for it.
      this.checkNumber(initiator.id, 'frequency', () => values.frequency(initiator) ?? 1);
      this.checkUnits(initiator.id, initiator.frequency, 'per year');
      this.checkUncertainty(initiator.id, initiator.uncertainty, 'per year', () => values.frequency(initiator) ?? NaN);
    }
    for (const { id, rule, distributions } of toCheck(project.consequences)) {
      if (rule) this.checkNumber(id, 'threshold', () => values.of(rule.threshold));
      this.checkShares(id, distributions);
    }
    if (Object.keys(project.measures).length === 0) return;
    for (const sequence of allSequences(project)) {
      this.checkShares(sequence.branch.id, sequence.branch.sequence?.distributions);
      this.checkSums(sequence);
    }
  }

  checkUnits(place: Id, quantity: Quantity | undefined, field: FieldUnit): void {
    const names = unconverted(this.project, quantity, field).map(({ name, unit }) => `${name} (${unit})`);
    const cause = names.length > 0 && `a formula converts no units, and takes ${listNames(names)} as written`;
    if (cause) this.findings.warn(place, 'unit-unconverted', cause);
  }

  private checkSameUnit(place: Id, quantity: Quantity, unit: string | undefined): void {
    const other = inAnotherUnit(this.project, quantity, unit);
    const cause = other && `it takes ${other.name} (${other.unit}) as written, and reads that as "${unit}"`;
    if (cause) this.findings.warn(place, 'unit-unconverted', cause);
  }

  private checkFailureData(id: Id, { reliability, uncertainty }: FailureData): void {
    const checked = (quantity: Quantity, unit: FieldUnit): number => {
      this.checkUnits(id, quantity, unit);
      return this.values.in(quantity, unit);
    };
    this.checkNumber(id, reliability.type === 'frequency' ? 'frequency' : 'probability', () =>
      failureProbability(reliability, checked, this.values.missionTime),
    );
    const { unit } = mainNumber(reliability);
    this.checkUncertainty(id, uncertainty, unit, () => uncertainNumber(this.values, reliability));
  }

  /** One branch may subtract from a measure, but the sum along a whole path should not be below 0. */
  private checkSums(sequence: BranchPlace): void {
    for (const measure of Object.values(this.project.measures)) {
      const { amount, source } = measureOf(this.project, this.values, sequence, measure) ?? {};
      if (source === 'path' && (amount as number) < 0) {
        const cause = `the contributions to ${measure.name} along its path add up to ${amount as number}, which is below 0`;
        this.findings.warn(sequence.branch.id, 'number-range', cause);
      }
    }
  }

  private checkGroup(group: CommonCauseGroup): void {
    const { id, factors, members } = group;
    const error = groupError(this.project, group);
    if (error) return this.findings.error(id, 'group-incomplete', error);
    this.checkFailureData(id, group);
    const valueOf = (factor: Quantity): number => this.values.in(factor, 'probability');
    const numbers = factors.map((factor) => orUnknown(() => valueOf(factor)));
    const failingAlone = { ...group, group: id, failed: [], level: 1, size: members.length };
    // The number itself means nothing. `shareOf` throws for an invalid factor, and the sum is NaN if any is missing.
    this.checkNumber(id, 'factor', () => shareOf(failingAlone, valueOf) + sumOf(numbers));
    const sum = factorSumWarning(group, numbers);
    if (sum) this.findings.warn(id, 'factor-sum', sum);
  }

  private checkUncertainty(
    id: Id,
    uncertainty: Uncertainty | undefined,
    unit: string | undefined,
    pointOf: () => number,
  ): void {
    if (!uncertainty) return;
    for (const amount of amountsIn(uncertainty)) this.checkSameUnit(id, amount, unit);
    const point = orUnknown(pointOf);
    const distribution = attempt(() => distributionOf(uncertainty, point, (each) => this.values.of(each)));
    if (distribution instanceof ModelError) return this.findings.error(id, 'number-invalid', distribution.message);
    const { mean } = distribution;
    // A relative distribution takes the point value as its mean, so the two cannot differ.
    if (!isRelative(uncertainty) && Math.abs(mean - point) > MEAN_TOLERANCE * Math.abs(mean)) {
      const cause = `its value is ${formatNumber(point)}, and the mean of its distribution is ${formatNumber(mean)}`;
      this.findings.warn(id, 'mean-differs', cause);
    }
  }

  /** `distributions` has, for each measure, the share of the outcome that falls in each of its severity classes. */
  private checkShares(place: Id, distributions: Sequence['distributions'] = {}): void {
    for (const [measure, shares] of Object.entries(distributions)) {
      const { name, classes = [] } = this.project.measures[measure];
      const numbers = Object.values(shares).map((share) => orUnknown(() => this.values.of(share)));
      const sum = sumOf(numbers);
      const unknown = Object.keys(shares).find((key) => !classes.some(({ id }) => id === key));
      const total = `the shares of the classes of ${name} add up to ${tidy(sum)}, not 1`;
      if (unknown !== undefined) this.findings.error(place, 'shares-invalid', `"${unknown}" is no class of ${name}`);
      else if (numbers.some((share) => share < 0))
        this.findings.error(place, 'shares-invalid', `a share of ${name} is below 0`);
      else if (numbers.length > 0 && Math.abs(sum - 1) > SHARE_TOLERANCE)
        this.findings.warn(place, 'shares-incomplete', total);
    }
  }

  /** Reports an error if `compute` throws one, and a missing number if it gives NaN. */
  private checkNumber(place: Id, what: string, compute: () => number): void {
    const value = attempt(compute);
    if (value instanceof ModelError) this.findings.error(place, 'number-invalid', value.message);
    else if (Number.isNaN(value)) this.findings.warn(place, 'number-missing', `it has no ${what} yet`);
  }
}
