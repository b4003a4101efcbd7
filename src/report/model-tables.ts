// The model's own numbers and words, as the report lists them.
import { describeUncertainty } from '../formats/risk-labels';
import { factorLevels, GROUP_NAMES, groupOf } from '../model/common-cause';
import { uncertaintyOf } from '../model/distributions';
import { conditionsAt, describeSequences, placesOf, sequencesOf, type BranchPlace } from '../model/event-tree';
import { showExpression } from '../model/expression/typed';
import { formatNumber } from '../model/format-number';
import { modeOf } from '../model/links';
import { groupBy } from '../model/maps';
import { capitalise, listNames } from '../model/names';
import { describe } from '../model/places';
import { COLLECTIONS, elementOf, gateOrEvent, sorted, type Project } from '../model/project';
import { RELIABILITY_NAMES } from '../model/reliability';
import { caseOf, valuesOf, type Request } from '../model/request';
import type {
  AnalysisCase,
  Described,
  EventTree,
  Id,
  Link,
  Parameter,
  Quantity,
  Reliability,
  Sequence,
} from '../model/schema';
import { orUnknown, type Values } from '../model/values';
import { figures, tableOf, words, type ColumnOf, type DataTable } from './data-table';

type Notes = Pick<Described, 'note' | 'source'>;

const precise = (value: number): string => formatNumber(value, 4);
const NAME = words<Described>('Name', ({ name }) => name);
const DESCRIPTION = words<Described>('Description', ({ label = '' }) => label);
const NOTES: ColumnOf<Notes>[] = [words('Source', ({ source = '' }) => source), words('Note', ({ note = '' }) => note)];
const FIELD_NAMES: Record<string, string> = {
  probability: 'on demand',
  repairRate: 'repair rate',
  interval: 'test interval',
};

function formulaOf(project: Project, quantity: Quantity | undefined): string {
  return typeof quantity === 'string' ? showExpression(project, quantity) : '';
}

function describeReliability(project: Project, reliability: Reliability): string {
  if (reliability.type === 'fixed') return formulaOf(project, reliability.probability);
  const fields = Object.entries(reliability)
    .filter(([key]) => key !== 'type')
    .map(([key, value]) =>
      key === 'longRun'
        ? value
          ? 'in the long run'
          : ''
        : `${FIELD_NAMES[key] ?? key} ${showExpression(project, value as Quantity)}`,
    );
  return `${RELIABILITY_NAMES[reliability.type]}: ${fields.filter(Boolean).join(', ')}`;
}

/** A parameter that the case overrides has the case as its source, since its own is of another number. */
function parametersOf(project: Project, request: Request): Parameter[] {
  const chosen = caseOf(project, request);
  return sorted(project.parameters).map((parameter) => {
    const value = chosen?.parameters?.[parameter.id];
    if (value === undefined) return parameter;
    const note = `The model's own value is ${showExpression(project, parameter.value) || 'missing'}.`;
    return { ...parameter, value, note, source: `Case ${chosen!.name}` };
  });
}

export function dataTables(project: Project, request: Request): DataTable[] {
  const values = valuesOf(project, request);
  const distribution = words<Described>('Distribution', ({ id }) =>
    describeUncertainty(project, uncertaintyOf(project, request, id)),
  );
  const inputsOf = (links: Link[] = []): string =>
    listNames(links.map((link) => `${elementOf(project, link.input)!.name} (${modeOf(project, link)} link)`));
  return [
    tableOf('Initiating events', sorted(project.initiatingEvents), [
      NAME,
      DESCRIPTION,
      figures('Per year', (each) => orUnknown(() => values.frequency(each) ?? NaN), precise),
      words('Defined by', ({ frequency, links }) => inputsOf(links) || formulaOf(project, frequency)),
      distribution,
      ...NOTES,
    ]),
    tableOf('Parameters', parametersOf(project, request), [
      NAME,
      DESCRIPTION,
      figures('Value', ({ id }) => orUnknown(() => values.parameter(id)), precise),
      words('Unit', ({ unit = '' }) => unit),
      words('Formula', ({ value }) => formulaOf(project, value)),
      distribution,
      ...NOTES,
    ]),
    tableOf('Events', sorted(project.events), [
      NAME,
      DESCRIPTION,
      figures(
        'Probability',
        (event) => (event.type === 'house' ? NaN : orUnknown(() => values.probability(event))),
        precise,
      ),
      words('Defined by', (event) => {
        const group = groupOf(project, event.id);
        return event.type === 'house'
          ? `House event: ${event.value}`
          : group
            ? `Group ${group.name}`
            : describeReliability(project, event.reliability);
      }),
      distribution,
      ...NOTES,
    ]),
    tableOf('Common cause groups', sorted(project.commonCauseGroups), [
      NAME,
      words('Members', ({ members }) => members.map((id) => project.events[id].name).join(', ')),
      words(
        'Each fails with',
        ({ reliability }) =>
          describeReliability(project, reliability) || precise(orUnknown(() => values.failure(reliability))),
      ),
      words('Factors', (group) => {
        const factors = factorLevels(group).map(
          (level, index) => `${showExpression(project, group.factors[index])} (level ${level})`,
        );
        return `${GROUP_NAMES[group.type]}: ${factors.join(', ')}`;
      }),
      ...NOTES,
    ]),
    fractionsTable(project, values),
    sharesTable(project, values),
  ];
}

/** One row for each branch that has a fraction of its own, and one for each state that has its heading's. */
function fractionsTable(project: Project, values: Values): DataTable {
  const rows = new Map<Id, { where: string; value: number; formula: string } & Notes>();
  for (const place of sorted(project.eventTrees).flatMap((tree) => [...placesOf(tree).values()])) {
    const { tree, heading, state, branch, parent } = place;
    const conditions = heading && conditionsAt(heading, parent!.branch.fork!);
    const condition = conditions?.get(state!.id);
    if (condition?.fraction === undefined) continue;
    const own = hasOwnNumber(place);
    const { note, source } = own ? branch : state!;
    rows.set(own ? branch.id : state!.id, {
      where: own
        ? capitalise(describe(project, branch.id))
        : `State "${state!.name}" of ${heading!.name}, in ${tree.name}`,
      value: orUnknown(() => values.fraction(condition, [...conditions!.values()], () => NaN)),
      formula: formulaOf(project, condition.fraction),
      note,
      source,
    });
  }
  return tableOf(
    'Split fractions',
    [...rows.values()],
    [
      words('Where', ({ where }) => where),
      figures('Fraction', ({ value }) => value, precise),
      words('Formula', ({ formula }) => formula),
      ...NOTES,
    ],
  );
}

function hasOwnNumber({ branch, parent }: BranchPlace): boolean {
  return Boolean(branch.note ?? branch.source) || parent!.children.some((each) => each.branch.override);
}

function sharesTable(project: Project, values: Values): DataTable {
  const holders: [Id, Sequence['distributions']][] = [
    ...sorted(project.consequences).map(({ id, distributions }): (typeof holders)[number] => [id, distributions]),
    ...sorted(project.eventTrees)
      .flatMap(sequencesOf)
      .map(({ branch }): (typeof holders)[number] => [branch.id, branch.sequence?.distributions]),
  ];
  const rows = holders.flatMap(([id, distributions = {}]) =>
    Object.entries(distributions).map(([measure, shares]) => ({ id, measure: project.measures[measure], shares })),
  );
  return tableOf('Distributions over classes', rows, [
    words('Where', ({ id }) => placeName(project, id)),
    words('Measure', ({ measure }) => measure.name),
    words('Shares', ({ measure, shares }) =>
      (measure.classes ?? [])
        .flatMap(({ id, name }) => (id in shares ? `${name}: ${precise(orUnknown(() => values.of(shares[id])))}` : []))
        .join('; '),
    ),
  ]);
}

function placeName(project: Project, id: Id): string {
  return capitalise(describe(project, id).replace(/^branch .*, (?=sequence )/, ''));
}

export function outcomeTables(project: Project): DataTable[] {
  const show = (quantity: Quantity | undefined): string => showExpression(project, quantity);
  return [
    tableOf('Consequences', sorted(project.consequences), [
      NAME,
      DESCRIPTION,
      words('Rule', ({ rule }) =>
        rule ? `${project.measures[rule.measure].name} ${rule.comparison} ${show(rule.threshold)}` : '',
      ),
      words('Measures', ({ measures = {} }) =>
        Object.entries(measures)
          .map(([id, value]) => `${project.measures[id].name} ${show(value)}`)
          .join('; '),
      ),
      ...NOTES,
    ]),
    tableOf('Measures', sorted(project.measures), [
      NAME,
      DESCRIPTION,
      words('Unit', ({ unit = '' }) => unit),
      words('Worse', ({ worse }) => worse),
      words('Threshold', ({ threshold }) => show(threshold)),
      words('Cap', ({ cap }) => show(cap)),
      words('Classes, and their values', ({ classes = [] }) =>
        classes.map(({ name, value }) => (value === undefined ? name : `${name} (${show(value)})`)).join('; '),
      ),
      ...NOTES,
    ]),
  ];
}

function conditionsOf(project: Project, set: Id): string {
  const nameOf = (id: Id): string => gateOrEvent(project, id).name;
  return project.boundarySets[set].conditions
    .map(({ target, to }) => `${nameOf(target)} is ${typeof to === 'string' ? nameOf(to) : to}`)
    .join(', ');
}

export function caseTables(project: Project): DataTable[] {
  const changesOf = ({ boundarySet, parameters = {}, settings = {}, initiatingEvents }: AnalysisCase): string =>
    [
      boundarySet && conditionsOf(project, boundarySet),
      ...Object.entries(parameters).map(
        ([id, value]) => `${project.parameters[id].name} = ${showExpression(project, value)}`,
      ),
      ...Object.entries(settings).map(([key, value]) => typeof value !== 'object' && `${key} ${value}`),
      initiatingEvents && `only from ${listNames(initiatingEvents.map((id) => elementOf(project, id)!.name))}`,
    ]
      .filter(Boolean)
      .join('; ') || 'none';
  return [
    tableOf('Cases', sorted(project.cases), [NAME, DESCRIPTION, words('Changes', changesOf), ...NOTES]),
    tableOf('Boundary condition sets', sorted(project.boundarySets), [
      NAME,
      DESCRIPTION,
      words('Conditions', ({ id }) => conditionsOf(project, id)),
      ...NOTES,
    ]),
  ];
}

function withSameNotes<T extends Notes>(items: T[]): T[][] {
  return [...groupBy(items, ({ note, source }) => JSON.stringify([note, source])).values()];
}

/** One row for each heading and reason, however many paths pass through for it. */
function passThroughNotes(tree: EventTree): ({ where: string } & Notes)[] {
  return tree.headings.flatMap(({ id, name }) => {
    const passing = [...placesOf(tree).values()].flatMap((place) => {
      const { note, source } = place.branch.passThroughs?.[id] ?? {};
      return note || source ? [{ place, note, source }] : [];
    });
    return withSameNotes(passing).map((alike) => ({
      where: `${name} of ${tree.name}, passed through in ${alike
        .map(({ place }) => describeSequences(place))
        .join(', ')
        .replaceAll(/, sequences? /g, ', ')}`,
      note: alike[0].note,
      source: alike[0].source,
    }));
  });
}

/** The notes and sources that no other table of the report has. */
export function assumptionsTable(project: Project): DataTable {
  const listed = [
    'initiatingEvents',
    'parameters',
    'events',
    'commonCauseGroups',
    'consequences',
    'measures',
    'cases',
    'boundarySets',
  ];
  const of = (where: string, { note, source }: Notes = {}): ({ where: string } & Notes)[] =>
    note || source ? [{ where, note, source }] : [];
  const named = (id: Id, notes: Notes = {}): ReturnType<typeof of> =>
    notes.note || notes.source ? of(capitalise(describe(project, id)), notes) : [];
  const rows = [
    ...COLLECTIONS.filter((each) => !listed.includes(each)).flatMap((each) =>
      sorted<Described>(project[each]).flatMap((element) => named(element.id, element)),
    ),
    ...sorted(project.eventTrees).flatMap((tree) => [
      ...tree.headings.flatMap((heading) => [
        ...named(heading.id, heading),
        ...heading.states.flatMap((state) =>
          state.fraction === undefined ? of(`State "${state.name}" of ${heading.name}, in ${tree.name}`, state) : [],
        ),
      ]),
      ...passThroughNotes(tree),
      ...[...placesOf(tree).values()].flatMap(({ branch, heading, state, parent }) => [
        ...(heading && conditionsAt(heading, parent!.branch.fork!).get(state!.id)!.fraction !== undefined
          ? []
          : named(branch.id, branch)),
        ...(branch.sequence?.note || branch.sequence?.source ? of(placeName(project, branch.id), branch.sequence) : []),
      ]),
    ]),
  ];
  const alike = withSameNotes(rows).map((group) => ({
    ...group[0],
    where: group.map(({ where }) => where).join('; '),
  }));
  return tableOf('Notes on the model', alike, [words('On', ({ where }) => where), ...NOTES.toReversed()]);
}
