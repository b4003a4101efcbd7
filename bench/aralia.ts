import { spawn, spawnSync } from 'node:child_process';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { DATA_FOLDER, plantFiles, readProject, readTable } from '../conformance/data-folder';
import { Workbench } from '../src/engine/run/workbench';
import { quantify } from './command';
import { geometricMean, median, report, seconds } from './measure';

const SCRAM_PATIENCE_MS = 120_000;
/** These take SCRAM over 0.2 s, and the others under 0.1 s. It does not finish das9701. */
const HARD = 'cea9601 das9207 edf9204 edfpa14b edfpa14o edfpa14p edfpa15b edfpa15p edfpa15q jbd9601'.split(' ');
const STAGES = /(?:Finished PDAG Construction|Finished Preprocessing|The algorithm finished) in ([\d.e+-]+)/;

/** SCRAM is stopped once it has its cutsets, since listing them can take hours. Undefined if it does not get there. */
async function scramSeconds(file: string): Promise<number | undefined> {
  const scram = spawn('scram', ['--bdd', '-l', '1000', '--verbosity', '4', '-o', devNull, file], {
    timeout: SCRAM_PATIENCE_MS,
  });
  let total = 0;
  for await (const line of createInterface(scram.stderr)) {
    total += Number(STAGES.exec(line)?.[1] ?? 0);
    if (!line.includes('The algorithm finished')) continue;
    scram.kill();
    return total;
  }
  return undefined;
}

/** The nodes made and the share of operations found in the cache, which are the same on every machine. */
export function counters(): void {
  report('model', 'nodes', 'operations', 'cache hits');
  const trees = readTable('aralia/expected.tsv').map(({ tree }) => [`aralia/${tree}.xml`]);
  for (const files of [...trees, plantFiles()]) {
    const workbench = new Workbench();
    workbench.analyse(readProject(...files), {});
    const { nodes, cacheHits, cacheMisses } = workbench.cache.work;
    const operations = cacheHits + cacheMisses;
    const share = `${((100 * cacheHits) / operations).toFixed(0)}%`;
    report(files.length > 1 ? 'the plant' : files[0], String(nodes), String(operations), share);
  }
}

export async function aralia(): Promise<void> {
  const hasScram = spawnSync('scram', ['--version']).status === 0;
  if (!hasScram) console.log('  SCRAM is not installed (Debian has it as "scram"), so only our times are given.');
  report('tree', 'ours', 'SCRAM', 'ratio');
  const ratios: number[] = [];
  const others: number[] = [];
  for (const { tree } of readTable('aralia/expected.tsv')) {
    const file = join(DATA_FOLDER, `aralia/${tree}.xml`);
    const ours = median([0, 1, 2].map(() => quantify(file).seconds.solve));
    const theirs = hasScram ? await scramSeconds(file) : undefined;
    if (theirs !== undefined && HARD.includes(tree)) ratios.push(theirs / ours);
    else if (theirs !== undefined) others.push(ours);
    report(
      tree,
      seconds(ours),
      ...(theirs === undefined ? [hasScram ? 'unfinished' : ''] : [seconds(theirs), (theirs / ours).toPrecision(3)]),
    );
  }
  if (!hasScram) return;
  report(`The ${ratios.length} hard trees: geometric mean ratio`, geometricMean(ratios).toPrecision(3));
  report('  their lowest ratio', Math.min(...ratios).toPrecision(3));
  report(`The other ${others.length}: our slowest`, seconds(Math.max(...others)));
}
