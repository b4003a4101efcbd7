// The numbers of the model as the chosen case has them, shared by all that shows them.
import { Links, initiatorsOf, type Initiator } from '../../model/analysis/links';
import { addTo, cached, perObject } from '../../model/base/maps';
import { outcomeReader } from '../../model/analysis/outcomes';
import type { Project } from '../../model/core/project';
import { valuesOf } from '../../model/analysis/request';
import type { Id } from '../../model/kinds/types';
import type { Values } from '../../model/numbers/values';
import { useProject } from './document';
import { requestOf } from './freshness';
import { useView } from './view';

export interface CaseModel {
  values: Values;
  outcomeOf: ReturnType<typeof outcomeReader>;
  links: Links;
  /** By event tree: the initiating events that lead to it, across links too. */
  initiatorsByTree: Map<Id, Initiator[]>;
}

const readings = perObject<Project, Map<Id | undefined, CaseModel>>(() => new Map());

export function caseModelOf(project: Project, caseId: Id | undefined): CaseModel {
  return cached(readings(project), caseId, () => {
    const values = valuesOf(project, requestOf(project, caseId));
    const outcomeOf = outcomeReader(project, values);
    const links = new Links(project, outcomeOf);
    const initiatorsByTree = new Map<Id, Initiator[]>();
    for (const initiator of initiatorsOf(project)) {
      for (const tree of links.treesFrom(initiator)) addTo(initiatorsByTree, tree, initiator);
    }
    return { values, outcomeOf, links, initiatorsByTree };
  });
}

export function useCaseModel(): CaseModel {
  const caseId = useView((state) => state.caseId);
  return caseModelOf(useProject(), caseId);
}

export function drawnInitiator(
  { initiatorsByTree }: CaseModel,
  tree: Id,
  chosen: Id | undefined,
): Initiator | undefined {
  const leading = initiatorsByTree.get(tree) ?? [];
  return leading.find(({ id }) => id === chosen) ?? leading.at(0);
}
