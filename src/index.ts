// The library. Later versions must keep all that is exported here, so none of the product's internal types appears in
// it.
import * as z from 'zod';

import { withGroupImportance } from './engine/measures/group-importance';
import { analyse } from './engine/run/analyse';
import type { InputFile } from './formats/files/text';
import { locatedMessage, type ReadModel } from './formats/files/format';
import { openModel } from './formats/open-model';
import { importSummaryOf } from './formats/results/import-summary';
import type { ImportSummary } from './formats/results/import-summary-type.js';
import { writeResults } from './formats/results/write';
import { linkMode, samplingMethod, successTreatment, timeSetting } from './formats/results/schema';
// Node needs the ending in the declarations that are shipped.
import type { Diff } from './formats/results/diff.js';
import type { Message, Results } from './formats/results/schema.js';
import { isError, type Diagnostic } from './model/checks/diagnostic';
import { ModelError } from './model/base/model-error.js';
import { splitPatterns } from './model/base/wildcards';
import { withModelOptions } from './model/edits/run-options';
import { requestOf } from './model/analysis/named-request';
import { MAX_SAMPLES } from './model/kinds/analysis-case';

export { ModelError };
export type { ImportSummary };
export type { Diff, DiffChange } from './formats/results/diff.js';
export type { Cutset, Result, Results } from './formats/results/schema.js';

export interface ModelFile {
  /** The name that messages use. The format is recognised from the content. */
  name: string;
  content: string | Uint8Array | ArrayBuffer;
}

export interface ReadOptions {
  /** Tables of event data, as CSV, TSV or XLSX. A later one overrides an earlier. */
  data?: readonly ModelFile[];
}

declare const opaque: unique symbol;

/** Only `readModel` makes one. It never changes, and can be quantified any number of times. */
export interface Model {
  readonly name: string;
  /** Warnings from reading the model, such as a row of data that names no event. The results repeat them. */
  readonly warnings: readonly Message[];
  /** The reports of the imports that the model came from. */
  readonly imports: readonly ImportSummary[];
  readonly [opaque]: true;
}

/** Each option matches the option of `branchpoint quantify` with the same name, and has the same default. */
export interface QuantifyOptions {
  case?: string;
  gate?: string | readonly string[];
  success?: Results['settings']['success'];
  linking?: Results['links'][number]['mode'];
  cutoff?: number;
  maxOrder?: number;
  /** In hours. */
  missionTime?: number;
  time?: Results['settings']['time'];
  failureFrequency?: boolean;
  /** In seconds. What is not exact after this long is bounded. */
  timeLimit?: number;
  /** How many cutsets to list for each result. */
  top?: number | 'all';
  importance?: boolean;
  /** Gives this consequence to every sequence that has none and feeds no link. */
  consequence?: string;
  /** Sets events and gates true or false, and events and parameters to numbers, by their names. */
  set?: Readonly<Record<string, boolean | number>>;
  /** The name patterns of each group of events whose importance is wanted. It implies `importance`. */
  group?: Readonly<Record<string, string | readonly string[]>>;
  /** Any of these three adds uncertainty. */
  samples?: number;
  seed?: number;
  sampling?: NonNullable<Results['settings']['sampling']>['method'];
}

const filesSchema = z.array(
  z.object({
    name: z.string(),
    content: z.union([z.string(), z.instanceof(Uint8Array), z.instanceof(ArrayBuffer)], 'expected text or bytes'),
  }),
);

const optionsSchema = z.strictObject({
  case: z.string().optional(),
  gate: z.union([z.string().transform((name) => [name]), z.array(z.string()).min(1)]).optional(),
  success: successTreatment.optional(),
  linking: linkMode.optional(),
  cutoff: z.number().min(0).optional(),
  maxOrder: z.int().min(0).optional(),
  missionTime: z.number().min(0).optional(),
  time: timeSetting.optional(),
  failureFrequency: z.boolean().optional(),
  top: z.union([z.int().min(0), z.literal('all').transform(() => Infinity)]).default(10),
  timeLimit: z.number().min(0).optional(),
  importance: z.boolean().optional(),
  consequence: z.string().trim().min(1).optional(),
  set: z
    .record(z.string(), z.union([z.boolean(), z.number()]))
    .transform(Object.entries<boolean | number>)
    .optional(),
  group: z
    .record(z.string().min(1), z.union([z.string().transform(splitPatterns), z.array(z.string().min(1))]))
    .transform(Object.entries<string[]>)
    .optional(),
  samples: z.int().min(2).max(MAX_SAMPLES).optional(),
  seed: z.int().min(0).optional(),
  sampling: samplingMethod.optional(),
});

/** Options are checked strictly, since a misspelt one would silently give the results for other settings. */
function checked<T>(schema: z.ZodType<T>, value: unknown, name: string): T {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw new TypeError(`${[name, ...path].join('.')}: ${message}`);
}

function inputOf({ name, content }: ModelFile): InputFile {
  return { name, bytes: typeof content === 'string' ? new TextEncoder().encode(content) : new Uint8Array(content) };
}

/** What lies behind each `Model`. It is kept here so that callers cannot come to depend on it. */
const contents = new WeakMap<Model, { read: ReadModel; warnings: Diagnostic[]; readSeconds: number }>();

/** Reads a project file, or another tool's files of one model, or a zip of them. Rejects with a `ModelError` for a bad file. */
export async function readModel(files: readonly ModelFile[], options: ReadOptions = {}): Promise<Model> {
  const started = performance.now();
  const inputs = checked(filesSchema.min(1), files, 'files').map(inputOf);
  const { data = [] } = checked(z.strictObject({ data: filesSchema.optional() }), options, 'options');
  const withoutData = await openModel(inputs);
  const { model: read, warnings } =
    data.length === 0
      ? { model: withoutData, warnings: [] }
      : await (await import('./formats/with-data')).withData(withoutData, data.map(inputOf));
  const messages: readonly Message[] = warnings.map(({ code, message }) => ({ code, message }));
  const imports: readonly ImportSummary[] = Object.values(read.project.importReports).map((report) =>
    importSummaryOf(read.project, report),
  );
  const model = Object.freeze({ name: read.project.name, warnings: messages, imports }) as Model;
  contents.set(model, { read, warnings, readSeconds: (performance.now() - started) / 1000 });
  return model;
}

/**
 * Gives what `branchpoint quantify --json` prints. It solves on the calling thread, so a page should call it in a
 * worker. Rejects with a `ModelError` for a bad model or a failed analysis.
 */
export async function quantify(model: Model, options: QuantifyOptions = {}): Promise<Results> {
  const content = contents.get(model);
  if (!content) throw new TypeError('model: expected what readModel gave');
  const { read, warnings, readSeconds } = content;
  const { top, ...chosen } = checked(optionsSchema, options, 'options');
  const { project, warnings: optionWarnings } = withModelOptions(read.project, chosen);
  const solved = analyse(project, requestOf(project, chosen.group ? { ...chosen, importance: true } : chosen));
  const errors = solved.diagnostics.filter(isError).map((error) => locatedMessage(read, error));
  if (errors.length > 0) throw new ModelError(errors.join('\n'));
  const ranked = await withGroupImportance(project, solved, analyse);
  const analysis = solved.request.sampling
    ? await (await import('./engine/measures/sampling-run')).sample(project, ranked)
    : ranked;
  const diagnostics = [...warnings, ...optionWarnings, ...analysis.diagnostics];
  return parsePieces(writeResults(project, { ...analysis, diagnostics }, { top, readSeconds }));
}

/** Each option matches the option of `branchpoint diff` with the same name. */
export interface DiffOptions {
  /** The gate, consequence or measure on which the effect of each change is found. */
  result?: string;
  case?: string;
  consequence?: string;
  /** How many of the sequences and cutsets that moved most are listed. */
  top?: number;
}

const diffOptionsSchema = z
  .strictObject({
    result: z.string().optional(),
    case: z.string().optional(),
    consequence: z.string().min(1).optional(),
    top: z.int().min(0).optional(),
  })
  .refine(
    ({ result, case: name, top }) => result !== undefined || (name ?? top) === undefined,
    'case and top need a result',
  );

/** Gives what `branchpoint diff --json` prints. Rejects with a `ModelError` if either model cannot give the result. */
export async function diff(oldModel: Model, newModel: Model, options: DiffOptions = {}): Promise<Diff> {
  const [old, now] = [oldModel, newModel].map((model) => contents.get(model)?.read.project);
  if (!old || !now) throw new TypeError(`${old ? 'newModel' : 'oldModel'}: expected what readModel gave`);
  const request = checked(diffOptionsSchema, options, 'options');
  const [{ diffOf, findDifferences }, { VersionSolver }] = await Promise.all([
    import('./report/changes/findings'),
    import('./engine/run/version-solver'),
  ]);
  return diffOf(
    findDifferences(old, now, request, (before, after) => new VersionSolver(before, after)),
    request.top,
  );
}

/** The results are parsed from one string, which must be shorter than any JavaScript engine's limit. */
const MAX_LENGTH = 500_000_000;

function parsePieces(pieces: Iterable<string>): Results {
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length > MAX_LENGTH) throw new ModelError('The results are over 500 MB. Lower "top", or set a cutoff.');
  }
  return JSON.parse(text) as Results;
}
