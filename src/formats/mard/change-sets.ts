// Reads SAPHIRE's change sets (.CSI), which set events true or false or give them other numbers. One that a sequence
// names is a flag set, and becomes boundary conditions. Every other becomes an analysis case. In a row, SAPHIRE's
// calculation type is T for true, F for false, 1 for a probability or V for a plain value, among others.
import { cached } from '../../model/base/maps';
import { mainNumber, reliabilityFields } from '../../model/kinds/failure-data';
import type { BasicEvent, BoundarySet, Expression, Id, Quantity, Uncertainty } from '../../model/kinds/types';
import { FileError, type SourcePosition } from '../files/file-error';
import { topic, type ModelBuilder } from '../files/model-builder';
import type { EventRow } from './event-rows';
import { modelOf } from './failure-data';
import type { LogicReader } from './logic';
import { fieldsOf, labelOf, numberIn, type Line, type MardFiles, type MardRecord } from './records';

type Conditions = BoundarySet['conditions'];
type Use = 'case' | 'flag set';

/** The index of each field in a row under ^PROBABILITY. */
const FIELD = {
  name: 0,
  type: 1,
  distribution: 2,
  probability: 3,
  rate: 4,
  tau: 5,
  spread: 6,
  correlationClass: 7,
  missionTime: 8,
  processFlag: 9,
  analysisType: 11,
};
const NUMBER_FIELDS = [FIELD.probability, FIELD.rate, FIELD.tau, FIELD.missionTime];
const DISTRIBUTION_FIELDS = [FIELD.distribution, FIELD.spread, FIELD.correlationClass];

const OTHER_TYPE = topic('left-out', 'Only the analysis type RANDOM is read, so these changes are not made');

/** What a set does. Each remark is something that could not be carried over. */
export interface Changes {
  conditions: Conditions;
  parameters: Record<Id, Expression>;
  remarks: { at: SourcePosition; text: string }[];
}

export class ChangeSets {
  private readonly records = new Map<string, MardRecord>();
  private readonly flagSets = new Map<string, Changes>();
  private readonly parameters = new Map<string, Id>();

  constructor(
    private readonly files: MardFiles,
    private readonly builder: ModelBuilder,
    private readonly logic: LogicReader,
  ) {
    for (const record of files.records('csi')) {
      const [name] = record.names;
      if (!name) throw new FileError(record, 'a change set needs a header: "project, change set ="');
      if (this.records.has(name)) throw new FileError(record, `change set ${name} is defined twice`);
      this.records.set(name, record);
    }
  }

  /** It is undefined if the files do not define the set. */
  flagSet(name: string): Changes | undefined {
    const record = this.records.get(name);
    return record && cached(this.flagSets, name, () => this.changesOf(record, 'flag set'));
  }

  /** Makes a case of each set that is no flag set, so it must come after every call of `flagSet`. */
  addCases(): void {
    const { builder } = this;
    const labels = this.files.descriptions('csd');
    for (const [name, record] of [...this.records].filter(([each]) => !this.flagSets.has(each))) {
      const { conditions, parameters, remarks } = this.changesOf(record, 'case');
      const id = builder.newId(record);
      const boundarySet = conditions.length > 0 && builder.newId(record);
      if (boundarySet) builder.project.boundarySets[boundarySet] = { id: boundarySet, name, conditions };
      builder.project.cases[id] = {
        id,
        name,
        ...labelOf(labels, name),
        ...(boundarySet && { boundarySet }),
        ...(Object.keys(parameters).length > 0 && { parameters }),
      };
      for (const { at, text } of remarks) builder.report('left-out', `In change set ${name}, ${text}.`, at, [id]);
    }
  }

  /** Only a case can give parameters other values. */
  private changesOf({ names, lines }: MardRecord, use: Use): Changes {
    const changes: Changes = { conditions: [], parameters: {}, remarks: [] };
    let section = 'PROBABILITY';
    const unread = new Set<string>();
    for (const line of lines) {
      const title = /^\s*\^(\w+)/.exec(line.text)?.[1].toUpperCase();
      if (title) section = title;
      else if (section === 'PROBABILITY') this.change(line, names[0], use, changes);
      else if (!unread.has(section)) {
        unread.add(section);
        changes.remarks.push({ at: line, text: `the changes under ^${section} are not made` });
      }
    }
    // A later row for an event replaces an earlier one.
    return { ...changes, conditions: [...new Map(changes.conditions.map((each) => [each.target, each])).values()] };
  }

  /** Adds one row to `changes`. Where no parameter can carry the new numbers, the event is exchanged for a new one. */
  private change(line: Line, set: string, use: Use, changes: Changes): void {
    const isCase = use === 'case';
    const { project } = this.builder;
    const fields = fieldsOf(line);
    const [name, type] = [fields[FIELD.name], fields[FIELD.type]];
    const remark = (text: string): void => void changes.remarks.push({ at: line, text });
    const analysisType = fields[FIELD.analysisType] || 'RANDOM';
    // Such a row changes no result of the type that is read, so it is no remark on this set's results.
    if (analysisType !== 'RANDOM') return this.builder.list(OTHER_TYPE, `${name} in ${set} (${analysisType})`, line);
    const target = this.logic.find(name);
    const initiator = Object.values(project.initiatingEvents).find((each) => each.name === name);
    if (target === undefined && !initiator) return remark(`${name} is changed, but the files do not define it`);
    if (fields[FIELD.processFlag]) remark(`the process flag of ${name} is not changed`);
    if (DISTRIBUTION_FIELDS.some((index) => fields[index])) remark(`the distribution of ${name} is not changed`);
    const row = changedRow(this.logic.rows.get(name), fields, line);
    if (initiator && isCase && row.type !== 'T') {
      const frequency = row.type === 'F' ? 0 : row.probability;
      if (frequency === undefined || initiator.frequency === undefined) return remark(`${name} is not changed`);
      const number = { key: 'frequency', noun: 'frequency', isSampled: true };
      changes.parameters[this.parameterFor(initiator, initiator, number)] = frequency;
    } else if (target === undefined) remark(`the initiating event ${name} is not changed`);
    else if (type === 'T' || type === 'F') changes.conditions.push({ target, to: type === 'T' });
    else if (type || NUMBER_FIELDS.some((index) => fields[index])) {
      const reliability = modelOf(row.type === 'V' ? { ...row, type: '1' } : row);
      if (!reliability || target in project.gates) return remark(`${name} cannot be given the type ${row.type}`);
      const event = project.events[target];
      const keysOf = (model: BasicEvent['reliability']): string => Object.keys(model).toSorted().join();
      // A case changes parameters instead, if the new model has the same type and the same fields as the event's own.
      if (isCase && event.type !== 'house' && event.reliability.type === reliability.type) {
        const { reliability: own } = event;
        // An event that takes the project's mission time is given it as its own, so that a parameter can hold it.
        if (own.type === 'mission' && 'time' in reliability) own.time ??= project.settings.missionTime;
        if (keysOf(own) === keysOf(reliability)) return this.setNumbers(event, reliability, changes);
      }
      const id = this.builder.newId(line);
      project.events[id] = { id, name: `${name} (in ${set}, line ${line.line})`, type: 'basic', reliability };
      changes.conditions.push({ target, to: id });
      if (this.files.of('fay').length > 0)
        remark(`${name} is exchanged for an event with the new numbers, which the cutset rules do not know`);
    }
  }

  /** The event keeps its name in the cutsets, since only the parameters behind its numbers change. */
  private setNumbers(event: BasicEvent, changed: BasicEvent['reliability'], { parameters }: Changes): void {
    const before = new Map(reliabilityFields(event.reliability).map(({ key, quantity }) => [key, quantity]));
    const main = mainNumber(changed).key;
    for (const { key, name, quantity } of reliabilityFields(changed))
      if (quantity !== null && quantity !== before.get(key))
        parameters[this.parameterFor(event, event.reliability, { key, noun: name, isSampled: key === main })] =
          quantity;
  }

  /** Moves the number `holder[key]` into a parameter of its own, with the owner's distribution if it `isSampled`. */
  private parameterFor(
    owner: { id: Id; name: string; uncertainty?: Uncertainty },
    holder: object,
    { key, noun, isSampled }: { key: string; noun: string; isSampled: boolean },
  ): Id {
    return cached(this.parameters, `${owner.id} ${key}`, () => {
      const id = this.builder.newId(this.builder.positions.get(owner.id)!);
      const numbers = holder as Record<string, Quantity>;
      const uncertainty = isSampled && owner.uncertainty && { uncertainty: owner.uncertainty };
      this.builder.project.parameters[id] = { id, name: `${owner.name} ${noun}`, value: numbers[key], ...uncertainty };
      numbers[key] = `{${id}}`;
      if (uncertainty) delete owner.uncertainty;
      return id;
    });
  }
}

/** A blank field leaves the event's own number as it is. */
function changedRow(own: EventRow | undefined, fields: string[], at: SourcePosition): EventRow {
  const [name, type] = fields;
  const number = (index: number, what: string): number | undefined => numberIn(fields[index], `${what} of ${name}`, at);
  const probability = number(FIELD.probability, 'Prob');
  // An event whose type is not calculated here was read as the value that SAPHIRE gave it.
  const isCalculated = own && modelOf(own) !== undefined;
  return {
    at,
    name,
    type: type || (isCalculated ? own.type : '1'),
    probability: probability ?? (isCalculated ? own.probability : own?.calculated),
    rate: number(FIELD.rate, 'Lambda') ?? own?.rate,
    tau: number(FIELD.tau, 'Tau') ?? own?.tau,
    missionTime: number(FIELD.missionTime, 'MissionT') ?? own?.missionTime,
    distribution: '',
    correlationClass: '',
    initiates: false,
    processFlag: '',
  };
}
