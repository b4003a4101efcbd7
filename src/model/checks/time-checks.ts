// Finds what is missing or wrong in the inputs that deal with time: tests, frequencies and evidence.
import { elementsIn, type Project } from '../core/project';
import { reliabilityVersion } from '../kinds/failure-data';
import type { Values } from '../numbers/values';
import type { Findings } from './diagnostic';

export function checkTime(project: Project, _values: Values, findings: Findings): void {
  const refuse = (id: string, what: string): void =>
    findings.error(id, 'input-invalid', `${what} cannot be solved yet`);
  for (const each of [...elementsIn(project.events), ...elementsIn(project.commonCauseGroups)])
    if (each.type !== 'house' && reliabilityVersion(each.reliability) > 1) refuse(each.id, 'its reliability model');
  for (const { id, evidence } of elementsIn(project.parameters)) if (evidence) refuse(id, 'evidence');
  for (const { id, frequencyOf } of elementsIn(project.initiatingEvents))
    if (frequencyOf) refuse(id, "a gate's frequency");
  if ([project, ...elementsIn(project.cases)].some(({ settings }) => settings?.time === 'average'))
    findings.add({ severity: 'error', code: 'input-invalid', message: 'A time average cannot be solved yet.' });
}
