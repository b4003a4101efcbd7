import { allSequences } from '../core/event-tree';
import { elementsIn, type Project } from '../core/project';
import { testsIn, type RuleTest } from '../kinds/cutset-rule';
import type { CutsetRule } from '../kinds/types';
import { withCommonCauses } from '../numbers/common-cause';
import { eventsNamed, nameMatches, sequenceName } from './matching';

/** The names that a test other than that of an event can match. */
export function namesFor(project: Project, type: Exclude<RuleTest['type'], 'event'>): string[] {
  if (type === 'sequence') return allSequences(project).map(({ tree, name }) => sequenceName(tree.name, name));
  if (type === 'initiator') return elementsIn(project.initiatingEvents).map(({ name }) => name);
  const headings = elementsIn(project.eventTrees).flatMap((tree) => tree.headings);
  return [...headings, ...elementsIn(project.gates), ...elementsIn(project.events)].map(({ name }) => name);
}

/** The names and patterns of a rule that match nothing. A rules file serves a whole plant, so they are no error. */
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
