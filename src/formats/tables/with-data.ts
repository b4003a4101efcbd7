import type { Diagnostic } from '../../model/checks/diagnostic';
import { applyEdit } from '../../model/edits/apply';
import { ModelError } from '../../model/base/model-error';
import { plural } from '../../model/base/names';
import type { InputFile, ReadModel } from '../read-model';
import { applyPlan, errorsOf, showProblem } from './plan';
import { planTables } from './plan-tables';
import { readTables } from './read-tables';

const MOST_SHOWN = 20;

/** Applies tables of data in turn, so a later one overrides an earlier. Throws a model error for any bad row. */
export async function withData(
  read: ReadModel,
  files: readonly InputFile[],
): Promise<{ model: ReadModel; warnings: Diagnostic[] }> {
  let model = read;
  const warnings: Diagnostic[] = [];
  for (const file of files) {
    const before = model;
    const plan = planTables(before.project, file.name, await readTables(file));
    const errors = errorsOf(plan);
    if (errors.length > 0) {
      const more = errors.length > MOST_SHOWN ? [`It has ${plural(errors.length - MOST_SHOWN, 'more problem')}.`] : [];
      throw new ModelError([...errors.slice(0, MOST_SHOWN).map(showProblem), ...more].join('\n'));
    }
    for (const problem of plan.problems)
      warnings.push({ severity: 'warning', code: problem.code, message: showProblem(problem) });
    const origins = new Map(plan.changes.map(({ id, origin }) => [id, origin]));
    const { project } = applyEdit(before.project, (draft) => applyPlan(draft, plan));
    model = { ...before, project, originOf: (id) => origins.get(id) ?? before.originOf(id) };
  }
  return { model, warnings };
}
