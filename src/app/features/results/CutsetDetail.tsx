import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ResultRow } from '../../../engine/types/results';
import { showStep } from '../../../formats/columns/results';
import { showSequence } from '../../../formats/columns/summary';
import type { ReviewedCutset } from '../../../formats/results/cutset-review';
import { formatNumber, formatScientific } from '../../../model/base/format-number';
import type { Id } from '../../../model/kinds/types';
import { drawnAs, withCommonCauses } from '../../../model/numbers/common-cause';
import { reveal } from '../../kit/navigation';
import { pickTreeOfSequence } from '../../kit/sequence-view';
import { useProject } from '../../state/document';
import type { Run } from '../../state/results';
import { useView } from '../../state/view';
import { Button } from '../../ui/Button';
import { IconButton } from '../../ui/IconButton';
import { Stale } from '../../ui/Stale';
import { showFactor } from '../../../formats/columns/cutsets';

interface Props {
  run: Run;
  result: ResultRow;
  cutset: ReviewedCutset;
  fresh: boolean;
  onClose: () => void;
}

/** Shows an element in the editor. With `initiatorId`, `id` is the last branch of a sequence, whose end is shown. */
function goTo(id: Id, initiatorId?: Id): void {
  // The results must not fill the window, or they would hide the drawing.
  useView.setState((view) => ({ wholeResults: false, initiatorId: initiatorId ?? view.initiatorId }));
  reveal({ id, end: initiatorId === undefined ? undefined : true });
}

/** Every factor of one cutset, with its number and its description. */
export function CutsetDetail({ run, result, cutset, fresh, onClose }: Props): ReactNode {
  const project = useProject();
  const { events } = withCommonCauses(project);
  const initiator = run.initiatingEvents.find(({ name }) => name === cutset.initiatingEvent);
  const factorItem = (name: string, number: string, label?: string, id?: Id): ReactNode => (
    <li key={`${id} ${name}`}>
      {id === undefined ? <span>{name}</span> : <Button className="link" label={name} onClick={() => goTo(id)} />}
      {fresh ? <span>{number}</span> : <Stale>{number}</Stale>}
      {label && <small className="hint">{label}</small>}
    </li>
  );
  return (
    <aside className="cutset-detail" aria-label="The chosen cutset">
      <header>
        <h3>Cutset {cutset.rank}</h3>
        <IconButton label="Close the cutset" icon={X} onClick={onClose} />
      </header>
      <ul>
        {/* A cutset with a `start` takes its frequency from that one of its events, and not from the initiator. */}
        {initiator?.frequency !== undefined &&
          !cutset.start &&
          factorItem(
            initiator.name,
            `${formatScientific(initiator.frequency)} per year`,
            project.initiatingEvents[initiator.id]?.label,
            initiator.id,
          )}
        {cutset.events.map((event) =>
          factorItem(event.name, showFactor(cutset, event), events[event.id]?.label, drawnAs(event.id)),
        )}
        {/* The choices are the branches with split fractions on the cutset's path. */}
        {cutset.choices.map((choice) =>
          factorItem(showStep(choice), formatNumber(choice.fraction, 4), undefined, choice.branch),
        )}
        {cutset.successModule !== undefined && factorItem('Successes', formatNumber(cutset.successModule, 4))}
      </ul>
      {cutset.changedBy?.map((name) => {
        const id = Object.values(run.project.cutsetRules).find((rule) => rule.name === name)!.id;
        return (
          <p key={id}>
            Changed by the rule <Button className="link" label={name} onClick={() => goTo(id)} />
          </p>
        );
      })}
      {(result.kind === 'sequence' ? [result] : cutset.sequences).map((sequence) => (
        <p key={sequence.target}>
          <Button
            className="link"
            label={`Sequence ${showSequence(sequence)}`}
            onClick={() => goTo(sequence.target, sequence.initiator!.id)}
          />
          {' · '}
          <Button
            className="link"
            label="Its fault trees…"
            onClick={() => pickTreeOfSequence(sequence.target, sequence.initiator!.id)}
          />
        </p>
      ))}
    </aside>
  );
}
