// A plan lists what a table would change in the model. The analyst reviews it here before it is applied.
import { useMemo, useState, type ReactNode } from 'react';
import { applyPlan, errorsOf, type DataPlan, type PlanOptions } from '../../../formats/data-tables/plan';
import { groupBy } from '../../../model/base/maps';
import { attempt, ModelError } from '../../../model/base/model-error';
import { capitalise, listNames, plural } from '../../../model/base/names';
import type { Project } from '../../../model/core/project';
import { edit, useProject } from '../../state/document';
import { Button } from '../../ui/Button';
import { Check } from '../../ui/controls';
import { ErrorText } from '../../ui/ErrorText';
import { notify } from '../../ui/notices';
import { closeOverlay } from '../../ui/overlay';
import { PlanPreview } from './PlanPreview';

interface Props {
  /** The name of the file or of the clipboard. A typed cell has no source. */
  source?: string;
  /** This is absent until a table has been read. */
  makePlan?: (project: Project, options: PlanOptions) => DataPlan;
  initial: PlanOptions;
  /** `action` is the text of the button that applies the plan, and `label` names the undo step. */
  action: string;
  label: string;
}

/** A sentence that says what applying a plan has changed. */
export function describeChanges({ changes }: DataPlan): string {
  const parts = [...groupBy(changes, ({ added }) => (added ? 'added' : 'changed'))].map(([verb, all]) => {
    const counts = [...groupBy(all, ({ noun }) => noun)].map(([noun, { length }]) => plural(length, noun));
    return `${verb} ${listNames(counts)}`;
  });
  return parts.length === 0 ? 'Nothing changed.' : `${capitalise(parts.join(', and '))}.`;
}

/** The lower part of a dialog: the preview of a plan, the choices that affect it, and the buttons. */
export function PlanReview({ source, makePlan, initial, action, label }: Props): ReactNode {
  const project = useProject();
  const [options, setOptions] = useState(initial);
  const outcome = useMemo(() => makePlan && attempt(() => makePlan(project, options)), [makePlan, project, options]);
  const plan = outcome instanceof ModelError ? undefined : outcome;
  const ready = plan && plan.changes.length > 0 && errorsOf(plan).length === 0;
  const apply = (): void => {
    edit(label, (draft) => applyPlan(draft, plan!));
    closeOverlay();
    notify(describeChanges(plan!));
  };
  // What a name that the model lacks would be added as, in each kind of table. `plan.unknown` counts such names.
  const additions = { events: 'an event', parameters: 'a parameter', sequences: 'a consequence' };
  return (
    <>
      <ErrorText>{outcome instanceof ModelError && outcome.message}</ErrorText>
      {plan && <PlanPreview source={source} plan={plan} />}
      {plan?.unclear && (
        <p className="row">
          {plan.unclear.question}. Your answer holds for every such number.
          {plan.unclear.readings.map(({ text, mark }) => (
            <Button key={mark} label={`I mean ${text}`} onClick={() => setOptions({ ...options, answer: mark })} />
          ))}
        </p>
      )}
      {plan && plan.unknown > 0 && (
        <Check
          label={`Add ${additions[plan.kind]} for each name that the model lacks (${plan.unknown})`}
          checked={options.adding === true}
          onChange={(adding) => setOptions({ ...options, adding })}
        />
      )}
      <footer>
        <Button label="Cancel" onClick={closeOverlay} />
        <Button
          label={action}
          className="primary"
          data-first={source !== undefined || undefined}
          disabled={!ready}
          onClick={apply}
        />
      </footer>
    </>
  );
}
