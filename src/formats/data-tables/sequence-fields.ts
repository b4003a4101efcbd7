// The columns of a table of sequences.
import { sorted, type Project } from '../../model/core/project';
import type { Measure } from '../../model/kinds/types';
import { measureTitle, RESULT, resultColumnsOf } from '../columns/results';
import type { FieldDefinition, Titles } from './fields';

const CALCULATED = [
  ...resultColumnsOf('rareEvent', 'mcub', 'cutsets', 'kind', 'initiator', 'value', 'unit', 'method'),
  ...resultColumnsOf('conditional', 'hoursBetween', 'lowerBound', 'upperBound', 'beforeRules', 'continuesIn'),
];

/** The columns that every project has. Each measure adds another. */
export const SEQUENCE_TITLES: Titles = {
  fields: {
    name: { title: 'No.', aliases: ['sequence'], vague: ['name'] },
    tree: { title: RESULT.eventTree.title },
    path: { title: RESULT.path.title },
    consequences: { title: RESULT.consequences.title, aliases: ['consequence'] },
  },
  // These columns are exported and never read.
  derived: [...CALCULATED.map(({ title }) => title), 'Verdict', 'Settings'],
  // This title tells a table of sequences from the other kinds.
  signature: [RESULT.rareEvent.title],
};

/**
 * A measure's cell has this text where the sequence is divided among the measure's classes, and has no single value.
 */
export const BY_CLASS = 'by class';

/** The key of a measure's column, which no other column can have. */
export function measureField({ id }: Measure): string {
  return `measure ${id}`;
}

export function sequenceTitles(project: Project): Titles {
  const measures = sorted(project.measures).map((measure): [string, FieldDefinition] => [
    measureField(measure),
    { title: measureTitle(measure), unit: 'any' },
  ]);
  return { ...SEQUENCE_TITLES, fields: { ...Object.fromEntries(measures), ...SEQUENCE_TITLES.fields } };
}
