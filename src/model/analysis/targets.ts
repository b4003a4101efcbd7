// Turns a request into the lists of gates, sequences and consequences that are to be solved.
import { byName } from '../base/names';
import { allSequences } from '../core/event-tree';
import { sorted, type Project } from '../core/project';
import { unusedGates } from '../core/usage';
import type { Consequence, Gate, Id } from '../kinds/types';
import { initiatorsOf, type Initiator } from './links';
import { caseOf, type Request } from './request';

/** The results that a request asks for. */
export interface Targets {
  gates: Gate[];
  /** The id of the last branch of each sequence. */
  sequences: Set<Id>;
  consequences: Consequence[];
  initiators: Initiator[];
}

export function targetsOf(project: Project, request: Request): Targets {
  const chosen = caseOf(project, request);
  const ids = request.targets ?? chosen?.targets;
  const wanted = (id: Id): boolean => !ids || ids.includes(id);
  const tops = request.faultTreeTops ? Object.values(project.faultTrees).map((tree) => tree.top) : [];
  // With no targets given, the gates are the top gates, which no other logic uses.
  const gates = [...new Set(ids?.filter((id) => id in project.gates) ?? [...unusedGates(project), ...tops])];
  const sequences = allSequences(project).filter(({ tree, branch }) => wanted(tree.id) || wanted(branch.id));
  const consequences = sorted(project.consequences).filter(({ id }) => wanted(id));
  const initiators = initiatorsOf(project).filter(({ id }) => chosen?.initiatingEvents?.includes(id) ?? true);
  const gateList = gates.map((id) => project.gates[id]);
  return {
    gates: request.targets ? gateList : gateList.toSorted(byName),
    sequences: new Set(sequences.map(({ branch }) => branch.id)),
    consequences,
    initiators: sequences.length + consequences.length > 0 ? initiators : [],
  };
}
