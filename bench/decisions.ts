import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DATA_FOLDER, readTable } from '../conformance/data-folder';
import { hasScram } from '../conformance/scram';
import { inFolder, quantify } from './command';
import { geometricMean, median, report, seconds } from './measure';
import { plantPaths } from './plant';

const SAMPLES = '10000';

export function importance(): void {
  report('model', 'solve', 'and rank', 'ratio');
  const trees = readTable('aralia/expected.tsv').map(({ tree }) => ({
    name: tree,
    files: [join(DATA_FOLDER, `aralia/${tree}.xml`)],
  }));
  const ratios = [...trees, { name: 'the plant, each of its sequences', files: plantPaths() }].map(
    ({ name, files }) => {
      const once = quantify(...files).seconds.solve;
      // A short run is noisy, so it is repeated.
      const timeOf = (...options: string[]): number =>
        median(Array.from({ length: once < 1 ? 5 : 1 }, () => quantify(...files, ...options).seconds.solve));
      const [plain, ranked] = [once < 1 ? timeOf() : once, timeOf('--importance')];
      report(name, seconds(plain), seconds(ranked), (ranked / plain).toFixed(2));
      return ranked / plain;
    },
  );
  report('Geometric mean ratio, and the highest', geometricMean(ratios).toFixed(2), Math.max(...ratios).toFixed(2));
}

/** Both programs read the same file, and are timed from start to exit, and by their own clocks for the sampling. */
export function sampling(): void {
  const lognormal = '<lognormal-deviate><float value="$1"/><float value="3"/><float value="0.95"/></lognormal-deviate>';
  const text = readFileSync(join(DATA_FOLDER, 'aralia/baobab1.xml'), 'utf8').replaceAll(
    /<float value="([^"]*)"\s*\/>/g,
    lognormal,
  );
  inFolder((folder) => {
    const [model, output] = [join(folder, 'model.xml'), join(folder, 'report.xml')];
    writeFileSync(model, text);
    report(`baobab1, ${SAMPLES} samples of lognormal events`, 'in all', 'sampling', 'mean');
    const timeScram = (): number => {
      const started = performance.now();
      // With an order limit of 1 it writes no long list of cutsets.
      spawnSync('scram', ['--bdd', '--uncertainty', 'true', '--num-trials', SAMPLES, '-l', '1', '-o', output, model]);
      return (performance.now() - started) / 1000;
    };
    // They take turns, so that a slow spell of the machine falls on both.
    const turns = Array.from(
      { length: 9 },
      () => [quantify(model, '--samples', SAMPLES, '--workers', '1'), timeScram()] as const,
    );
    const [runs, walls] = [turns.map(([run]) => run), turns.map(([, wall]) => wall)];
    const own = median(runs.map((run) => run.seconds.solve)) - quantify(model).seconds.solve;
    report(
      '  ours, in one thread',
      seconds(median(runs.map(({ wall }) => wall))),
      seconds(own),
      runs[0].results[0].uncertainty!.mean.toExponential(3),
    );
    if (!hasScram()) return console.log('  SCRAM is not installed (Debian has it as "scram").');
    const figure = (pattern: RegExp): number => Number(pattern.exec(readFileSync(output, 'utf8'))![1]);
    report(
      '  SCRAM',
      seconds(median(walls)),
      seconds(figure(/<uncertainty>([^<]*)/)),
      figure(/<mean value="([^"]*)"/).toExponential(3),
    );
  });
}
