// The `logical` treatment takes each negation as true when it multiplies logic out into cutsets, and then deletes the
// cutsets that contradict a negation. An event under two negations ("nested") therefore appears in no cutset, even if
// the result cannot happen without it. Such a result can be possible and yet have no cutsets, which needs a warning.
import type { Id } from '../../model/kinds/types';
import { nestingOf } from '../logic/nesting';
import type { Solver } from '../solvers/solver';
import type { Context } from './context';
import type { TermGroup } from './term-groups';

/** Whether a group of terms can happen, and yet has no cutset even without a cutoff or an order limit. */
export function losesCutsets({ settings, compiler }: Context, solver: Solver, group: TermGroup): boolean {
  const { terms, query } = group;
  // The stored cutsets of a linked tree are already truncated, so finding none would prove nothing.
  const isTruncated = Boolean(settings.cutoff) || settings.maxOrder !== undefined;
  if (isTruncated && terms.some(({ inputCutsets }) => inputCutsets?.length)) return false;
  /** The node of an event's variable. A literal is twice its node. Only a member of an exclusive group has `variable`. */
  const nodeOf = (event: Id): number => (compiler.event(event).variable ?? compiler.event(event).literal) >> 1;
  let canHappen = false;
  for (const [index, term] of terms.entries()) {
    const part = query.parts[index];
    if (!part.multipliesOut || term.input || term.fraction === 0) continue;
    // A witness is a set of failures that makes the term true.
    const witness = solver.diagrams.witness(term.formula.literal);
    if (!witness) continue;
    // A witness with no nested event includes a cutset, which saves searching for one.
    const { nested } = nestingOf(compiler.circuit, part.formula);
    if (!witness.some((event) => nested.has(nodeOf(event)))) return false;
    canHappen = true;
  }
  return canHappen && solver.cutsets({ parts: query.parts, cutoff: 0 }).count === 0;
}
