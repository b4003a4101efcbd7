// Writes a project as a .ftp file, with CAFTA's table of events beside it.
import { overFrequencyEvents } from '../../model/analysis/frequency-gates';
import { initiatorsOf, linkedInitiatingEvents } from '../../model/analysis/links';
import { ModelError } from '../../model/base/model-error';
import { listNames } from '../../model/base/names';
import { COLLECTIONS, type Collection, type Project } from '../../model/core/project';
import { unusedGates } from '../../model/core/usage';
import { KINDS } from '../../model/kinds/registry';
import type { Described, Id } from '../../model/kinds/types';
import { withCommonCauses } from '../../model/numbers/common-cause';
import { DEFAULT_LEVEL } from '../../model/numbers/distributions';
import { orUnknown, Values } from '../../model/numbers/values';
import type { Written } from '../files/format';
import { BYTE_ORDER_MARK, writeCsv } from '../tables/write-csv';
import { IN_AN_ACCIDENT } from './conditions';
import { TITLES } from './event-table';
import { plainFrequencyGates, startsOf } from './failure-starts';
import { FtpLogic, type WrittenEvent } from './ftp-logic';
import { addSequenceGates } from './sequence-gates';

const LONGEST_LINE = 120;

/** The kinds that the file holds in some form. A note names the elements of every other kind. */
const WRITTEN = new Set<Collection>([
  'parameters',
  'events',
  'gates',
  'faultTrees',
  'commonCauseGroups',
  'eventTrees',
  'initiatingEvents',
  'boundarySets',
]);

export function writeCafta(drawn: Project): Written {
  const project = withCommonCauses(drawn);
  const values = new Values(project);
  const logic = new FtpLogic(project, values);
  const initiators = initiatorsOf(project).filter(({ links, frozen }) => !links?.length && !frozen);
  const sequences = initiators.flatMap((initiator) => addSequenceGates(project, values, logic, initiator));
  const tops = new Set([...unusedGates(drawn), ...Object.values(drawn.faultTrees).map(({ top }) => top)]);
  /** A gate over frequency events whose cutsets do not each have exactly one is written as a sum over its starts. */
  const addTop = (id: Id): string => {
    if (!overFrequencyEvents(project).has(id) || plainFrequencyGates(project).has(id)) return logic.input({ id });
    const products = startsOf(project, values, logic, id, IN_AN_ACCIDENT).map(({ inputs }) => inputs);
    return logic.addSum(id, products);
  };
  const targets = [...sequences, ...[...tops].map(addTop)];
  logic.finish();
  if (targets.length === 0)
    throw new ModelError('The model has no gate and no sequence, so CAFTA has nothing to read.');
  const { cutoff } = project.settings;
  const lines = [
    // Names may have 32 characters.
    '**CHAR32',
    ...logic.gates.flatMap(wrapped),
    'ENDTREE',
    // The known files of this format have all their targets on one line, so this line is not wrapped.
    ['PROCESS', ...targets].join(' '),
    // These are the values of the events. An I after a name marks a frequency.
    'IMPORT',
    ...logic.events
      .filter(({ value }) => !Number.isNaN(value))
      .map(({ name, value, isFrequency }) => `   ${showNumber(value)} ${name}${isFrequency ? ' I' : ''}`),
    ...(cutoff ? [`LIMIT ${showNumber(cutoff)}`] : []),
    `**FTITLE: ${project.name.replaceAll(/[^!-~]+/g, ' ')}`,
    '*XEQ',
  ];
  /** It is NaN unless the event has a lognormal at the usual level, which the table marks with an L. */
  const errorFactorOf = ({ uncertainty }: WrittenEvent): number =>
    uncertainty?.type === 'lognormal' && values.of(uncertainty.level ?? DEFAULT_LEVEL) === DEFAULT_LEVEL
      ? orUnknown(() => values.of(uncertainty.errorFactor))
      : NaN;
  const rows = [
    ...logic.events.map((event) => {
      const errorFactor = errorFactorOf(event);
      return [event.name, event.value, event.label, errorFactor ? 'L' : '', errorFactor];
    }),
    ...[...logic.gateLabels].map(([name, label]) => [name, undefined, label, '', undefined]),
  ];
  const table = [BYTE_ORDER_MARK, ...writeCsv({ name: 'Events', header: TITLES, count: rows.length, rows })].join('');
  const errorFactorCount = logic.events.filter(errorFactorOf).length;
  return {
    text: `${lines.join('\r\n')}\r\n`,
    companions: [{ ending: '.events.csv', text: table }],
    notes: notesOf(drawn, logic, sequences.length > 0, errorFactorCount),
  };
}

/** In CAFTA's own form, such as 2.500000E-03, with more digits where the number needs them. */
function showNumber(value: number): string {
  const short = value.toExponential(6);
  return (Number(short) === value ? short : value.toExponential())
    .replace(/e([+-])(\d)$/, (_, sign: string, digit: string) => `e${sign}0${digit}`)
    .toUpperCase();
}

/** The lines of one gate. An indented line continues it. */
function wrapped([name, operator, ...inputs]: string[]): string[] {
  const lines = [`${name} ${operator}`];
  for (const input of inputs) {
    if (lines.at(-1)!.length + input.length >= LONGEST_LINE) lines.push('    ');
    lines[lines.length - 1] += ` ${input}`;
  }
  return lines;
}

function notesOf(project: Project, logic: FtpLogic, hasSequences: boolean, errorFactorCount: number): string[] {
  const notes: string[] = [];
  const note = (opening: string, elements: readonly Pick<Described, 'name'>[]): void => {
    if (elements.length > 0) notes.push(`${opening}: ${listNames(elements.map(({ name }) => name))}.`);
  };
  const [events, gates] = [Object.values(project.events), Object.values(project.gates)];
  if (hasSequences)
    notes.push('Each sequence is written as a gate. Each split fraction is an event, so do not join sequences by OR.');
  note('Links between trees are not written, so these have no sequences', linkedInitiatingEvents(project));
  for (const collection of COLLECTIONS.filter((each) => !WRITTEN.has(each))) {
    const { plural, affectsResults } = KINDS[collection];
    const effect = affectsResults && collection !== 'consequences' ? ', so values that rest on them differ' : '';
    note(`The format has no ${plural}${effect}`, Object.values<Described>(project[collection]));
  }
  note(
    'Process flags are not written',
    gates.filter(({ processFlag }) => processFlag),
  );
  note('Common cause groups are written out as gates and events', Object.values(project.commonCauseGroups));
  note(
    'House events become events of the value 1 or 0',
    events.filter(({ type }) => type === 'house'),
  );
  note(
    'Rates and formulas are written as the values that they have now',
    events.filter((event) => event.type !== 'house' && !isPlainNumber(event.reliability)),
  );
  note('These can start a failure, so each also has its frequency per year as an event named …_FREQ', logic.starting);
  note(
    'These have no number, and are left out of IMPORT',
    logic.events.filter(({ value }) => Number.isNaN(value)),
  );
  const all = [...events, ...Object.values(project.parameters), ...Object.values(project.initiatingEvents)];
  const uncertain = [...all, ...Object.values(project.commonCauseGroups)].filter(
    (each) => 'uncertainty' in each && each.uncertainty,
  );
  if (uncertain.length > errorFactorCount)
    notes.push(
      `Only a lognormal distribution of an event's own value is written, which is ${errorFactorCount} of ${uncertain.length}.`,
    );
  const { time, maxOrder, failureFrequency } = project.settings;
  if (time === 'average') notes.push('Each event has its mean probability, so averages over time are lost.');
  if (failureFrequency) notes.push('A gate whose value is a probability is written without its failure frequency.');
  if (maxOrder !== undefined) notes.push(`The order limit of ${maxOrder} is not written.`);
  if (logic.renamed.length > 0) notes.push(`Names are changed to fit: ${listNames(logic.renamed)}.`);
  return notes;
}

function isPlainNumber({ type, ...numbers }: { type: string }): boolean {
  return (type === 'fixed' || type === 'frequency') && Object.values(numbers).every((each) => typeof each !== 'string');
}
