// Merges the events and gates of all files: events by name, and gates by content.
import { bottomUp, visitBottomUp } from '../../model/base/graph';
import { addTo, cached } from '../../model/base/maps';
import { listNames } from '../../model/base/names';
import type { Gate, Id, Reference } from '../../model/kinds/types';
import type { Builder } from './builder';
import { truthOf, type SolveEvent, type SolveFile, type SolveGate } from './file';
import { Guesses } from './guesses';
import { ProcessFlags } from './process-flags';
import { gateInputsOf, isOneEvent, transfersIn, treesBelow, type Transfers } from './transfers';
import { isFrequency, reliabilityOf } from './frequencies';
import { mainNumber } from '../../model/kinds/failure-data';

/** The calculation types whose `value` is known to be SAPHIRE's own number for the event. */
const KNOWN_TYPES = /^(?:\d?|[CFJNOQRSTVX])$/;
const IGNORED = 'I';

/** What one file sets an event to: true, false or another event. `undefined` leaves the project's own value. */
export type Override = boolean | Id | undefined;

/** A fault tree, which SAPHIRE calls a system. */
export interface System {
  name: string;
  top: Id;
  /** The events under the fault tree that some file overrides. */
  overridden: Id[];
}

export interface FileLogic {
  systems: Map<number, System>;
  /** Has an entry for each event that the file's fault trees use. */
  overrides: Map<Id, Override>;
}

export class LogicReader {
  private readonly appearances = new Map<string, SolveEvent[]>();
  private readonly events = new Map<string, Id>();
  private readonly gates = new Map<string, Id>();
  private readonly overridden = new Set<Id>();
  private readonly withSeveralValues = new Set<string>();
  private readonly guesses = new Guesses();
  private readonly flags: ProcessFlags;

  constructor(
    private readonly builder: Builder,
    files: readonly SolveFile[],
  ) {
    this.flags = new ProcessFlags(builder);
    for (const { input } of files)
      for (const event of input.eventlist) if (event.calctype !== IGNORED) addTo(this.appearances, event.name, event);
  }

  read(file: SolveFile): FileLogic {
    const { faulttreelist, sysgatelist } = file.input;
    const names = file.byId(sysgatelist, ({ id }) => id, ['sysgatelist']);
    file.byId(faulttreelist, ({ ftheader }) => ftheader.ftid, ['faulttreelist']);
    const logic: FileLogic = { systems: new Map(), overrides: new Map() };
    const nameOf = (index: number): string => {
      const { ftid } = faulttreelist[index].ftheader;
      return (names.get(ftid) ?? file.fail(['faulttreelist', index], `fault tree ${ftid} has no name in sysgatelist`))
        .name;
    };
    const transfers = transfersIn<System>(file);
    const { order, cycle } = bottomUp(faulttreelist.keys(), (index) => treesBelow(file, index, transfers));
    if (cycle) {
      const cause = `fault tree ${nameOf(cycle[0])} is its own input: ${cycle.map(nameOf).join(' → ')}`;
      file.fail(['faulttreelist', cycle[0]], cause);
    }
    for (const index of order) {
      const system = this.system(file, index, nameOf(index), logic.overrides, transfers);
      this.flags.read(file, index, system);
      transfers.systems.set(index, system);
      logic.systems.set(faulttreelist[index].ftheader.ftid, system);
    }
    return logic;
  }

  finish(): void {
    this.flags.finish();
    this.builder.findings.push(...this.guesses.findings());
    if (this.withSeveralValues.size === 0) return;
    const names = listNames([...this.withSeveralValues]);
    this.builder.notApplied(
      'changed',
      `The SAPHSOLVE files give ${names} more than one probability. Each further value is an event of its own, exchanged in by boundary conditions.`,
    );
  }

  private system(
    file: SolveFile,
    index: number,
    name: string,
    overrides: FileLogic['overrides'],
    transfers: Transfers<System>,
  ): System {
    const { ftheader, gatelist } = file.input.faulttreelist[index];
    const path = ['faulttreelist', index];
    const overridden = new Set<Id>();
    const ignored = new Set<string>();
    const transfer = (tree: number): Id => {
      const system = transfers.systems.get(tree)!;
      for (const each of system.overridden) overridden.add(each);
      return system.top;
    };
    const known = new Map<number, Id | undefined>();
    /** It gives nothing for an event that is ignored. */
    const event = (id: number): Id | undefined =>
      cached(known, id, () => {
        const listed = file.event(id, path);
        if (listed.calctype === IGNORED) return void ignored.add(listed.name);
        if (id !== ftheader.evid && transfers.byEvent.has(id)) return transfer(transfers.byEvent.get(id)!);
        const own = this.event(file, listed, path);
        this.noteDoubts(listed, own, transfers.byTop.has(Number(listed.corrgate)) || id === ftheader.evid);
        const override = this.overrideOf(file, own, listed);
        if (!file.hasSequences) return override === undefined ? own : this.standIn(file, override);
        overrides.set(own, override);
        if (this.overridden.has(own)) overridden.add(own);
        return own;
      });
    const listed = file.byId(gatelist, ({ gateid }) => gateid, [...path, 'gatelist']);
    const gateOf = (id: number): SolveGate =>
      listed.get(id) ?? file.fail(path, `gate ${id} is not in fault tree ${name}`);
    /** A gate whose inputs are all ignored is ignored too. */
    const made = new Map<number, Id | undefined>();
    const finish = (id: number): void => {
      const gate = gateOf(id);
      const inputs: Reference[] = [];
      let count = 0;
      const add = (input: Id | undefined, negated: boolean): void => {
        count++;
        if (input !== undefined) inputs.push(negated ? { id: input, negated } : { id: input });
      };
      for (const each of gate.gateinput ?? []) add(made.get(each), false);
      for (const each of gate.compgateinput ?? []) add(made.get(each), true);
      for (const each of gate.eventinput ?? []) add(event(each), false);
      for (const each of gate.compeventinput ?? []) add(event(each), true);
      const fail = (cause: string): never =>
        file.fail([...path, 'gatelist', gatelist.indexOf(gate)], `gate ${id} of ${name} ${cause}`);
      if (count !== (gate.numinputs ?? count)) fail(`lists ${count} of its ${gate.numinputs} inputs`);
      if (count === 0) fail('has no inputs');
      if (inputs.length === 0) return void made.set(id, undefined);
      // SAPHIRE skips a <PASS> input: it is true to an AND, and false to an OR.
      const pass = this.events.get('<PASS>');
      const kept = pass === undefined ? inputs : inputs.filter((input) => input.id !== pass);
      if (kept.length < inputs.length && (kept.length === 0 || gate.gatetype.includes('/')))
        fail('uses <PASS> in a way that has no clear meaning');
      const { type, min } = typeOf(gate, count, fail);
      if (min !== undefined && min > kept.length) fail(`needs ${min} inputs, and all but ${kept.length} are ignored`);
      const top = id === ftheader.gtid;
      const logic = min === undefined ? { type, inputs: kept } : { type, min, inputs: kept };
      made.set(id, this.gate(file, top ? name : `${name}.G${id}`, top, logic));
    };
    if (isOneEvent(file, index)) {
      const id = event(ftheader.evid);
      made.set(ftheader.gtid, id && this.gate(file, name, true, { type: 'or', inputs: [{ id }] }));
    } else {
      for (const id of gatelist.flatMap(gateInputsOf))
        if (!listed.has(id) && transfers.byTop.has(id)) made.set(id, transfer(transfers.byTop.get(id)!));
    }
    const cycle = visitBottomUp(
      ftheader.gtid,
      (id) => gateInputsOf(gateOf(id)),
      (id) => made.has(id),
      finish,
    );
    if (cycle) file.fail(path, `in fault tree ${name}, gate ${cycle[0]} is its own input: ${cycle.join(' → ')}`);
    const top = made.get(ftheader.gtid) ?? file.fail(path, `every event of fault tree ${name} is marked to be ignored`);
    for (const each of ignored) this.guesses.add('ignored', each, top);
    return { name, top, overridden: [...overridden].toSorted() };
  }

  /** `hasTree` says whether the file holds the fault tree that the event stands for, if it stands for one. */
  private noteDoubts(listed: SolveEvent, id: Id, hasTree: boolean): void {
    const { name, calctype = '', corrgate } = listed;
    if (!KNOWN_TYPES.test(calctype)) this.guesses.add('unknownType', `${name} (${calctype})`, id);
    if (Number(corrgate) > 0 && !hasTree && truthOf(listed) === undefined) this.guesses.add('absentTree', name, id);
  }

  /** Gates with the same logic are merged, but each fault tree keeps a top gate of its own. */
  private gate(file: SolveFile, wanted: string, top: boolean, logic: Pick<Gate, 'type' | 'min' | 'inputs'>): Id {
    const { builder } = this;
    const inputs = logic.inputs.map(({ id, negated }) => (negated ? `~${id}` : id)).toSorted();
    return cached(this.gates, `${top ? wanted : ''} ${logic.type} ${logic.min} ${inputs.join()}`, () => {
      const id = builder.newId(file);
      // An event may have the fault tree's name. The event keeps that name, since cutsets show it.
      const clash = top && logic.inputs.some((input) => builder.project.events[input.id]?.name === wanted);
      builder.project.gates[id] = { id, name: builder.freeName('logic', clash ? `${wanted}.TOP` : wanted), ...logic };
      if (top) {
        const page = builder.newId(file);
        builder.project.faultTrees[page] = { id: page, name: builder.freeName('page', wanted), top: id };
      }
      return id;
    });
  }

  /** A file with no sequences has no place for boundary conditions, so what it sets goes into its gates. */
  private standIn(file: SolveFile, override: boolean | Id): Id {
    if (typeof override === 'string') return override;
    return cached(this.events, `\n${override}`, () => {
      const id = this.builder.newId(file);
      const name = this.builder.freeName('logic', override ? 'TRUE' : 'FALSE');
      this.builder.project.events[id] = { id, name, type: 'house', value: override };
      return id;
    });
  }

  private event(file: SolveFile, { name }: SolveEvent, path: (string | number)[]): Id {
    return cached(this.events, name, () => {
      const all = this.appearances.get(name)!;
      const unflagged = all.find((each) => truthOf(each) === undefined);
      if (all.some((each) => truthOf(each) === undefined && each.value > 1 && !isFrequency(each)))
        file.fail(path, `event ${name} has a value above 1, so it is no probability`);
      const id = unflagged ? this.basicEvent(file, unflagged) : this.builder.newId(file);
      if (!unflagged) {
        const value = all.filter(truthOf).length * 2 > all.length;
        this.builder.project.events[id] = { id, name: this.builder.freeName('logic', name), type: 'house', value };
      }
      if (new Set(all.map((each) => truthOf(each) ?? each.value)).size > 1) this.overridden.add(id);
      return id;
    });
  }

  private basicEvent(file: SolveFile, listed: SolveEvent): Id {
    const id = this.builder.newId(file);
    const [{ name }, reliability] = [listed, reliabilityOf(listed)];
    this.builder.project.events[id] = { id, name: this.builder.freeName('logic', name), type: 'basic', reliability };
    return id;
  }

  private overrideOf(file: SolveFile, id: Id, listed: SolveEvent): Override {
    const [event, truth] = [this.builder.project.events[id], truthOf(listed)];
    if (event.type === 'house') return truth === event.value ? undefined : truth;
    if (truth !== undefined || mainNumber(event.reliability).quantity === listed.value) return truth;
    this.withSeveralValues.add(listed.name);
    return cached(this.events, `${listed.name}\n${listed.value}`, () => this.basicEvent(file, listed));
  }
}

function typeOf({ gatetype }: SolveGate, inputs: number, fail: (cause: string) => never): Pick<Gate, 'type' | 'min'> {
  if (gatetype === 'and' || gatetype === 'or' || gatetype === 'nand' || gatetype === 'nor') return { type: gatetype };
  const [, min, total] = /^(\d+)\/(\d+)$/.exec(gatetype)?.map(Number) ?? fail(`has the unknown type "${gatetype}"`);
  if (total !== inputs || min > total) fail(`is ${gatetype}, and has ${inputs} inputs`);
  return { type: 'at-least', min };
}
