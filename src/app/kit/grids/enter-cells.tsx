// Applies what is typed or pasted in a grid. A change that does just what the cells say is made at once. Any other is
// previewed first. Either way it starts as a plan, which lists the changes and the problems without making any.
import type { KindName } from '../../../formats/data-tables/kind';
import {
  applyPlan,
  errorsOf,
  type DataPlan,
  type DataProblem,
  type PlanOptions,
} from '../../../formats/data-tables/plan';
import { CLIPBOARD, planPaste, planTyped, type GridPlace } from '../../../formats/data-tables/plan-block';
import { attempt, ModelError } from '../../../model/base/model-error';
import { listNames, plural } from '../../../model/base/names';
import type { Project } from '../../../model/core/project';
import { currentProject, edit } from '../../state/document';
import { useView } from '../../state/view';
import { Modal } from '../../ui/Modal';
import { dismiss, guard, notify, sentenceOf, type Notice } from '../../ui/notices';
import { choose, showDialog } from '../../ui/overlay';
import { describeChanges, PlanReview } from './PlanReview';

interface CellInput {
  /** What the grid lists: events, parameters or sequences. */
  kind: KindName;
  /** The name of the undo step. */
  label: string;
  /** Whether the text was typed in one cell, and not pasted. */
  typed: boolean;
  /** Works out what the text would change in the model. */
  makePlan: (project: Project, options: PlanOptions) => DataPlan;
}

/** These warnings only say that something was left unchanged. Any other means a further change, which needs consent. */
const HARMLESS = new Set(['data-number-missing', 'data-column', 'data-name-missing', 'data-name-repeated']);
const MAX_LISTED = 3;

function listProblems(problems: DataProblem[], typed: boolean): string {
  const listed = problems
    .slice(0, MAX_LISTED)
    .map(({ position: { line }, cause }) => (line && !typed ? `Line ${line}: ${cause}.` : sentenceOf(cause)));
  const more = problems.length > MAX_LISTED ? [`It has ${plural(problems.length - MAX_LISTED, 'more problem')}.`] : [];
  return [...listed, ...more].join(' ');
}

function review({ kind, label, typed, makePlan }: CellInput, options: PlanOptions): void {
  const title = typed ? label : `Paste ${kind}`;
  showDialog(
    <Modal title={title} className="import" onOutsideClick={() => undefined}>
      <h2>{title}</h2>
      <PlanReview
        source={typed ? undefined : CLIPBOARD}
        makePlan={makePlan}
        initial={options}
        action={typed ? 'Change' : 'Paste'}
        label={label}
      />
    </Modal>,
  );
}

/** The notice of the last refused paste. The next paste dismisses it, since it would seem to be about that paste. */
let refusedPaste: Notice | undefined;

/** `answer` is the decimal mark that the analyst has chosen, once a number has proved ambiguous. */
function applyInput(input: CellInput, answer?: PlanOptions['answer']): void {
  const { kind, label, typed } = input;
  const project = currentProject();
  const options = { adding: true, answer, case: useView.getState().caseId };
  const refuse = (reason: string): void => {
    if (typed) notify(reason, 'error');
    else refusedPaste = notify(`Nothing was pasted. ${reason}`, 'error');
  };
  if (!typed && refusedPaste) dismiss(refusedPaste);
  const plan = attempt(() => input.makePlan(project, options));
  if (plan instanceof ModelError) return refuse(plan.message);
  // A number such as 1,000 can be read in two ways. The answer says which decimal mark is meant.
  if (plan.unclear) {
    const { question, readings } = plan.unclear;
    return guard(async () => {
      const chosen = await choose({
        title: question,
        body: typed ? 'Which do you mean?' : 'Your answer says which decimal mark every such number in this paste has.',
        actions: readings.map(({ text }) => `I mean ${text}`),
        noDefault: true,
      });
      if (chosen !== undefined) applyInput(input, readings[chosen].mark);
    });
  }
  const hasNewNames = plan.unknown > 0;
  // A paste adds elements only with consent. Its errors may all be in rows that the analyst will choose not to add, so
  // the preview comes before any refusal.
  if (!typed && hasNewNames) return review(input, options);
  const errors = errorsOf(plan);
  if (errors.length > 0) return refuse(listProblems(errors, typed));
  // A pasted header can show that the rows are of another kind, such as parameters in the grid of events.
  const isOfOtherKind = plan.kind !== kind;
  const needsConsent = isOfOtherKind || plan.problems.some(({ code }) => !HARMLESS.has(code));
  if (needsConsent && plan.changes.length > 0) return review(input, options);
  edit(label, (draft) => applyPlan(draft, plan));
  const added = plan.changes.filter((change) => change.added).map(({ noun, name }) => `the ${noun} ${name}`);
  // A typed change shows in its own cell, so only what it has added needs a notice.
  const additions = added.length > 0 ? `Added ${listNames(added)}.` : '';
  const summary = typed ? additions : describeChanges(plan);
  if (plan.problems.length > 0) notify(`${summary} ${listProblems(plan.problems, typed)}`.trim(), 'warning');
  else if (summary) notify(summary);
}

export function enterTyped(text: string, place: GridPlace): void {
  const makePlan: CellInput['makePlan'] = (project, options) => planTyped(project, text, place, options);
  applyInput({ kind: place.kind, label: `Change ${place.columns[0].title}`, typed: true, makePlan });
}

export function enterPasted(text: string, place: GridPlace): void {
  const makePlan: CellInput['makePlan'] = (project, options) => planPaste(project, text, place, options);
  applyInput({ kind: place.kind, label: 'Paste', typed: false, makePlan });
}
