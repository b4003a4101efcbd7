// The symbol table of the Open-PSA reader.
import { emptyProject, type Project } from '../../../model/core/project';
import type { Described, Id, Uncertainty } from '../../../model/kinds/types';
import { FileError, showPosition, type SourcePosition } from '../../files/file-error';
import type { XmlElement } from '../../files/xml';
import { describedIn, type AnnotatedIds } from './annotations';
import { keyOf, type SymbolKind } from '../elements';
import { attribute } from './markup';

/** The fault tree or component in which something stands. */
export interface Scope {
  path: string;
  isPrivate: boolean;
}

type Histogram = Extract<Uncertainty, { type: 'histogram' }>;

export const GLOBAL: Scope = { path: '', isPrivate: false };
export const EVENT_KINDS: SymbolKind[] = ['gate', 'basic-event', 'house-event'];

export interface Definition {
  kind: SymbolKind;
  element: XmlElement;
  scope: Scope;
  /** Its name in the file, which for a private definition is its full path. */
  written: string;
  described: Described;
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

/** The names that the files define, and the project that they are read into. */
export class Symbols {
  /** The histograms that have been read, each with the name of the element that it belongs to. */
  readonly histograms = new Map<XmlElement, { owner: string; histogram: Histogram }>();
  readonly project: Project = emptyProject();
  readonly positions = new Map<Id, SourcePosition>();
  readonly definitions: Definition[] = [];
  /** Definitions by namespace and name. Each is listed by its path, and a public one also by its bare name. */
  private readonly byName = new Map<string, Definition>();
  private readonly lastNumbers = new Map<string, number>();
  private readonly byId = new Map<Id, Definition>();
  private readonly names = new Set<string>();
  private count = 0;

  constructor(private readonly annotated: AnnotatedIds) {}

  newId({ file, line }: SourcePosition, id?: Id): Id {
    while (id === undefined) {
      const next = `i${++this.count}`;
      if (!this.annotated.words.has(next)) id = next;
    }
    this.positions.set(id, { file, line });
    return id;
  }

  /** Records a warning in the project itself, so that every later result carries it. */
  warn(position: SourcePosition, cause: string): void {
    (this.project.attributes ??= []).push({ name: 'not-applied', value: `${showPosition(position)}: ${cause}.` });
  }

  definitionOf(id: Id): Definition | undefined {
    return this.byId.get(id);
  }

  all(kind: SymbolKind): Definition[] {
    return this.definitions.filter((definition) => definition.kind === kind);
  }

  define(kind: SymbolKind, element: XmlElement, scope: Scope = GLOBAL): Definition {
    const bare = attribute(element, 'name');
    const path = pathIn(scope, bare);
    const name = isPrivate(element, scope) ? path : bare;
    const id = this.newId(element, this.annotated.ids.get(keyOf(kind, name)));
    const definition = { kind, element, scope, written: name, described: { id, ...describedIn(element, name) } };
    for (const alias of new Set([path, name])) {
      const earlier = this.byName.get(keyOf(kind, alias));
      if (earlier)
        throw new FileError(element, `${alias} is defined twice; the first is at ${showPosition(earlier.element)}`);
      this.byName.set(keyOf(kind, alias), definition);
    }
    this.definitions.push(definition);
    this.byId.set(id, definition);
    this.reserve(kind, definition.described.name);
    return definition;
  }

  find(kind: SymbolKind, name: string): Definition | undefined {
    return this.byName.get(keyOf(kind, name));
  }

  /**
   * Looks a name up in its own container first, then as a public name or a full path, then in the containers around.
   */
  resolve(kinds: SymbolKind[], element: XmlElement, scope = GLOBAL, name = attribute(element, 'name')): Definition {
    const parts = scope.path.split('.');
    const around = parts.slice(1).map((_, index) => `${parts.slice(0, -1 - index).join('.')}.${name}`);
    const found = [pathIn(scope, name), name, ...around].flatMap((each) => this.find(kinds[0], each) ?? []);
    const fitting = found.find(({ kind }) => kinds.includes(kind));
    if (fitting) return fitting;
    const noun = (kinds.length > 1 ? 'event' : kinds[0]).replace('-', ' ');
    if (found.length > 0)
      throw new FileError(element, `${name} is a ${found[0].kind.replace('-', ' ')}, not a ${noun}`);
    throw new FileError(element, `${noun} ${name} is not defined`);
  }

  reserve(kind: SymbolKind, name: string): void {
    this.names.add(keyOf(kind, name));
  }

  /** `wanted`, or a made-up name if that is taken. */
  freeName(kind: SymbolKind, wanted: string): string {
    if (this.names.has(keyOf(kind, wanted))) return this.makeUpName(kind, wanted);
    this.reserve(kind, wanted);
    return wanted;
  }

  /** A free name, STEM-1 and so on, for something that the file leaves unnamed. */
  makeUpName(kind: SymbolKind, stem: string): string {
    let number = this.lastNumbers.get(keyOf(kind, stem)) ?? 0;
    do number++;
    while (this.names.has(keyOf(kind, `${stem}-${number}`)));
    this.lastNumbers.set(keyOf(kind, stem), number);
    this.reserve(kind, `${stem}-${number}`);
    return `${stem}-${number}`;
  }
}
