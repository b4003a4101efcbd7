import { useEffect, useEffectEvent } from 'react';
import { solveAlike } from '../../../model/compare/fingerprint';
import type { Project } from '../../../model/core/project';
import { runInLane, useLanes, type Lane, type Work } from '../../services/lanes';
import { useProject } from '../../state/document';
import { usePreferences } from '../../state/preferences';
import { useStorage } from '../../state/stored-project';
import { useStudies, type FinishedStudy } from '../../state/studies';
import { sentenceOf } from '../../ui/notices';

export interface Study<T> extends Partial<FinishedStudy<T>> {
  stale: boolean;
  running: boolean;
  start: () => void;
}

interface Plan<T> {
  lane: Lane;
  key: string;
  /** All that it depends on, apart from what a run does. */
  asked: unknown;
  /** Whether it starts by itself the first time. After an edit, only one that was quick does. */
  automatic: boolean;
  work: (project: Project) => Work<T>;
}

const QUICK_MS = 1500;
const PAUSE_MS = 150;
const KEPT = 20;

export function useStudy<T>({ lane, key: own, asked, automatic, work }: Plan<T>): Study<T> {
  const project = useProject();
  const key = `${useStorage((state) => state.open?.opening)} ${lane} ${own}`;
  const finished = useStudies(({ studies }) => studies.find(([each]) => each === key)?.[1]) as
    FinishedStudy<T> | undefined;
  const running = useLanes((lanes) => lanes[lane]?.key === key);
  const live = usePreferences((state) => state.live);
  const signature = JSON.stringify(asked);
  const stale = finished !== undefined && !(finished.signature === signature && solveAlike(finished.project, project));

  const start = (): void => {
    const started = performance.now();
    const keep = (study: FinishedStudy<unknown>): void =>
      useStudies.setState(({ studies }) => ({
        studies: [[key, study] as (typeof studies)[number], ...studies.filter(([each]) => each !== key)].slice(0, KEPT),
      }));
    const made = (): FinishedStudy<T> => ({ project, signature, quick: performance.now() - started < QUICK_MS });
    runInLane(lane, key, work(project)).then(
      (value) => {
        if (value !== undefined) keep({ ...made(), value });
        // What was there before stays, and nothing starts again until it is asked for. One that gave way is forgotten.
        else if (!useLanes.getState()[lane]) keep({ ...made(), ...finished, quick: false });
      },
      (error) => keep({ ...made(), fault: sentenceOf(error) }),
    );
  };

  const wanted = finished ? stale && finished.quick && live : automatic;
  const startNow = useEffectEvent(start);
  useEffect(() => {
    const timer = wanted && !running ? setTimeout(() => startNow(), PAUSE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [wanted, running, key, project, signature]);

  return { ...finished, stale, running, start };
}
