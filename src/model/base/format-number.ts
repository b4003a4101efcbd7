// How probabilities, frequencies and counts are written wherever they are shown.

/** The fewest digits, from `least` up, with which a value close to 1 is not rounded to 1. A double has at most 17. */
function digitsFor(value: number, least: number): number {
  let digits = least;
  while (digits < 17 && value !== 1 && Number(value.toPrecision(digits)) === 1) digits++;
  return digits;
}

export const NO_NUMBER = '–';

/** Such as 5.81E+1, the usual form in risk analysis. */
export function formatScientific(value: number, digits = 3): string {
  if (Number.isNaN(value)) return NO_NUMBER;
  if (Math.abs(value) === Infinity) return value > 0 ? '∞' : '-∞';
  return value === 0 ? '0' : value.toExponential(digitsFor(value, digits) - 1).toUpperCase();
}

/** Four digits, rounded up for an upper bound and down for a lower one, so that the number shown is still a bound. */
export function formatBound(value: number, direction: 'up' | 'down'): string {
  const nearest = Number(value.toPrecision(4));
  // One unit in the fourth digit.
  const step = 10 ** (Math.floor(Math.log10(value)) - 3);
  const wrongSide = direction === 'up' ? nearest < value : nearest > value;
  const outward = Number((nearest + (direction === 'up' ? step : -step)).toPrecision(4));
  return formatScientific(wrongSide ? outward : nearest, 4);
}

/** Plain decimals where they are short, such as 0.25 and 0.999985, and otherwise 2.02E-3. */
export function formatNumber(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (!(size >= 0.01 && size < 1e6)) return formatScientific(value, digits);
  // Near 1, the digits that matter are those of the distance to 1.
  const ninesAfterFirst = size > 0.9 && size < 1 ? Math.floor(-Math.log10(1 - size)) - 1 : 0;
  const extraDigits = Math.min(Math.max(ninesAfterFirst, 0), 3);
  const digitsBeforePoint = Math.ceil(Math.log10(size));
  const wanted = Math.max(digits + extraDigits, digitsBeforePoint);
  return String(Number(value.toPrecision(digitsFor(value, wanted))));
}

/** A double counts exactly up to 2^53. Past that, a count is marked as approximate. */
export function formatCount(count: number): string {
  if (Number.isNaN(count)) return NO_NUMBER;
  return count > Number.MAX_SAFE_INTEGER ? `≈ ${formatScientific(count, 4)}` : withSeparators(count);
}

/** Such as 1,024. Whole numbers avoid `toLocaleString`, whose first call is slow. */
export function withSeparators(value: number): string {
  return Number.isSafeInteger(value) ? String(value).replaceAll(/\B(?=(?:\d{3})+$)/g, ',') : value.toLocaleString('en');
}
