// Along a chain of linked trees, the paths through forks of split fractions multiply. Paths that have the same logic
// and exclude each other are therefore bundled, and go on as one term whose fraction is their sum. A term is some logic
// together with its path, which is the branches that it has taken. To open a bundle is to split it into its paths
// again.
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
  // The loop goes on to the entries that it adds.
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

/**
 * Numbers formulas so that two have the same number only if they are written alike. To be the same Boolean function is
 * not enough, since some success treatments find the cutsets by multiplying a formula out as it is written.
 */
function formulaNumbers(): (formula: Formula) => number {
  const numbers = new Map<Formula | string, number>();
  const numberOf = (formula: Formula): number =>
    cached(numbers, formula, () => {
      // A gate or an event of the model equals only itself. The map only grows, so its size is always a new number.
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
  // The cutsets of terms that took the same branches are minimised together. Inside a bundle, a term could no longer be
  // matched with the others, so only a term whose branches no other term shares is bundled.
  const byBranches = [...groupBy(terms, choiceKey).values()];
  const withOwnBranches = new Set(byBranches.filter(({ length }) => length === 1).flat());
  // Terms with equal keys have the same logic, and carry the same state. A term that must not be bundled, or whose
  // fraction is missing (NaN), gets the object itself as its key, which equals no other.
  const keyOf = (term: Term): unknown =>
    withOwnBranches.has(term) && !Number.isNaN(term.fraction)
      ? [stateKey(term), term.taken[0]?.start, ...FORMULA_FIELDS.map((field) => numberOf(term[field]))].join()
      : term;
  return [...groupBy(terms, keyOf).values()].flatMap((alike) => {
    const paths = alike.map(({ taken }) => taken);
    if (alike.length === 1 || mayOverlap(paths.map((path) => path.map(({ choice }) => choice)))) return alike;
    // The branches that all the paths begin with stay outside the bundle.
    const firstDifference = paths[0].findIndex(({ choice }, at) =>
      paths.some((path) => path[at].choice.branch !== choice.branch),
    );
    const taken = [...paths[0].slice(0, firstDifference), bundleOf(paths.map((path) => path.slice(firstDifference)))];
    // A constant key merges them into one term. Only its lists are used, which gather the entries of all the terms.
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
 * Opens the bundles at the ends of the terms' paths, so that terms from different trees can be compared. If a linked
 * tree has no fork of split fractions, its terms took the same branches as those of the tree before it. But they may
 * have been bundled at the link, and would then seem to differ.
 */
export function openLastBundles(terms: readonly Term[]): Term[] {
  return terms.flatMap((term) =>
    term.taken.at(-1)?.paths ? openLastBundles(openAt(term, term.taken.length - 1)) : term,
  );
}

/**
 * Opens the bundles whose paths the cutoff may treat differently, since it applies to each path with its own fractions.
 * `threshold` is the cutoff divided by the frequency. A term is dropped if even its likeliest path is below that. It
 * stays bundled if it has no logic and even its least likely path reaches that. With logic, each path may keep other
 * cutsets, so the bundle is opened.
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
      // `opened` is by term and then by path. This regroups it by path, so that each entry again shares its branches.
      pending.push(...opened[0].map((_, index) => opened.map((each) => each[index])).toReversed());
    }
    if (kept.length > MAX_SEPARATE_PATHS)
      throw new ModelError(
        `its cutoff has to be applied to over ${MAX_SEPARATE_PATHS.toLocaleString('en')} paths of split fractions, one by one. Raise the cutoff, or remove it`,
      );
  }
  return kept;
}

/**
 * For each branch on a path or inside its bundles, the part of the path that passes through it. For a branch outside
 * the bundles, that is the whole path. For one inside, the bundle is cut down to those of its paths that take it.
 */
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
