// Asks what the copies of a subtree share with the original, when it is repeated or pasted.
import { useState, type ReactNode } from 'react';
import { pageTops } from '../../../drawing/fault-tree/occurrences';
import { listNames } from '../../../model/base/names';
import { gateOrEvent, inputIds, type Project } from '../../../model/core/project';
import { likelyShared, membersAmong, repeatSubtree, subtreeOf, type Sharing } from '../../../model/edits/copies';
import { moveToOwnPage } from '../../../model/edits/fault-trees';
import type { Id } from '../../../model/kinds/types';
import { confirmedEdit } from '../../state/confirmed-edit';
import { currentProject } from '../../state/document';
import { Button } from '../../ui/Button';
import { Check } from '../../ui/controls';
import { ErrorText } from '../../ui/ErrorText';
import { Modal } from '../../ui/Modal';
import { sentenceOf } from '../../ui/notices';
import { closeOverlay, finishOverlay, showDialog } from '../../ui/overlay';

interface Props {
  project: Project;
  root: Id;
  title: string;
  /** The text of the button that makes the copies. */
  action: string;
  /** Whether the dialog also asks how many there should be in all. */
  asksCount?: boolean;
  /** Makes the copies. If it throws, the dialog stays open and shows the reason. */
  submit: (sharing: Sharing, total: number) => void;
}

function toggled(ids: ReadonlySet<Id>, id: Id, included: boolean): Set<Id> {
  return new Set(included ? [...ids, id] : [...ids].filter((each) => each !== id));
}

function CopyDialog({ project, root, title, action, asksCount, submit }: Props): ReactNode {
  const [shared, setShared] = useState(() => likelyShared(project, root));
  const [joinedGroups, setJoinedGroups] = useState(new Set<Id>());
  const [total, setTotal] = useState('2');
  const [error, setError] = useState<string>();
  const copied = subtreeOf(project, root, shared);
  const inputs = new Set(copied.flatMap((id) => inputIds(project, id)));
  // Only an input of a gate that is copied can be shared. They are listed from the top down.
  const sharable = subtreeOf(project, root)
    .toReversed()
    .filter((id) => inputs.has(id));
  const onOwnPage = [...inputs].filter((id) => pageTops(project.faultTrees).has(id));
  const nameOf = (id: Id): string => gateOrEvent(project, id).name;
  const namesOf = (ids: readonly Id[]): string => listNames(ids.map(nameOf), 4);
  const groups = [...membersAmong(project, copied)];
  return (
    <Modal title={title}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          try {
            finishOverlay(() => submit({ shared, joined: joinedGroups }, Number(total)));
          } catch (cause) {
            setError(sentenceOf(cause));
          }
        }}
      >
        <h2>{title}</h2>
        {asksCount && (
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
        {sharable.length > 0 && (
          <fieldset className="checks">
            <legend>Tick what stays shared. The rest become independent copies, with numbered names.</legend>
            {sharable.map((id) => (
              <Check
                key={id}
                label={nameOf(id)}
                checked={shared.has(id)}
                onChange={(checked) => setShared(toggled(shared, id, checked))}
              />
            ))}
          </fieldset>
        )}
        {onOwnPage.length > 0 && <p className="hint">What has a page of its own stays shared: {namesOf(onOwnPage)}.</p>}
        {groups.length > 0 && (
          <fieldset className="checks">
            <legend>
              A copy that stays out of its common cause group has the same probability, but fails independently.
            </legend>
            {groups.map(([id, members]) => (
              <Check
                key={id}
                label={`Copies of ${namesOf(members)} join the group ${project.commonCauseGroups[id].name}`}
                checked={joinedGroups.has(id)}
                onChange={(checked) => setJoinedGroups(toggled(joinedGroups, id, checked))}
              />
            ))}
          </fieldset>
        )}
        <ErrorText>{error}</ErrorText>
        <footer>
          <Button label="Cancel" onClick={closeOverlay} />
          <button type="submit" className="primary" data-first={!asksCount || undefined}>
            {action}
          </button>
        </footer>
      </form>
    </Modal>
  );
}

/** Asks how to repeat the subtree under `root`. `place` then puts the copies beside the original. */
export function askToRepeat(root: Id, place: (draft: Project, copies: Id[]) => void): void {
  const project = currentProject();
  const title = `Repeat ${gateOrEvent(project, root).name}`;
  const submit = (sharing: Sharing, total: number): void =>
    confirmedEdit(title, (draft) => {
      const copies = repeatSubtree(draft, root, total, sharing);
      if (pageTops(project.faultTrees).has(root)) for (const copy of copies) moveToOwnPage(draft, copy);
      place(draft, copies);
    });
  showDialog(<CopyDialog project={project} root={root} title={title} action="Repeat" asksCount submit={submit} />);
}

export function askWhatPasteShares(root: Id, paste: (sharing: Sharing) => void): void {
  const project = currentProject();
  const title = `Paste a copy of ${gateOrEvent(project, root).name}`;
  showDialog(<CopyDialog project={project} root={root} title={title} action="Paste" submit={paste} />);
}
