import { Fragment, type ReactNode } from 'react';
import { formatCount } from '../../model/base/format-number';
import { Button } from './Button';
import { Modal } from './Modal';
import { closeOverlay, useOverlay } from './overlay';
import { PromptBox } from './PromptBox';

const MAX_ITEMS = 200;

/** Shows the prompt, question or dialog that is open. */
export function OverlayHost(): ReactNode {
  const { overlay, serial } = useOverlay();
  if (!overlay) return null;
  if (overlay.kind === 'prompt') return <PromptBox key={serial} prompt={overlay.prompt} />;
  if (overlay.kind === 'dialog') return <Fragment key={serial}>{overlay.content}</Fragment>;
  const { title, body, items = [], actions, noDefault } = overlay.question;
  return (
    <Modal key={serial} title={title}>
      <h2>{title}</h2>
      <p>{body}</p>
      {items.length > 0 && (
        // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- a long list is scrolled by keyboard too
        <ul className="items" tabIndex={0}>
          {items.slice(0, MAX_ITEMS).map((item) => (
            <li key={item}>{item}</li>
          ))}
          {items.length > MAX_ITEMS && <li>And {formatCount(items.length - MAX_ITEMS)} more.</li>}
        </ul>
      )}
      <footer>
        <Button label="Cancel" onClick={closeOverlay} />
        {actions.map((action, index) => (
          <button
            key={action}
            type="button"
            {...(index === 0 && !noDefault && { className: 'primary', 'data-first': true })}
            onClick={() => {
              overlay.answer(index);
              closeOverlay();
            }}
          >
            {action}
          </button>
        ))}
      </footer>
    </Modal>
  );
}
