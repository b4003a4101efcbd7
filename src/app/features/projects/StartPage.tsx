// The page that is shown while no project is open: new and recent projects, opening files, and the examples.
import { Folder, FolderOpen, GitFork, Network } from 'lucide-react';
import type { ReactNode } from 'react';
import { FORMATS } from '../../../formats/registry';
import { listNames } from '../../../model/base/names';
import { addEventTree } from '../../../model/edits/event-trees';
import { addFaultTree } from '../../../model/edits/fault-trees';
import { CommandButton } from '../../kit/CommandMenu';
import { Button } from '../../ui/Button';
import { newProject, openExample } from './open-project';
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
              <Button label="New event tree" icon={GitFork} onClick={() => newProject(addEventTree)} />
              <Button
                label="New fault tree"
                icon={Network}
                onClick={() => newProject((draft) => addFaultTree(draft))}
              />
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
              New here? Follow the <Button className="link" label="tutorial" onClick={() => openHelp('tutorial.md')} />,
              or open the <Button className="link" label="manual" onClick={() => openHelp('README.md')} />.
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
                <Button label={title} aria-describedby={file} onClick={() => openExample(file)} />
                <p id={file}>{summary}</p>
              </li>
            ))}
          </ul>
        </section>
      </div>
    </main>
  );
}
