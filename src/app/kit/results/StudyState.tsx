import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Study } from './useStudy';

/** Where a study is not current, the button that makes it so. */
export function StartButton({ study, children }: { study: Study<unknown>; children: string }): ReactNode {
  if (study.value !== undefined && !study.stale) return null;
  return (
    <button type="button" disabled={study.running} onClick={study.start}>
      <Play /> {children}
    </button>
  );
}

/** In place of a study that has nothing to show. */
export function Waiting({
  study,
  tools,
  children,
}: {
  study: Study<unknown>;
  tools: ReactNode;
  children?: ReactNode;
}): ReactNode {
  return (
    <div className="table">
      <div className="table-tools">{tools}</div>
      <p className="empty">{study.running ? 'Working on it…' : (!study.stale && study.fault) || children}</p>
    </div>
  );
}
