// Writes small models in a line or two. Each element's id is its name.
import { analyse } from '../../src/engine/run/analyse';
import { readProjectFile } from '../../src/formats/project/read';
import { writeResults } from '../../src/formats/results/write';

const listOf = (record = {}, fields) =>
  Object.entries(record).map(([id, value]) => ({ id, name: id, ...fields(value) }));

/** "A" or "~A". */
export const ref = (text) => (text.startsWith('~') ? { id: text.slice(1), negated: true } : { id: text });

/** "and A ~B", "at-least:2 A B C", "between:1:2 A B C". */
function gate(text) {
  const [head, ...inputs] = text.split(' ');
  const [type, min, max] = head.split(':');
  return { type, inputs: inputs.map(ref), ...(min && { min: Number(min) }), ...(max && { max: Number(max) }) };
}

/** A heading that fails with a gate or event. */
export const failsWith = (target) => ({ success: { logic: 'others' }, failure: { logic: [ref(target)] } });
/** A heading that fails with a fraction. */
export const failsAt = (fraction) => ({ success: { fraction: 'remainder' }, failure: { fraction } });

/**
 * `headings` maps names to states, and `paths` is `[heading, { state: paths }]`, or the consequences of a sequence
 * as one string, or `{ onward: paths, ...fields of the branch }`. Without `paths`, every sequence forks everywhere.
 */
function eventTree(tree, { headings = {}, paths, units = {} }) {
  let count = 0;
  const full = (names) =>
    names.length === 0
      ? ''
      : [names[0], Object.fromEntries(Object.keys(headings[names[0]]).map((state) => [state, full(names.slice(1))]))];
  const branch = (spec) => {
    const id = `${tree}-b${count++}`;
    if (typeof spec === 'string') return { id, sequence: { consequences: spec.split(' ').filter(Boolean) } };
    if (!Array.isArray(spec)) {
      const { onward, ...fields } = spec;
      return { ...branch(onward), ...fields };
    }
    const [heading, states] = spec;
    const branches = Object.entries(states).map(([state, next]) => ({
      ...branch(next),
      state: `${tree}-${heading}-${state}`,
    }));
    return { id, fork: { heading: `${tree}-${heading}`, branches } };
  };
  return {
    id: tree,
    name: tree,
    headings: Object.entries(headings).map(([name, states]) => ({
      id: `${tree}-${name}`,
      name,
      units: units[name]?.map(ref),
      states: Object.entries(states).map(([state, condition]) => ({
        id: `${tree}-${name}-${state}`,
        name: state,
        outcome: 'neither',
        ...condition,
      })),
    })),
    root: branch(paths ?? full(Object.keys(headings))),
  };
}

export function build({ events, gates, trees = {}, initiators, parameters, consequences = {}, ...rest }) {
  const eventTrees = Object.entries(trees).map(([name, tree]) => eventTree(name, tree));
  const named = [...JSON.stringify(eventTrees).matchAll(/"consequences":(\[.*?\])/g)].flatMap((m) => JSON.parse(m[1]));
  const first = Object.keys(trees)[0];
  const content = {
    format: 'branchpoint-project',
    version: 1,
    name: 'Test',
    settings: rest.settings,
    events: listOf(events, (value) =>
      typeof value === 'boolean'
        ? { type: 'house', value }
        : { type: 'basic', reliability: value?.type ? value : { type: 'fixed', probability: value } },
    ),
    gates: listOf(gates, gate),
    parameters: listOf(parameters, (value) => (value?.unit ? value : { value })),
    eventTrees,
    initiatingEvents: listOf(initiators ?? (first && { IE: {} }), (fields) => ({ eventTree: first, ...fields })),
    consequences: listOf(
      { ...Object.fromEntries(named.map((name) => [name, {}])), ...consequences },
      (fields) => fields,
    ),
    measures: listOf(rest.measures, (fields) => ({ worse: 'more', ...fields })),
    cases: listOf(rest.cases, (fields) => fields),
    commonCauseGroups: listOf(rest.groups, (fields) => fields),
    criteria: listOf(rest.criteria, (fields) => fields),
    frozenInputs: listOf(rest.frozenInputs, (fields) => fields),
    boundarySets: listOf(rest.boundarySets, (set) => ({
      conditions: Object.entries(set).map(([target, to]) => ({ target, to })),
    })),
  };
  return readProjectFile({ name: 'test.json', text: JSON.stringify(content) });
}

/** The results JSON, read back, with `find(name)` for one result. */
export function solve(project, request = {}, { top = Infinity, ...options } = {}) {
  const file = JSON.parse([...writeResults(project, analyse(project, request, options), { top })].join(''));
  const find = (name, more = {}) => {
    const found = file.results.filter(
      (result) => result.name === String(name) && Object.entries(more).every(([key, value]) => result[key] === value),
    );
    if (found.length !== 1) throw new Error(`${found.length} results are named ${name}`);
    return found[0];
  };
  return { ...file, find, codes: file.warnings.map((warning) => warning.code) };
}

/** Such as ["AB", "C"], sorted. */
export const cutsetsOf = (result) => result.cutsets.map((cutset) => cutset.events.join('')).toSorted();

/** Whether a result has no figures because its MCUB would count one accident twice. */
export const countsTwice = ({ unsolved = '' }) => unsolved.includes('count one accident twice');
