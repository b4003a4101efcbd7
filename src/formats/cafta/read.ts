// Reads CAFTA's fault tree files (.ftp) and tables of events into a project, and reports what cannot be carried over.
import { cached } from '../../model/base/maps';
import { listNames } from '../../model/base/names';
import { unusedGates } from '../../model/core/usage';
import { blankReliability, mainNumber } from '../../model/kinds/failure-data';
import type { BasicEvent, Id } from '../../model/kinds/types';
import { FileError, showPosition } from '../files/file-error';
import { baseName, endingOf, type Reading } from '../files/format';
import { settleFrequencies } from '../files/frequencies';
import { ModelBuilder, topic } from '../files/model-builder';
import type { TextFile } from '../files/text';
import { readEventTable, type TableEvent } from './event-table';
import { parseFtp, type FtpFile, type FtpGate, type FtpValue, type Word } from './ftp-file';

/** Some files give an event the value −1, whose meaning is not known. */
const NO_NUMBER = -1;

const TOPICS = {
  unknown: topic('left-out', 'These directives and commands are not known, and are not carried out'),
  unknownMark: topic('left-out', 'Of the marks after a value, only I is known. These are not applied'),
  minusOne: topic('assumed', 'The meaning of the value −1 is not known, so these events have no number'),
  noValue: topic('left-out', 'The files give no value for these events, so they have no number'),
  gateValue: topic('assumed', 'These gates also have a value, which is not used'),
  tableDiffers: topic('assumed', 'The table of events has other values than the .ftp file, whose values are used'),
  aboveOne: topic('assumed', 'The table gives these events a value above 1, so they are taken to be frequencies'),
  notInTree: topic('left-out', 'No gate uses these events of the table'),
  eventTarget: topic('left-out', 'These targets are events, and only gates have results'),
  distribution: {
    ...topic('left-out', 'Only a lognormal distribution with an error factor is read, so these are not sampled'),
    onlyWhenSampled: true,
  },
};

/** Makes one project of CAFTA's .ftp files, and of any tables of events beside them. */
export function readCafta(files: readonly TextFile[]): Reading {
  const isTable = ({ name, text }: TextFile): boolean => endingOf(name) === '.csv' && !/^ENDTREE\s*$/im.test(text);
  const trees = files.filter((file) => !isTable(file));
  const parsed = trees.map(parseFtp);
  const reader = new CaftaReader();
  const { builder } = reader;
  const stem = baseName(trees[0].name).replace(/\.[^.]*$/, '');
  builder.project.name = parsed[0].title || stem || 'Untitled';
  reader.addGates(parsed.flatMap(({ gates }) => gates));
  for (const value of parsed.flatMap(({ values }) => values)) reader.addValue(value);
  for (const table of files.filter(isTable)) reader.addTable(table);
  reader.reportMissingValues();
  // A line with two stars is taken only to describe the file. Any other may affect all results.
  for (const { name, at } of parsed.flatMap(({ unknown }) => unknown))
    builder.report('left-out', TOPICS.unknown.message(name), at, name.startsWith('**') ? undefined : 'all');
  readLimit(parsed, builder);
  builder.check();
  settleFrequencies(builder);
  reader.addTargets(parsed.flatMap(({ targets }) => targets));
  return { project: builder.project, positions: builder.positions, findings: builder.findings };
}

function readLimit(parsed: readonly FtpFile[], builder: ModelBuilder): void {
  const limits = parsed.flatMap((file) => file.limits).toSorted((a, b) => a.value - b.value);
  if (limits.length === 0) return;
  const [{ value, at }] = limits;
  if (value > 0) builder.project.settings.cutoff = value;
  if (limits.at(-1)!.value > value)
    builder.report('changed', `Of several limits, the lowest is the cutoff: ${value}.`, at);
}

class CaftaReader {
  readonly builder = new ModelBuilder();
  /** CAFTA reads names in any case. An element keeps the spelling that comes first. */
  private readonly ids = new Map<string, Id>();
  /** The first row under IMPORT for each name. */
  private readonly imported = new Map<Id, FtpValue>();
  /** The rows that give an event the value −1. */
  private readonly unknownValues = new Map<Id, Word>();

  addGates(all: readonly FtpGate[]): void {
    const { builder } = this;
    const contentOf = ({ type, min, inputs }: FtpGate): string =>
      JSON.stringify([type, min, inputs.map(({ name, negated }) => `${negated} ${name.toUpperCase()}`).toSorted()]);
    const gates = new Map<string, FtpGate>();
    for (const gate of all) {
      const first = cached(gates, gate.name.toUpperCase(), () => gate);
      if (first !== gate && contentOf(first) !== contentOf(gate))
        throw new FileError(gate.at, `gate ${gate.name} has other inputs here than in ${showPosition(first.at)}`);
    }
    for (const [key, { at }] of gates) this.ids.set(key, builder.newId(at));
    for (const [key, { name, type, min, inputs }] of gates) {
      const id = this.ids.get(key)!;
      const references = inputs.map((input) => ({ id: this.idOf(input), ...(input.negated && { negated: true }) }));
      builder.project.gates[id] = { id, name, type, ...(min !== undefined && { min }), inputs: references };
    }
  }

  addValue(row: FtpValue): void {
    const { name, at, value, marks } = row;
    const id = this.idOf(row);
    const first = cached(this.imported, id, () => row);
    if (first.value !== value || first.marks.join() !== marks.join())
      throw new FileError(at, `${name} has another value here than in ${showPosition(first.at)}`);
    const event = this.eventOf(id);
    if (!event) return this.builder.list(TOPICS.gateValue, name, at, id);
    const isFrequency = marks.includes('I');
    if (value > 1 && !isFrequency)
      throw new FileError(
        at,
        `the probability of ${name}, ${value}, is above 1. An I after the name marks a frequency`,
      );
    this.setValue(event, value, isFrequency, row);
    for (const mark of marks.filter((each) => each !== 'I'))
      this.builder.list(TOPICS.unknownMark, `${name} ${mark}`, at, id);
  }

  addTable(file: TextFile): void {
    const { events, otherTitles } = readEventTable(file);
    for (const row of events) this.addTableRow(row);
    if (otherTitles.length > 0)
      this.builder.report('left-out', `These columns are not read: ${listNames(otherTitles)}.`, { file: file.name });
  }

  reportMissingValues(): void {
    const { builder } = this;
    for (const { id, name, reliability } of Object.values(builder.project.events) as BasicEvent[]) {
      if (mainNumber(reliability).quantity !== null) continue;
      const row = this.unknownValues.get(id);
      builder.list(row ? TOPICS.minusOne : TOPICS.noValue, name, row?.at ?? builder.positions.get(id)!, id);
    }
  }

  /**
   * Each target, and each gate that no other uses, gets a fault tree. If those two sets differ, an analysis case lists
   * the targets.
   */
  addTargets(words: readonly Word[]): void {
    const { builder } = this;
    const { gates } = builder.project;
    const ids = words.flatMap(({ name, at }) => {
      const id = this.ids.get(name.toUpperCase());
      if (id === undefined) throw new FileError(at, `PROCESS names ${name}, which is no gate`);
      if (!(id in gates)) builder.list(TOPICS.eventTarget, name, at);
      return id in gates ? id : [];
    });
    const [targets, tops] = [new Set(ids), unusedGates(builder.project)];
    const pages = [...new Set([...targets, ...tops])].map((top) => {
      const id = builder.newId(builder.positions.get(top)!);
      return [id, { id, name: gates[top].name, top }] as const;
    });
    builder.project = { ...builder.project, faultTrees: Object.fromEntries(pages) };
    const targetsAreTheTops = targets.size === tops.length && pages.length === tops.length;
    if (targets.size === 0 || targetsAreTheTops) return;
    const id = builder.newId(words[0].at);
    builder.project.cases = { [id]: { id, name: 'PROCESS', label: 'The targets of the file', targets: [...targets] } };
  }

  private addTableRow(row: TableEvent): void {
    const { builder } = this;
    const { name, at, value, label, distribution, errorFactor = 0 } = row;
    const id = this.ids.get(name.toUpperCase());
    if (id === undefined) return builder.list(TOPICS.notInTree, name, at);
    const event = this.eventOf(id);
    if (label) (event ?? builder.project.gates[id]).label = label;
    if (!event) return;
    const own = mainNumber(event.reliability).quantity as number | null;
    if (value !== undefined && own === null) {
      const isFrequency = event.reliability.type === 'frequency';
      if (value > 1 && !isFrequency) builder.list(TOPICS.aboveOne, name, at, id);
      this.setValue(event, value, isFrequency || value > 1, row);
    } else if (value !== undefined && value !== NO_NUMBER && !roundsTo(own!, value))
      builder.list(TOPICS.tableDiffers, name, at, id);
    if (/^L(?:N|OG\w*)?$/i.test(distribution) && errorFactor > 1)
      event.uncertainty = { type: 'lognormal', errorFactor };
    else if (distribution || errorFactor > 1) builder.list(TOPICS.distribution, name, at, id);
  }

  private setValue(event: BasicEvent, value: number, isFrequency: boolean, row: Word): void {
    if (value < 0 && value !== NO_NUMBER) throw new FileError(row.at, `the value of ${row.name}, ${value}, is below 0`);
    if (value === NO_NUMBER) this.unknownValues.set(event.id, row);
    const number = value === NO_NUMBER ? null : value;
    event.reliability = isFrequency ? { type: 'frequency', frequency: number } : { type: 'fixed', probability: number };
  }

  private eventOf(id: Id): BasicEvent | undefined {
    return this.builder.project.events[id] as BasicEvent | undefined;
  }

  /** A name that is no gate is an event. */
  private idOf({ name, at }: Word): Id {
    return cached(this.ids, name.toUpperCase(), () => {
      const id = this.builder.newId(at);
      this.builder.project.events[id] = { id, name, type: 'basic', reliability: blankReliability() };
      return id;
    });
  }
}

/** A table shows fewer digits than the .ftp file has. */
function roundsTo(exact: number, shown: number): boolean {
  // These are its significant digits. It is taken to have at least three, since zeros at its end are lost.
  const digits = Math.max(3, shown.toExponential().replace(/e.*|\D/g, '').length);
  return Number(exact.toPrecision(digits)) === shown || Math.abs(exact - shown) <= 1e-6 * exact;
}
