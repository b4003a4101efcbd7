// What SAPHIRE itself made of the model: its sequences (.SQL), their values (.SQA, .FTA) and their cutsets (.SQC, .FTC).
import { groupBy } from '../../model/base/maps';
import { plural } from '../../model/base/names';
import type { Id } from '../../model/kinds/types';
import type { ImportReport } from '../files/format';
import { topic, type ModelBuilder } from '../files/model-builder';
import type { BuiltTree } from './event-trees';
import type { LinkRules } from './link-rules';
import type { LogicReader } from './logic';
import { fieldsOf, numberIn, type Line, type MardFiles, type MardRecord } from './records';
import { isSolved, type Sequence } from './sequences';

type Stored = NonNullable<ImportReport['stored']>;

const TOPICS = {
  differs: topic('assumed', 'These sequences are made as the trees are drawn, but the .SQL file has other logic'),
  unlisted: topic('assumed', 'These sequences are made as the trees are drawn, but the .SQL file does not have them'),
  undrawn: topic('left-out', 'The .SQL file has these sequences, but no event tree in the files gives them'),
  endState: topic('assumed', 'These sequences end as the trees are drawn, but the .SQA file has another end state'),
  unconfirmed: topic('assumed', 'No .SQL file confirms that the link rules of these trees act as in SAPHIRE'),
  treeFlags: topic('left-out', 'A flag set on a fault tree is not applied'),
};

/** A header may end in the analysis type and the phase, as in "RANDOM/CD". */
function isRandom({ names }: MardRecord, index: number): boolean {
  return /^(?:RANDOM\b|$)/.test(names.at(index) ?? '');
}

function textOf({ lines }: MardRecord): string {
  return lines.map(({ text }) => text).join(' ');
}

function countOf(record: MardRecord): number {
  const text = textOf(record);
  return /^\s*(?:<FALSE>\s*)?\.?$/i.test(text) ? 0 : text.split('+').length;
}

export class StoredResults {
  private readonly sequences = new Map<string, { sequence: Sequence; id: Id; tree: BuiltTree }>();
  private readonly rows: { key: string; line: Line; fields: string[] }[];

  constructor(
    private readonly files: MardFiles,
    private readonly builder: ModelBuilder,
    private readonly trees: readonly BuiltTree[],
  ) {
    for (const tree of trees)
      for (const [sequence, id] of tree.ends)
        this.sequences.set(keyOf(tree.expansion.tree.name, sequence.name), { sequence, id, tree });
    this.rows = files
      .records('sqa')
      .filter((record) => isRandom(record, 1))
      .flatMap(({ names: [tree = ''], lines }) =>
        lines.map((line) => ({ line, fields: fieldsOf(line), key: keyOf(tree, fieldsOf(line)[0]) })),
      );
  }

  /** An analyst can give a sequence a flag set by hand. SAPHIRE names a union of the rules' sets "HFS-…". */
  addFlagSets(): void {
    for (const { key, fields } of this.rows) {
      const [flagSets, name] = [this.sequences.get(key)?.sequence.flagSets, fields[19] || fields[20]];
      if (name && flagSets && !flagSets.includes(name) && !(name.startsWith('HFS-') && flagSets.length > 0))
        flagSets.push(name);
    }
  }

  /** Compares the sequences that were made here with those that SAPHIRE made. */
  checkSequences(rules: LinkRules): void {
    const { builder } = this;
    const records = this.files.records('sql').filter(({ names }) => names.length >= 2);
    const listed = groupBy(records, ({ names }) => names[0]);
    const keys = new Set(records.map(({ names }) => keyOf(names[0], names[1])));
    const logicOf = (tops: string[]): string => [...new Set(tops)].toSorted().join(' ');
    let same = 0;
    for (const record of records) {
      const [tree, name] = record.names;
      const own = this.sequences.get(keyOf(tree, name));
      const path = own?.sequence.path.map(({ top, success }) => (success ? `/${top}` : top));
      const theirs = textOf(record).toUpperCase().replace(/\.$/, '').match(/\S+/g) ?? [];
      const treeIds = this.trees.filter(({ expansion }) => expansion.tree.name === tree).map(({ id }) => id);
      if (!own) builder.list(TOPICS.undrawn, `${tree} ${name}`, record, ...treeIds);
      else if (logicOf(path!) === logicOf(theirs)) same++;
      else builder.list(TOPICS.differs, `${tree} ${name}`, record, own.id);
    }
    for (const [key, { sequence, id, tree }] of this.sequences) {
      const { name } = tree.expansion.tree;
      if (listed.has(name) && !keys.has(key) && isSolved(sequence.endState))
        builder.list(TOPICS.unlisted, `${name} ${sequence.name}`, sequence.drawn.at, id);
    }
    for (const { key, line, fields } of this.rows) {
      const own = this.sequences.get(key);
      if (own && fields[1] && fields[1] !== own.sequence.endState)
        builder.list(TOPICS.endState, `${own.tree.expansion.tree.name} ${own.sequence.name}`, line, own.id);
    }
    const ruled = new Map(rules.trees);
    for (const { id, expansion } of this.trees.filter((each) => !listed.has(each.expansion.tree.name))) {
      const first = [expansion.tree, ...expansion.transfers.map(({ to }) => to)].find(({ name }) => ruled.has(name));
      if (first) builder.list(TOPICS.unconfirmed, expansion.tree.name, ruled.get(first.name)!, id);
    }
    if (records.length === 0) return;
    const subject = `${same.toLocaleString('en')} of the ${plural(records.length, 'sequence')} that SAPHIRE lists`;
    const message = `${subject} came out of the event trees with the same name, successes and failures.`;
    builder.report('checked', message, { file: records[0].file });
  }

  /** It is undefined if the files hold no values. */
  read(logic: LogicReader): Stored | undefined {
    const results = [...this.ofSequences(), ...this.ofFaultTrees(logic)];
    if (results.length === 0) return undefined;
    const [[cutoff]] = [...groupBy(results, (each) => each.cutoff)].toSorted((a, b) => b[1].length - a[1].length);
    return {
      tool: 'SAPHIRE',
      success: 'logical',
      ...(cutoff && { cutoff }),
      results: results.map(({ cutoff: own, cutsetCount, ...result }) => ({
        ...result,
        ...(cutsetCount !== undefined && { cutsetCount }),
        ...(own !== cutoff && { cutoff: own }),
      })),
    };
  }

  private ofSequences(): Stored['results'] {
    const lists = this.files.records('sqc').filter((record) => record.names.length >= 2 && isRandom(record, 2));
    const counts = new Map(lists.map((record) => [keyOf(record.names[0], record.names[1]), countOf(record)]));
    return this.rows.flatMap(({ key, line, fields }) => {
      const own = this.sequences.get(key);
      const value = numberIn(fields[2], `the value of sequence ${fields[0]}`, line);
      if (value === undefined || own?.tree.initiator === undefined) return [];
      const cutoff = numberIn(fields[4], `the cutoff of sequence ${fields[0]}`, line) ?? 0;
      const cutsetCount = counts.get(key) ?? (value === 0 ? 0 : undefined);
      return { target: own.id, initiator: own.tree.initiator, value, cutsetCount, cutoff };
    });
  }

  private ofFaultTrees(logic: LogicReader): Stored['results'] {
    const lists = this.files.records('ftc').filter((record) => isRandom(record, 1));
    const counts = new Map(lists.map((record) => [record.names[0], countOf(record)]));
    const lines = this.files.records('fta').flatMap((record) => (isRandom(record, 0) ? record.lines : []));
    return lines.flatMap((line) => {
      const fields = fieldsOf(line);
      const [name, target] = [fields[0], logic.find(fields[0])];
      if (target === undefined || !(target in this.builder.project.gates)) return [];
      if (fields[21]) this.builder.list(TOPICS.treeFlags, `${fields[21]} on ${name}`, line, target);
      const value = numberIn(fields[3], `the value of ${name}`, line);
      const cutoff = numberIn(fields[5], `the cutoff of ${name}`, line) ?? 0;
      return value === undefined ? [] : { target, value, cutsetCount: counts.get(name), cutoff };
    });
  }
}

/** Versions of SAPHIRE pad the numbers in a sequence's name differently. */
function keyOf(tree: string, sequence: string): string {
  return `${tree}:${sequence.replaceAll(/\b0+(?=\d)/g, '')}`;
}
