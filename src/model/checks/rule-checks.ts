// What is wrong with the cutset rules and the exclusive groups, as far as that shows without solving.
import { allLinks, isListMode, linkedInitiatingEvents } from '../analysis/links';
import { listNames } from '../base/names';
import { elementsIn, gateOrEvent, type Project } from '../core/project';
import { testsIn } from '../kinds/cutset-rule';
import { groupOf } from '../numbers/common-cause';
import type { Values } from '../numbers/values';
import { exclusiveGroupError, exclusiveGroupOf } from '../rules/exclusive';
import { activeRules, addedEvents } from '../rules/order';
import { unknownNames } from '../rules/unknown-names';
import type { Findings } from './diagnostic';

export function checkRules(project: Project, values: Values, findings: Findings): void {
  checkGroups(project, values, findings);
  for (const { id, processFlag, storedValue } of elementsIn(project.gates))
    if (storedValue !== undefined && processFlag !== 'W')
      findings.warn(id, 'input-unused', 'its stored value is not used, since it does not have the process flag W');
  if (activeRules(project).length > 0) checkFrozenInputs(project, findings);
  const hasListLinks = allLinks(project).some(({ mode }) => isListMode(mode));
  for (const rule of activeRules(project)) {
    const unknown = unknownNames(project, rule);
    if (unknown.length > 0)
      findings.warn(rule.id, 'rule-name-unknown', `nothing in the project matches ${listNames(unknown, 40)}`);
    for (const id of addedEvents(rule)) {
      const kindOfGroup = groupOf(project, id) ? 'a common cause' : exclusiveGroupOf(project, id) && 'an exclusive';
      if (kindOfGroup)
        findings.error(
          rule.id,
          'rule-invalid',
          `it adds ${gateOrEvent(project, id).name}, which is a member of ${kindOfGroup} group`,
        );
    }
    // A `failed` test is written system() in the text of a rule. A list of cutsets does not say which headings failed.
    if (hasListLinks && rule.arms.some(({ when }) => testsIn(when).some(({ type }) => type === 'failed')))
      findings.warn(
        rule.id,
        'not-applied',
        'its system() tests do not see the headings before a link by a cutset list',
      );
  }
}

/**
 * A frozen input is a list of exported cutsets that feeds a linked tree. Other links pass on their input as it was
 * before the cutset rules, but exported cutsets are those after the rules.
 */
function checkFrozenInputs(project: Project, findings: Findings): void {
  for (const { id, links } of linkedInitiatingEvents(project)) {
    for (const { name, resultsFile } of links!.flatMap(({ input }) => project.frozenInputs[input] ?? [])) {
      // Only a result that the rules have acted on is exported with this field.
      if (!/"beforeRules"\s*:/.test(resultsFile)) continue;
      const cause = `its frozen input ${name} was exported after cutset rules, so a rule may act twice on its cutsets. Export it with the rules switched off`;
      findings.warn(id, 'frozen-after-rules', cause);
    }
  }
}

function checkGroups(project: Project, values: Values, findings: Findings): void {
  for (const group of Object.values(project.exclusiveGroups)) {
    const error = exclusiveGroupError(project, values, group);
    if (error !== undefined) findings.error(group.id, 'group-invalid', error);
    else if (group.members.length < 2)
      findings.warn(group.id, 'input-unused', 'it has no effect until it has two members');
    for (const { id, conditions } of Object.values(project.boundarySets)) {
      const setTrue = group.members.filter(
        (member) => conditions.findLast(({ target }) => target === member)?.to === true,
      );
      const names = listNames(setTrue.map((member) => gateOrEvent(project, member).name));
      if (setTrue.length > 1)
        findings.warn(
          id,
          'exclusive-overridden',
          `it makes ${names} true together, although they are in the exclusive group ${group.name}`,
        );
    }
  }
}
