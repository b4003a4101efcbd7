// The field for a number or a formula, and the functions that read and check the text typed in such fields.
import type { ReactNode } from 'react';
import { readExpression, showExpression } from '../../../model/numbers/typed-numbers';
import { formatNumber } from '../../../model/base/format-number';
import { attempt, ModelError } from '../../../model/base/model-error';
import { REMAINDER, type Project } from '../../../model/core/project';
import type { Quantity } from '../../../model/kinds/types';
import { currentProject, edit, useProject } from '../../state/document';
import { useCaseModel } from '../../state/case-model';
import { Field, type FieldProps } from './Field';
import { sentenceOf } from '../../ui/notices';

interface Props extends Pick<FieldProps, 'label' | 'bare' | 'placeholder'> {
  value: Quantity | undefined;
  /** Parses the typed text, and throws if it is not acceptable. */
  read?: (project: Project, text: string) => Quantity;
  write: (draft: Project, value: Quantity) => void;
}

/** A field for a number or a formula. Under a formula, it shows the value in the chosen case. */
export function NumberField({ value, read = readExpression, write, ...rest }: Props): ReactNode {
  const project = useProject();
  const { values } = useCaseModel();
  const isFormula = typeof value === 'string' && value !== REMAINDER;
  // The P() of a gate is known only from a run, so a formula that has one gives NaN and shows no value.
  const result = isFormula ? attempt(() => values.of(value, () => NaN)) : NaN;
  return (
    <Field
      {...rest}
      value={showExpression(project, value)}
      commit={(text) => {
        const quantity = read(currentProject(), text);
        edit(`Change ${rest.label}`, (draft) => write(draft, quantity));
      }}
      remark={
        result instanceof ModelError ? (
          <p className="error-text">{sentenceOf(result)}</p>
        ) : (
          !Number.isNaN(result) && <p className="hint">= {formatNumber(result, 6)}</p>
        )
      }
    />
  );
}

/** Reads a setting, which cannot use parameters. Empty text gives undefined. With `whole`, it must be an integer. */
export function readPlainNumber(project: Project, text: string, whole = false): number | undefined {
  const value = readExpression(project, text);
  if (value === null) return undefined;
  if (typeof value === 'number' && (!whole || Number.isSafeInteger(value))) return value;
  throw new ModelError(`it must be a ${whole ? 'whole' : 'plain'} number, from 0`);
}

/** Reads a number or a formula for a field that cannot be left empty. */
export function readRequired(project: Project, text: string): Quantity {
  const value = readExpression(project, text);
  if (value === null) throw new ModelError('it needs a number');
  return value;
}

export function readFrequency(project: Project, text: string): Quantity {
  if (/^\s*[-−]/.test(text)) throw new ModelError('A frequency cannot be below 0.');
  return readExpression(project, text);
}

/** Reads a setting such as a number of samples, and refuses anything outside the range. */
export function readWholeNumber(text: string, min: number, max: number): number {
  const number = readPlainNumber(currentProject(), text, true);
  if (number === undefined || number < min || number > max)
    throw new ModelError(`it must be from ${min} to ${max.toLocaleString('en')}`);
  return number;
}
