// Trees whose exact diagram is out of reach, and the models on which an answer used to take too long.
import { join } from 'node:path';
import { DATA_FOLDER, readTable } from '../conformance/data-folder';
import { medianRun, megabytesOf, quantify } from './command';
import { geometricMean, report, seconds } from './measure';

export function tangled(): void {
  console.log("  XFTA's times come from expected.tsv. They were taken on this kind of machine, but not in this run.");
  report('tree', 'cutsets', 'ours', 'memory', 'XFTA', 'ratio');
  const ratios = readTable('tangled/expected.tsv').map(({ tree, xftaSeconds }) => {
    const run = medianRun('--success', 'logical', '--cutoff', '1e-14', join(DATA_FOLDER, `tangled/${tree}.xml`));
    const ratio = Number(xftaSeconds) / run.wall;
    const times = [seconds(run.wall), megabytesOf(run), seconds(Number(xftaSeconds))];
    report(tree, String(run.results[0].cutsetCount), ...times, ratio.toPrecision(3));
    return ratio;
  });
  report(
    'Geometric mean ratio, and the lowest',
    geometricMean(ratios).toPrecision(3),
    Math.min(...ratios).toPrecision(3),
  );
}

export function bounds(): void {
  const file = join(DATA_FOLDER, 'aralia/nus9601.xml');
  const listed = medianRun('--success', 'logical', '--cutoff', '5e-13', file);
  report(`nus9601: ${listed.results[0].cutsetCount} cutsets above 5e-13`, seconds(listed.wall), megabytesOf(listed));
  for (const limit of ['0', '60']) {
    const run = quantify('--time-limit', limit, file);
    const [{ method, value, lower = value, upper = value }] = run.results;
    const range = `${lower.toExponential(4)} to ${upper.toExponential(4)}`;
    report(`  with a time limit of ${limit}: ${method}, ${range}`, seconds(run.wall), megabytesOf(run));
  }
}
