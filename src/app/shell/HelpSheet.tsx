import type { ReactNode } from 'react';
import { groupBy } from '../../model/base/maps';
import { Modal } from '../ui/Modal';
import { closeOverlay, showDialog } from '../ui/overlay';
import type { Command } from '../kit/command';
import { showKeys } from '../ui/keys';

/** The commands that have keys, under the titles of the help sheet. */
function keyGroups(commands: readonly Command[]): Map<string, Command[]> {
  return groupBy(
    commands.filter(({ keys }) => keys),
    ({ menu }) => (menu === 'Keys' ? 'Moving about' : menu),
  );
}

function HelpSheet({ commands }: { commands: readonly Command[] }): ReactNode {
  return (
    <Modal title="Keys" className="help">
      <header>
        <h2>Keys</h2>
        <button type="button" onClick={closeOverlay}>
          Close
        </button>
      </header>
      <p className="hint">
        Single keys act on what is selected in the drawing. Scroll or drag to pan, and hold Ctrl to zoom.
      </p>
      <div className="key-groups">
        {[...keyGroups(commands)].map(([title, group]) => (
          <section key={title}>
            <h3>{title}</h3>
            <dl>
              {group.map(({ id, label, keys }) => (
                <div key={id}>
                  <dt>{label.replace('…', '')}</dt>
                  <dd>
                    <kbd>{showKeys(keys![0])}</kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Modal>
  );
}

export function helpCommand(commands: () => readonly Command[]): Command {
  return {
    id: 'help',
    menu: 'View',
    label: 'List the keys',
    keys: ['?'],
    plan: () => () => showDialog(<HelpSheet commands={commands()} />),
  };
}
