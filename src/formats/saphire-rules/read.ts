// Adds the rules of a SAPHIRE rules file (.FAY) to a project.
import { numberedName } from '../../model/base/names';
import { collectionOf, type Project } from '../../model/core/project';
import { blankReliability } from '../../model/kinds/failure-data';
import type { Id } from '../../model/kinds/types';
import { nextOrder } from '../../model/rules/order';
import { FileError, type SourcePosition } from '../files/file-error';
import type { TextFile } from '../files/text';
import { parseRuleFile, type ParsedRule } from './parse';
import { missingEvents, RuleResolver } from './resolve';

export interface WithRules {
  project: Project;
  /** Where each new rule and event was defined. */
  positions: Map<Id, SourcePosition>;
}

/** A copy of the project with the rules of a .FAY file after its own. Throws a `FileError`. */
export function withRuleFile(project: Project, file: TextFile): WithRules {
  const records = parseRuleFile(file);
  const partial = records.find(({ names, rules }) => names.length > 1 && rules.length > 0);
  if (partial) {
    const cause = `these rules are for ${partial.names.at(-1)} alone. Only a project's cutset rules (.FAY) can be given beside a model`;
    throw new FileError({ file: file.name, line: partial.line }, cause);
  }
  const rules = records.flatMap((record) => record.rules);
  return withRules(project, file.name, rules);
}

/** A copy of the project with `rules` after its own, and with the events that they add. Throws a `FileError`. */
export function withRules(before: Project, file: string, rules: readonly ParsedRule[]): WithRules {
  const positions = new Map<Id, SourcePosition>();
  let count = 0;
  // Ids follow the order of reading, so the same files always give the same project.
  const newId = (line: number): Id => {
    do count++;
    while (collectionOf(before, `rule-${count}`));
    positions.set(`rule-${count}`, { file, line });
    return `rule-${count}`;
  };
  const project = withAddedEvents(before, file, rules, newId);
  const resolver = new RuleResolver(project, file);
  const cutsetRules = { ...project.cutsetRules };
  const first = nextOrder(project);
  rules.forEach((rule, index) => {
    const [id, name] = [newId(rule.line), numberedName('RULE', Object.values(cutsetRules))];
    const text = {
      ...(rule.comment && { label: rule.comment }),
      source: `${file.split(/[\\/]/).at(-1)}, line ${rule.line}`,
    };
    cutsetRules[id] = { id, name, ...text, order: first + index, arms: resolver.arms(rule) };
  });
  return { project: { ...project, cutsetRules }, positions };
}

/** A copy of the project with each event that the rules add and that it lacks. Those have no number yet. */
export function withAddedEvents(
  project: Project,
  file: string,
  rules: readonly ParsedRule[],
  newId: (line: number) => Id,
): Project {
  const events = { ...project.events };
  for (const { name, line } of missingEvents(project, rules)) {
    if (Object.values(project.gates).some((gate) => gate.name === name))
      throw new FileError({ file, line }, `${name} is a gate, which cannot be added to a cutset`);
    const id = newId(line);
    events[id] = { id, name, type: 'basic', reliability: blankReliability() };
  }
  return { ...project, events };
}
