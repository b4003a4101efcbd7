// What a table would do to a project. Nothing changes until the plan is applied.
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import { showPosition, type SourcePosition } from '../files/file-error';
import type { DecimalMark, UnclearNumber } from './cell-numbers';
import type { Severity } from './data-row';
import type { KindName } from './kind';

export interface DataProblem {
  /** With any error, nothing is changed. */
  severity: Severity;
  code: string;
  position: SourcePosition;
  cause: string;
}

export interface DataChange {
  position: SourcePosition;
  id: Id;
  noun: string;
  name: string;
  added: boolean;
  fields: { title: string; before: string; after: string }[];
  write: (draft: Project) => void;
}

export interface DataPlan {
  /** What kind of table the rows were read as. */
  kind: KindName;
  changes: DataChange[];
  problems: DataProblem[];
  /** How many rows say what the project already has. */
  unchanged: number;
  /** How many of the names are not in the project, and could be added. */
  unknown: number;
  /** The first ambiguous number. It is an error until the plan is made again with an `answer`. */
  unclear?: UnclearNumber;
}

export interface PlanOptions {
  /** What a table is taken to hold, unless its header says otherwise. */
  kind?: KindName;
  /** Whether names that the project lacks are added. */
  adding?: boolean;
  /** The decimal mark with which to read ambiguous numbers. */
  answer?: DecimalMark;
  /** The analysis case whose numbers the grid shows. */
  case?: Id;
}

export function showProblem({ position, cause }: DataProblem): string {
  return `${showPosition(position)}: ${cause}.`;
}

/** The reasons to refuse the plan. If no row could be used, the warnings explain why, and so are included. */
export function errorsOf({ problems }: DataPlan): DataProblem[] {
  const errors = problems.filter(({ severity }) => severity === 'error');
  // That error is then the only one, and the last of the problems.
  return errors.at(0)?.code === 'data-unused' ? [...errors, ...problems.slice(0, -1)] : errors;
}

export function applyPlan(draft: Project, { changes }: DataPlan): void {
  for (const { write } of changes) write(draft);
}
