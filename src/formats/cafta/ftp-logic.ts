// The gates and events of a .ftp file that is being written. The format has only AND, OR, at least k and negation. An
// input is written as a name, with a minus in front if it is negated. The operators are + for OR, * for AND, and the
// number k. A gate that boundary conditions or the start of an accident change is written again as a copy.
import { frequencyEvents, overFrequencyEvents } from '../../model/analysis/frequency-gates';
import { reachable } from '../../model/base/graph';
import { cached } from '../../model/base/maps';
import { ModelError } from '../../model/base/model-error';
import { gateError } from '../../model/core/gates';
import type { Project } from '../../model/core/project';
import { usedBy } from '../../model/core/usage';
import type { BasicEvent, Gate, Id, ModelEvent, Reference, Uncertainty } from '../../model/kinds/types';
import { dataInUse } from '../../model/numbers/common-cause';
import { orUnknown, type Values } from '../../model/numbers/values';
import { AS_DRAWN, resolve, type Conditions } from './conditions';

/** The directive **CHAR32 allows this many characters. */
export const LONGEST_NAME = 32;

export interface WrittenEvent {
  name: string;
  /** It is NaN if the event has no number. */
  value: number;
  isFrequency?: boolean;
  label?: string;
  /** The distribution of the value itself. One of a failure rate behind the value is left out. */
  uncertainty?: Uncertainty;
}

export function not(input: string): string {
  return input.startsWith('-') ? input.slice(1) : `-${input}`;
}

/** The copies of gates that one set of conditions needs. */
interface Variant {
  /** It ends the name of each copy, as in PUMPS_BC2. */
  number: number;
  /** The gates that the conditions change. */
  gates: Set<Id>;
}

export class FtpLogic {
  /** Each gate as its name, its operator and its inputs. */
  readonly gates: string[][] = [];
  readonly events: WrittenEvent[] = [];
  readonly gateLabels = new Map<string, string>();
  /** The names that had to change, as "old → new". */
  readonly renamed: string[] = [];
  /** The events with a failure rate that are also written as a frequency. */
  readonly starting: BasicEvent[] = [];
  /** The names in use, in capitals. */
  private readonly taken = new Set(['ENDTREE']);
  /** The last number that was put after each name to make it free. */
  private readonly suffixes = new Map<string, number>();
  /** The written name of each gate and event by its id, and of each copy or helper by a key with a blank in it. */
  private readonly names = new Map<string, string>();
  private readonly variants = new Map<string, Variant>();
  private readonly boundaryKeys = new Map<Conditions['boundary'], string>();
  /** How many variants have a number. */
  private copies = 0;
  /** The gates that have been written under their own names. */
  private readonly written = new Set<Id>();
  /** Gates wait here for their inputs, since a model can be deeper than the stack. */
  private readonly waiting: { name: string; gate: Gate; conditions: Conditions }[] = [];

  constructor(
    private readonly project: Project,
    private readonly values: Values,
  ) {
    // The model's own names are given out first, so that no helper takes one.
    for (const { id, name } of [...Object.values(project.gates), ...Object.values(project.events)]) {
      this.names.set(id, this.freeName(name));
      if (this.names.get(id) !== name) this.renamed.push(`${name} → ${this.names.get(id)}`);
    }
    // A gate over frequency events is written as drawn only where it is used so, since CAFTA may read it otherwise. All
    // the others are queued here.
    for (const id of Object.keys(project.gates))
      if (!overFrequencyEvents(project).has(id)) this.nameUnder(id, AS_DRAWN);
    for (const event of Object.values(project.events)) this.events.push(this.eventOf(event));
  }

  /** The name to write for an input. A gate that the conditions change is written again, under another name. */
  input({ id, negated }: Reference, conditions = AS_DRAWN): string {
    const to = resolve(this.project, id, conditions);
    const name = typeof to === 'boolean' ? this.constant(to) : this.nameUnder(to, conditions);
    return negated ? not(name) : name;
  }

  /** The name of an event whose value is the frequency at which `event` fails. */
  frequencyOf(event: BasicEvent): string {
    const own = this.names.get(event.id)!;
    if (event.reliability.type === 'frequency') return own;
    return cached(this.names, `${event.id} frequency`, () => {
      this.starting.push(event);
      const value = orUnknown(() => this.values.failureFrequency(event));
      return this.addEvent({ name: `${own}_FREQ`, label: event.label, value, isFrequency: true });
    });
  }

  /** Writes a gate over frequency events as the OR of some products, in place of its own inputs. */
  addSum(id: Id, products: readonly string[][]): string {
    const [name, { label }] = [this.names.get(id)!, this.project.gates[id]];
    this.gates.push([name, '+', ...products.map((inputs) => this.addGate(`${name}_START`, '*', inputs))]);
    if (label) this.gateLabels.set(name, label);
    return name;
  }

  /** An AND of nothing is true, and an OR of nothing is false. */
  addGate(wanted: string, operator: string | number, inputs: readonly string[]): string {
    const name = this.freeName(wanted);
    this.gates.push([name, String(operator), ...(inputs.length > 0 ? inputs : [this.constant(operator === '*')])]);
    return name;
  }

  addEvent(event: WrittenEvent): string {
    const name = this.freeName(event.name);
    this.events.push({ ...event, name });
    return name;
  }

  atLeast(stem: string, least: number, inputs: readonly string[]): string {
    if (least <= 0 || least > inputs.length) return this.constant(least <= 0);
    return this.addGate(`${stem}_${least}OF${inputs.length}`, least, inputs);
  }

  /** Writes the gates that wait, and those that they lead to. */
  finish(): void {
    for (const { name, gate, conditions } of this.waiting) {
      const error = gateError(gate);
      if (error) throw new ModelError(`Gate ${gate.name} cannot be written, since ${error}.`);
      const inputs = gate.inputs.map((input) => this.input(input, conditions));
      this.gates.push([name, ...this.bodyOf(name, gate, inputs)]);
      if (gate.label) this.gateLabels.set(name, gate.label);
    }
    this.waiting.length = 0;
  }

  private bodyOf(name: string, { type, min = 0, max = 0 }: Gate, inputs: string[]): string[] {
    switch (type) {
      case 'and':
      case 'inhibit':
        return ['*', ...inputs];
      case 'or':
        return ['+', ...inputs];
      case 'at-least':
        return min > 0 ? [String(min), ...inputs] : ['+', this.constant(true)];
      case 'between':
        return ['*', this.atLeast(name, min, inputs), not(this.atLeast(name, max + 1, inputs))];
      case 'not':
        return ['+', not(inputs[0])];
      case 'nand':
      case 'nor':
        return ['+', not(this.addGate(`${name}_NOT`, type === 'nand' ? '*' : '+', inputs))];
      case 'xor': {
        // Exactly one of two is at least one, and not both. More inputs are taken a pair at a time.
        const parts = (a: string, b: string): string[] => [
          this.atLeast(name, 1, [a, b]),
          not(this.atLeast(name, 2, [a, b])),
        ];
        if (inputs.length === 1) return ['+', ...inputs];
        const rest = inputs.slice(0, -1).reduce((a, b) => this.addGate(`${name}_XOR`, '*', parts(a, b)));
        return ['*', ...parts(rest, inputs.at(-1)!)];
      }
    }
  }

  /** The name of an event, or of a gate as the conditions leave it. A gate that is new is queued to be written. */
  private nameUnder(id: Id, conditions: Conditions): string {
    const [own, gate] = [this.names.get(id)!, this.project.gates[id]];
    if (!gate) return own;
    // The gates that do not depend on the start of an accident are shared among all its starts.
    const changing = [conditions, { ...conditions, start: undefined }, AS_DRAWN].find(
      (each) => each === AS_DRAWN || this.variantFor(each).gates.has(id),
    )!;
    if (changing === AS_DRAWN) {
      if (!this.written.has(id)) this.waiting.push({ name: own, gate, conditions: AS_DRAWN });
      this.written.add(id);
      return own;
    }
    const { number } = this.variantFor(changing);
    return cached(this.names, `${id} ${number}`, () => {
      const name = this.freeName(`${own}_BC${number}`);
      this.waiting.push({ name, gate, conditions: changing });
      return name;
    });
  }

  /** With a start, its gates are only those that the start may change. */
  private variantFor({ boundary, withoutFrequencies, start }: Conditions): Variant {
    const { project } = this;
    const key = cached(this.boundaryKeys, boundary, () => JSON.stringify([...boundary]));
    return cached(this.variants, `${withoutFrequencies} ${start?.join()} ${key}`, () => {
      // The start may also be reached through an exchange, so every exchanged element counts as changed by it.
      const changed = start
        ? [start[0], ...[...boundary].flatMap(([target, to]) => (typeof to === 'string' ? target : []))]
        : [...boundary.keys(), ...(withoutFrequencies ? frequencyEvents(project) : [])];
      const gates = reachable(changed, (each) => usedBy(project, each).filter((user) => user in project.gates));
      return { number: gates.size > 0 ? ++this.copies : 0, gates };
    });
  }

  private constant(value: boolean): string {
    return cached(this.names, ` ${value}`, () =>
      this.addEvent({ name: value ? 'ALWAYS' : 'NEVER', value: Number(value) }),
    );
  }

  private eventOf(event: ModelEvent): WrittenEvent {
    const described = { name: this.names.get(event.id)!, label: event.label };
    if (event.type === 'house') return { ...described, value: Number(event.value) };
    const { reliability, uncertainty } = dataInUse(this.project, event);
    const isFrequency = reliability.type === 'frequency';
    const value = orUnknown(() => (isFrequency ? this.values.failureFrequency(event) : this.values.probability(event)));
    const isOfValue = !event.commonCause && (isFrequency || reliability.type === 'fixed');
    return { ...described, value, isFrequency, uncertainty: isOfValue ? uncertainty : undefined };
  }

  /** A name has no blanks, and does not start like a negation, a directive or a spreadsheet's formula. */
  private freeName(wanted: string): string {
    const plain = wanted.replaceAll(/[^!-~]+/g, '_').replace(/^[-*+=@']/, '_');
    let name = plain.slice(0, LONGEST_NAME);
    const key = name.toUpperCase();
    while (this.taken.has(name.toUpperCase())) {
      const number = (this.suffixes.get(key) ?? 1) + 1;
      this.suffixes.set(key, number);
      const suffix = `_${number}`;
      name = plain.slice(0, LONGEST_NAME - suffix.length) + suffix;
    }
    this.taken.add(name.toUpperCase());
    return name;
  }
}
