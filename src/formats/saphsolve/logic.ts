// Merges the events and gates of all files: events by name, and gates by content.
import { visitBottomUp } from '../../model/base/graph';
import { addTo, cached } from '../../model/base/maps';
import { listNames } from '../../model/base/names';
import type { Gate, Id, Reference } from '../../model/kinds/types';
import type { Builder } from './builder';
import type { SolveEvent, SolveFile, SolveGate } from './file';

const CONSTANTS = new Map(Object.entries({ '<TRUE>': true, '<FALSE>': false, '<PASS>': true }));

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

/** The value of an event that is flagged true or false, or is one of SAPHIRE's constants. */
function truthOf({ name, calctype }: SolveEvent): boolean | undefined {
  return calctype === 'T' || calctype === 'F' ? calctype === 'T' : CONSTANTS.get(name);
}

export class LogicReader {
  private readonly appearances = new Map<string, SolveEvent[]>();
  private readonly events = new Map<string, Id>();
  private readonly gates = new Map<string, Id>();
  private readonly overridden = new Set<Id>();
  private readonly withSeveralValues = new Set<string>();

  constructor(
    private readonly builder: Builder,
    files: readonly SolveFile[],
  ) {
    for (const { input } of files) for (const event of input.eventlist) addTo(this.appearances, event.name, event);
  }

  read(file: SolveFile): FileLogic {
    const { faulttreelist, sysgatelist } = file.input;
    const names = file.byId(sysgatelist, ({ id }) => id, ['sysgatelist']);
    file.byId(faulttreelist, ({ ftheader }) => ftheader.ftid, ['faulttreelist']);
    const logic: FileLogic = { systems: new Map(), overrides: new Map() };
    faulttreelist.forEach(({ ftheader: { ftid } }, index) => {
      const { name } =
        names.get(ftid) ?? file.fail(['faulttreelist', index], `fault tree ${ftid} has no name in sysgatelist`);
      logic.systems.set(ftid, this.system(file, index, name, logic.overrides));
    });
    return logic;
  }

  finish(): void {
    if (this.withSeveralValues.size === 0) return;
    const names = listNames([...this.withSeveralValues]);
    this.builder.notApplied(
      `The SAPHSOLVE files give ${names} more than one probability. Each further value is an event of its own, exchanged in by boundary conditions.`,
    );
  }

  private system(file: SolveFile, index: number, name: string, overrides: FileLogic['overrides']): System {
    const { ftheader, gatelist } = file.input.faulttreelist[index];
    const path = ['faulttreelist', index];
    const overridden = new Set<Id>();
    const known = new Map<number, Id>();
    const event = (id: number): Id =>
      cached(known, id, () => {
        const listed = file.event(id, path);
        const own = this.event(file, listed, path);
        overrides.set(own, this.overrideOf(file, own, listed));
        if (this.overridden.has(own)) overridden.add(own);
        return own;
      });
    // A flag on the event that stands for the tree sets the whole tree.
    const isOneEvent = !gatelist?.length || truthOf(file.event(ftheader.evid, path)) !== undefined;
    const listed = file.byId(gatelist ?? [], ({ gateid }) => gateid, [...path, 'gatelist']);
    const gateOf = (id: number): SolveGate =>
      listed.get(id) ?? file.fail(path, `gate ${id} is not in fault tree ${name}`);
    const made = new Map<number, Id>();
    const finish = (id: number): void => {
      const gate = gateOf(id);
      const inputs: Reference[] = [];
      for (const each of gate.gateinput ?? []) inputs.push({ id: made.get(each)! });
      for (const each of gate.compgateinput ?? []) inputs.push({ id: made.get(each)!, negated: true });
      for (const each of gate.eventinput ?? []) inputs.push({ id: event(each) });
      for (const each of gate.compeventinput ?? []) inputs.push({ id: event(each), negated: true });
      const fail = (cause: string): never =>
        file.fail([...path, 'gatelist', gatelist!.indexOf(gate)], `gate ${id} of ${name} ${cause}`);
      if (inputs.length !== (gate.numinputs ?? inputs.length))
        fail(`lists ${inputs.length} of its ${gate.numinputs} inputs`);
      if (inputs.length === 0) fail('has no inputs');
      // SAPHIRE skips a <PASS> input: it is true to an AND, and false to an OR.
      const pass = this.events.get('<PASS>');
      const kept = pass === undefined ? inputs : inputs.filter((input) => input.id !== pass);
      if (kept.length < inputs.length && (kept.length === 0 || gate.gatetype.includes('/')))
        fail('uses <PASS> in a way that has no clear meaning');
      const top = id === ftheader.gtid;
      const logic = { ...typeOf(gate, inputs.length, fail), inputs: kept };
      made.set(id, this.gate(file, top ? name : `${name}.G${id}`, top, logic));
    };
    if (isOneEvent)
      made.set(ftheader.gtid, this.gate(file, name, true, { type: 'or', inputs: [{ id: event(ftheader.evid) }] }));
    const below = (id: number): number[] => [...(gateOf(id).gateinput ?? []), ...(gateOf(id).compgateinput ?? [])];
    const cycle = visitBottomUp(ftheader.gtid, below, (id) => made.has(id), finish);
    if (cycle) file.fail(path, `in fault tree ${name}, gate ${cycle[0]} is its own input: ${cycle.join(' → ')}`);
    return { name, top: made.get(ftheader.gtid)!, overridden: [...overridden].toSorted() };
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

  private event(file: SolveFile, { name }: SolveEvent, path: (string | number)[]): Id {
    return cached(this.events, name, () => {
      const all = this.appearances.get(name)!;
      const unflagged = all.find((each) => truthOf(each) === undefined);
      if (all.some((each) => truthOf(each) === undefined && each.value > 1))
        file.fail(path, `event ${name} has a value above 1, so it is no probability`);
      const id = unflagged ? this.basicEvent(file, name, unflagged.value) : this.builder.newId(file);
      if (!unflagged) {
        const value = all.filter(truthOf).length * 2 > all.length;
        this.builder.project.events[id] = { id, name: this.builder.freeName('logic', name), type: 'house', value };
      }
      if (new Set(all.map((each) => truthOf(each) ?? each.value)).size > 1) this.overridden.add(id);
      return id;
    });
  }

  private basicEvent(file: SolveFile, name: string, probability: number): Id {
    const id = this.builder.newId(file);
    const reliability = { type: 'fixed' as const, probability };
    this.builder.project.events[id] = { id, name: this.builder.freeName('logic', name), type: 'basic', reliability };
    return id;
  }

  private overrideOf(file: SolveFile, id: Id, listed: SolveEvent): Override {
    const [event, truth] = [this.builder.project.events[id], truthOf(listed)];
    if (event.type === 'house') return truth === event.value ? undefined : truth;
    if (truth !== undefined || (event.reliability.type === 'fixed' && event.reliability.probability === listed.value))
      return truth;
    this.withSeveralValues.add(listed.name);
    return cached(this.events, `${listed.name}\n${listed.value}`, () =>
      this.basicEvent(file, listed.name, listed.value),
    );
  }
}

function typeOf({ gatetype }: SolveGate, inputs: number, fail: (cause: string) => never): Pick<Gate, 'type' | 'min'> {
  if (gatetype === 'and' || gatetype === 'or') return { type: gatetype };
  const [, min, total] = /^(\d+)\/(\d+)$/.exec(gatetype)?.map(Number) ?? fail(`has the unknown type "${gatetype}"`);
  if (total !== inputs || min > total) fail(`is ${gatetype}, and has ${inputs} inputs`);
  return { type: 'at-least', min };
}
