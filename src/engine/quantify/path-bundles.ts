// Along a chain of linked trees, the paths through forks of split fractions multiply. Paths that have the same logic
// and exclude each other are therefore bundled, and go on as one term whose fraction is their sum. A term is some logic
// together with its path, which is the branches that it has taken.
import { digest } from '../../model/base/digest';
import { cached, groupBy, sumOf } from '../../model/base/maps';
import { ModelError } from '../../model/base/model-error';
import { ALWAYS, type Formula } from '../logic/formula';
import { pathCount } from '../cutsets/bundled-cutsets';
import { times } from '../types/arithmetic';
import type { TakenBranch } from '../types/result-function';
import type { Choice } from '../types/results';
import type { Context } from './context';
import { choiceKey, FORMULA_FIELDS, mergeTerms, stateKey, type Term } from './term';

type Path = readonly TakenBranch[];

/** The most paths that one result may need a cutset list of their own for. */
const MAX_SEPARATE_PATHS = 200_000;

export function fractionOf(path: Path): number {
  return path.reduce((product, { choice }) => times(product, choice.fraction), 1);
}

function hasBundles(terms: readonly Term[]): boolean {
  return terms.some(({ taken }) => taken.some(({ paths }) => paths));
}

/** A bundle poses as the only branch of a fork of its own, so that it multiplies like any other branch. */
function bundleOf(paths: readonly Path[]): TakenBranch {
  const fraction = sumOf(paths.map(fractionOf));
  const choices = paths.map((path) => path.map(({ choice }) => choice));
  const id = digest(choices.map((path) => path.map(({ branch }) => branch)));
  const extremes = (side: 'least' | 'most'): number[] => paths.map((path) => extremeOf(path, side));
  const bundle = {
    paths: choices,
    count: sumOf(choices.map(pathCount)),
    least: extremes('least').reduce((a, b) => Math.min(a, b)),
    most: extremes('most').reduce((a, b) => Math.max(a, b)),
  };
  const choice = { branch: id, eventTree: id, fork: 0, heading: '', state: '', fraction, bundle };
  return { fork: id, fractions: [fraction], index: 0, choice, paths };
}

/** The smallest or largest product of fractions among the single paths that a path stands for. */
function extremeOf(path: Path, side: 'least' | 'most'): number {
  return path.reduce((product, { choice }) => times(product, choice.bundle?.[side] ?? choice.fraction), 1);
}

/** Whether two of the paths could hold together. They cannot if they take different branches of the same fork. */
export function mayOverlap(paths: readonly (readonly Choice[])[]): boolean {
  const pending = [{ alike: paths, depth: 0 }];
  for (const { alike, depth } of pending) {
    if (alike.length < 2) continue;
    // These paths agree up to `depth`. To exclude each other, they must all go on to the same fork.
    const forks = new Set(alike.map((path) => path[depth] && `${path[depth].fork} ${path[depth].eventTree}`));
    if (forks.size > 1 || alike[0].length <= depth) return true;
    for (const next of groupBy(alike, (path) => path[depth].branch).values())
      pending.push({ alike: next, depth: depth + 1 });
  }
  return false;
}

/** Numbers formulas so that two have the same number only if they are written alike, since products depend on that. */
function formulaNumbers(): (formula: Formula) => number {
  const numbers = new Map<Formula | string, number>();
  const numberOf = (formula: Formula): number =>
    cached(numbers, formula, () => {
      if (formula.isElement) return numbers.size;
      const key = `${formula.type} ${formula.needed} ${formula.inputs.map(numberOf).join()}`;
      return cached(numbers, key, () => numbers.size);
    });
  return numberOf;
}

/** Bundles the terms that differ only in their branches, if there are many terms or some are bundled already. */
export function bundleTerms({ compiler, bundlesAbove }: Context, terms: Term[]): Term[] {
  if (terms.length <= bundlesAbove && !hasBundles(terms)) return terms;
  const numberOf = formulaNumbers();
  // Terms that took the same branches are minimised together. A bundle would hide that, so they are not bundled.
  const byBranches = [...groupBy(terms, choiceKey).values()];
  const withOwnBranches = new Set(byBranches.filter(({ length }) => length === 1).flat());
  // A term that is its own key stays alone. So does one with a missing fraction.
  const keyOf = (term: Term): unknown =>
    withOwnBranches.has(term) && !Number.isNaN(term.fraction)
      ? [stateKey(term), term.taken[0]?.start, ...FORMULA_FIELDS.map((field) => numberOf(term[field]))].join()
      : term;
  return [...groupBy(terms, keyOf).values()].flatMap((alike) => {
    const paths = alike.map(({ taken }) => taken);
    if (alike.length === 1 || mayOverlap(paths.map((path) => path.map(({ choice }) => choice)))) return alike;
    const firstDifference = paths[0].findIndex(({ choice }, at) =>
      paths.some((path) => path[at].choice.branch !== choice.branch),
    );
    const taken = [...paths[0].slice(0, firstDifference), bundleOf(paths.map((path) => path.slice(firstDifference)))];
    // Merging them all under one key gathers what they carry besides their logic.
    const [{ pUses, inputCutsets, linkWarnings, history }] = mergeTerms(compiler.formulas, alike, () => 0);
    return { ...alike[0], pUses, inputCutsets, linkWarnings, history, taken, fraction: fractionOf(taken) };
  });
}

/** Opens the bundle at a position of a term's path, which gives one term for each path of that bundle. */
function openAt(term: Term, at: number): Term[] {
  return term.taken[at].paths!.map((path) => {
    const taken = term.taken.toSpliced(at, 1, ...path);
    return { ...term, taken, fraction: fractionOf(taken) };
  });
}

/**
 * Terms from different trees have the same branches if the later tree adds none. That shows only once the bundles at
 * the ends of their paths are opened.
 */
export function openLastBundles(terms: readonly Term[]): Term[] {
  return terms.flatMap((term) =>
    term.taken.at(-1)?.paths ? openLastBundles(openAt(term, term.taken.length - 1)) : term,
  );
}

/**
 * A cutoff applies to each path with its own fractions. This opens bundles until the cutoff keeps all the paths of each
 * or drops them all. That all are kept can be known beforehand only for paths with no logic. `threshold` is the cutoff
 * divided by the frequency.
 */
export function openForCutoff(terms: readonly Term[], threshold: number): readonly Term[] {
  if (!(threshold > 0) || !hasBundles(terms)) return terms;
  const kept: Term[] = [];
  const pending = [...groupBy(terms, choiceKey).values()].toReversed();
  for (let alike = pending.pop(); alike; alike = pending.pop()) {
    const [{ taken, fraction }] = alike;
    const at = taken.findIndex(({ paths }) => paths);
    const hasNoLogic = alike.every(
      ({ cutsetLogic, successes, input, marks }) => cutsetLogic === ALWAYS && successes === ALWAYS && !input && !marks,
    );
    // The margin keeps a path that misses the cutoff only by rounding.
    if (extremeOf(taken, 'most') < threshold * (1 - 1e-12)) continue;
    const hasNoBundle = at < 0;
    if (hasNoBundle || Number.isNaN(fraction) || (hasNoLogic && extremeOf(taken, 'least') >= threshold))
      kept.push(...alike);
    else {
      const opened = alike.map((term) => openAt(term, at));
      // Each path of the bundle becomes a new group, with one term for each term of this group.
      pending.push(...opened[0].map((_, index) => opened.map((each) => each[index])).toReversed());
    }
    if (kept.length > MAX_SEPARATE_PATHS)
      throw new ModelError(
        `its cutoff has to be applied to over ${MAX_SEPARATE_PATHS.toLocaleString('en')} paths of split fractions, one by one. Raise the cutoff, or remove it`,
      );
  }
  return kept;
}

/** For each branch on a path or inside its bundles, the part of the path that passes through it. */
export function partsByBranch(path: Path): Map<string, { choice: Choice; part: Path }> {
  const parts = new Map<string, { choice: Choice; part: Path }>();
  path.forEach(({ choice, paths }, at) => {
    if (!paths) return void parts.set(`${choice.branch} ${choice.fraction}`, { choice, part: path });
    for (const [key, inner] of groupBy(
      paths.flatMap((each) => [...partsByBranch(each)]),
      ([each]) => each,
    ))
      parts.set(key, { choice: inner[0][1].choice, part: path.with(at, bundleOf(inner.map(([, { part }]) => part))) });
  });
  return parts;
}
