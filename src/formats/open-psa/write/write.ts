// Writes a project as Open-PSA. For other tools, the XML alone is a whole model. With its annotations, which are
// attributes that other tools ignore, Branchpoint reads it back as the same project.
import { diagnose } from '../../../model/checks/diagnose';
import { isError } from '../../../model/checks/diagnostic';
import { Links } from '../../../model/analysis/links';
import { attempt, ModelError } from '../../../model/base/model-error';
import { capitalise } from '../../../model/base/names';
import { outcomeReader } from '../../../model/analysis/outcomes';
import { COLLECTIONS, sorted, type Collection, type Project } from '../../../model/core/project';
import { KINDS } from '../../../model/kinds/registry';
import type { Described, Id } from '../../../model/kinds/types';
import type { XmlNode } from '../../files/xml';
import { ANNOTATION_VERSION, wordsInAnnotations } from '../common/annotations';
import { Digests } from '../common/digests';
import { Names } from '../common/names';
import { DefinitionWriter } from './definitions';
import { annotation, Document, IN_ATTRIBUTES } from './document';
import { EndStates } from './end-states';
import { writeEventTrees } from './event-trees';
import type { BranchProbabilities } from './linked-trees';
import { documentOf, node } from './markup';
import { noteWhatIsHidden, usersOfP } from './notes';
import { NumberWriter } from './numbers';
import { writeSubstitutions } from './substitutions';

/** These get notes of their own, or are of no use to another tool. */
const NOTED_APART = new Set<Collection>(['boundarySets', 'cutsetRules', 'exclusiveGroups', 'importReports']);

export interface OpenPsaExport {
  text: string;
  /** What other tools will not see, or will see in another form. */
  notes: string[];
  /** The name that each element has in the file. */
  names: ReadonlyMap<Id, string>;
  /** The sequences that end in each end state that links to no tree. */
  endStates: ReadonlyMap<string, ReadonlySet<Id>>;
}

/** Whether some fraction uses P(), so that an export needs the branch probabilities of the solved model. */
export function needsSolving(project: Project): boolean {
  return usersOfP(project).length > 0;
}

/** Throws a model error if the project has an error, since Open-PSA has no half-built models. */
export function writeOpenPsa(project: Project, branchProbabilities?: BranchProbabilities): OpenPsaExport {
  const written = diagnose(project).find(isError) ?? attempt(() => write(project, branchProbabilities));
  if ('text' in written) return written;
  throw new ModelError(
    `The model cannot be written as Open-PSA yet. ${capitalise(written.message).replace(/\.?$/, '.')}`,
  );
}

function write(project: Project, branchProbabilities: BranchProbabilities | undefined): OpenPsaExport {
  const document = new Document(project);
  const numbers = new NumberWriter(document);
  const endStates = new EndStates(document);
  const links = new Links(project, outcomeReader(project, numbers.values));
  const definitions = new DefinitionWriter(document, numbers);
  const faultTrees = definitions.faultTrees();
  /** The annotations that say which set of linked trees an element is part of. They get that set's digest below. */
  const markers: XmlNode[] = [];
  const eventTrees = writeEventTrees({ document, numbers, endStates, links, branchProbabilities }, markers);
  const groups = definitions.groups();
  const substitutions = writeSubstitutions(document);
  const data = definitions.data();
  const body = [
    ...eventTrees,
    ...faultTrees,
    ...groups,
    ...substitutions,
    ...(data.length > 0 ? [node('model-data', {}, data)] : []),
  ];

  // Any element that has no definition by now is written whole in an annotation.
  const { name, note, settings, ...fields } = project;
  const onlyInAnnotations = COLLECTIONS.map((collection) => {
    // Initiating events with no definition are in the annotations of their trees.
    const inTrees = collection === 'initiatingEvents';
    const left = inTrees ? [] : sorted<Described>(project[collection]).filter(({ id }) => !document.defined.has(id));
    return [collection, left.length > 0 ? left : undefined] as const;
  });
  const described = { ...fields, ...Object.fromEntries(onlyInAnnotations), name, label: note };
  const annotations = [annotation('version', ANNOTATION_VERSION), annotation('settings', settings)];
  const root = document.describe('opsa-mef', new Names().claim(name), described, { body, annotations });
  // Annotations refer to elements by id, so the file says which definition each of those ids belongs to.
  const words = wordsInAnnotations([root]);
  const ids = Object.fromEntries([...document.defined].filter(([id]) => words.has(id)));
  root.children.find(({ tag }) => tag === 'attributes')!.children.push(annotation('ids', ids));

  // A digest of the XML lets the reader tell whether it has been edited since.
  const digests = new Digests([root]);
  document.addDigests(digests);
  const partDigests = new Map([...digests.parts.keys()].map((part) => [part, digests.ofPart(part)]));
  for (const { attributes } of markers) attributes.type = partDigests.get(attributes.value!);
  for (const [collection, left = []] of onlyInAnnotations) {
    if (NOTED_APART.has(collection)) continue;
    const subject =
      collection === 'parameters' ? 'Parameters with no number yet' : capitalise(KINDS[collection].plural);
    for (const element of left) document.note(`${subject} are ${IN_ATTRIBUTES}`, element.name);
  }
  noteWhatIsHidden(document);
  return { text: documentOf(root), notes: document.notes(), names: document.written, endStates: endStates.reported };
}
