import { CircleAlert, Info, LoaderCircle, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from './IconButton';
import { dismiss, useNotices } from './notices';

const ICONS = {
  news: <Info />,
  warning: <TriangleAlert />,
  error: <CircleAlert />,
  busy: <LoaderCircle className="spin" />,
};

export function NoticeList(): ReactNode {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices" aria-live="polite">
      {notices.map((notice) => (
        <div key={notice.id} className={`notice ${notice.tone}`} role={notice.tone === 'error' ? 'alert' : undefined}>
          {ICONS[notice.tone]}
          <p>{notice.text}</p>
          <IconButton label="Dismiss" icon={X} onClick={() => dismiss(notice)} />
        </div>
      ))}
    </div>
  );
}
