import type { ReactNode } from 'react';
import type { Project } from '../../../model/core/project';
import type { Expression } from '../../../model/kinds/types';
import { edit } from '../../state/document';
import { AddButton } from '../../ui/Button';
import { Item } from '../../ui/controls';
import { NumberField, readRequired } from './NumberField';

interface Props<K extends string> {
  noun: string;
  titles: Record<K, string>;
  rows: readonly Record<K, Expression>[];
  /** The numbers that a new row starts with. */
  next: Record<K, Expression>;
  write: (draft: Project, rows: Record<K, Expression>[]) => void;
}

/** A short list in which each row is a few numbers, such as the points of a line. */
export function NumberRows<K extends string>({ noun, titles, rows, next, write }: Props<K>): ReactNode {
  const keys = Object.keys(titles) as K[];
  return (
    <div className="card">
      <p className="hint columns">
        {keys.map((key) => (
          <span key={key}>{titles[key]}</span>
        ))}
      </p>
      {rows.map((row, index) => (
        <Item
          key={index}
          name={`${noun} ${index + 1}`}
          onRemove={() => edit(`Remove a ${noun}`, (draft) => write(draft, rows.toSpliced(index, 1)))}
        >
          {keys.map((key) => (
            <NumberField
              key={key}
              bare
              label={`${titles[key]} of ${noun} ${index + 1}`}
              read={readRequired}
              value={row[key]}
              write={(draft, value) => write(draft, rows.with(index, { ...row, [key]: value }))}
            />
          ))}
        </Item>
      ))}
      <AddButton
        label={`Add a ${noun}`}
        onClick={() => edit(`Add a ${noun}`, (draft) => write(draft, [...rows, next]))}
      />
    </div>
  );
}
