import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Sheet } from '../src/formats/tables/sheet';
import { writeCsv } from '../src/formats/tables/write-csv';
import { writeXlsx } from '../src/formats/tables/write-xlsx';
import { quantify } from './command';
import { median, report, seconds } from './measure';
import { range } from './models';

const SIZES = [10_000, 100_000];

function dataSheet(count: number): Sheet {
  const rows = range(count).map((i) => [`E${i}`, 1e-6 * (1 + i / count), 3, `Component ${i}, fails on demand`]);
  return { name: 'Events', header: ['name', 'probability', 'error factor', 'description'], count, rows };
}

/** Its one gate takes no time to solve. */
function projectFile(count: number): string {
  const reliability = { type: 'fixed', probability: 0.1 };
  const events = range(count).map((i) => ({ id: `E${i}`, name: `E${i}`, type: 'basic', reliability }));
  const gates = [{ id: 'TOP', name: 'TOP', type: 'and', inputs: [{ id: 'E0' }, { id: 'E1' }] }];
  return JSON.stringify({ format: 'branchpoint-project', version: 1, name: 'Data', events, gates });
}

function cost(...args: string[]): { time: number; megabytes: number } {
  const runs = range(3).map(() => quantify(...args));
  return { time: median(runs.map((run) => run.seconds.read)), megabytes: median(runs.map((run) => run.megabytes)) };
}

/** What `--data` adds to reading the model, with a row for each event. */
export async function spreadsheets(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'branchpoint-'));
  const saved = (name: string, content: string | Uint8Array): string => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
  try {
    const costs = [];
    for (const size of SIZES) {
      const model = saved('model.json', projectFile(size));
      const csv = saved('data.csv', [...writeCsv(dataSheet(size))].join(''));
      const xlsx = saved('data.xlsx', new Uint8Array(await (await writeXlsx([dataSheet(size)])).arrayBuffer()));
      costs.push({ bare: cost(model), CSV: cost(model, '--data', csv), XLSX: cost(model, '--data', xlsx) });
    }
    report('Rows', ...SIZES.map((size) => size.toLocaleString('en')), 'ratio');
    const measures = [
      ['time', 'time', seconds],
      ['peak memory', 'megabytes', (value: number) => `${value.toFixed(0)} MB`],
    ] as const;
    for (const format of ['CSV', 'XLSX'] as const) {
      for (const [title, key, show] of measures) {
        const [small, large] = costs.map((each) => each[format][key] - each.bare[key]);
        report(`${format} read and applied: added ${title}`, show(small), show(large), (large / small).toPrecision(3));
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
