// Merges the fault trees of all files. Gates with the same logic become one gate. An event has one value in the
// project, and a file that sets it true, false or to another number "overrides" it. A "transfer" is an input that
// stands for another fault tree.
import { bottomUp, visitBottomUp } from '../../model/base/graph';
import { cached } from '../../model/base/maps';
import type { Gate, Id, Reference } from '../../model/kinds/types';
import type { Builder } from './builder';
import { EventReader, IGNORED, type Override } from './events';
import { truthOf, type SolveEvent, type SolveFile, type SolveGate } from './file';
import { Guesses } from './guesses';
import { ProcessFlags } from './process-flags';
import { gateInputsOf, isOneEvent, outsideInputsOf, transfersIn, treesBelow, type Transfers } from './transfers';

/** The calculation types whose `value` is known to be SAPHIRE's own number for the event. */
const KNOWN_TYPES = /^(?:\d?|[CFJNOQRSTVX])$/;

/** A fault tree, which SAPHIRE calls a system. */
export interface System {
  name: string;
  top: Id;
  /** The events under the fault tree that some file overrides. */
  overridden: Id[];
}

export interface FileLogic {
  /** By the file's own id for each fault tree. */
  systems: Map<number, System>;
  /**
   * Has an entry for each event that the file's fault trees use. The entry is undefined where the file keeps the
   * project's value.
   */
  overrides: Map<Id, Override | undefined>;
}

/** Gives what an event of a file becomes in the project. It gives nothing for an event that is ignored. */
type EventLookup = (event: number) => Id | undefined;

/** What came of the last reading of a list of gates, so that a file that repeats the list can reuse its gates. */
interface ReadTree {
  /** Its name, its top gate, and the other fault trees that its gates lead to. */
  key: string;
  /** What each of its events became, in the order of their use. */
  events: [event: number, became: Id | undefined][];
  top: Id | undefined;
}

export class LogicReader {
  private readonly events: EventReader;
  /** The project's gates, by a key that is made of their logic. */
  private readonly gates = new Map<string, Id>();
  private readonly readTrees = new Map<readonly SolveGate[], ReadTree>();
  private readonly guesses = new Guesses();
  private readonly flags: ProcessFlags;

  constructor(
    private readonly builder: Builder,
    files: readonly SolveFile[],
  ) {
    this.events = new EventReader(builder, files);
    this.flags = new ProcessFlags(builder);
  }

  read(file: SolveFile): FileLogic {
    const { faulttreelist, sysgatelist } = file.input;
    const names = file.byId(sysgatelist, ({ id }) => id, ['sysgatelist']);
    file.checkUniqueIds(faulttreelist, ({ ftheader }) => ftheader.ftid, ['faulttreelist']);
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
      const system = this.readSystem(file, index, nameOf(index), logic.overrides, transfers);
      this.flags.read(file, index, system);
      transfers.systems.set(index, system);
      logic.systems.set(faulttreelist[index].ftheader.ftid, system);
    }
    return logic;
  }

  finish(): void {
    this.flags.finish();
    this.builder.findings.push(...this.guesses.findings());
    this.events.finish();
  }

  /** Reads the fault tree at `index` of the file's list, and adds what the file sets its events to in `overrides`. */
  private readSystem(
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
    const event: EventLookup = (id) => {
      const listed = file.event(id, path);
      if (listed.calctype === IGNORED) {
        ignored.add(listed.name);
        return undefined;
      }
      // `evid` is the event that stands for this fault tree itself, which is no transfer here.
      if (id !== ftheader.evid && transfers.byEvent.has(id)) return transfer(transfers.byEvent.get(id)!);
      const merged = this.events.event(file, listed, path);
      this.noteGuesses(listed, merged, transfers.byTop.has(Number(listed.corrgate)) || id === ftheader.evid);
      const override = this.events.overrideOf(file, merged, listed);
      // With no sequence to carry a boundary condition, the override goes into the gates themselves.
      if (!file.hasSequences) return override === undefined ? merged : this.events.standIn(file, override);
      overrides.set(merged, override);
      if (this.events.varying.has(merged)) overridden.add(merged);
      return merged;
    };
    let top: Id | undefined;
    if (isOneEvent(file, index)) {
      file.checkUniqueIds(gatelist, ({ gateid }) => gateid, [...path, 'gatelist']);
      const id = event(ftheader.evid);
      if (id !== undefined) top = this.gate(file, name, true, { type: 'or', inputs: [{ id }] });
    } else {
      const transferGates = outsideInputsOf(gatelist).gates.filter((id) => transfers.byTop.has(id));
      const transferred = new Map(transferGates.map((id) => [id, transfer(transfers.byTop.get(id)!)]));
      top = this.topGate(file, index, name, event, transferred);
    }
    if (top === undefined) file.fail(path, `every event of fault tree ${name} is marked to be ignored`);
    for (const each of ignored) this.guesses.add('ignored', each, top);
    return { name, top, overridden: [...overridden].toSorted() };
  }

  /**
   * Most files repeat a fault tree of an earlier file. Its gates are made again only if one of its inputs now stands
   * for a different event or gate of the project.
   */
  private topGate(
    file: SolveFile,
    index: number,
    name: string,
    event: EventLookup,
    transferred: Map<number, Id>,
  ): Id | undefined {
    const { ftheader, gatelist } = file.input.faulttreelist[index];
    const key = JSON.stringify([name, ftheader.gtid, ...transferred]);
    const earlier = this.readTrees.get(gatelist);
    if (earlier?.key === key && earlier.events.every(([id, became]) => event(id) === became)) return earlier.top;
    const events = new Map<number, Id | undefined>();
    const top = this.makeGates(file, index, name, (id) => cached(events, id, () => event(id)), transferred);
    this.readTrees.set(gatelist, { key, events: [...events], top });
    return top;
  }

  /** Returns the top gate. `transferred` has the gates of other fault trees that this one uses. */
  private makeGates(
    file: SolveFile,
    index: number,
    name: string,
    event: EventLookup,
    transferred: Map<number, Id>,
  ): Id | undefined {
    const { ftheader, gatelist } = file.input.faulttreelist[index];
    const path = ['faulttreelist', index];
    const listed = file.byId(gatelist, ({ gateid }) => gateid, [...path, 'gatelist']);
    const gateOf = (id: number): SolveGate =>
      listed.get(id) ?? file.fail(path, `gate ${id} is not in fault tree ${name}`);
    /** The project's gate for each of the file's. It is undefined for a gate whose inputs are all ignored. */
    const made = new Map<number, Id | undefined>(transferred);
    const makeGate = (id: number): void => {
      const gate = gateOf(id);
      const inputs: Reference[] = [];
      /** Unlike `inputs`, it counts the ignored ones too. */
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
      if (gate.numinputs !== undefined && count !== gate.numinputs)
        fail(`lists ${count} of its ${gate.numinputs} inputs`);
      if (count === 0) fail('has no inputs');
      if (inputs.length === 0) return void made.set(id, undefined);
      // SAPHIRE skips a <PASS> input: it is true to an AND, and false to an OR.
      const { pass } = this.events;
      const kept = pass === undefined ? inputs : inputs.filter((input) => input.id !== pass);
      const isVoting = gate.gatetype.includes('/');
      if (kept.length < inputs.length && (kept.length === 0 || isVoting))
        fail('uses <PASS> in a way that has no clear meaning');
      const { type, min } = typeOf(gate, count, fail);
      if (min !== undefined && min > kept.length) fail(`needs ${min} inputs, and all but ${kept.length} are ignored`);
      const isTop = id === ftheader.gtid;
      const logic = min === undefined ? { type, inputs: kept } : { type, min, inputs: kept };
      made.set(id, this.gate(file, isTop ? name : `${name}.G${id}`, isTop, logic));
    };
    const cycle = visitBottomUp(
      ftheader.gtid,
      (id) => gateInputsOf(gateOf(id)),
      (id) => made.has(id),
      makeGate,
    );
    if (cycle) file.fail(path, `in fault tree ${name}, gate ${cycle[0]} is its own input: ${cycle.join(' → ')}`);
    return made.get(ftheader.gtid);
  }

  /** `hasTree` says whether the file holds the fault tree that the event stands for, if it stands for one. */
  private noteGuesses(listed: SolveEvent, id: Id, hasTree: boolean): void {
    const { name, calctype = '', corrgate } = listed;
    if (!KNOWN_TYPES.test(calctype)) this.guesses.add('unknownType', `${name} (${calctype})`, id);
    if (Number(corrgate) > 0 && !hasTree && truthOf(listed) === undefined) this.guesses.add('absentTree', name, id);
  }

  /** Gates with the same logic are merged, but each fault tree keeps a top gate of its own. */
  private gate(file: SolveFile, wanted: string, isTop: boolean, logic: Pick<Gate, 'type' | 'min' | 'inputs'>): Id {
    const { builder } = this;
    const inputs = logic.inputs.map(({ id, negated }) => (negated ? `~${id}` : id)).toSorted();
    return cached(this.gates, `${isTop ? wanted : ''} ${logic.type} ${logic.min} ${inputs.join()}`, () => {
      const id = builder.newId(file);
      // An event may have the fault tree's name. The event keeps that name, since cutsets show it.
      const clash = isTop && logic.inputs.some((input) => builder.project.events[input.id]?.name === wanted);
      builder.project.gates[id] = { id, name: builder.freeName('logic', clash ? `${wanted}.TOP` : wanted), ...logic };
      if (isTop) {
        const page = builder.newId(file);
        builder.project.faultTrees[page] = { id: page, name: builder.freeName('page', wanted), top: id };
      }
      return id;
    });
  }
}

/** A voting gate has a type such as "2/3", for at least 2 of 3 inputs. */
function typeOf({ gatetype }: SolveGate, inputs: number, fail: (cause: string) => never): Pick<Gate, 'type' | 'min'> {
  if (gatetype === 'and' || gatetype === 'or' || gatetype === 'nand' || gatetype === 'nor') return { type: gatetype };
  const [, min, total] = /^(\d+)\/(\d+)$/.exec(gatetype)?.map(Number) ?? fail(`has the unknown type "${gatetype}"`);
  if (total !== inputs || min > total) fail(`is ${gatetype}, and has ${inputs} inputs`);
  return { type: 'at-least', min };
}
