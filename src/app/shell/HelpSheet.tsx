// The dialog that lists the keyboard shortcuts.
import type { ReactNode } from 'react';
import { groupBy } from '../../model/base/maps';
import { registry } from '../kit/registry';
import { Button } from '../ui/Button';
import { showKeys } from '../ui/keys';
import { Modal } from '../ui/Modal';
import { closeOverlay, showDialog } from '../ui/overlay';

function HelpSheet(): ReactNode {
  const withKeys = registry.commands.filter(({ keys }) => keys);
  const groups = groupBy(withKeys, ({ menu }) => (menu === 'Keys' ? 'Moving about' : menu));
  return (
    <Modal title="Keys" className="help">
      <header>
        <h2>Keys</h2>
        <Button label="Close" onClick={closeOverlay} />
      </header>
      <p className="hint">
        Single keys act on what is selected in the drawing. Scroll or drag to pan, and hold Ctrl to zoom.
      </p>
      <div className="key-groups">
        {[...groups].map(([title, group]) => (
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

export function showHelp(): void {
  showDialog(<HelpSheet />);
}
