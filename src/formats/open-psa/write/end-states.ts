// An Open-PSA path ends in exactly one end state, a <sequence>, which holds its links. A path of a project has any
// number of consequences, so end states are made up for their combinations.
import type { SequencePlace } from '../../../model/core/event-tree';
import { cached } from '../../../model/base/maps';
import { sorted } from '../../../model/core/project';
import type { Id } from '../../../model/kinds/types';
import type { XmlNode } from '../../files/xml';
import { annotation, type Document } from './document';
import { wrap, node } from './markup';

export class EndStates {
  /** The sequences that end in each end state that links to no tree. */
  readonly reported = new Map<string, Set<Id>>();
  private readonly names = new Map<string, string>();

  constructor(private readonly document: Document) {}

  /** Gives the name of a sequence's end state, and adds its definition to `definitions` if it is new. */
  nameFor({ tree, branch, name }: SequencePlace, links: string[], definitions: XmlNode[]): string {
    const { document } = this;
    const ids = [...new Set(branch.sequence?.consequences)].toSorted();
    const consequences = ids.map((id) => document.project.consequences[id]);
    const written = cached(this.names, JSON.stringify([ids.length > 0 ? ids : branch.id, links]), () => {
      const body = links.map((link) => node('event-tree', { name: link }));
      // A lone consequence is the end state itself, the first time. With other links, it needs one that is made up.
      if (ids.length === 1 && !document.defined.has(ids[0])) {
        definitions.push(document.define('sequence', consequences[0], { body }));
        return document.nameOf(ids[0]);
      }
      const parts = consequences.map((each) => each.name).toSorted();
      const own = document.names.sequence.claim(ids.length > 0 ? parts.join('-and-') : `${tree.name}-${name}`);
      if (ids.length > 1) document.note('A path has one end state, so these stand for several consequences', own);
      definitions.push(
        node('define-sequence', { name: own }, [wrap('attributes', annotation('ends-in', ids)), ...body]),
      );
      return own;
    });
    if (links.length === 0) cached(this.reported, written, () => new Set<Id>()).add(branch.id);
    return written;
  }

  /** Defines the consequences that are no path's only consequence. */
  remaining(): XmlNode[] {
    const { document } = this;
    return sorted(document.project.consequences)
      .filter(({ id }) => !document.defined.has(id))
      .map((consequence) => document.define('sequence', consequence));
  }
}
