import { groupOf } from '../../model/common-cause';
import { distributionOf, isRelative } from '../../model/distributions';
import { cached } from '../../model/maps';
import { NOUNS, type Project } from '../../model/project';
import { caseOf, settingsOf, type Request } from '../../model/request';
import type { BasicEvent, Id, InitiatingEvent, Quantity, Sampling, Uncertainty } from '../../model/schema';
import type { FieldUnit } from '../../model/units';
import { Values, type ProbabilityOf } from '../../model/values';
import { quantile } from './quantiles';
import { Stream } from './stream';

type Uncertain = 'parameters' | 'events' | 'initiatingEvents';

/** The distribution that is drawn from. A case's own value for a parameter wins over one that would ignore it. */
export function uncertaintyOf(project: Project, request: Request, id: Id): Uncertainty | undefined {
  const element = project.parameters[id] ?? project.events[id] ?? project.initiatingEvents[id];
  const uncertainty = element && 'uncertainty' in element && !groupOf(project, id) ? element.uncertainty : undefined;
  const overridden = caseOf(project, request)?.parameters?.[id] !== undefined;
  return uncertainty && overridden && !isRelative(uncertainty) ? undefined : uncertainty;
}

/** The numbers of a project in one sample. One that falls outside its range is moved to the nearest end. */
export class SampledValues extends Values {
  /** Whether that has happened in this sample. */
  clipped = false;
  /** Whether anything has been drawn at all. */
  varied = false;
  sample = 0;
  private readonly sources = new Map<Id, { uncertainty: Uncertainty; stream: Stream } | null>();
  private readonly numberOf = (quantity: Quantity): number => this.of(quantity);

  constructor(
    project: Project,
    private readonly request: Request,
    private readonly sampling: Sampling,
  ) {
    super(project, settingsOf(project, request).missionTime, caseOf(project, request)?.parameters);
  }

  turnTo(sample: number): void {
    this.sample = sample;
    this.clipped = false;
    this.parameters.clear();
  }

  override in(quantity: Quantity, unit: FieldUnit, probability?: ProbabilityOf): number {
    const value = super.in(quantity, unit, probability);
    const inside = Math.min(Math.max(value, 0), unit === 'probability' ? 1 : Infinity);
    if (inside !== value) this.clipped = true;
    return inside;
  }

  override probability(event: BasicEvent): number {
    const { id, reliability } = event;
    if (!event.uncertainty) return super.probability(event);
    if (reliability.type === 'fixed')
      return this.in(this.draw('events', id, this.in(reliability.probability, 'probability')), 'probability');
    return this.failure({ ...reliability, rate: this.draw('events', id, this.in(reliability.rate, 'per hour')) });
  }

  override frequency(initiator: InitiatingEvent): number | undefined {
    const point = super.frequency(initiator);
    return point === undefined ? point : this.in(this.draw('initiatingEvents', initiator.id, point), 'per year');
  }

  protected override define(id: Id): number {
    return this.draw('parameters', id, super.define(id));
  }

  protected override overdrawn(): number {
    this.clipped = true;
    return 0;
  }

  private draw(collection: Uncertain, id: Id, point: number): number {
    const source = cached(this.sources, id, () => {
      const uncertainty = uncertaintyOf(this.project, this.request, id);
      return uncertainty
        ? {
            uncertainty,
            stream: new Stream(this.sampling, `${NOUNS[collection]} ${this.project[collection][id].name}`),
          }
        : null;
    });
    if (!source) return point;
    this.varied = true;
    return quantile(distributionOf(source.uncertainty, point, this.numberOf), source.stream.at(this.sample));
  }
}
