import type { Project } from '../core/project';
import type { Values } from '../numbers/values';
import type { Findings } from './diagnostic';

export function checkRules(project: Project, _values: Values, findings: Findings): void {
  const flagged = Object.values(project.gates).filter(({ processFlag }) => processFlag);
  for (const { id } of [...Object.values(project.cutsetRules), ...Object.values(project.exclusiveGroups), ...flagged])
    findings.warn(id, 'not-applied', 'rules, exclusive groups and process flags are not applied to the results');
}
