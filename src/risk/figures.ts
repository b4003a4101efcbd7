// A figure is one number of a run (a result, a risk or a guaranteed value) with its title, unit and caveats.
// Comparisons and sweeps follow figures from one run to the next. A guaranteed value is one that can be counted on,
// since all worse outcomes are rare enough to pass a criterion. A reservation is a warning that a number may be wrong.
import { resultKey, type Analysis, type Reservation, type ResultRow } from '../engine/types/results';
import type { Request } from '../model/analysis/request';
import { groupBy } from '../model/base/maps';
import { ModelError } from '../model/base/model-error';
import { isError } from '../model/checks/diagnostic';
import { describe } from '../model/core/places';
import type { Project } from '../model/core/project';
import type { Id } from '../model/kinds/types';
import type { Assessment } from './assess';
import type { Status } from './criteria';
import { tooLow, truncationReservations } from './reservations';
import type { Risk } from './risk';

export type Solved = Pick<Analysis, 'diagnostics'> & { results: readonly ResultRow[] };
export type Solve = (project: Project, request: Request) => Solved;

export interface Figure extends Pick<ResultRow, 'method'> {
  /** Identifies the figure from one run to the next. */
  key: string;
  kind: ResultRow['kind'] | 'risk' | 'guarantee';
  /** The result, the measure or the criterion. */
  target: Id;
  title: string;
  unit: string;
  value: number;
  status?: Status;
  /** A few words of caution, to be shown beside the method. */
  caveat?: string;
  reservations: Reservation[];
  /** Says why the figure has no value. */
  unsolved?: string;
}

export const UNIT_NAMES: Record<ResultRow['unit'], string> = { 'per-year': 'per year', probability: 'probability' };

/** Joins the words of caution that are shown beside a number's method. */
export function caveatOf(reservations: readonly Reservation[] = [], ...more: (string | false)[]): string | undefined {
  return [...new Set([...more, ...reservations.map(({ summary }) => summary)])].filter(Boolean).join(', ') || undefined;
}

export const BASIS_NAMES = { mean: 'mean probabilities', average: 'time average' };

/** The words that say what kind of number a value is, such as "time average". Those that do not apply are `false`. */
export function basisOf({ kind, unit, basis, testedTogether }: ResultRow): (string | false)[] {
  return [
    kind === 'gate' && unit === 'per-year' && 'failure frequency',
    basis !== undefined && BASIS_NAMES[basis],
    testedTogether === true && 'may be too low',
  ];
}

export function riskCaveat({ reservations, partial, without, sequences }: Risk): string | undefined {
  const bases = new Set(sequences.flatMap(({ row }) => (row.basis ? BASIS_NAMES[row.basis] : [])));
  return caveatOf(
    reservations,
    ...bases,
    partial && 'some sequences only',
    without > 0 && 'some sequences have no value',
  );
}

export function resultTitle(result: ResultRow): string {
  const from = result.initiator ? `, from ${result.initiator.name}` : '';
  if (result.kind === 'sequence') return `Sequence ${result.name} of ${result.eventTree.name}${from}`;
  return `${result.kind === 'gate' ? 'Gate' : 'Consequence'} ${result.name}${from}`;
}

export function riskUnit({ measure, unit }: Risk): string {
  if (measure.worse === 'less') return UNIT_NAMES[unit];
  return `${measure.unit ?? measure.name} ${unit === 'per-year' ? 'per year' : 'per demand'}`;
}

export function riskTitle({ measure, initiator, threshold }: Risk): string {
  const beyond =
    measure.worse === 'less' && !Number.isNaN(threshold) ? ` below ${[threshold, measure.unit].join(' ').trim()}` : '';
  return `Risk of ${measure.name}${beyond}${initiator ? `, from ${initiator.name}` : ''}`;
}

/** Lists the risks, and then the guaranteed values, consequences, gates and sequences. */
export function figuresOf(rows: readonly ResultRow[], assessment: Assessment): Figure[] {
  const { risks, verdicts, statuses, partial, settings } = assessment;
  /** The reservations for a run that covers less than the whole model, which matter since another may cover more. */
  const coverageReservations = (
    { method, value }: Pick<Figure, 'method' | 'value'>,
    leftOut: string | false,
  ): Reservation[] => [
    ...(leftOut ? [tooLow('partial', `some ${leftOut} only`, `The run leaves out some ${leftOut}.`)] : []),
    ...truncationReservations(method, settings, value),
  ];
  const ofRisks = risks.map((risk): Figure => {
    const { measure, initiator, total: value, method } = risk;
    const limits = coverageReservations({ method, value }, risk.partial && 'sequences');
    return {
      key: resultKey({ target: measure.id, initiator }),
      kind: 'risk',
      target: measure.id,
      title: riskTitle(risk),
      unit: riskUnit(risk),
      value,
      method,
      caveat: riskCaveat(risk),
      reservations: [...risk.reservations, ...limits],
      unsolved: risk.error,
    };
  });
  const guarantees = verdicts
    .filter(({ guarantee }) => guarantee)
    .map(({ criterion, guarantee, risk, method, status }): Figure => ({
      key: resultKey({ target: criterion.id, initiator: risk!.initiator }),
      kind: 'guarantee',
      target: criterion.id,
      title: `Guaranteed ${risk!.measure.name}, by ${criterion.name}`,
      unit: risk!.measure.unit ?? '',
      value: guarantee!.value,
      method,
      status,
      reservations: [],
    }));
  const ofRows = (['consequence', 'gate', 'sequence'] as const)
    .flatMap((kind) => rows.filter((row) => row.kind === kind))
    .map((row): Figure => {
      const { kind, target, value, method, unsolved } = row;
      const key = resultKey(row);
      const limits = coverageReservations(row, kind === 'consequence' && partial.has(target) && 'initiating events');
      const reservations = [...limits, ...(row.reservations ?? [])];
      const labels = {
        title: resultTitle(row),
        unit: UNIT_NAMES[row.unit],
        caveat: caveatOf(reservations, ...basisOf(row)),
      };
      return { key, kind, target, value, method, unsolved, reservations, status: statuses.get(key), ...labels };
    });
  return [...ofRisks, ...guarantees, ...ofRows];
}

/** The risk of a measure needs all the event trees solved. Any other result needs only itself. */
export function targetsFor(project: Project, result: Id): Id[] {
  return result in project.measures ? Object.keys(project.eventTrees) : [result];
}

/** Finds the one figure of `result`, and refuses a result that has none or several. */
export function soleFigure(project: Project, figures: readonly Figure[], result: Id): Figure {
  const own = figures.filter(({ target }) => target === result);
  if (own.length === 1) return own[0];
  const name = describe(project, result);
  throw new ModelError(
    own.length === 0
      ? `There is no result for ${name}.`
      : `There is a result for ${name} from each of several initiating events. Limit the case to one, or choose a consequence.`,
  );
}

/** Stops a study at a run that has an error. `under` names that run in the message. */
export function refuseUnsolved({ results, diagnostics }: Solved, under: string): void {
  // A result can also lack a value without an error, and the study then shows its reason.
  const failed = diagnostics.some(isError) ? results.find(({ unsolved }) => unsolved !== undefined) : undefined;
  if (failed) throw new ModelError(`${under}, it is not solved: ${failed.unsolved}.`);
}

/** Collects the warnings of one run of a study, as whole sentences. */
export function warningsOf({ diagnostics }: Solved, { risks, verdicts }: Assessment): string[] {
  const own = diagnostics.map(({ message }) => message);
  const ofRisks = risks.flatMap((risk) =>
    [...(risk.error === undefined ? [] : [`${risk.error}.`]), ...risk.remarks]
      .filter((remark) => !own.some((message) => remark.startsWith(message)))
      .map((remark) => `${riskTitle(risk)}: ${remark}`),
  );
  const ofVerdicts = verdicts.flatMap(({ criterion, status, doubt }) =>
    status === 'unknown' ? `Criterion ${criterion.name} is undecided. ${doubt}` : [],
  );
  return [...ofVerdicts, ...ofRisks, ...own];
}

/** Lists each warning once. If it holds for only some runs, it starts with the words that `where` makes of their labels. */
export function mergeWarnings(
  runs: { label: string; warnings: string[] }[],
  where: (labels: string[]) => string,
): string[] {
  const all = runs.flatMap(({ label, warnings }) => [...new Set(warnings)].map((warning) => ({ label, warning })));
  const merged = [...groupBy(all, ({ warning }) => warning)];
  const [some, every] = [
    merged.filter(([, own]) => own.length < runs.length),
    merged.filter(([, own]) => own.length === runs.length),
  ];
  return [
    ...some.map(([warning, own]) => `${where(own.map(({ label }) => label))}: ${warning}`),
    ...every.map(([warning]) => warning),
  ];
}
