import type { ReactNode } from 'react';
import { STATUS_NAMES } from '../../../formats/labels/criteria';
import type { Status } from '../../../risk/criteria';
import { Stale } from '../../ui/Stale';

/** The class of each badge. Verdicts borrow the colours of a current result, a stale one and an error. */
const TONES: Record<Status, string> = { pass: 'current', near: 'stale', fail: 'error', unknown: 'plain' };

/** The verdict on a criterion, as a badge. */
export function StatusMark({ status, stale }: { status: Status; stale: boolean }): ReactNode {
  return stale ? (
    <Stale>{STATUS_NAMES[status]}</Stale>
  ) : (
    <b className={`badge ${TONES[status]}`}>{STATUS_NAMES[status]}</b>
  );
}

/** The verdict that a cell names, if it names one. */
export function statusNamed(text: string): Status | undefined {
  return (Object.keys(STATUS_NAMES) as Status[]).find((status) => STATUS_NAMES[status] === text);
}
