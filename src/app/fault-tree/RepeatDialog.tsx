import { useState, type ReactNode } from 'react';
import { pageTops } from '../../diagram/fault-tree/occurrences';
import { moveToOwnPage, repeatSubtree, subtreeOf } from '../../model/edits/fault-trees';
import { gateOrEvent, type Project } from '../../model/project';
import type { Id } from '../../model/schema';
import { usedBy } from '../../model/usage';
import { currentProject, edit } from '../store/document';
import { Check } from '../ui/controls';
import { Modal } from '../ui/Modal';
import { sentenceOf } from '../ui/notices';
import { closeOverlay, showDialog } from '../ui/overlay';

/** Puts the copies where the original is. */
type Place = (draft: Project, copies: Id[]) => void;

function RepeatDialog({ project, root, place }: { project: Project; root: Id; place: Place }): ReactNode {
  const below = subtreeOf(project, root).toReversed().slice(1);
  // What something outside the subtree uses too is most likely a support system, common to all the copies.
  const [shared, setShared] = useState(() => {
    const inside = new Set([root, ...below]);
    return new Set(below.filter((id) => usedBy(project, id).some((user) => !inside.has(user))));
  });
  const [total, setTotal] = useState('2');
  const [fault, setFault] = useState<string>();
  const copied = new Set(subtreeOf(project, root, shared));
  const { name } = gateOrEvent(project, root);
  const repeat = (draft: Project): void => {
    const copies = repeatSubtree(draft, root, Number(total), shared);
    if (pageTops(project.faultTrees).has(root)) for (const copy of copies) moveToOwnPage(draft, copy);
    place(draft, copies);
  };
  return (
    <Modal title={`Repeat ${name}`}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          try {
            edit(`Repeat ${name}`, repeat);
            closeOverlay();
          } catch (error) {
            setFault(sentenceOf(error));
          }
        }}
      >
        <h2>Repeat {name}</h2>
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
        {below.length > 0 && (
          <fieldset className="checks">
            <legend>Shared by all. The rest are copied, with numbered names.</legend>
            {below
              .filter((id) => copied.has(id) || shared.has(id))
              .map((id) => (
                <Check
                  key={id}
                  label={gateOrEvent(project, id).name}
                  checked={shared.has(id)}
                  onChange={(checked) =>
                    setShared(new Set(checked ? [...shared, id] : [...shared].filter((each) => each !== id)))
                  }
                />
              ))}
          </fieldset>
        )}
        {fault && (
          <p className="fault" role="alert">
            {fault}
          </p>
        )}
        <footer>
          <button type="button" onClick={closeOverlay}>
            Cancel
          </button>
          <button type="submit" className="primary">
            Repeat
          </button>
        </footer>
      </form>
    </Modal>
  );
}

export function askToRepeat(root: Id, place: Place): void {
  showDialog(<RepeatDialog project={currentProject()} root={root} place={place} />);
}
