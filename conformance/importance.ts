// Importance, common cause groups and reliability models, beside SCRAM. The small models are written here twice, as a
// project and as Open-PSA, so that no reader or writer of ours stands between the two.
import { join } from 'node:path';
import { analyse } from '../src/engine/run/analyse';
import { fromContent, type Project } from '../src/model/core/project';
import type { CommonCauseGroup, Reliability } from '../src/model/kinds/types';
import { projectContentSchema } from '../src/model/core/project-schema';
import { DATA_FOLDER, readProject } from './data-folder';
import { scram } from './scram';
import type { Tally } from './tally';

const MISSION_TIME = 100;
const MEMBERS = ['A', 'B', 'C', 'D'];
/**
 * Those that SCRAM ranks in a few seconds, since it lists every cutset first. das9601 is left out: there SCRAM 0.16 has
 * the wrong sign, with a RAW below 0, and disagrees with its own probabilities for an event at 0 and at 1.
 */
const TREES = ['baobab1', 'baobab2', 'chinese', 'das9201', 'das9202', 'edf9205', 'isp9603', 'jbd9601'];

async function compare(
  tally: Tally,
  subject: string,
  project: Project,
  file: string | { text: string },
): Promise<void> {
  const theirs = await scram([file], { missionTime: MISSION_TIME, importance: true });
  if (theirs === 'too slow' || 'refusal' in theirs)
    return tally.record(subject, [`SCRAM gave no answer: ${JSON.stringify(theirs)}`]);
  const [{ name, value, importance = [] }] = analyse(project, {
    importance: true,
    settings: { missionTime: MISSION_TIME },
  }).results;
  tally.check(
    subject,
    ['the probability', value, theirs.gates.get(name)!, 1e-5],
    ['whether SCRAM ranks any event', Number(theirs.importance.length > 0), 1, 0],
  );
  for (const { event, probability, MIF, CIF, RAW, RRW } of theirs.importance) {
    const ours = importance.find((each) => each.event.name === event);
    tally.check(
      `${subject}, event ${event}`,
      ['the probability', ours?.probability, probability, 1e-5],
      ['Birnbaum', ours?.birnbaum, MIF, 1e-5],
      ['the fractional contribution', ours?.fractionalContribution, CIF, 1e-5],
      ['RAW', ours?.raw, RAW, 1e-5],
      // SCRAM subtracts to find R0, and writes 0 or some huge number where that is 0.
      CIF === 1 ? ['whether RRW is over 1e6', Number(ours && ours.rrw > 1e6), 1, 0] : ['RRW', ours?.rrw, RRW, 1e-5],
    );
  }
}

const float = (value: number): string => `<float value="${value}"/>`;

/** The top is "at least 3 of A, B, C and D". */
function models(
  reliabilities: Reliability[],
  groups: CommonCauseGroup[],
  definitions: string,
): [Project, { text: string }] {
  const content = projectContentSchema.parse({
    name: 'Model',
    events: MEMBERS.map((id, index) => ({ id, name: id, type: 'basic', reliability: reliabilities[index] })),
    gates: [{ id: 'TOP', name: 'TOP', type: 'at-least', min: 3, inputs: MEMBERS.map((id) => ({ id })) }],
    commonCauseGroups: groups,
  });
  const gate = `<define-gate name="TOP"><atleast min="3">${MEMBERS.map((id) => `<basic-event name="${id}"/>`).join('')}</atleast></define-gate>`;
  return [
    fromContent(content),
    { text: `<opsa-mef><define-fault-tree name="FT">${gate}${definitions}</define-fault-tree></opsa-mef>` },
  ];
}

const GROUPS: [type: CommonCauseGroup['type'], model: string, firstLevel: number, factors: number[]][] = [
  ['beta-factor', 'beta-factor', 4, [0.08]],
  ['multiple-greek-letter', 'MGL', 2, [0.1, 0.27, 0.4]],
  ['multiple-greek-letter', 'MGL', 2, [0.1, 0.27]],
  ['alpha-factor', 'alpha-factor', 1, [0.95, 0.03, 0.015, 0.005]],
  ['phi-factor', 'phi-factor', 1, [0.9, 0.05, 0.03, 0.02]],
];

export async function commonCauses(tally: Tally): Promise<void> {
  const reliability: Reliability = { type: 'fixed', probability: 0.02 };
  for (const [type, model, first, factors] of GROUPS) {
    const definition = `<define-CCF-group name="G" model="${model}">
      <members>${MEMBERS.map((id) => `<basic-event name="${id}"/>`).join('')}</members>
      <distribution>${float(0.02)}</distribution>
      <factors>${factors.map((factor, index) => `<factor level="${first + index}">${float(factor)}</factor>`).join('')}</factors>
    </define-CCF-group>`;
    const group = { id: 'G', name: 'G', type, members: MEMBERS, reliability, factors };
    await compare(
      tally,
      `${model} of ${factors.join(', ')}`,
      ...models(
        MEMBERS.map(() => reliability),
        [group],
        definition,
      ),
    );
  }
}

/** SCRAM has no mean between tests: its periodic test is the value at one moment. */
export async function reliabilityModels(tally: Tally): Promise<void> {
  const time = '<system-mission-time/>';
  const both: [Reliability, string][] = [
    [{ type: 'mission', rate: 3e-4 }, `<exponential>${float(3e-4)}${time}</exponential>`],
    [
      { type: 'mission', rate: 2e-4, probability: 0.01, time: 24 },
      `<GLM>${[0.01, 2e-4, 0, 24].map(float).join('')}</GLM>`,
    ],
    [{ type: 'repairable', rate: 1e-3, repairRate: 0.02 }, `<GLM>${[0, 1e-3, 0.02].map(float).join('')}${time}</GLM>`],
    [
      { type: 'repairable', rate: 1e-3, repairRate: 0.02, longRun: true },
      `<GLM>${[0, 1e-3, 0.02, 1e9].map(float).join('')}</GLM>`,
    ],
  ];
  const definitions = both.map(
    ([, expression], index) => `<define-basic-event name="${MEMBERS[index]}">${expression}</define-basic-event>`,
  );
  await compare(
    tally,
    'reliability models',
    ...models(
      both.map(([reliability]) => reliability),
      [],
      definitions.join(''),
    ),
  );
}

export async function importanceOfTrees(tally: Tally): Promise<void> {
  for (const tree of TREES)
    await compare(tally, tree, readProject(`aralia/${tree}.xml`), join(DATA_FOLDER, `aralia/${tree}.xml`));
}
