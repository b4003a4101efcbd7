// What a panel shows until its study, such as an importance ranking or a sampling, has a current result.
import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../ui/Button';
import type { Study } from './useStudy';

interface Props {
  study: Study<unknown>;
  children?: ReactNode;
}

/** The button that starts a study. It is left out while the study is current. */
export function StartButton({ study, children }: Props): ReactNode {
  if (study.value !== undefined && !study.stale) return null;
  return <Button label={children} icon={Play} disabled={study.running} onClick={study.start} />;
}

/** Stands in for a study that has nothing to show, and says why. */
export function StudyPlaceholder({ study, tools, children }: Props & { tools: ReactNode }): ReactNode {
  return (
    <div className="table">
      <div className="table-tools">{tools}</div>
      <p className="empty">{study.running ? 'Calculating…' : (!study.stale && study.error) || children}</p>
    </div>
  );
}
