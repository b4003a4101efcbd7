// Finds the names in a cutset rule that the project does not have.
import { allSequences } from '../core/event-tree';
import { elementsIn, type Project } from '../core/project';
import { testsIn, type RuleTest } from '../kinds/cutset-rule';
import type { CutsetRule } from '../kinds/types';
import { withCommonCauses } from '../numbers/common-cause';
import { eventsNamed, nameMatches, sequenceName } from './matching';

/** The names that a rule's test for a sequence, an initiating event or a failed heading can match. */
export function namesFor(project: Project, type: Exclude<RuleTest['type'], 'event'>): string[] {
  if (type === 'sequence') return allSequences(project).map(({ tree, name }) => sequenceName(tree.name, name));
  if (type === 'initiator') return elementsIn(project.initiatingEvents).map(({ name }) => name);
  const headings = elementsIn(project.eventTrees).flatMap((tree) => tree.headings);
  return [...headings, ...elementsIn(project.gates), ...elementsIn(project.events)].map(({ name }) => name);
}

/**
 * The names and patterns of a rule that match nothing. They are no error, since one file of rules often serves a whole
 * plant, of which the project may be only a part.
 */
export function unknownNames(project: Project, { arms }: CutsetRule): string[] {
  const named = arms.flatMap(({ when, actions }) => [
    ...testsIn(when),
    ...actions.flatMap((action) => (action.type === 'remove-event' ? { ...action, type: 'event' as const } : [])),
  ]);
  const unknown = named.flatMap((test) => {
    if ('id' in test) return [];
    const matches =
      test.type === 'event'
        ? eventsNamed(withCommonCauses(project), test).length > 0
        : namesFor(project, test.type).some((name) => nameMatches(test.pattern, name));
    return matches ? [] : test.pattern;
  });
  return [...new Set(unknown)];
}
