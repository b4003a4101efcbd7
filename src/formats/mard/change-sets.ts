// The sets of changes in the .CSI file. One that a sequence names is a flag set, and every other becomes a case.
import { cached } from '../../model/base/maps';
import { mainNumber, reliabilityFields } from '../../model/kinds/failure-data';
import type { BasicEvent, BoundarySet, Expression, Id, Quantity, Uncertainty } from '../../model/kinds/types';
import { FileError, type SourcePosition } from '../files/file-error';
import type { ModelBuilder } from '../files/model-builder';
import type { EventRow } from './event-rows';
import { modelOf } from './failure-data';
import type { LogicReader } from './logic';
import { fieldsOf, labelOf, numberIn, type Line, type MardFiles, type MardRecord } from './records';

type Conditions = BoundarySet['conditions'];

/** What a set does. Each remark is something that could not be carried over. */
export interface Changes {
  conditions: Conditions;
  parameters: Record<Id, Expression>;
  remarks: { at: SourcePosition; text: string }[];
}

export class ChangeSets {
  private readonly records: Map<string, MardRecord>;
  private readonly flagSets = new Map<string, Changes>();
  private readonly parameters = new Map<string, Id>();

  constructor(
    private readonly files: MardFiles,
    private readonly builder: ModelBuilder,
    private readonly logic: LogicReader,
  ) {
    this.records = new Map();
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
    return record && cached(this.flagSets, name, () => this.changesOf(record, false));
  }

  /** It must come after every call of `flagSet`. */
  addCases(): void {
    const { builder } = this;
    const labels = this.files.descriptions('csd', 1);
    for (const [name, record] of [...this.records].filter(([each]) => !this.flagSets.has(each))) {
      const { conditions, parameters, remarks } = this.changesOf(record, true);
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
  private changesOf({ names, lines }: MardRecord, isCase: boolean): Changes {
    const changes: Changes = { conditions: [], parameters: {}, remarks: [] };
    let section = 'PROBABILITY';
    const unread = new Set<string>();
    for (const line of lines) {
      const title = /^\s*\^(\w+)/.exec(line.text)?.[1].toUpperCase();
      if (title) section = title;
      else if (section === 'PROBABILITY') this.change(line, names[0], isCase, changes);
      else if (unread.size < unread.add(section).size)
        changes.remarks.push({ at: line, text: `the changes under ^${section} are not made` });
    }
    // A later row for an event replaces an earlier one.
    return { ...changes, conditions: [...new Map(changes.conditions.map((each) => [each.target, each])).values()] };
  }

  private change(line: Line, set: string, isCase: boolean, changes: Changes): void {
    const { project } = this.builder;
    const fields = fieldsOf(line);
    const [name, type = '', distribution, , , , spread, correlationClass, , flag] = fields;
    const remark = (text: string): void => void changes.remarks.push({ at: line, text });
    if ((fields[11] || 'RANDOM') !== 'RANDOM') return;
    const target = this.logic.find(name);
    const initiator = Object.values(project.initiatingEvents).find((each) => each.name === name);
    if (target === undefined && !initiator) return remark(`${name} is changed, but the files do not define it`);
    if (flag) remark(`the process flag of ${name} is not changed`);
    if (distribution || spread || correlationClass) remark(`the distribution of ${name} is not changed`);
    const row = changedRow(this.logic.rows.get(name), fields, line);
    if (initiator && isCase && row.type !== 'T') {
      const frequency = row.type === 'F' ? 0 : row.probability;
      if (frequency === undefined || initiator.frequency === undefined) return remark(`${name} is not changed`);
      changes.parameters[this.parameterFor(initiator, initiator, 'frequency', 'frequency', true)] = frequency;
    } else if (target === undefined) remark(`the initiating event ${name} is not changed`);
    else if (type === 'T' || type === 'F') changes.conditions.push({ target, to: type === 'T' });
    else if (type || fields.slice(3, 6).some(Boolean) || fields[8]) {
      const reliability = modelOf(row.type === 'V' ? { ...row, type: '1' } : row);
      if (!reliability || target in project.gates) return remark(`${name} cannot be given the type ${row.type}`);
      const event = project.events[target];
      const keysOf = (model: BasicEvent['reliability']): string => Object.keys(model).toSorted().join();
      if (isCase && event.type !== 'house' && event.reliability.type === reliability.type) {
        const { reliability: own } = event;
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
        parameters[this.parameterFor(event, event.reliability, key, name, key === main)] = quantity;
  }

  /** Moves a number into a parameter of its own, together with its distribution if it `isSampled`. */
  private parameterFor(
    owner: { id: Id; name: string; uncertainty?: Uncertainty },
    holder: object,
    key: string,
    noun: string,
    isSampled: boolean,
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
  const probability = number(3, 'Prob');
  const isCalculated = own && modelOf(own) !== undefined;
  return {
    at,
    name,
    type: type || (isCalculated ? own.type : '1'),
    probability: probability ?? (isCalculated ? own.probability : own?.calculated),
    rate: number(4, 'Lambda') ?? own?.rate,
    tau: number(5, 'Tau') ?? own?.tau,
    missionTime: number(8, 'MissionT') ?? own?.missionTime,
    distribution: '',
    correlationClass: '',
    initiates: false,
    processFlag: '',
  };
}
