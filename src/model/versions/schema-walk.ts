// Walks an element along its kind's schema, which tells ids, formulas and free text apart. That is how a comparison
// handles a kind or a field that it has never heard of. It loads zod, so the page imports it only on demand.
import type * as z from 'zod';
import { canonicalJson } from '../base/digest';
import { perCollection, type Collection } from '../core/project';
import { projectContentSchema } from '../core/project-schema';
import { schemaBuilders } from '../kinds/schema-builders';
import type { Id } from '../kinds/types';

export type Schema = z.ZodType;
export type Fields = Record<string, unknown>;

export const SCHEMAS: Record<Collection, Schema> = perCollection(
  (collection) => projectContentSchema.shape[collection].unwrap().element,
);
const { headings, root } = (SCHEMAS.eventTrees as z.ZodObject).shape as Record<string, Schema>;
export const HEADING_SCHEMA = (headings as z.ZodArray<Schema>).element;
export const BRANCH_SCHEMA = root;

const WRAPPERS = new Set(['optional', 'nullable', 'default', 'lazy']);

function unwrapped(schema: Schema): Schema {
  // A lazy schema makes its content anew each time that it is unwrapped, so the copy that zod keeps is used.
  if (schema.def.type === 'lazy') return unwrapped((schema as z.ZodLazy<Schema>)._zod.innerType);
  return WRAPPERS.has(schema.def.type) ? unwrapped((schema as z.ZodOptional<Schema>).unwrap()) : schema;
}

/** Whether a value belongs to one option of a union. The value is known to be valid, so its outline is enough. */
function fits(wrapped: Schema, value: unknown): boolean {
  const schema = unwrapped(wrapped);
  const { type } = schema.def;
  if (type === 'union') return (schema as z.ZodUnion<Schema[]>).options.some((option) => fits(option, value));
  if (type === 'literal' || type === 'enum') return schema._zod.values!.has(value as string);
  if (type === 'array' || Array.isArray(value)) return type === 'array' && Array.isArray(value);
  if (type !== 'object' || typeof value !== 'object') return typeof value === (type === 'record' ? 'object' : type);
  const shape = (schema as z.ZodObject).shape as Partial<Record<string, Schema>>;
  return Object.entries(value!).every(
    ([key, part]) => part === undefined || (key === 'type' ? shape.type && fits(shape.type, part) : key in shape),
  );
}

/** The schema that a value follows, without wrappers, and with each union narrowed to the option that fits. */
function resolved(wrapped: Schema, value: unknown): Schema {
  const schema = unwrapped(wrapped);
  if (schema === schemaBuilders.expression || schema.def.type !== 'union') return schema;
  const option = (schema as z.ZodUnion<Schema[]>).options.find((each) => fits(each, value));
  return option ? resolved(option, value) : schema;
}

/** How each sort of value is rewritten. Whatever has no entry is copied. */
interface Rewriter {
  id(id: Id): string;
  formula(formula: string): string;
  text?(text: string): unknown;
  list?(items: unknown[], key: string, ofIds: boolean, holder: Fields): unknown;
  record?(entries: [string, unknown][]): unknown;
  object?(fields: Fields, schema: Schema): unknown;
}

/** Copies a value, with its parts rewritten as `how` says. The value is the field `key` of the object `holder`. */
function rewrite(wrapped: Schema | undefined, value: unknown, how: Rewriter, key = '', holder: Fields = {}): unknown {
  if (!wrapped || value === null || (typeof value !== 'object' && typeof value !== 'string')) return value;
  const schema = resolved(wrapped, value);
  if (typeof value === 'string') {
    if (schema === schemaBuilders.id) return how.id(value);
    if (schema === schemaBuilders.expression) return how.formula(value);
    return schema.def.type === 'string' && how.text ? how.text(value) : value;
  }
  if (Array.isArray(value)) {
    const { element } = schema as z.ZodArray<Schema>;
    const items = value.map((item) => rewrite(element, item, how));
    const ofIds = element === schemaBuilders.id || element === schemaBuilders.reference;
    return how.list ? how.list(items, key, ofIds, holder) : items;
  }
  if (schema.def.type === 'record') {
    const { keyType, valueType } = schema as z.ZodRecord<z.ZodString, Schema>;
    const entries = Object.entries(value).map(([name, part]): [string, unknown] => [
      keyType === schemaBuilders.id ? how.id(name) : name,
      rewrite(valueType, part, how),
    ]);
    return (how.record ?? Object.fromEntries)(entries);
  }
  const shape = ((schema as z.ZodObject).shape ?? {}) as Record<string, Schema>;
  const fields: Fields = {};
  for (const [name, part] of Object.entries(value))
    if (part !== undefined) fields[name] = rewrite(shape[name], part, how, name, value as Fields);
  return how.object ? how.object(fields, schema) : fields;
}

const IN_FORMULA = /\{([\w-]+)\}/g;

/** A copy in which every id is replaced: its own, those of its parts, and those that it refers to. */
export function withIds<T>(schema: Schema, value: T, id: (id: Id) => Id): T {
  const formula = (text: string): string => text.replaceAll(IN_FORMULA, (_, each: Id) => `{${id(each)}}`);
  return rewrite(schema, value, { id, formula }) as T;
}

/** Lists of objects whose order means nothing. The order of a list of ids mostly means nothing either. */
const UNORDERED = new Set(['attributes', 'links', 'states', 'branches']);

/**
 * Whether the order of a list matters. Among lists of ids, it does only for the cases and operating conditions of a
 * comparison, and for an inhibit gate, whose last input is its condition.
 */
function isOrdered(key: string, ofIds: boolean, holder: Fields): boolean {
  return ofIds ? key === 'cases' || key === 'conditions' || holder.type === 'inhibit' : !UNORDERED.has(key);
}

/** Fields that mean the same when they are empty or false as when they are absent. An empty `targets`, say, does not. */
const SAME_AS_ABSENT = new Set(
  `attributes consequences contributions disabled distributions enabler label links longRun measures negated note
  parameters partial passThroughs sequence settings source staggered unit unitContributions`.split(/\s+/),
);

function isEmpty(value: unknown): boolean {
  if (value instanceof Map) return value.size === 0;
  if (value instanceof FreeText) return value.text === '';
  if (value instanceof List) return value.items.length === 0;
  return value === false || value === '' || (typeof value === 'object' && !!value && Object.keys(value).length === 0);
}

function withoutEmpty(fields: Fields): Fields {
  for (const key of Object.keys(fields)) if (SAME_AS_ABSENT.has(key) && isEmpty(fields[key])) delete fields[key];
  return fields;
}

/** Whether a list holds boundary conditions. Only those on the same target have an order, since the later one holds. */
const isBoundaryConditions = (key: string, ofIds: boolean): boolean => key === 'conditions' && !ofIds;

function sortedBy<T>(items: T[], keyOf: (item: T) => string): T[] {
  const keyed = items.map((item) => ({ item, key: keyOf(item) }));
  return keyed.toSorted((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ item }) => item);
}

/** A text that is equal for two values exactly when they say the same, in whatever order they are written. */
export function meaningOf(schema: Schema, value: unknown, id = (each: Id): string => each): string {
  const normal = rewrite(schema, value, {
    id,
    formula: (text) => text.replaceAll(/\s/g, '').replaceAll(IN_FORMULA, (_, each: Id) => `{${id(each)}}`),
    object: withoutEmpty,
    list(items, key, ofIds, holder) {
      if (isBoundaryConditions(key, ofIds)) return sortedBy(items, (item) => (item as { target: Id }).target);
      return items.length < 2 || isOrdered(key, ofIds, holder) ? items : sortedBy(items, canonicalJson);
    },
  });
  return canonicalJson(normal ?? null);
}

/** Text that the analyst has written, as against a name, a formula or a choice. */
export class FreeText {
  constructor(readonly text: string) {}
}

/** A list in the output of `readable`, with whether its order matters. */
export class List {
  constructor(
    readonly items: unknown[],
    readonly ordered: boolean,
  ) {}
}

/** The value with names in place of ids, ready to be put into words. A record becomes a `Map` by name. */
export function readable(schema: Schema, value: unknown, nameOf: (id: Id) => string): unknown {
  return rewrite(schema, value, {
    id: nameOf,
    formula: (text) => text.replaceAll(IN_FORMULA, (_, id: Id) => nameOf(id)),
    text: (text) => new FreeText(text),
    list: (items, key, ofIds, holder) =>
      new List(items, !isBoundaryConditions(key, ofIds) && isOrdered(key, ofIds, holder)),
    record: (entries) => new Map(entries),
    object: (fields, own) =>
      own === schemaBuilders.reference ? `${fields.negated ? 'NOT ' : ''}${fields.id as string}` : withoutEmpty(fields),
  });
}

/** A quick test that spares most elements the work of `meaningOf`. It ignores only the order of keys. */
export function isIdentical(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length && keys.every((key) => isIdentical((a as Fields)[key], (b as Fields)[key]))
  );
}
