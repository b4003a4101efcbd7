// The time and memory that each reader takes, for a model and for one ten times its size.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeOpenPsa } from '../src/formats/open-psa/write/write';
import { writeProjectFile } from '../src/formats/project/write';
import { readModel } from '../src/formats/read-model';
import type { Project } from '../src/model/core/project';
import { median, report, seconds } from './measure';
import { chain, range } from './models';

const SIZES = [10_000, 100_000];
const GATES_IN_A_TREE = 100;
const [FAILS, WORKS] = [2 ** 18, 2 ** 31 + 2 ** 18];

/** `gates` gates and as many events, and one sequence for every ten. */
function saphsolve(gates: number): string {
  const trees = range(gates / GATES_IN_A_TREE).map((tree) => tree + 1);
  const gatelist = (tree: number): object[] =>
    range(GATES_IN_A_TREE).map((gate) => ({
      gateid: gate,
      gatetype: gate % 2 ? 'and' : 'or',
      gateinput: gate + 1 < GATES_IN_A_TREE ? [gate + 1] : [],
      eventinput: [(tree - 1) * GATES_IN_A_TREE + gate + 1],
    }));
  const logiclist = (sequence: number): number[] =>
    range(14).map((bit) => ((sequence >> (13 - bit)) % 2 ? FAILS : WORKS) + bit + 1);
  return JSON.stringify({
    saphiresolveinput: {
      header: { eventtree: { name: 'TREE' } },
      sysgatelist: trees.map((id) => ({ id, name: `FT${id}` })),
      faulttreelist: trees.map((ftid) => ({ ftheader: { ftid, gtid: 0, evid: 0 }, gatelist: gatelist(ftid) })),
      sequencelist: range(gates / 10).map((seqid) => ({ seqid, initid: 0, logiclist: logiclist(seqid) })),
      eventlist: range(gates + 1).map((id) => ({ id: String(id), name: `E${id}`, value: 0.01 })),
    },
  });
}

function plantOf(gates: number): Project {
  return readModel([{ name: 'model', bytes: Buffer.from(saphsolve(gates)) }]).project;
}

const READERS: [title: string, make: (gates: number) => string][] = [
  ['Project file', (gates) => writeProjectFile(plantOf(gates))],
  ['Open-PSA, a chain of gates', chain],
  ['Open-PSA, exported', (gates) => writeOpenPsa(plantOf(gates)).text],
  ['SAPHSOLVE', saphsolve],
];

/** In a new process, so that the peak of its memory is the reader's. */
function measure(path: string): { time: number; megabytes: number } {
  const runs = [0, 1, 2].map(() => {
    const args = ['--import', 'tsx', 'bench/read-once.ts', path];
    const { stdout, stderr, status } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    if (status !== 0) throw new Error(stderr);
    return JSON.parse(stdout) as ReturnType<typeof measure>;
  });
  return { time: median(runs.map(({ time }) => time)), megabytes: median(runs.map(({ megabytes }) => megabytes)) };
}

export function reading(): void {
  const folder = mkdtempSync(join(tmpdir(), 'branchpoint-'));
  try {
    report('Gates', ...SIZES.map((size) => size.toLocaleString('en')), 'ratio');
    for (const [title, make] of READERS) {
      const [small, large] = SIZES.map((size) => {
        const content = make(size);
        writeFileSync(join(folder, 'model'), content);
        return { ...measure(join(folder, 'model')), size: content.length / 2 ** 20 };
      });
      for (const [figure, field, show] of [
        ['size', 'size', (value: number) => `${value.toFixed(1)} MB`],
        ['time', 'time', seconds],
        ['memory added', 'megabytes', (value: number) => `${value.toFixed(0)} MB`],
      ] as const) {
        report(
          `${title}: ${figure}`,
          show(small[field]),
          show(large[field]),
          (large[field] / small[field]).toPrecision(3),
        );
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
