import { join } from 'node:path';
import { DATA_FOLDER, plantFiles, readProject } from '../conformance/data-folder';
import { Workbench } from '../src/engine/run/workbench';
import { applyEdit } from '../src/model/edits/apply';
import { setEventNumber } from '../src/model/edits/events';
import { usedBy } from '../src/model/core/usage';
import { medianRun, megabytesOf, quantify } from './command';
import { report, seconds } from './measure';

export function plantPaths(): string[] {
  return plantFiles().map((name) => join(DATA_FOLDER, name));
}

export function plant(): void {
  const run = medianRun(...plantPaths());
  const { wall, results, seconds: parts } = run;
  report(`Command line, ${results.length} sequences: from start to exit`, seconds(wall), megabytesOf(run));
  report('  of which reading, and solving', seconds(parts.read), seconds(parts.solve));
  for (const success of ['logical', 'quantitative'])
    report(`  under ${success}, from start to exit`, seconds(quantify('--success', success, ...plantPaths()).wall));

  // As the editor's worker does it, and for the event that most gates use, so that nearly every result changes.
  const project = readProject(...plantFiles());
  const workbench = new Workbench();
  const first = workbench.analyse(project, {}).seconds;
  const [event] = Object.values(project.events)
    .filter((each) => each.type === 'basic' && each.reliability.type === 'fixed' && each.reliability.probability)
    .toSorted((a, b) => usedBy(project, b.id).length - usedBy(project, a.id).length);
  const changed = structuredClone(applyEdit(project, (draft) => setEventNumber(draft, event.id, 1.234e-4)).project);
  const started = performance.now();
  let frequencies = NaN;
  const again = workbench.analyse(
    changed,
    {},
    { onValues: ({ length }) => length === results.length && (frequencies = (performance.now() - started) / 1000) },
  );
  report('First run in one process', seconds(first));
  report(`After ${event.name} changes: frequencies`, seconds(frequencies), `1/${(first / frequencies).toFixed(1)}`);
  report(`  with all cutsets (${again.reusedResults} results unchanged)`, seconds(again.seconds));
}
