import { FolderOpen, GitFork, Network, Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { addEventTree } from '../../model/edits/event-trees';
import { addFaultTree } from '../../model/edits/fault-trees';
import { CommandButton } from '../commands/CommandMenu';
import { deleteStored, listProjects, type ProjectEntry } from '../storage/database';
import { newProject, openExample } from '../storage/projects';
import { IconButton } from '../ui/IconButton';
import { guard, messageOf } from '../ui/notices';
import { confirmed } from '../ui/overlay';
import { EXAMPLES } from './examples';

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function RecentProjects(): ReactNode {
  const [entries, setEntries] = useState<ProjectEntry[]>();
  const [failure, setFailure] = useState<string>();
  useEffect(() => void listProjects().then(setEntries, (error) => setFailure(messageOf(error))), []);
  const remove = async ({ id, name }: ProjectEntry): Promise<void> => {
    const body = 'It is removed from this browser for good. Files that you saved stay as they are.';
    if (!(await confirmed({ title: `Delete "${name}"?`, body, action: 'Delete it', noDefault: true }))) return;
    await deleteStored(id);
    setEntries(await listProjects());
  };
  return (
    <section>
      <h2>Recent projects</h2>
      {failure !== undefined && (
        <p className="fault" role="alert">
          This browser's store is blocked ({failure}). You can still work, and keep your projects as files.
        </p>
      )}
      {entries?.length === 0 && (
        <p className="hint">Projects are kept in this browser as you work, and are listed here.</p>
      )}
      <ul className="recent">
        {entries?.map((entry) => (
          <li key={entry.id}>
            <a href={`#${entry.id}`}>
              {entry.name}
              <small>{WHEN.format(entry.savedAt)}</small>
            </a>
            <IconButton
              label="Delete this project"
              title={`Delete ${entry.name}`}
              icon={Trash2}
              onClick={() => remove(entry)}
            />
          </li>
        ))}
      </ul>
    </section>
  );
}

export function StartPage(): ReactNode {
  return (
    <main className="start">
      <title>Branchpoint</title>
      <header>
        <img src="icon.svg" alt="" width={44} height={44} />
        <div>
          <h1>Branchpoint</h1>
          <p>Event trees and fault trees, quantified exactly. Your models never leave this computer.</p>
        </div>
      </header>
      <div className="start-columns">
        <div className="start-own">
          <section>
            <h2>Start</h2>{' '}
            <div className="start-actions">
              <button type="button" onClick={() => guard(() => newProject(addEventTree))}>
                <GitFork className="sideways" />
                New event tree
              </button>
              <button type="button" onClick={() => guard(() => newProject((draft) => addFaultTree(draft)))}>
                <Network />
                New fault tree
              </button>
              <CommandButton id="open" icon={FolderOpen}>
                Open
              </CommandButton>
            </div>
            <p className="hint">
              You can also drop files here: a Branchpoint project, or the Open-PSA or SAPHSOLVE files of one model.
            </p>
          </section>
          <RecentProjects />
        </div>
        <section>
          <h2>Examples</h2>
          <ul className="examples">
            {EXAMPLES.map(({ file, title, topic, summary }) => (
              <li key={file}>
                <small>{topic}</small>
                <button type="button" aria-describedby={file} onClick={() => void openExample(file)}>
                  {title}
                </button>
                <p id={file}>{summary}</p>
              </li>
            ))}
          </ul>
        </section>
      </div>
    </main>
  );
}
