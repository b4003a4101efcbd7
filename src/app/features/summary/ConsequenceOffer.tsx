// Offers to give one consequence to the sequences that have none, so that they add up to a total.
import { useId, useMemo, useState, type ReactNode } from 'react';
import { plural } from '../../../model/base/names';
import { pathTo, type SequencePlace } from '../../../model/core/event-tree';
import { giveConsequence, sequencesWithoutEnd } from '../../../model/edits/plant-total';
import { currentProject, edit, useProject } from '../../state/document';
import { useView } from '../../state/view';
import { Button } from '../../ui/Button';
import { guard, notify } from '../../ui/notices';
import { ask } from '../../ui/overlay';

/** Core damage, which is what the sequences of an exported plant model usually end in. */
const USUAL_NAME = 'CD';

/**
 * A sentence of caution if some sequences have no failure on their path. Giving all sequences one consequence suits
 * only a model that was exported without its successful sequences.
 */
function cautionFor(places: readonly SequencePlace[]): string {
  const { length } = places.filter(
    (place) => place.parent && pathTo(place).every(({ state }) => state.outcome === 'success'),
  );
  return length === 0 ? '' : ` That includes ${plural(length, 'sequence')} in which nothing fails.`;
}

function give(name: string): void {
  const count = sequencesWithoutEnd(currentProject()).length;
  const id = edit('Give a consequence', (draft) => giveConsequence(draft, name));
  notify(`Gave the consequence ${currentProject().consequences[id].name} to ${plural(count, 'sequence')}.`);
}

export function askForTotal(): void {
  const places = sequencesWithoutEnd(currentProject());
  if (places.length === 0) return void notify('Every sequence already has a consequence, or feeds a link.');
  ask({
    title: `Consequence of the ${plural(places.length, 'sequence')} without one`,
    initial: USUAL_NAME,
    suggested: true,
    hint: `Sequences that feed a link are left out.${cautionFor(places)}`,
    submit: give,
  });
}

export function ConsequenceOffer(): ReactNode {
  const project = useProject();
  const places = useMemo(() => sequencesWithoutEnd(project), [project]);
  const [name, setName] = useState(USUAL_NAME);
  const id = useId();
  if (places.length < 2) return null;
  return (
    <form
      className="offer"
      aria-label="A total for this model"
      onSubmit={(event) => {
        event.preventDefault();
        guard(() => give(name));
      }}
    >
      <p>
        The {plural(places.length, 'sequence')} have no consequence, so they add up to no total. You can give them all
        the same one.{cautionFor(places)}
      </p>
      <label htmlFor={id}>Its name</label>
      <input id={id} value={name} onChange={({ target }) => setName(target.value)} />
      <button type="submit">Give them this consequence</button>
      <Button label="Not now" onClick={() => useView.setState({ declinedTotal: true })} />
    </form>
  );
}
