// What an analysis gives. It is all plain data, so it can pass between workers. NaN is "no number yet".
import type { Diagnostic } from '../model/checks/diagnostic';
import type { Request, ResolvedSettings } from '../model/analysis/request';
import type { Id, LinkMode, Sampling } from '../model/kinds/types';
import type { CutsetList } from './cutsets/cutset-diagram';
import type { CutsetSummary } from './cutsets/summary';
import type { ResultFunction } from './functions/types';

/** One state at one fork of split fractions. */
export interface Choice {
  branch: Id;
  eventTree: string;
  fork: number;
  heading: string;
  state: string;
  fraction: number;
}

/** Cutsets that can absorb each other: they have the same initiating event, branches and success module. */
export interface CutsetGroup extends CutsetSummary {
  initiatingEvent?: string;
  choices: readonly Choice[];
  successModule?: number;
  /** The cutsets of the stored inputs that these continue. */
  inputs?: readonly CutsetList[];
  /** The frequency, the fractions and the success module, multiplied. */
  factor: number;
}

export interface Figures {
  value: number;
  rareEvent: number;
  mcub: number;
  cutsetCount: number;
  /** Why there are no figures. */
  unsolved?: string;
}

/** A warning that a number may be wrong or incomplete. No verdict that it could change is given. */
export interface Reservation {
  code: string;
  /** A whole sentence that names the place and the cause. */
  message: string;
  /** A few words, to stand beside the number's method. */
  summary: string;
  /** Without it, the number can only be too low, so a limit that it fails is failed. */
  mayBeHigh: boolean;
}

interface Row extends Figures {
  /** The gate, the consequence, or the sequence's last branch. */
  target: Id;
  name: string;
  /** Absent on a gate, and on a consequence that is added over initiating events. */
  initiator?: { id: Id; name: string };
  unit: 'per-year' | 'probability';
  method: 'exact' | 'mcub' | 'bounded';
  /** Of a bounded result: what is proven. Its value is their mean, and its cutsets are complete down to `cutoff`. */
  bounds?: { lower: number; upper: number; cutoff: number };
  /** Of a result that continues a cutset list: whether direct linking is sure to give the same cutsets. */
  sameAsDirect?: boolean;
  reservations?: Reservation[];
}

export interface GateRow extends Row {
  kind: 'gate';
}

export interface SequenceRow extends Row {
  kind: 'sequence';
  eventTree: { id: Id; name: string };
  consequences: string[];
  measures: [name: string, value: number][];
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
/** Of one event, in one result. */
export interface Importance {
  event: { id: Id; name: string };
  probability: number;
  birnbaum: number;
  fractionalContribution: number;
  fussellVesely: number;
  raw: number;
  rrw: number;
}

export interface BranchImportance extends Choice {
  /** Of the result: what passes through this branch. */
  share: number;
}

/** Of the samples of one result. */
export interface Spread {
  mean: number;
  standardDeviation: number;
  p05: number;
  median: number;
  p95: number;
  /** Absent where the samples are all alike. */
  histogram?: { log: boolean; edges: number[]; counts: number[] };
}

export type Result = (GateRow | ConsequenceRow | (SequenceRow & { path: { heading: string; state: string }[] })) & {
  groups: CutsetGroup[];
  /** Where it was asked for: the largest fractional contribution first. */
  importance?: Importance[];
  branchImportance?: BranchImportance[];
  uncertainty?: Spread;
  /** Only between solving and sampling. */
  function?: ResultFunction;
};

export interface Analysis {
  request: Request;
  settings: ResolvedSettings;
  caseName?: string;
  /** Once the results have their uncertainty. */
  sampling?: Sampling;
  results: Result[];
  /** Those that were solved. Without a frequency, results are conditional. */
  initiatingEvents: { id: Id; name: string; frequency?: number }[];
  /** The mode that each link was solved in. */
  links: { initiator: Id; input: Id; mode: LinkMode }[];
  /** The stored inputs that the results rest on, once for each initiating event. */
  storedInputs: { input: Id; origin: string; mode: LinkMode; reused: boolean }[];
  /** How many of the results were not solved again. */
  reusedResults: number;
  /** By initiating event, then by branch: its exact probability, given the path so far. */
  branchProbabilities: Map<Id, Map<Id, number>>;
  /** Exact, for the gates that were solved, and where it was asked for and is cheap, for those under them. */
  gateProbabilities: Map<Id, number>;
  /** Names of the events that were read as false. */
  zeroEvents: string[];
  diagnostics: Diagnostic[];
  seconds: number;
}

export function rowOf(result: Result): ResultRow {
  return Object.fromEntries(
    Object.entries(result).filter(
      ([key, value]) => !['groups', 'path', 'function'].includes(key) && value !== undefined,
    ),
  ) as unknown as ResultRow;
}

export function resultKey({ target, initiator }: Pick<Row, 'target' | 'initiator'>): string {
  return initiator ? `${target} ${initiator.id}` : target;
}

export function addFigures(parts: readonly Figures[]): Figures {
  const sum = (field: Exclude<keyof Figures, 'unsolved'>): number => parts.reduce((all, part) => all + part[field], 0);
  return {
    value: sum('value'),
    rareEvent: sum('rareEvent'),
    mcub: sum('mcub'),
    cutsetCount: sum('cutsetCount'),
    unsolved: parts.find((part) => part.unsolved !== undefined)?.unsolved,
  };
}

/** A product in which 0 wins over a number that is still missing. */
export function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}
