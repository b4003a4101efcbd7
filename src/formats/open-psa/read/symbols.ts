// The symbol table of the Open-PSA reader. An "export" is a file that Branchpoint wrote, and its "annotations" are the
// attributes that carry what Open-PSA cannot express.
import { cached } from '../../../model/base/maps';
import { capitalise } from '../../../model/base/names';
import { emptyProject, type Project } from '../../../model/core/project';
import { blankReliability } from '../../../model/kinds/failure-data';
import type { Described, Id, Uncertainty } from '../../../model/kinds/types';
import { FileError, showPosition, type SourcePosition } from '../../files/file-error';
import type { Finding } from '../../files/format';
import type { XmlElement } from '../../files/xml';
import { isDescription, keyOf, namespaceOfTag, type SymbolKind } from '../common/elements';
import { IdTable } from './id-table';
import { attribute, descriptionOf } from './markup';
import { Notes } from './notes';

/** The fault tree or component in which something stands. */
export interface Scope {
  /** The fault tree's name, which is also the first part of `path`. */
  faultTree: string;
  path: string;
  isPrivate: boolean;
  /** What is declared here inherits them. */
  attributes?: Described['attributes'];
}

/** Cases have no definitions, but their names too must be free. */
export type Namespace = SymbolKind | 'case';

type Histogram = Extract<Uncertainty, { type: 'histogram' }>;

export const GLOBAL: Scope = { faultTree: '', path: '', isPrivate: false };
export const EVENT_KINDS: SymbolKind[] = ['gate', 'basic-event', 'house-event'];

export interface Definition {
  kind: SymbolKind;
  element: XmlElement;
  scope: Scope;
  /** Its name in the file, which for a private definition is its full path. */
  written: string;
  described: Described;
  /** Whether a gate has it as an input, and whether a gate of its own fault tree does. */
  isInput: boolean;
  isInputInTree: boolean;
}

/** What the annotations of an export say. The code that reads them is loaded only for a file that has some. */
export interface Annotations {
  /** The file that is an export, if one is. */
  file?: string;
  /** The id by which annotations refer to a definition, keyed by its namespace and name. */
  ids: Map<string, Id>;
  /** Every word in an annotation that could be an id. */
  words: Set<string>;
  describedIn(element: XmlElement, written: string): Omit<Described, 'id'>;
  unitOf(parameter: XmlElement): string | undefined;
  orderOf(substitution: XmlElement): number | undefined;
  topOf(faultTree: XmlElement): Id | undefined;
  /** The consequences that an end state stands for, if the export made that end state up. */
  endsIn(sequence: XmlElement): Id[] | undefined;
}

/**
 * Makes an element of the project. An object spread would give each element its own hidden class in the JavaScript
 * engine, which slows all later work.
 */
export function withFields<Fields extends object>(described: Described, fields: Fields): Described & Fields {
  // oxlint-disable-next-line prefer-object-spread
  return Object.assign({}, described, fields);
}

/** An element's own attribute overrides an inherited one of the same name. */
export function inheriting<T extends Pick<Described, 'attributes'>>(element: T, { attributes }: Partial<Scope>): T {
  if (!attributes) return element;
  const own = element.attributes ?? [];
  const inherited = attributes.filter(({ name }) => !own.some((each) => each.name === name));
  return { ...element, attributes: [...own, ...inherited] };
}

export function isPrivate(element: XmlElement, scope: Scope): boolean {
  const role = element.attributes.role?.trim();
  if (role === undefined) return scope.isPrivate;
  if (role === 'private' || role === 'public') return role === 'private';
  throw new FileError(element, `the role "${role}" is neither public nor private`);
}

export function pathIn(scope: Scope, name: string): string {
  return scope.path === '' ? name : `${scope.path}.${name}`;
}

const newTable = (): Map<string, Definition> => new Map();

/** The names that the files define, and the project that they are read into. */
export class Symbols {
  /** The histograms that have been read, each with the name of the element that it belongs to. */
  readonly histograms = new Map<XmlElement, { owner: string; histogram: Histogram }>();
  /**
   * Each <test-…> element inside the number of a parameter or an event becomes a parameter of its own. Its value is 0,
   * and is 1 on a path that passes the test.
   */
  readonly tests = new Map<string, { id: Id; element: XmlElement }>();
  readonly notes = new Notes();
  readonly project: Project = emptyProject();
  readonly positions = new IdTable<SourcePosition>();
  readonly definitions: Definition[] = [];
  /** Definitions by namespace and name. Each is listed by its path, and a public one also by its bare name. */
  private readonly byName = new Map<string, Map<string, Definition>>();
  /** Paths are listed only from the first name that needs them, since most models have none. */
  private listsPaths = false;
  /** The last number that `makeUpName` put after each stem. */
  private readonly lastNumbers = new Map<string, number>();
  private readonly byId = new IdTable<Definition>();
  /** The names that are taken, besides those that definitions have in the file. */
  private readonly names = new Set<string>();
  private count = 0;

  constructor(readonly annotations?: Annotations) {}

  /** Gives `id`, or else the next id that no annotation uses, and records where its element is defined. */
  newId(position: SourcePosition, id?: Id): Id {
    while (id === undefined) {
      const next = `i${++this.count}`;
      if (!this.annotations?.words.has(next)) id = next;
    }
    this.setPosition(id, position);
    return id;
  }

  setPosition(id: Id, { file, line }: SourcePosition): void {
    this.positions.set(id, { file, line });
  }

  /** Records a warning in the project itself, so that every later result carries it, and in the import report. */
  warn(position: SourcePosition, cause: string): void {
    (this.project.attributes ??= []).push({ name: 'not-applied', value: `${showPosition(position)}: ${cause}.` });
    this.notes.add('changed', `${capitalise(cause)}.`, position);
  }

  /** Adds `subject` to the list of one finding of the import report. The results that depend on `affected` are marked. */
  note(kind: Finding['kind'], topic: string, position: SourcePosition, subject: string, affected?: Id): void {
    this.notes.add(kind, topic, position, subject, affected);
  }

  isExported({ file }: SourcePosition): boolean {
    return file === this.annotations?.file;
  }

  /** The parameter that stands for a <test-…> element. */
  parameterFor(test: XmlElement): Id {
    const words = [
      attribute(test, 'name'),
      ...(test.tag === 'test-functional-event' ? [attribute(test, 'state')] : []),
    ];
    return cached(this.tests, JSON.stringify(words), () => {
      const id = this.newId(test);
      const which = words.length > 1 ? `where ${words[0]} is in the state ${words[1]}` : `that starts with ${words[0]}`;
      const label = `1 on a path ${which}`;
      this.project.parameters[id] = {
        id,
        name: this.freeName('parameter', `test-${words.join('-')}`),
        label,
        value: 0,
      };
      this.note(
        'changed',
        'A number that tests the path is worked out for each path. Elsewhere, as in the result of a gate, these tests are false',
        test,
        words.join(' in '),
      );
      return { id, element: test };
    }).id;
  }

  definitionOf(id: Id): Definition | undefined {
    return this.byId.get(id);
  }

  all(kind: SymbolKind): Definition[] {
    return this.definitions.filter((definition) => definition.kind === kind);
  }

  describe(element: XmlElement, written: string): Omit<Described, 'id'> {
    return this.annotations?.describedIn(element, written) ?? { name: written, ...descriptionOf(element) };
  }

  define(kind: SymbolKind, element: XmlElement, scope: Scope = GLOBAL): Definition {
    const bare = attribute(element, 'name');
    const name = isPrivate(element, scope) ? pathIn(scope, bare) : bare;
    const id = this.newId(element, this.annotations?.ids.get(keyOf(kind, name)));
    const isBare = !element.children.some(isDescription);
    const described = inheriting<Described>(isBare ? { id, name } : { id, ...this.describe(element, name) }, scope);
    const definition = { kind, element, scope, written: name, described, isInput: false, isInputInTree: false };
    // A name that comes twice may be in two containers, or be an error. Either shows once the paths are listed.
    if (this.find(kind, name)) this.listPaths();
    if (!this.listsPaths) this.tableOf(kind).set(name, definition);
    else for (const alias of [pathIn(scope, bare), name]) this.list(definition, alias);
    this.definitions.push(definition);
    this.byId.set(id, definition);
    if (described.name !== name) this.reserve(kind, described.name);
    return definition;
  }

  find(kind: SymbolKind, name: string): Definition | undefined {
    if (name.includes('.')) this.listPaths();
    return this.tableOf(kind).get(name);
  }

  /**
   * Looks a name up in its own container first, then as a public name or a full path, then in the containers around.
   */
  resolve(kinds: SymbolKind[], element: XmlElement, scope = GLOBAL, name = attribute(element, 'name')): Definition {
    const nearest = this.nearest(kinds, name, scope);
    if (nearest) return nearest;
    const found = this.lookUp(kinds[0], name, scope);
    const fitting = found.find(({ kind }) => kinds.includes(kind));
    if (fitting) return fitting;
    const noun = (kinds.length > 1 ? 'event' : kinds[0]).replaceAll('-', ' ');
    if (found.length > 0)
      throw new FileError(element, `${name} is a ${found[0].kind.replace('-', ' ')}, not a ${noun}`);
    throw new FileError(element, `${noun} ${name} is not defined`);
  }

  /** Like `resolve`, but a basic event or a house event needs no definition. */
  resolveEvent(kinds: SymbolKind[], element: XmlElement, scope: Scope): Definition {
    const name = attribute(element, 'name');
    const nearest = this.nearest(kinds, name, scope);
    if (nearest) return nearest;
    const isPath = name.includes('.') && this.find('fault-tree', name.split('.')[0]);
    const kind = kinds.length > 1 ? 'basic-event' : kinds[0];
    // A gate, a path and any name in an export must be defined, and a name that is defined needs no new event.
    if (kind === 'gate' || isPath || this.isExported(element) || this.lookUp(kind, name, scope).length > 0)
      return this.resolve(kinds, element, scope, name);
    const definition = this.define(kind, { ...element, tag: `define-${kind}`, children: [] });
    const { id } = definition.described;
    if (kind === 'house-event') {
      this.project.events[id] = { id, name, type: 'house', value: false };
      this.note('assumed', 'No file defines these house events, so they are taken to be false', element, name, id);
    } else {
      this.project.events[id] = { id, name, type: 'basic', reliability: blankReliability() };
      if (kinds.length === 1)
        this.note('changed', 'No file defines these basic events, so they have no number yet', element, name);
      else
        this.note(
          'assumed',
          'No file defines these events, so they are taken to be basic events with no number yet, and not gates',
          element,
          name,
          id,
        );
    }
    return definition;
  }

  reserve(kind: Namespace, name: string): void {
    this.names.add(keyOf(kind, name));
  }

  /** `wanted`, or a made-up name if that is taken. */
  freeName(kind: Namespace, wanted: string): string {
    if (this.isTaken(kind, wanted)) return this.makeUpName(kind, wanted);
    this.reserve(kind, wanted);
    return wanted;
  }

  /** A free name, STEM-1 and so on, for something that the file leaves unnamed. */
  makeUpName(kind: Namespace, stem: string): string {
    let number = this.lastNumbers.get(keyOf(kind, stem)) ?? 0;
    do number++;
    while (this.isTaken(kind, `${stem}-${number}`));
    this.lastNumbers.set(keyOf(kind, stem), number);
    this.reserve(kind, `${stem}-${number}`);
    return `${stem}-${number}`;
  }

  /** The quick part of `resolve`, which nearly every name passes. */
  private nearest(kinds: SymbolKind[], name: string, scope: Scope): Definition | undefined {
    const direct = this.find(kinds[0], name);
    const found = (this.listsPaths && this.tableOf(kinds[0]).get(pathIn(scope, name))) || direct;
    return found && kinds.includes(found.kind) ? found : undefined;
  }

  private lookUp(kind: SymbolKind, name: string, scope: Scope): Definition[] {
    const parts = scope.path.split('.');
    const around = parts.slice(1).map((_, index) => `${parts.slice(0, -1 - index).join('.')}.${name}`);
    return [pathIn(scope, name), name, ...around].flatMap((each) => this.find(kind, each) ?? []);
  }

  private isTaken(kind: Namespace, name: string): boolean {
    return this.tableOf(kind).get(name)?.described.name === name || this.names.has(keyOf(kind, name));
  }

  private tableOf(kind: Namespace): Map<string, Definition> {
    return cached(this.byName, namespaceOfTag(kind), newTable);
  }

  private list(definition: Definition, alias: string): void {
    const table = this.tableOf(definition.kind);
    const earlier = table.get(alias);
    if (earlier && earlier !== definition) {
      const cause = `${alias} is defined twice; the first is at ${showPosition(earlier.element)}`;
      throw new FileError(definition.element, cause);
    }
    table.set(alias, definition);
  }

  private listPaths(): void {
    if (this.listsPaths) return;
    this.listsPaths = true;
    for (const each of this.definitions) this.list(each, pathIn(each.scope, each.written));
  }
}
