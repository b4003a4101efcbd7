// The names of a file that is being written, and the attributes that carry the rest of each element.
import { addTo } from '../../../model/base/maps';
import { listNames } from '../../../model/base/names';
import { sorted, type Project } from '../../../model/core/project';
import type { Described, Id } from '../../../model/kinds/types';
import type { XmlNode } from '../../files/xml';
import { PREFIX } from '../annotations';
import type { Checks } from '../digests';
import { keyOf, oneLine, type SymbolKind } from '../elements';
import { isIdentifier, Names } from '../names';
import { node } from './markup';

export function carry(field: string, value: unknown, check?: string): XmlNode {
  const text = JSON.stringify(value).replaceAll(
    /[\p{Cc}\u2028\u2029\uFFFE\uFFFF]/gu,
    (mark) => `\\u${mark.codePointAt(0)!.toString(16).padStart(4, '0')}`,
  );
  return node('attribute', { name: PREFIX + field, value: text, type: check });
}

export interface Content {
  /** Those of the tag, but for its name. */
  attributes?: XmlNode['attributes'];
  body?: XmlNode[];
  /** Fields that the XML says all about. The others are carried. */
  said?: string[];
  /** What the body stands in for. It holds only for as long as the body does. */
  form?: object;
  carriers?: XmlNode[];
}

export class Document {
  /** By id: the name in the file. That of a private gate is its path. */
  readonly written = new Map<Id, string>();
  /** By id: the namespace and the name, for whatever has a definition. */
  readonly defined = new Map<Id, string>();
  readonly names = {
    event: new Names(),
    parameter: new Names(),
    faultTree: new Names(),
    eventTree: new Names(),
    sequence: new Names(),
  };
  private readonly forms: { definition: XmlNode; carrier: XmlNode }[] = [];
  private readonly remarks = new Map<string, string[]>();

  constructor(readonly project: Project) {
    const gates = sorted(project.gates);
    const logic = [...gates, ...sorted(project.events)];
    const bare = new Set(logic.map(({ name }) => name));
    // A private name would hide a public one that is spelt alike.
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

  define(kind: SymbolKind, element: Described, content: Content = {}): XmlNode {
    const written = this.nameOf(element.id);
    const { id: _, ...rest } = element;
    this.register(kind, element);
    const definition = this.describe(`define-${kind}`, written, rest, content);
    if (written.includes('.')) Object.assign(definition.attributes, { name: written.split('.')[1], role: 'private' });
    return definition;
  }

  register(kind: SymbolKind, { id, name }: Described): void {
    const written = this.nameOf(id);
    this.defined.set(id, keyOf(kind, written));
    this.remarkOnName(name, written);
  }

  remarkOnName(name: string, written: string): void {
    if (written !== name)
      this.remark('Open-PSA does not allow these names, so other tools see others', `${name} as ${written}`);
  }

  describe(tag: string, written: string, element: Omit<Described, 'id'>, content: Content): XmlNode {
    const { attributes, body = [], said = [], form, carriers = [] } = content;
    const { name, label, attributes: own = [], ...fields } = element;
    const line = oneLine(label ?? '');
    const isText = (text: string): boolean => text !== '' && text === oneLine(text);
    const seen = new Set<string>();
    const isFit = (each: (typeof own)[number]): boolean =>
      isIdentifier(each.name) &&
      !each.name.startsWith(PREFIX) &&
      isText(each.value) &&
      isText(each.type ?? 'none') &&
      seen.size < seen.add(each.name).size;
    const fit = new Set(own.filter(isFit));
    const unfit = own.filter((each) => !fit.has(each));
    const formCarrier = form && carry('form', form);
    const all = [
      ...[...fit].map((each) => node('attribute', each)),
      name !== written && carry('name', name, written),
      label !== undefined && !isText(label) && carry('label', label),
      unfit.length > 0 && carry('attributes', unfit),
      ...Object.entries(fields).map(
        ([field, value]) => value !== undefined && !said.includes(field) && carry(field, value),
      ),
      formCarrier,
      ...carriers,
    ].filter((each) => typeof each === 'object');
    const definition = node(tag, { name: written, ...attributes }, [
      ...(line === '' ? [] : [{ ...node('label'), text: line }]),
      ...(all.length === 0 ? [] : [node('attributes', {}, all)]),
      ...body,
    ]);
    if (formCarrier) this.forms.push({ definition, carrier: formCarrier });
    return definition;
  }

  /** Once the whole file is known. */
  seal(checks: Checks): void {
    for (const { definition, carrier } of this.forms) carrier.attributes.type = checks.of(definition);
  }

  /** Something that other tools will not see as it is in the project. */
  remark(what: string, subject: string): void {
    addTo(this.remarks, what, subject);
  }

  notes(): string[] {
    return [...this.remarks].map(([what, subjects]) => `${what}: ${listNames([...new Set(subjects)], 8)}.`);
  }
}

export const IN_ATTRIBUTES = 'only in attributes, which other tools ignore';
