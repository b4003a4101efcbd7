// The results JSON, as the library's users see it. It imports nothing, so that its declarations stand alone.

/** `null` is "no number yet". */
export type Figure = number | 'Infinity' | null;

export interface Message {
  code: string;
  message: string;
  /** The name of the one result that it concerns. */
  result?: string;
}

export type Unit = 'per-year' | 'probability';
export type Method = 'exact' | 'mcub' | 'bounded';
export type Status = 'pass' | 'near' | 'fail' | 'unknown';

/** A split fraction. */
export interface Branch {
  eventTree: string;
  fork: number;
  heading: string;
  state: string;
  fraction: number | null;
}

export interface BranchImportance extends Branch {
  /** Of the result: what passes through this branch. */
  share: Figure;
}

export interface Cutset {
  initiatingEvent?: string;
  events: string[];
  /** After a stored link: those of `events` that are the input's cutset. */
  fromInput?: string[];
  branches: Branch[];
  successModule?: number | null;
  value: number | null;
}

export interface Importance {
  event: string;
  birnbaum: Figure;
  fractionalContribution: Figure;
  fussellVesely: Figure;
  raw: Figure;
  rrw: Figure;
}

export interface Uncertainty {
  mean: Figure;
  standardDeviation: Figure;
  p05: Figure;
  median: Figure;
  p95: Figure;
}

export interface ResultName {
  kind: 'gate' | 'sequence' | 'consequence';
  name: string;
  eventTree?: string;
  initiatingEvent?: string;
}

export interface Result extends ResultName {
  path?: { heading: string; state: string }[];
  consequences?: string[];
  continuesIn?: string;
  alsoContinuesIn?: string[];
  measures?: Record<string, Figure>;
  unit: Unit;
  /** `null` while a number that it needs is missing. */
  value: number | null;
  method: Method;
  /** Of a bounded result: what is proven, and the value down to which its cutsets are complete. */
  lower?: number;
  upper?: number;
  cutoff?: Figure;
  sameCutsetsAsDirect?: boolean;
  /** Why there is no value. */
  unsolved?: string;
  byInitiatingEvent?: Record<string, number | null>;
  rareEvent: Figure;
  mcub: number | null;
  /** All that pass the limits, however few are listed. */
  cutsetCount: Figure;
  cutsetCountApproximate?: boolean;
  importance?: Importance[];
  branchImportance?: BranchImportance[];
  uncertainty?: Uncertainty;
  /** The largest first. */
  cutsets: Cutset[];
}

/** What one measure adds up to. `unit` is that of the frequencies. */
export interface Risk {
  measure: string;
  measureUnit?: string;
  worse: 'more' | 'less';
  initiatingEvent?: string;
  unit: Unit;
  method: Method;
  /** The sum of frequency times value. Where less is worse, the frequency beyond the threshold. */
  value: Figure;
  unsolved?: string;
  /** Only some of the sequences that have the measure were solved. */
  partial?: boolean;
  remarks: string[];
  threshold?: Figure;
  beyondThreshold?: Figure;
  hoursBetween?: Figure;
  byInitiatingEvent: Record<string, Figure>;
  classes?: Record<string, Figure>;
  /** The frequency of a value at least as bad, the worst first. */
  curve: { value: Figure; frequency: Figure }[];
  sequences: {
    name: string;
    eventTree?: string;
    initiatingEvent?: string;
    frequency: Figure;
    value: Figure;
    risk: Figure;
    classes?: Record<string, Figure>;
  }[];
}

export interface Criterion {
  name: string;
  type: 'result' | 'each-sequence' | 'total' | 'line';
  measure?: string;
  initiatingEvent?: string;
  status: Status;
  /** What may be missing from its numbers, so that it cannot pass. */
  doubt?: string;
  unit: Unit;
  method: Method;
  margin: Figure;
  guaranteed?: { value: Figure; setBy?: ResultName };
  /** The nearest to its limit, or the furthest past it, first. `at` is a place on the F-N curve. */
  checks: { result?: ResultName; at?: Figure; value: Figure; limit: Figure; status: Status }[];
}

export type SamplingMethod = 'plain' | 'latin-hypercube';
export type SuccessTreatment = 'exact' | 'logical' | 'quantitative' | 'ignore';
export type LinkMode = 'direct' | 'cutsets' | 'temporal' | 'exact';

/** Later versions may add fields. */
export interface Results {
  format: 'branchpoint-results';
  version: 1;
  product: { name: string; version: string };
  model: { name: string; fingerprint: string };
  case?: string;
  settings: {
    success: SuccessTreatment;
    cutoff?: number;
    maxOrder?: number;
    missionTime: number;
    boundaryCrossesLinks: boolean;
    sampling?: { samples: number; seed: number; method: SamplingMethod };
  };
  /** Frequencies are per year. Without one, results are conditional probabilities. */
  initiatingEvents: Record<string, { frequency?: number | null; label?: string }>;
  links: { input: string; initiatingEvent: string; eventTree: string; mode: LinkMode; frozen?: boolean }[];
  storedInputs: { input: string; initiatingEvent: string; mode: LinkMode; reused: boolean }[];
  results: Result[];
  risk?: Risk[];
  criteria?: Criterion[];
  /** Those in the cutsets and the importance measures that are listed. */
  events: Record<string, { probability: number | null; label?: string }>;
  zeroProbabilityEvents: string[];
  warnings: Message[];
  errors?: Message[];
  seconds: { read: number; solve: number };
}
