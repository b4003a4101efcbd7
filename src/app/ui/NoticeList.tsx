// Renders the notices that `notify` raises. A notice's id is its text.
import { Toast } from '@base-ui/react/toast';
import { CircleAlert, Info, LoaderCircle, TriangleAlert, X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { IconButton } from './IconButton';
import { dismiss, repeatEarlyNotices, toastManager, type Tone } from './notices';

const ICONS: Record<Tone, ReactNode> = {
  news: <Info />,
  warning: <TriangleAlert />,
  error: <CircleAlert />,
  busy: <LoaderCircle className="spin" />,
};

function Notices(): ReactNode {
  return Toast.useToastManager()
    .toasts.toReversed()
    .map((toast) => (
      <Toast.Root
        key={toast.id}
        toast={toast}
        className={`notice ${toast.type}`}
        // A notice asks for no answer, so it is not a dialog. Dragging selects its text, and does not swipe it away.
        role={toast.type === 'error' || toast.type === 'warning' ? 'alert' : undefined}
        aria-modal={undefined}
        swipeDirection={[]}
      >
        {ICONS[toast.type as Tone]}
        <p>{toast.id}</p>
        <IconButton label="Dismiss" icon={X} onClick={() => dismiss(toast.id)} />
      </Toast.Root>
    ));
}

export function NoticeList(): ReactNode {
  useEffect(repeatEarlyNotices, []);
  return (
    // The limit is kept by `notify`, which knows what may be pushed out.
    <Toast.Provider toastManager={toastManager} limit={Infinity}>
      <Toast.Viewport className="notices">
        <Notices />
      </Toast.Viewport>
    </Toast.Provider>
  );
}
