// The edits that take rules as text into the open project.
import { ModelError } from '../../model/base/model-error';
import { newId } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import { snapshot } from '../../model/edits/apply';
import type { Id } from '../../model/kinds/types';
import { parseRules } from './parse';
import { withAddedEvents } from './read';
import { RuleResolver } from './resolve';

/** Gives a rule the meaning of `text`, and returns the names of the events that had to be made for it. */
export function setRuleText(draft: Project, id: Id, text: string): string[] {
  const before = snapshot(draft);
  const { name } = before.cutsetRules[id];
  const rules = parseRules(name, text);
  if (rules.length > 1)
    throw new ModelError(
      `${name}, line ${rules[1].line}: a rule is one chain from "if" to "endif". Use "elsif", or make another rule.`,
    );
  const project = withAddedEvents(before, name, rules, newId);
  draft.cutsetRules[id].arms = rules.length > 0 ? new RuleResolver(project, name).arms(rules[0]) : [];
  return takeNew(draft, project).events;
}

/** Copies the events and rules that only `from` has, and returns their names. */
export function takeNew(draft: Project, from: Project): Record<'events' | 'cutsetRules', string[]> {
  const take = (collection: 'events' | 'cutsetRules'): string[] => {
    const added = Object.values(from[collection]).filter(({ id }) => !(id in draft[collection]));
    Object.assign(draft[collection], Object.fromEntries(added.map((each) => [each.id, each])));
    return added.map(({ name }) => name);
  };
  return { events: take('events'), cutsetRules: take('cutsetRules') };
}
