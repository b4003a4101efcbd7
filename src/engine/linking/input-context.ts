import type { Initiator } from '../../model/analysis/links';
import type { Id } from '../../model/kinds/types';
import type { WalkContext } from '../event-trees/walk';
import type { QuantifierContext, Start } from '../quantifier';
import type { Subject } from '../solving/job';
import type { Solver } from '../solving/solver';

/** What solving an input needs of the model that it is solved in. */
export interface InputContext extends WalkContext, QuantifierContext {
  solve<T>(subject: Subject, work: (solver: Solver) => T, willStore?: boolean): T;
  startOf(origin: Initiator): Start;
  /** The model under an input's own settings. */
  ofInput(input: Id): InputContext;
  /** What is stored for an input, or else what `solve` gives, which is then stored. `part` tells its entries apart. */
  stored<T>(input: Id, origin: Initiator, sets: readonly Id[], part: string, solve: () => T): T;
}
