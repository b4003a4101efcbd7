import { cached } from '../../model/base/maps';
import type { Literal } from '../logic/circuit';
import type { Solver } from '../solving/solver';
import type { Network, Part } from './types';

/** Notes the functions that a job's results rest on, and copies them out together, since they share most of their nodes. */
export class Recorder {
  private readonly network: Network = { nodes: new Int32Array(3), variables: [], roots: [] };
  private readonly roots = new Map<Literal, number>();

  /** It can be evaluated only after `finish`. */
  logicOf(literal: Literal): Part['logic'] {
    return { network: this.network, root: cached(this.roots, literal, () => this.roots.size) };
  }

  finish(solver: Solver): void {
    Object.assign(this.network, solver.network([...this.roots.keys()]));
  }
}
