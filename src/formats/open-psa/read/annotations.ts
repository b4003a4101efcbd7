// Reads the attributes of an export.
import * as z from 'zod';
import { perObject } from '../../../model/base/maps';
import { attempt, ModelError } from '../../../model/base/model-error';
import type { Described, Id } from '../../../model/kinds/types';
import { projectContentSchema } from '../../../model/core/project-schema';
import { FileError, showPosition } from '../../files/file-error';
import { parseJson } from '../../files/json';
import { checkValue } from '../../files/check-schema';
import type { XmlElement } from '../../files/xml';
import { attributeNodes, CARRIED_VERSION, carrierOf, PREFIX, wordsCarriedIn } from '../annotations';
import { descriptionOf, oneLine } from '../elements';

/** Attributes that steer the reading, or need a check. Every other is a field of its element. */
const SPECIAL = new Set(
  'version ids name label attributes unit form helper part-of copy-of drawing initiators ends-in members undeveloped'.split(
    ' ',
  ),
);

const valueOf = perObject((carrier: XmlElement): unknown => {
  const value = attempt(() => parseJson({ name: '', text: carrier.attributes.value ?? '' }));
  if (!(value instanceof ModelError)) return value;
  const cause = value.message.replace(/^.*?: /, '');
  throw new FileError(carrier, `the attribute ${carrier.attributes.name} is damaged: ${cause}`);
});

/** The value of one attribute. With `check`, only if that is its type. */
export function carried<T>(element: XmlElement, field: string, schema: z.ZodType<T>, check?: string): T | undefined {
  const carrier = carrierOf(element, field);
  if (!carrier || (check !== undefined && carrier.attributes.type?.trim() !== check)) return undefined;
  return checkValue(carrier, `the attribute ${PREFIX}${field}`, schema, valueOf(carrier));
}

/** The fields that stand in for nothing in the XML. They are checked with the element that they join. */
export function carriedFields(element: XmlElement): Record<string, unknown> {
  const fields = new Map<string, XmlElement>();
  for (const carrier of attributeNodes(element)) {
    const name = carrier.attributes.name?.trim() ?? '';
    if (!name.startsWith(PREFIX)) continue;
    if (fields.has(name.slice(PREFIX.length))) throw new FileError(carrier, `the attribute ${name} is given twice`);
    fields.set(name.slice(PREFIX.length), carrier);
  }
  return Object.fromEntries(
    [...fields].filter(([field]) => !SPECIAL.has(field)).map(([field, carrier]) => [field, valueOf(carrier)]),
  );
}

export const idSchema = projectContentSchema.shape.faultTrees.unwrap().element.shape.id;

/** A definition's name, label and own attributes, with the exact text where the XML still has what stood for it. */
export function describedIn(element: XmlElement, written: string): Omit<Described, 'id'> {
  const plain = descriptionOf(element);
  if (!plain.attributes) return { name: written, ...plain };
  const exact = carried(element, 'label', z.string());
  const label = exact !== undefined && oneLine(exact) === (plain.label ?? '') ? exact : plain.label;
  const attributes = [
    ...plain.attributes.filter(({ name }) => !name.startsWith(PREFIX)),
    ...(carried(element, 'attributes', projectContentSchema.shape.attributes) ?? []),
  ];
  return {
    name: carried(element, 'name', z.string(), written) ?? written,
    ...(label !== undefined && { label }),
    ...(attributes.length > 0 && { attributes }),
  };
}

export interface CarriedIds {
  /** By namespace and name: the id by which attributes refer to a definition. */
  ids: Map<string, Id>;
  /** All that could be an id in an attribute. */
  words: Set<string>;
}

export function carriedIds(roots: readonly XmlElement[]): CarriedIds {
  const exported = roots.filter((root) => carrierOf(root, 'version'));
  if (exported.length > 1) {
    const cause = `it and ${showPosition({ file: exported[0].file })} each carry a whole project, and cannot be combined`;
    throw new FileError(exported[1], cause);
  }
  const [root] = exported as (XmlElement | undefined)[];
  if (root && carried(root, 'version', z.int())! > CARRIED_VERSION)
    throw new FileError(carrierOf(root, 'version')!, 'its attributes are from a newer Branchpoint');
  const table = (root && carried(root, 'ids', z.record(idSchema, z.string()))) ?? {};
  return { ids: new Map(Object.entries(table).map(([id, key]) => [key, id])), words: wordsCarriedIn(roots) };
}
