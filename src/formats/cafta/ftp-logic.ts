// The gates and events of a .ftp file that is being written. The format has only AND, OR, at least k and negation.
import { reachable } from '../../model/base/graph';
import { cached } from '../../model/base/maps';
import { ModelError } from '../../model/base/model-error';
import { gateError } from '../../model/core/gates';
import type { Project } from '../../model/core/project';
import { usedBy } from '../../model/core/usage';
import { mainNumber } from '../../model/kinds/failure-data';
import type { Gate, Id, ModelEvent, Reference, Uncertainty } from '../../model/kinds/types';
import { dataInUse } from '../../model/numbers/common-cause';
import { orUnknown, type Values } from '../../model/numbers/values';

/** The directive **CHAR32 allows this many characters. */
export const LONGEST_NAME = 32;

/** The boundary conditions in force. */
export type Conditions = ReadonlyMap<Id, boolean | Id>;
export const NO_CONDITIONS: Conditions = new Map();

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

/** The copies of gates that one set of boundary conditions needs. */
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
  private readonly taken = new Set(['ENDTREE']);
  private readonly suffixes = new Map<string, number>();
  private readonly names = new Map<string, string>();
  private readonly variants = new Map<string, Variant>();
  private readonly variantOf = new Map<Conditions, Variant>();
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
    for (const gate of Object.values(project.gates))
      this.waiting.push({ name: this.names.get(gate.id)!, gate, conditions: NO_CONDITIONS });
    for (const event of Object.values(project.events)) this.events.push(this.eventOf(event));
  }

  /** The name to write for an input. A gate that the conditions change is written again, under another name. */
  input({ id, negated }: Reference, conditions = NO_CONDITIONS): string {
    const to = conditions.get(id) ?? id;
    const value = typeof to === 'string' ? conditions.get(to) : to;
    const name = typeof value === 'boolean' ? this.constant(value) : this.variant(to as Id, conditions);
    return negated ? not(name) : name;
  }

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

  private variant(id: Id, conditions: Conditions): string {
    const { project } = this;
    const { number, gates } = cached(this.variantOf, conditions, () =>
      cached(this.variants, JSON.stringify([...conditions]), () => ({
        number: this.variants.size,
        gates: reachable(conditions.keys(), (each) => usedBy(project, each).filter((user) => user in project.gates)),
      })),
    );
    if (!gates.has(id) || !(id in project.gates)) return this.names.get(id)!;
    return cached(this.names, `${id} ${number}`, () => {
      const name = this.freeName(`${this.names.get(id)}_BC${number}`);
      this.waiting.push({ name, gate: project.gates[id], conditions });
      return name;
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
    const { quantity, unit } = mainNumber(reliability);
    const value = orUnknown(() => (isFrequency ? this.values.in(quantity, unit) : this.values.probability(event)));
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
