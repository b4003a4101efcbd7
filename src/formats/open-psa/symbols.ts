import { emptyProject, type Project } from '../../model/project';
import type { Described, Id } from '../../model/schema';
import { FileError, showOrigin, type Origin } from '../file-error';
import type { XmlElement } from '../xml';
import { attribute, descriptionOf } from './elements';

export type SymbolKind =
  'gate' | 'basic-event' | 'house-event' | 'parameter' | 'event-tree' | 'fault-tree' | 'initiating-event' | 'sequence';

/** The fault tree or component in which something stands. */
export interface Scope {
  path: string;
  isPrivate: boolean;
}

export const GLOBAL: Scope = { path: '', isPrivate: false };
export const EVENT_KINDS: SymbolKind[] = ['gate', 'basic-event', 'house-event'];

export interface Definition {
  kind: SymbolKind;
  element: XmlElement;
  scope: Scope;
  described: Described;
}

export function isPrivate(element: XmlElement, scope: Scope): boolean {
  const { role } = element.attributes;
  if (role === undefined) return scope.isPrivate;
  if (role === 'private' || role === 'public') return role === 'private';
  throw new FileError(element, `the role "${role}" is neither public nor private`);
}

export function pathIn(scope: Scope, name: string): string {
  return scope.path === '' ? name : `${scope.path}.${name}`;
}

/** The names that the files define, and the project that they are read into. */
export class Symbols {
  readonly project: Project = emptyProject();
  readonly origins = new Map<Id, Origin>();
  readonly definitions: Definition[] = [];
  /** By namespace and name. Each is there by its path, and a public one also by its bare name. */
  private readonly byName = new Map<string, Definition>();
  private readonly madeUp = new Map<string, number>();

  newId({ file, line }: Origin): Id {
    const id = `i${this.origins.size + 1}`;
    this.origins.set(id, { file, line });
    return id;
  }

  define(kind: SymbolKind, element: XmlElement, scope: Scope = GLOBAL): Definition {
    const bare = attribute(element, 'name');
    const path = pathIn(scope, bare);
    const name = isPrivate(element, scope) ? path : bare;
    const definition = {
      kind,
      element,
      scope,
      described: { id: this.newId(element), name, ...descriptionOf(element) },
    };
    for (const alias of new Set([path, name])) {
      const earlier = this.byName.get(keyOf(kind, alias));
      if (earlier)
        throw new FileError(element, `${alias} is defined twice; the first is at ${showOrigin(earlier.element)}`);
      this.byName.set(keyOf(kind, alias), definition);
    }
    this.definitions.push(definition);
    return definition;
  }

  find(kind: SymbolKind, name: string): Definition | undefined {
    return this.byName.get(keyOf(kind, name));
  }

  /** A name in its own container comes first, then a public name or a full path, then the containers around. */
  resolve(
    kinds: SymbolKind[],
    element: XmlElement,
    scope: Scope = GLOBAL,
    name = attribute(element, 'name'),
  ): Definition {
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

  /** A free name, STEM-1 and so on, for something that the file leaves unnamed. */
  makeUpName(kind: SymbolKind, stem: string): string {
    let number = this.madeUp.get(stem) ?? 0;
    do number++;
    while (this.find(kind, `${stem}-${number}`));
    this.madeUp.set(stem, number);
    return `${stem}-${number}`;
  }
}

function keyOf(kind: SymbolKind, name: string): string {
  return `${EVENT_KINDS.includes(kind) ? 'event' : kind} ${name}`;
}
