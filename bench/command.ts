import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface CommandRun {
  wall: number;
  megabytes: number;
  seconds: { read: number; solve: number };
  results: {
    value: number;
    method: string;
    lower?: number;
    upper?: number;
    cutsetCount: number;
    uncertainty?: { mean: number };
  }[];
}

/** Where this variable is set, Node reads certificates for some 50 ms before it runs any program. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

const PEAK_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

/** `branchpoint quantify --json`, in a new process. */
export function quantify(...args: string[]): CommandRun {
  const started = performance.now();
  const command = ['--import', PEAK_MEMORY, 'dist/node/branchpoint.js', 'quantify', '--json', ...args];
  const { stdout, stderr, status } = spawnSync(process.execPath, command, {
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
    env: ENVIRONMENT,
  });
  const wall = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(stderr);
  // Each thread prints the peak of the whole process, and the main one is last.
  const kilobytes = Number(stderr.trim().split('\n').at(-1));
  return { ...(JSON.parse(stdout) as CommandRun), wall, megabytes: kilobytes / 1024 };
}

/** Of three runs, the one with the middle time. */
export function medianRun(...args: string[]): CommandRun {
  return [0, 1, 2].map(() => quantify(...args)).toSorted((a, b) => a.wall - b.wall)[1];
}

export function megabytesOf({ megabytes }: CommandRun): string {
  return `${megabytes.toFixed(0)} MB`;
}

export function inFolder<T>(work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'branchpoint-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function quantifyText(text: string, ...args: string[]): CommandRun {
  return inFolder((folder) => {
    writeFileSync(join(folder, 'model.xml'), text);
    return quantify(join(folder, 'model.xml'), ...args);
  });
}
