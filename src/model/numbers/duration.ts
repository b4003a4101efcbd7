import { formatNumber, NO_NUMBER } from '../base/format-number';
import { HOURS_PER_YEAR } from '../core/project';

/** A time in hours or, from one year up, in years. */
export function formatDuration(hours: number, digits = 3): string {
  if (!Number.isFinite(hours)) return NO_NUMBER;
  const [amount, unit] = hours < HOURS_PER_YEAR ? [hours, 'hour'] : [hours / HOURS_PER_YEAR, 'year'];
  const shown = formatNumber(amount, digits);
  return `${shown} ${unit}${shown === '1' ? '' : 's'}`;
}
