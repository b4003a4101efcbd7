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

/** The index of each field in a row of the .SQA file, and of the .FTA file. */
const SQA = { name: 0, endState: 1, value: 2, cutoff: 4, flagSet: 19, otherFlagSet: 20 };
const FTA = { name: 0, value: 3, cutoff: 5, flagSet: 21 };

const TOPICS = {
  differs: topic('assumed', 'These sequences are made as the trees are drawn, but the .SQL file has other logic'),
  unlisted: topic('assumed', 'These sequences are made as the trees are drawn, but the .SQL file does not have them'),
  undrawn: topic('left-out', 'The .SQL file has these sequences, but no event tree in the files gives them'),
  endState: topic('assumed', 'These sequences end as the trees are drawn, but the .SQA file has another end state'),
  unconfirmed: topic('assumed', 'No .SQL file confirms that the link rules of these trees act as in SAPHIRE'),
  otherType: topic('left-out', 'Only the analysis type RANDOM is read, so the stored results of these types are not'),
  treeFlags: topic('left-out', 'A flag set on a fault tree is not applied'),
};

function textOf({ lines }: MardRecord): string {
  return lines.map(({ text }) => text).join(' ');
}

/** A record lists its cutsets with "+" between them. */
function cutsetCountOf(record: MardRecord): number {
  const text = textOf(record);
  return /^\s*(?:<FALSE>\s*)?\.?$/i.test(text) ? 0 : text.split('+').length;
}

export class StoredResults {
  private readonly sequences = new Map<string, { sequence: Sequence; id: Id; tree: BuiltTree }>();
  /** The rows of the .SQA file, each with the key of its sequence. */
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
      .filter((record) => this.isRandom(record, 1))
      .flatMap(({ names: [tree = ''], lines }) =>
        lines.map((line) => ({ line, fields: fieldsOf(line), key: keyOf(tree, fieldsOf(line)[SQA.name]) })),
      );
  }

  /**
   * Adds the flag sets that an analyst gave to sequences by hand. SAPHIRE also lists there the union of those that link
   * rules gave, under a name that starts with "HFS-".
   */
  addFlagSets(): void {
    for (const { key, fields } of this.rows) {
      const flagSets = this.sequences.get(key)?.sequence.flagSets;
      const name = fields[SQA.flagSet] || fields[SQA.otherFlagSet];
      if (!name || !flagSets || flagSets.includes(name)) continue;
      const isUnionOfOwn = name.startsWith('HFS-') && flagSets.length > 0;
      if (!isUnionOfOwn) flagSets.push(name);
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
      if (own && fields[SQA.endState] && fields[SQA.endState] !== own.sequence.endState)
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
    // The most common cutoff stands for all, and only a result with another one keeps its own.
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

  /**
   * Whether a record is of the analysis type RANDOM. Its header may give that at `index`, with a phase, as "RANDOM/CD".
   * Any other type is reported.
   */
  private isRandom(record: MardRecord, index: number): boolean {
    const type = record.names.at(index) ?? '';
    if (/^(?:RANDOM\b|$)/.test(type)) return true;
    this.builder.list(TOPICS.otherType, type, record);
    return false;
  }

  private ofSequences(): Stored['results'] {
    const lists = this.files.records('sqc').filter((record) => record.names.length >= 2 && this.isRandom(record, 2));
    const counts = new Map(lists.map((record) => [keyOf(record.names[0], record.names[1]), cutsetCountOf(record)]));
    return this.rows.flatMap(({ key, line, fields }) => {
      const own = this.sequences.get(key);
      const value = numberIn(fields[SQA.value], `the value of sequence ${fields[SQA.name]}`, line);
      if (value === undefined || own?.tree.initiator === undefined) return [];
      const cutoff = numberIn(fields[SQA.cutoff], `the cutoff of sequence ${fields[SQA.name]}`, line) ?? 0;
      const cutsetCount = counts.get(key) ?? (value === 0 ? 0 : undefined);
      return { target: own.id, initiator: own.tree.initiator, value, cutsetCount, cutoff };
    });
  }

  private ofFaultTrees(logic: LogicReader): Stored['results'] {
    const lists = this.files.records('ftc').filter((record) => this.isRandom(record, 1));
    const counts = new Map(lists.map((record) => [record.names[0], cutsetCountOf(record)]));
    const lines = this.files.records('fta').flatMap((record) => (this.isRandom(record, 0) ? record.lines : []));
    return lines.flatMap((line) => {
      const fields = fieldsOf(line);
      const [name, flagSet] = [fields[FTA.name], fields[FTA.flagSet]];
      const target = logic.find(name);
      if (target === undefined || !(target in this.builder.project.gates)) return [];
      if (flagSet) this.builder.list(TOPICS.treeFlags, `${flagSet} on ${name}`, line, target);
      const value = numberIn(fields[FTA.value], `the value of ${name}`, line);
      const cutoff = numberIn(fields[FTA.cutoff], `the cutoff of ${name}`, line) ?? 0;
      return value === undefined ? [] : { target, value, cutsetCount: counts.get(name), cutoff };
    });
  }
}

/** Versions of SAPHIRE pad the numbers in a sequence's name differently. */
function keyOf(tree: string, sequence: string): string {
  return `${tree}:${sequence.replaceAll(/\b0+(?=\d)/g, '')}`;
}
