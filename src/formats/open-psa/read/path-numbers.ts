// In Open-PSA a path can change parameters and events, and a number can test the path. A project has one value for each.
// So a formula is rewritten for the path, and an event whose number changes is exchanged for a variant of it.
import { reachable, visitBottomUp } from '../../../model/base/graph';
import { cached } from '../../../model/base/maps';
import { inputIds } from '../../../model/core/project';
import { parametersIn } from '../../../model/expression/parse';
import type { FailureData } from '../../../model/kinds/failure-data';
import type { BasicEvent, Expression, Id } from '../../../model/kinds/types';
import { FileError } from '../../files/file-error';
import type { XmlElement } from '../../files/xml';
import { withFields, type Symbols } from './symbols';

/** What a path has changed so far. It is replaced and never altered, since the branches of a fork share it. */
export interface Changes {
  /** The parameters that it has set. Each value is a number or one parameter, to which no change applies again. */
  parameters: ReadonlyMap<Id, Expression>;
  /** The events that it has given a probability or a truth value. */
  events: ReadonlyMap<Id, Expression | boolean>;
  /** What the boundary conditions of the path already make of each such event. */
  applied: ReadonlyMap<Id, Id | boolean>;
  /** The gates and events that it has collected in this tree. */
  collected: readonly Id[];
  /** Whether it may have collected any in an earlier tree. */
  followsLogic: boolean;
}

export const NO_CHANGES: Changes = {
  parameters: new Map(),
  events: new Map(),
  applied: new Map(),
  collected: [],
  followsLogic: false,
};

/** Two ways into a linked tree with the same key can share one copy of it. */
export function keyOfChanges({ parameters, events, applied }: Changes): string {
  const lists = [parameters, events, applied].map((map) => [...map].toSorted(([a], [b]) => (a < b ? -1 : 1)));
  return lists.every((list) => list.length === 0) ? '' : JSON.stringify(lists);
}

/** One set of values of parameters, with all that has been rewritten for it. */
export interface ParameterValues {
  parameters: ReadonlyMap<Id, Expression>;
  /** What takes the place of each parameter in a formula, for those that have been met. */
  standIns: Map<Id, Expression>;
  /** The variant of each event whose numbers these values change. */
  variants?: Map<Id, Id>;
}

export class PathNumbers {
  /** The events that some path exchanges, each with an instruction that does so. */
  readonly exchanged = new Map<Id, XmlElement>();
  private readonly valueSets = new Map<string, ParameterValues>();
  /** The variants of parameters and events, by their original and their numbers. */
  private readonly made = new Map<string, Id>();
  /** The gates and events under each one that a path has collected. */
  private readonly below = new Map<Id, Set<Id>>();
  /** The events whose numbers use a parameter. */
  private readonly variable = new Set<Id>();
  /** The members of common cause groups. */
  private readonly members: Set<Id>;

  /** `countWork` counts against the limit on the size of the model. */
  constructor(
    private readonly symbols: Symbols,
    setsParameters: boolean,
    private readonly countWork: (element: XmlElement, amount: number) => void,
  ) {
    const { events, commonCauseGroups } = symbols.project;
    this.members = new Set(Object.values(commonCauseGroups).flatMap(({ members }) => members));
    for (const event of setsParameters || symbols.tests.size > 0 ? Object.values(events) : []) {
      const isOwn = event.type !== 'house' && !this.members.has(event.id);
      if (isOwn && parametersIn(JSON.stringify(dataOf(event))).length > 0) this.variable.add(event.id);
    }
  }

  valuesFor(parameters: ReadonlyMap<Id, Expression>): ParameterValues {
    return cached(this.valueSets, JSON.stringify([...parameters]), () => ({
      parameters,
      standIns: new Map(parameters),
    }));
  }

  /** `value` must have been rewritten already. */
  setParameter(changes: Changes, id: Id, value: Expression, element: XmlElement): Changes {
    const own = this.symbols.project.parameters[id];
    const parameters = new Map(changes.parameters);
    // A formula refers to a parameter as {id}. One that is set to itself or to its own number is no longer changed.
    if (value === `{${id}}` || (typeof value === 'number' && value === own.value && !own.uncertainty))
      parameters.delete(id);
    else parameters.set(id, typeof value === 'number' ? value : `{${this.parameterLike(id, { value }, element)}}`);
    return { ...changes, parameters };
  }

  /** The caller makes the boundary condition for true or false. One for a number is made when logic is next collected. */
  setEvent(changes: Changes, id: Id, value: Expression | boolean, element: XmlElement): Changes {
    const isTruth = typeof value === 'boolean';
    if (isTruth && !this.variable.has(id) && !changes.events.has(id)) return changes;
    if (!isTruth && this.members.has(id))
      throw new FileError(
        element,
        `${this.nameOf(id)} is in a common cause group, so a path cannot give it a number of its own`,
      );
    const applied = isTruth ? new Map(changes.applied).set(id, value) : changes.applied;
    return { ...changes, events: new Map(changes.events).set(id, value), applied };
  }

  /** A formula under other values of parameters. Each parameter that depends on those gets a variant. */
  rewrite(expression: Expression, values: ParameterValues, element: XmlElement): Expression {
    if (typeof expression === 'number' || values.parameters.size === 0) return expression;
    const { standIns } = values;
    const { parameters } = this.symbols.project;
    const formulaOf = (id: Id): object => ({ value: parameters[id].value, uncertainty: parameters[id].uncertainty });
    const finish = (id: Id): void => {
      this.countWork(element, 1);
      const fields = replaced(formulaOf(id), standIns);
      standIns.set(id, `{${fields ? this.parameterLike(id, { unit: parameters[id].unit, ...fields }, element) : id}}`);
    };
    // A cycle of parameters stops the walk here, and is reported by the checks of the model.
    for (const id of parametersIn(expression))
      visitBottomUp(
        id,
        (each) => parametersIn(JSON.stringify(formulaOf(each))),
        (each) => standIns.has(each),
        finish,
      );
    return replaced({ expression }, standIns)?.expression ?? expression;
  }

  /** The exchanges that bring the events up to date, and the changes once those are applied. */
  exchanges(changes: Changes, values: ParameterValues, element: XmlElement): [Changes, [Id, Id][]] {
    const wanted = new Map((values.variants ??= this.variantsIn(values, element)));
    // An event that was exchanged earlier, and now has its usual number again, is exchanged back for itself.
    for (const id of changes.applied.keys()) if (!wanted.has(id)) wanted.set(id, id);
    for (const [id, probability] of changes.events) {
      if (typeof probability === 'boolean') wanted.delete(id);
      else wanted.set(id, this.eventLike(id, { reliability: { type: 'fixed', probability } }, element));
    }
    this.countWork(element, wanted.size);
    const due = [...wanted].filter(([id, to]) => to !== (changes.applied.get(id) ?? id));
    if (due.length === 0) return [changes, due];
    const applied = new Map(changes.applied);
    for (const [id, to] of due) {
      this.noteExchange(changes, id, to, element);
      if (to === id) applied.delete(id);
      else applied.set(id, to);
    }
    return [{ ...changes, applied }, due];
  }

  private noteExchange({ applied, collected, followsLogic }: Changes, id: Id, to: Id, element: XmlElement): void {
    const { symbols } = this;
    const before = applied.get(id) ?? id;
    this.exchanged.set(id, element);
    symbols.note(
      'changed',
      'Where a path changes the number of an event, a boundary condition exchanges it for a variant with that number',
      element,
      this.nameOf(id),
    );
    const under = (top: Id): Set<Id> =>
      cached(this.below, top, () => reachable([top], (each) => inputIds(symbols.project, each)));
    if (typeof before === 'boolean' || !(followsLogic || collected.some((top) => under(top).has(id)))) return;
    const topic =
      'A path may use these events both before and after their numbers change, and the two are taken as independent events';
    symbols.note('assumed', topic, element, this.nameOf(id), to === id ? before : to);
  }

  private variantsIn(values: ParameterValues, element: XmlElement): Map<Id, Id> {
    const variants = new Map<Id, Id>();
    if (values.parameters.size === 0) return variants;
    const { events, commonCauseGroups } = this.symbols.project;
    const rewritten = <T extends object>(data: T): T | undefined => {
      this.countWork(element, 1);
      // Rewriting each parameter fills in its stand-in.
      for (const id of parametersIn(JSON.stringify(data))) this.rewrite(`{${id}}`, values, element);
      return replaced(data, values.standIns);
    };
    for (const group of Object.values(commonCauseGroups)) {
      if (rewritten([dataOf(group), group.factors]))
        throw new FileError(
          element,
          `the numbers of common cause group ${group.name} depend on the path to here, and a group has one set of numbers`,
        );
    }
    for (const id of this.variable) {
      const data = rewritten(dataOf(events[id] as BasicEvent));
      if (data) variants.set(id, this.eventLike(id, data, element));
    }
    return variants;
  }

  private nameOf(event: Id): string {
    return this.symbols.project.events[event].name;
  }

  private parameterLike(original: Id, fields: object, element: XmlElement): Id {
    const { symbols } = this;
    return cached(this.made, original + JSON.stringify(fields), () => {
      const { name, label } = symbols.project.parameters[original];
      const id = symbols.newId(element);
      symbols.project.parameters[id] = {
        id,
        name: symbols.makeUpName('parameter', name),
        ...(label && { label }),
        value: null,
        ...fields,
      };
      symbols.note(
        'changed',
        'Where a path changes a parameter, a numbered variant of it holds the value there',
        element,
        name,
      );
      return id;
    });
  }

  private eventLike(original: Id, data: FailureData, element: XmlElement): Id {
    const { symbols } = this;
    return cached(this.made, original + JSON.stringify(data), () => {
      const event = symbols.project.events[original] as BasicEvent;
      if (JSON.stringify(dataOf(event)) === JSON.stringify(data)) return original;
      const { reliability: _reliability, uncertainty: _uncertainty, ...described } = event;
      const id = symbols.newId(element);
      symbols.project.events[id] = withFields(described, {
        id,
        name: symbols.makeUpName('gate', event.name),
        type: event.type,
        ...data,
      });
      return id;
    });
  }
}

function dataOf({ reliability, uncertainty }: FailureData): FailureData {
  return { reliability, uncertainty };
}

/** A copy of `fields` whose formulas have each parameter replaced by its stand-in, or nothing if that changes none. */
function replaced<T extends object>(fields: T, standIns: ReadonlyMap<Id, Expression>): T | undefined {
  const before = JSON.stringify(fields);
  const after = before.replaceAll(/"\{([\w-]+)\}"|\{([\w-]+)\}/g, (whole, alone?: Id, within?: Id) => {
    const value = standIns.get((alone ?? within)!);
    if (value === undefined) return whole;
    // A parameter that is a whole field is replaced together with its quotation marks, so that a number stays a number.
    if (alone !== undefined) return JSON.stringify(value);
    return typeof value === 'number' && value < 0 ? `(${value})` : String(value);
  });
  return after === before ? undefined : (JSON.parse(after) as T);
}
