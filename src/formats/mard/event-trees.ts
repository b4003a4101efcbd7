// Makes the event trees, initiating events and consequences of a MAR-D export.
import { addTo, cached } from '../../model/base/maps';
import { freeName, listNames } from '../../model/base/names';
import { mainNumber } from '../../model/kinds/failure-data';
import type { Id, InitiatingEvent } from '../../model/kinds/types';
import { FileError, type SourcePosition } from '../files/file-error';
import { topic, type ModelBuilder } from '../files/model-builder';
import { readEventTreeRecord, type DrawnTree } from './event-tree-file';
import { LinkRules } from './link-rules';
import type { LogicReader } from './logic';
import { descriptionsIn, fieldsOf, labelOf, type MardFiles } from './records';
import { Expander } from './sequences';
import { TreeBuilder, type TreeContext } from './tree-builder';

/** An event tree that has been added to the project. */
export interface BuiltTree extends Pick<TreeBuilder, 'expansion' | 'branches' | 'ends'> {
  id: Id;
  initiator?: Id;
}

const TOPICS = {
  copied: topic(
    'changed',
    'Each transfer is written out in the tree that it leaves, so that the sequences are those of SAPHIRE. An edit of one copy does not reach the others. The trees that were copied',
  ),
  askedAgain: topic(
    'changed',
    'Where a transfer tree asks a top that the path has already answered, only that answer is followed, as in SAPHIRE',
  ),
  lostTransfer: topic('left-out', 'The files lack these trees, so a sequence that transfers to one ends there'),
  lostTree: topic(
    'left-out',
    'These event trees are listed, but no .ETL file has them, so totals lack their sequences',
  ),
  phases: topic('left-out', 'Phases are not read, so these trees use the same numbers throughout'),
  storedFrequency: topic(
    'changed',
    'As in SAPHIRE, these initiating events have the stored value of their fault tree as a frequency, which does not follow edits of the tree',
  ),
  noFrequency: topic(
    'left-out',
    'The files give no frequency for these, so their results are conditional probabilities',
  ),
  sharedInitiator: topic(
    'assumed',
    'An initiating event starts one tree here, so these are copies. A cutset rule that names the original does not see them',
  ),
};

/** The trees as they are drawn, and the name of the initiating event of each one that has its own. */
export function readDrawnTrees(files: MardFiles): { trees: Map<string, DrawnTree>; starts: Map<DrawnTree, string> } {
  const trees = new Map<string, DrawnTree>();
  for (const tree of files.records('etl').map(readEventTreeRecord)) {
    if (trees.has(tree.name)) throw new FileError(tree.at, `event tree ${tree.name} is defined twice`);
    trees.set(tree.name, tree);
  }
  // A row of the .ETA file has a tree and its initiating event. Without one, the tree's own header (`opening`) names
  // it.
  const listed = new Map(files.lines('eta').map((line) => fieldsOf(line) as [string, string]));
  const starts = [...trees.values()].flatMap((tree): [DrawnTree, string][] => {
    const initiator = listed.get(tree.name) || (tree.isTransfer ? '' : tree.opening);
    return initiator ? [[tree, initiator]] : [];
  });
  return { trees, starts: new Map(starts) };
}

export class EventTreeReader implements TreeContext {
  readonly rules: LinkRules;
  private readonly consequences = new Map<string, Id>();
  private readonly endStateLabels: Map<string, string>;
  private readonly notes: Map<string, string>;

  constructor(
    private readonly files: MardFiles,
    readonly builder: ModelBuilder,
    readonly logic: LogicReader,
  ) {
    this.rules = new LinkRules(files);
    this.endStateLabels = files.descriptions('esd');
    this.notes = new Map(
      files
        .records('sqd')
        .flatMap((record) => descriptionsIn(record).map(([name, text]) => [`${record.names[0]}:${name}`, text])),
    );
  }

  read({ trees, starts }: ReturnType<typeof readDrawnTrees>): BuiltTree[] {
    const expander = new Expander(trees, this.rules);
    const expansions = [...starts].map(([tree, initiator]) => expander.expand(tree, initiator));
    const entered = new Set(expansions.flatMap(({ transfers }) => transfers.map(({ to }) => to)));
    // A tree that nothing starts or enters is kept too, since it is the analyst's work.
    for (const tree of trees.values())
      if (!starts.has(tree) && !entered.has(tree)) expansions.push(expander.expand(tree, ''));
    const labels = this.files.descriptions('etd');
    const built = expansions.map((expansion): BuiltTree => {
      const { name, at, isTransfer } = expansion.tree;
      const [id, tree] = [this.builder.newId(at), new TreeBuilder(this, expansion)];
      this.builder.project.eventTrees[id] = { id, name, ...labelOf(labels, name), ...tree.build() };
      const starter = expansion.initiator || (isTransfer ? undefined : name);
      const initiator = starter && this.addInitiator(starter, at, id);
      return { id, initiator, expansion, branches: tree.branches, ends: tree.ends };
    });
    // An initiating event that no tree or gate names is kept, with no tree. <INIT> is a constant of SAPHIRE's.
    const captions = new Set([...trees.values()].map(({ opening }) => opening));
    for (const { name, initiates, at } of this.logic.rows.values()) {
      const isTaken = captions.has(name) || [...starts.values()].includes(name) || this.logic.find(name) !== undefined;
      if (initiates && !isTaken && name !== '<INIT>') this.addInitiator(name, at);
    }
    for (const line of this.files.lines('eta').filter((each) => !trees.has(fieldsOf(each)[0])))
      this.builder.list(TOPICS.lostTree, fieldsOf(line)[0], line, ...this.consequences.values());
    this.report(built);
    return built;
  }

  consequenceOf(name: string, at: SourcePosition): Id {
    return cached(this.consequences, name, () => {
      const id = this.builder.newId(at);
      this.builder.project.consequences[id] = { id, name, ...labelOf(this.endStateLabels, name) };
      return id;
    });
  }

  noteOf(tree: string, sequence: string): string | undefined {
    return this.notes.get(`${tree}:${sequence}`);
  }

  private addInitiator(name: string, usedAt: SourcePosition, eventTree?: Id): Id {
    const { builder, logic } = this;
    const { initiatingEvents } = builder.project;
    const row = logic.rows.get(name);
    const id = builder.newId(row?.at ?? usedAt);
    const own = freeName(name, Object.values(initiatingEvents));
    const initiator: InitiatingEvent = { id, ...logic.describe(name), name: own, ...(eventTree && { eventTree }) };
    initiatingEvents[id] = initiator;
    if (own !== name) builder.list(TOPICS.sharedInitiator, own, usedAt, id);
    if (row) {
      // The types N and 1 are plain numbers. Any other has the value that SAPHIRE calculated, and S stands for a fault
      // tree.
      const isPlain = row.type === 'N' || row.type === '1';
      const probability = isPlain ? row.probability : (row.calculated ?? row.probability);
      const { reliability, uncertainty } = logic.data.read({ ...row, type: 'N', probability }, id);
      const frequency = mainNumber(reliability).quantity;
      Object.assign(initiator, frequency !== null && { frequency }, uncertainty && { uncertainty });
      if (row.type === 'S') builder.list(TOPICS.storedFrequency, name, row.at, id);
    }
    if (initiator.frequency === undefined) builder.list(TOPICS.noFrequency, name, usedAt, id);
    return id;
  }

  private report(built: readonly BuiltTree[]): void {
    const { builder } = this;
    const copies = new Map<DrawnTree, Id[]>();
    for (const { id, expansion, ends } of built) {
      const { tree, transfers, askedAgain } = expansion;
      for (const each of new Set([tree, ...transfers.map(({ to }) => to)])) addTo(copies, each, id);
      for (const { to } of transfers) builder.list(TOPICS.copied, to.name, to.at);
      for (const top of askedAgain) builder.list(TOPICS.askedAgain, `${top} in ${tree.name}`, tree.at, id);
      for (const [{ drawn }, end] of ends)
        if (drawn.transfers) builder.list(TOPICS.lostTransfer, drawn.name || '(no name)', drawn.at, end);
    }
    for (const [{ name, at, hasPhases, strayReplacements }, ids] of copies) {
      if (hasPhases) builder.list(TOPICS.phases, name, at, ...ids);
      if (strayReplacements.length > 0) {
        const texts = listNames(strayReplacements.map(({ text }) => text));
        const message = `In event tree ${name}, these replacements lie on no branch of their top, and are not made: ${texts}.`;
        builder.report('left-out', message, strayReplacements[0], ids);
      }
      for (const unknown of this.rules.unknownIn(name)) {
        const message = `A link rule of ${name} uses ${unknown.text}, which is not understood, so the rule is not applied.`;
        builder.report('left-out', message, unknown.at, ids);
      }
    }
    const names = new Set([...copies.keys()].map(({ name }) => name));
    for (const [name, at] of this.rules.trees.filter(([tree]) => !names.has(tree)))
      builder.report('left-out', `There are link rules for ${name}, but the files have no such event tree.`, at);
  }
}
