import type { ReactNode } from 'react';
import { formatScientific } from '../../model/format-number';
import type { Project } from '../../model/project';
import type { Id } from '../../model/schema';

export interface Column<R> {
  title: string;
  /** The least, in pixels. */
  width: number;
  grows?: boolean;
  numeric?: boolean;
  /** What is shown, filtered and edited. */
  text: (row: R) => string;
  show?: (row: R) => ReactNode;
  /** What is copied, where that has more digits than `text`. */
  copy?: (row: R) => string;
  order?: (row: R) => number;
  /** What an edit starts from, where that is not `text`. */
  typed?: (row: R) => string;
  write?: (draft: Project, id: Id, text: string) => void;
}

export function numberColumn<R>(
  title: string,
  valueOf: (row: R) => number,
  format: (value: number) => string = formatScientific,
): Column<R> {
  return {
    title,
    width: Math.max(96, title.length * 7 + 30),
    numeric: true,
    order: valueOf,
    text: (row) => format(valueOf(row)),
    copy: (row) => (Number.isNaN(valueOf(row)) ? '' : String(valueOf(row))),
  };
}
