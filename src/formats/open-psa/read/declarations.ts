// The first pass over a file: it declares every name, so that a name may be used before its definition.
import type { XmlElement } from '../../files/xml';
import { bodyOf, COLLECTION_OF, type SymbolKind } from '../elements';
import { attribute, unexpected } from './markup';
import type { Restorer } from './restore';
import { GLOBAL, isPrivate, pathIn, Symbols, type Scope } from './symbols';

const KIND_OF_TAG = new Map(Object.keys(COLLECTION_OF).map((kind) => [`define-${kind}`, kind as SymbolKind]));
const DATA: SymbolKind[] = ['basic-event', 'house-event', 'parameter', 'CCF-group'];
const AT_TOP: SymbolKind[] = ['initiating-event', 'rule', 'CCF-group'];

export function declareFile(symbols: Symbols, root: XmlElement, restorer?: Restorer): void {
  for (const element of bodyOf(root)) {
    const kind = KIND_OF_TAG.get(element.tag);
    if (kind && AT_TOP.includes(kind)) symbols.define(kind, element);
    else if (element.tag === 'model-data') declareAll(symbols, element, GLOBAL, DATA);
    else if (element.tag === 'define-fault-tree') {
      if (restorer?.replaces(element)) continue;
      const path = symbols.define('fault-tree', element).written;
      declareAll(symbols, element, { path, isPrivate: false }, ['gate', ...DATA]);
    } else if (element.tag === 'define-event-tree') {
      symbols.define('event-tree', element);
      for (const child of element.children) if (child.tag === 'define-sequence') declareSequence(symbols, child);
    } else throw unexpected(element, 'at the top of a model');
  }
}

function declareAll(symbols: Symbols, container: XmlElement, scope: Scope, kinds: SymbolKind[]): void {
  for (const element of bodyOf(container)) {
    const kind = KIND_OF_TAG.get(element.tag);
    if (kind && kinds.includes(kind)) symbols.define(kind, element, scope);
    else if (element.tag === 'define-component' && kinds.includes('gate')) {
      const inner = { path: pathIn(scope, attribute(element, 'name')), isPrivate: isPrivate(element, scope) };
      declareAll(symbols, element, inner, kinds);
    } else throw unexpected(element, `in <${container.tag}>`);
  }
}

/** Trees may each define the same end state, so long as it is nothing more than a name. */
function declareSequence(symbols: Symbols, element: XmlElement): void {
  const earlier = symbols.find('sequence', attribute(element, 'name'));
  if (!earlier || bodyOf(earlier.element).length + bodyOf(element).length > 0) symbols.define('sequence', element);
}
