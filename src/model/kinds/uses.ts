// How a kind declares what its elements use: the other elements that they refer to, and their numbers and formulas.
import { idsIn } from '../expression/parse';
import { reliabilityFields, type FailureData } from './failure-data';
import type { KINDS } from './registry';
import type { Amounts, Expression, Id, Quantity, Reference } from './types';

/** What a reference can point at: an element of some collection, or the last branch of a sequence. */
export type Referent = keyof typeof KINDS | 'sequences';

// The lists of referents that several kinds share.
export const LOGIC: readonly Referent[] = ['gates', 'events'];
export const RESULTS: readonly Referent[] = ['gates', 'sequences', 'consequences'];
/** What a comparison or a sweep can study: a result, or the risk on a measure (a scale of harm, such as fatalities). */
export const STUDIED: readonly Referent[] = [...RESULTS, 'measures'];

/** One reference to another element or to a sequence. */
export interface Use {
  id: Id;
  /** The id must be one of these. */
  referents: readonly Referent[];
  /** Whether a formula names it, as against a field that holds an id. */
  inFormula: boolean;
}

/** A field that holds a number or a formula. */
export interface NumberField {
  quantity: Expression;
  /** What messages call it, such as "failure rate". The name of the element `about` follows, if there is one. */
  name: string;
  about?: Id;
  /** A number below this gets a warning. */
  least?: number;
  /** False for a field that no result depends on, though other fields of its element do. */
  affectsResults?: boolean;
}

/** For the last argument of `Uses.number`. */
export const NOT_NEGATIVE = { least: 0 };

/** What messages call the fields of an uncertainty distribution, where that differs from their keys. */
const DISTRIBUTION_FIELDS: Record<string, string> = {
  errorFactor: 'error factor',
  standardDeviation: 'standard deviation',
  min: 'lower end',
  max: 'upper end',
};

/**
 * Collects the references and the number fields of one element, heading or branch. Each method declares one field, and
 * skips it if it is empty.
 */
export class Uses {
  readonly references: Use[] = [];
  readonly fields: NumberField[] = [];
  /**
   * Split fractions are kept apart, since they are checked fork by fork, and only they may use the function P(), which
   * gives the probability of a result.
   */
  readonly fractions: Expression[] = [];

  get expressions(): Expression[] {
    return this.fields.map(({ quantity }) => quantity);
  }

  refer(referents: readonly Referent[], ids: readonly (Id | undefined)[] = []): this {
    for (const id of ids) if (id !== undefined) this.references.push({ id, referents, inFormula: false });
    return this;
  }

  logic(references: readonly Reference[] = []): this {
    for (const { id } of references) this.references.push({ id, referents: LOGIC, inFormula: false });
    return this;
  }

  number(name: string, quantity: Quantity | undefined, more?: Omit<NumberField, 'name' | 'quantity'>): this {
    if (quantity === null || quantity === undefined) return this;
    this.fields.push({ quantity, name, ...more });
    return typeof quantity === 'number' ? this : this.formula(quantity);
  }

  /** One number for each of several elements, such as a case's values of parameters. */
  numbersById(referent: Referent, name: string, numbers: Record<Id, Expression> = {}, least?: number): this {
    for (const [about, value] of Object.entries(numbers))
      this.refer([referent], [about]).number(name, value, { about, least });
    return this;
  }

  fraction(expression: Expression): this {
    this.fractions.push(expression);
    return this.formula(expression);
  }

  /** `factors` are those of a common cause group. */
  failureData({ reliability, uncertainty }: FailureData, factors: readonly Quantity[] = []): this {
    for (const { name, quantity } of reliabilityFields(reliability)) this.number(name, quantity);
    this.distribution(uncertainty);
    factors.forEach((factor, index) => this.number(`factor ${index + 1}`, factor));
    return this;
  }

  /** Every field of a distribution is a number, except for its type and its list of bins. */
  distribution(fields?: object): this {
    if (!fields) return this;
    for (const [key, value] of Object.entries(fields) as [string, Expression | object[]][]) {
      if (Array.isArray(value)) for (const bin of value) this.distribution(bin);
      else if (key !== 'type') this.number(`distribution's ${DISTRIBUTION_FIELDS[key] ?? key}`, value);
    }
    return this;
  }

  /**
   * What a sequence or a consequence gives to each measure, which is a scale of harm such as fatalities. `measures` has
   * single values. `distributions` has nothing to do with uncertainty: it spreads the outcome over the measure's
   * severity classes, with a share for each class.
   */
  amounts({ measures: values, distributions: classShares = {} }: Amounts = {}): this {
    for (const [about, shares] of Object.entries(classShares)) {
      this.refer(['measures'], [about]);
      for (const share of Object.values(shares)) this.number('share of a class of', share, { about });
    }
    return this.numbersById('measures', 'value of', values, NOT_NEGATIVE.least);
  }

  private formula(expression: Expression): this {
    for (const { id, probability } of idsIn(expression))
      this.references.push({ id, referents: probability ? RESULTS : ['parameters'], inFormula: true });
    return this;
  }
}
