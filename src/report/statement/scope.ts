// The report's tables of what is asked of the model: its settings, cases, boundary conditions, criteria, comparisons
// and sweeps.
import { noteColumn, textColumn, type Columns } from '../../formats/columns/column';
import { describeSampling } from '../../formats/labels/results';
import { findBranch, sequenceTitle } from '../../model/core/event-tree';
import { listNames, plural } from '../../model/base/names';
import { describe } from '../../model/core/places';
import type { Project } from '../../model/core/project';
import { describeMembership, membersOf } from '../../model/analysis/event-groups';
import { caseOf, samplingOf, settingsOf, type Request } from '../../model/analysis/request';
import type { AnalysisCase, BoundarySet, Criterion, Id, Quantity, Settings } from '../../model/kinds/types';
import { usedBy } from '../../model/core/usage';
import { tableOf, type DataTable } from '../tables/data-table';
import { cautionColumn, elementTable, joined, nameOf, showGiven } from './columns';
import type { StatementContext } from './context';
import { showSil } from '../../formats/labels/time';

type Wording = { [K in keyof Settings]-?: [name: string, show: (value: NonNullable<Settings[K]>) => string] };

/** The type ensures that a new setting is given its words here. */
const SETTINGS: Wording = {
  success: ['Success treatment', (success) => (success === 'ignore' ? 'successes are ignored' : success)],
  cutoff: ['Cutoff', (cutoff) => (cutoff > 0 ? cutoff.toExponential().toUpperCase() : 'none')],
  maxOrder: ['Order limit', String],
  missionTime: ['Mission time', (hours) => `${hours} hours`],
  time: ['Time', (time) => (time === 'mean' ? 'mean probabilities' : 'average over the mission time')],
  failureFrequency: ['Failure frequency of gates', (found) => (found ? 'found' : 'not found')],
  boundaryCrossesLinks: [
    'Boundary conditions',
    (cross) => (cross ? 'inherited by linked trees' : 'not inherited by linked trees'),
  ],
  sampling: ['Sampling', describeSampling],
};
const KEYS = Object.keys(SETTINGS) as (keyof Settings)[];

function showSetting(settings: Settings, key: keyof Settings): string | undefined {
  const show = SETTINGS[key][1] as (value: unknown) => string;
  return settings[key] === undefined ? undefined : show(settings[key]);
}

export function settingsTable(project: Project, request: Request): DataTable {
  const { sampling } = request;
  const used = { ...settingsOf(project, request), sampling };
  const chosen = caseOf(project, request);
  const sourceOf = (key: keyof Settings): string => {
    if (request.settings?.[key] !== undefined) return 'This run';
    if (key === 'sampling' && !sampling) return 'There is nothing to sample';
    if (key === 'sampling' && showSetting(used, key) !== describeSampling(samplingOf(project, request)))
      return 'This run';
    if (chosen?.settings?.[key] !== undefined) return `Case ${chosen.name}`;
    return project.settings[key] === undefined ? 'The default' : 'The project';
  };
  return tableOf('Settings', KEYS, [
    textColumn('Setting', (key) => SETTINGS[key][0]),
    textColumn('In this report', (key) => showSetting(used, key) ?? 'none'),
    textColumn('From', sourceOf),
    cautionColumn((key) => {
      const own = showSetting(project.settings, key);
      return [own !== undefined && own !== showSetting(used, key) && `The project's own setting (${own}) is not used.`];
    }),
  ]);
}

/** Such as "consequence DAMAGE", "sequence 3 of LOCA" or "the risk of lives". */
function showTarget(project: Project, id: Id | undefined): string {
  if (id === undefined) return '';
  if (id in project.measures) return `the risk of ${project.measures[id].name}`;
  const place = findBranch(project, id);
  return place ? sequenceTitle(place) : describe(project, id);
}

function showLimit(project: Project, { limit }: Criterion): string {
  const show = (quantity: Quantity): string => showGiven(project, quantity);
  if (limit.type === 'result' && limit.sil)
    return `${showSil(limit.sil)} for ${showTarget(project, limit.target)}${limit.value === null ? '' : `, in place of at most ${show(limit.value)}`}`;
  if (limit.type === 'result') return `At most ${show(limit.value)} for ${showTarget(project, limit.target)}`;
  const { name, worse } = project.measures[limit.measure];
  if (limit.type === 'line') {
    const points = limit.points.map(({ at, frequency }) => `${show(frequency)} at N = ${show(at)}`);
    return `The F-N curve of ${name} stays under the line through ${listNames(points, Infinity) || 'no points yet'}`;
  }
  const which = limit.type === 'total' ? 'all sequences together' : 'each sequence';
  return `At most ${show(limit.value)} for ${which} with ${name} ${worse === 'more' ? 'above' : 'below'} ${show(limit.threshold)}`;
}

export function scopeTables(context: StatementContext): DataTable[] {
  const { project } = context;
  const listAll = (names: string[]): string => listNames(names, Infinity) || 'none';
  const namesOf = (ids: Id[]): string => listAll(ids.map((id) => nameOf(project, id)!));
  const compared = new Set(Object.values(project.comparisons).flatMap((comparison) => comparison.cases));

  /** A condition sets its target to true or false, or exchanges it for the gate or event whose id is `to`. */
  const showCondition = ({ target, to }: BoundarySet['conditions'][number]): string =>
    `${nameOf(project, target)} is ${typeof to === 'string' ? `exchanged for ${nameOf(project, to)}` : to}`;
  const showOverride = ([id, value]: [Id, Quantity]): string => `${nameOf(project, id)} = ${showGiven(project, value)}`;
  const criteria = elementTable(context, 'criteria', [
    textColumn('Limit', (criterion) => showLimit(project, criterion)),
    textColumn('Margin factor', ({ margin }) => showGiven(project, margin)),
  ]);
  const cases: Columns<AnalysisCase> = [
    textColumn('Solves', ({ targets }) =>
      targets ? listAll(targets.map((id) => showTarget(project, id))) : 'the whole model',
    ),
    textColumn('Boundary condition set', ({ boundarySet }) => nameOf(project, boundarySet)),
    textColumn('Cost per year', ({ cost }) => showGiven(project, cost)),
    textColumn('First cost', ({ firstCost }) => showGiven(project, firstCost)),
    noteColumn('Initiating events', ({ initiatingEvents: ids }) => ids && `only ${namesOf(ids)}`),
    noteColumn('Parameters', ({ parameters = {} }) => joined(Object.entries(parameters).map(showOverride))),
    ...KEYS.map((key) => noteColumn<AnalysisCase>(SETTINGS[key][0], ({ settings = {} }) => showSetting(settings, key))),
  ];
  const conditions = textColumn<BoundarySet>('Conditions', (set) => joined(set.conditions.map(showCondition)));
  return [
    // `checked` holds the cautions that the model's own checks have found.
    elementTable(context, 'cases', cases, ({ id, cost, firstCost }, checked) => [
      ...checked,
      (cost ?? firstCost) !== undefined && !compared.has(id) && 'Its cost is not used, since it is in no comparison.',
    ]),
    elementTable(context, 'boundarySets', [conditions], ({ id }, checked) => [
      ...checked,
      usedBy(project, id).length === 0 && 'It is not used, since nothing applies it.',
    ]),
    { ...criteria, about: { Limits: 'per year, or probabilities where the results have no frequency' } },
    elementTable(context, 'eventGroups', [
      textColumn('Patterns and attribute', describeMembership),
      noteColumn('Events', (group) => listAll(membersOf(project, group).map(({ name }) => name))),
    ]),
    elementTable(context, 'comparisons', [
      textColumn('Cases, the baseline first', (comparison) => namesOf(comparison.cases)),
      textColumn('Priced result', ({ result }) => showTarget(project, result)),
      textColumn('Currency', ({ currency }) => currency),
      textColumn('Life, years', ({ life }) => showGiven(project, life)),
      textColumn('Discount rate', ({ discountRate }) => showGiven(project, discountRate)),
      noteColumn('Operating conditions', (comparison) => comparison.conditions && namesOf(comparison.conditions)),
    ]),
    elementTable(context, 'sweeps', [
      textColumn('Result', ({ result }) => showTarget(project, result)),
      textColumn('Parameter', ({ parameter }) => nameOf(project, parameter)),
      textColumn(
        'Range',
        ({ from, to, points, scale }) =>
          `${showGiven(project, from)} to ${showGiven(project, to)}, in ${plural(points, 'point')} on a ${scale === 'log' ? 'logarithmic' : 'linear'} scale`,
      ),
      textColumn('Case', (sweep) => nameOf(project, sweep.case)),
      noteColumn('Cost per year', ({ cost }) => showGiven(project, cost)),
      noteColumn('Cost for each unit of the result', ({ resultCost }) => showGiven(project, resultCost)),
      noteColumn('Currency', ({ currency }) => currency),
    ]),
  ];
}
