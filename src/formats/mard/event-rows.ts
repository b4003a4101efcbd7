// The rows of the .BEI file, which give each event its numbers, and those of the .BEA file, which give its attributes.
import { groupBy } from '../../model/base/maps';
import type { Described } from '../../model/kinds/types';
import { FileError, type SourcePosition } from '../files/file-error';
import type { ModelBuilder, Topic } from '../files/model-builder';
import { fieldsOf, numberIn, type Line, type MardFiles } from './records';

/** A number that the row leaves out is undefined. */
export interface EventRow {
  at: SourcePosition;
  name: string;
  /**
   * SAPHIRE's calculation type: 1 a probability, 3 a mission, 5 repairable, 7 tested, N a frequency, T true, F false
   * and I ignored. `failure-data.ts` lists the others.
   */
  type: string;
  probability?: number;
  rate?: number;
  /** The repair time for type 5, or the test interval for type 7. */
  tau?: number;
  missionTime?: number;
  /** The value that SAPHIRE itself calculated, to four digits. */
  calculated?: number;
  /** L lognormal, N normal, G gamma, B beta, U uniform, or O constrained non-informative. */
  distribution: string;
  /** The distribution's second and third numbers. */
  spread?: number;
  secondSpread?: number;
  /** Events of one class are sampled together. */
  correlationClass: string;
  /** Whether the row marks it as an initiating event. */
  initiates: boolean;
  processFlag: string;
}

const LEAST_FIELDS = 6;

const OTHER_ROWS: Topic = {
  kind: 'left-out',
  message: (names) => `Only the analysis type RANDOM is read. The other numbers of ${names} are left out.`,
};

function rowOf(line: Line): EventRow & { analysisType: string; phase: string } {
  const fields = fieldsOf(line);
  const at = { file: line.file, line: line.line };
  const [name, type, correlationClass, distribution] = fields;
  if (fields.length < LEAST_FIELDS || !name)
    throw new FileError(
      at,
      'an event needs at least a name, FdT, UdC, UdT, UdValue and Prob, with commas between them',
    );
  const number = (index: number, what: string): number | undefined => numberIn(fields[index], `${what} of ${name}`, at);
  return {
    at,
    name,
    type,
    correlationClass,
    distribution,
    spread: number(4, 'UdValue'),
    probability: number(5, 'Prob'),
    rate: number(6, 'Lambda'),
    tau: number(7, 'Tau'),
    missionTime: number(8, 'Mission'),
    initiates: fields[9] === 'I',
    processFlag: fields.at(10) ?? '',
    secondSpread: number(11, 'UdValue2'),
    calculated: number(12, 'Calc. Prob'),
    analysisType: fields[14] || 'RANDOM',
    phase: fields.at(15) ?? '',
  };
}

/** One row for each name. A name is `doubtful` if SAPHIRE may use another of its rows. */
export function readEventRows(
  files: MardFiles,
  builder: ModelBuilder,
): { rows: Map<string, EventRow>; doubtful: Set<string> } {
  const rows = new Map<string, EventRow>();
  const doubtful = new Set<string>();
  /** All that a row says of its event, without its position, its analysis type and its phase. */
  const numbersOf = (row: object): string => JSON.stringify({ ...row, at: 0, analysisType: 0, phase: 0 });
  for (const [name, all] of groupBy(files.lines('bei').map(rowOf), (row) => row.name)) {
    const row = all.find(({ analysisType }) => analysisType === 'RANDOM') ?? all[0];
    rows.set(name, row);
    if (row.analysisType !== 'RANDOM') doubtful.add(name);
    for (const other of all.length > 1 ? all.filter((each) => numbersOf(each) !== numbersOf(row)) : []) {
      if (other.analysisType !== row.analysisType) builder.list(OTHER_ROWS, name, other.at);
      else if (other.phase !== row.phase) doubtful.add(name);
      else throw new FileError(other.at, `${name} has other numbers here than in line ${row.at.line}`);
    }
  }
  return { rows, doubtful };
}

/** The columns of a .BEA row, after the name. */
const ATTRIBUTES = ['alternate name', 'type', 'system', 'failure mode', 'location', 'component', 'train'];

export function readAttributes(files: MardFiles): Map<string, Pick<Described, 'attributes'>> {
  return new Map(
    files.lines('bea').map(({ text }) => {
      const [event, ...values] = fieldsOf({ text: text.split(',', ATTRIBUTES.length + 1).join(',') });
      const attributes = values
        .map((value, index) => ({ name: ATTRIBUTES[index], value }))
        // An alternate name that only repeats the event's own is left out.
        .filter(({ value }, index) => value !== '' && (index > 0 || value !== event));
      return [event, attributes.length > 0 ? { attributes } : {}];
    }),
  );
}
