// Studies run beside Quantify, each kind in a worker of its own, so that cancelling one leaves the others alone.
import { proxy, type Remote } from 'comlink';
import { create } from 'zustand';
import { cached } from '../../model/base/maps';
import { Connection } from '../../worker/connection';
import type { OnProgress, StudyService } from '../../worker/study.worker';

export type Lane = 'importance' | 'uncertainty' | 'alternatives' | 'report';

export type Work<T> = (remote: Remote<StudyService>, onProgress: OnProgress) => Promise<T>;

export interface Underway {
  /** Tells one study from another. */
  key: string;
  doing: string;
  done: number;
  total: number;
}

export const useLanes = create<{ [L in Lane]?: Underway }>(() => ({}));

const CANCELLED = new Error('cancelled');
const REPORT_INTERVAL_MS = 100;
const connections = new Map<Lane, Connection<StudyService>>();
const attempts = new Map<Lane, object>();

export function cancelLane(lane: Lane): void {
  if (attempts.delete(lane)) connections.get(lane)!.stop(CANCELLED);
  useLanes.setState({ [lane]: undefined });
}

/** Also gives back the memory of the diagrams that the workers keep. */
export function closeLanes(): void {
  for (const [lane, connection] of connections) {
    cancelLane(lane);
    connection.stop(CANCELLED);
  }
}

/** It takes the place of what the lane is doing. Gives nothing if it is cancelled. */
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
    return await connection.call((remote) => work(remote, proxy(onProgress)));
  } catch (error) {
    if (error === CANCELLED) return undefined;
    throw error;
  } finally {
    if (attempts.get(lane) === mine) {
      attempts.delete(lane);
      useLanes.setState({ [lane]: undefined });
    }
  }
}
