// The method, read literally and by brute force. It shares no code with the engine.
// A formula is true, false, an event's bit as { bit }, { not }, or { needed, inputs }. A set of events is a bit mask.

export const all = (inputs) => ({ needed: inputs.length, inputs });
export const any = (inputs) => ({ needed: 1, inputs });

export function holds(formula, failed) {
  if (typeof formula === 'boolean') return formula;
  if ('bit' in formula) return (failed & formula.bit) !== 0;
  if ('not' in formula) return !holds(formula.not, failed);
  let count = 0;
  for (const input of formula.inputs) if (holds(input, failed) && ++count >= formula.needed) return true;
  return formula.needed <= 0;
}

/** The coherent part, multiplied out. */
export function products(formula) {
  if (typeof formula === 'boolean') return formula ? [0] : [];
  if ('bit' in formula) return [formula.bit];
  if ('not' in formula) return [0];
  const choose = (needed, lists) => {
    if (needed <= 0) return [0];
    if (lists.length < needed) return [];
    const rest = choose(needed - 1, lists.slice(1));
    return [...new Set([...lists[0].flatMap((a) => rest.map((b) => a | b)), ...choose(needed, lists.slice(1))])];
  };
  return choose(formula.needed, formula.inputs.map(products));
}

export const minimal = (sets) => [...new Set(sets)].filter((a) => !sets.some((b) => b !== a && (a & b) === b));

export class TruthTable {
  constructor(project) {
    this.project = project;
    this.events = Object.values(project.events).filter(
      (event) => event.type !== 'house' && event.reliability.probability > 0,
    );
    this.rows = Array.from({ length: 2 ** this.events.length }, (_, failed) => failed);
  }

  names(set) {
    return this.events.filter((_, index) => set & (1 << index)).map((event) => event.name);
  }

  product(set) {
    return this.events.reduce((p, event, index) => (set & (1 << index) ? p * event.reliability.probability : p), 1);
  }

  /** The mean of `value` over all rows. */
  expected(value) {
    // Each event doubles the rows: first come those in which it works, and then those in which it fails.
    let weights = [1];
    for (const {
      reliability: { probability: p },
    } of this.events)
      weights = weights.map((weight) => weight * (1 - p)).concat(weights.map((weight) => weight * p));
    return weights.reduce((sum, weight, failed) => sum + weight * Number(value(failed)), 0);
  }

  formula({ id, negated }, boundary = {}) {
    if (negated) return { not: this.formula({ id }, boundary) };
    if (typeof boundary[id] === 'string') id = boundary[id];
    if (typeof boundary[id] === 'boolean') return boundary[id];
    const event = this.project.events[id];
    if (event)
      return event.type === 'house'
        ? event.value
        : this.events.includes(event) && { bit: 1 << this.events.indexOf(event) };
    const { type, min, max } = this.project.gates[id];
    const inputs = this.project.gates[id].inputs.map((input) => this.formula(input, boundary));
    return {
      and: () => all(inputs),
      inhibit: () => all(inputs),
      or: () => any(inputs),
      'at-least': () => ({ needed: min, inputs }),
      between: () => all([{ needed: min, inputs }, { not: { needed: max + 1, inputs } }]),
      not: () => ({ not: inputs[0] }),
      nand: () => ({ not: all(inputs) }),
      nor: () => ({ not: any(inputs) }),
      xor: () => inputs.reduce((a, b) => all([any([a, b]), { not: all([a, b]) }])),
    }[type]();
  }

  cutsets(formula, success) {
    return minimal((success === 'exact' ? this.rows : products(formula)).filter((set) => holds(formula, set)));
  }

  within(boundary, set) {
    const conditions = this.project.boundarySets[set]?.conditions ?? [];
    return { ...boundary, ...Object.fromEntries(conditions.map(({ target, to }) => [target, to])) };
  }

  /** The parts of a state's logic; each `{ not }` among them is a success. */
  stateLogic(heading, conditions, condition, boundary) {
    if (condition.working !== undefined) {
      const inputs = heading.units.map((unit) => this.formula(unit, boundary));
      const failed = inputs.length - condition.working;
      return [{ failure: { needed: failed, inputs } }, { success: { not: { needed: failed + 1, inputs } } }];
    }
    if (condition.logic !== 'others') {
      return (condition.logic ?? []).map((each) => ({
        [each.negated ? 'success' : 'failure']: this.formula(each, boundary),
      }));
    }
    const others = conditions.filter((other) => other !== condition && other.logic);
    const whole = (other) =>
      all(this.stateLogic(heading, conditions, other, boundary).map((p) => p.failure ?? p.success));
    return [{ success: { not: any(others.map(whole)) } }];
  }

  /** Every path from an initiating event to the end of a sequence, through any direct links. */
  paths(initiator, before = { parts: [], choices: [], boundary: {} }) {
    const tree = this.project.eventTrees[initiator.eventTree];
    const boundary = this.within(before.boundary, initiator.boundarySet);
    const gate = initiator.gate ? [{ failure: this.formula(initiator.gate, boundary) }] : [];
    let number = 0;
    const walk = (branch, path) => {
      if (!branch.fork) {
        const consequences = branch.sequence?.consequences ?? [];
        const next = Object.values(this.project.initiatingEvents).filter(({ links }) =>
          links?.some(({ input }) => consequences.includes(input)),
        );
        const end = { ...path, tree: tree.name, name: String(++number), consequences };
        const crossing = this.project.settings.boundaryCrossesLinks === false ? { ...path, boundary: {} } : path;
        return [end, ...next.flatMap((each) => this.paths(each, crossing))];
      }
      const heading = tree.headings.find(({ id }) => id === branch.fork.heading);
      const conditionOf = (state) => branch.fork.branches.find((each) => each.state === state.id)?.override ?? state;
      const conditions = heading.states.map(conditionOf);
      const fractionOf = ({ fraction }) =>
        fraction === 'remainder' ? 1 - conditions.reduce((sum, c) => sum + (Number(c.fraction) || 0), 0) : fraction;
      return branch.fork.branches.flatMap((child) => {
        const state = heading.states.find(({ id }) => id === child.state);
        const condition = conditionOf(state);
        const within = this.within(path.boundary, child.boundarySet);
        const choice = {
          fork: branch.id,
          label: `${tree.name}/${heading.name}/${state.name}`,
          fraction: fractionOf(condition),
        };
        return walk(child, {
          ...path,
          boundary: within,
          parts: [...path.parts, ...this.stateLogic(heading, conditions, condition, within)],
          choices: condition.fraction === undefined ? path.choices : [...path.choices, choice],
        });
      });
    };
    return walk(tree.root, { ...before, boundary, parts: [...before.parts, ...gate] });
  }

  /** The exact probability of the union: in each row, condition on one fork of fractions after another. */
  probability(paths) {
    const union = (open) => {
      if (open.length === 0) return 0;
      if (open.some((choices) => choices.length === 0)) return 1;
      const { fork } = open[0][0];
      const here = new Map(
        open
          .flat()
          .filter((c) => c.fork === fork)
          .map((c) => [c.label, c.fraction]),
      );
      const given = (label) =>
        open
          .filter((cs) => cs.every((c) => c.fork !== fork || c.label === label))
          .map((cs) => cs.filter((c) => c.fork !== fork));
      const rest = 1 - [...here.values()].reduce((a, b) => a + b);
      return [...here].reduce((sum, [label, p]) => sum + p * union(given(label)), rest * union(given(undefined)));
    };
    const formulas = paths.map(whole);
    return this.expected((failed) =>
      union(paths.filter((_, index) => holds(formulas[index], failed)).map((path) => path.choices)),
    );
  }

  /** The figures and cutsets of the union of `paths`. */
  result(paths, { success = 'exact', cutoff = 0, maxOrder = Infinity } = {}, frequency = 1) {
    const groups = new Map();
    for (const path of paths) {
      const key = path.choices.map((choice) => choice.fork + choice.label).join();
      groups.set(key, [...(groups.get(key) ?? []), path]);
    }
    const result = { rareEvent: 0, mcub: 0, cutsets: [] };
    for (const group of groups.values()) {
      const successes = all(group[0].parts.flatMap((part) => part.success ?? []));
      const module = success === 'quantitative' ? this.expected((failed) => holds(successes, failed)) : 1;
      const factor = group[0].choices.reduce((p, choice) => p * choice.fraction, frequency * module);
      const formula = any(
        group.map((path) => (success === 'ignore' ? all(path.parts.flatMap((p) => p.failure ?? [])) : whole(path))),
      );
      this.addCutsets(result, this.cutsets(formula, success), factor, group[0].choices, { cutoff, maxOrder });
    }
    return { ...result, value: success === 'exact' ? frequency * this.probability(paths) : result.mcub };
  }

  addCutsets(result, sets, factor, choices, { cutoff = 0, maxOrder = Infinity }) {
    const kept = sets.filter((set) => this.names(set).length <= maxOrder && factor * this.product(set) >= cutoff);
    result.rareEvent += factor * kept.reduce((sum, set) => sum + this.product(set), 0);
    result.mcub += factor * (1 - kept.reduce((p, set) => p * (1 - this.product(set)), 1));
    result.cutsets.push(...kept.map((set) => [...this.names(set), ...choices.map((choice) => choice.label)].join(' ')));
    return kept;
  }
}

export const whole = (path) => all(path.parts.map((part) => part.failure ?? part.success));

/** A listed cutset, written as `TruthTable` writes it. */
export const showCutset = ({ events, branches }) =>
  [...events, ...branches.map((branch) => `${branch.eventTree}/${branch.heading}/${branch.state}`)].join(' ');
