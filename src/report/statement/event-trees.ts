// The report's tables of one event tree's inputs: its headings and states, the branches that differ from them, and
// every path.
import { noteColumn, textColumn, type ColumnOf } from '../../formats/columns/column';
import { showPath } from '../../formats/labels/results';
import { conditionsAt, describeSequences, placesOf, sequencesOf, type BranchPlace } from '../../model/core/event-tree';
import { groupBy } from '../../model/base/maps';
import { REMAINDER, type Project } from '../../model/core/project';
import type { Condition, EventTree, Heading, Id, State } from '../../model/kinds/types';
import { SEQUENCE } from '../../model/checks/unused-inputs';
import { tableOf, type DataTable } from '../tables/data-table';
import { cautionColumn, DESCRIPTION, formulaOf, joined, nameOf, NOTES, showByMeasure, valueColumn } from './columns';
import { showLogic } from './fault-trees';
import { showAmounts } from './outcomes';
import type { StatementContext } from './context';

/** A state or a branch, with its condition and those of all the states at its fork. */
interface StateInFork {
  heading?: Heading;
  condition?: Condition;
  all: Condition[];
}

function showCondition(project: Project, { heading, condition }: StateInFork): string {
  if (!condition) return '';
  // `logic` is null while it is still to be chosen. `working` is for a heading that counts k of n units.
  const { logic, working, fraction } = condition;
  const parts = [
    logic === 'others' && 'No other state holds',
    logic === null && 'No logic yet',
    Array.isArray(logic) && showLogic(project, logic),
    working !== undefined &&
      `Exactly ${working} of ${heading!.units?.length ?? 0} units ${working === 1 ? 'works' : 'work'}`,
    fraction === REMAINDER ? 'The remainder' : formulaOf(project, fraction),
  ];
  return joined(parts) || (fraction === undefined ? 'Always' : '');
}

/**
 * A fraction that uses P() has no number here, since it is known only once the tree is solved. The drawing shows it.
 */
function conditionColumns({ project, values }: StatementContext): ColumnOf<StateInFork>[] {
  return [
    valueColumn<StateInFork>(
      project,
      'Fraction',
      ({ condition }) => condition?.fraction,
      ({ condition, all }) => (condition?.fraction === undefined ? NaN : values.fraction(condition, all, () => NaN)),
    ),
    textColumn('Defined by', (row) => showCondition(project, row)),
  ];
}

function headingsTable(context: StatementContext, { headings, name }: EventTree): DataTable {
  const { project } = context;
  return tableOf(`Headings of ${name}, from left to right`, headings, [
    textColumn('Heading', (heading) => heading.name),
    DESCRIPTION,
    textColumn('Its units fail with', ({ units }) => (units ? showLogic(project, units, '; ') || 'None yet' : '')),
    textColumn('Process flag', ({ processFlag }) => processFlag),
    textColumn('Each working unit adds', ({ unitContributions }) => showByMeasure(project, unitContributions)),
    cautionColumn(({ id }) => context.unused(id)),
    ...NOTES,
  ]);
}

function statesTable(context: StatementContext, tree: EventTree): DataTable {
  const rows = tree.headings.flatMap((heading) =>
    heading.states.map((state): State & StateInFork => ({ ...state, heading, condition: state, all: heading.states })),
  );
  return tableOf(`States of ${tree.name}`, rows, [
    textColumn('Heading', ({ heading }) => heading!.name, { key: true }),
    textColumn('State', ({ name }) => name, { key: true }),
    DESCRIPTION,
    textColumn('Counts as', ({ outcome }) => outcome),
    ...conditionColumns(context),
    textColumn('Adds', ({ contributions }) => showByMeasure(context.project, contributions)),
    cautionColumn(({ id, heading }) => context.unused(heading!.id, id)),
    ...NOTES,
  ]);
}

/** The numbers of the sequences that a branch leads to, without the word before them. */
function showSequences(place: BranchPlace): string {
  return describeSequences(place).replace(/^\D+/, '');
}

/**
 * A branch's `override` is a number or logic that it takes in place of its state's. If one branch of a fork has one,
 * all are listed, since a remainder changes with it.
 */
function branchesTable(context: StatementContext, tree: EventTree): DataTable {
  const { project } = context;
  const hasOwnData = ({ branch, parent }: BranchPlace): boolean =>
    Boolean(branch.note || branch.source || branch.contributions || branch.boundarySet || branch.fork?.partial) ||
    (parent?.children ?? [{ branch }]).some((each) => each.branch.override);
  const rows = [...placesOf(tree).values()]
    .filter(hasOwnData)
    .toSorted((a, b) => a.column - b.column)
    .map((place) => {
      const { heading, state, parent, branch } = place;
      const conditions = heading ? conditionsAt(heading, parent!.branch.fork!) : new Map<Id, Condition>();
      const { note, source } = branch;
      return {
        place,
        note,
        source,
        heading,
        condition: state && conditions.get(state.id),
        all: [...conditions.values()],
      };
    });
  return tableOf(`Branches of ${tree.name} with data of their own`, rows, [
    textColumn('Heading', ({ heading }) => heading?.name ?? 'The start', { key: true }),
    textColumn('State', ({ place }) => place.state?.name, { key: true }),
    textColumn('Sequences', ({ place }) => showSequences(place), { key: true }),
    ...conditionColumns(context),
    textColumn('Adds', ({ place }) => showByMeasure(project, place.branch.contributions)),
    textColumn('Boundary condition set', ({ place }) => nameOf(project, place.branch.boundarySet)),
    noteColumn('The next fork', ({ place }) => (place.branch.fork?.partial ? 'It leaves out states on purpose.' : '')),
    cautionColumn(({ place }) => context.unused(place.branch.id)),
    ...NOTES,
  ]);
}

/** The reasons for which paths pass through a heading without forking, with one row for each heading and reason. */
function passesTable(_: StatementContext, tree: EventTree): DataTable {
  const rows = tree.headings.flatMap((heading) => {
    const passing = [...placesOf(tree).values()].flatMap((place) => {
      const { note, source } = place.branch.passThroughs?.[heading.id] ?? {};
      return note || source ? [{ place, note, source }] : [];
    });
    return [...groupBy(passing, ({ note, source }) => JSON.stringify([note, source])).values()].map((alike) => ({
      ...alike[0],
      heading,
      sequences: alike.map(({ place }) => showSequences(place)).join(', '),
    }));
  });
  return tableOf(`Why paths of ${tree.name} pass through a heading`, rows, [
    textColumn('Heading', ({ heading }) => heading.name),
    textColumn('Sequences', ({ sequences }) => sequences),
    ...NOTES,
  ]);
}

function pathsTable({ project, unused }: StatementContext, tree: EventTree): DataTable {
  const rows = sequencesOf(tree).map((place) => ({ ...place.branch.sequence, place }));

  return tableOf(`Paths of ${tree.name}`, rows, [
    // `place.first` is the number of the sequence, and `name` is one that the analyst may have given it.
    textColumn('Sequence', ({ place, name }) => (name === undefined ? place.name : `${place.first} (${name})`)),
    textColumn('Path', ({ place }) => showPath(place) || 'No fork'),
    textColumn('Given consequences', ({ consequences = [] }) =>
      consequences.map((id) => project.consequences[id].name).join('; '),
    ),
    textColumn('Given values', (sequence) => showAmounts(project, sequence)),
    cautionColumn(({ place }) => unused(place.branch.id, SEQUENCE)),
    ...NOTES,
  ]);
}

export function eventTreeTables(context: StatementContext, tree: EventTree): DataTable[] {
  return [headingsTable, statesTable, branchesTable, passesTable, pathsTable].map((table) => table(context, tree));
}
