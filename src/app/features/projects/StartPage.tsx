// The page that is shown while no project is open: new and recent projects, opening files, and the examples.
import { Folder, FolderOpen, GitFork, Network } from 'lucide-react';
import type { ReactNode } from 'react';
import { FORMATS } from '../../../formats/registry';
import { listNames } from '../../../model/base/names';
import { addEventTree } from '../../../model/edits/event-trees';
import { addFaultTree } from '../../../model/edits/fault-trees';
import { CommandButton } from '../../kit/CommandMenu';
import { newProject, openExample } from './open-project';
import { guard } from '../../ui/notices';
import { EXAMPLES } from './examples';
import { RecentProjects } from './RecentProjects';
import { openHelp } from '../../ui/help';

const FORMAT_NAMES = listNames(FORMATS.map(({ name }) => name).toSorted(), Infinity);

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
              <CommandButton id="open-folder" icon={Folder}>
                Choose a folder
              </CommandButton>
            </div>
            <p className="hint">
              You can also drop a model here, as files, a folder or a zip. The formats are {FORMAT_NAMES}.
            </p>
            <p className="hint">
              New here? Follow the{' '}
              <button type="button" className="link" onClick={() => openHelp('tutorial.md')}>
                tutorial
              </button>
              , or open the{' '}
              <button type="button" className="link" onClick={() => openHelp('README.md')}>
                manual
              </button>
              .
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
