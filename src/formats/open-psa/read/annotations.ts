// Reads the annotations of a file that Branchpoint exported. They are the attributes that carry what Open-PSA cannot
// express, as `common/annotations.ts` describes.
import * as z from 'zod';
import { perObject } from '../../../model/base/maps';
import { attempt, ModelError } from '../../../model/base/model-error';
import { schemaBuilders } from '../../../model/kinds/schema-builders';
import type { Described } from '../../../model/kinds/types';
import { projectContentSchema } from '../../../model/core/project-schema';
import { FileError, showPosition } from '../../files/file-error';
import { parseJson } from '../../files/json';
import { checkValue } from '../../files/check-schema';
import type { XmlElement } from '../../files/xml';
import { attributeNodes, ANNOTATION_VERSION, annotationOf, PREFIX, wordsInAnnotations } from '../common/annotations';
import { oneLine } from '../common/elements';
import { descriptionOf } from './markup';
import type { Annotations } from './symbols';

/** These annotations steer the reading, or need their digest checked. Every other one is a field of its element. */
const NOT_FIELDS =
  /^(?:version|ids|name|label|attributes|unit|form|helper|part-of|copy-of|drawing|initiators|ends-in|members|undeveloped|exclusive|piece-of)$/;

const valueOf = perObject((node: XmlElement): unknown => {
  const value = attempt(() => parseJson({ name: '', text: node.attributes.value ?? '' }));
  if (!(value instanceof ModelError)) return value;
  const cause = value.message.replace(/^.*?: /, '');
  throw new FileError(node, `the attribute ${node.attributes.name} is damaged: ${cause}`);
});

/** The value of one annotation. If `digest` is given, an annotation with another digest is ignored. */
export function readAnnotation<T>(
  element: XmlElement,
  field: string,
  schema: z.ZodType<T>,
  digest?: string,
): T | undefined {
  const node = annotationOf(element, field);
  if (!node || (digest !== undefined && node.attributes.type?.trim() !== digest)) return undefined;
  return checkValue(node, `the attribute ${PREFIX}${field}`, schema, valueOf(node));
}

/** The fields that the XML has no counterpart for. They are validated later, with the element that they join. */
export function annotatedFields(element: XmlElement): Record<string, unknown> {
  const fields = new Map<string, XmlElement>();
  for (const node of attributeNodes(element)) {
    const name = node.attributes.name?.trim() ?? '';
    if (!name.startsWith(PREFIX)) continue;
    const field = name.slice(PREFIX.length);
    if (fields.has(field)) throw new FileError(node, `the attribute ${name} is given twice`);
    fields.set(field, node);
  }
  return Object.fromEntries(
    [...fields].filter(([field]) => !NOT_FIELDS.test(field)).map(([field, node]) => [field, valueOf(node)]),
  );
}

export const idSchema = schemaBuilders.id;
const idsSchema = z.array(idSchema);
const textSchema = z.string();

/** A definition's name, label and own attributes. The exact name and label come back unless the XML's were edited. */
function describedIn(element: XmlElement, written: string): Omit<Described, 'id'> {
  const plain = descriptionOf(element);
  if (!plain.attributes) return { name: written, ...plain };
  const exact = readAnnotation(element, 'label', textSchema);
  const label = exact !== undefined && oneLine(exact) === (plain.label ?? '') ? exact : plain.label;
  const attributes = [
    ...plain.attributes.filter(({ name }) => !name.startsWith(PREFIX)),
    ...(readAnnotation(element, 'attributes', projectContentSchema.shape.attributes) ?? []),
  ];
  return {
    name: readAnnotation(element, 'name', textSchema, written) ?? written,
    ...(label !== undefined && { label }),
    ...(attributes.length > 0 && { attributes }),
  };
}

export function readAnnotations(roots: readonly XmlElement[]): Annotations {
  const exported = roots.filter((root) => annotationOf(root, 'version'));
  if (exported.length > 1) {
    const cause = `it and ${showPosition({ file: exported[0].file })} each carry a whole project, and cannot be combined`;
    throw new FileError(exported[1], cause);
  }
  const [root] = exported as (XmlElement | undefined)[];
  if (root && readAnnotation(root, 'version', z.int())! > ANNOTATION_VERSION)
    throw new FileError(annotationOf(root, 'version')!, 'its attributes are from a newer Branchpoint');
  const table = (root && readAnnotation(root, 'ids', z.record(idSchema, z.string()))) ?? {};
  return {
    file: root?.file,
    orderOf: (substitution) => readAnnotation(substitution, 'order', z.number()),
    ids: new Map(Object.entries(table).map(([id, key]) => [key, id])),
    words: wordsInAnnotations(roots),
    describedIn,
    // In place of a digest, this annotation has the unit that was written, so it lapses if that is edited.
    unitOf: (parameter) => readAnnotation(parameter, 'unit', textSchema, parameter.attributes.unit?.trim() ?? 'none'),
    topOf: (faultTree) => readAnnotation(faultTree, 'top', idSchema),
    endsIn: (sequence) => readAnnotation(sequence, 'ends-in', idsSchema),
  };
}
