// The time that the command line takes to open other tools' exports, from its start to its exit.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { DATA_FOLDER } from '../conformance/data-folder';
import { median, report, seconds } from './measure';
import { range } from './models';

const EXPORTS = {
  'MAR-D, the pressurised water reactor': 'mard/pwr',
  'MAR-D, the gas-cooled reactor': 'mard/mhtgr',
  'CAFTA, 1,122 gates': 'ftp/CRW-MFT.ftp',
};

export function imports(): void {
  for (const [title, path] of Object.entries(EXPORTS)) {
    const times = range(3).map(() => {
      const started = performance.now();
      execFileSync(process.execPath, ['dist/node/branchpoint.js', 'import-report', join(DATA_FOLDER, path)]);
      return (performance.now() - started) / 1000;
    });
    report(title, seconds(median(times)));
  }
}
