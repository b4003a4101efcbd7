// Words on the command line pick sections, as in `npm run bench -- editor linking`.
import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { hasData } from '../conformance/data-folder';
import { aralia, counters } from './aralia';
import { importance, sampling } from './decisions';
import { editor, plantInBrowser } from './editor';
import { imports } from './imports';
import { linking } from './linking';
import { outage } from './outage';
import { plant } from './plant';
import { reading } from './reading';
import { rules } from './rules';
import { scaling } from './scaling';
import { spreadsheets } from './spreadsheets';
import { bounds, tangled } from './tangled';
import { time } from './time';
import { versions } from './versions';

const SECTIONS: [name: string, run: () => unknown, needsData: boolean][] = [
  ['editor', editor, false],
  ['scaling', scaling, false],
  ['reading', reading, false],
  ['time', time, false],
  ['spreadsheets', spreadsheets, false],
  ['imports', imports, true],
  ['linking', linking, true],
  ['importance', importance, true],
  ['sampling', sampling, true],
  ['plant', plant, true],
  ['rules', rules, true],
  ['outage', outage, true],
  ['versions', versions, true],
  ['plant-in-browser', plantInBrowser, true],
  ['bounds', bounds, true],
  ['tangled', tangled, true],
  ['counters', counters, true],
  ['aralia', aralia, true],
];

const wanted = process.argv.slice(2);
const sections = SECTIONS.filter(([name]) => wanted.length === 0 || wanted.includes(name));
if (sections.length === 1) {
  const [[name, run, needsData]] = sections;
  console.log(`\n${name} (${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node})`);
  if (!needsData || hasData('this is left out')) await run();
} else {
  // Each section has a process of its own, since a command inherits the peak memory of the process that starts it.
  for (const [name] of sections) {
    const { status } = spawnSync(process.execPath, [...process.execArgv, process.argv[1], name], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}
