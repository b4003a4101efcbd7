// A plant whose total can be worked out by hand. Its sequences have no consequence, as those of an import have none.
import { produce } from 'immer';
import { build, failsWith } from './build';

const EVENTS = {
  'AFW-FS-A': [0.01, 'Feedwater pump A fails to start'],
  'AFW-TM-A': [0.02, 'Feedwater pump A is in maintenance'],
  'AFW-FS-B': [0.03, 'Feedwater pump B fails to start'],
  'AFW-TM-B': [0.04, 'Feedwater pump B is in maintenance'],
  'HPI-XHE': [0.1, 'The crew fails to start feed and bleed'],
  'RCP-SEAL': [0.001, 'A pump seal leaks'],
};

/** Each fire takes one train of feedwater with it. */
export const FREQUENCIES = { 'IE-TRIP': 0.02, 'IE-LOOP': 0.01, 'IE-FIRE-A': 0.005, 'IE-FIRE-B': 0.001 };

/** The frequency of damage from each initiating event, given the probability that each train fails. */
export function damage(a = 1 - 0.99 * 0.98, b = 1 - 0.97 * 0.96) {
  const given = (feedwater) => feedwater * 0.1 + (1 - feedwater) * 0.001;
  const parts = Object.values(FREQUENCIES).map((frequency, index) => frequency * given([a * b, a * b, b, a][index]));
  return { parts, total: parts.reduce((sum, part) => sum + part) };
}

export function smallPlant() {
  const tree = {
    headings: { AFW: failsWith('AFW'), BLEED: failsWith('HPI-XHE'), SEAL: failsWith('RCP-SEAL') },
    paths: ['AFW', { success: ['SEAL', { failure: '' }], failure: ['BLEED', { failure: '' }] }],
  };
  const project = build({
    events: Object.fromEntries(Object.entries(EVENTS).map(([name, [probability]]) => [name, probability])),
    gates: { 'TRAIN-A': 'or AFW-FS-A AFW-TM-A', 'TRAIN-B': 'or AFW-FS-B AFW-TM-B', AFW: 'and TRAIN-A TRAIN-B' },
    trees: Object.fromEntries(Object.keys(FREQUENCIES).map((name) => [name.slice(3), tree])),
    boundarySets: { 'LOST-A': { 'TRAIN-A': true }, 'LOST-B': { 'TRAIN-B': true } },
    initiators: Object.fromEntries(
      Object.entries(FREQUENCIES).map(([name, frequency]) => [
        name,
        { eventTree: name.slice(3), frequency, boundarySet: name.includes('FIRE') ? `LOST-${name.at(-1)}` : undefined },
      ]),
    ),
  });
  return produce(project, (draft) => {
    for (const [name, [, label]] of Object.entries(EVENTS)) draft.events[name].label = label;
    draft.faultTrees.page = { id: 'page', name: 'AFW', top: 'AFW' };
    for (const { root } of Object.values(draft.eventTrees))
      for (const { fork } of root.fork.branches) fork.partial = true;
  });
}
