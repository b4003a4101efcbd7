// The numbers of the model: frequencies, parameters, failure data and frozen lists.
import { noteColumn, textColumn } from '../../formats/columns/column';
import { describeUncertainty } from '../../formats/labels/failure-data';
import type {
  BasicEvent,
  InitiatingEvent,
  ModelEvent,
  Parameter,
  Quantity,
  Reliability,
  Uncertainty,
} from '../../model/kinds/types';
import { dataInUse, factorLevels, GROUP_NAMES, groupOf } from '../../model/numbers/common-cause';
import { isBlank, reliabilityFields, type FailureData } from '../../model/kinds/failure-data';
import { digestText } from '../../model/base/digest';
import { frozenList } from '../../model/analysis/frozen';
import { modeOf, startsFromGate } from '../../model/analysis/links';
import { listNames } from '../../model/base/names';
import { describe } from '../../model/core/places';
import { sorted, type Project } from '../../model/core/project';
import { RELIABILITY_NAMES } from '../../model/numbers/reliability';
import { caseOf, uncertaintyOf } from '../../model/analysis/request';
import { usedBy } from '../../model/core/usage';
import { tableOf, type DataTable } from '../tables/data-table';
import { DESCRIPTION, formulaOf, inUse, joined, NAME, NOTES, notUsed, showGiven } from './columns';
import { showLogic } from './fault-trees';
import { dataReached, type Reading } from './context';

const UNREACHED = 'It is not used, since nothing in the model depends on it.';

/** With every number that defines it. */
function showDistribution(project: Project, uncertainty: Uncertainty | undefined): string {
  if (uncertainty?.type !== 'histogram') return describeUncertainty(project, uncertainty);
  const ends = [uncertainty.min, ...uncertainty.bins.map(({ max }) => max)].map((end) => showGiven(project, end));
  const bins = uncertainty.bins.map(
    ({ weight }, index) => `${ends[index]} to ${ends[index + 1]} with weight ${showGiven(project, weight)}`,
  );
  return `Histogram: ${bins.join('; ') || `no bins from ${ends[0]}`}`;
}

function showReliability(project: Project, reliability: Reliability): string {
  if (reliability.type === 'fixed') return showGiven(project, reliability.probability);
  const fields = reliabilityFields(reliability).map(({ name, unit, quantity }) => {
    // A parameter brings its own unit.
    const amount =
      showGiven(project, quantity) + (typeof quantity === 'number' && unit !== 'probability' ? ` ${unit}` : '');
    return `${unit === 'probability' ? 'probability on demand' : name} ${amount}`;
  });
  const longRun = reliability.type === 'repairable' && reliability.longRun && 'in the long run';
  return `${RELIABILITY_NAMES[reliability.type]}: ${joined([...fields, longRun], ', ')}`;
}

function definitionOf(project: Project, reliability: Reliability): string {
  return reliability.type === 'fixed'
    ? formulaOf(project, reliability.probability)
    : showReliability(project, reliability);
}

function fixedProbability({ reliability }: FailureData): Quantity | undefined {
  return reliability.type === 'fixed' ? reliability.probability : undefined;
}

function failureDistribution(project: Project, { reliability, uncertainty }: FailureData): string {
  const of = uncertainty && reliability.type !== 'fixed' ? 'Of the failure rate: ' : '';
  return of + showDistribution(project, uncertainty);
}

export function initiatorsTable({ project, request, values, unused }: Reading): DataTable {
  const continues = (each: InitiatingEvent): boolean => Boolean(each.links?.length) && !startsFromGate(project, each);
  const chosen = caseOf(project, request);
  const inputsOf = ({ links = [] }: InitiatingEvent): string =>
    listNames(
      links.map((link) => {
        const mode = modeOf(project, link, request.linking);
        return `${describe(project, link.input)} (${mode} link${mode === link.mode ? '' : `, in place of ${link.mode}`})`;
      }),
      Infinity,
    );
  const frequencyOf = (each: InitiatingEvent): string =>
    each.frequency === undefined && !continues(each)
      ? 'None, so its results are conditional'
      : formulaOf(project, each.frequency);
  return tableOf('Initiating events', sorted(project.initiatingEvents), [
    NAME,
    DESCRIPTION,
    textColumn('Event tree', ({ eventTree }) => (eventTree === undefined ? '' : project.eventTrees[eventTree].name)),
    inUse(
      project,
      'Per year',
      ({ frequency }) => frequency,
      (each) => values.frequency(each) ?? NaN,
    ),
    textColumn('Frequency', frequencyOf),
    textColumn('Distribution', ({ uncertainty }) => showDistribution(project, uncertainty)),
    noteColumn('Input', inputsOf),
    noteColumn('Logic that must also hold', ({ gate }) => (gate ? showLogic(project, [gate]) : '')),
    noteColumn('Boundary condition set', ({ boundarySet }) => project.boundarySets[boundarySet ?? '']?.name ?? ''),
    notUsed((each) => [
      each.eventTree === undefined && 'It is not used, since it starts no event tree.',
      continues(each)
        ? each.frequency !== undefined && 'Its own frequency is not used, since the frequency comes from its input.'
        : chosen?.initiatingEvents?.includes(each.id) === false &&
          `It is not used, since case ${chosen.name} leaves it out.`,
      ...unused(each.id),
    ]),
    ...NOTES,
  ]);
}

export function dataTables({ project, request, values, unused }: Reading): DataTable[] {
  const [chosen, reached] = [caseOf(project, request), dataReached(project)];
  const override = ({ id }: Parameter): Quantity | undefined => chosen?.parameters?.[id];
  const overridden = (parameter: Parameter): string | false => {
    const dropped = parameter.uncertainty && !uncertaintyOf(project, request, parameter.id);
    const own = joined([
      showGiven(project, parameter.value),
      dropped && showDistribution(project, parameter.uncertainty),
    ]);
    return (
      override(parameter) !== undefined &&
      `The model's own value (${own}) is not used, since case ${chosen!.name} gives another.`
    );
  };
  const conditions = project.boundarySets[chosen?.boundarySet ?? '']?.conditions ?? [];
  const ownData = (event: BasicEvent): string =>
    joined([
      !isBlank(event.reliability) && showReliability(project, event.reliability),
      failureDistribution(project, event),
    ]);
  const isBasic = (event: ModelEvent): event is BasicEvent => event.type !== 'house';
  const alone = (event: ModelEvent): event is BasicEvent => isBasic(event) && !groupOf(project, event.id);
  const eventDefinition = (event: ModelEvent): string => {
    if (event.type === 'house') return `House event, set to ${event.value}`;
    const group = groupOf(project, event.id);
    const own = group ? `Common cause group ${group.name}` : definitionOf(project, event.reliability);
    return joined([event.type === 'undeveloped' && 'Undeveloped event', own]);
  };
  return [
    tableOf('Parameters', sorted(project.parameters), [
      NAME,
      DESCRIPTION,
      inUse(
        project,
        'Value',
        (each) => override(each) ?? each.value,
        ({ id }) => values.parameter(id),
      ),
      textColumn('Unit', ({ unit = '' }) => unit),
      textColumn('Formula', (each) => formulaOf(project, override(each) ?? each.value)),
      textColumn('Distribution', ({ id }) => showDistribution(project, uncertaintyOf(project, request, id))),
      notUsed((each) => [overridden(each), ...unused(each.id), !reached.has(each.id) && UNREACHED]),
      ...NOTES,
    ]),
    tableOf('Events', sorted(project.events), [
      NAME,
      DESCRIPTION,
      inUse(
        project,
        'Probability',
        (event) => (isBasic(event) ? fixedProbability(dataInUse(project, event)) : undefined),
        (event) => (isBasic(event) ? values.probability(event) : NaN),
      ),
      textColumn('Defined by', eventDefinition),
      textColumn('Distribution', (event) => (alone(event) ? failureDistribution(project, event) : '')),
      noteColumn('Its own data', (event) => (isBasic(event) && !alone(event) ? ownData(event) : '')),
      notUsed((event) => [
        ...unused(event.id),
        conditions.some(({ target }) => target === event.id) &&
          `Its value is not used wherever the boundary conditions of case ${chosen!.name} hold.`,
        !reached.has(event.id) && UNREACHED,
      ]),
      ...NOTES,
    ]),
    tableOf('Common cause groups', sorted(project.commonCauseGroups), [
      NAME,
      DESCRIPTION,
      inUse(project, 'Probability of each member', fixedProbability, ({ reliability }) => values.failure(reliability)),
      textColumn('Defined by', ({ reliability }) => definitionOf(project, reliability)),
      textColumn('Distribution', (group) => failureDistribution(project, group)),
      noteColumn('Members', ({ members }) => members.map((id) => project.events[id].name).join('; ')),
      noteColumn('Factors', (group) => {
        const factors = factorLevels(group).map(
          (level, index) => `${showGiven(project, group.factors[index])} (level ${level})`,
        );
        return `${GROUP_NAMES[group.type]}, ${factors.join(', ') || 'none yet'}`;
      }),
      notUsed(({ id }) => unused(id)),
      ...NOTES,
    ]),
  ];
}

/** What identifies each frozen input, and then the cutsets of each. */
export function frozenTables(project: Project): DataTable[] {
  const inputs = sorted(project.frozenInputs);
  const cutsetTables = inputs.map(({ id, name }) => {
    const { groups, frequencies } = frozenList(project, id);
    const cutsets = [...groups].flatMap(([origin, own]) =>
      own.flatMap((group) => group.cutsets.map((events) => ({ ...group, origin, events }))),
    );
    return tableOf(`Cutsets of the frozen input ${name}`, cutsets, [
      textColumn('Events', ({ events }) => events.join('; ') || 'No failure is needed'),
      textColumn('Initiating event', ({ origin = '' }) => origin),
      textColumn('Per year', ({ origin }) => showGiven(project, frequencies.get(origin ?? ''))),
      textColumn('Split fractions', ({ branches }) =>
        joined(branches.map(({ heading, state, fraction }) => `${heading}: ${state}, ${showGiven(project, fraction)}`)),
      ),
      textColumn('Success module', ({ successModule }) => showGiven(project, successModule)),
    ]);
  });
  return [
    tableOf('Frozen inputs', inputs, [
      NAME,
      DESCRIPTION,
      textColumn('Result', ({ result }) => result),
      noteColumn('SHA-256 of its results file', ({ resultsFile }) => digestText(resultsFile)),
      notUsed(({ id }) => [usedBy(project, id).length === 0 && 'It is not used, since no link takes it.']),
      ...NOTES,
    ]),
    ...cutsetTables,
  ];
}
