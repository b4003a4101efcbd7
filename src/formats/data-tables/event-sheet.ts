import { perObject } from '../../model/base/maps';
import { groupOf } from '../../model/numbers/common-cause';
import { sorted, type Project } from '../../model/core/project';
import { caseOf, settingsOf, valuesOf, type Request } from '../../model/analysis/request';
import type { ModelEvent } from '../../model/kinds/types';
import { orUnknown } from '../../model/numbers/values';
import { numberColumn, textColumn } from '../columns/column';
import { DERIVED_TITLES, eventInUse, FIELDS, fieldsOf } from './event-fields';
import { sheetOf, type Sheet } from '../tables/sheet';
import { fieldColumns, type FieldValues } from './fields';

/** Exports events. Importing the sheet again changes nothing. `request` affects only the calculated probabilities. */
export function eventSheet(
  project: Project,
  request: Request,
  events: readonly ModelEvent[] = sorted(project.events),
): Sheet {
  const values = valuesOf(project, request);
  const chosen = caseOf(project, request);
  const basisOf = (event: ModelEvent): string => {
    if (event.type === 'house') return 'its truth value';
    const group = groupOf(project, event.id);
    return [
      group ? `common cause group ${group.name}, all causes` : 'its reliability model',
      ...(chosen ? [`case ${chosen.name}`] : []),
      `mission time ${settingsOf(project, request).missionTime} hours`,
    ].join(', ');
  };
  const valuesIn = (event: ModelEvent): FieldValues => ({
    ...fieldsOf(project, eventInUse(project, event)),
    group: groupOf(project, event.id)?.name,
  });
  return sheetOf('Events', events, [
    ...fieldColumns(project, FIELDS, perObject(valuesIn)),
    numberColumn(DERIVED_TITLES.value, (event) =>
      event.type === 'house' ? Number(event.value) : orUnknown(() => values.probability(event)),
    ),
    textColumn(DERIVED_TITLES.basis, basisOf),
  ]);
}
