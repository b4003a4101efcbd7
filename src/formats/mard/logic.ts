// Makes the events, gates and fault trees of a MAR-D export, and finds what a name stands for. A "top" is a heading of
// an event tree, which names a fault tree or an event.
import { cached } from '../../model/base/maps';
import { blankReliability } from '../../model/kinds/failure-data';
import type { Described, Gate, Id, Reference } from '../../model/kinds/types';
import { FileError, type SourcePosition } from '../files/file-error';
import { topic, type ModelBuilder } from '../files/model-builder';
import { readAttributes, readEventRows, type EventRow } from './event-rows';
import { FailureDataReader } from './failure-data';
import {
  differingGates,
  readFaultTreeRecord,
  withoutSlash,
  type FaultTreeRecord,
  type GateLine,
} from './fault-tree-file';
import { labelOf, type MardFiles } from './records';

const CONSTANTS = new Map([
  ['<TRUE>', true],
  ['<PASS>', true],
  ['<INIT>', true],
  ['<FALSE>', false],
]);

const TOPICS = {
  undeclared: topic('left-out', 'The files use these names but do not define them, so they are events with no number'),
  lostTransfer: topic('left-out', 'The files have no logic for these transfers, so each is one undeveloped event'),
  certainTop: topic(
    'assumed',
    'These tops have no logic, and always fail. SAPHIRE gives every fault tree a row with the value 1, so check that their logic is not missing',
  ),
  eventTop: topic('changed', 'These tops have no logic, so as in SAPHIRE each is one event with the number in its row'),
  variant: topic('changed', 'Gates of one name differ between fault trees, so the name of the tree is added'),
  asParameter: topic('changed', 'These plain values are above 1 and in no logic, so they become parameters'),
  doubtful: topic('assumed', 'These events have no single row of the analysis type RANDOM, so the first row is used'),
  ignored: topic('assumed', 'The calculation type I is taken to leave an event out of its gates'),
  collapsed: topic(
    'assumed',
    'The process flags X and Y are taken to make a failed tree one event of its stored value',
  ),
  unknownFlag: topic('left-out', 'These process flags are not known, and are not applied'),
  negatedFlag: topic('left-out', 'A process flag counts a success in an event tree, but not these negated inputs'),
  initiatorInLogic: topic(
    'assumed',
    'An initiating event in a fault tree is taken to be true in its own event tree, and false elsewhere',
  ),
};

export class LogicReader {
  readonly rows: Map<string, EventRow>;
  readonly data: FailureDataReader;
  private readonly doubtful: Set<string>;
  private readonly labels: Map<string, string>;
  private readonly attributes: Map<string, Pick<Described, 'attributes'>>;
  /** The top gate of each fault tree, by the tree's name. */
  private readonly topGates = new Map<string, Id>();
  private readonly gates = new Map<string, Id>();
  private readonly events = new Map<string, Id>();
  /** The events and gates that stand in for an element with a process flag, by that element's id. */
  private readonly standIns = new Map<Id, Id>();

  /** `initiators` are the names that start event trees. */
  constructor(
    private readonly files: MardFiles,
    private readonly builder: ModelBuilder,
    private readonly initiators: ReadonlySet<string>,
  ) {
    ({ rows: this.rows, doubtful: this.doubtful } = readEventRows(files, builder));
    this.labels = files.descriptions('bed');
    this.attributes = readAttributes(files);
    const hasUncertainty = [...this.rows.values()].some(({ distribution }) => distribution);
    this.data = new FailureDataReader(builder, hasUncertainty);
  }

  readFaultTrees(): void {
    const { project } = this.builder;
    const records = this.files.records('ftl').flatMap(readFaultTreeRecord);
    const treeLabels = this.files.descriptions('ftd');
    const labels = new Map([...treeLabels, ...this.files.descriptions('gtd')]);
    const ids = this.declareGates(records, labels);
    const filled = new Set<Id>();
    for (const record of records) {
      for (const line of record.gates.values()) {
        const id = ids.get(line)!;
        if (filled.has(id)) continue;
        filled.add(id);
        project.gates[id].inputs = line.inputs.flatMap((input) => this.inputOf(input, line.at, record, ids));
      }
    }
    for (const [name, top] of this.topGates) {
      const id = this.builder.newId(this.builder.positions.get(top)!);
      project.faultTrees[id] = { id, name, ...labelOf(treeLabels, name), top };
      Object.assign(project.gates[top], this.flagOf(name, top));
    }
  }

  /** Adds the events that no logic uses. A rule may add them to a cutset, or the analyst may want them. */
  readOtherEvents(): void {
    for (const [name, { initiates, type, at, calculated, probability }] of this.rows) {
      if (initiates || CONSTANTS.has(name) || this.initiators.has(name) || this.find(name) !== undefined) continue;
      const value = calculated ?? probability ?? 0;
      // A plain value can be any number that a formula needs, such as a repair time.
      if (type === 'V' && value > 1) {
        const id = this.builder.newId(at);
        this.builder.project.parameters[id] = { id, ...this.describe(name), name: `${name} value`, value };
        this.builder.list(TOPICS.asParameter, name, at);
      } else this.eventNamed(name, at);
    }
  }

  find(name: string): Id | undefined {
    return this.topGates.get(name) ?? this.gates.get(name) ?? this.events.get(name);
  }

  describe(name: string): Pick<Described, 'name' | 'label' | 'attributes'> {
    return { name, ...labelOf(this.labels, name), ...this.attributes.get(name) };
  }

  /** What has to hold on the success or the failure branch of an event tree's top. */
  branchLogic(name: string, success: boolean, at: SourcePosition): Reference[] {
    const id = this.find(name) ?? this.eventNamed(name, at);
    const event = this.builder.project.events[id];
    const row = event && this.rows.get(name);
    if (row)
      this.builder.list(row.type === '1' && row.probability === 1 ? TOPICS.certainTop : TOPICS.eventTop, name, at, id);
    if (event && this.isIgnored(name, id)) return [];
    if (!success) return [{ id: this.failureOf(name, id) }];
    return [{ id: event?.type === 'basic' ? this.flaggedGateOver(name, id) : id, negated: true }];
  }

  /** A gate is shared by the records that define it alike, down to its events. */
  private declareGates(records: readonly FaultTreeRecord[], labels: Map<string, string>): Map<GateLine, Id> {
    const { builder } = this;
    const ids = new Map<GateLine, Id>();
    const differing = differingGates(records);
    // The top gates come first, so that they keep their names.
    const lines = records.map((record) => ({ record, line: record.top }));
    for (const record of records)
      for (const line of record.gates.values()) if (line !== record.top) lines.push({ record, line });
    for (const { record, line } of lines) {
      const shared = this.gates.get(line.name);
      const isRepeat = line === record.top && this.topGates.has(record.name);
      if (isRepeat && (shared === undefined || differing.has(line.name)))
        throw new FileError(record.at, `fault tree ${record.name} is defined twice, with different logic`);
      let id = differing.has(line.name) ? undefined : shared;
      if (id === undefined) {
        id = builder.newId(line.at);
        const name = shared === undefined ? line.name : `${line.name} (in ${record.name})`;
        if (shared === undefined) this.gates.set(name, id);
        else builder.list(TOPICS.variant, name, line.at);
        const { type, min } = line;
        const own = { id, name, ...labelOf(labels, line.name), type, ...(min !== undefined && { min }) };
        builder.project.gates[id] = { ...own, inputs: [] };
      }
      ids.set(line, id);
      if (line === record.top) this.topGates.set(record.name, id);
    }
    return ids;
  }

  private inputOf(input: string, at: SourcePosition, record: FaultTreeRecord, ids: Map<GateLine, Id>): Reference[] {
    const name = withoutSlash(input);
    const local = record.gates.get(name);
    const id = (local && ids.get(local)) ?? this.find(name) ?? this.eventNamed(name, at);
    const event = this.builder.project.events[id];
    if (event && record.transfers.has(name)) {
      if (event.type === 'basic') event.type = 'undeveloped';
      this.builder.list(TOPICS.lostTransfer, name, at, id);
    }
    if (event && this.isIgnored(name, ids.get(record.top)!)) return [];
    // The input has no slash, and so is not negated.
    if (name === input) return [{ id: local ? id : this.failureOf(name, id) }];
    if (event?.type !== 'house' && /^[IWY]$/.test(this.rows.get(name)?.processFlag ?? ''))
      this.builder.list(TOPICS.negatedFlag, input, at, ids.get(record.top)!);
    return [{ id, negated: true }];
  }

  private isIgnored(name: string, affected: Id): boolean {
    const row = this.rows.get(name);
    if (row?.type === 'I') this.builder.list(TOPICS.ignored, name, row.at, affected);
    return row?.type === 'I';
  }

  private eventNamed(name: string, usedAt: SourcePosition): Id {
    const { builder } = this;
    const row = this.rows.get(name);
    const id = builder.newId(row?.at ?? usedAt);
    const described = { id, ...this.describe(name) };
    // The type S stands for a fault tree. T, F and I are true, false and ignored.
    const isInitiator = this.initiators.has(name) && row?.type !== 'S';
    const value = CONSTANTS.get(name) ?? (isInitiator ? false : { T: true, F: false, I: false }[row?.type ?? '']);
    this.events.set(name, id);
    if (value !== undefined) builder.project.events[id] = { ...described, type: 'house', value };
    else {
      const data = row ? this.data.read(row, id) : { reliability: blankReliability() };
      builder.project.events[id] = { ...described, type: 'basic', ...data };
      if (!row) builder.list(TOPICS.undeclared, name, usedAt, id);
    }
    if (isInitiator && !CONSTANTS.has(name)) builder.list(TOPICS.initiatorInLogic, name, usedAt, id);
    if (this.doubtful.has(name)) builder.list(TOPICS.doubtful, name, row!.at, id);
    return id;
  }

  /** The process flag that a gate gets for a name. Y acts as W does on a success, and as X does on a failure. */
  private flagOf(name: string, id: Id): Pick<Gate, 'processFlag' | 'storedValue'> {
    const { processFlag = '', calculated, at } = this.rows.get(name) ?? {};
    if (processFlag === 'I') return { processFlag };
    const stored = id in this.builder.project.gates && calculated !== undefined && { storedValue: calculated };
    if (processFlag === 'W' || processFlag === 'Y') return { processFlag: 'W', ...stored };
    // Z marks the fault tree of an initiating event, and changes no result.
    if (!/^[XZ]?$/.test(processFlag)) this.builder.list(TOPICS.unknownFlag, `${name} (${processFlag})`, at!, id);
    return {};
  }

  /** Only a gate can carry a process flag, so a top that is one event is given a gate. */
  private flaggedGateOver(name: string, event: Id): Id {
    const flag = this.flagOf(name, event);
    if (!flag.processFlag) return event;
    return cached(this.standIns, event, () => {
      const id = this.builder.newId(this.rows.get(name)!.at);
      this.builder.project.gates[id] = { id, name: `${name} (top)`, type: 'or', inputs: [{ id: event }], ...flag };
      return id;
    });
  }

  /**
   * What stands for the failure of an element. With the process flag X or Y, a fault tree is one event of its stored
   * value.
   */
  private failureOf(name: string, id: Id): Id {
    const row = this.rows.get(name);
    if (!(id in this.builder.project.gates) || (row?.processFlag !== 'X' && row?.processFlag !== 'Y')) return id;
    return cached(this.standIns, id, () => {
      const event = this.builder.newId(row.at);
      const reliability = { type: 'fixed', probability: row.calculated ?? row.probability ?? null } as const;
      this.builder.project.events[event] = { id: event, name: `${name} (stored)`, type: 'undeveloped', reliability };
      this.builder.list(TOPICS.collapsed, name, row.at, event);
      return event;
    });
  }
}
