// Puts back what an export carried in attributes, wherever the XML that it stands for is as it was written.
import * as z from 'zod';
import { branchesBelow } from '../../../model/core/event-tree';
import { checkIntegrity, repeatedId } from '../../../model/checks/integrity';
import { describe } from '../../../model/core/places';
import { COLLECTIONS, toContent, type Collection, type Project } from '../../../model/core/project';
import type { Described, Id, InitiatingEvent } from '../../../model/kinds/types';
import { projectContentSchema } from '../../../model/core/project-schema';
import { usedBy } from '../../../model/core/usage';
import { FileError } from '../../files/file-error';
import { checkValue } from '../../files/check-schema';
import { checkTreeSize } from '../../files/limits';
import type { XmlElement } from '../../files/xml';
import { carried, carriedFields, idSchema } from './annotations';
import { carrierOf, PREFIX } from '../annotations';
import { Checks, partOf } from '../digests';
import { descriptionOf, oneLine, type SymbolKind } from '../elements';
import { graft } from './edited-tree';
import { namesInTree } from '../names';
import type { Definition, Symbols } from './symbols';

const { shape } = projectContentSchema;
const drawingSchema = shape.eventTrees.unwrap().element.pick({ headings: true, root: true });
const initiatorSchema = shape.initiatingEvents.unwrap().element.partial({ name: true });
const fieldsSchema = z.record(z.string(), z.unknown());

const COLLECTION_OF: Partial<Record<SymbolKind, Collection>> = {
  gate: 'gates',
  'basic-event': 'events',
  'house-event': 'events',
  parameter: 'parameters',
  'CCF-group': 'commonCauseGroups',
  'initiating-event': 'initiatingEvents',
  sequence: 'consequences',
  'event-tree': 'eventTrees',
  'fault-tree': 'faultTrees',
};

const NAMESPACE_OF: Partial<Record<Collection, SymbolKind>> = {
  parameters: 'parameter',
  consequences: 'sequence',
  // Rules leave nothing in a project, so made-up sets take their namespace.
  boundarySets: 'rule',
};

export class Restorer {
  private readonly checks?: Checks;
  private readonly intact = new Set<string>();
  /** Elements that the XML knows nothing of, such as cases. */
  private readonly loose = new Map<Id, Collection>();
  private readonly project: Project;

  /** `exported` says whether any attribute is ours. */
  constructor(
    private readonly symbols: Symbols,
    roots: XmlElement[],
    exported: boolean,
  ) {
    this.project = symbols.project;
    if (!exported) return;
    const checks = (this.checks = new Checks(roots));
    for (const [part, tops] of checks.parts) {
      const check = checks.ofPart(part);
      if (tops.every((top) => carrierOf(top, 'part-of')!.attributes.type?.trim() === check)) this.intact.add(part);
      else {
        const cause =
          'this event tree, or one linked with it, was edited after its export, so they are read as the XML stands. ' +
          'Links are direct, boundary conditions and fractions are as they were written for other tools, ' +
          'and names, notes and measures are kept where a path is unchanged. Check the cases that use them';
        symbols.warn(tops[0] as XmlElement, cause);
      }
    }
  }

  /** Whether attributes stand in for the whole of a top element, which then need not be read. */
  replaces(top: XmlElement): boolean {
    return this.intact.has(partOf(top) ?? '');
  }

  /** The settings, and the elements that have no definition in the XML. */
  restoreRoot(root: XmlElement): void {
    const fields = carriedFields(root);
    if (Object.keys(fields).length === 0) return;
    const content = checkValue(root, `a ${PREFIX}attribute`, projectContentSchema, { ...fields, name: '' });
    for (const field of Object.keys(fields) as (keyof typeof content)[]) {
      if (!(field in this.project && COLLECTIONS.includes(field as Collection)))
        Object.assign(this.project, { [field]: content[field] });
    }
    for (const collection of COLLECTIONS) {
      for (const element of content[collection]) this.add(collection, element, carrierOf(root, collection)!);
    }
  }

  /** Joins a definition, as it was read, with its attributes. */
  restore({ kind, element, described: { id, name } }: Definition): void {
    const collection = COLLECTION_OF[kind];
    if (!this.checks || !collection || !(id in this.project[collection])) return;
    const elements = this.project[collection] as Record<Id, object>;
    const carrier = carrierOf(element, 'form');
    const form = carrier && carried(element, 'form', fieldsSchema, this.checks.of(element));
    if (carrier && !form)
      this.symbols.warn(element, `${name} was edited after its export, and is read as the XML stands`);
    const fields = carriedFields(element);
    if (!form && Object.keys(fields).length === 0) return;
    const { min: _min, max: _max, uncertainty: _uncertainty, ...kept } = elements[id] as Record<string, unknown>;
    const whole = { ...fields, ...(form ? kept : elements[id]), ...form, id };
    const schema: z.ZodType<object> = shape[collection].unwrap().element;
    elements[id] = checkValue(element, `an attribute of ${name}`, schema, whole);
  }

  /** A member of a group has no definition that could hold its description. */
  restoreMembers({ element }: Definition): void {
    for (const [written, fields] of Object.entries(
      carried(element, 'members', z.record(z.string(), fieldsSchema)) ?? {},
    )) {
      const member = this.symbols.find('basic-event', written);
      if (member?.element.tag !== 'basic-event') continue;
      const { id } = member.described;
      const schema = shape.events.unwrap().element;
      this.project.events[id] = checkValue(element, `the attribute ${PREFIX}members`, schema, { ...fields, id });
    }
  }

  restoreTree({ element, described }: Definition): void {
    const { project, symbols } = this;
    if (!this.replaces(element)) {
      const original = carried(element, 'copy-of', idSchema);
      const holder = original === undefined ? element : symbols.definitionOf(original)?.element;
      const drawing = holder && carried(holder, 'drawing', drawingSchema);
      if (drawing) graft(project.eventTrees[described.id], checkTreeSize(drawing, holder), original === undefined);
      for (const { id } of branchesBelow(project.eventTrees[described.id].root))
        if (!symbols.positions.has(id)) symbols.newId(element, id);
      return;
    }
    if (carrierOf(element, 'copy-of')) return;
    const drawing = carried(element, 'drawing', drawingSchema);
    if (!drawing) throw new FileError(element, `the attribute ${PREFIX}drawing is missing`);
    checkTreeSize(drawing, element);
    const written = namesInTree(drawing.headings);
    const labels = new Map(
      element.children
        .filter(({ tag }) => tag === 'define-functional-event')
        .map((each) => [each.attributes.name?.trim(), descriptionOf(each).label]),
    );
    for (const heading of drawing.headings) {
      const label = labels.get(written.get(heading.id));
      if (oneLine(heading.label ?? '') !== (label ?? '')) heading.label = label;
    }
    for (const { id } of [...drawing.headings, ...branchesBelow(drawing.root)]) symbols.newId(element, id);
    project.eventTrees[described.id] = { ...described, ...drawing };
    for (const initiator of carried(element, 'initiators', z.array(initiatorSchema)) ?? []) {
      // One that only continues another tree has no definition, and brings its name.
      const defined = project.initiatingEvents[initiator.id] as InitiatingEvent | undefined;
      const name = defined?.name ?? initiator.name;
      if (name !== undefined)
        project.initiatingEvents[initiator.id] = { ...defined, ...initiator, name, eventTree: described.id };
      if (!symbols.positions.has(initiator.id)) symbols.newId(element, initiator.id);
    }
  }

  /** Drops the parameters that served only the XML, and the loose elements whose subjects have gone from it. */
  finish(root: XmlElement): void {
    if (!this.checks) return;
    const { project, symbols } = this;
    const repeated = repeatedId(toContent(project));
    if (repeated !== undefined) throw new FileError(root, `its ${PREFIX}attributes use the id "${repeated}" twice`);
    const snapshot = (): Project => ({
      ...project,
      ...Object.fromEntries(COLLECTIONS.map((collection) => [collection, { ...project[collection] }])),
    });
    const madeUp = (id: Id): boolean => {
      const definition = symbols.definitionOf(id);
      return definition ? carrierOf(definition.element, 'helper') !== undefined : !this.loose.has(id);
    };
    for (let changed = true; changed;) {
      const now = snapshot();
      const broken = new Map(
        checkIntegrity(now)
          .filter(({ code, place }) => code === 'reference-missing' && this.loose.has(place!))
          .map(({ place }) => [place!, this.loose.get(place!)!]),
      );
      for (const [id, collection] of broken) {
        symbols.warn(root, `${describe(now, id)} is left out, since something that it refers to has gone from the XML`);
        delete project[collection][id];
      }
      const unused = (['parameters', 'gates', 'events'] as const).flatMap((collection) =>
        Object.keys(project[collection])
          .filter((id) => madeUp(id) && usedBy(now, id).length === 0)
          .map((id) => delete project[collection][id]),
      );
      changed = broken.size + unused.length > 0;
    }
  }

  private add(collection: Collection, element: Described, carrier: XmlElement): void {
    if (this.symbols.positions.has(element.id)) throw new FileError(carrier, `the id "${element.id}" is used twice`);
    (this.project[collection] as Record<Id, Described>)[this.symbols.newId(carrier, element.id)] = element;
    this.loose.set(element.id, collection);
    const kind = NAMESPACE_OF[collection];
    if (kind) this.symbols.reserve(kind, element.name);
  }
}
