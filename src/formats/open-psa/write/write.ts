// The XML alone is a whole model for other tools. With its attributes, it is the project again.
import { diagnose } from '../../../model/checks/diagnose';
import { isError } from '../../../model/checks/diagnostic';
import { placesOf } from '../../../model/core/event-tree';
import { idsIn } from '../../../model/expression/parse';
import { reachable } from '../../../model/base/graph';
import { initiatorsOf, Links, modeOf, sourceOf } from '../../../model/analysis/links';
import { addTo, groupBy } from '../../../model/base/maps';
import { attempt, ModelError } from '../../../model/base/model-error';
import { capitalise, listNames } from '../../../model/base/names';
import { outcomeReader } from '../../../model/analysis/outcomes';
import { describe } from '../../../model/core/places';
import { COLLECTIONS, HOURS_PER_YEAR, sorted, type Project } from '../../../model/core/project';
import { KINDS } from '../../../model/kinds/registry';
import type { Described, EventTree, Id } from '../../../model/kinds/types';
import { allUsers } from '../../../model/core/usage';
import type { XmlNode } from '../../files/xml';
import { CARRIED_VERSION, wordsCarriedIn } from '../annotations';
import { Checks } from '../digests';
import { Names } from '../names';
import { DefinitionWriter } from './definitions';
import { carry, Document, IN_ATTRIBUTES } from './document';
import { EndStates } from './end-states';
import { LinkedTreesWriter, type LayerContext } from './linked-trees';
import { documentOf, node } from './markup';
import { NumberWriter } from './numbers';

export interface OpenPsaExport {
  text: string;
  /** What other tools will not see, or will see in another form. */
  notes: string[];
  /** By id: the name in the file. */
  names: ReadonlyMap<Id, string>;
  /** By the name of each end state that links to no tree: the sequences that end in it. */
  endStates: ReadonlyMap<string, ReadonlySet<Id>>;
}

/** Whether some fraction uses P(), so that an export needs the branch probabilities of the solved model. */
export function needsSolving(project: Project): boolean {
  return borrowers(project).length > 0;
}

function borrowers(project: Project): Id[] {
  return allUsers(project)
    .filter(({ uses }) => uses.fractions.flatMap((fraction) => idsIn(fraction)).some(({ probability }) => probability))
    .map(({ id }) => id);
}

/** Throws a model error if the project has one, since Open-PSA has no half-built models. */
export function writeOpenPsa(
  project: Project,
  branchProbabilities?: LayerContext['branchProbabilities'],
): OpenPsaExport {
  const written = diagnose(project).find(isError) ?? attempt(() => write(project, branchProbabilities));
  if ('text' in written) return written;
  throw new ModelError(
    `The model cannot be written as Open-PSA yet. ${capitalise(written.message).replace(/\.?$/, '.')}`,
  );
}

function write(project: Project, branchProbabilities: LayerContext['branchProbabilities']): OpenPsaExport {
  const document = new Document(project);
  const numbers = new NumberWriter(document);
  const endStates = new EndStates(document);
  const links = new Links(project, outcomeReader(project, numbers.values));
  const definitions = new DefinitionWriter(document, numbers);
  const faultTrees = definitions.faultTrees();
  const markers: XmlNode[] = [];
  const layer = eventTreeLayer({ document, numbers, endStates, links, branchProbabilities }, markers);
  const groups = definitions.groups();
  const data = definitions.data();
  const body = [...layer, ...faultTrees, ...groups, ...(data.length > 0 ? [node('model-data', {}, data)] : [])];

  // Whatever has no definition by now travels whole, of any collection.
  const { name, note, settings, ...fields } = project;
  const loose = COLLECTIONS.map((collection) => {
    const inTrees = collection === 'initiatingEvents';
    const left = inTrees ? [] : sorted<Described>(project[collection]).filter(({ id }) => !document.defined.has(id));
    return [collection, left.length > 0 ? left : undefined] as const;
  });
  const described = { ...fields, ...Object.fromEntries(loose), name, label: note };
  const carriers = [carry('version', CARRIED_VERSION), carry('settings', settings)];
  const root = document.describe('opsa-mef', new Names().claim(name), described, { body, carriers });
  const words = wordsCarriedIn([root]);
  const ids = Object.fromEntries([...document.defined].filter(([id]) => words.has(id)));
  root.children.find(({ tag }) => tag === 'attributes')!.children.push(carry('ids', ids));

  const checks = new Checks([root]);
  document.seal(checks);
  const digests = new Map([...checks.parts.keys()].map((part) => [part, checks.ofPart(part)]));
  for (const { attributes } of markers) attributes.type = digests.get(attributes.value!);
  for (const [collection, left = []] of loose) {
    if (collection === 'boundarySets') continue;
    const plural = collection === 'criteria' ? collection : `${KINDS[collection].noun}s`;
    const subject = collection === 'parameters' ? 'Parameters with no number yet' : capitalise(plural);
    for (const element of left) document.remark(`${subject} are ${IN_ATTRIBUTES}`, element.name);
  }
  remarkOnTheRest(document);
  return { text: documentOf(root), notes: document.notes(), names: document.written, endStates: endStates.reported };
}

function linkedSets({ document: { project }, links }: LayerContext): EventTree[][] {
  const neighbours = new Map<Id, Id[]>();
  const trees = sorted(project.eventTrees);
  for (const { id } of trees) {
    for (const next of links.treesAfter(id)) {
      addTo(neighbours, id, next);
      addTo(neighbours, next, id);
    }
  }
  const placed = new Set<Id>();
  return trees.flatMap(({ id }) => {
    if (placed.has(id)) return [];
    const set = [...reachable([id], (tree) => neighbours.get(tree) ?? [])];
    for (const tree of set) placed.add(tree);
    return [set.map((tree) => project.eventTrees[tree])];
  });
}

function eventTreeLayer(context: LayerContext, markers: XmlNode[]): XmlNode[] {
  const { document, endStates } = context;
  const { project } = document;
  const starters = groupBy(sorted(project.initiatingEvents), ({ eventTree }) => eventTree);
  const origins = new Map(initiatorsOf(project).map((origin) => [origin.id, origin]));
  const starts = new Map<Id, string>();
  const trees = linkedSets(context).flatMap((set, index) => {
    const all = set.flatMap(({ id }) => starters.get(id) ?? []);
    const writer = new LinkedTreesWriter(
      context,
      set,
      all,
      all.flatMap(({ id }) => origins.get(id) ?? []),
    );
    const made = writer.write(() => markers[markers.push(carry('part-of', index + 1)) - 1]);
    for (const [id, tree] of writer.starts) starts.set(id, tree);
    return made;
  });
  for (const [at, { definition, sequences }] of trees.entries()) {
    const all = at === 0 ? [...sequences, ...endStates.remaining()] : sequences;
    // They stand between the functional events and the initial state.
    definition.children = [...definition.children.slice(0, -1), ...all, ...definition.children.slice(-1)];
  }
  const initiators = sorted(project.initiatingEvents)
    .filter(({ id, eventTree }) => starts.has(id) || eventTree === undefined)
    .map((initiator) => {
      const { id, gate, links, boundarySet } = initiator;
      return document.define('initiating-event', initiator, {
        attributes: { 'event-tree': starts.get(id) },
        said: ['eventTree', 'gate', 'links', 'boundarySet'],
        form: !starts.has(id) && (gate ?? links ?? boundarySet) ? { gate, links, boundarySet } : undefined,
      });
    });
  return [...initiators, ...trees.map(({ definition }) => definition)];
}

function remarkOnTheRest(document: Document): void {
  const { project } = document;
  const remark = (subject: string, name: string): void => document.remark(`${subject} ${IN_ATTRIBUTES}`, name);
  const applied = new Set<Id | undefined>();
  for (const tree of Object.values(project.eventTrees))
    for (const { branch } of placesOf(tree).values()) applied.add(branch.boundarySet);
  for (const { name, frequency, boundarySet, links = [] } of sorted(project.initiatingEvents)) {
    applied.add(boundarySet);
    if (frequency !== undefined) remark('Other tools give conditional probabilities, since frequencies are', name);
    for (const link of links) {
      if (link.input in project.frozenInputs) continue;
      if (modeOf(project, link) !== 'direct') remark('Other tools link directly, since the modes of links are', name);
      if (sourceOf(project, link.input).boundarySet !== undefined)
        remark(
          "Other tools solve these inputs without their cases' boundary conditions, which are",
          project.cases[link.input].name,
        );
    }
  }
  for (const { id, name } of sorted(project.boundarySets))
    if (!applied.has(id)) remark('Boundary condition sets that no event tree uses are', name);
  for (const { name, rule } of sorted(project.consequences)) if (rule) remark('The rules of consequences are', name);
  for (const id of borrowers(project))
    document.remark('P() is written as the number that it has now', describe(project, id));
  const { missionTime = HOURS_PER_YEAR, success = 'exact', cutoff, maxOrder, sampling } = project.settings;
  const settings = [
    missionTime !== HOURS_PER_YEAR && `a mission time of ${missionTime} hours`,
    success !== 'exact' && `the ${success} success treatment`,
    cutoff !== undefined && `a cutoff of ${cutoff}`,
    maxOrder !== undefined && `an order limit of ${maxOrder}`,
    sampling !== undefined && `${sampling.samples} samples`,
  ].filter((setting) => setting !== false);
  if (settings.length > 0) remark('Settings are', listNames(settings));
}
