// Applies the tables of `--data`, or of the library's option `data`, to a model that has been read.
import type { Diagnostic } from '../model/checks/diagnostic';
import { applyEdit } from '../model/edits/apply';
import { ModelError } from '../model/base/model-error';
import { plural } from '../model/base/names';
import type { InputFile } from './files/text';
import type { ReadModel } from './files/format';
import { applyPlan, errorsOf, showProblem } from './data-tables/plan';
import { planTables } from './data-tables/plan-tables';
import { readTables } from './data-tables/read-tables';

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
    const positions = new Map(plan.changes.map(({ id, position }) => [id, position]));
    const { project } = applyEdit(before.project, (draft) => applyPlan(draft, plan));
    model = { ...before, project, positionOf: (id) => positions.get(id) ?? before.positionOf(id) };
  }
  return { model, warnings };
}
