// The results JSON, as the library's users see it. It imports nothing, so that its declarations stand alone.

/** `null` is "no number yet". */
export type Figure = number | 'Infinity' | null;

export interface Message {
  code: string;
  message: string;
  /** The name of the one result that it concerns. */
  result?: string;
}

export interface Cutset {
  initiatingEvent?: string;
  events: string[];
  /** After a stored link: those of `events` that are the input's cutset. */
  fromInput?: string[];
  branches: { eventTree: string; fork: number; heading: string; state: string; fraction: number | null }[];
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

export interface Result {
  kind: 'gate' | 'sequence' | 'consequence';
  name: string;
  eventTree?: string;
  initiatingEvent?: string;
  path?: { heading: string; state: string }[];
  consequences?: string[];
  continuesIn?: string;
  alsoContinuesIn?: string[];
  measures?: Record<string, Figure>;
  unit: 'per-year' | 'probability';
  /** `null` while a number that it needs is missing. */
  value: number | null;
  method: 'exact' | 'mcub' | 'bounded';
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
  uncertainty?: Uncertainty;
  /** The largest first. */
  cutsets: Cutset[];
}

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
  };
  /** Frequencies are per year. Without one, results are conditional probabilities. */
  initiatingEvents: Record<string, { frequency?: number | null; label?: string }>;
  links: { input: string; initiatingEvent: string; eventTree: string; mode: LinkMode; frozen?: boolean }[];
  storedInputs: { input: string; initiatingEvent: string; mode: LinkMode; reused: boolean }[];
  results: Result[];
  /** Those in the cutsets that are listed. */
  events: Record<string, { probability: number | null; label?: string }>;
  zeroProbabilityEvents: string[];
  warnings: Message[];
  errors?: Message[];
  seconds: { read: number; solve: number };
}
