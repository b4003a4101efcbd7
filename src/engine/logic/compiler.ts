// Compiles the model's logic into two forms at once. A formula keeps the logic as it was written, and its `literal` is
// the same function in the circuit, where equal gates are merged. A literal is twice the index of a node of the
// circuit, plus 1 if it is negated, so `literal >> 1` is the node. A boundary is a set of conditions, each of which
// makes a gate or event true or false, or exchanges it for another.
import { logicError } from '../../model/core/event-tree';
import { gateError } from '../../model/core/gates';
import { visitBottomUp } from '../../model/base/graph';
import { showCycle } from '../../model/checks/integrity';
import { cached } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import { compareNames } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import type { Condition, Gate, Heading, Id, ModelEvent, Reference } from '../../model/kinds/types';
import { exclusiveGroupOf } from '../../model/rules/exclusive';
import type { Values } from '../../model/numbers/values';
import type { ExclusiveMember, ForkBranch } from '../types/result-function';
import type { Boundary } from './boundary';
import { Circuit, FALSE, type Literal } from './circuit';
import { compileMembers } from './exclusive-members';
import { ALWAYS, invalid, Formulas, leaf, NEVER, not, type Formula } from './formula';

/** What a variable of the circuit stands for: a basic event, or a branch at a fork of split fractions. */
export interface Variable {
  /** The probabilities that it is true and that it is false. They are NaN while it has no number. */
  whenTrue: number;
  whenFalse: number;
  event?: Id;
  /**
   * If set, the event is in an exclusive group, of which at most one member is true. The variable then means "this
   * member, given that no earlier one is true", which makes the group's variables independent.
   */
  exclusive?: ExclusiveMember;
  branch?: ForkBranch;
}

/** The logic of a heading's state is the AND of both lists. `successes` has its negated parts. */
export interface StateLogic {
  failures: Formula[];
  successes: Formula[];
}

/** Turns gates, events and states into formulas, once for each set of boundary conditions. */
export class Compiler {
  readonly circuit = new Circuit();
  readonly formulas = new Formulas(this.circuit);
  /** The variables by their node. The circuit itself holds no numbers. */
  readonly variables = new Map<number, Variable>();
  private readonly eventFormulas = new Map<Id, Formula>();
  private readonly gateFormulas = new Map<Boundary, Map<Id, Formula>>();

  constructor(
    readonly project: Project,
    readonly values: Values,
  ) {}

  addVariable(variable: Variable): Literal {
    const literal = this.circuit.variable();
    this.variables.set(literal >> 1, variable);
    return literal;
  }

  eventsOf(literal: Literal): Id[] {
    return [...this.circuit.variablesOf(literal)].flatMap((node) => this.variables.get(node)!.event ?? []);
  }

  sortedNames(events: readonly Id[]): string[] {
    return events.map((id) => this.project.events[id].name).toSorted(compareNames);
  }

  reference({ id, negated }: Reference, boundary: Boundary): Formula {
    const formula = this.resolved(boundary.resolve(id), boundary);
    return negated ? not(formula) : formula;
  }

  /** The gates that have been compiled under `boundary`. */
  compiledGates(boundary: Boundary): Map<Id, Formula> {
    return cached(this.gateFormulas, boundary, () => new Map<Id, Formula>());
  }

  /** Compiles one state of a heading. `condition` defines that state, and `all` has those of all states at the fork. */
  state(heading: Heading, condition: Condition, all: readonly Condition[], boundary: Boundary): StateLogic {
    const error = logicError(heading, condition, all);
    if (error) return { failures: [invalid(`heading ${heading.name}: ${error}`)], successes: [] };
    const logic: StateLogic = { failures: [], successes: [] };
    // `others` is the state that holds when no other state of the fork does.
    if (condition.logic === 'others') {
      const others = all
        .filter((other) => other !== condition && (other.logic !== undefined || other.working !== undefined))
        .map((other) => this.stateFormula(this.state(heading, other, all, boundary)));
      logic.successes.push(not(this.formulas.or(others)));
    } else {
      for (const reference of condition.logic ?? []) {
        (reference.negated ? logic.successes : logic.failures).push(this.reference(reference, boundary));
      }
    }
    // `working` asks that exactly this many of the heading's units, such as the trains of a system, work.
    if (condition.working !== undefined) {
      const units = heading.units!.map((unit) => this.reference(unit, boundary));
      const failed = units.length - condition.working;
      if (failed > 0) logic.failures.push(this.formulas.atLeast(failed, units));
      if (condition.working > 0) logic.successes.push(not(this.formulas.atLeast(failed + 1, units)));
    }
    return logic;
  }

  stateFormula({ failures, successes }: StateLogic): Formula {
    return this.formulas.and([...failures, ...successes]);
  }

  /** Compiles an event with no boundary condition applied to it. */
  event(id: Id): Formula {
    return cached(this.eventFormulas, id, () => {
      const group = exclusiveGroupOf(this.project, id);
      if (!group) return this.compileEvent(this.project.events[id]);
      for (const [member, formula] of compileMembers(this, group)) this.eventFormulas.set(member, formula);
      return this.eventFormulas.get(id)!;
    });
  }

  /** An event's own probability, as it was compiled. */
  probabilityOf(id: Id): number {
    // The literal of an exclusive group's member is "its own `variable` AND NOT any earlier member's". For any other
    // event, the literal is the variable, or one of the constants `TRUE` and `FALSE`, which are the lowest literals.
    const { literal, variable = literal } = this.event(id);
    if (variable <= FALSE) return variable === FALSE ? 0 : 1;
    const { whenTrue, exclusive } = this.variables.get(variable >> 1)!;
    return exclusive ? exclusive.probabilities[exclusive.index] : whenTrue;
  }

  /** Whether a boundary condition makes another member of the event's exclusive group true. */
  private isExcluded(id: Id, { conditions }: Boundary): boolean {
    return exclusiveGroupOf(this.project, id)?.members.some((member) => conditions.get(member) === true) ?? false;
  }

  /** Compiles what a reference has become under the boundary conditions: a constant, an event or a gate. */
  private resolved(target: boolean | Id, boundary: Boundary): Formula {
    if (typeof target === 'boolean') return target ? ALWAYS : NEVER;
    const { gates, events } = this.project;
    if (target in events) return this.isExcluded(target, boundary) ? NEVER : this.event(target);
    const compiled = this.compiledGates(boundary);
    if (compiled.has(target)) return compiled.get(target)!;
    const gatesUnder = (id: Id): Id[] => {
      const below: Id[] = [];
      for (const input of gates[id].inputs) {
        const resolved = boundary.resolve(input.id);
        if (typeof resolved === 'string' && !compiled.has(resolved) && resolved in gates) below.push(resolved);
      }
      return below;
    };
    const compile = (id: Id): void => {
      const formula = this.gate(gates[id], boundary);
      // Marks the formula as a gate of the model, as against logic that an event tree builds from such gates.
      formula.isElement = true;
      compiled.set(id, formula);
    };
    const cycle = visitBottomUp(target, gatesUnder, (id) => compiled.has(id), compile);
    if (!cycle) return compiled.get(target)!;
    return invalid(`a boundary condition makes a gate its own input: ${showCycle(this.project, cycle)}`);
  }

  private compileEvent(event: ModelEvent): Formula {
    if (event.type === 'house') return event.value ? ALWAYS : NEVER;
    const probability = attempt(() => this.values.probability(event));
    if (probability instanceof ModelError) return invalid(`event ${event.name}: ${probability.message}`);
    const variable = { whenTrue: probability, whenFalse: 1 - probability, event: event.id };
    return { ...leaf(probability === 0 ? FALSE : this.addVariable(variable)), event: event.id };
  }

  private gate(gate: Gate, boundary: Boundary): Formula {
    const error = gateError(gate);
    if (error) return invalid(`gate ${gate.name}: ${error}`);
    const { formulas } = this;
    const inputs = gate.inputs.map((input) => this.reference(input, boundary));
    switch (gate.type) {
      case 'and':
      case 'inhibit':
        return formulas.and(inputs);
      case 'or':
        return formulas.or(inputs);
      case 'at-least':
        return formulas.atLeast(gate.min!, inputs);
      case 'between':
        return formulas.and([formulas.atLeast(gate.min!, inputs), not(formulas.atLeast(gate.max! + 1, inputs))]);
      case 'not':
        return not(inputs[0]);
      case 'nand':
        return not(formulas.and(inputs));
      case 'nor':
        return not(formulas.or(inputs));
      case 'xor':
        return formulas.xor(inputs);
    }
  }
}
