// The report's tables of the model's numbers: frequencies, parameters, failure data and frozen inputs, which are stored
// lists of cutsets. In each table's cautions, `checked` holds those that the model's own checks have found.
import { noteColumn, textColumn, type Columns } from '../../formats/columns/column';
import { showStep } from '../../formats/columns/results';
import { describeUncertainty } from '../../formats/labels/failure-data';
import type {
  BasicEvent,
  Described,
  Id,
  InitiatingEvent,
  ModelEvent,
  Parameter,
  Quantity,
  Reliability,
  Uncertainty,
} from '../../model/kinds/types';
import { dataInUse, factorLevels, GROUP_NAMES, groupOf } from '../../model/numbers/common-cause';
import { isBlank, mainNumber, reliabilityFields, type FailureData } from '../../model/kinds/failure-data';
import { digestText } from '../../model/base/digest';
import { frozenList } from '../../model/analysis/frozen';
import { modeOf, startsFromGate } from '../../model/analysis/links';
import { listNames } from '../../model/base/names';
import { describe } from '../../model/core/places';
import { sorted, type ElementOf, type Project } from '../../model/core/project';
import { RELIABILITY_NAMES } from '../../model/numbers/reliability';
import { caseOf, uncertaintyOf } from '../../model/analysis/request';
import { usedBy } from '../../model/core/usage';
import { tableOf, type DataTable } from '../tables/data-table';
import { elementTable, formulaOf, joined, nameOf, showGiven, valueColumn } from './columns';
import { showLogic } from './fault-trees';
import { usedData, type StatementContext } from './context';
import { describeEvidence } from '../../formats/labels/time';

const UNUSED = 'It is not used, since nothing in the model depends on it.';

/** Shows a distribution with every number that defines it, including a histogram's bins. */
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
  const fields = reliabilityFields(reliability).map(({ key, name, unit, quantity }) => {
    // A parameter brings its own unit.
    const amount =
      showGiven(project, quantity) + (typeof quantity === 'number' && unit !== 'probability' ? ` ${unit}` : '');
    return `${key === 'probability' ? 'probability on demand' : name} ${amount}`;
  });
  if (reliability.type === 'frequency') return `Frequency event: ${fields[0]}`;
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
  const of = uncertainty && reliability.type !== 'fixed' ? `Of the ${mainNumber(reliability).name}: ` : '';
  return of + showDistribution(project, uncertainty);
}

function initiatingEventsTable(context: StatementContext): DataTable {
  const { project, request, values } = context;
  /** Whether it continues the sequences of another tree, which then give it its frequency. */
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
  const frequencyOf = (each: InitiatingEvent): string => {
    const { frequency, frequencyOf: gate } = each;
    if (gate !== undefined) {
      const replaced = frequency === undefined ? '' : `, in place of ${showGiven(project, frequency)}`;
      return `The failure frequency of gate ${nameOf(project, gate)}${replaced}`;
    }
    if (frequency === undefined && !continues(each)) return 'None, so its results are conditional';
    return formulaOf(project, frequency);
  };
  const columns: Columns<InitiatingEvent> = [
    textColumn('Event tree', ({ eventTree }) => nameOf(project, eventTree)),
    valueColumn(
      project,
      'Per year',
      (each) => (each.frequencyOf === undefined ? each.frequency : undefined),
      (each) => values.frequency(each) ?? NaN,
    ),
    textColumn('Frequency', frequencyOf),
    textColumn('Distribution', ({ uncertainty }) => showDistribution(project, uncertainty)),
    noteColumn('Input', inputsOf),
    noteColumn('Enabling condition', ({ gate }) => gate && showLogic(project, [gate])),
    noteColumn('Boundary condition set', ({ boundarySet }) => nameOf(project, boundarySet)),
  ];
  return elementTable(context, 'initiatingEvents', columns, (each, checked) => [
    each.eventTree === undefined && 'It is not used, since it starts no event tree.',
    continues(each)
      ? each.frequency !== undefined && 'Its own frequency is not used, since the frequency comes from its input.'
      : chosen?.initiatingEvents?.includes(each.id) === false &&
        `It is not used, since case ${chosen.name} leaves it out.`,
    ...checked,
  ]);
}

function parametersTable(context: StatementContext, used: Set<Id>): DataTable {
  const { project, request, values } = context;
  const chosen = caseOf(project, request);
  /** The value that the chosen case gives in place of the parameter's own, if any. */
  const override = ({ id }: Parameter): Quantity | undefined => chosen?.parameters?.[id];
  const overridden = (parameter: Parameter): string | false => {
    if (override(parameter) === undefined) return false;
    const dropped = !uncertaintyOf(project, request, parameter.id) && showDistribution(project, parameter.uncertainty);
    const own = joined([showGiven(project, parameter.value), dropped]);
    return `The model's own value (${own}) is not used, since case ${chosen!.name} gives another.`;
  };
  const given = (parameter: Parameter): Quantity => override(parameter) ?? parameter.value;
  const useOfEvidence = (parameter: Parameter): string => {
    if (override(parameter) !== undefined) return `It is not used, since case ${chosen!.name} gives the value.`;
    if (!parameter.uncertainty) return 'It is not used, since there is no distribution to be the prior.';
    return `The distribution is the prior, with the value ${showGiven(project, parameter.value)}, and the value in use is the posterior mean.`;
  };
  const columns: Columns<Parameter> = [
    valueColumn(project, 'Value', given, ({ id }) => values.parameter(id)),
    textColumn('Unit', ({ unit }) => unit),
    textColumn('Formula', (each) => formulaOf(project, given(each))),
    textColumn('Distribution', ({ id }) => showDistribution(project, uncertaintyOf(project, request, id))),
    noteColumn('Evidence', (each) => each.evidence && `${describeEvidence(project, each)}. ${useOfEvidence(each)}`),
  ];
  return elementTable(context, 'parameters', columns, (each, checked) => [
    overridden(each),
    ...checked,
    !used.has(each.id) && UNUSED,
  ]);
}

function eventsTable(context: StatementContext, used: Set<Id>): DataTable {
  const { project, request, values } = context;
  const chosen = caseOf(project, request);
  const conditions = project.boundarySets[chosen?.boundarySet ?? '']?.conditions ?? [];
  const ownData = (event: BasicEvent): string =>
    joined([
      !isBlank(event.reliability) && showReliability(project, event.reliability),
      failureDistribution(project, event),
    ]);
  const isBasic = (event: ModelEvent): event is BasicEvent => event.type !== 'house';
  const isIndependent = (event: ModelEvent): event is BasicEvent => isBasic(event) && !groupOf(project, event.id);
  const eventDefinition = (event: ModelEvent): string => {
    if (event.type === 'house') return `House event, set to ${event.value}`;
    const group = groupOf(project, event.id);
    const own = group ? `Common cause group ${group.name}` : definitionOf(project, event.reliability);
    return joined([event.type === 'undeveloped' && 'Undeveloped event', own, event.enabler && 'Enabler']);
  };
  const given = (event: ModelEvent): Quantity | undefined =>
    isBasic(event) ? fixedProbability(dataInUse(project, event)) : undefined;
  const columns: Columns<ModelEvent> = [
    valueColumn(project, 'Probability', given, (event) => (isBasic(event) ? values.probability(event) : NaN)),
    textColumn('Defined by', eventDefinition),
    textColumn('Distribution', (event) => (isIndependent(event) ? failureDistribution(project, event) : '')),
    noteColumn('Its own data', (event) => (isBasic(event) && !isIndependent(event) ? ownData(event) : '')),
  ];
  return elementTable(context, 'events', columns, ({ id }, checked) => [
    ...checked,
    conditions.some(({ target }) => target === id) &&
      `Its value is not used wherever the boundary conditions of case ${chosen!.name} hold.`,
    !used.has(id) && UNUSED,
  ]);
}

function groupsTable(context: StatementContext): DataTable {
  const { project, values } = context;
  return elementTable(context, 'commonCauseGroups', [
    valueColumn(project, 'Probability of each member', fixedProbability, ({ reliability }) =>
      values.failure(reliability),
    ),
    textColumn('Defined by', ({ reliability }) => definitionOf(project, reliability)),
    textColumn('Distribution', (group) => failureDistribution(project, group)),
    noteColumn('Members', ({ members }) => members.map((id) => project.events[id].name).join('; ')),
    noteColumn('Factors', (group) => {
      const factors = factorLevels(group).map(
        (level, index) => `${showGiven(project, group.factors[index])} (level ${level})`,
      );
      return `${GROUP_NAMES[group.type]}, ${group.staggered ? 'staggered testing, ' : ''}${factors.join(', ') || 'none yet'}`;
    }),
  ]);
}

export function dataTables(context: StatementContext): DataTable[] {
  const used = usedData(context.project);
  return [
    initiatingEventsTable(context),
    parametersTable(context, used),
    eventsTable(context, used),
    groupsTable(context),
  ];
}

/** The table of frozen inputs, and then a table of the cutsets of each. */
export function frozenTables(context: StatementContext): DataTable[] {
  const { project } = context;
  const cutsetTables = sorted(project.frozenInputs).map(({ id, name }) => {
    const { groups, frequencies } = frozenList(project, id);
    const cutsets = [...groups].flatMap(([initiator, own]) =>
      own.flatMap((group) => group.cutsets.map((events) => ({ ...group, initiator, events }))),
    );
    return tableOf(`Cutsets of the frozen input ${name}`, cutsets, [
      textColumn('Events', ({ events }) => events.join('; ') || 'No failure is needed'),
      textColumn('Initiating event', ({ initiator }) => initiator),
      textColumn('Per year', ({ initiator }) => showGiven(project, frequencies.get(initiator ?? ''))),
      textColumn('Split fractions', ({ branches }) =>
        joined(branches.map((branch) => `${showStep(branch)}, ${showGiven(project, branch.fraction)}`)),
      ),
      textColumn('Success module', ({ successModule }) => showGiven(project, successModule)),
    ]);
  });
  const columns: Columns<ElementOf<'frozenInputs'>> = [
    textColumn('Result', ({ result }) => result),
    noteColumn('SHA-256 of its results file', ({ resultsFile }) => digestText(resultsFile)),
  ];
  const cautions = ({ id }: Described): string[] =>
    usedBy(project, id).length === 0 ? ['It is not used, since no link takes it.'] : [];
  return [elementTable(context, 'frozenInputs', columns, cautions), ...cutsetTables];
}
