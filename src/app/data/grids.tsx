import { useMemo, type ReactNode } from 'react';
import { eventSheet } from '../../formats/tables/event-sheet';
import type { Sheet } from '../../formats/tables/sheet';
import { assign, describedDraft, snapshot } from '../../model/edits/apply';
import { addElement, cleanName, rename, setEventNumber } from '../../model/edits/elements';
import { readExpression, readProbability, showExpression } from '../../model/expression/typed';
import { ModelError } from '../../model/model-error';
import { sorted, type Project } from '../../model/project';
import { RELIABILITY_NAMES } from '../../model/reliability';
import type { Described, Id, ModelEvent, Parameter } from '../../model/schema';
import { usedBy } from '../../model/usage';
import { orUnknown } from '../../model/values';
import { CommandButton } from '../commands/CommandMenu';
import { useProject } from '../store/document';
import { requestOf } from '../store/freshness';
import { useReading } from '../store/reading';
import { select, useView } from '../store/view';
import { numberColumn, type Column } from '../table/column';
import { Table } from '../table/Table';

const NAME: Column<Described> = { title: 'Name', width: 190, text: ({ name }) => name, write: rename };

function textColumn(title: string, key: 'label' | 'note' | 'source'): Column<Described> {
  return {
    title,
    width: key === 'label' ? 200 : 120,
    grows: true,
    text: (element) => element[key] ?? '',
    write: (draft, id, text) => assign(describedDraft(draft, id), { [key]: text.trim() || undefined }),
  };
}

const DESCRIPTION = textColumn('Description', 'label');
const NOTES = [textColumn('Source', 'source'), textColumn('Note', 'note')];

function usesColumn(project: Project): Column<Described> {
  const count = ({ id }: Described): number => usedBy(project, id).length;
  return { title: 'Uses', width: 64, numeric: true, text: (element) => String(count(element)), order: count };
}

function Grid<R extends Described>(props: {
  collection: 'events' | 'parameters';
  rows: R[];
  columns: Column<R>[];
  sheet?: (shown: readonly R[]) => Sheet;
}): ReactNode {
  const { collection } = props;
  const selected = useView((view) => view.selection?.id);
  const findOrAdd = (draft: Project): ((name: string) => Id) => {
    const ids = new Map(Object.values<Described>(snapshot(draft)[collection]).map(({ id, name }) => [name, id]));
    return (name) => ids.get(cleanName(name)) ?? addElement(draft, collection, { name });
  };
  return (
    <Table
      {...props}
      label={collection === 'events' ? 'Events' : 'Parameters'}
      keyOf={({ id }) => id}
      isSelected={({ id }) => id === selected}
      onSelect={({ id }) => select({ id })}
      findOrAdd={findOrAdd}
      empty={`No ${collection} yet. Add one, or click here and paste names and numbers from a spreadsheet.`}
      tools={
        <>
          <CommandButton id={`add-${collection}`}>Add {collection.slice(0, -1)}</CommandButton>
          {collection === 'events' && <CommandButton id="import-data">Import data…</CommandButton>}
        </>
      }
    />
  );
}

function writeProbability(project: Project, draft: Project, id: Id, text: string): void {
  const event = draft.events[id];
  if (event.type === 'house') {
    if (!/^(?:true|false)$/i.test(text.trim()))
      throw new ModelError(`${event.name} is a house event: type true or false.`);
    event.value = /true/i.test(text);
  } else if (event.reliability.type === 'fixed') setEventNumber(draft, id, readProbability(project, text));
  else
    throw new ModelError(
      `The probability of ${event.name} comes from its reliability model. Change that in the inspector.`,
    );
}

export function EventGrid(): ReactNode {
  const project = useProject();
  const { values } = useReading();
  const rows = useMemo(() => sorted(project.events), [project.events]);
  const valueOf = (event: ModelEvent): number =>
    event.type === 'house' ? Number(event.value) : orUnknown(() => values.probability(event));
  const worked = numberColumn('Value', valueOf);
  const columns: Column<ModelEvent>[] = [
    NAME,
    {
      title: 'Probability',
      width: 130,
      numeric: true,
      order: valueOf,
      text: (event) =>
        event.type === 'house'
          ? String(event.value)
          : event.reliability.type === 'fixed'
            ? showExpression(project, event.reliability.probability)
            : RELIABILITY_NAMES[event.reliability.type],
      write: (draft, id, text) => writeProbability(project, draft, id, text),
    },
    DESCRIPTION,
    ...NOTES,
    worked,
    usesColumn(project),
  ];
  const sheet = (shown: readonly ModelEvent[]): Sheet =>
    eventSheet(project, requestOf(project, useView.getState().caseId), shown);
  return <Grid collection="events" rows={rows} columns={columns} sheet={sheet} />;
}

export function ParameterGrid(): ReactNode {
  const project = useProject();
  const { values } = useReading();
  const rows = useMemo(() => sorted(project.parameters), [project.parameters]);
  const valueOf = ({ id }: Parameter): number => orUnknown(() => values.parameter(id));
  const columns: Column<Parameter>[] = [
    NAME,
    {
      title: 'Number or formula',
      width: 170,
      numeric: true,
      order: valueOf,
      text: ({ value }) => showExpression(project, value),
      // A pasted formula may name a parameter from the same paste.
      write: (draft, id, text) => (draft.parameters[id].value = readExpression(draft, text)),
    },
    DESCRIPTION,
    {
      title: 'Unit',
      width: 90,
      text: ({ unit = '' }) => unit,
      write: (draft, id, text) => assign(draft.parameters[id], { unit: text.trim() || undefined }),
    },
    ...NOTES,
    numberColumn('Value', valueOf),
    usesColumn(project),
  ];
  return <Grid collection="parameters" rows={rows} columns={columns} />;
}
