// Compares imports of SAPHIRE's own exports with the sequences and the results that those exports hold.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readFileOrFolder } from '../src/cli/input-files';
import { analyse } from '../src/engine/run/analyse';
import { openModel } from '../src/formats/open-model';
import { allSequences, pathTo } from '../src/model/core/event-tree';
import { gateOrEvent, type Project } from '../src/model/core/project';
import { compareStored, storedRequests, TOLERANCE } from '../src/risk/stored-results';
import { DATA_FOLDER } from './data-folder';
import type { Tally } from './tally';

async function open(path: string): Promise<Project> {
  return (await openModel(readFileOrFolder(join(DATA_FOLDER, path)))).project;
}

/** It reads the .SQL file apart from the importer, and takes the logic from the project's branches. */
function sequences(tally: Tally, project: Project, path: string): void {
  const ours = new Map(
    allSequences(project).map((sequence) => {
      const references = pathTo(sequence).flatMap(({ branch, state }) => {
        const { logic } = branch.override ?? state;
        return Array.isArray(logic) ? logic : [];
      });
      const tops = references.map(({ id, negated }) => (negated ? '/' : '') + gateOrEvent(project, id).name);
      return [`${sequence.tree.name}, ${sequence.name}`, tops.join(' ').replaceAll(' (top)', '')];
    }),
  );
  for (const [, name, text] of readFileSync(join(DATA_FOLDER, path), 'utf8').matchAll(/, (\S+, \S+)=([^^]*)\./g)) {
    const theirs = text.trim().replaceAll(/\s+/g, ' ');
    tally.record(`sequence ${name}`, ours.get(name) === theirs ? [] : [`it is ${ours.get(name)}, not ${theirs}`]);
  }
}

/** The other trees of the export have flag sets that it does not define. */
const WITHOUT_FLAG_SETS = ['TRANS', 'XLOCA', 'ISL-RHR-CL', 'EQK-BIN7'];

function storedResults(tally: Tally, project: Project): void {
  const { stored } = Object.values(project.importReports)[0];
  const wanted = allSequences(project).filter(({ tree }) => WITHOUT_FLAG_SETS.includes(tree.name));
  const ids = new Set(wanted.map(({ branch }) => branch.id));
  const part = { ...stored!, results: stored!.results.filter(({ target }) => ids.has(target)) };
  const rows = storedRequests(project, part).flatMap((request) => analyse(project, request).results);
  const compared = compareStored(part, rows);
  tally.check('the stored results', ['their number', compared.length, 24, 0]);
  for (const { ours, theirs } of compared) {
    tally.check(
      `${ours.initiator!.name}, sequence ${ours.name}`,
      ['the value', ours.value, theirs.value, TOLERANCE],
      ['the number of cutsets', ours.cutsetCount, theirs.cutsetCount!, 0],
    );
  }
}

export async function mardExports(tally: Tally): Promise<void> {
  const [plant, gasCooled] = [await open('mard/pwr'), await open('mard/mhtgr')];
  sequences(tally, plant, 'mard/pwr/G-PWR.SQL');
  sequences(tally, gasCooled, 'mard/mhtgr/MHTGR_Subs/MHTGR.SQL');
  storedResults(tally, plant);
}
