// The check that every number field gets, whatever it belongs to: it must work out, and lie in its range.
import { attempt, ModelError } from '../base/model-error';
import { elementOf, onlyReadsResults, type Project } from '../core/project';
import type { Id } from '../kinds/types';
import type { Uses } from '../kinds/uses';
import { tidy, type Values } from '../numbers/values';

export interface FieldProblem {
  severity: 'error' | 'warning';
  code: 'number-invalid' | 'number-range';
  cause: string;
}

export function fieldProblems(project: Project, values: Values, id: Id, { fields }: Uses): FieldProblem[] {
  return fields.flatMap((field): FieldProblem[] => {
    const { quantity, least = -Infinity } = field;
    if (typeof quantity === 'number' && quantity >= least) return [];
    // Asked for by its id, a parameter can tell that it is part of a cycle.
    const isValue = id in project.parameters && field.name === 'value';
    const value = attempt(() => (isValue ? values.parameter(id) : values.of(quantity)));
    const name = field.about === undefined ? field.name : `${field.name} ${elementOf(project, field.about)!.name}`;
    if (value instanceof ModelError) {
      // An error stops every result, so a number on which no result depends gets only a warning.
      const severity = field.affectsResults === false || onlyReadsResults(project, id) ? 'warning' : 'error';
      return [{ severity, code: 'number-invalid', cause: `in its ${name}, ${value.message}` }];
    }
    return value < least
      ? [{ severity: 'warning', code: 'number-range', cause: `its ${name}, ${tidy(value)}, is below ${least}` }]
      : [];
  });
}
