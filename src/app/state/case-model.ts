// The numbers of the model as the chosen case has them, shared by all that shows them.
import { initiatorsOf, Links, type Initiator } from '../../model/analysis/links';
import { outcomeReader } from '../../model/analysis/outcomes';
import { valuesOf, type Request } from '../../model/analysis/request';
import { addTo, cached, perObject } from '../../model/base/maps';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import type { Values } from '../../model/numbers/values';
import { currentProject, useProject } from './document';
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

export function requestOf(project: Project, caseId: Id | undefined): Request {
  return { case: caseId !== undefined && caseId in project.cases ? caseId : undefined, faultTreeTops: true };
}

export function currentRequest(): Request {
  return requestOf(currentProject(), useView.getState().caseId);
}

export function useRequest(): Request {
  const caseId = useView((view) => view.caseId);
  return requestOf(useProject(), caseId);
}
