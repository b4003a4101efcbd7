// The file that is being written: the names in it, its definitions with their annotations, and the notes for the user.
// An annotation is an attribute that only Branchpoint reads.
import { addTo, groupBy } from '../../../model/base/maps';
import { listNames } from '../../../model/base/names';
import { sorted, type Project } from '../../../model/core/project';
import type { Described, Id } from '../../../model/kinds/types';
import type { XmlNode } from '../../files/xml';
import { PREFIX } from '../common/annotations';
import type { Digests } from '../common/digests';
import { keyOf, oneLine, type SymbolKind } from '../common/elements';
import { isIdentifier, Names } from '../common/names';
import { node } from './markup';

/** An attribute that carries a field as JSON, which only Branchpoint reads. See `common/annotations.ts`. */
export function annotation(field: string, value: unknown, digest?: string): XmlNode {
  const text = JSON.stringify(value).replaceAll(
    /[\p{Cc}\u2028\u2029\uFFFE\uFFFF]/gu,
    (mark) => `\\u${mark.codePointAt(0)!.toString(16).padStart(4, '0')}`,
  );
  return node('attribute', { name: PREFIX + field, value: text, type: digest });
}

interface Content {
  /** The XML attributes of the definition, other than its name. */
  attributes?: XmlNode['attributes'];
  body?: XmlNode[];
  /** The fields that the XML expresses fully. Every other field gets an annotation. */
  inXml?: string[];
  /**
   * The fields that the body was made from, if reading it would not give them back. They lapse if the body is edited.
   */
  form?: object;
  annotations?: XmlNode[];
}

export class Document {
  /** The name that each element has in the file. For a private gate, that is its path. */
  readonly written = new Map<Id, string>();
  /** The namespace and the name of each element that has a definition. */
  readonly defined = new Map<Id, string>();
  readonly names = {
    event: new Names(),
    parameter: new Names(),
    faultTree: new Names(),
    eventTree: new Names(),
    sequence: new Names(),
  };
  private readonly forms: { definition: XmlNode; formAnnotation: XmlNode }[] = [];
  private readonly notesByTopic = new Map<string, string[]>();

  constructor(readonly project: Project) {
    const gates = sorted(project.gates);
    const logic = [...gates, ...sorted(project.events)];
    const bare = new Set(logic.map(({ name }) => name));
    // A gate named TREE.GATE is written as the private gate GATE of that fault tree. A private name would hide a public
    // one that is spelt alike.
    const isPath = (parts: string[]): boolean => parts.length === 2 && parts.every(isIdentifier) && !bare.has(parts[1]);
    const paths = gates.filter(({ name }) => isPath(name.split('.')));
    for (const { id, name } of paths) {
      this.written.set(id, name);
      if (!this.names.event.has(name.split('.')[1])) this.names.event.claim(name.split('.')[1]);
    }
    for (const [names, elements] of [
      [this.names.event, logic.filter(({ id }) => !this.written.has(id))],
      [this.names.parameter, sorted(project.parameters)],
      [this.names.faultTree, sorted(project.faultTrees)],
      [this.names.eventTree, sorted(project.eventTrees)],
      [this.names.sequence, sorted(project.consequences)],
      [new Names(), sorted(project.initiatingEvents)],
      [new Names(), sorted(project.commonCauseGroups)],
    ] as const) {
      for (const [id, name] of names.assign(elements)) this.written.set(id, name);
    }
  }

  nameOf(id: Id): string {
    return this.written.get(id)!;
  }

  /** The <define-…> element of one of the project's elements. */
  define(kind: SymbolKind, element: Described, content: Content = {}): XmlNode {
    const written = this.nameOf(element.id);
    const { id: _, ...rest } = element;
    this.register(kind, element);
    const definition = this.describe(`define-${kind}`, written, rest, content);
    if (written.includes('.')) Object.assign(definition.attributes, { name: written.split('.')[1], role: 'private' });
    return definition;
  }

  /** Records that the element has a definition in the file. */
  register(kind: SymbolKind, { id, name }: Described): void {
    const written = this.nameOf(id);
    this.defined.set(id, keyOf(kind, written));
    this.noteRenaming(name, written);
  }

  noteRenaming(name: string, written: string): void {
    if (written !== name)
      this.note('Open-PSA does not allow these names, so other tools see others', `${name} as ${written}`);
  }

  /** An XML element with the label and attributes of `element`, and an annotation for whatever the XML cannot hold. */
  describe(tag: string, written: string, element: Omit<Described, 'id'>, content: Content): XmlNode {
    const { attributes, body = [], inXml = [], form, annotations = [] } = content;
    const { name, label, attributes: own = [], ...fields } = element;
    const line = oneLine(label ?? '');
    const isText = (text: string): boolean => text !== '' && text === oneLine(text);
    const wellFormed = own.filter(
      (each) =>
        isIdentifier(each.name) && !each.name.startsWith(PREFIX) && isText(each.value) && isText(each.type ?? 'none'),
    );
    // Open-PSA allows only one attribute of each name.
    const valid = new Set([...groupBy(wellFormed, (each) => each.name).values()].map(([first]) => first));
    const invalid = own.filter((each) => !valid.has(each));
    const formAnnotation = form && annotation('form', form);
    const all = [
      ...[...valid].map((each) => node('attribute', each)),
      name !== written && annotation('name', name, written),
      label !== undefined && !isText(label) && annotation('label', label),
      invalid.length > 0 && annotation('attributes', invalid),
      ...Object.entries(fields).map(
        ([field, value]) => value !== undefined && !inXml.includes(field) && annotation(field, value),
      ),
      formAnnotation,
      ...annotations,
    ].filter((each) => typeof each === 'object');
    const definition = node(tag, { name: written, ...attributes }, [
      ...(line === '' ? [] : [{ ...node('label'), text: line }]),
      ...(all.length === 0 ? [] : [node('attributes', {}, all)]),
      ...body,
    ]);
    if (formAnnotation) this.forms.push({ definition, formAnnotation });
    return definition;
  }

  /** Gives each "form" annotation the digest of its definition. Call it once the whole file is known. */
  addDigests(digests: Digests): void {
    for (const { definition, formAnnotation } of this.forms) formAnnotation.attributes.type = digests.of(definition);
  }

  /** Notes something that other tools will not see as it is in the project. */
  note(what: string, subject: string): void {
    addTo(this.notesByTopic, what, subject);
  }

  notes(): string[] {
    return [...this.notesByTopic].map(([what, subjects]) => `${what}: ${listNames([...new Set(subjects)], 8)}.`);
  }
}

export const IN_ATTRIBUTES = 'only in attributes, which other tools ignore';
