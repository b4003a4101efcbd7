import { addTo } from '../../model/base/maps';
import { listNames } from '../../model/base/names';
import { checkIntegrity } from '../../model/checks/integrity';
import { emptyProject, type Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { FileError, type SourcePosition } from './file-error';
import type { Finding } from './format';

/**
 * A finding that is about a list of things, such as all the events of an unknown type. `ModelBuilder.list` collects
 * them, and `message` is given their names as one phrase.
 */
export interface Topic extends Pick<Finding, 'kind' | 'onlyWhenSampled'> {
  message(names: string): string;
}

/** A topic whose message is `opening`, a colon and the names. */
export function topic(kind: Topic['kind'], opening: string): Topic {
  return { kind, message: (names) => `${opening}: ${names}.` };
}

/** The project that a reader fills, with the place that each element came from, and the findings for its report. */
export class ModelBuilder {
  project: Project = emptyProject();
  readonly positions = new Map<Id, SourcePosition>();
  private readonly reported: Finding[] = [];
  private readonly listed = new Map<Topic, { name: string; affects: readonly Id[]; at: SourcePosition }[]>();

  /** Ids follow the order of reading, so the same files always give the same project. */
  newId({ file, line }: SourcePosition): Id {
    const id = `m${this.positions.size}`;
    this.positions.set(id, { file, line });
    return id;
  }

  /** Adds a finding that stands on its own. */
  report(kind: Finding['kind'], message: string, at?: SourcePosition, affects?: Finding['affects']): void {
    this.reported.push({ kind, message, ...placeOf(at), ...(affects?.length && { affects }) });
  }

  /** Adds one thing to the finding on a topic. The finding has the position of the first. */
  list(subject: Topic, name: string, at: SourcePosition, ...affects: Id[]): void {
    addTo(this.listed, subject, { name, affects, at });
  }

  get findings(): Finding[] {
    const lists = [...this.listed].map(([subject, members]): Finding => {
      const names = [...new Set(members.map(({ name }) => name))];
      const affects = [...new Set(members.flatMap((member) => member.affects))];
      return {
        kind: subject.kind,
        message: subject.message(listNames(names)),
        ...placeOf(members[0].at),
        ...(affects.length > 0 && { affects }),
        ...(subject.onlyWhenSampled && { onlyWhenSampled: true }),
      };
    });
    return [...this.reported, ...lists];
  }

  /** Refuses what no project may hold, such as a gate that is its own input. */
  check(): void {
    const error = checkIntegrity(this.project).at(0);
    if (error) throw new FileError(this.positions.get(error.place!)!, error.message);
  }
}

function placeOf(at?: SourcePosition): Pick<Finding, 'file' | 'line'> {
  return { ...(at && { file: at.file }), ...(at?.line && { line: at.line }) };
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ED][+-]?\d+)?$/i;

/** A number as Fortran or C writes it. `what` names it in the error. */
export function parseNumber(text: string, what: string, at: SourcePosition): number {
  const value = NUMBER.test(text) ? Number(text.replace(/d/i, 'e')) : NaN;
  if (!Number.isFinite(value)) throw new FileError(at, `${what} is "${text}", which is not a number`);
  if (value === 0 && /^[^ED]*[1-9]/i.test(text)) throw new FileError(at, `${what}, ${text}, is too small a number`);
  // Adding 0 turns -0 into 0.
  return value + 0;
}
