import { groupOf } from '../../model/numbers/common-cause';
import { sorted, type Project } from '../../model/core/project';
import { caseOf, settingsOf, valuesOf, type Request } from '../../model/analysis/request';
import type { ModelEvent } from '../../model/kinds/types';
import { orUnknown } from '../../model/numbers/values';
import { DERIVED_TITLES, eventInUse, FIELD_KEYS, FIELDS, fieldsOf } from './event-fields';
import { fieldCell } from './fields';
import { sheetOf, type Sheet } from '../tables/sheet';

/** It can be imported again, which changes nothing. `request` bears on the calculated probabilities alone. */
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
  const rows = events.map((event) => ({
    event,
    fields: { ...fieldsOf(project, eventInUse(project, event)), group: groupOf(project, event.id)?.name },
  }));
  return sheetOf('Events', rows, [
    ...FIELD_KEYS.map((field) => ({
      title: FIELDS[field].title,
      onlyIf: field === 'level' || field === 'distribution' || field === 'group' ? ('filled' as const) : undefined,
      cell: ({ fields }: (typeof rows)[number]) => fieldCell(project, FIELDS[field], fields[field]),
    })),
    {
      title: DERIVED_TITLES.value,
      cell: ({ event }) => (event.type === 'house' ? Number(event.value) : orUnknown(() => values.probability(event))),
    },
    { title: DERIVED_TITLES.basis, cell: ({ event }) => basisOf(event) },
  ]);
}
