// An annotation is an <attribute> that carries what Open-PSA cannot express. It must never override what someone has
// since edited in the XML. So the writer stores a digest of the XML that each annotation stands in for, and the reader
// compares it. A "part" is all that was written for one set of linked event trees, which has one digest.
import { digestText } from '../../../model/base/digest';
import { addTo, cached } from '../../../model/base/maps';
import type { XmlNode } from '../../files/xml';
import { annotationOf } from './annotations';
import { bodyOf, EVENT_TAGS, keyOf } from './elements';

const NUMBER_TAGS = new Set(['int', 'float']);

/** A reference that is followed also covers whatever the writer relied on in the definition that it names. */
type References = 'followed' | 'by name';

/** Digests of what definitions mean. Layout, labels and the spelling of a number do not change them. */
export class Digests {
  /** The top-level elements of each part. */
  readonly parts = new Map<string, XmlNode[]>();
  private readonly definitions = new Map<string, XmlNode>();
  private readonly digests = new Map<XmlNode, string>();
  /** A cutset rule may be written as several substitutions. These are the later ones, by the name of the first. */
  private readonly pieces = new Map<string | undefined, XmlNode[]>();
  /** For each part, the references to its definitions from outside it. */
  private readonly outsideUses = new Map<string, string[]>();

  constructor(roots: readonly XmlNode[]) {
    /** The part that defines each name. */
    const owners = new Map<string, string>();
    const tops = roots.flatMap(({ children }) => children).map((top) => ({ top, part: partOf(top) }));
    for (const { top, part } of tops) {
      if (part !== undefined) addTo(this.parts, part, top);
      const first = top.tag === 'define-substitution' && top.attributes.name && annotationOf(top, 'piece-of');
      // The value is JSON, so the name is in quotation marks.
      if (first) addTo(this.pieces, first.attributes.value?.slice(1, -1), top);
      for (const node of [top, ...top.children]) {
        if (!node.tag.startsWith('define-')) continue;
        const key = keyOf(node.tag.slice('define-'.length), node.attributes.name);
        this.definitions.set(key, node);
        // An end state that is only a name may be shared.
        const shared = node.tag === 'define-sequence' && bodyOf(node).length === 0;
        if (part !== undefined && !shared) owners.set(key, part);
      }
    }
    if (owners.size === 0) return;
    for (const { top, part } of tops) {
      const visit = ({ tag, attributes, children }: XmlNode): void => {
        const key =
          tag === 'define-initiating-event'
            ? keyOf('event-tree', attributes['event-tree'])
            : keyOf(tag, attributes.name);
        const owner = owners.get(key);
        if (owner !== undefined && owner !== part) addTo(this.outsideUses, owner, `${top.attributes.name} ${key}`);
        children.forEach(visit);
      };
      visit(top);
    }
  }

  of(definition: XmlNode): string {
    const bodies = [definition, ...this.piecesOf(definition)].map((each) => this.body(each, 'followed'));
    return shortDigest([definition.attributes.model, definition.attributes['event-tree'], ...bodies]);
  }

  piecesOf({ tag, attributes }: XmlNode): XmlNode[] {
    return (tag === 'define-substitution' && this.pieces.get(attributes.name?.trim())) || [];
  }

  /** The digest also covers what uses the part from outside, such as the initiating events that start its trees. */
  ofPart(part: string): string {
    const tops = this.parts.get(part)!.map((top) => JSON.stringify(this.meaning(top, 'followed')));
    return shortDigest([tops.toSorted(), this.outsideUses.get(part)?.toSorted()]);
  }

  private body(node: XmlNode, references: References): unknown[] {
    return bodyOf(node).map((child) => this.meaning(child, references));
  }

  /**
   * What a node means, as plain data. A reference to a parameter also covers its unit. If references are followed, one
   * to an end state, or to a parameter that the writer made up (a "helper"), covers the body of that definition too.
   */
  private meaning(node: XmlNode, references: References): unknown {
    const follow = references === 'followed';
    const { tag, attributes } = node;
    if (NUMBER_TAGS.has(tag)) return Number(attributes.value);
    if (EVENT_TAGS.has(tag)) return keyOf(tag, attributes.name);
    const own = Object.entries(attributes).flatMap(([name, value]) =>
      value === undefined ? [] : [`${name}=${value.trim()}`],
    );
    const meaning = [tag, own.toSorted(), this.body(node, references)];
    const target = (tag === 'parameter' || tag === 'sequence') && this.definitions.get(keyOf(tag, attributes.name));
    if (!target || (!follow && tag === 'sequence')) return meaning;
    const units = [target.attributes.unit, annotationOf(target, 'unit')?.attributes.value];
    const inside = follow && (tag === 'sequence' || annotationOf(target, 'helper'));
    return [meaning, units, inside && cached(this.digests, target, () => shortDigest(this.body(target, 'by name')))];
  }
}

export function partOf(top: XmlNode): string | undefined {
  return annotationOf(top, 'part-of')?.attributes.value;
}

function shortDigest(value: unknown): string {
  return digestText(JSON.stringify(value)).slice(0, 16);
}
