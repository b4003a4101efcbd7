import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCount } from '../../model/base/format-number';
import { CommandButton } from '../kit/CommandMenu';
import { cancelLane, useLanes, type Lane } from '../services/lanes';
import { useResults } from '../state/results';
import { Button } from '../ui/Button';

function ProgressRow({
  text,
  done,
  total,
  children,
}: {
  text: string;
  done: number;
  total: number;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="run-progress">
      <LoaderCircle className="spin" />
      <output>{text}</output>
      {total > 1 && <progress aria-label="Progress" value={done} max={total} />}
      {children}
    </div>
  );
}

/** The progress of the run and of the studies that are under way, each with its Cancel button. */
export function Progress(): ReactNode {
  const running = useResults((state) => state.running);
  // Each kind of study, such as an importance ranking, runs in a lane of its own.
  const lanes = Object.entries(useLanes());
  const { done = 0, total = 0, current, nodes } = running?.progress ?? {};
  /** Such as " (3 of 8)" while the third step is under way. */
  const count = (finished: number, all: number): string =>
    all > 1 ? ` (${formatCount(Math.min(finished + 1, all))} of ${formatCount(all)})` : '';
  const size = nodes === undefined ? '' : `, ${formatCount(nodes)} nodes`;
  return (
    <div className="progress-list">
      {running && (
        <ProgressRow
          text={
            current === undefined
              ? 'Starting'
              : `${running.refining ? 'Refining' : 'Solving'} ${current}${count(done, total)}${size}`
          }
          done={done}
          total={total}
        >
          {running.refining ? (
            <CommandButton id="stop">Stop</CommandButton>
          ) : (
            <CommandButton id="cancel">Cancel</CommandButton>
          )}
        </ProgressRow>
      )}
      {lanes.map(
        ([lane, underway]) =>
          underway && (
            <ProgressRow
              key={lane}
              text={underway.doing + count(underway.done, underway.total)}
              done={underway.done}
              total={underway.total}
            >
              <Button label="Cancel" onClick={() => cancelLane(lane as Lane)} />
            </ProgressRow>
          ),
      )}
    </div>
  );
}
