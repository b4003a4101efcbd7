// What an analyst asks of the public plant once it is solved, as the editor's workers answer it.
import { plantFiles, readProject } from '../conformance/data-folder';
import { analyse } from '../src/engine/run/analyse';
import { questionFor } from '../src/engine/run/outage-values';
import { Workbench } from '../src/engine/run/workbench';
import { resultKey } from '../src/engine/types/results';
import { withTruths } from '../src/model/analysis/truths';
import { sumOf } from '../src/model/base/maps';
import { withModelOptions } from '../src/model/edits/run-options';
import { FinishedRun } from '../src/worker/finished-run';
import { report, seconds } from './measure';

const PUMP = 'AFW-MDP-TM-A';

function timed<T>(title: string, work: () => T, describe: (made: T) => string = () => ''): T {
  const started = performance.now();
  const made = work();
  report(title, seconds((performance.now() - started) / 1000), describe(made));
  return made;
}

export function outage(): void {
  const { project } = withModelOptions(readProject(...plantFiles()), { consequence: 'CD' });
  const workbench = new Workbench();
  const run = new FinishedRun(1, project, workbench.analyse(project, {}));
  const total = run.analysis.results.find(({ kind }) => kind === 'consequence')!;
  const truths = new Map([[Object.values(project.events).find(({ name }) => name === PUMP)!.id, true]]);
  const show = (value: number): string => value.toExponential(9);
  const fromDiagrams = (): number => {
    // A solver worker gets its own copy of the project with each question.
    const parts = workbench.outage(structuredClone(project), {}, questionFor(project, run.analysis, [total], truths)!);
    return parts ? sumOf(parts.map(({ value }) => value)) : NaN;
  };
  timed(`${PUMP} out of service (target: 1 s)`, fromDiagrams, show);
  timed(
    '  the same by solving again',
    () => analyse(withTruths(project, truths), { targets: [total.target] }).results[0].value,
    show,
  );
  timed('The leading cutsets and events of the total', () => run.leading(resultKey(total)));
  timed(
    `Filtering its ${total.cutsetCount.toLocaleString('en')} cutsets by pattern and order`,
    () => run.page({ result: resultKey(total), filter: { events: 'AFW-*', order: [1, 4] } }, 0, 500),
    ({ listed }) => listed.cutsetCount.toLocaleString('en'),
  );
}
