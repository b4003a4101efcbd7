// Short names for the types that the schemas define. A new kind needs none: `ElementOf` gives its type.
import type { output } from 'zod';
import type { KINDS } from './registry';
import type { SchemaBuilders } from './schema-builders';

export type Id = string;
export type Expression = output<SchemaBuilders['expression']>;
export type Quantity = output<SchemaBuilders['quantity']>;
export type Reference = output<SchemaBuilders['reference']>;
export type Reliability = output<SchemaBuilders['reliability']>;
export type Uncertainty = output<SchemaBuilders['uncertainty']>;
/** An element, a heading or a state, with only the fields that they all have. */
export type Described = output<SchemaBuilders['described']>;

/** The type of one element of each collection. */
export type Elements = { [C in keyof typeof KINDS]: output<ReturnType<(typeof KINDS)[C]['schema']>> };

export type Parameter = Elements['parameters'];
export type ModelEvent = Elements['events'];
export type BasicEvent = Exclude<ModelEvent, { type: 'house' }>;
export type Gate = Elements['gates'];
export type GateType = Gate['type'];
export type FaultTree = Elements['faultTrees'];
export type CommonCauseGroup = Elements['commonCauseGroups'];

/** Marks an event that a common cause group expands into, and holds what its probability is worked out from. */
export interface CommonCausePart extends Pick<CommonCauseGroup, 'type' | 'factors' | 'staggered'> {
  group: Id;
  /** The members that fail together in this event. */
  failed: Id[];
  /** How many members fail together, out of the `size` that the group has. */
  level: number;
  size: number;
  /** Why the group cannot be solved. */
  error?: string;
}

export type EventTree = Elements['eventTrees'];
export type Heading = EventTree['headings'][number];
export type State = Heading['states'][number];
export type Branch = EventTree['root'];
export type Fork = NonNullable<Branch['fork']>;
/** What has to hold for a state of a heading to occur: some logic, a split fraction, or a number of working units. */
export type Condition = NonNullable<Branch['override']>;
export type Sequence = NonNullable<Branch['sequence']>;
/** The values and class shares that a sequence or a consequence gives to measures. */
export type Amounts = Pick<Sequence, 'measures' | 'distributions'>;

export type InitiatingEvent = Elements['initiatingEvents'];
export type Link = NonNullable<InitiatingEvent['links']>[number];
export type LinkMode = Link['mode'];
export type Consequence = Elements['consequences'];
export type Measure = Elements['measures'];
export type BoundarySet = Elements['boundarySets'];
export type AnalysisCase = Elements['cases'];
export type Settings = NonNullable<AnalysisCase['settings']>;
export type SuccessTreatment = NonNullable<Settings['success']>;
export type Sampling = NonNullable<Settings['sampling']>;
export type CutsetRule = Elements['cutsetRules'];
export type ExclusiveGroup = Elements['exclusiveGroups'];
export type Criterion = Elements['criteria'];
