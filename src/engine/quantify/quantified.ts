import { sumOf } from '../../model/base/maps';
import type { LinkWarning } from '../types/links';
import type { ResultFunction } from '../types/result-function';
import type { CutsetGroup, Figures, ResultRow } from '../types/results';
import { joinEffects, type RuleEffects } from './rule-effects';
import { mergeWarnings } from './term';

/**
 * The figures and cutsets of one result, before it is given its names and its diagnostics. Its `value` is exact, or the
 * minimal cutset upper bound (MCUB), or the mean of two bounds, as `method` says.
 */
export interface Quantified extends Figures, Pick<ResultRow, 'method' | 'bounds' | 'raisedCutoff'> {
  /** The cutsets, in groups that each have one multiplier, such as a frequency times some split fractions. */
  groups: CutsetGroup[];
  /** The value before it is multiplied by the frequency of the initiating event. */
  conditional: number;
  /** Whether the result can happen and yet has no cutset, because of the way in which successes are treated. */
  lostCutsets?: boolean;
  /**
   * The reason why its MCUB would count one accident twice, if it would. That can happen when the MCUBs of paths that
   * overlap are added. An exact value is the probability of their union, so it never counts twice.
   */
  countsTwice?: string;
  /** Present, though perhaps empty, if the result's event tree continues from the cutset list of an earlier tree. */
  linkWarnings?: LinkWarning[];
  /** The diagnostic code of the error that leaves it unsolved, if that error has a code of its own. */
  errorCode?: string;
  /** What the cutset rules did to it. */
  rules?: RuleEffects;
  /**
   * The result as a function of the model's numbers, for importance, uncertainty and time averages. It is a list of
   * "addends", which add up to the value, and a second list, which adds up to the MCUB.
   */
  function?: ResultFunction;
}

/** NaN stands for a number that is not known. */
export const NO_FIGURES = {
  value: NaN,
  rareEvent: NaN,
  mcub: NaN,
  cutsetCount: NaN,
  conditional: NaN,
  method: 'exact',
  groups: [],
} satisfies Quantified;

export function unsolved(reason: string, errorCode?: string): Quantified {
  return { ...NO_FIGURES, unsolved: reason, errorCode };
}

/** Adds up results. A total has one method, so if `method` or any part is an MCUB, every part counts by its MCUB. */
export function addQuantified(parts: readonly Quantified[], method: Quantified['method']): Quantified {
  const failed = parts.find((part) => part.unsolved !== undefined);
  if (failed) return failed;
  const methods = new Set([method, ...parts.map((part) => part.method)]);
  const [byMcub, bounded] = [methods.has('mcub'), methods.has('bounded')];
  if (byMcub && bounded) return unsolved('one part has only bounds and another only an MCUB, which cannot be added');
  const total = (field: 'value' | 'rareEvent' | 'mcub' | 'cutsetCount' | 'conditional'): number =>
    sumOf(parts.map((part) => part[field]));
  const bound = (side: 'lower' | 'upper'): number => sumOf(parts.map((part) => part.bounds?.[side] ?? part.value));
  const cutoff = (): number => Math.max(...parts.map((part) => part.bounds?.cutoff ?? 0));
  const addends = (field: 'addends' | 'mcubAddends'): ResultFunction['addends'] =>
    parts.flatMap((part) => part.function![field]);
  const effects = parts.flatMap((part) => part.rules ?? []);
  const valueBeforeRules = sumOf(parts.map((part) => part.rules?.before ?? (byMcub ? part.mcub : part.value)));
  // A part that the cutset rules left alone has the same function before them as after.
  const addendsBefore = parts.some((part) => part.function?.addendsBefore)
    ? parts.flatMap(({ function: own }) => own?.addendsBefore ?? own?.[byMcub ? 'mcubAddends' : 'addends'] ?? [])
    : undefined;
  const partsAfterLists = parts.filter((part) => part.linkWarnings);
  return {
    value: total(byMcub ? 'mcub' : 'value'),
    rareEvent: total('rareEvent'),
    mcub: total('mcub'),
    cutsetCount: total('cutsetCount'),
    conditional: total('conditional'),
    method: byMcub ? 'mcub' : bounded ? 'bounded' : 'exact',
    bounds: bounded ? { lower: bound('lower'), upper: bound('upper'), cutoff: cutoff() } : undefined,
    // It is the highest of any part, and is absent if no part has one.
    raisedCutoff: parts.reduce((highest, part) => Math.max(highest, part.raisedCutoff ?? 0), 0) || undefined,
    groups: parts.flatMap((part) => part.groups),
    function: parts.every((part) => part.function)
      ? {
          // A bounded value has no function of its own, so the function of its MCUB stands in.
          addends: addends(byMcub || bounded ? 'mcubAddends' : 'addends'),
          mcubAddends: addends('mcubAddends'),
          addendsBefore,
        }
      : undefined,
    rules: effects.length > 0 ? joinEffects(effects, valueBeforeRules) : undefined,
    countsTwice: parts.find((part) => part.countsTwice !== undefined)?.countsTwice,
    lostCutsets: total('cutsetCount') === 0 && parts.some((part) => part.lostCutsets),
    linkWarnings:
      partsAfterLists.length > 0 ? mergeWarnings(partsAfterLists.flatMap((part) => part.linkWarnings!)) : undefined,
  };
}
