// Studies run beside Quantify. Each kind of study has a lane, which is a worker of its own that runs one study at a
// time, so that cancelling one study leaves the others alone.
import { createEndpoint, proxy, transfer, type Remote } from 'comlink';
import { create } from 'zustand';
import { cached } from '../../model/base/maps';
import { Connection, unlessCancelled } from '../../worker/connection';
import type { OnProgress, StudyService } from '../../worker/study.worker';
import { engine } from './engine';

export type Lane = 'importance' | 'uncertainty' | 'alternatives' | 'changes' | 'report' | 'outage' | 'sequence';

export type Work<T> = (remote: Remote<StudyService>, onProgress: OnProgress) => Promise<T>;

export interface Underway {
  /** Identifies the study. */
  key: string;
  doing: string;
  done: number;
  total: number;
}

export const useLanes = create<{ [L in Lane]?: Underway }>(() => ({}));

const REPORT_INTERVAL_MS = 100;
const connections = new Map<Lane, Connection<StudyService>>();
/** Identifies the study that is under way in each lane. */
const attempts = new Map<Lane, object>();

export function cancelLane(lane: Lane): void {
  if (attempts.delete(lane)) {
    connections.get(lane)!.stop();
    engine.call((remote) => remote.cancelStudy(lane)).catch(() => undefined);
  }
  useLanes.setState({ [lane]: undefined });
}

/** Cancels all studies and ends their workers, which frees the memory of their diagrams. */
export function closeLanes(): void {
  for (const [lane, connection] of connections) {
    cancelLane(lane);
    connection.stop();
  }
}

/** Runs a study in place of the one under way in its lane. Resolves to undefined if it is cancelled. */
export async function runInLane<T>(lane: Lane, key: string, work: Work<T>): Promise<T | undefined> {
  cancelLane(lane);
  const mine = {};
  attempts.set(lane, mine);
  const connection = cached(
    connections,
    lane,
    () =>
      new Connection<StudyService>(
        () => new Worker(new URL('../../worker/study.worker.ts', import.meta.url), { type: 'module', name: lane }),
      ),
  );
  let reported = 0;
  const onProgress: OnProgress = (doing, done, total) => {
    const same = useLanes.getState()[lane]?.doing === doing;
    if (attempts.get(lane) !== mine || (same && performance.now() - reported < REPORT_INTERVAL_MS)) return;
    reported = performance.now();
    useLanes.setState({ [lane]: { key, doing, done, total } });
  };
  onProgress('Starting', 0, 0);
  try {
    const study = connection.call(async (remote) => {
      // The study asks the engine worker for the diagrams of the last run, and its answers need not pass the page.
      const port = await engine.call((service) => service[createEndpoint]());
      await remote.connect(transfer(port, [port]));
      return work(remote, proxy(onProgress));
    });
    return await unlessCancelled(study);
  } finally {
    if (attempts.get(lane) === mine) {
      attempts.delete(lane);
      useLanes.setState({ [lane]: undefined });
    }
  }
}
