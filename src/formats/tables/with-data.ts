import type { Diagnostic } from '../../model/diagnostic';
import { applyEdit } from '../../model/edits/apply';
import { ModelError } from '../../model/model-error';
import { plural } from '../../model/names';
import type { InputFile, ReadModel } from '../read-model';
import { applyEventData, planEventData, showProblem } from './event-data';
import { readTables } from './read-tables';

const MOST_SHOWN = 20;

/** Applies tables of event data in turn, so a later one overrides an earlier. Throws a model error for any bad row. */
export async function withData(
  read: ReadModel,
  files: readonly InputFile[],
): Promise<{ model: ReadModel; warnings: Diagnostic[] }> {
  let model = read;
  const warnings: Diagnostic[] = [];
  for (const file of files) {
    const before = model;
    const plan = planEventData(before.project, file.name, await readTables(file));
    const errors = plan.problems.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) {
      // Where no row was of use, the warnings say why.
      const faults = errors[0].code === 'data-unused' ? [...errors, ...plan.problems.slice(0, -1)] : errors;
      const more = faults.length > MOST_SHOWN ? [`It has ${plural(faults.length - MOST_SHOWN, 'more problem')}.`] : [];
      throw new ModelError([...faults.slice(0, MOST_SHOWN).map(showProblem), ...more].join('\n'));
    }
    for (const problem of plan.problems)
      warnings.push({ severity: 'warning', code: problem.code, message: showProblem(problem) });
    const origins = new Map(plan.changes.map(({ after, origin }) => [after.id, origin]));
    const { project } = applyEdit(before.project, (draft) => applyEventData(draft, plan));
    model = { ...before, project, originOf: (id) => origins.get(id) ?? before.originOf(id) };
  }
  return { model, warnings };
}
