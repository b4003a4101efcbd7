import { useMemo, type ReactNode } from 'react';
import { eventSheet } from '../../../formats/data-tables/event-sheet';
import { showQuantity, TEXT_FIELDS } from '../../../formats/data-tables/fields';
import { PARAMETER_TITLES, parameterSheet } from '../../../formats/data-tables/parameter-fields';
import type { Sheet } from '../../../formats/tables/sheet';
import { groupOf, reliabilityOf } from '../../../model/numbers/common-cause';
import { sorted, type Project } from '../../../model/core/project';
import { RELIABILITY_NAMES } from '../../../model/numbers/reliability';
import type { Request } from '../../../model/analysis/request';
import type { Described, ModelEvent, Parameter } from '../../../model/kinds/types';
import { usedBy } from '../../../model/core/usage';
import { orUnknown } from '../../../model/numbers/values';
import { CommandButton } from '../CommandMenu';
import { gridEntry } from './grid-entry';
import { useProject } from '../../state/document';
import { requestOf } from '../../state/freshness';
import { useCaseModel } from '../../state/case-model';
import { select, useView } from '../../state/view';
import { CellText } from '../../ui/table/CellText';
import { numberColumn, type Column } from '../../ui/table/column';
import { exportSheet } from '../../services/export-sheet';
import { Table } from '../../ui/table/Table';
import { guard } from '../../ui/notices';

const NAME: Column<Described> = { title: 'Name', width: 190, text: ({ name }) => name, field: 'name' };

function textColumn(field: keyof typeof TEXT_FIELDS): Column<Described> {
  const width = field === 'label' ? 200 : 120;
  return { title: TEXT_FIELDS[field].title, width, grows: true, text: (element) => element[field] ?? '', field };
}

const DESCRIPTION = textColumn('label');
const NOTES = [textColumn('source'), textColumn('note')];
const ENTRIES = {
  events: gridEntry<Described>('events', ({ id }) => id),
  parameters: gridEntry<Described>('parameters', ({ id }) => id),
};

function usesColumn(project: Project): Column<Described> {
  const count = ({ id }: Described): number => usedBy(project, id).length;
  return { title: 'Uses', width: 64, numeric: true, text: (element) => String(count(element)), order: count };
}

/** A number, after a few words that say whose it is or where it is not in use. */
function NumberWithBasis({ basis, text }: { basis: string; text: string }): ReactNode {
  return (
    <>
      <span className="basis">{basis}</span> <CellText text={text} />
    </>
  );
}

async function importParameters(): Promise<void> {
  (await import('../../features/import-export/ImportDialog')).showImport('parameters');
}

function Grid<R extends Described>(props: {
  collection: 'events' | 'parameters';
  rows: R[];
  columns: Column<R>[];
  sheetOf: (project: Project, request: Request, shown: readonly R[]) => Sheet;
}): ReactNode {
  const { collection, rows, columns, sheetOf } = props;
  const project = useProject();
  const selected = useView((view) => view.selection?.id);
  return (
    <Table<R>
      exportSheet={exportSheet}
      label={collection === 'events' ? 'Events' : 'Parameters'}
      rows={rows}
      columns={columns}
      entry={ENTRIES[collection]}
      sheet={(shown) => sheetOf(project, requestOf(project, useView.getState().caseId), shown)}
      isSelected={({ id }) => id === selected}
      onSelect={({ id }) => select({ id })}
      empty={`No ${collection} yet. Add one, or click here and paste names and numbers from a spreadsheet.`}
      tools={
        <>
          <CommandButton id={`add-${collection}`}>Add {collection.slice(0, -1)}</CommandButton>
          {collection === 'events' ? (
            <CommandButton id="import-data">Import data…</CommandButton>
          ) : (
            <button type="button" onClick={() => guard(importParameters)}>
              Import data…
            </button>
          )}
        </>
      }
    />
  );
}

/** The probability that the analysis uses, or the name of the reliability model that gives it. */
function probabilityText(project: Project, event: ModelEvent): string {
  if (event.type === 'house') return String(event.value);
  const reliability = reliabilityOf(project, event);
  return reliability.type === 'fixed'
    ? showQuantity(project, reliability.probability)
    : RELIABILITY_NAMES[reliability.type];
}

export function EventGrid(): ReactNode {
  const project = useProject();
  const { values } = useCaseModel();
  const rows = useMemo(() => sorted(project.events), [project.events]);
  const columns = useMemo((): Column<ModelEvent>[] => {
    const valueOf = (event: ModelEvent): number =>
      event.type === 'house' ? Number(event.value) : orUnknown(() => values.probability(event));
    return [
      NAME,
      {
        title: 'Probability',
        field: 'probability',
        width: 150,
        numeric: true,
        order: valueOf,
        text: (event) => probabilityText(project, event),
        show: (event) => {
          const group = groupOf(project, event.id);
          return group && <NumberWithBasis basis={`from group ${group.name}`} text={probabilityText(project, event)} />;
        },
      },
      DESCRIPTION,
      ...NOTES,
      numberColumn('Value', valueOf),
      usesColumn(project),
    ];
  }, [project, values]);
  return <Grid collection="events" rows={rows} columns={columns} sheetOf={eventSheet} />;
}

export function ParameterGrid(): ReactNode {
  const project = useProject();
  const { values } = useCaseModel();
  const caseId = useView((view) => view.caseId);
  const rows = useMemo(() => sorted(project.parameters), [project.parameters]);
  const columns = useMemo((): Column<Parameter>[] => {
    const valueOf = ({ id }: Parameter): number => orUnknown(() => values.parameter(id));
    const text = ({ value }: Parameter): string => showQuantity(project, value);
    const chosen = caseId === undefined ? undefined : project.cases[caseId];
    return [
      NAME,
      {
        title: PARAMETER_TITLES.fields.value.title,
        field: 'value',
        width: 170,
        numeric: true,
        order: valueOf,
        text,
        show: (parameter) => {
          const given = chosen?.parameters?.[parameter.id];
          if (given === undefined) return undefined;
          const basis = `case ${chosen!.name} uses ${showQuantity(project, given)} instead of`;
          return <NumberWithBasis basis={basis} text={text(parameter)} />;
        },
      },
      DESCRIPTION,
      { title: 'Unit', field: 'unit', width: 90, text: ({ unit = '' }) => unit },
      ...NOTES,
      numberColumn('Value', valueOf),
      usesColumn(project),
    ];
  }, [project, values, caseId]);
  return <Grid collection="parameters" rows={rows} columns={columns} sheetOf={parameterSheet} />;
}
