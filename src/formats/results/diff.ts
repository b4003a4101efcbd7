// The JSON that `branchpoint diff --json` prints, and that the library's `diff` gives. Later versions may add fields.
// The library ships these declarations, so this file imports nothing.

export interface DiffChange {
  /** The kind of element, such as "event" or "gate", or else "heading", "fork", "sequence", "setting" or "project". */
  kind: string;
  name: string;
  /** The tree that a heading, a fork or a sequence belongs to. */
  eventTree?: string;
  change: 'added' | 'removed' | 'changed' | 'renamed';
  oldName?: string;
  summary: string;
  /** Notes and other texts that are too long for the summary. */
  texts?: { field: string; before: string; after: string }[];
  /** What the change alone does to the result. Where that cannot be solved, `unsolved` says why instead. */
  effect?: number;
  unsolved?: string;
  /** What the effect includes, or where the rest of it is counted. */
  remark?: string;
}

export interface DiffResult {
  name: string;
  case?: string;
  before: number;
  after: number;
  /** The whole change less the sum of the effects. It includes what the `unsolved` changes do. */
  interaction: number;
  /** "per-year", "probability", or the unit of a measure's risk. */
  unit: string;
  method: { before: 'exact' | 'mcub' | 'bounded'; after: 'exact' | 'mcub' | 'bounded' };
}

/** A sequence or a cutset whose value moved. `before` is absent if it is new, and `after` if it is gone. */
export interface DiffContributor {
  initiatingEvent?: string;
  before?: number;
  after?: number;
}

export interface Diff {
  format: 'branchpoint-diff';
  version: 1;
  changes: DiffChange[];
  result?: DiffResult;
  /** Those that moved most come first. */
  sequences?: (DiffContributor & { name: string; oldName?: string; eventTree: string })[];
  cutsets?: (DiffContributor & { events: string[]; branches: string[] })[];
  /** The warnings of the two versions' runs. */
  warnings?: string[];
}
