import { produce } from 'immer';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readModel } from '../src/formats/read-model';
import { attempt, ModelError } from '../src/model/base/model-error';
import { elementOf, type Project } from '../src/model/core/project';
import { DATA_FOLDER, sharedProject } from './data-folder';
import { changesInTrip, differencesInScram, exported } from './round-trip';
import { differences, hasScram, scram } from './scram';
import { cutsetDifferences } from './substitutions';
import type { Tally } from './tally';
import { atMissionEnd } from './time';

const SCRAM_MODELS = '/usr/share/scram/input';
/** No solver finishes it. */
const UNSOLVED = 'nus9601.xml';
/** SCRAM does not finish it in two minutes, so SCRAM only validates its export. */
const TOO_HARD_FOR_SCRAM = 'aralia/das9701.xml';

function read(...paths: string[]): Project {
  return readModel(paths.map((name) => ({ name, bytes: readFileSync(name) }))).project;
}

/** We read an event of probability 0 as false. SCRAM does not, and runs out of time on the plant's trees. */
function withZerosFalse(project: Project): Project {
  return produce(project, ({ events, commonCauseGroups }) => {
    const members = new Set(Object.values(commonCauseGroups).flatMap((group) => group.members));
    for (const event of Object.values(events)) {
      const { id, name } = event;
      const isZero =
        event.type !== 'house' && event.reliability.type === 'fixed' && event.reliability.probability === 0;
      if (isZero && !members.has(id)) events[id] = { id, name, type: 'house', value: false };
    }
  });
}

async function trip(tally: Tally, models: [name: string, project: Project][]): Promise<void> {
  for (const [name, project] of models) {
    const { text } = exported(project);
    tally.record(`${name}, read back`, changesInTrip(project, text));
    if (!hasScram()) continue;
    const outcome = await scram([{ text }], { validate: true });
    tally.record(
      `${name}, against the schema`,
      typeof outcome === 'object' && 'gates' in outcome ? [] : [JSON.stringify(outcome)],
    );
  }
  if (!hasScram()) return;
  const waiting = models.filter(([name]) => name !== TOO_HARD_FOR_SCRAM).values();
  const work = async (): Promise<void> => {
    for (const [name, project] of waiting)
      tally.record(`${name}, in SCRAM`, await differencesInScram(withZerosFalse(project)));
  };
  // Two at a time, since SCRAM uses one core.
  await Promise.all([work(), work()]);
}

export function tripOfPublicModels(tally: Tally): Promise<void> {
  const paths = ['mef', 'aralia'].flatMap((folder) =>
    readdirSync(join(DATA_FOLDER, folder))
      .filter((name) => name.endsWith('.xml') && name !== UNSOLVED)
      .map((name) => `${folder}/${name}`),
  );
  return trip(
    tally,
    paths.map((path) => [path, sharedProject(path)]),
  );
}

export function tripOfExamples(tally: Tally): Promise<void> {
  const names = readdirSync('public/examples').filter((name) => name.endsWith('.json'));
  return trip(
    tally,
    names.map((name) => [name, read(`public/examples/${name}`)]),
  );
}

/** Each file that SCRAM solves alone, and each two of one folder that it solves where one of them will not do alone. */
async function groupsOfInstalled(): Promise<{ groups: string[][]; unused: string[] }> {
  const files = readdirSync(SCRAM_MODELS, { recursive: true, encoding: 'utf8' })
    .map((name) => join(SCRAM_MODELS, name))
    .filter((path) => path.endsWith('.xml') && readFileSync(path, 'utf8').includes('<opsa-mef'))
    .toSorted();
  const accepts = async (...group: string[]): Promise<boolean> => {
    const outcome = await scram(group, { validate: true });
    return typeof outcome === 'object' && 'gates' in outcome;
  };
  const alone: string[] = [];
  for (const file of files) if (await accepts(file)) alone.push(file);
  const groups = alone.map((file) => [file]);
  for (const file of files.filter((each) => !alone.includes(each))) {
    for (const other of alone)
      if (dirname(other) === dirname(file) && (await accepts(file, other))) groups.push([file, other]);
  }
  return { groups, unused: files.filter((file) => !groups.flat().includes(file)) };
}

export async function installedModels(tally: Tally): Promise<void> {
  if (!existsSync(SCRAM_MODELS)) return console.log(`  SCRAM's models are not in ${SCRAM_MODELS}`);
  const { groups, unused } = await groupsOfInstalled();
  const title = (group: string[]): string => group.map((path) => path.slice(SCRAM_MODELS.length + 1)).join(' + ');
  const unsolved: string[] = [];
  let compared = 0;
  for (const group of groups) {
    const project = attempt(() => read(...group));
    if (project instanceof ModelError) {
      tally.record(title(group), [project.message]);
      continue;
    }
    const report = Object.keys(project.cutsetRules).length > 0 ? undefined : await scram(group);
    if (!report) tally.record(title(group), await cutsetDifferences(project, group));
    else if (report === 'too slow' || 'refusal' in report) unsolved.push(title(group));
    else {
      for (const { gates, sequences } of [report, ...report.phases.values()]) compared += gates.size + sequences.length;
      const gates = new Set(Object.values(project.gates).map(({ name }) => name));
      tally.record(title(group), [
        ...[...report.gates.keys()].filter((name) => !gates.has(name)).map((name) => `we have no gate ${name}`),
        ...differences(atMissionEnd(project), report, (id) => elementOf(project, id)?.name),
      ]);
    }
    tally.record(`${title(group)}, read back`, changesInTrip(project, exported(project).text));
  }
  // What SCRAM cannot read with any other file, we must refuse too, and clearly.
  for (const file of unused)
    tally.record(
      title([file]),
      attempt(() => read(file)) instanceof ModelError ? [] : ['it is read, though SCRAM refuses it'],
    );
  console.log(`  ${groups.length} groups of files, with ${compared} probabilities compared`);
  console.log(`  Read, but not solved by SCRAM: ${unsolved.join(', ') || 'none'}`);
  console.log(`  Refused by both: ${unused.map((file) => title([file])).join(', ') || 'none'}`);
}
