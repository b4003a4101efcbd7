// The grid of the changes since a version. Choosing one shows its place in the model, and describes it underneath.
import { Undo2 } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { capitalise } from '../../../model/base/names';
import { subjectOf, type Change } from '../../../model/versions/change';
import { CHANGE_SIGNS, countChanges, methodsOf, signed } from '../../../report/changes/change-tables';
import type { Effect, Explanation } from '../../../risk/effects';
import { reveal } from '../../kit/navigation';
import { exportSheet } from '../../services/export-sheet';
import { Button } from '../../ui/Button';
import { numberColumn, type Column } from '../../ui/table/column';
import { Table } from '../../ui/table/Table';
import { revert } from './comparing';

const NOT_SOLVED = 'not solved alone';

function columnsOf(explanation: Explanation | undefined): Column<Change>[] {
  const columns: Column<Change>[] = [
    {
      title: 'Change',
      width: 100,
      text: ({ change }) => capitalise(change),
      show: ({ change }) => `${CHANGE_SIGNS[change]} ${capitalise(change)}`,
    },
    { title: 'Where', width: 150, widest: 280, text: (change) => capitalise(subjectOf(change)) },
    { title: 'What', width: 220, grows: true, text: ({ summary }) => summary },
  ];
  if (!explanation) return columns;
  const effectOf = ({ key }: Change): Effect => explanation.effects.get(key) ?? { value: NaN };
  const effect = numberColumn<Change>(`Effect, ${explanation.after.unit}`, (change) => effectOf(change).value, signed);
  // An effect has a `reason` only if it could not be solved.
  const orNotSolved = (text: (change: Change) => string) => (change: Change) =>
    effectOf(change).reason === undefined ? text(change) : NOT_SOLVED;
  return [...columns, { ...effect, text: orNotSolved(effect.text), copy: orNotSolved(effect.copy!) }];
}

/** Goes to where a change is. If its mark on the drawing is at the end of a branch, the sequence there is meant. */
function showPlace({ place, marks }: Change): void {
  if (place !== undefined) reveal({ id: place, end: marks.some(({ id, end }) => id === place && end) || undefined });
}

function Detail({ change, effect }: { change: Change; effect?: Effect }): ReactNode {
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- the keyboard must be able to scroll it
    <div className="change-detail" role="note" aria-label="The selected change" tabIndex={0}>
      <b>{capitalise(subjectOf(change))}:</b> {change.summary}.{' '}
      {effect?.reason === undefined ? effect?.remark : `Its effect is ${NOT_SOLVED}. ${effect.reason}`}
      {change.texts?.map(({ field, before, after }) => (
        <p key={field}>
          <b>Old {field}:</b> {before || 'none'}
          <br />
          <b>New {field}:</b> {after || 'none'}
        </p>
      ))}
    </div>
  );
}

export function ChangeList({
  changes,
  explanation,
  tools,
}: {
  changes: readonly Change[];
  /** The effect of each change on one result. Pass it only while it is current. */
  explanation?: Explanation;
  tools: ReactNode;
}): ReactNode {
  const [chosen, setChosen] = useState<string>();
  const selected = changes.find(({ key }) => key === chosen);
  const columns = useMemo(() => columnsOf(explanation), [explanation]);
  const choose = (change: Change): void => {
    setChosen(change.key);
    showPlace(change);
  };
  return (
    <>
      <Table
        label="Changes"
        rows={changes}
        columns={columns}
        about={explanation && { 'Effects on': explanation.after.title, Method: methodsOf(explanation) }}
        exportSheet={exportSheet}
        isSelected={(change) => change === selected}
        onSelect={choose}
        onActivate={choose}
        empty="Nothing has changed."
        summary={() => countChanges(changes)}
        tools={
          <>
            <Button label="Revert this change" icon={Undo2} disabled={!selected} onClick={() => revert(selected!)} />
            {tools}
          </>
        }
      />
      {selected && <Detail change={selected} effect={explanation?.effects.get(selected.key)} />}
    </>
  );
}
