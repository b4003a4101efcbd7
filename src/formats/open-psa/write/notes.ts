// Notes what other tools will not see of a project, since it is written only in annotations.
import { placesOf } from '../../../model/core/event-tree';
import { idsIn } from '../../../model/expression/parse';
import { modeOf, sourceOf } from '../../../model/analysis/links';
import { listNames } from '../../../model/base/names';
import { describe } from '../../../model/core/places';
import { HOURS_PER_YEAR, sorted, type Project } from '../../../model/core/project';
import type { Id } from '../../../model/kinds/types';
import { allUsers } from '../../../model/core/usage';
import { Document, IN_ATTRIBUTES } from './document';

/** The headings and branches whose fractions take a probability with P(). */
export function usersOfP(project: Project): Id[] {
  return allUsers(project)
    .filter(({ uses }) => uses.fractions.flatMap((fraction) => idsIn(fraction)).some(({ probability }) => probability))
    .map(({ id }) => id);
}

export function noteWhatIsHidden(document: Document): void {
  const { project } = document;
  const note = (subject: string, name: string): void => document.note(`${subject} ${IN_ATTRIBUTES}`, name);
  const applied = new Set<Id | undefined>();
  for (const tree of Object.values(project.eventTrees))
    for (const { branch } of placesOf(tree).values()) applied.add(branch.boundarySet);
  for (const { name, frequency, frequencyOf, boundarySet, links = [] } of sorted(project.initiatingEvents)) {
    applied.add(boundarySet);
    if (frequency !== undefined) note('Other tools give conditional probabilities, since frequencies are', name);
    if (frequencyOf !== undefined)
      note('Other tools leave out the gates that give initiating events their frequencies, which are', name);
    for (const link of links) {
      if (link.input in project.frozenInputs) continue;
      if (modeOf(project, link) !== 'direct') note('Other tools link directly, since the modes of links are', name);
      if (sourceOf(project, link.input).boundarySet !== undefined)
        note(
          "Other tools solve these inputs without their cases' boundary conditions, which are",
          project.cases[link.input].name,
        );
    }
  }
  for (const { id, name } of sorted(project.boundarySets))
    if (!applied.has(id)) note('Boundary condition sets that no event tree uses are', name);
  for (const { name, rule } of sorted(project.consequences)) if (rule) note('The rules of consequences are', name);
  for (const { name, type, staggered } of sorted(project.commonCauseGroups))
    if (staggered && type === 'alpha-factor')
      note('Other tools use the form for non-staggered testing, since staggering is', name);
  for (const { name, processFlag } of sorted(project.gates))
    if (processFlag) note('Open-PSA has no process flags, so those of these gates are', name);
  for (const id of usersOfP(project))
    document.note('P() is written as the number that it has now', describe(project, id));
  const { missionTime = HOURS_PER_YEAR, success = 'exact', cutoff, maxOrder, sampling } = project.settings;
  const settings = [
    missionTime !== HOURS_PER_YEAR && `a mission time of ${missionTime} hours`,
    success !== 'exact' && `the ${success} success treatment`,
    cutoff !== undefined && `a cutoff of ${cutoff}`,
    maxOrder !== undefined && `an order limit of ${maxOrder}`,
    project.settings.time === 'average' && 'the time average',
    sampling !== undefined && `${sampling.samples} samples`,
  ].filter((setting) => setting !== false);
  if (settings.length > 0) note('Settings are', listNames(settings));
}
