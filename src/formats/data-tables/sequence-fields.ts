// The columns of a table of sequences.
import { sorted, type Project } from '../../model/core/project';
import type { Measure } from '../../model/kinds/types';
import { measureTitle, RESULT } from '../columns/results';
import type { FieldDefinition, Titles } from './fields';

/** The columns that every project has. Each measure adds another. */
export const SEQUENCE_TITLES: Titles = {
  fields: {
    name: { title: 'No.', aliases: ['sequence'], vague: ['name'] },
    tree: { title: RESULT.eventTree.title },
    path: { title: RESULT.path.title },
    consequences: { title: RESULT.consequences.title, aliases: ['consequence'] },
  },
  derived: [
    ...[RESULT.rareEvent, RESULT.mcub, RESULT.cutsets, RESULT.kind, RESULT.initiator, RESULT.value, RESULT.unit],
    ...[
      RESULT.method,
      RESULT.conditional,
      RESULT.hoursBetween,
      RESULT.lowerBound,
      RESULT.upperBound,
      RESULT.continuesIn,
    ],
  ]
    .map(({ title }) => title)
    .concat('Verdict', 'Settings'),
  signature: [RESULT.rareEvent.title],
};

/** Stands in a measure's cell where the sequence has shares of classes, and no one value. */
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
