// The numbers of a run that comparisons and sweeps follow from one run to the next.
import { resultKey, type ResultRow } from '../engine/results';
import { ModelError } from '../model/model-error';
import { describe } from '../model/places';
import type { Project } from '../model/project';
import type { Request } from '../model/request';
import type { Id } from '../model/schema';
import type { Assessment } from './assess';
import type { Status } from './criteria';
import type { Risk } from './risk';

export type Solve = (project: Project, request: Request) => ResultRow[];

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
}

export const UNIT_NAMES: Record<ResultRow['unit'], string> = { 'per-year': 'per year', probability: 'probability' };

export const MAY_DIFFER = 'cutsets may differ from direct linking';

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
    caveat: risk.partial ? 'some sequences only' : undefined,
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
        caveat:
          [
            kind === 'consequence' && partial.has(target) && 'some initiating events only',
            row.sameAsDirect === false && MAY_DIFFER,
          ]
            .filter(Boolean)
            .join(', ') || undefined,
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
export function refuseUnsolved(rows: readonly ResultRow[], under: string): void {
  const failed = rows.find(({ unsolved }) => unsolved !== undefined);
  if (failed) throw new ModelError(`${under}, it is not solved: ${failed.unsolved}.`);
}
