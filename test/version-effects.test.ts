import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { VersionSolver } from '../src/engine/run/version-solver';
import { readProjectAndVersions } from '../src/formats/project/read';
import { writeCompactProjectFile, writeProjectFile } from '../src/formats/project/write';
import { diff, readModel } from '../src/index';
import { attempt, ModelError } from '../src/model/base/model-error';
import { applyEdit } from '../src/model/edits/apply';
import { forkAll, setConsequence } from '../src/model/edits/branches';
import { addElement, rename } from '../src/model/edits/elements';
import { addInput } from '../src/model/edits/fault-trees';
import { addHeading, attachLogic } from '../src/model/edits/headings';
import { compareVersions } from '../src/model/versions/compare-versions';
import { diffOf, findDifferences } from '../src/report/changes/findings';
import { explain } from '../src/risk/effects';
import { build, failsAt, failsWith } from './support/build';
import { branchpoint, scratch } from './support/command-line';
import { randomEdit } from './support/random-edits';
import { forRandom, randomPlant } from './support/random-models';

const edited = (project, edit) => applyEdit(project, (draft) => void edit(draft)).project;
const differences = (before, after, request) =>
  diffOf(
    findDifferences(before, after, request, (old, now) => new VersionSolver(old, now)),
    request.top,
  );
const effectsOf = ({ changes }) =>
  Object.fromEntries(changes.map(({ name, effect, unsolved }) => [name, effect ?? unsolved]));
const near = (value) => expect.toBeNear(value, 1e-10);

// TOP = A·B + C is 1 − 0.98 × 0.99 = 0.0298.
const logic = { events: { A: 0.1, B: 0.2, C: 0.01 }, gates: { TOP: 'or G C', G: 'and A B' } };
const base = build(logic);
const fixed = (probability) => ({ type: 'fixed', probability });
const addD = (draft, probability = 0.5) =>
  addInput(draft, 'TOP', { id: addElement(draft, 'events', { name: 'D', reliability: fixed(probability) }) });

describe('effects', () => {
  test('of a changed number, a changed gate and an added input add up to the whole, with their interaction', () => {
    const after = edited(base, (draft) => {
      draft.events.A.reliability = fixed(0.2);
      draft.gates.G.type = 'or';
      addD(draft);
    });
    const found = differences(base, after, { result: 'TOP' });
    // Alone, they give 1 − 0.96 × 0.99, 1 − 0.72 × 0.99 and 1 − 0.9702 × 0.5. Together they give 1 − 0.64 × 0.99 × 0.5.
    expect(effectsOf(found)).toEqual({ A: near(0.0198), G: near(0.2574), D: 0, TOP: near(0.4851) });
    expect(found.result).toMatchObject({
      before: near(0.0298),
      after: near(0.6832),
      interaction: near(0.6534 - 0.7623),
    });
    expect(found.changes.map(({ remark }) => remark)).toEqual([
      undefined,
      'Its use is counted under gate TOP.',
      undefined,
      'Together with the new event D.',
    ]);
  });

  test.each(['exact', 'logical'])('of a changed cutset rule, under the %s treatment', (success) => {
    const model = build({
      events: { H1: 0.01, H2: 0.02, X: 0.1, DEP: 0.5, WORSE: 0.8 },
      gates: { TOP: 'or G1 G2', G1: 'and H1 H2', G2: 'and X H2' },
      settings: { success },
    });
    const exchanging = (id) =>
      edited(model, (draft) => {
        const when = { type: 'and', of: ['H1', 'H2'].map((each) => ({ type: 'event', id: each })) };
        addElement(draft, 'cutsetRules', {
          name: 'R',
          arms: [
            {
              when,
              actions: [
                { type: 'remove-event', id: 'H2' },
                { type: 'add-event', id },
              ],
            },
          ],
        });
      });
    // H1·DEP + X·H2 is 1 − 0.995 × 0.998 = 0.00699, and with WORSE it is 1 − 0.992 × 0.998 = 0.009984.
    expect(differences(exchanging('DEP'), exchanging('WORSE'), { result: 'TOP' })).toMatchObject({
      changes: [
        {
          kind: 'cutset rule',
          summary:
            'if H1 AND H2 then remove event H2, add event DEP → if H1 AND H2 then remove event H2, add event WORSE',
          effect: near(0.002994),
        },
      ],
      result: { before: near(0.00699), interaction: 0 },
    });
  });

  test('that cannot be solved alone have a reason, and no number', () => {
    const removed = edited(base, (draft) => {
      draft.gates.TOP.inputs.pop();
      delete draft.events.C;
    });
    expect(effectsOf(differences(base, removed, { result: 'TOP' }))).toEqual({
      C: 'Event C is still used by gate TOP.',
      TOP: near(-0.0098),
    });
    // The new event has its number only from the new group.
    const grouped = edited(base, (draft) => {
      addD(draft, null);
      const members = ['C', draft.gates.TOP.inputs[2].id];
      addElement(draft, 'commonCauseGroups', { members, reliability: fixed(0.01), factors: [0.1] });
    });
    const { changes } = differences(base, grouped, { result: 'TOP' });
    expect(changes.find(({ name }) => name === 'TOP')).toEqual(
      expect.not.objectContaining({ effect: expect.anything() }),
    );
    expect(changes.find(({ name }) => name === 'TOP').unsolved).toMatch(/^With this change alone, .*missing/);
  });

  const plant = build({
    ...logic,
    parameters: { late: 0.1 },
    trees: {
      T: {
        headings: { H1: failsWith('TOP'), H2: failsAt('{late}') },
        paths: ['H1', { success: 'OK', failure: ['H2', { success: 'OK', failure: 'BAD' }] }],
      },
    },
    initiators: { IE: { frequency: 2 } },
    cases: { RARE: { parameters: { late: 0.01 } } },
  });

  test('of an inserted heading, with the sequences and cutsets that came, went and moved', () => {
    const after = edited(plant, (draft) => {
      const heading = addHeading(draft, 'T', 0);
      attachLogic(draft, heading, addElement(draft, 'events', { name: 'D', reliability: fixed(0.25) }));
      forkAll(draft, heading);
      // With D working, the last sequence is now safe.
      setConsequence(draft, draft.eventTrees.T.root.fork.branches[0].id, 'BAD', false);
      rename(draft, 'C', 'C2');
    });
    const found = differences(plant, after, { result: 'BAD', top: 10 });
    // 2 × 0.0298 × 0.1 falls to a quarter.
    expect(effectsOf(found)).toEqual({ C2: 0, D: 0, H3: near(-0.00447) });
    expect(found.sequences).toEqual([
      { name: '6', oldName: '3', eventTree: 'T', initiatingEvent: 'IE', before: near(0.00596), after: near(0.00149) },
    ]);
    expect(found.cutsets.map(({ events, before, after: now }) => [events.join(' '), before, now])).toEqual([
      ['A B', near(0.004), undefined],
      ['C2', near(0.002), undefined],
      ['A B D', undefined, near(0.001)],
      ['C2 D', undefined, near(0.0005)],
    ]);
  });

  test('are those in the chosen case', () => {
    const after = edited(plant, (draft) => (draft.parameters.late.value = 0.2));
    expect(effectsOf(differences(plant, after, { result: 'BAD' }))).toEqual({ late: near(0.00596) });
    expect(effectsOf(differences(plant, after, { result: 'BAD', case: 'RARE' }))).toEqual({ late: 0 });
  });

  test('from the joint logic of both versions are those of solving each mixture by itself', () => {
    let jointly = 0;
    forRandom(60, (random) => {
      const before = randomPlant(random, { count: random.int(1, 2) });
      let after = before;
      const kinds =
        /^(?:setEvent|setGateType|\w+Input|insert|developEvent|setFrequency|setConsequence|addCondition|attachLogic)/;
      for (let count = random.int(1, 6); count > 0; count--) {
        const next = attempt(() => applyEdit(after, randomEdit(after, random, kinds).change).project);
        if (!(next instanceof ModelError)) after = next;
      }
      const compared = compareVersions(before, after, true);
      const solver = new VersionSolver(compared.before, after, undefined, 0);
      const [quick, plain] = [solver.values, analyse].map((solve) =>
        attempt(() => explain(compared, { result: 'X' }, solve)),
      );
      const outline = (made) =>
        made instanceof ModelError
          ? made.message
          : [made.after, ...made.effects.values()].map(
              ({ value, reason }) => reason ?? Math.round(value * 1e9 + 0.123),
            );
      expect(outline(quick)).toEqual(outline(plain));
      jointly += solver.answeredJointly;
    });
    expect(jointly).toBeGreaterThan(50);
  });
});

describe('the command diff', () => {
  const after = edited(base, (draft) =>
    Object.assign(draft.events.A, { reliability: fixed(0.2), note: `<b>${'A long note. '.repeat(9)}` }),
  );
  const files = () => {
    const path = scratch();
    return { path, both: [path('old.json', writeProjectFile(base)), path('new.json', writeProjectFile(after))] };
  };

  test('prints JSON, which the library gives too, and exits with 0 whether or not the models differ', async () => {
    const { both } = files();
    const { status, out } = await branchpoint('diff', ...both, '--result', 'TOP', '--json');
    expect(status).toBe(0);
    expect(JSON.parse(out)).toMatchObject({
      format: 'branchpoint-diff',
      version: 1,
      changes: [
        {
          kind: 'event',
          name: 'A',
          change: 'changed',
          summary: 'probability 0.1 → 0.2; note added',
          effect: near(0.0198),
        },
      ],
      result: { name: 'TOP', before: near(0.0298), after: near(0.0496), interaction: 0, unit: 'probability' },
    });
    const models = await Promise.all(both.map((name) => readModel([{ name, content: readFileSync(name) }])));
    expect(await diff(...models, { result: 'TOP' })).toEqual(JSON.parse(out));
    await expect(diff(...models, { top: 3 })).rejects.toThrow(TypeError);
    expect(await branchpoint('diff', both[0], both[0])).toEqual({ status: 0, out: 'No changes\n', err: '' });
  });

  test('writes text for people, and a change report', async () => {
    const { both, path } = files();
    const { out } = await branchpoint('diff', ...both, '--result', 'TOP', '--top', '5');
    expect(out).toMatch(/changed {2}event A: probability 0\.1 → 0\.2; note added\n +effect \+1\.980E-2/);
    expect(out).toContain('Gate TOP rises by 66.4%, from 2.980E-2 to 4.960E-2 (exact).');
    expect(out).toMatch(/A, B +rose +2\.000E-2 +4\.000E-2/);
    expect((await branchpoint('diff', ...both, '--result', 'TOP', '-o', path('changes.html'))).status).toBe(0);
    const html = readFileSync(path('changes.html'), 'utf8');
    for (const part of ['Why the result moved', 'Gate G, new version', '&#60;b&#62;A long note.', 'old.json'])
      expect(html).toContain(part);
    expect(html).not.toMatch(/NaN|undefined|<script/);
  });

  test('explains bad usage and a result that a version lacks', async () => {
    const { both, path } = files();
    for (const args of [[both[0]], [...both, '--top', '3'], [...both, '-o', both[0]], [...both, '-o', path('x.txt')]])
      expect((await branchpoint('diff', ...args)).status).toBe(2);
    expect(await branchpoint('diff', ...both, '--result', 'top')).toMatchObject({
      status: 1,
      err: expect.stringContaining('They have TOP'),
    });
    const more = path('more.json', writeProjectFile(build({ ...logic, gates: { ...logic.gates, NEW: 'or A C' } })));
    expect((await branchpoint('diff', both[0], more, '--result', 'NEW')).err).toBe(
      'error: Gate NEW cannot be compared. In the old version, there is no such result.\n',
    );
  });

  test('compares a project file with a version inside it, which convert keeps', async () => {
    const path = scratch();
    const versions = [
      { name: 'Rev "A"', date: '2026-03-01T09:00:00.000Z', note: 'As licensed', text: writeCompactProjectFile(base) },
    ];
    await branchpoint('convert', path('in.json', writeProjectFile(after, versions)), '-o', path('out.json'));
    expect(readProjectAndVersions({ name: 'out.json', text: readFileSync(path('out.json'), 'utf8') }).versions).toEqual(
      versions,
    );
    expect((await branchpoint('diff', path('out.json'), '--old-version', 'Rev "A"')).out).toContain(
      'probability 0.1 → 0.2',
    );
    expect((await branchpoint('diff', path('out.json'), '--old-version', 'B')).err).toContain(
      'has no version named "B"',
    );
    expect((await branchpoint('convert', path('in.json'), '-o', path('out.xml'))).err).toContain(
      'named versions are left out',
    );
  });

  test('a stored file of version 2 with named versions and costs opens whole', async () => {
    const name = 'test/fixtures/format-2/versions.json';
    const text = readFileSync(name, 'utf8');
    const { project, versions } = readProjectAndVersions({ name, text });
    expect(JSON.parse(writeProjectFile(project, versions))).toMatchObject(JSON.parse(text));
    expect((await branchpoint('diff', name, '--old-version', 'As licensed')).out).toContain(
      'parameter interval: value 720 → 360',
    );
  });
});
