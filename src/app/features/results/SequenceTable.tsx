// The Sequences panel. Its rows come from the model, so sequences can be listed and edited before any run.
import { useMemo, type ReactNode } from 'react';
import type { ResultRow } from '../../../engine/types/results';
import { measureTitle, RESULT } from '../../../formats/columns/results';
import { briefMethod, describeRun, showPath } from '../../../formats/labels/results';
import { BY_CLASS, measureField, SEQUENCE_TITLES } from '../../../formats/data-tables/sequence-fields';
import { sequencesOf, type SequencePlace } from '../../../model/core/event-tree';
import { showExpression } from '../../../model/numbers/typed-numbers';
import { formatNumber } from '../../../model/base/format-number';
import { plural } from '../../../model/base/names';
import { sorted, type Project } from '../../../model/core/project';
import type { Id, InitiatingEvent } from '../../../model/kinds/types';
import { useVerdicts } from '../../state/assessment';
import { gridEntry } from '../../kit/grids/grid-entry';
import { useProject } from '../../state/document';
import { reveal } from '../../kit/navigation';
import { drawnInitiator, useCaseModel, type CaseModel } from '../../state/case-model';
import { ALL_CURRENT, type Freshness } from '../../state/freshness';
import { usePartialRows, useRun } from '../../state/results';
import { useView } from '../../state/view';
import { CellText } from '../../ui/table/CellText';
import { numberColumn, type Column } from '../../ui/table/column';
import { exportSheet } from '../../services/export-sheet';
import { Table } from '../../ui/table/Table';
import { resultColumns } from './columns';
import { showCutsets } from '../../state/chosen-result';
import { Stale } from '../../ui/Stale';

/** A sequence has a row for each initiating event that leads to it. */
interface Row {
  place: SequencePlace;
  initiator?: InitiatingEvent;
  result?: ResultRow;
}

/** Makes the cells editable. An edit goes to the sequence, whichever of its rows it is typed in. */
const ENTRY = gridEntry<Row>(
  'sequences',
  ({ place }) => place.branch.id,
  ({ place, initiator }) => `${place.branch.id} ${initiator?.id}`,
);

/** The columns that show the model, and can be edited. An edit starts from the text `typed`, and sets `field`. */
function modelColumns(project: Project, { outcomeOf }: CaseModel): Column<Row>[] {
  const names = (ids: readonly Id[] = []): string => ids.map((id) => project.consequences[id].name).join(', ');
  return [
    {
      title: SEQUENCE_TITLES.fields.name.title,
      width: 64,
      text: ({ place }) => place.name,
      typed: ({ place }) => place.branch.sequence?.name ?? '',
      field: 'name',
    },
    {
      title: RESULT.consequences.title,
      width: 140,
      text: ({ place }) => names(outcomeOf(place).consequences),
      typed: ({ place }) => names(place.branch.sequence?.consequences),
      field: 'consequences',
    },
    ...sorted(project.measures).map((measure): Column<Row> => {
      const valueOf = ({ place }: Row): number => outcomeOf(place).measures.get(measure.id) ?? NaN;
      const isByClass = ({ place }: Row): boolean => outcomeOf(place).distributions.has(measure.id);
      const column = numberColumn(measureTitle(measure), valueOf, formatNumber);
      return {
        ...column,
        field: measureField(measure),
        text: (row) => (isByClass(row) ? BY_CLASS : column.text(row)),
        copy: (row) => (isByClass(row) ? BY_CLASS : column.copy!(row)),
        typed: ({ place }) => showExpression(project, place.branch.sequence?.measures?.[measure.id]),
      };
    }),
  ];
}

/**
 * Counts the rows, and gives their sum where that has a meaning: within one tree, by one method, and only if the values
 * are frequencies or share an initiating event.
 */
function summarise(rows: readonly Row[], fresh: Freshness): ReactNode {
  const count = plural(rows.length, 'sequence');
  const first = rows.at(0)?.result;
  const addable = ({ result, place, initiator }: Row): boolean =>
    result?.unit === first!.unit &&
    result.method === first!.method &&
    place.tree === rows[0].place.tree &&
    (result.unit === 'per-year' || initiator === rows[0].initiator);
  const sum =
    first && !first.bounds && rows.every(addable) ? rows.reduce((all, { result }) => all + result!.value, 0) : NaN;
  if (Number.isNaN(sum)) return count;
  // Rounding in the sum would otherwise show as 0.9999999999999999.
  const total = formatNumber(Number(sum.toPrecision(13)), 4);
  const text = `${first!.unit === 'per-year' ? `${total} per year` : `a probability of ${total}`}, ${briefMethod(first!)}`;
  return (
    <>
      {count}, which add up to{' '}
      <Stale when={!fresh.all}>
        <CellText text={text} />
      </Stale>
    </>
  );
}

export function SequenceTable(): ReactNode {
  const project = useProject();
  const caseModel = useCaseModel();
  const last = useRun();
  const partialRows = usePartialRows();
  const assessed = useVerdicts();
  // While a run fills the table, the rows of the last run are left out, so that none is mistaken for a new result.
  const [byKey, fresh] = partialRows && !last.fresh.all ? [partialRows, ALL_CURRENT] : [last.run?.byKey, last.fresh];
  const { selection, initiatorId: chosenInitiator, showConditional, showHours } = useView();
  const rows = useMemo(
    () =>
      sorted(project.eventTrees).flatMap((tree) =>
        // A tree that no initiating event leads to still has its sequences listed, once.
        (caseModel.initiatorsByTree.get(tree.id) ?? [undefined]).flatMap((initiator) =>
          sequencesOf(tree).map((place): Row => ({
            place,
            initiator,
            result: byKey?.get(`${place.branch.id} ${initiator?.id}`),
          })),
        ),
      ),
    [project.eventTrees, caseModel, byKey],
  );
  const columns = useMemo((): Column<Row>[] => {
    const hasSeveral = Object.keys(project.eventTrees).length > 1 || Object.keys(project.initiatingEvents).length > 1;
    const treeAndInitiator: Column<Row>[] = [
      { title: RESULT.eventTree.title, width: 110, text: ({ place }) => place.tree.name },
      { title: RESULT.initiator.title, width: 124, text: ({ initiator }) => initiator?.name ?? '' },
    ];
    // Verdicts are shown only beside the results that they judge, and so not beside partial ones.
    const verdicts = byKey === assessed?.run.byKey ? assessed : undefined;
    const afterMethod = [showConditional && RESULT.conditional, showHours && RESULT.hoursBetween];
    return [
      ...(hasSeveral ? treeAndInitiator : []),
      ...modelColumns(project, caseModel),
      ...resultColumns(rows, ({ result }) => result, fresh, verdicts, { afterMethod }),
      { title: RESULT.path.title, width: 320, grows: true, text: ({ place }) => showPath(place) },
    ];
  }, [project, caseModel, rows, byKey, assessed, fresh, showConditional, showHours]);
  return (
    <Table
      exportSheet={exportSheet}
      label="Sequences"
      rows={rows}
      columns={columns}
      entry={ENTRY}
      isSelected={({ place, initiator }) =>
        place.branch.id === selection?.id && initiator === drawnInitiator(caseModel, place.tree.id, chosenInitiator)
      }
      onSelect={({ place, initiator }) => {
        useView.setState({ initiatorId: initiator?.id });
        reveal({ id: place.branch.id, end: true });
      }}
      onActivate={({ place, initiator }) => showCutsets(place.branch.id, initiator?.id)}
      about={last.run && byKey === last.run.byKey ? { Settings: describeRun(last.run) } : undefined}
      empty="Sequences are listed here once the project has an event tree."
      summary={(shown) => summarise(shown, fresh)}
    />
  );
}
