// Runs studies, which are calculations apart from Quantify, such as an importance ranking or a sampling. Each kind of
// study has a lane: a worker of its own that runs one study at a time, so that cancelling one study leaves the others
// alone.
import { createEndpoint, proxy, transfer, type Remote } from 'comlink';
import { create } from 'zustand';
import { cached } from '../../model/base/maps';
import { Connection, unlessCancelled } from '../../worker/connection';
import type { OnProgress, StudyService } from '../../worker/study.worker';
import { engine } from './engine';

export type Lane = 'importance' | 'uncertainty' | 'alternatives' | 'changes' | 'report' | 'outage' | 'sequence';

export type Work<T> = (remote: Remote<StudyService>, onProgress: OnProgress) => Promise<T>;

export interface StudyProgress {
  /** Identifies the study. */
  key: string;
  /** The step that is under way, in words for the progress bar. */
  doing: string;
  done: number;
  total: number;
}

export const useLanes = create<{ [L in Lane]?: StudyProgress }>(() => ({}));

const REPORT_INTERVAL_MS = 100;
const connections = new Map<Lane, Connection<StudyService>>();
/** Identifies the study that is under way in each lane. */
const activeStudies = new Map<Lane, object>();

export function cancelLane(lane: Lane): void {
  if (activeStudies.delete(lane)) {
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
  const thisStudy = {};
  activeStudies.set(lane, thisStudy);
  const connection = cached(
    connections,
    lane,
    () =>
      new Connection<StudyService>(
        () => new Worker(new URL('../../worker/study.worker.ts', import.meta.url), { type: 'module', name: lane }),
      ),
  );
  let reportedAt = 0;
  const onProgress: OnProgress = (doing, done, total) => {
    const sameStep = useLanes.getState()[lane]?.doing === doing;
    if (activeStudies.get(lane) !== thisStudy || (sameStep && performance.now() - reportedAt < REPORT_INTERVAL_MS))
      return;
    reportedAt = performance.now();
    useLanes.setState({ [lane]: { key, doing, done, total } });
  };
  onProgress('Starting', 0, 0);
  try {
    const study = connection.call(async (remote) => {
      // The study worker gets its own port to the engine worker, to fetch the last run's decision diagrams directly.
      const port = await engine.call((service) => service[createEndpoint]());
      await remote.connect(transfer(port, [port]));
      return work(remote, proxy(onProgress));
    });
    return await unlessCancelled(study);
  } finally {
    if (activeStudies.get(lane) === thisStudy) {
      activeStudies.delete(lane);
      useLanes.setState({ [lane]: undefined });
    }
  }
}
