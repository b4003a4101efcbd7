// Works out what an outage does to the results of a run. The engine first answers from what the run has already built.
// If that answer is only an estimate, the model is solved again.
import { useEffect, useState } from 'react';
import { resultKey, type ResultRow } from '../../../engine/types/results';
import { withTruthsInCase, type Truths } from '../../../model/analysis/truths';
import { engine } from '../../services/engine';
import { cancelLane, runInLane } from '../../services/lanes';
import type { Run } from '../../state/results';
import { sentenceOf } from '../../ui/notices';

export interface OutageAnswer {
  /** Each result with the outage, in the order of those that were asked about. */
  rows?: ResultRow[];
  /** Whether the model is being solved again. Any rows are then only estimates. */
  solving?: boolean;
  error?: string;
}

/** `show` takes each answer as it arrives, and returns whether answers are still wanted. */
async function answer(
  run: Run,
  before: ResultRow[],
  truths: Truths,
  show: (answer: OutageAnswer) => boolean,
): Promise<void> {
  const { exact, values } = await engine.call((remote) => remote.outage(run.id, before.map(resultKey), truths));
  const rows = values && before.map((row, index) => ({ ...row, value: values[index], bounds: undefined }));
  const isStillWanted = show({ rows, solving: !exact });
  if (exact || !isStillWanted) return;
  const project = withTruthsInCase(run.project, run.request.case, truths);
  const request = { ...run.request, faultTreeTops: false, targets: [...new Set(before.map(({ target }) => target))] };
  // A lane is a worker of its own, so this can be cancelled without disturbing other work.
  const solved = await runInLane('outage', 'outage', (remote, onProgress) =>
    remote.whatIf(project, request, onProgress),
  );
  if (!solved) return void show({ error: 'It was cancelled.' });
  const byKey = new Map(solved.rows.map((row) => [resultKey(row), row]));
  show({ rows: before.map((row) => byKey.get(resultKey(row)) ?? { ...row, value: NaN }) });
}

/**
 * The results `before`, with the events of `truths` set true or false. Pass both memoised, since a new array or map
 * starts the work again.
 */
export function useOutage(run: Run, before: ResultRow[], truths: Truths): OutageAnswer {
  const [found, setFound] = useState<OutageAnswer & { before: ResultRow[]; truths: Truths }>();
  useEffect(() => {
    let wanted = true;
    const show = (given: OutageAnswer): boolean => {
      if (wanted) setFound({ ...given, before, truths });
      return wanted;
    };
    answer(run, before, truths, show).catch((error) => show({ error: sentenceOf(error) }));
    return () => {
      wanted = false;
      cancelLane('outage');
    };
  }, [run, before, truths]);
  return found?.before === before && found.truths === truths ? found : {};
}
