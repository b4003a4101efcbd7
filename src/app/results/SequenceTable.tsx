import { useMemo, type ReactNode } from 'react';
import type { ResultRow } from '../../engine/results';
import { METHOD_NAMES } from '../../formats/labels';
import { describeRun } from '../../formats/tables/result-sheets';
import { snapshot } from '../../model/edits/apply';
import { updateSequence } from '../../model/edits/branches';
import { addElement, cleanName, withNumber } from '../../model/edits/elements';
import { findBranch, pathTo, sequencesOf, type SequencePlace } from '../../model/event-tree';
import { readExpression, showExpression } from '../../model/expression/typed';
import { formatNumber } from '../../model/format-number';
import { plural } from '../../model/names';
import { sorted, type Project } from '../../model/project';
import type { Id, InitiatingEvent } from '../../model/schema';
import { useVerdicts } from '../decisions/assessment';
import { useProject } from '../store/document';
import { reveal } from '../store/navigation';
import { originOf, useReading, type Reading } from '../store/reading';
import { ALL_CURRENT, type Freshness } from '../store/freshness';
import { useEarlyRows, useRun } from '../store/results';
import { useView } from '../store/view';
import { numberColumn, type Column } from '../table/column';
import { Table } from '../table/Table';
import { figureColumn, hoursColumn, resultColumns } from './columns';
import { showCutsets } from './listing';
import { Stale } from './Stale';

interface Row {
  place: SequencePlace;
  origin?: InitiatingEvent;
  result?: ResultRow;
}

/** A name that no consequence has makes a new one. */
function writeConsequences(draft: Project, id: Id, text: string): void {
  const find = (name: string): Id | undefined =>
    Object.values(draft.consequences).find((each) => each.name === name)?.id;
  const names = find(text.trim())
    ? [text.trim()]
    : text
        .split(',')
        .filter((name) => name.trim() !== '')
        .map(cleanName);
  const consequences = [...new Set(names)].map((name) => find(name) ?? addElement(draft, 'consequences', { name }));
  updateSequence(draft, id, { consequences });
}

function modelColumns(project: Project, { outcomeOf }: Reading): Column<Row>[] {
  const names = (ids: readonly Id[] = []): string => ids.map((id) => project.consequences[id].name).join(', ');
  return [
    {
      title: 'No.',
      width: 64,
      text: ({ place }) => place.name,
      typed: ({ place }) => place.branch.sequence?.name ?? '',
      write: (draft, id, text) => updateSequence(draft, id, { name: text.trim() === '' ? undefined : cleanName(text) }),
    },
    {
      title: 'Consequences',
      width: 140,
      text: ({ place }) => names(outcomeOf(place).consequences),
      typed: ({ place }) => names(place.branch.sequence?.consequences),
      write: writeConsequences,
    },
    ...sorted(project.measures).map(({ id: measure, name, unit }): Column<Row> => ({
      ...numberColumn(
        unit ? `${name}, ${unit}` : name,
        ({ place }) => outcomeOf(place).measures.get(measure) ?? NaN,
        formatNumber,
      ),
      text: ({ place }) =>
        outcomeOf(place).distributions.has(measure)
          ? 'by class'
          : formatNumber(outcomeOf(place).measures.get(measure) ?? NaN),
      typed: ({ place }) => showExpression(project, place.branch.sequence?.measures?.[measure]),
      write: (draft, id, text) => {
        const before = findBranch(snapshot(draft), id)!.branch.sequence?.measures;
        updateSequence(draft, id, { measures: withNumber(before, measure, readExpression(project, text)) });
      },
    })),
  ];
}

/** Values are added only within one tree, and only where they are frequencies or share an initiating event. */
function summarise(rows: readonly Row[], fresh: Freshness): ReactNode {
  const count = plural(rows.length, 'sequence');
  const first = rows.at(0)?.result;
  const addable = ({ result, place, origin }: Row): boolean =>
    result?.unit === first!.unit &&
    result.method === first!.method &&
    place.tree === rows[0].place.tree &&
    (result.unit === 'per-year' || origin === rows[0].origin);
  const sum =
    first && !first.bounds && rows.every(addable) ? rows.reduce((all, { result }) => all + result!.value, 0) : NaN;
  if (Number.isNaN(sum)) return count;
  // Rounding in the sum would otherwise show as 0.9999999999999999.
  const total = formatNumber(Number(sum.toPrecision(13)), 4);
  const text = `${first!.unit === 'per-year' ? `${total} per year` : `a probability of ${total}`}, ${METHOD_NAMES[first!.method]}`;
  return (
    <>
      {count}, which add up to {fresh.all ? text : <Stale>{text}</Stale>}
    </>
  );
}

export function SequenceTable(): ReactNode {
  const project = useProject();
  const reading = useReading();
  const last = useRun();
  const early = useEarlyRows();
  const assessed = useVerdicts();
  // While a run fills the table, the rows of the one before are left out, so that none passes for new.
  const [byKey, fresh] = early && !last.fresh.all ? [early, ALL_CURRENT] : [last.run?.byKey, last.fresh];
  const { selection, origin: chosen, showConditional, showHours } = useView();
  const rows = useMemo(
    () =>
      sorted(project.eventTrees).flatMap((tree) =>
        (reading.origins.get(tree.id) ?? [undefined]).flatMap((origin) =>
          sequencesOf(tree).map((place): Row => ({
            place,
            origin,
            result: byKey?.get(`${place.branch.id} ${origin?.id}`),
          })),
        ),
      ),
    [project.eventTrees, reading, byKey],
  );
  const columns = useMemo((): Column<Row>[] => {
    const resultOf = (row: Row): ResultRow | undefined => row.result;
    const several = Object.keys(project.eventTrees).length > 1 || Object.keys(project.initiatingEvents).length > 1;
    const [value, unit, method, ...rest] = resultColumns(
      rows,
      resultOf,
      fresh,
      byKey === assessed?.run.byKey ? assessed : undefined,
    );
    const where: Column<Row>[] = [
      { title: 'Event tree', width: 110, text: ({ place }) => place.tree.name },
      { title: 'Initiating event', width: 124, text: ({ origin }) => origin?.name ?? '' },
    ];
    return [
      ...(several ? where : []),
      ...modelColumns(project, reading),
      value,
      unit,
      method,
      ...(showConditional
        ? [
            figureColumn('Conditional', resultOf, fresh, (result) =>
              result.kind === 'sequence' ? result.conditional : NaN,
            ),
          ]
        : []),
      ...(showHours ? [hoursColumn(resultOf, fresh)] : []),
      ...rest,
      {
        title: 'Path',
        width: 320,
        grows: true,
        text: ({ place }) =>
          pathTo(place)
            .map(({ heading, state }) => `${heading.name}: ${state.name}`)
            .join('; '),
      },
    ];
  }, [project, reading, rows, byKey, assessed, fresh, showConditional, showHours]);
  return (
    <Table
      label="Sequences"
      rows={rows}
      columns={columns}
      keyOf={({ place }) => place.branch.id}
      isSelected={({ place, origin }) =>
        place.branch.id === selection?.id && origin === originOf(reading, place.tree.id, chosen)
      }
      onSelect={({ place, origin }) => {
        useView.setState({ origin: origin?.id });
        reveal({ id: place.branch.id, end: true });
      }}
      onActivate={({ place, origin }) => showCutsets(place.branch.id, origin?.id)}
      about={last.run && byKey === last.run.byKey ? { Settings: describeRun(last.run) } : undefined}
      empty="Sequences are listed here once the project has an event tree."
      summary={(shown) => summarise(shown, fresh)}
    />
  );
}
