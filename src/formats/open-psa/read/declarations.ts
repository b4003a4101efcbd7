// The first pass over a file: it declares every name, so that a name may be used before its definition.
import type { XmlElement } from '../../files/xml';
import { annotationOf } from '../common/annotations';
import { bodyOf, COLLECTION_OF, type SymbolKind } from '../common/elements';
import { attribute, descriptionOf, unexpected } from './markup';
import type { Restorer } from './restore';
import { exclusiveMembers } from './substitutions';
import { GLOBAL, inheriting, isPrivate, pathIn, type Scope, type Symbols } from './symbols';

const KIND_OF_TAG = new Map(Object.keys(COLLECTION_OF).map((kind) => [`define-${kind}`, kind as SymbolKind]));
/** XFTA allows these anywhere, whereas the standard keeps them in fault trees and <model-data>. */
const LOGIC = new Set<SymbolKind | undefined>(['gate', 'basic-event', 'house-event', 'parameter', 'CCF-group']);
const INITIATORS = new Set<SymbolKind | undefined>(['initiating-event', 'initiating-event-group']);
const AT_TOP = new Set([...LOGIC, ...INITIATORS, 'rule', 'alignment', 'consequence', 'consequence-group']);

export function declareFile(symbols: Symbols, root: XmlElement, restorer?: Restorer): void {
  for (const element of bodyOf(root)) {
    const kind = KIND_OF_TAG.get(element.tag);
    if (AT_TOP.has(kind)) symbols.define(kind!, element);
    else if (element.tag === 'model-data') declareLogic(symbols, element, GLOBAL);
    else if (kind === 'fault-tree') {
      // An unedited export's fault tree of helper gates was written only for other tools.
      if (restorer?.replaces(element)) continue;
      const path = symbols.define(kind, element).written;
      declareLogic(symbols, element, inside(symbols, element, { faultTree: path, path, isPrivate: false }));
    } else if (kind === 'event-tree') declareEventTree(symbols, element);
    else if (kind === 'substitution') declareSubstitution(symbols, element);
    else throw unexpected(element, 'at the top of a model');
  }
}

/** What a container declares inherits its attributes. In an export, those are the container's alone. */
function inside(symbols: Symbols, container: XmlElement, scope: Scope): Scope {
  if (symbols.isExported(container)) return scope;
  return { ...scope, attributes: inheriting(descriptionOf(container), scope).attributes };
}

function declareLogic(symbols: Symbols, container: XmlElement, scope: Scope): void {
  for (const element of bodyOf(container)) {
    const kind = KIND_OF_TAG.get(element.tag);
    if (LOGIC.has(kind)) symbols.define(kind!, element, scope);
    else if (element.tag === 'model-data') declareLogic(symbols, element, scope);
    else if (element.tag === 'define-component' && scope.path !== '') {
      const path = pathIn(scope, attribute(element, 'name'));
      if (descriptionOf(element).label)
        symbols.note('left-out', 'A project has no components, so their labels are left out', element, path);
      declareLogic(
        symbols,
        element,
        inside(symbols, element, { ...scope, path, isPrivate: isPrivate(element, scope) }),
      );
    } else throw unexpected(element, `in <${container.tag}>`);
  }
}

function declareEventTree(symbols: Symbols, tree: XmlElement): void {
  const scope = inside(symbols, tree, GLOBAL);
  symbols.define('event-tree', tree);
  for (const child of tree.children) {
    const kind = KIND_OF_TAG.get(child.tag);
    if (kind === 'sequence') declareSequence(symbols, child, scope);
    else if (INITIATORS.has(kind)) {
      const attributes = { 'event-tree': tree.attributes.name, ...child.attributes };
      symbols.define(kind!, { ...child, attributes }, scope);
    }
  }
}

/** Trees may each define the same end state, so long as it is nothing more than a name. */
function declareSequence(symbols: Symbols, element: XmlElement, scope: Scope): void {
  const earlier = symbols.find('sequence', attribute(element, 'name'));
  if (!earlier || bodyOf(earlier.element).length + bodyOf(element).length > 0)
    symbols.define('sequence', element, scope);
}

/** A substitution needs no name. An export writes an exclusive group as one too. */
function declareSubstitution(symbols: Symbols, element: XmlElement): void {
  const name = element.attributes.name ?? symbols.makeUpName('substitution', 'SUBSTITUTION');
  const isGroup = annotationOf(element, 'exclusive') && exclusiveMembers(element);
  symbols.define(isGroup ? 'exclusive-group' : 'substitution', {
    ...element,
    attributes: { ...element.attributes, name },
  });
}
