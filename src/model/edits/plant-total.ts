// Gives one consequence to all the sequences that lack one, so that an imported plant has a total.
import { Links } from '../analysis/links';
import { outcomeReader } from '../analysis/outcomes';
import { digestText } from '../base/digest';
import { ModelError } from '../base/model-error';
import { allSequences, branchesBelow, type SequencePlace } from '../core/event-tree';
import { locate } from '../core/places';
import type { Project } from '../core/project';
import type { Id } from '../kinds/types';
import { Values } from '../numbers/values';
import { snapshot } from './apply';
import { addElement, cleanName } from './elements';

/** The sequences that have no consequence, whether given or by a rule, and that no linked event tree continues. */
export function sequencesWithoutEnd(project: Project): SequencePlace[] {
  const outcomeOf = outcomeReader(project, new Values(project));
  const links = new Links(project, outcomeOf);
  return allSequences(project).filter(
    (place) => outcomeOf(place).consequences.length === 0 && links.continuationsOf(place).length === 0,
  );
}

/** Adds the consequence if the project lacks it, and returns its id. */
export function giveConsequence(draft: Project, name: string): Id {
  const project = snapshot(draft);
  const places = sequencesWithoutEnd(project);
  if (places.length === 0) throw new ModelError('Every sequence already has a consequence, or feeds a link.');
  const clean = cleanName(name);
  const existing = Object.values(project.consequences).find((each) => each.name === clean);
  // An id that follows from the name keeps the fingerprint of the model the same from one run to the next.
  const stableId = `total-${digestText(clean).slice(0, 8)}`;
  const fields = locate(project, stableId) ? { name: clean } : { name: clean, id: stableId };
  const id = existing?.id ?? addElement(draft, 'consequences', fields);
  const ends = new Set(places.map(({ branch }) => branch.id));
  for (const tree of new Set(places.map((place) => place.tree.id)))
    for (const branch of branchesBelow(draft.eventTrees[tree].root))
      if (ends.has(branch.id)) (branch.sequence ??= {}).consequences = [id];
  return id;
}
