// Tables on their way into a project, by file and by clipboard.
import { applyPlan, errorsOf } from '../../src/formats/data-tables/plan';
import { planPaste, planTyped } from '../../src/formats/data-tables/plan-block';
import { planTables } from '../../src/formats/data-tables/plan-tables';
import { readTables } from '../../src/formats/data-tables/read-tables';
import { applyEdit } from '../../src/model/edits/apply';
import { showExpression } from '../../src/model/numbers/typed-numbers';
import { ModelError } from '../../src/model/base/model-error';

const TEXTS = { Description: 'label', Source: 'source', Note: 'note' };
const GRIDS = {
  events: { Name: 'name', Probability: 'probability', ...TEXTS, Value: undefined, Uses: undefined },
  parameters: { Name: 'name', 'Number or formula': 'value', ...TEXTS, Value: undefined },
  sequences: { 'No.': 'name', Consequences: 'consequences', lives: 'measure lives', Value: undefined },
};

/** A place in a grid: `rows` are ids from the cursor down, and `marked` is [rows, columns]. */
export function at(kind, title = Object.keys(GRIDS[kind])[0], rows = [], marked = [1, 1]) {
  const all = Object.entries(GRIDS[kind]).map(([each, field]) => ({ title: each, field }));
  const columns = all.slice(all.findIndex((column) => column.title === title));
  return { kind, columns, rows, marked: { rows: marked[0], columns: marked[1] } };
}

const showProblem = ({ position: { line }, cause }) => (line ? `line ${line}: ${cause}` : cause);

/** Either the `refusal`, or the `project` and the `warnings`. The name of the file is left out of each. */
async function outcomeOf(project, makePlan) {
  try {
    const plan = await makePlan();
    if (errorsOf(plan).length > 0) return { refusal: errorsOf(plan).map(showProblem).join('\n'), plan };
    const after = applyEdit(project, (draft) => applyPlan(draft, plan)).project;
    return { project: after, warnings: plan.problems.map(showProblem), plan };
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return { refusal: error.message.replace(/^(?:data|The clipboard)[,:] /, '') };
  }
}

export const imported = (project, content, options?) =>
  outcomeOf(project, async () => {
    const tables = await readTables({ name: 'data', bytes: Buffer.from(content) });
    return planTables(project, 'data', tables, options);
  });
export const pasted = (project, text, place, options?) =>
  outcomeOf(project, () => planPaste(project, text, place, options));
export const typed = (project, text, place, options?) =>
  outcomeOf(project, () => planTyped(project, text, place, options));

/** The elements of a collection by name, with names in the place of all ids, so that two projects can be compared. */
export function dataOf(project, collection) {
  const named = (key, value) =>
    key === 'id' ? undefined : typeof value === 'string' ? showExpression(project, value) : value;
  const elements = Object.values(project[collection]).map((each) => JSON.parse(JSON.stringify(each, named)));
  return Object.fromEntries(elements.map((each) => [each.name, each]));
}
