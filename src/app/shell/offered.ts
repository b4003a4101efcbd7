// Decides which sections of the project list, and which tabs, are shown by default. A new project shows only what a
// first tree needs. The rest appears once the project uses it, and is under "More", in the menus and in Search until
// then.
import { elementsIn, type Collection, type Project } from '../../model/core/project';

type Test = (project: Project) => boolean;

const count = (project: Project, collection: Collection): number => elementsIn<object>(project[collection]).length;

function has(...collections: Collection[]): Test {
  return (project) => collections.some((collection) => count(project, collection) > 0);
}

function hasDistributions(project: Project): boolean {
  return (['parameters', 'events', 'commonCauseGroups', 'initiatingEvents'] as const).some((collection) =>
    elementsIn<{ id: string; uncertainty?: unknown }>(project[collection]).some(({ uncertainty }) => uncertainty),
  );
}

function averagesOverTime({ settings, cases }: Project): boolean {
  return settings.time === 'average' || elementsIn(cases).some((each) => each.settings?.time === 'average');
}

/** The condition under which each fixed tab or result panel is shown. One that is not listed is always shown. */
const SHOWN_IF: Partial<Record<string, Test>> = {
  ':map': (project) => count(project, 'eventTrees') > 1,
  ':parameters': has('parameters'),
  ':rules': has('cutsetRules'),
  summary: (project) => count(project, 'initiatingEvents') > 1,
  sequences: has('eventTrees'),
  consequences: has('consequences'),
  gates: has('gates'),
  time: averagesOverTime,
  importance: has('events', 'consequences'),
  uncertainty: hasDistributions,
  risk: has('measures'),
  criteria: has('criteria'),
  plots: has('consequences', 'measures'),
};

/** `key` is that of a fixed tab or a result panel. */
export function isOffered(project: Project, key: string): boolean {
  return SHOWN_IF[key]?.(project) ?? true;
}

/** Whether a kind has its section in the project list. */
export function hasSection(project: Project, collection: Collection): boolean {
  if (collection === 'eventTrees' || collection === 'faultTrees') return true;
  const belongsToEventTrees = collection === 'initiatingEvents' || collection === 'consequences';
  return has(collection)(project) || (belongsToEventTrees && has('eventTrees')(project));
}
