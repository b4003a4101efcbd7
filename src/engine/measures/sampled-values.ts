// The model's numbers for uncertainty analysis. `Values` works out every probability and frequency from the project's
// data. This subclass overrides the places where it reads a number, and draws those that have a distribution.
import { distributionOf } from '../../model/numbers/distributions';
import { cached } from '../../model/base/maps';
import type { Project } from '../../model/core/project';
import { mainNumber } from '../../model/kinds/failure-data';
import { KINDS } from '../../model/kinds/registry';
import { caseOf, settingsOf, uncertaintyOf, type Request } from '../../model/analysis/request';
import type {
  BasicEvent,
  Id,
  InitiatingEvent,
  Quantity,
  Reliability,
  Sampling,
  Uncertainty,
} from '../../model/kinds/types';
import { posteriorOf } from '../../model/numbers/evidence';
import type { FieldUnit } from '../../model/numbers/units';
import { Values, type ProbabilityOf } from '../../model/numbers/values';
import { quantilesOf } from './quantiles';
import { Stream } from './stream';

type Uncertain = 'parameters' | 'events' | 'commonCauseGroups' | 'initiatingEvents';

/** A quantity that has a distribution. */
interface Distributed {
  id: Id;
  uncertainty: Uncertainty;
  /** One uniform random number for each sample. It is the same however often it is read in that sample. */
  stream: Stream;
  /**
   * The point value (the number as the model gives it) that `quantile` was made for. It is NaN, which equals no point
   * value, if `quantile` has to be made again for each sample.
   */
  point: number;
  /** The inverse of the cumulative distribution. */
  quantile?: (p: number) => number;
}

/** The numbers of a project in one sample. A number that falls outside its range is clipped to the nearest end. */
export class SampledValues extends Values {
  /** Whether a number has been clipped in this sample. */
  clipped = false;
  /** Whether any number has been drawn from a distribution, in any sample. */
  varied = false;
  /** The number of the current sample. */
  sample = 0;
  /** It is null for an element that has no distribution. */
  private readonly distributed = new Map<Id, Distributed | null>();

  constructor(
    project: Project,
    private readonly request: Request,
    private readonly sampling: Sampling,
  ) {
    super(project, settingsOf(project, request).missionTime, caseOf(project, request)?.parameters);
  }

  moveToSample(sample: number): void {
    this.sample = sample;
    this.clipped = false;
    this.parameters.clear();
  }

  /** The number of a field, in that field's unit. */
  override in(quantity: Quantity, unit: FieldUnit, probability?: ProbabilityOf): number {
    return this.clip(super.in(quantity, unit, probability), unit === 'probability' ? 1 : Infinity);
  }

  protected override reliabilityOf(event: BasicEvent): Reliability {
    const { id, reliability, uncertainty, commonCause } = event;
    if (!uncertainty) return super.reliabilityOf(event);
    // All the events of a common cause group use one draw, of the total. `Values` multiplies it by each one's share.
    const draw = (point: number): number =>
      commonCause ? this.draw('commonCauseGroups', commonCause.group, point) : this.draw('events', id, point);
    // An event's distribution describes one field of its data: the probability, the frequency or the failure rate.
    const { key, quantity, unit } = mainNumber(reliability);
    return { ...reliability, [key]: draw(this.in(quantity, unit)) };
  }

  override frequency(initiator: InitiatingEvent): number | undefined {
    const point = super.frequency(initiator);
    return point === undefined ? point : this.in(this.draw('initiatingEvents', initiator.id, point), 'per year');
  }

  /** The value of a parameter in this sample. It is drawn about the value that the parameter is written with. */
  protected override define(id: Id): number {
    return this.draw('parameters', id, this.written(id));
  }

  /** Gives the fraction of a fork's remainder branch when the other fractions add up to over 1 in this sample. */
  protected override overdrawn(): number {
    this.clipped = true;
    return 0;
  }

  /** Returns a function for an event's probability in the current sample. A fixed probability takes a faster path. */
  samplerOf(event: BasicEvent): () => number {
    const { id, reliability, commonCause } = event;
    const source = commonCause ? null : this.sourceOf('events', id);
    if (!source || reliability.type !== 'fixed' || typeof reliability.probability !== 'number')
      return () => this.probability(event);
    const point = reliability.probability;
    return () => this.clip(this.drawFrom(source, point), 1);
  }

  private clip(value: number, max: number): number {
    const inside = Math.min(Math.max(value, 0), max);
    if (inside !== value) this.clipped = true;
    return inside;
  }

  private draw(collection: Uncertain, id: Id, point: number): number {
    const source = this.sourceOf(collection, id);
    return source ? this.drawFrom(source, point) : point;
  }

  private drawFrom(source: Distributed, point: number): number {
    if (source.point !== point) {
      // A distribution that is given by a formula may use sampled parameters, and so may differ in each sample.
      let constant = true;
      const numberOf = (quantity: Quantity): number => {
        constant &&= typeof quantity === 'number';
        return this.of(quantity);
      };
      const prior = distributionOf(source.uncertainty, point, numberOf);
      // Evidence is observed data, which updates a parameter's distribution by Bayes' theorem.
      const evidence = this.evidence(source.id, numberOf);
      source.quantile = quantilesOf(evidence ? posteriorOf(prior, evidence) : prior);
      source.point = constant ? point : NaN;
    }
    this.varied = true;
    return source.quantile!(source.stream.at(this.sample));
  }

  private sourceOf(collection: Uncertain, id: Id): Distributed | null {
    return cached(this.distributed, id, () => {
      const uncertainty = uncertaintyOf(this.project, this.request, id);
      if (!uncertainty) return null;
      const stream = new Stream(this.sampling, `${KINDS[collection].noun} ${this.project[collection][id].name}`);
      return { id, uncertainty, stream, point: NaN, quantile: undefined };
    });
  }
}
