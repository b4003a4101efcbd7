// A path reads only the instructions that it reaches. This finds the errors in the rest: rules and named branches that
// nothing uses, and the side of an <if> that is never taken.
import { bottomUp } from '../../../model/base/graph';
import { FileError } from '../../files/file-error';
import type { XmlElement } from '../../files/xml';
import type { SymbolKind } from '../common/elements';
import { attribute } from './markup';
import type { Definition, Symbols } from './symbols';

/** An event needs no definition, so only these must be found. */
const NAMED = new Map<string, SymbolKind>([
  ...(['rule', 'sequence', 'event-tree', 'gate', 'parameter'] as const).map((tag) => [tag, tag] as const),
  ['set-gate', 'gate'],
  ['set-parameter', 'parameter'],
]);

function descendantsOf(element: XmlElement, found: XmlElement[] = []): XmlElement[] {
  for (const child of element.children) {
    found.push(child);
    descendantsOf(child, found);
  }
  return found;
}

/** Refuses a cycle of definitions, at the reference that closes it. */
function checkCycles(
  definitions: XmlElement[],
  tag: string,
  resolve: (reference: XmlElement) => XmlElement,
  cause: string,
): void {
  const referencesIn = (definition: XmlElement): XmlElement[] =>
    descendantsOf(definition).filter((each) => each.tag === tag);
  const { cycle } = bottomUp(definitions, (each) => referencesIn(each).map(resolve));
  // A cycle lists its first definition again at its end.
  const closing = cycle && referencesIn(cycle.at(-2)!).find((each) => resolve(each) === cycle[0]);
  if (closing) throw new FileError(closing, `${tag} ${attribute(closing, 'name')} ${cause}`);
}

export function checkReferences(symbols: Symbols, trees: Definition[]): void {
  const rules = symbols.all('rule').map(({ element }) => element);
  for (const holder of [...rules, ...trees.map(({ element }) => element)]) {
    for (const element of descendantsOf(holder)) {
      const kind = NAMED.get(element.tag);
      // Resolving a name throws if it is not defined.
      if (kind) symbols.resolve([kind], element);
    }
  }
  checkCycles(rules, 'rule', (reference) => symbols.resolve(['rule'], reference).element, 'uses itself');
  for (const { element } of trees) {
    const branches = element.children.filter(({ tag }) => tag === 'define-branch');
    const byName = new Map(branches.map((branch) => [attribute(branch, 'name'), branch]));
    const resolve = (reference: XmlElement): XmlElement => {
      const name = attribute(reference, 'name');
      if (!byName.has(name)) throw new FileError(reference, `branch ${name} is not defined`);
      return byName.get(name)!;
    };
    checkCycles(branches, 'branch', resolve, 'leads back to itself');
  }
}
