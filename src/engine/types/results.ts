// The results of an analysis. They are plain data, so they can pass between workers. NaN means "no number yet".
// A link lets one event tree continue from an "input", such as a consequence of another tree. A direct link solves both
// together. A stored link solves the input on its own, and goes on from its saved logic or its saved cutset list.
import type { Diagnostic } from '../../model/checks/diagnostic';
import type { Request, ResolvedSettings } from '../../model/analysis/request';
import type { Id, LinkMode, Sampling } from '../../model/kinds/types';
import type { CutsetList, CutsetSummary } from './cutsets';
import type { ResultFunction } from './result-function';

/** The branch that a path takes at a fork of split fractions. */
export interface Choice {
  branch: Id;
  eventTree: string;
  /** The number of the fork within its event tree. */
  fork: number;
  heading: string;
  state: string;
  fraction: number;
  /** If set, this is no real branch but the event that starts a failure, and `fraction` is that event's frequency. */
  start?: Id;
  /**
   * If set, this is no real branch but a bundle: several paths that have the same logic and exclude each other.
   * `fraction` is their sum. A path can hold further bundles, so `count` is the number of single paths, and `least` and
   * `most` are the smallest and largest product of fractions among those.
   */
  bundle?: { paths: readonly (readonly Choice[])[]; count: number; least: number; most: number };
}

/** The event whose failure completes a cutset of a failure frequency. Its frequency counts, and not its probability. */
export interface StartingEvent {
  id: Id;
  frequency: number;
  probability: number;
}

/** Points of a result's curve, in order of time. At a test there are two with the same time. */
export interface TimeCurve {
  times: Float64Array;
  values: Float64Array;
}

/** How a result changes over the mission. `maximumAt` is the time of its highest value. */
export interface OverTime {
  curve: TimeCurve;
  maximum: number;
  maximumAt: number;
}

/**
 * Cutsets that are minimised together, since they have the same initiating event, branches and success module. Under
 * the `quantitative` success treatment, a sequence's success module is the exact probability of all its successes. The
 * value of a cutset is `factor` times the probabilities of its events.
 */
export interface CutsetGroup extends CutsetSummary {
  initiatingEvent?: string;
  choices: readonly Choice[];
  /** Every cutset holds this event. Its entry in `probabilities` is 1, since its frequency is part of `factor`. */
  start?: StartingEvent;
  /** The success module times `flagFactor`, since both stand for successes. It is already part of `factor`. */
  successModule?: number;
  /**
   * A process flag on a gate or heading makes the probability of its success multiply each cutset. This is the product
   * of those probabilities. It belongs inside the MCUB, as 1 − Π(1 − flagFactor·p), but is also part of `factor`. So
   * the group's `mcub` is that MCUB divided by `flagFactor`, and `factor` times `mcub` counts it only once.
   */
  flagFactor?: number;
  /** The cutsets that each rule rewrote, with the rule's name. */
  changedBy?: readonly { rule: string; list: CutsetList }[];
  /** After a stored link, the cutsets of the link's inputs, which these cutsets extend. */
  inputs?: readonly CutsetList[];
  /** The product of the frequency, the split fractions and `successModule`. */
  factor: number;
}

export interface Figures {
  /** By the result's `method`: the exact value, the MCUB, or the mean of two bounds. */
  value: number;
  rareEvent: number;
  /** The minimal cutset upper bound (MCUB). */
  mcub: number;
  cutsetCount: number;
  /** The reason why the result has no figures. */
  unsolved?: string;
}

/**
 * A warning that a number may be wrong or incomplete. If the error could change whether the number meets a criterion
 * (an acceptance limit), no verdict is given.
 */
export interface Reservation {
  code: string;
  /** A whole sentence that names the place and the cause. */
  message: string;
  /** A few words that are shown beside the number's method. */
  summary: string;
  /** If this is false, the number can only be too low, so a limit that it exceeds is certainly exceeded. */
  mayBeHigh: boolean;
}

interface Row extends Figures, Partial<OverTime> {
  /** The gate, the consequence, or the sequence's last branch. */
  target: Id;
  name: string;
  /** This is absent on a gate, and on a consequence that is added up over initiating events. */
  initiator?: { id: Id; name: string };
  unit: 'per-year' | 'probability';
  method: 'exact' | 'mcub' | 'bounded';
  /** The proven bounds of a bounded result. Its value is their mean, and its cutsets are complete down to `cutoff`. */
  bounds?: { lower: number; upper: number; cutoff: number };
  /** The cutoff that the search for an MCUB's cutsets reached, if it fell short of the one that was asked for. */
  raisedCutoff?: number;
  /** A bounded result has this once its importance or uncertainty has been found, from the MCUB of its cutsets. */
  measuredByMcub?: boolean;
  /** For a result that continues a cutset list, this says whether direct linking is sure to give the same cutsets. */
  sameAsDirect?: boolean;
  /** If cutset rules changed the result: its value without them, and how many cutsets each removed or rewrote. */
  beforeRules?: number;
  ruleCounts?: { rule: { id: Id; name: string }; cutsets: number }[];
  reservations?: Reservation[];
  /**
   * Whether the value comes from mean probabilities or is a time average. It is absent where no event changes with
   * time. The cutsets, their rare event sum and `mcub` always come from mean probabilities.
   */
  basis?: 'mean' | 'average';
  /** Whether a cutset holds two or more periodically tested events, so that a `mean` may be below the time average. */
  testedTogether?: boolean;
  /** The time average of the MCUB, if the value is an exact average and may have to be added to MCUBs. */
  averageMcub?: number;
  /** How often a gate becomes true, per year, if the settings ask for it. */
  failureFrequency?: number;
}

export interface GateRow extends Row {
  kind: 'gate';
}

export interface SequenceRow extends Row {
  kind: 'sequence';
  eventTree: { id: Id; name: string };
  consequences: string[];
  /** The sequence's value of each measure that the project defines. */
  measures: [name: string, value: number][];
  /** The names of the event trees that continue the sequence through a link. */
  continuesIn: string[];
  /** The value for each occurrence of the initiating event. */
  conditional: number;
}

export interface ConsequenceRow extends Row {
  kind: 'consequence';
  byInitiatingEvent: [name: string, value: number][];
}

/** A result without its cutsets, small enough for the page. */
export type ResultRow = GateRow | SequenceRow | ConsequenceRow;

/** The importance measures of one event in one result. */
export interface Importance {
  event: { id: Id; name: string };
  probability: number;
  birnbaum: number;
  fractionalContribution: number;
  fussellVesely: number;
  /** The risk achievement worth. */
  raw: number;
  /** The risk reduction worth. */
  rrw: number;
}

/** The importance of an event group in one result. */
export interface GroupImportance extends Omit<Importance, 'event' | 'probability' | 'birnbaum'> {
  group: { id: Id; name: string };
  /** How many events belong to it. */
  members: number;
}

export interface BranchImportance extends Choice {
  /** The share of the result that passes through this branch. */
  share: number;
}

/** The statistics of the samples of one result. */
export interface Spread {
  mean: number;
  standardDeviation: number;
  p05: number;
  median: number;
  p95: number;
  /**
   * `edges` are the ends of the bins, on a logarithmic scale if `log` is set. It is absent if all samples are equal.
   */
  histogram?: { log: boolean; edges: number[]; counts: number[] };
}

export type Result = (GateRow | ConsequenceRow | (SequenceRow & { path: { heading: string; state: string }[] })) & {
  groups: CutsetGroup[];
  /** The events, with the largest fractional contribution first, if importance was asked for. */
  importance?: Importance[];
  branchImportance?: BranchImportance[];
  groupImportance?: GroupImportance[];
  uncertainty?: Spread;
  /** The result as a function of the model's numbers. It is kept only until the result has been sampled. */
  function?: ResultFunction;
};

export interface Analysis {
  request: Request;
  settings: ResolvedSettings;
  caseName?: string;
  /** This is set once the results have been sampled. */
  sampling?: Sampling;
  results: Result[];
  /** The initiating events that were solved. One without a frequency has conditional probabilities as results. */
  initiatingEvents: { id: Id; name: string; frequency?: number }[];
  /** The mode that each link was solved in. `input` is a consequence, a case, or an imported cutset list. */
  links: { initiator: Id; input: Id; mode: LinkMode }[];
  /** The stored inputs that the results rest on, once for each initiating event. */
  storedInputs: { input: Id; initiatingEvent: string; mode: LinkMode; reused: boolean }[];
  /** The number of results that came from the store, which is the cache of earlier runs. */
  reusedResults: number;
  /** The exact probability of each branch given the path so far, by initiating event and then by branch. */
  branchProbabilities: Map<Id, Map<Id, number>>;
  /**
   * The exact probabilities of the solved gates. If the request has `faultTreeTops`, this includes the gates under
   * them, as far as those are cheap to solve.
   */
  gateProbabilities: Map<Id, number>;
  /** The names of the events that were read as false, because their probability is 0. */
  zeroEvents: string[];
  diagnostics: Diagnostic[];
  seconds: number;
}

export interface Progress {
  /** `done` and `total` count initiating events and gates. */
  done: number;
  total: number;
  /** The name of the initiating event or gate that is being solved. */
  current: string;
  /** The size of the decision diagrams so far, once they are large. */
  nodes?: number;
}

/** Drops the bulky fields of a result, and those that are undefined. */
export function rowOf(result: Result): ResultRow {
  return Object.fromEntries(
    Object.entries(result).filter(
      ([key, value]) => !['groups', 'path', 'function'].includes(key) && value !== undefined,
    ),
  ) as unknown as ResultRow;
}

/** What a result counts for in a total of MCUBs. */
export function valueByMcub({ method, value, averageMcub, mcub }: ResultRow): number {
  return method === 'mcub' ? value : (averageMcub ?? mcub);
}

export function resultKey({ target, initiator }: Pick<Row, 'target' | 'initiator'>): string {
  return initiator ? `${target} ${initiator.id}` : target;
}
