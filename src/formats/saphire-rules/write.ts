// Writes a cutset rule in the syntax that `parse.ts` reads, for the rule editor and the report.
import { hasWildcard } from '../../model/base/wildcards';
import type { Project } from '../../model/core/project';
import type { Named, RuleAction, RuleArm, RuleCondition } from '../../model/kinds/cutset-rule';
import { nameInRule } from '../../model/rules/matching';
import { KEYWORDS } from './parse';
import { CALLS } from './resolve';
import { WORD } from './tokens';

const WHOLE_WORD = new RegExp(`^${WORD.source}$`, 'u');
/** A longer sum is written with one term on each line. */
const LONGEST_LINE = 72;

/** A name as it has to be written in a rule. */
export function quotedName(name: string): string {
  const isPlain = WHOLE_WORD.test(name) && !KEYWORDS.has(name.toLowerCase());
  return isPlain ? name : `'${name.replaceAll("'", "''")}'`;
}

function showNamed(project: Project, named: Named): string {
  if ('id' in named) return quotedName(nameInRule(project, named.id));
  return hasWildcard(named.pattern) ? `"${named.pattern.replaceAll('"', '""')}"` : quotedName(named.pattern);
}

/** `within` is the operator that the condition is an operand of. */
function showCondition(project: Project, condition: RuleCondition, within?: 'and' | 'or' | 'not'): string {
  if (condition.type === 'not') return `~${showCondition(project, condition.of, 'not')}`;
  if (!('of' in condition)) {
    const name = showNamed(project, condition);
    return condition.type === 'event' ? name : `${CALLS[condition.type]}(${name})`;
  }
  const { type, of } = condition;
  if (of.length === 0) return type === 'and' ? 'always' : '~always';
  if (of.length === 1) return showCondition(project, of[0], within);
  const parts = of.map((each) => showCondition(project, each, type));
  const plus = parts.join(' + ').length > LONGEST_LINE ? ' +\n   ' : ' + ';
  const text = parts.join(type === 'and' ? ' * ' : plus);
  return within === undefined || (within === 'or' && type === 'and') ? text : `(${text})`;
}

function showAction(project: Project, action: RuleAction): string {
  if (action.type === 'remove-cutset') return 'DeleteRoot;';
  if (action.type === 'not-applied') return `NotApplied(${quotedName(action.text)});`;
  return `${action.type === 'add-event' ? 'AddEvent' : 'DeleteEvent'} = ${showNamed(project, action)};`;
}

export function showRule(project: Project, { arms }: { arms: readonly RuleArm[] }): string {
  const lines = arms.flatMap(({ when, actions }, index) => {
    const condition = showCondition(project, when);
    const isElse = index > 0 && index === arms.length - 1 && condition === 'always';
    return [
      isElse ? 'else' : `${index > 0 ? 'elsif' : 'if'} ${condition} then`,
      ...actions.map((action) => `  ${showAction(project, action)}`),
    ];
  });
  return arms.length > 0 ? [...lines, 'endif'].join('\n') : '';
}
