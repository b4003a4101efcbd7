// Safety integrity levels (SIL), by the target failure measures of IEC 61508.
import type { ResultRow } from '../engine/types/results';
import { HOURS_PER_YEAR } from '../model/core/project';
import type { Criterion } from '../model/kinds/types';

export type Sil = NonNullable<Extract<Criterion['limit'], { type: 'result' }>['sil']>;

export const LEVELS = [1, 2, 3, 4];

/** This goes wherever a level is shown. */
export const ONLY_NUMERICAL = 'A SIL here is only the numerical part of IEC 61508.';

/** A limit is multiplied by this, so that a value that equals it fails even if rounding puts it slightly below. */
export const JUST_BELOW = 1 - 1e-12;

/** The value that a level must stay below: an average probability in low demand, and a frequency per year in high. */
export function limitOfSil({ level, demand }: Sil): number {
  // The limit in high demand is 1E-5 per hour for SIL 1. Parsing the text avoids the rounding of a product.
  return demand === 'low' ? Number(`1e-${level}`) : Number(`${HOURS_PER_YEAR}e-${level + 4}`);
}

export function unitOfSil({ demand }: Sil): ResultRow['unit'] {
  return demand === 'low' ? 'probability' : 'per-year';
}

/** The highest level that a value reaches, or 0 if it reaches none. */
export function levelOf(value: number, demand: Sil['demand']): number {
  return LEVELS.filter((level) => value < limitOfSil({ level, demand }) * JUST_BELOW).length;
}

/** The figure of a result that a level goes by. It is undefined if the result has none of that kind. */
export function figureForSil({ unit, value, failureFrequency }: ResultRow, demand: Sil['demand']): number | undefined {
  if (demand === 'low') return unit === 'probability' ? value : undefined;
  return unit === 'per-year' ? value : failureFrequency;
}
