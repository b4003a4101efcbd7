// A job is some logic that is solved together, in one set of decision diagrams. Its roots are the gates and events that
// it must be able to answer for, and preprocessing never merges a root away or hides it in a module. A module is an
// independent gate that is solved apart, and then stands as one variable. A literal names a function in the compiler's
// circuit: it is twice the number of a node, plus 1 if it is negated. A stored input is the saved logic or cutset list
// from which a linked event tree goes on.
import { cached, perObject } from '../../model/base/maps';
import { eventsIn } from '../cutsets/cutset-diagram';
import { FALSE, type Literal } from '../logic/circuit';
import type { Compiler } from '../logic/compiler';
import { elementsOf, leaf, type Formula } from '../logic/formula';
import { cutOut, preprocess } from '../preprocessing/preprocess';
import type { Problem } from '../preprocessing/problem';
import type { CutsetList } from '../types/cutsets';
import type { StoredFunction } from '../types/links';

/** What a job must cover. Its solver can answer for any logic that is built from the same gates and events. */
export interface JobLogic {
  formulas: readonly Formula[];
  /** The cutset lists of the links that the formulas continue. */
  lists?: readonly CutsetList[];
  /** Whether formulas will be multiplied out into products of events. If so, no event may be hidden in a module. */
  needsProducts?: boolean;
  /** Events that cutset rules name. They are "exposed": each keeps a variable of its own, outside all modules. */
  exposed?: readonly Formula[];
}

/** A solver throws this if it has to multiply logic out, and its job was not made for that. */
export class ProductsNeeded extends Error {}

/** A job that can be multiplied out has no modules and is far slower, so it is made only once it proves necessary. */
export function withProductsIfNeeded<T>(logic: JobLogic, solve: (logic: JobLogic) => T): T {
  try {
    return solve(logic);
  } catch (error) {
    if (!(error instanceof ProductsNeeded)) throw error;
    return solve({ ...logic, needsProducts: true });
  }
}

export interface Job {
  compiler: Compiler;
  /** Whether every event is a root, as multiplying formulas out requires. */
  canMultiplyOut: boolean;
  /** The problem's roots, as literals of the compiler's circuit. */
  roots: Literal[];
  /** The number of roots that come from stored inputs. They come first, and have a variable order already. */
  storedRoots: number;
  /** The number of roots that are only there because they are exposed events. They come last. */
  exposedRoots: number;
  /** The logic under the roots, copied into a circuit of its own. */
  problem: Problem;
  /** For each variable of the problem, its node in the compiler's circuit. */
  sources: number[];
  /** The stored function behind each root that is the input of a link. */
  stored: Map<Literal, StoredFunction>;
}

const jobsOf = perObject<Compiler, Map<string, Job>>(() => new Map());

/** The job for some logic. The same logic gives the same object. */
export function jobOf(
  compiler: Compiler,
  { formulas, lists = [], needsProducts = false, exposed = [] }: JobLogic,
): Job {
  const { circuit } = compiler;
  // These are the model's gates and events in the formulas, without constants, whose literals are `FALSE` or below.
  const elements = elementsOf(formulas).filter(({ literal }) => literal > FALSE);
  const stored = new Map(elements.flatMap((each) => (each.stored ? [[each.literal, each.stored.function]] : [])));
  // The events of the cutset lists. At most one member of an exclusive group is true, so a member's literal is "its own
  // `variable`, and no earlier member's". The root is then that variable. Any other event has only its literal.
  const listed = lists.flatMap(eventsIn).map((id) => compiler.event(id).variable ?? compiler.event(id).literal);
  const fromInputs = new Set([...stored.keys(), ...listed.filter((literal) => literal > FALSE)]);
  const elementLiterals = elements.map(({ literal }) => literal);
  const events = needsProducts ? [...circuit.variablesOf(...elementLiterals)].map((node) => node << 1) : [];
  const unexposed = new Set([...fromInputs, ...elementLiterals, ...events]);
  const roots = [...new Set([...unexposed, ...exposed.map(({ literal }) => literal)])];
  return cached(jobsOf(compiler), `${needsProducts} ${fromInputs.size} ${unexposed.size} ${roots.join()}`, () => ({
    compiler,
    canMultiplyOut: needsProducts,
    roots,
    storedRoots: fromInputs.size,
    exposedRoots: roots.length - unexposed.size,
    stored,
    ...cutOut(circuit, roots),
  }));
}

export const preprocessed = perObject(({ problem }: Job) => preprocess(problem));

/** The logic of a job for one literal, which need not be a gate of the model. */
export function logicOfLiteral(literal: Literal): JobLogic {
  return { formulas: [leaf(literal)] };
}

/** The jobs of the same compiler that have all the roots of `job`, and so can answer every question about it. */
export function jobsCovering({ compiler, roots, canMultiplyOut }: Job): Job[] {
  return [...jobsOf(compiler).values()].filter((other) => {
    const covered = new Set(other.roots);
    return other.canMultiplyOut === canMultiplyOut && roots.every((root) => covered.has(root));
  });
}
