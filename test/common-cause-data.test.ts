// The members of a common cause group share its number and its distribution.
import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { sample } from '../src/engine/measures/sampling-run';
import { writeOpenPsa } from '../src/formats/open-psa/write/write';
import { readModel } from '../src/formats/read-model';
import { writeProjectFile } from '../src/formats/project/write';
import { diagnose } from '../src/model/checks/diagnose';
import { applyEdit } from '../src/model/edits/apply';
import { addGroup, addMember, partsInConflict, removeMember, settleMember } from '../src/model/edits/common-cause';
import { build } from './support/build';
import { pitfallModel } from './support/fixtures';

const edited = (project, change) => applyEdit(project, change).project;
const groupOf = (project) => Object.values(project.commonCauseGroups)[0];
const LOGNORMAL = { type: 'lognormal', errorFactor: 10 };

describe('three pumps with a lognormal each', () => {
  const pumps = pitfallModel('three-pumps.json');
  const grouped = edited(pumps, (draft) => {
    const id = addGroup(draft, 'P1');
    for (const member of ['P2', 'P3']) addMember(draft, id, member);
    draft.commonCauseGroups[id].factors = [0.1];
  });

  test('bring their distribution to the group, which is drawn once for all of them', async () => {
    const sampling = { samples: 20_000, seed: 1, method: 'latin-hypercube' };
    const [{ uncertainty }] = (await sample(grouped, analyse(grouped, { sampling }))).results;
    // The top rises with Q, whose 95% value is its median times the error factor. The valve adds about 1e-4.
    const q = 10 * 0.01 * Math.exp(-((Math.log(10) / 1.644854) ** 2) / 2);
    const alone = 0.9 * q;
    const expected = 1 - (1 - 0.1 * q) * (1 - 3 * alone ** 2 + 2 * alone ** 3) * (1 - 1e-4);
    expect(uncertainty.p95).toBeNear(expected, 0.02);
    expect(diagnose(grouped)).toEqual([]);
  });

  test('need version 2 of the file only once they are grouped', () => {
    expect([pumps, grouped].map((project) => JSON.parse(writeProjectFile(project)).version)).toEqual([1, 2]);
  });

  test('keep the distribution through Open-PSA', () => {
    const { text } = writeOpenPsa(grouped);
    expect(text).toMatch(/<distribution>[^]*<lognormal-deviate>[^]*<\/distribution>/);
    expect(groupOf(readModel([{ name: 'pumps.xml', bytes: Buffer.from(text) }]).project).uncertainty).toEqual(
      LOGNORMAL,
    );
  });

  test('take it with them when they leave', () => {
    const { events } = edited(grouped, (draft) => removeMember(draft, groupOf(grouped).id, 'P3'));
    expect(events.P3).toEqual(pumps.events.P3);
  });

  test('are warned about in a stored group that has none, until one gives it theirs', () => {
    const stored = produce(pumps, (draft) => {
      const { reliability } = pumps.events.P1;
      draft.commonCauseGroups.G = {
        id: 'G',
        name: 'G',
        type: 'beta-factor',
        members: ['P1', 'P2', 'P3'],
        reliability,
        factors: [0.1],
      };
    });
    expect(diagnose(stored).map(({ message }) => message)).toEqual(
      ['P1', 'P2', 'P3'].map(
        (name) =>
          `Event ${name}: its own distribution is not used, since it takes all its data from the common cause group G.`,
      ),
    );
    const settled = edited(stored, (draft) => settleMember(draft, 'G', 'P1', 'member'));
    expect([diagnose(settled), groupOf(settled).uncertainty]).toEqual([[], LOGNORMAL]);
  });
});

test.each([
  ['group', 0.1],
  ['member', 0.2],
])('events of 0.1 and 0.2 are in conflict, and keeping the number of the %s gives %d', (keep, probability) => {
  const started = edited(build({ events: { A: 0.1, B: 0.2 } }), (draft) => addGroup(draft, 'A'));
  expect(partsInConflict(started.events.B, groupOf(started))).toEqual(['reliability']);
  const joined = edited(started, (draft) => addMember(draft, groupOf(started).id, 'B', keep));
  expect(groupOf(joined).reliability.probability).toBe(probability);
  expect(Object.values(joined.events).map(({ reliability }) => reliability.probability)).toEqual([null, null]);
});
