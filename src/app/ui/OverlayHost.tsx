import { Fragment, type ReactNode } from 'react';
import { Modal } from './Modal';
import { closeOverlay, useOverlay } from './overlay';
import { PromptBox } from './PromptBox';

export function OverlayHost(): ReactNode {
  const { overlay, serial } = useOverlay();
  if (!overlay) return null;
  if (overlay.kind === 'prompt') return <PromptBox key={serial} prompt={overlay.prompt} />;
  if (overlay.kind === 'dialog') return <Fragment key={serial}>{overlay.content}</Fragment>;
  const { title, body, actions, noDefault } = overlay.question;
  return (
    <Modal key={serial} title={title}>
      <h2>{title}</h2>
      <p>{body}</p>
      <footer>
        <button type="button" onClick={closeOverlay}>
          Cancel
        </button>
        {actions.map((action, index) => (
          <button
            key={action}
            type="button"
            className={index === 0 && !noDefault ? 'primary' : undefined}
            data-first={(index === 0 && !noDefault) || undefined}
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
