// The numbers of a run that comparisons and sweeps follow from one run to the next.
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
import type { Risk } from './risk';

export type Solved = Pick<Analysis, 'diagnostics'> & { results: readonly ResultRow[] };
export type Solve = (project: Project, request: Request) => Solved;

export interface Figure extends Pick<ResultRow, 'method'> {
  /** The same in every run. */
  key: string;
  kind: ResultRow['kind'] | 'risk' | 'guarantee';
  /** The result, the measure or the criterion. */
  target: Id;
  title: string;
  unit: string;
  value: number;
  status?: Status;
  /** What has to be said wherever its method is. */
  caveat?: string;
  reservations: Reservation[];
  /** Why it has no value. */
  unsolved?: string;
}

export const UNIT_NAMES: Record<ResultRow['unit'], string> = { 'per-year': 'per year', probability: 'probability' };

/** The few words that go with a number's method, wherever it is shown. */
export function caveatOf(reservations: readonly Reservation[] = [], ...more: (string | false)[]): string | undefined {
  return [...new Set([...more, ...reservations.map(({ summary }) => summary)])].filter(Boolean).join(', ') || undefined;
}

export function riskCaveat({ reservations, partial, without }: Risk): string | undefined {
  return caveatOf(reservations, partial && 'some sequences only', without > 0 && 'some sequences have no value');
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

/** Risks first, then guaranteed values, consequences, gates and sequences. */
export function figuresOf(rows: readonly ResultRow[], { risks, verdicts, statuses, partial }: Assessment): Figure[] {
  const ofRisks = risks.map((risk): Figure => ({
    key: resultKey({ target: risk.measure.id, initiator: risk.initiator }),
    kind: 'risk',
    target: risk.measure.id,
    title: riskTitle(risk),
    caveat: riskCaveat(risk),
    reservations: risk.reservations,
    unsolved: risk.error,
    unit: riskUnit(risk),
    value: risk.total,
    method: risk.method,
  }));
  const guarantees = verdicts.flatMap(({ criterion, guarantee, risk, method, status }): Figure[] =>
    guarantee
      ? [
          {
            key: resultKey({ target: criterion.id, initiator: risk!.initiator }),
            kind: 'guarantee',
            target: criterion.id,
            title: `Guaranteed ${risk!.measure.name}, by ${criterion.name}`,
            unit: risk!.measure.unit ?? '',
            value: guarantee.value,
            method,
            status,
            reservations: [],
          },
        ]
      : [],
  );
  const ofRows = (['consequence', 'gate', 'sequence'] as const)
    .flatMap((kind) => rows.filter((row) => row.kind === kind))
    .map((row): Figure => {
      const { kind, target, value, method } = row;
      const key = resultKey(row);
      return {
        key,
        kind,
        target,
        value,
        method,
        title: resultTitle(row),
        unit: UNIT_NAMES[row.unit],
        status: statuses.get(key),
        caveat: caveatOf(
          row.reservations,
          kind === 'consequence' && partial.has(target) && 'some initiating events only',
        ),
        reservations: row.reservations ?? [],
        unsolved: row.unsolved,
      };
    });
  return [...ofRisks, ...guarantees, ...ofRows];
}

/** What has to be solved for a gate, a sequence or a consequence, or for the risk of a measure. */
export function targetsFor(project: Project, result: Id): Id[] {
  return result in project.measures ? Object.keys(project.eventTrees) : [result];
}

/** The one number that `result` stands for. */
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

/** `under` says which of a study's runs this is. */
export function refuseUnsolved({ results, diagnostics }: Solved, under: string): void {
  // Without an error, the result only has no value of its own, and says why.
  const failed = diagnostics.some(isError) ? results.find(({ unsolved }) => unsolved !== undefined) : undefined;
  if (failed) throw new ModelError(`${under}, it is not solved: ${failed.unsolved}.`);
}

/** All that has to be said of one run of a study, in whole sentences. */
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

/** Each warning once. One that does not hold for all the runs is opened by `where`, given the labels of those that it does. */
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
