// Defines how a kind of element (gate, event, case and so on) is described. Each kind has a file in this folder.
import type { output, ZodType } from 'zod';
import type { SchemaBuilders } from './schema-builders';
import type { Quantity, Uncertainty } from './types';
import type { Uses } from './uses';

/**
 * What the analyst has entered on an element, by noun. The question before a destructive edit is worded from it: a
 * number reads "the cost 500", a list "its 2 cases", a distribution "the beta distribution", and `true` "its range".
 */
export type EnteredByNoun = Record<string, Quantity | readonly unknown[] | Uncertainty | boolean | undefined>;

type ElementFrom<Schema> = output<NoInfer<Schema>>;
/**
 * This type allows any value. It only stops TypeScript from widening a literal such as 'log' in `blank` to `string`.
 */
type KeepLiterals = Record<string, '' | {} | null | undefined>;

/**
 * All that the model needs to know about one kind of element. The project's type and file format, "used by",
 * fingerprints, integrity checks and deletion follow from the kinds that `registry.ts` lists.
 */
export interface Kind<Schema extends ZodType = ZodType> {
  /** The builders are handed in, so that the page can use a description without loading zod. */
  schema(z: SchemaBuilders): Schema;
  /** What messages call one element, in lower case. */
  noun: string;
  /** It is needed only where adding an "s" is wrong. */
  plural?: string;
  /** New elements are named with this and a number, such as G1. The default is the noun and a hyphen. */
  namePrefix?: string;
  /** The fields of a new element. Whoever adds one must give any required field that is missing here. */
  blank?: Partial<ElementFrom<Schema>> & KeepLiterals;
  /** Set it to false if the kind only reads results. Edits then leave results current, and its errors stop no run. */
  affectsResults?: boolean;
  /** The version of the project file that first had this kind. The default is 1. */
  firstFileVersion?: number;
  /** The version of the file that one element needs, if some of its fields came later than the kind. */
  fileVersionNeeded?(element: ElementFrom<Schema>): number;
  /** Declares the elements that it refers to, and its number fields. */
  uses?(element: ElementFrom<Schema>, uses: Uses): void;
  /** The fields whose loss is worth a question before an edit. */
  askBeforeLosing?(element: ElementFrom<Schema>): EnteredByNoun;
}

type Defaults = { plural: string; namePrefix: string; affectsResults: boolean; firstFileVersion: number };

/** Infers the element's type from the schema, and fills in the defaults. */
export function defineKind<Schema extends ZodType>(kind: Kind<Schema>): Kind<Schema> & Defaults {
  return { plural: `${kind.noun}s`, namePrefix: `${kind.noun}-`, affectsResults: true, firstFileVersion: 1, ...kind };
}
