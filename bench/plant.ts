import { join } from 'node:path';
import { DATA_FOLDER, plantFiles, readProject } from '../conformance/data-folder';
import { Workbench } from '../src/engine/run/workbench';
import { applyEdit } from '../src/model/edits/apply';
import { setEventNumber } from '../src/model/edits/events';
import { usedBy } from '../src/model/core/usage';
import type { ShortLists } from '../src/engine/run/early-values';
import { resultKey } from '../src/engine/types/results';
import { cutsetLister, take } from '../src/formats/results/cutset-list';
import type { Project } from '../src/model/core/project';
import type { ModelEvent } from '../src/model/kinds/types';
import { EarlyCutsets } from '../src/worker/early-cutsets';
import { FinishedRun } from '../src/worker/finished-run';
import { medianRun, megabytesOf, quantify } from './command';
import { report, seconds } from './measure';

export const NEW_NUMBER = 1.234e-4;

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

  afterAnEdit(readProject(...plantFiles()));
}

/** The event that most gates use, so that nearly every result changes with it. */
export function mostUsedEvent(project: Project): ModelEvent {
  return Object.values(project.events)
    .filter((each) => each.type === 'basic' && each.reliability.type === 'fixed' && each.reliability.probability)
    .toSorted((a, b) => usedBy(project, b.id).length - usedBy(project, a.id).length)[0];
}

/** Does in one thread what the editor shares among its workers. */
function afterAnEdit(project: Project): void {
  const workbench = new Workbench();
  const first = workbench.analyse(project, {});
  const event = mostUsedEvent(project);
  const changed = structuredClone(applyEdit(project, (draft) => setEventNumber(draft, event.id, NEW_NUMBER)).project);
  const lists = new EarlyCutsets(new FinishedRun(1, project, first), changed, {});
  const started = performance.now();
  const elapsed = (): number => (performance.now() - started) / 1000;
  const times = { values: NaN, oneList: NaN, allLists: NaN };
  const listed = new Map<string, number[] | undefined>();
  const onValues = (rows: unknown[]): void => {
    if (rows.length === first.results.length) times.values = elapsed();
    lists.of(resultKey(first.results.toSorted((a, b) => b.cutsetCount - a.cutsetCount)[0]), 500);
    times.oneList = elapsed();
  };
  const onShortLists = (found: ShortLists): void => {
    lists.add(found);
    for (const key of first.results.map(resultKey))
      listed.set(
        key,
        lists.of(key, 10)?.rows.map(({ value }) => value),
      );
    times.allLists = elapsed();
  };
  const again = workbench.analyse(changed, {}, { onValues, onShortLists });
  const list = cutsetLister(changed);
  const agreeing = again.results.filter((result) => {
    const [early, last] = [listed.get(resultKey(result)), [...take(list(result), 10)]];
    return early?.length === last.length && last.every(({ value }, rank) => Math.abs(early[rank] / value - 1) < 1e-12);
  });
  report('First run in one thread', seconds(first.seconds));
  report(`After ${event.name} changes: all frequencies`, seconds(times.values));
  report('  and the first 500 cutsets of the longest list', seconds(times.oneList));
  report('  and the ten largest of every sequence', seconds(times.allLists), `${agreeing.length} as at the end`);
  report(`  with every count and sum (${again.reusedResults} results unchanged)`, seconds(again.seconds));
}
