// A plant whose total can be worked out by hand. Its sequences have no consequence, as those of an import have none.

const EVENTS = {
  'AFW-FS-A': [0.01, 'Feedwater pump A fails to start'],
  'AFW-TM-A': [0.02, 'Feedwater pump A is in maintenance'],
  'AFW-FS-B': [0.03, 'Feedwater pump B fails to start'],
  'AFW-TM-B': [0.04, 'Feedwater pump B is in maintenance'],
  'HPI-XHE': [0.1, 'The crew fails to start feed and bleed'],
  'RCP-SEAL': [0.001, 'A pump seal leaks'],
};

/** Each fire takes one train of feedwater with it. */
export const FREQUENCIES = { 'IE-TRIP': 0.02, 'IE-LOOP': 0.01, 'IE-FIRE-A': 0.005, 'IE-FIRE-B': 0.0013 };

/** The frequency of damage from each initiating event, given the probability that each train fails. */
export function damage(a = 1 - 0.99 * 0.98, b = 1 - 0.97 * 0.96) {
  const given = (feedwater) => feedwater * 0.1 + (1 - feedwater) * 0.001;
  const parts = Object.values(FREQUENCIES).map((frequency, index) => frequency * given([a * b, a * b, b, a][index]));
  return { parts, total: parts.reduce((sum, part) => sum + part) };
}

const named = (id, fields) => ({ id, name: id, ...fields });
const gate = (id, type, ...inputs) => named(id, { type, inputs: inputs.map((each) => ({ id: each })) });

/** Sequence 1 is a leaking seal while feedwater works. Sequence 2 is the loss of feedwater, and of feed and bleed. */
function eventTree(tree) {
  const heading = (name, target) => ({
    id: `${tree}-${name}`,
    name,
    states: [
      { id: `${tree}-${name}-works`, name: 'works', outcome: 'success', logic: 'others' },
      { id: `${tree}-${name}-fails`, name: 'fails', outcome: 'failure', logic: [{ id: target }] },
    ],
  });
  const branch = (name, state, fork?) => ({
    id: `${tree}-at-${name}-${state}`,
    state: `${tree}-${name}-${state}`,
    fork,
  });
  const onlyFailure = (name) => ({ heading: `${tree}-${name}`, partial: true, branches: [branch(name, 'fails')] });
  const branches = [branch('AFW', 'works', onlyFailure('SEAL')), branch('AFW', 'fails', onlyFailure('BLEED'))];
  return named(tree, {
    headings: [heading('AFW', 'AFW'), heading('BLEED', 'HPI-XHE'), heading('SEAL', 'RCP-SEAL')],
    root: { id: `${tree}-root`, fork: { heading: `${tree}-AFW`, branches } },
  });
}

export const SMALL_PLANT = JSON.stringify({
  format: 'branchpoint-project',
  version: 1,
  name: 'Small plant',
  events: Object.entries(EVENTS).map(([id, [probability, label]]) =>
    named(id, { label, type: 'basic', reliability: { type: 'fixed', probability } }),
  ),
  gates: [
    gate('TRAIN-A', 'or', 'AFW-FS-A', 'AFW-TM-A'),
    gate('TRAIN-B', 'or', 'AFW-FS-B', 'AFW-TM-B'),
    gate('AFW', 'and', 'TRAIN-A', 'TRAIN-B'),
  ],
  faultTrees: [{ id: 'page', name: 'AFW', top: 'AFW' }],
  eventTrees: Object.keys(FREQUENCIES).map((name) => eventTree(name.slice(3))),
  boundarySets: ['A', 'B'].map((train) =>
    named(`LOST-${train}`, { conditions: [{ target: `TRAIN-${train}`, to: true }] }),
  ),
  initiatingEvents: Object.entries(FREQUENCIES).map(([id, frequency]) =>
    named(id, {
      eventTree: id.slice(3),
      frequency,
      boundarySet: id.includes('FIRE') ? `LOST-${id.at(-1)}` : undefined,
    }),
  ),
});
