// The Events tab, an editable grid of all the basic, undeveloped and house events.
import { useMemo, type ReactNode } from 'react';
import { eventSheet } from '../../../formats/data-tables/event-sheet';
import { showQuantity } from '../../../formats/data-tables/fields';
import { plural } from '../../../model/base/names';
import { elementsIn, sorted, type Project } from '../../../model/core/project';
import type { ModelEvent } from '../../../model/kinds/types';
import { groupOf, dataInUse } from '../../../model/numbers/common-cause';
import { RELIABILITY_NAMES } from '../../../model/numbers/reliability';
import { orUnknown } from '../../../model/numbers/values';
import { elementColumns, ElementGrid, NumberWithBasis } from '../../kit/grids/ElementGrid';
import { useCaseModel } from '../../state/case-model';
import { useProject } from '../../state/document';
import { Button } from '../../ui/Button';
import { showDialog } from '../../ui/overlay';
import type { Column } from '../../ui/table/column';

/** The probability that the analysis uses, or the name of the reliability model that gives it. */
function probabilityText(project: Project, event: ModelEvent): string {
  if (event.type === 'house') return String(event.value);
  const { reliability } = dataInUse(project, event);
  return reliability.type === 'fixed'
    ? showQuantity(project, reliability.probability)
    : RELIABILITY_NAMES[reliability.type];
}

const ATTRIBUTES: Column<ModelEvent> = {
  title: 'Attributes',
  width: 140,
  grows: true,
  text: ({ attributes = [] }) => attributes.map(({ name, value }) => `${name}=${value}`).join('; '),
};

function bulkButton(shown: readonly ModelEvent[]): ReactNode {
  const open = async (): Promise<void> => {
    const { BulkDialog } = await import('./BulkDialog');
    showDialog(<BulkDialog ids={shown.map(({ id }) => id)} />);
  };
  return shown.length > 0 && <Button label={`Change ${plural(shown.length, 'event')}…`} onClick={open} />;
}

export function EventGrid(): ReactNode {
  const project = useProject();
  const { values } = useCaseModel();
  const rows = useMemo(() => sorted(project.events), [project.events]);
  const columns = useMemo((): Column<ModelEvent>[] => {
    const valueOf = (event: ModelEvent): number =>
      event.type === 'house' ? Number(event.value) : orUnknown(() => values.probability(event));
    const probability: Column<ModelEvent> = {
      title: 'Probability',
      field: 'probability',
      width: 150,
      text: (event) => probabilityText(project, event),
      show: (event) => {
        const group = groupOf(project, event.id);
        return group && <NumberWithBasis basis={`from group ${group.name}`} text={probabilityText(project, event)} />;
      },
    };
    const hasAttributes = elementsIn(project.events).some(({ attributes }) => attributes);
    return [...elementColumns(project, valueOf, probability), ...(hasAttributes ? [ATTRIBUTES] : [])];
  }, [project, values]);
  return <ElementGrid collection="events" rows={rows} columns={columns} sheetOf={eventSheet} tools={bulkButton} />;
}
