// Joins two cases into one, such as a design and an operating condition, for one cell of a matrix of cases.
import { listNames } from '../model/base/names';
import { elementOf, type Project } from '../model/core/project';
import type { AnalysisCase, Id } from '../model/kinds/types';

export interface CombinedCase {
  /** The project with one more case. */
  project: Project;
  id: Id;
  /** Names the parameters, boundary conditions and settings to which the two cases give different values. */
  conflict?: string;
}

/** The keys to which the two records give different values. */
function clashes(own: object = {}, other: object = {}): string[] {
  const later = new Map(Object.entries(other));
  return Object.entries(own).flatMap(([key, value]) =>
    later.has(key) && JSON.stringify(later.get(key)) !== JSON.stringify(value) ? key : [],
  );
}

/** The operating condition is applied after the design, and so overrides it. The targets are those of the design. */
export function combineCases(project: Project, design: AnalysisCase, condition: AnalysisCase): CombinedCase {
  const [id, name] = [`${design.id}--${condition.id}`, `${design.name} under ${condition.name}`];
  const sets = [design, condition].map(({ boundarySet = '' }) => project.boundarySets[boundarySet]?.conditions ?? []);
  // A case that lists no initiating events solves them all, so only two lists need intersecting.
  const [own, other] = [design.initiatingEvents, condition.initiatingEvents];
  // A case has only one boundary condition set, so two are merged into a new one.
  const needsSet = design.boundarySet !== undefined && condition.boundarySet !== undefined;
  // What each case sets its gates and events to, by their ids.
  const [designValues, conditionValues] = sets.map((entries) =>
    Object.fromEntries(entries.map(({ target, to }) => [target, to])),
  );
  const merged = Object.entries({ ...designValues, ...conditionValues }).map(([target, to]) => ({ target, to }));
  const set = { id: `${id}--set`, name, conditions: merged };
  const combined: AnalysisCase = {
    id,
    name,
    targets: design.targets,
    initiatingEvents: own && other ? own.filter((each) => other.includes(each)) : (own ?? other),
    settings: { ...design.settings, ...condition.settings },
    boundarySet: needsSet ? set.id : (condition.boundarySet ?? design.boundarySet),
    parameters: (design.parameters ?? condition.parameters) && { ...design.parameters, ...condition.parameters },
  };
  const clashing = [
    ...[...clashes(design.parameters, condition.parameters), ...clashes(designValues, conditionValues)].map(
      (each) => elementOf(project, each)!.name,
    ),
    ...clashes(design.settings, condition.settings).map((key) => `the setting ${key}`),
  ];
  return {
    id,
    project: {
      ...project,
      cases: { ...project.cases, [id]: combined },
      boundarySets: needsSet ? { ...project.boundarySets, [set.id]: set } : project.boundarySets,
    },
    conflict:
      clashing.length > 0 ? `Both cases set ${listNames(clashing)}. What ${condition.name} sets is used.` : undefined,
  };
}
