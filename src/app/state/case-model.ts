// The model's numbers, outcomes and links under the chosen case. They are worked out once for each version of the
// project.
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
  /** The initiating events that lead to each event tree, directly or through links. */
  initiatorsByTree: Map<Id, Initiator[]>;
}

const caseModels = perObject<Project, Map<Id | undefined, CaseModel>>(() => new Map());

export function caseModelOf(project: Project, caseId: Id | undefined): CaseModel {
  return cached(caseModels(project), caseId, () => {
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

/** The initiator whose results a tree shows: the chosen one if it leads to the tree, or else the first that does. */
export function drawnInitiator(
  { initiatorsByTree }: CaseModel,
  tree: Id,
  chosen: Id | undefined,
): Initiator | undefined {
  const leading = initiatorsByTree.get(tree) ?? [];
  return leading.find(({ id }) => id === chosen) ?? leading.at(0);
}

/** What Quantify solves. A chosen case that has since been deleted counts as none. */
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
