// What is asked of the model: its settings, cases, boundary conditions, criteria, comparisons and sweeps.
import { noteColumn, textColumn } from '../../formats/columns/column';
import { describeSampling } from '../../formats/labels/results';
import { findBranch } from '../../model/core/event-tree';
import { listNames, plural } from '../../model/base/names';
import { describe } from '../../model/core/places';
import { gateOrEvent, sorted, type Project } from '../../model/core/project';
import { caseOf, samplingOf, settingsOf, type Request } from '../../model/analysis/request';
import type { Criterion, Id, Quantity, Settings } from '../../model/kinds/types';
import { usedBy } from '../../model/core/usage';
import { tableOf, type DataTable } from '../tables/data-table';
import { DESCRIPTION, joined, NAME, NOTES, notUsed, showGiven } from './columns';
import type { Reading } from './context';

type Wording = { [K in keyof Settings]-?: [name: string, show: (value: NonNullable<Settings[K]>) => string] };

/** Its type makes a new setting need its words here. */
const SETTINGS: Wording = {
  success: ['Success treatment', (success) => (success === 'ignore' ? 'successes are ignored' : success)],
  cutoff: ['Cutoff', (cutoff) => (cutoff > 0 ? cutoff.toExponential().toUpperCase() : 'none')],
  maxOrder: ['Order limit', String],
  missionTime: ['Mission time', (hours) => `${hours} hours`],
  boundaryCrossesLinks: ['Boundary conditions', (cross) => (cross ? 'cross links' : 'stop at links')],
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
  const origin = (key: keyof Settings): string => {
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
    textColumn('From', origin),
    notUsed((key) => {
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
  return place ? `sequence ${place.branch.sequence?.name ?? place.first} of ${place.tree.name}` : describe(project, id);
}

function showLimit(project: Project, { limit }: Criterion): string {
  const show = (quantity: Quantity): string => showGiven(project, quantity);
  if (limit.type === 'result') return `At most ${show(limit.value)} for ${showTarget(project, limit.target)}`;
  const { name, worse } = project.measures[limit.measure];
  if (limit.type === 'line') {
    const points = limit.points.map(({ at, frequency }) => `${show(frequency)} at N = ${show(at)}`);
    return `The F-N curve of ${name} stays under the line through ${listNames(points, Infinity) || 'no points yet'}`;
  }
  const which = limit.type === 'total' ? 'all sequences together' : 'each sequence';
  return `At most ${show(limit.value)} for ${which} with ${name} ${worse === 'more' ? 'above' : 'below'} ${show(limit.threshold)}`;
}

export function scopeTables({ project, unused }: Reading): DataTable[] {
  const all = (names: string[]): string => listNames(names, Infinity) || 'none';
  const compared = new Set(Object.values(project.comparisons).flatMap(({ cases }) => cases));
  const nameOf = (id: Id): string => gateOrEvent(project, id).name;
  return [
    tableOf('Cases', sorted(project.cases), [
      NAME,
      DESCRIPTION,
      textColumn('Solves', ({ targets }) =>
        targets ? all(targets.map((id) => showTarget(project, id))) : 'the whole model',
      ),
      textColumn('Boundary condition set', ({ boundarySet }) => project.boundarySets[boundarySet ?? '']?.name ?? ''),
      textColumn('Cost per year', ({ cost }) => showGiven(project, cost)),
      noteColumn('Initiating events', ({ initiatingEvents }) =>
        initiatingEvents ? `only ${all(initiatingEvents.map((id) => project.initiatingEvents[id].name))}` : '',
      ),
      noteColumn('Parameters', ({ parameters = {} }) =>
        joined(
          Object.entries(parameters).map(
            ([id, value]) => `${project.parameters[id].name} = ${showGiven(project, value)}`,
          ),
        ),
      ),
      ...KEYS.map((key) =>
        noteColumn<{ settings?: Settings }>(SETTINGS[key][0], ({ settings = {} }) => showSetting(settings, key) ?? ''),
      ),
      notUsed(({ id, cost }) => [
        ...unused(id),
        cost !== undefined && !compared.has(id) && 'Its cost is not used, since it is in no comparison.',
      ]),
      ...NOTES,
    ]),
    tableOf('Boundary condition sets', sorted(project.boundarySets), [
      NAME,
      DESCRIPTION,
      textColumn('Conditions', ({ conditions }) =>
        joined(
          conditions.map(
            ({ target, to }) => `${nameOf(target)} is ${typeof to === 'string' ? `exchanged for ${nameOf(to)}` : to}`,
          ),
        ),
      ),
      notUsed(({ id }) => [
        ...unused(id),
        usedBy(project, id).length === 0 && 'It is not used, since nothing applies it.',
      ]),
      ...NOTES,
    ]),
    tableOf(
      'Criteria',
      sorted(project.criteria),
      [
        NAME,
        DESCRIPTION,
        textColumn('Limit', (criterion) => showLimit(project, criterion)),
        textColumn('Margin factor', ({ margin }) => showGiven(project, margin)),
        ...NOTES,
      ],
      { Limits: 'per year, or probabilities where the results have no frequency' },
    ),
    tableOf('Comparisons', sorted(project.comparisons), [
      NAME,
      DESCRIPTION,
      textColumn('Cases, the baseline first', ({ cases }) => all(cases.map((id) => project.cases[id].name))),
      textColumn('Priced result', ({ result }) => showTarget(project, result)),
      textColumn('Currency', ({ currency = '' }) => currency),
      ...NOTES,
    ]),
    tableOf('Sweeps', sorted(project.sweeps), [
      NAME,
      DESCRIPTION,
      textColumn('Result', ({ result }) => showTarget(project, result)),
      textColumn('Parameter', ({ parameter }) => project.parameters[parameter ?? '']?.name ?? ''),
      textColumn(
        'Range',
        ({ from, to, points, scale }) =>
          `${showGiven(project, from)} to ${showGiven(project, to)}, in ${plural(points, 'point')} on a ${scale === 'log' ? 'logarithmic' : 'linear'} scale`,
      ),
      textColumn('Case', (sweep) => project.cases[sweep.case ?? '']?.name ?? ''),
      ...NOTES,
    ]),
  ];
}
