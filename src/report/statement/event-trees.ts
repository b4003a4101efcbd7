// An event tree in words: its headings, the branches that differ from them, and every path.
import { noteColumn, textColumn, type ColumnOf } from '../../formats/columns/column';
import {
  conditionsAt,
  describeSequences,
  pathTo,
  placesOf,
  sequencesOf,
  type BranchPlace,
} from '../../model/core/event-tree';
import { groupBy } from '../../model/base/maps';
import { REMAINDER, type Project } from '../../model/core/project';
import type { Condition, EventTree, Heading, State } from '../../model/kinds/types';
import { SEQUENCE } from '../../model/checks/unused-inputs';
import { tableOf, type DataTable } from '../tables/data-table';
import { DESCRIPTION, formulaOf, inUse, joined, NOTES, notUsed, showByMeasure, type Annotated } from './columns';
import { showLogic } from './fault-trees';
import { showAmounts } from './outcomes';
import type { Reading } from './context';

/** A state or a branch, with what it means there and what the others at its fork mean. */
interface Meaning {
  heading?: Heading;
  condition?: Condition;
  all: Condition[];
}

function showCondition(project: Project, { heading, condition }: Meaning): string {
  if (!condition) return '';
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

/** A fraction that uses P() is known only once the tree is solved, and is on the drawing. */
function meaningColumns({ project, values }: Reading): ColumnOf<Meaning>[] {
  return [
    inUse<Meaning>(
      project,
      'Fraction',
      ({ condition }) => condition?.fraction,
      ({ condition, all }) => (condition?.fraction === undefined ? NaN : values.fraction(condition, all, () => NaN)),
    ),
    textColumn('Defined by', (meaning) => showCondition(project, meaning)),
  ];
}

function headingsTable(reading: Reading, { headings, name }: EventTree): DataTable {
  const { project } = reading;
  return tableOf(`Headings of ${name}, from left to right`, headings, [
    textColumn('Heading', (heading) => heading.name),
    DESCRIPTION,
    textColumn('Its units fail with', ({ units }) => (units ? showLogic(project, units, '; ') || 'None yet' : '')),
    textColumn('Each working unit adds', ({ unitContributions }) => showByMeasure(project, unitContributions)),
    notUsed(({ id }) => reading.unused(id)),
    ...NOTES,
  ]);
}

function statesTable(reading: Reading, tree: EventTree): DataTable {
  const rows = tree.headings.flatMap((heading) =>
    heading.states.map((state): State & Meaning => ({ ...state, heading, condition: state, all: heading.states })),
  );
  return tableOf(`States of ${tree.name}`, rows, [
    textColumn('Heading', ({ heading }) => heading!.name, { key: true }),
    textColumn('State', ({ name }) => name, { key: true }),
    DESCRIPTION,
    textColumn('Counts as', ({ outcome }) => outcome),
    ...meaningColumns(reading),
    textColumn('Adds', ({ contributions }) => showByMeasure(reading.project, contributions)),
    notUsed(({ id, heading }) => reading.unused(heading!.id, id)),
    ...NOTES,
  ]);
}

function showSequences(place: BranchPlace): string {
  return describeSequences(place).replace(/^\D+/, '');
}

/** Where one branch of a fork has a number of its own, all are listed, since a remainder changes with it. */
function branchesTable(reading: Reading, tree: EventTree): DataTable {
  const { project } = reading;
  const isOwn = ({ branch, parent }: BranchPlace): boolean =>
    Boolean(branch.note || branch.source || branch.contributions || branch.boundarySet || branch.fork?.partial) ||
    (parent?.children ?? [{ branch }]).some((each) => each.branch.override);
  const rows = [...placesOf(tree).values()]
    .filter(isOwn)
    .toSorted((a, b) => a.column - b.column)
    .map((place): { place: BranchPlace } & Meaning & Annotated => {
      const { heading, state, parent, branch } = place;
      const conditions = heading && conditionsAt(heading, parent!.branch.fork!);
      const { note, source } = branch;
      return {
        place,
        note,
        source,
        heading,
        condition: conditions?.get(state!.id),
        all: [...(conditions?.values() ?? [])],
      };
    });
  return tableOf(`Branches of ${tree.name} with data of their own`, rows, [
    textColumn('Heading', ({ heading }) => heading?.name ?? 'The start', { key: true }),
    textColumn('State', ({ place }) => place.state?.name ?? '', { key: true }),
    textColumn('Sequences', ({ place }) => showSequences(place), { key: true }),
    ...meaningColumns(reading),
    textColumn('Adds', ({ place }) => showByMeasure(project, place.branch.contributions)),
    textColumn(
      'Boundary condition set',
      ({ place }) => project.boundarySets[place.branch.boundarySet ?? '']?.name ?? '',
    ),
    noteColumn('The next fork', ({ place }) => (place.branch.fork?.partial ? 'It leaves out states on purpose.' : '')),
    notUsed(({ place }) => reading.unused(place.branch.id)),
    ...NOTES,
  ]);
}

/** One row for each heading and reason, however many paths pass through for it. */
function passesTable(tree: EventTree): DataTable {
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

function pathsTable({ project, unused }: Reading, tree: EventTree): DataTable {
  const rows = sequencesOf(tree).map((place) => ({ ...place.branch.sequence, place }));
  const showPath = (place: BranchPlace): string =>
    joined(pathTo(place).map(({ heading, state }) => `${heading.name}: ${state.name}`));
  return tableOf(`Paths of ${tree.name}`, rows, [
    textColumn('Sequence', ({ place, name }) => (name === undefined ? place.name : `${place.first} (${name})`)),
    textColumn('Path', ({ place }) => showPath(place) || 'No fork'),
    textColumn('Given consequences', ({ consequences = [] }) =>
      consequences.map((id) => project.consequences[id].name).join('; '),
    ),
    textColumn('Given values', (sequence) => showAmounts(project, sequence)),
    notUsed(({ place }) => unused(place.branch.id, SEQUENCE)),
    ...NOTES,
  ]);
}

export function eventTreeTables(reading: Reading, tree: EventTree): DataTable[] {
  return [
    headingsTable(reading, tree),
    statesTable(reading, tree),
    branchesTable(reading, tree),
    passesTable(tree),
    pathsTable(reading, tree),
  ];
}
