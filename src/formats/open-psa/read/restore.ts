// Restores what an export wrote in annotations, wherever the XML that they stand in for has not been edited. An
// annotation is an attribute with JSON in it, and a digest of that XML shows any edit. A "part" is all that was written
// for one set of linked event trees.
import * as z from 'zod';
import { branchesBelow } from '../../../model/core/event-tree';
import { checkIntegrity, repeatedId } from '../../../model/checks/integrity';
import { describe } from '../../../model/core/places';
import {
  COLLECTIONS,
  perCollection,
  type Collection,
  type Project,
  type ProjectContent,
} from '../../../model/core/project';
import type { Described, Id, InitiatingEvent } from '../../../model/kinds/types';
import { projectContentSchema } from '../../../model/core/project-schema';
import { usedBy } from '../../../model/core/usage';
import { FileError } from '../../files/file-error';
import { checkValue } from '../../files/check-schema';
import { checkTreeSize } from '../../files/limits';
import type { XmlElement } from '../../files/xml';
import { readAnnotation, annotatedFields, idSchema } from './annotations';
import { annotationOf, PREFIX } from '../common/annotations';
import { Digests, partOf } from '../common/digests';
import { COLLECTION_OF, isDescription, oneLine } from '../common/elements';
import { restoreEditedTree } from './edited-tree';
import { namesInTree } from '../common/names';
import { descriptionOf } from './markup';
import type { Definition, Namespace, Symbols } from './symbols';

const { shape } = projectContentSchema;
const structureSchema = shape.eventTrees.unwrap().element.pick({ headings: true, root: true });
const initiatorSchema = shape.initiatingEvents.unwrap().element.partial({ name: true });
const fieldsSchema = z.record(z.string(), z.unknown());

const NAMESPACE_OF: Partial<Record<Collection, Namespace>> = {
  parameters: 'parameter',
  consequences: 'sequence',
  // Rules leave nothing in a project, so boundary condition sets can use their namespace.
  boundarySets: 'rule',
  cases: 'case',
  cutsetRules: 'substitution',
};

export { readAnnotations } from './annotations';

export class Restorer {
  private readonly digests?: Digests;
  private readonly uneditedParts = new Set<string>();
  /** The elements that have no definition in the XML, such as cases. */
  private readonly onlyInAnnotations = new Map<Id, Collection>();
  private readonly project: Project;

  constructor(
    private readonly symbols: Symbols,
    roots: XmlElement[],
  ) {
    this.project = symbols.project;
    // Files with no annotations have nothing to restore, and get no digests.
    if (!symbols.annotations?.words.size) return;
    const digests = (this.digests = new Digests(roots));
    for (const [part, tops] of digests.parts) {
      const digest = digests.ofPart(part);
      if (tops.every((top) => annotationOf(top, 'part-of')!.attributes.type?.trim() === digest))
        this.uneditedParts.add(part);
      else {
        const cause =
          'this event tree, or one linked with it, was edited after its export, so they are read as the XML stands. ' +
          'Links are direct, boundary conditions and fractions are as they were written for other tools, ' +
          'and names, notes and measures are kept where a path is unchanged. Check the cases that use them';
        symbols.warn(tops[0] as XmlElement, cause);
      }
    }
  }

  /** Whether annotations stand in for the whole of a top-level element, which then need not be read. */
  replaces(top: XmlElement): boolean {
    return this.uneditedParts.has(partOf(top) ?? '');
  }

  /** Restores the project's settings, and the elements that have no definition in the XML. */
  restoreRoot(root: XmlElement): void {
    const fields = annotatedFields(root);
    if (Object.keys(fields).length === 0) return;
    const content = checkValue(root, `a ${PREFIX}attribute`, projectContentSchema, { ...fields, name: '' });
    for (const field of Object.keys(fields) as (keyof typeof content)[]) {
      // The collections are added below, one element at a time.
      if (!(field in this.project && COLLECTIONS.includes(field as Collection)))
        Object.assign(this.project, { [field]: content[field] });
    }
    for (const collection of COLLECTIONS) {
      for (const element of content[collection]) this.add(collection, element, annotationOf(root, collection)!);
    }
  }

  /** Adds its annotations to an element that has been read. The annotation "form" holds what its body was made from. */
  restore({ kind, element, described: { id, name } }: Definition): void {
    const collection = COLLECTION_OF[kind];
    if (!this.digests || !collection || !element.children.some(isDescription) || !(id in this.project[collection]))
      return;
    const elements = this.project[collection] as Record<Id, object>;
    const node = annotationOf(element, 'form');
    const form = node && readAnnotation(element, 'form', fieldsSchema, this.digests.of(element));
    if (node && !form) this.symbols.warn(element, `${name} was edited after its export, and is read as the XML stands`);
    // The other pieces of a rule that was written as several substitutions are in its form.
    for (const piece of form && kind === 'substitution' ? this.digests.piecesOf(element) : [])
      delete elements[this.symbols.find(kind, piece.attributes.name!.trim())!.described.id];
    const fields = annotatedFields(element);
    if (!form && Object.keys(fields).length === 0) return;
    // A form leaves out the optional fields that the original lacked, so those that the XML gave must go.
    const { min: _min, max: _max, uncertainty: _uncertainty, ...kept } = elements[id] as Record<string, unknown>;
    const whole = { ...fields, ...(form ? kept : elements[id]), ...form, id };
    const schema: z.ZodType<object> = shape[collection].unwrap().element;
    elements[id] = checkValue(element, `an attribute of ${name}`, schema, whole);
  }

  /** The members of a group have no definitions of their own, so their fields are in an annotation of the group. */
  restoreMembers({ element }: Definition): void {
    const members = readAnnotation(element, 'members', z.record(z.string(), fieldsSchema)) ?? {};
    for (const [written, fields] of Object.entries(members)) {
      const member = this.symbols.find('basic-event', written);
      if (member?.element.tag !== 'basic-event') continue;
      const { id } = member.described;
      const schema = shape.events.unwrap().element;
      this.project.events[id] = checkValue(element, `the attribute ${PREFIX}members`, schema, { ...fields, id });
    }
  }

  /**
   * An unedited tree is taken whole from its annotation "drawing". An edited one gets back only its names and notes.
   */
  restoreTree({ element, described }: Definition): void {
    const { project, symbols } = this;
    if (!this.replaces(element)) {
      const original = readAnnotation(element, 'copy-of', idSchema);
      const holder = original === undefined ? element : symbols.definitionOf(original)?.element;
      const structure = holder && readAnnotation(holder, 'drawing', structureSchema);
      const keepIds = original === undefined;
      if (structure) restoreEditedTree(project.eventTrees[described.id], checkTreeSize(structure, holder), { keepIds });
      for (const { id } of branchesBelow(project.eventTrees[described.id].root))
        if (!symbols.positions.has(id)) symbols.setPosition(id, element);
      return;
    }
    // A further copy of a tree was written only for other tools.
    if (annotationOf(element, 'copy-of')) return;
    const structure = readAnnotation(element, 'drawing', structureSchema);
    if (!structure) throw new FileError(element, `the attribute ${PREFIX}drawing is missing`);
    checkTreeSize(structure, element);
    const written = namesInTree(structure.headings);
    const labels = new Map(
      element.children
        .filter(({ tag }) => tag === 'define-functional-event')
        .map((each) => [each.attributes.name?.trim(), descriptionOf(each).label]),
    );
    for (const heading of structure.headings) {
      const label = labels.get(written.get(heading.id));
      if (oneLine(heading.label ?? '') !== (label ?? '')) heading.label = label;
    }
    for (const { id } of [...structure.headings, ...branchesBelow(structure.root)]) symbols.setPosition(id, element);
    project.eventTrees[described.id] = { ...described, ...structure };
    for (const initiator of readAnnotation(element, 'initiators', z.array(initiatorSchema)) ?? []) {
      // An initiating event that only continues another tree has no definition, and so brings its own name.
      const defined = project.initiatingEvents[initiator.id] as InitiatingEvent | undefined;
      const name = defined?.name ?? initiator.name;
      if (name !== undefined)
        project.initiatingEvents[initiator.id] = { ...defined, ...initiator, name, eventTree: described.id };
      if (!symbols.positions.has(initiator.id)) symbols.setPosition(initiator.id, element);
    }
  }

  /** Drops the helpers that only the XML needed, and the restored elements that refer to something deleted from it. */
  finish(root: XmlElement): void {
    if (!this.digests) return;
    const { project, symbols } = this;
    const repeated = repeatedId({
      ...project,
      ...perCollection((each) => Object.values(project[each])),
    } as ProjectContent);
    if (repeated !== undefined) throw new FileError(root, `its ${PREFIX}attributes use the id "${repeated}" twice`);

    const madeUp = (id: Id): boolean => {
      const definition = symbols.definitionOf(id);
      return definition ? annotationOf(definition.element, 'helper') !== undefined : !this.onlyInAnnotations.has(id);
    };
    for (let changed = true; changed;) {
      // The model's checks cache their findings for each collection object, so every round needs new ones.
      let copy: Project | undefined;
      const now = (): Project =>
        (copy ??= { ...project, ...perCollection((each) => ({ ...project[each] })) } as Project);
      const broken = this.onlyInAnnotations.size > 0 ? this.brokenIn(now()) : [];
      for (const id of broken) {
        symbols.warn(
          root,
          `${describe(now(), id)} is left out, since something that it refers to has gone from the XML`,
        );
        delete project[this.onlyInAnnotations.get(id)!][id];
      }
      changed = broken.length > 0;
      for (const collection of ['parameters', 'gates', 'events'] as const) {
        const unused = Object.keys(project[collection]).filter((id) => madeUp(id) && usedBy(now(), id).length === 0);
        for (const id of unused) delete project[collection][id];
        changed ||= unused.length > 0;
      }
    }
  }

  /** The elements with no definition that refer to something which the project lacks. Only they are checked. */
  private brokenIn(project: Project): Id[] {
    const collections = new Set(this.onlyInAnnotations.values());
    const others = { ...project, ...perCollection((each) => (collections.has(each) ? {} : project[each])) } as Project;
    const errors = checkIntegrity(project, others).filter(
      ({ code, place }) => code === 'reference-missing' && this.onlyInAnnotations.has(place!),
    );
    return [...new Set(errors.map(({ place }) => place!))];
  }

  private add(collection: Collection, element: Described, node: XmlElement): void {
    if (this.symbols.positions.has(element.id)) throw new FileError(node, `the id "${element.id}" is used twice`);
    this.symbols.setPosition(element.id, node);
    (this.project[collection] as Record<Id, Described>)[element.id] = element;
    this.onlyInAnnotations.set(element.id, collection);
    const kind = NAMESPACE_OF[collection];
    if (kind) this.symbols.reserve(kind, element.name);
  }
}
