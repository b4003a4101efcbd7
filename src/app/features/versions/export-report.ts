import { modelFingerprint } from '../../../model/compare/fingerprint';
import { writeChangeReport } from '../../../report/changes/change-report';
import { download } from '../../services/download';
import { runInLane } from '../../services/lanes';
import { useView } from '../../state/view';
import { refreshComparing, questionIn } from './comparing';

/** Downloads the changes as an HTML report, with their effects on the result that the Changes panel explains. */
export async function exportChangeReport(): Promise<void> {
  const comparing = refreshComparing()!;
  const { baseline, compared } = comparing;
  const { after } = compared;
  const question = questionIn(comparing, useView.getState().caseId);
  // With no result to explain there is nothing to solve. The worker, or lane, gives undefined if it is cancelled.
  const solved = question
    ? await runInLane('report', 'change report', async (remote, onProgress) => ({
        explanation: (await remote.explain(baseline, after, question, onProgress)).explanation,
        contributors: await remote.contributors(baseline, after, question, onProgress),
      }))
    : {};
  if (!solved) return;
  const old = { ...baseline, fingerprint: modelFingerprint(baseline.project) };
  const now = { name: 'The project as it is now', fingerprint: modelFingerprint(after) };
  const html = writeChangeReport({ compared, ...solved }, { old, now }, document);
  download(new Blob([html], { type: 'text/html' }), `${after.name} changes since ${baseline.name}`, '.html');
}
