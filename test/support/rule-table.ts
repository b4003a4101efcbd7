// Cutset rules and exclusive groups, read literally and by brute force. It shares no code with the engine.
import { all, any, holds, minimal, products, TruthTable, whole } from './truth-table';

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return groups;
}

/** Writes out a beta factor group by hand, so that the table sees only plain events. */
export function expanded(project) {
  const [events, gates] = [{ ...project.events }, { ...project.gates }];
  const add = (name, probability) => (events[name] = { id: name, name, reliability: { probability } });
  for (const { members, reliability, factors } of Object.values(project.commonCauseGroups)) {
    const common = add(`[${members.join(' ')}]`, reliability.probability * factors[0]);
    for (const id of members) {
      delete events[id];
      gates[id] = { type: 'or', inputs: [add(`[${id}]`, reliability.probability * (1 - factors[0])), common] };
    }
  }
  return { ...project, events, gates };
}

export class RuleTable extends TruthTable {
  constructor(project) {
    super(expanded(project));
    this.groups = Object.values(project.exclusiveGroups).map(({ members }) => members);
    this.masks = this.groups.map((members) => members.reduce((mask, id) => mask | this.bitOf(id), 0));
    this.rules = Object.values(project.cutsetRules).toSorted((a, b) => a.order - b.order);
    this.possible = this.rows.filter((row) => this.masks.every((mask) => (row & mask & ((row & mask) - 1)) === 0));
    this.given = {};
  }

  /** A member of a common cause group stands for its failure alone. An impossible event has no bit. */
  bitOf(id) {
    const index = this.events.findIndex((event) => event.id === id || event.id === `[${id}]`);
    return index < 0 ? 0 : 1 << index;
  }

  /** `given` replaces the probabilities of some events. */
  expected(value) {
    const p = this.events.map(({ id, reliability }) => this.given[id] ?? reliability.probability);
    const grouped = this.masks.reduce((a, b) => a | b, 0);
    return this.possible.reduce((sum, row) => {
      let weight = p.reduce((w, own, at) => w * (row & (1 << at) ? own : grouped & (1 << at) ? 1 : 1 - own), 1);
      for (const mask of this.masks)
        if ((row & mask) === 0) weight *= p.reduce((rest, own, at) => (mask & (1 << at) ? rest - own : rest), 1);
      return weight === 0 ? sum : sum + weight * Number(value(row));
    }, 0);
  }

  formula(reference, boundary = {}) {
    const excluded = this.groups.filter((members) => members.some((id) => boundary[id] === true)).flat();
    const target = typeof boundary[reference.id] === 'string' ? boundary[reference.id] : reference.id;
    const isSet = typeof boundary[reference.id] === 'boolean' || typeof boundary[target] === 'boolean';
    return !reference.negated && !isSet && excluded.includes(target) ? false : super.formula(reference, boundary);
  }

  cutsets(formula, success) {
    const possible = new Set(this.possible);
    const sets = success === 'exact' ? this.possible : products(formula).filter((set) => possible.has(set));
    return minimal(sets.filter((set) => holds(formula, set)));
  }

  meets(test, set, path) {
    if (test.type === 'not') return !this.meets(test.of, set, path);
    if (test.of) return test.of[test.type === 'and' ? 'every' : 'some']((each) => this.meets(each, set, path));
    if (test.type === 'sequence') return test.pattern === `${path.tree}:${path.name}`;
    return test.type === 'initiator' ? test.id === 'IE' && path.tree !== undefined : (set & this.bitOf(test.id)) !== 0;
  }

  /** The cutset after one rule, or undefined if the rule removes it. */
  after(rule, set, path) {
    for (const { type, id } of rule.arms.find(({ when }) => this.meets(when, set, path))?.actions ?? []) {
      if (type === 'remove-cutset') return undefined;
      set = type === 'add-event' ? set | this.bitOf(id) : set & ~this.bitOf(id);
    }
    return set;
  }

  run(sets, path, counts) {
    let [kept, rewritten] = [sets, []];
    for (const rule of this.rules) {
      const changes = (set) => this.after(rule, set, path) !== set;
      const found = new Set([...kept, ...rewritten].filter(changes));
      if (found.size > 0) counts[rule.name] = (counts[rule.name] ?? 0) + found.size;
      const made = [...found].flatMap((set) => this.after(rule, set, path) ?? []);
      [kept, rewritten] = [kept.filter((set) => !changes(set)), [...rewritten.filter((set) => !changes(set)), ...made]];
    }
    return { kept, rewritten };
  }

  /** The figures and cutsets of the union of `paths`, once the rules have acted on each sequence. */
  ruled(paths, { success = 'exact', cutoff = 0, maxOrder = Infinity } = {}, frequency = 1) {
    const result = { rareEvent: 0, mcub: 0, cutsets: [], counts: {}, functions: [] };
    const anyOf = (sets) =>
      any(sets.map((set) => all(this.events.flatMap((_, at) => (set & (1 << at) ? { bit: 1 << at } : [])))));
    const partsOf = (path, kind) => all(path.parts.flatMap((part) => part[kind] ?? []));
    for (const group of groupBy(paths, ({ choices }) =>
      choices.map((each) => each.fork + each.label).join(),
    ).values()) {
      const { choices } = group[0];
      const factor = choices.reduce((p, choice) => p * choice.fraction, frequency);
      const within = (set) => this.names(set).length <= maxOrder && factor * this.product(set) >= cutoff;
      const sets = [...groupBy(group, ({ tree, name }) => `${tree}:${name}`).values()].flatMap((own) => {
        const formula = any(own.map((path) => (success === 'ignore' ? partsOf(path, 'failure') : whole(path))));
        const found = this.cutsets(formula, success);
        const { kept, rewritten } = this.run(success === 'exact' ? found : found.filter(within), own[0], result.counts);
        const successes = any(own.map((path) => partsOf(path, 'success')));
        const failure = any([all([formula, anyOf(kept)]), all([successes, anyOf(rewritten)])]);
        result.functions.push({ parts: [{ failure }], choices });
        return [...kept, ...rewritten];
      });
      this.addCutsets(result, minimal(sets), factor, choices, success === 'exact' ? { cutoff, maxOrder } : {});
    }
    return { ...result, value: success === 'exact' ? frequency * this.probability(result.functions) : result.mcub };
  }
}
