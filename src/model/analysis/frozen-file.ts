// Reads the cutsets of a frozen input: one result of an exported results file, which feeds a linked event tree. The
// page reads these too, so the file is checked without zod.
import { formatCount } from '../base/format-number';
import { addTo, groupBy } from '../base/maps';
import { ModelError } from '../base/model-error';

/** A branch with a split fraction, which multiplies the value of a cutset. */
interface FrozenBranch {
  eventTree: string;
  fork: number;
  heading: string;
  state: string;
  fraction: number;
}

/** Cutsets with the same initiating event, branches and success module. */
export interface FrozenGroup {
  branches: FrozenBranch[];
  /** The factor by which the sequence's successes multiply each cutset: a success module, or that of process flags. */
  successModule?: number;
  cutsets: string[][];
}

export interface FrozenList {
  /** The key is the name of the initiating event, or `undefined` for the cutsets of a gate. */
  groups: Map<string | undefined, FrozenGroup[]>;
  /** By the name of each initiating event. It is `undefined` for one whose results are conditional probabilities. */
  frequencies: Map<string, number | undefined>;
  events: Map<string, { probability: number; label?: string }>;
  /** The MCUB that the file gives for all the cutsets, or NaN. */
  mcub: number;
  /** Whether the list was made under the success treatment that counts process flags. */
  appliesFlags: boolean;
}

export const emptyFrozenList = (): FrozenList => ({
  groups: new Map(),
  frequencies: new Map(),
  events: new Map(),
  mcub: NaN,
  appliesFlags: false,
});

type Json = Record<string, unknown>;

const asObject = (value: unknown): Json => Object(value) as Json;

function listAt(value: unknown, what: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw new ModelError(`${what} is not a list`);
}

/** A results file has `null` for "no number yet", which is NaN here. */
function numberAt(value: unknown, what: string, most = 1): number {
  if (value === null) return NaN;
  if (typeof value === 'number' && value >= 0 && value <= most) return value;
  throw new ModelError(`${what} is missing or out of range`);
}

function parseResults(text: string): { file: Json; results: Map<string, Json> } {
  let file: Json;
  try {
    file = asObject(JSON.parse(text));
  } catch {
    throw new ModelError('it is not JSON');
  }
  if (file.format !== 'branchpoint-results') throw new ModelError('it does not hold exported results');
  if (typeof file.version !== 'number') throw new ModelError('its "version" is not a number');
  if (file.version !== 1) throw new ModelError(`it has format version ${file.version}, from a newer Branchpoint`);
  const titleOf = ({ kind, name, eventTree, initiatingEvent }: Json): string =>
    [kind, name, eventTree && `of ${eventTree as string}`, initiatingEvent && `from ${initiatingEvent as string}`]
      .filter(Boolean)
      .join(' ');
  const results = listAt(file.results, '"results"').map(asObject);
  return { file, results: new Map(results.map((result) => [titleOf(result), result])) };
}

/** Such as "consequence DAMAGE" and "sequence 3 of LOCA from IE-LOCA". */
export function resultTitlesIn(text: string): string[] {
  return [...parseResults(text).results.keys()];
}

/** The file with every other result left out. */
export function resultsFileFor(text: string, title: string): string {
  const { file, results } = parseResults(text);
  return JSON.stringify({ ...file, results: [results.get(title)] });
}

/** `wanted` is a title, or a name that only one result has. Throws a model error that says what is wrong. */
export function readFrozenList(text: string, wanted: string): FrozenList {
  const { file, results } = parseResults(text);
  const named = results.has(wanted)
    ? [results.get(wanted)!]
    : [...results.values()].filter(({ name }) => name === wanted);
  if (named.length !== 1)
    throw new ModelError(`it has ${named.length === 0 ? 'no' : 'more than one'} result named ${wanted}`);
  const [{ cutsetCount, cutsets: listed, mcub }] = named;
  const cutsets = listAt(listed, '"cutsets"').map(asObject);
  if (typeof cutsetCount !== 'number') throw new ModelError(`${wanted} was not solved`);
  const counts = `${formatCount(cutsets.length)} of the ${formatCount(cutsetCount)}`;
  if (cutsets.length !== cutsetCount) throw new ModelError(`it lists ${counts} cutsets of ${wanted}. Export them all`);
  if (cutsets.some(({ startedBy }) => startedBy))
    throw new ModelError(`the cutsets of ${wanted} are those of a failure frequency, which cannot be frozen`);
  const list = emptyFrozenList();
  if (typeof mcub === 'number') list.mcub = mcub;
  list.appliesFlags = asObject(file.settings).success === 'logical';
  /** Adds an event of a cutset to `list.events`, and returns its name. */
  const registerEvent = (name: unknown): string => {
    if (typeof name !== 'string') throw new ModelError('a cutset has an event that is no name');
    const { probability, label } = asObject(asObject(file.events)[name]);
    if (!list.events.has(name))
      list.events.set(name, {
        probability: numberAt(probability, `the probability of ${name}`),
        label: typeof label === 'string' ? label : undefined,
      });
    return name;
  };
  const groups = groupBy(cutsets, (each) => JSON.stringify([each.initiatingEvent, each.branches, each.successModule]));
  for (const group of groups.values()) {
    const [{ initiatingEvent, branches, successModule }] = group;
    const initiator = typeof initiatingEvent === 'string' ? initiatingEvent : undefined;
    if (initiator !== undefined) {
      const entry = asObject(file.initiatingEvents)[initiator];
      if (!entry) throw new ModelError(`initiating event ${initiator} is not listed`);
      const { frequency } = asObject(entry);
      if (frequency === null) throw new ModelError(`initiating event ${initiator} has no number`);
      const what = `the frequency of ${initiator}`;
      list.frequencies.set(initiator, frequency === undefined ? undefined : numberAt(frequency, what, Infinity));
    }
    addTo(list.groups, initiator, {
      branches: listAt(branches, '"branches"')
        .map(asObject)
        .map(({ eventTree, fork, heading, state, fraction }) => ({
          eventTree: String(eventTree),
          fork: Number(fork),
          heading: String(heading),
          state: String(state),
          fraction: numberAt(fraction, 'a fraction'),
        })),
      successModule: successModule === undefined ? undefined : numberAt(successModule, 'a success module'),
      cutsets: group.map(({ events }) => listAt(events, '"events"').map(registerEvent)),
    });
  }
  return list;
}
