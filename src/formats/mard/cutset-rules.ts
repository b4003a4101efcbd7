// Reads the cutset rules of a MAR-D export, in the order in which they run: those of single sequences (.SQY), then
// those of event trees (.ETY), and then the project's (.FAY).
import type { Id } from '../../model/kinds/types';
import { topic, type ModelBuilder } from '../files/model-builder';
import { parseRuleFile, type ParsedCondition, type ParsedRule, type RuleRecord } from '../saphire-rules/parse';
import { withRules } from '../saphire-rules/read';
import type { Ending } from './endings';
import type { BuiltTree } from './event-trees';
import type { LogicReader } from './logic';
import type { MardFiles } from './records';

const TOPICS = {
  ofFaultTree: topic('left-out', 'The cutset rules of single fault trees are not applied'),
  noSuchTarget: topic(
    'left-out',
    'There are cutset rules for these, but the files have no such sequence or event tree',
  ),
  order: topic(
    'assumed',
    "The cutset rules of a sequence are taken to run before those of its event trees, and those before the project's",
  ),
  partition: topic('left-out', 'Partition rules, which move cutsets to other end states, are not applied'),
};

/** The rule acts only on the sequences whose names match one of the patterns. */
function limitedTo(patterns: readonly string[], rule: ParsedRule): ParsedRule {
  const tests = patterns.map((name): ParsedCondition => ({
    type: 'operand',
    call: 'sequence',
    name,
    quoted: 'pattern',
    slash: false,
    line: rule.line,
  }));
  const scope: ParsedCondition = tests.length === 1 ? tests[0] : { type: 'or', of: tests };
  return {
    ...rule,
    arms: rule.arms.map(({ when, actions }) => ({ when: { type: 'and', of: [scope, when] }, actions })),
  };
}

/**
 * The patterns of the sequences that a record is for, by the id of their tree. A pattern is "TREE:SEQUENCE", and may
 * end in a star. The rules of a tree also cover its copy in each tree that transfers to it, whose sequences' names
 * start with that transfer's `prefix`.
 */
function scopeOf({ names }: RuleRecord, trees: readonly BuiltTree[]): Map<Id, string[]> {
  const [, tree, sequence] = names.map((name) => name.toUpperCase());
  const scopes = trees.map(({ id, expansion, ends }): [Id, string[]] => {
    const own = expansion.tree.name;
    if (sequence)
      return [id, own === tree && [...ends.keys()].some(({ name }) => name === sequence) ? [`${own}:${sequence}`] : []];
    const prefixes =
      own === tree ? [''] : expansion.transfers.filter(({ to }) => to.name === tree).map(({ prefix }) => prefix);
    return [id, prefixes.map((prefix) => `${own}:${prefix}*`)];
  });
  return new Map(scopes.filter(([, patterns]) => patterns.length > 0));
}

export function readCutsetRules(
  files: MardFiles,
  builder: ModelBuilder,
  logic: LogicReader,
  trees: readonly BuiltTree[],
): void {
  const recordsOf = (ending: Ending): (RuleRecord & { file: string })[] =>
    files.of(ending).flatMap(({ name, text }) =>
      parseRuleFile({ name, text: text.replaceAll('\uFEFF', '') })
        .filter(({ rules }) => rules.length > 0)
        .map((record) => ({ ...record, file: name })),
    );
  const add = (file: string, rules: readonly ParsedRule[]): void => {
    const { project, positions } = withRules(builder.project, file, rules);
    builder.project = project;
    for (const [id, position] of positions) builder.positions.set(id, position);
  };
  const subjectOf = ({ names }: RuleRecord): string => names.slice(1).join(' ').toUpperCase() || 'the project';
  for (const record of [...recordsOf('sqy'), ...recordsOf('ety')]) {
    const scope = scopeOf(record, trees);
    builder.list(scope.size > 0 ? TOPICS.order : TOPICS.noSuchTarget, subjectOf(record), record, ...scope.keys());
    const patterns = [...scope.values()].flat();
    if (scope.size > 0)
      add(
        record.file,
        record.rules.map((rule) => limitedTo(patterns, rule)),
      );
  }
  for (const { file, rules } of recordsOf('fay')) add(file, rules);
  // The rules of fault trees (.FTY) and the partition rules (.FAP, .ETP, .SQP) are only reported.
  for (const record of recordsOf('fty'))
    builder.list(TOPICS.ofFaultTree, subjectOf(record), record, ...[logic.find(subjectOf(record)) ?? []].flat());
  for (const ending of ['fap', 'etp', 'sqp'] as const) {
    // They have a syntax of their own, so it is enough to see that a record holds more than comments.
    for (const record of files.records(ending).filter(({ lines }) => lines.some(({ text }) => !/^\s*\|/.test(text))))
      builder.list(
        TOPICS.partition,
        record.names.join(' ') || 'the project',
        record,
        ...Object.keys(builder.project.consequences),
      );
  }
}
