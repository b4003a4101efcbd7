// Repeating a subtree and pasting a copy of one ask the same thing: what the copies have in common with the original.
import { useState, type ReactNode } from 'react';
import { pageTops } from '../../../drawing/fault-tree/occurrences';
import { likelyShared, membersAmong, repeatSubtree, subtreeOf, type Sharing } from '../../../model/edits/copies';
import { moveToOwnPage } from '../../../model/edits/fault-trees';
import { listNames } from '../../../model/base/names';
import { gateOrEvent, type Project } from '../../../model/core/project';
import type { Id } from '../../../model/kinds/types';
import { confirmedEdit } from '../../state/confirmed-edit';
import { currentProject } from '../../state/document';
import { Check } from '../../ui/controls';
import { Modal } from '../../ui/Modal';
import { sentenceOf } from '../../ui/notices';
import { closeOverlay, finishOverlay, showDialog } from '../../ui/overlay';

interface Props {
  project: Project;
  root: Id;
  title: string;
  action: string;
  /** Whether it asks for how many. */
  counted?: boolean;
  /** Makes the copies. It refuses by throwing. */
  submit: (sharing: Sharing, total: number) => void;
}

function toggled(ids: ReadonlySet<Id>, id: Id, included: boolean): Set<Id> {
  return new Set(included ? [...ids, id] : [...ids].filter((each) => each !== id));
}

function CopyDialog({ project, root, title, action, counted, submit }: Props): ReactNode {
  const [shared, setShared] = useState(() => likelyShared(project, root));
  const [joined, setJoined] = useState(new Set<Id>());
  const [total, setTotal] = useState('2');
  const [failure, setFailure] = useState<string>();
  const copied = subtreeOf(project, root, shared);
  const inputs = new Set(copied.flatMap((id) => project.gates[id]?.inputs.map((input) => input.id) ?? []));
  const choices = subtreeOf(project, root)
    .toReversed()
    .filter((id) => inputs.has(id));
  const pages = [...inputs].filter((id) => pageTops(project.faultTrees).has(id));
  const namesOf = (ids: readonly Id[]): string =>
    listNames(
      ids.map((id) => gateOrEvent(project, id).name),
      4,
    );
  const groups = [...membersAmong(project, copied)];
  return (
    <Modal title={title}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          try {
            finishOverlay(() => submit({ shared, joined }, Number(total)));
          } catch (error) {
            setFailure(sentenceOf(error));
          }
        }}
      >
        <h2>{title}</h2>
        {counted && (
          <label className="field">
            How many in all
            <input
              data-first
              inputMode="numeric"
              value={total}
              onFocus={(event) => event.target.select()}
              onChange={(event) => setTotal(event.target.value)}
            />
          </label>
        )}
        {choices.length > 0 && (
          <fieldset className="checks">
            <legend>Tick what stays shared. The rest become independent copies, with numbered names.</legend>
            {choices.map((id) => (
              <Check
                key={id}
                label={gateOrEvent(project, id).name}
                checked={shared.has(id)}
                onChange={(checked) => setShared(toggled(shared, id, checked))}
              />
            ))}
          </fieldset>
        )}
        {pages.length > 0 && <p className="hint">What has a page of its own stays shared: {namesOf(pages)}.</p>}
        {groups.length > 0 && (
          <fieldset className="checks">
            <legend>
              A copy that stays out of its common cause group has the same number, but fails independently.
            </legend>
            {groups.map(([id, members]) => (
              <Check
                key={id}
                label={`Copies of ${namesOf(members)} join the group ${project.commonCauseGroups[id].name}`}
                checked={joined.has(id)}
                onChange={(checked) => setJoined(toggled(joined, id, checked))}
              />
            ))}
          </fieldset>
        )}
        {failure && (
          <p className="error-text" role="alert">
            {failure}
          </p>
        )}
        <footer>
          <button type="button" onClick={closeOverlay}>
            Cancel
          </button>
          <button type="submit" className="primary" data-first={!counted || undefined}>
            {action}
          </button>
        </footer>
      </form>
    </Modal>
  );
}

/** `place` puts the copies where the original is. */
export function askToRepeat(root: Id, place: (draft: Project, copies: Id[]) => void): void {
  const project = currentProject();
  const title = `Repeat ${gateOrEvent(project, root).name}`;
  const submit = (sharing: Sharing, total: number): void =>
    confirmedEdit(title, (draft) => {
      const copies = repeatSubtree(draft, root, total, sharing);
      if (pageTops(project.faultTrees).has(root)) for (const copy of copies) moveToOwnPage(draft, copy);
      place(draft, copies);
    });
  showDialog(<CopyDialog project={project} root={root} title={title} action="Repeat" counted submit={submit} />);
}

export function askWhatPasteShares(root: Id, paste: (sharing: Sharing) => void): void {
  const project = currentProject();
  const title = `Paste a copy of ${gateOrEvent(project, root).name}`;
  showDialog(<CopyDialog project={project} root={root} title={title} action="Paste" submit={paste} />);
}
