// The library exports this type, so it refers to none of the product's own.

/** What came in from another tool's files, what was changed to fit, and what was left out. */
export interface ImportSummary {
  format: string;
  files: string[];
  counts: { noun: string; count: number }[];
  findings: {
    kind: 'checked' | 'changed' | 'assumed' | 'left-out';
    message: string;
    file?: string;
    line?: number;
    /** The results that it affects, in words. */
    affects?: string;
    onlyWhenSampled?: boolean;
    settled?: boolean;
  }[];
  /** The other tool's own results, and the settings that quantify as it does. */
  stored?: {
    tool: string;
    success: 'exact' | 'logical' | 'quantitative' | 'ignore';
    cutoff?: number;
    results: {
      /** The name of a gate or, with `eventTree`, of a sequence. */
      name: string;
      eventTree?: string;
      value: number;
      cutsetCount?: number;
      cutoff?: number;
      /** Only `branchpoint import-report --compare` gives it. */
      branchpoint?: { value: number; method: string; cutsetCount: number; agrees: boolean };
    }[];
  };
}
