// Turns SAPHIRE's calculation types and distributions into reliability models and uncertainty. The types that are
// calculated here are 1 for a probability, N for a frequency, 3 for a mission, 5 for repairable and 7 for tested. `tau`
// is the repair time or the test interval.
import erfc from '@stdlib/math-base-special-erfc';
import { cached } from '../../model/base/maps';
import { mainNumber, type FailureData } from '../../model/kinds/failure-data';
import type { Id, Reliability, Uncertainty } from '../../model/kinds/types';
import { orUnknown, Values } from '../../model/numbers/values';
import { FileError } from '../files/file-error';
import { topic, type ModelBuilder, type Topic } from '../files/model-builder';
import type { EventRow } from './event-rows';

/** Each number in a row has four digits, so a value that is worked out from them can be this far from SAPHIRE's. */
const ROUNDING = 3e-3;

const asValue = (subject: string, inputs: string): Topic =>
  topic('changed', `${subject} keep the values that SAPHIRE calculated, and do not follow ${inputs}`);
const COMMON_CAUSE = asValue('Common cause events', 'edits of their members');
/** The types whose value is taken as it stands. Those with no topic are plain numbers in SAPHIRE too. */
const VALUE_TYPES = new Map<string, Topic | undefined>([
  ['V', undefined],
  ['X', asValue('Human errors', 'their shaping factors')],
  ['C', asValue('Events with a plug-in formula', 'edits of their inputs')],
  ['O', asValue('Offsite power recoveries', 'edits of their inputs')],
  ['S', asValue('Events that stand for a fault tree with no logic here', 'that tree')],
  ['J', asValue('Seismic fragilities', 'the ground acceleration')],
  ['R', COMMON_CAUSE],
  ['Q', COMMON_CAUSE],
]);

const TOPICS = {
  unknownType: topic(
    'assumed',
    'The calculation type is not one that is known, so the value in the row is taken as it stands',
  ),
  unconfirmed: topic(
    'assumed',
    'The row has no calculated value to confirm how its type or mission time is understood here',
  ),
  disagrees: topic(
    'assumed',
    'The numbers in the row do not give the value that SAPHIRE calculated, as happens when a change set is active. The numbers are used',
  ),
  notCalculated: topic('assumed', 'The row has no calculated value, so Prob is used, which can be out of date'),
  noninformative: topic(
    'changed',
    'A constrained non-informative distribution becomes the beta or gamma distribution of shape 0.5 with the same mean',
  ),
  noDistribution: {
    ...topic(
      'left-out',
      'The uncertainty comes from a formula, or has a form or numbers that cannot be used, so these are not sampled',
    ),
    onlyWhenSampled: true,
  },
  splitClass: {
    ...topic('changed', 'The events of a correlation class differ, so only those alike are sampled together'),
    onlyWhenSampled: true,
  },
};

/** The reliability model of a row, if its type is one that is calculated here. */
export function modelOf({ type, probability, tau, missionTime, ...row }: EventRow): Reliability | undefined {
  const rate = row.rate ?? null;
  // A mission time of 0 stands for the project's.
  const time = missionTime ? { time: missionTime } : {};
  if (type === '1') return { type: 'fixed', probability: probability ?? null };
  if (type === 'N') return { type: 'frequency', frequency: probability ?? null };
  if (type === '3') return { type: 'mission', rate, ...time };
  if (type === '5' && tau) return { type: 'repairable', rate, repairRate: 1 / tau, ...time };
  if (type === '7' && tau) return { type: 'tested', rate, interval: tau };
  return undefined;
}

/**
 * A seismic fragility. The row's `rate` holds the ground acceleration, `probability` the median capacity, and the two
 * spreads the logarithmic deviations of randomness and uncertainty.
 */
function fragilityOf({ probability, rate, spread = 0, secondSpread = 0 }: EventRow): number | undefined {
  const deviation = Math.hypot(spread, secondSpread);
  // This is Φ(ln(acceleration / capacity) / deviation).
  return probability && rate && deviation ? erfc(Math.log(probability / rate) / deviation / Math.SQRT2) / 2 : undefined;
}

/**
 * `spread` is a lognormal's error factor, a normal's deviation, a gamma's shape, a beta's b or a uniform's upper end.
 * Those are L, N, G, B and U. O is the constrained non-informative distribution, which has the shape 0.5.
 */
function distributionOf(row: EventRow, mean: number, isProbability: boolean): Uncertainty | undefined {
  const { distribution, spread = 0 } = row;
  if (!(mean > 0)) return undefined;
  if (distribution === 'O' && !isProbability) return { type: 'gamma', shape: 0.5, scale: mean / 0.5 };
  if (distribution === 'O' && mean < 1) {
    // The smaller of the beta's two numbers is 0.5, and the other is chosen to give the mean.
    const other = (0.5 * Math.max(mean, 1 - mean)) / Math.min(mean, 1 - mean);
    return mean <= 0.5 ? { type: 'beta', alpha: 0.5, beta: other } : { type: 'beta', alpha: other, beta: 0.5 };
  }
  if (spread === 0) return undefined;
  if (distribution === 'L' && spread > 1) return { type: 'lognormal', errorFactor: spread };
  if (distribution === 'N') return { type: 'normal', standardDeviation: spread };
  if (distribution === 'G') return { type: 'gamma', shape: spread, scale: mean / spread };
  if (distribution === 'B' && mean < 1) return { type: 'beta', alpha: (mean * spread) / (1 - mean), beta: spread };
  if (distribution === 'U' && spread > mean && spread <= 2 * mean)
    return { type: 'uniform', min: 2 * mean - spread, max: spread };
  return undefined;
}

export class FailureDataReader {
  private readonly values: Values;
  /** The parameters of each correlation class, by their value and distribution. */
  private readonly classes = new Map<string, Map<string, Id>>();

  /** `hasUncertainty` says whether any event has a distribution, which a formula could pass on. */
  constructor(
    private readonly builder: ModelBuilder,
    private readonly hasUncertainty: boolean,
  ) {
    this.values = new Values(builder.project);
  }

  /** `id` is the element that the data are for. */
  read(row: EventRow, id: Id): FailureData {
    const reliability = this.reliabilityOf(row, id);
    const { key, quantity: mean } = mainNumber(reliability);
    if (reliability.type === 'fixed' && Number(mean) > 1 && row.type !== 'V')
      throw new FileError(row.at, `the probability of ${row.name}, ${mean}, is above 1`);
    // SAPHIRE calculates these types from other events, and so samples them through those.
    const isFormula = this.hasUncertainty && /^[CORQ]$/.test(row.type);
    if (typeof mean !== 'number' || (row.distribution === '' && !isFormula)) return { reliability };
    const uncertainty = distributionOf(row, mean, reliability.type === 'fixed');
    if (!uncertainty) {
      if (mean > 0) this.builder.list(TOPICS.noDistribution, row.name, row.at, id);
      return { reliability };
    }
    if (row.distribution === 'O') this.builder.list(TOPICS.noninformative, row.name, row.at);
    if (row.correlationClass === '') return { reliability, uncertainty };
    return { reliability: { ...reliability, [key]: `{${this.parameterOf(row, mean, uncertainty)}}` } };
  }

  /** A row keeps its model if that gives the value that SAPHIRE calculated. Otherwise it mostly becomes that value. */
  private reliabilityOf(row: EventRow, id: Id): Reliability {
    const { type, name, at, calculated } = row;
    const list = (subject: Topic, ...affects: Id[]): void => this.builder.list(subject, name, at, ...affects);
    const model = modelOf(row);
    if (model) {
      const value = model.type === 'frequency' ? Number(model.frequency) : orUnknown(() => this.values.failure(model));
      // The meaning of these rows is certain, even with no calculated value to check it against.
      const isConfirmed = ['1', 'N'].includes(type) || (type === '3' && Boolean(row.missionTime));
      // A file that a script made has 0 or nothing where SAPHIRE puts its own value.
      if (!calculated) {
        if (!isConfirmed && value > 0) list(TOPICS.unconfirmed, id);
        return model;
      }
      if (Math.abs(value - calculated) <= ROUNDING * calculated) return model;
      if (isConfirmed && mainNumber(model).quantity !== null) {
        list(TOPICS.disagrees, id);
        return model;
      }
      if (model.type === 'frequency') return { type: 'frequency', frequency: calculated };
    }
    const known = VALUE_TYPES.has(type);
    const subject = known ? VALUE_TYPES.get(type) : TOPICS.unknownType;
    if (subject) list(subject, id);
    if (type === 'J' && !calculated) return { type: 'fixed', probability: fragilityOf(row) ?? calculated ?? null };
    if (calculated === undefined && known && type !== 'V') list(TOPICS.notCalculated, id);
    return { type: 'fixed', probability: calculated ?? row.probability ?? null };
  }

  /** Sampling is by parameter, so the events of a class share one. */
  private parameterOf({ correlationClass, at }: EventRow, value: number, uncertainty: Uncertainty): Id {
    const variants = cached(this.classes, correlationClass, () => new Map<string, Id>());
    return cached(variants, JSON.stringify([value, uncertainty]), () => {
      const id = this.builder.newId(at);
      const name = variants.size === 0 ? correlationClass : `${correlationClass} (variant ${variants.size + 1})`;
      if (variants.size > 0) this.builder.list(TOPICS.splitClass, correlationClass, at, id, ...variants.values());
      this.builder.project.parameters[id] = { id, name, value, uncertainty };
      return id;
    });
  }
}
