import { cached, perObject } from '../../model/base/maps';
import { eventsIn, type CutsetList } from '../cutsets/cutset-diagram';
import { FALSE, type Literal } from '../logic/circuit';
import type { Compiler } from '../logic/compiler';
import { wholesOf, type Formula } from '../logic/formula';
import type { Problem } from '../preprocessing/problem';
import { cutOut } from '../preprocessing/preprocess';
import type { StoredFunction } from './stored-function';

/** All that a solver will be asked about. It can then be asked about any logic that is built from their whole gates. */
export interface Subject {
  formulas: readonly Formula[];
  lists?: readonly CutsetList[];
  /** Formulas will be multiplied out, so no event may be hidden in a module. */
  needsProducts?: boolean;
}

export interface Job {
  compiler: Compiler;
  /** The problem's roots, in the compiler's circuit. */
  roots: Literal[];
  /** How many of them come from stored results, and so have an order already. */
  leading: number;
  problem: Problem;
  /** By variable of the problem: its node in the compiler's circuit. */
  sources: number[];
  stored: Map<Literal, StoredFunction>;
}

const jobsOf = perObject<Compiler, Map<string, Job>>(() => new Map());

export function jobOf(compiler: Compiler, { formulas, lists = [], needsProducts }: Subject): Job {
  const { circuit } = compiler;
  const wholes = wholesOf(formulas);
  const stored = new Map(
    wholes.flatMap((whole) =>
      whole.stored && whole.literal > FALSE ? [[whole.literal, whole.stored.function] as const] : [],
    ),
  );
  const listed = lists.flatMap(eventsIn).map((id) => compiler.event(id).literal);
  const leading = new Set([...stored.keys(), ...listed].filter((literal) => literal > FALSE));
  const gates = wholes.map(({ literal }) => literal).filter((literal) => literal > FALSE);
  const events = needsProducts ? [...circuit.variablesOf(...gates)].map((node) => node << 1) : [];
  const roots = [...new Set([...leading, ...gates, ...events])];
  return cached(jobsOf(compiler), `${leading.size} ${roots.join()}`, () => ({
    compiler,
    roots,
    leading: leading.size,
    stored,
    ...cutOut(circuit, roots),
  }));
}

/** Equal for two jobs that differ only in which events they have, and in their numbers. */
export const shapeOf = perObject(({ problem: { circuit, roots }, leading }: Job): string | undefined =>
  circuit.solved.size > 0
    ? undefined
    : `${leading} ${roots.join()} ${circuit.needed.join()} ${circuit.inputs.join(';')}`,
);
