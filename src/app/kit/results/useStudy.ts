// A study is a calculation that runs apart from Quantify, such as an importance ranking, a sampling or a sweep. This
// hook runs one for a panel, and says whether its result is still current.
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

interface StudyRequest<T> {
  /** The worker that runs it. A lane runs one study at a time. */
  lane: Lane;
  /** Tells this study from others in the same lane. */
  key: string;
  /** Everything that the study depends on, other than the parts of the model that affect results. */
  inputs: unknown;
  /** Whether the study starts by itself when first shown. After an edit, only a quick one starts by itself. */
  automatic: boolean;
  work: (project: Project) => Work<T>;
}

const QUICK_MS = 1500;
const PAUSE_MS = 150;
const MAX_KEPT = 20;

function keepStudy(key: string, study: FinishedStudy<unknown>): void {
  const others = useStudies.getState().studies.filter(([each]) => each !== key);
  useStudies.setState({ studies: [[key, study], ...others.slice(0, MAX_KEPT - 1)] });
}

/** Runs a study in a worker, and keeps its result. A quick study is repeated whenever it becomes stale. */
export function useStudy<T>({ lane, key: keyInLane, inputs, automatic, work }: StudyRequest<T>): Study<T> {
  const project = useProject();
  // The id of the visit keeps a study from showing in the next project that is opened.
  const key = `${useStorage((state) => state.open?.visitId)} ${lane} ${keyInLane}`;
  const finished = useStudies(({ studies }) => studies.find(([each]) => each === key)?.[1]) as
    FinishedStudy<T> | undefined;
  const running = useLanes((lanes) => lanes[lane]?.key === key);
  const solvesAfterEdits = usePreferences((state) => state.live);
  const signature = JSON.stringify(inputs);
  const stale = finished !== undefined && !(finished.signature === signature && solveAlike(finished.project, project));

  const start = (): void => {
    const started = performance.now();
    const keep = (study: FinishedStudy<unknown>): void => keepStudy(key, study);
    const ended = (): FinishedStudy<T> => ({ project, signature, quick: performance.now() - started < QUICK_MS });
    runInLane(lane, key, work(project)).then(
      (value) => {
        if (value !== undefined) keep({ ...ended(), value });
        // A cancelled study keeps its earlier result and does not restart. One that a newer study replaced records
        // nothing.
        else if (!useLanes.getState()[lane]) keep({ ...ended(), ...finished, quick: false });
      },
      (error) => keep({ ...ended(), error: sentenceOf(error) }),
    );
  };

  const wanted = finished ? stale && finished.quick && solvesAfterEdits : automatic;
  const startNow = useEffectEvent(start);
  useEffect(() => {
    const timer = wanted && !running ? setTimeout(() => startNow(), PAUSE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [wanted, running, key, project, signature]);

  return { ...finished, stale, running, start };
}
