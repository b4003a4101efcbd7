// What the import report says of a rules file.
import { listNames } from '../../model/base/names';
import type { RuleCondition } from '../../model/kinds/cutset-rule';
import { rulesInOrder } from '../../model/rules/order';
import { unknownNames } from '../../model/rules/unknown-names';
import type { Finding } from '../files/format';
import type { WithRules } from './read';

function hasNegation(condition: RuleCondition): boolean {
  return 'of' in condition && (condition.type === 'not' || condition.of.some(hasNegation));
}

/**
 * `positions` has only the rules and events that the file added. The findings name no affected results, since the
 * results that such rules touch get warnings of their own.
 */
export function findingsOf({ project, positions }: WithRules): Finding[] {
  const added = Object.values(project.events).filter(({ id }) => positions.has(id));
  const findings: Finding[] = [];
  if (added.length > 0) {
    const names = added.map(({ name }) => name);
    const message = `These events are named only by the rules, and need a number: ${listNames(names, 40)}.`;
    findings.push({ kind: 'changed', message, ...positions.get(added[0].id) });
  }
  for (const rule of rulesInOrder(project.cutsetRules).filter(({ id }) => positions.has(id))) {
    const add = (kind: Finding['kind'], cause: string): void =>
      void findings.push({ kind, message: `Cutset rule ${rule.name} ${cause}.`, ...positions.get(rule.id) });
    const unknown = unknownNames(project, rule);
    if (unknown.length > 0) add('changed', `names ${listNames(unknown, 40)}, which the model lacks`);
    for (const action of rule.arms.flatMap(({ actions }) => actions))
      if (action.type === 'not-applied') add('left-out', `asks for ${action.text}, which is not applied`);
    if (rule.arms.some(({ when }) => hasNegation(when)))
      add('assumed', 'uses ~, which is read as "not". That has not been checked against SAPHIRE');
  }
  return findings;
}
