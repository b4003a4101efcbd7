import { beforeEach, describe, expect, test } from 'vitest';
import { asGesture, currentProject, edit, loadDocument, redo, undo, useDocument } from '../src/app/state/document';
import { analyse } from '../src/engine/run/analyse';
import { resultKey } from '../src/engine/types/results';
import { cutsetLister } from '../src/formats/results/cutset-list';
import { readProjectFile } from '../src/formats/project/read';
import { writeCompactProjectFile, writeProjectFile } from '../src/formats/project/write';
import { diagnose } from '../src/model/checks/diagnose';
import { applyEdit } from '../src/model/edits/apply';
import { rename } from '../src/model/edits/elements';
import { deleteElement } from '../src/model/edits/delete';
import { setBranchFraction, setStateFraction } from '../src/model/edits/fractions';
import { moveHeading } from '../src/model/edits/headings';
import { showExpression } from '../src/model/numbers/typed-numbers';
import { Fingerprints, solveAlike } from '../src/model/compare/fingerprint';
import { attempt, ModelError } from '../src/model/base/model-error';
import { usedBy } from '../src/model/core/usage';
import { build, failsAt, failsWith, solve } from './support/build';
import { randomEdit } from './support/random-edits';
import { forRandom, randomPlant } from './support/random-models';

const reopened = (text) => readProjectFile({ name: 'saved.json', text });
const valuesOf = (project) => solve(project).results.map(({ value }) => value);

test('after thousands of random edits with undo and redo, the model loads, and undoing all gives the start', () => {
  let made = 0;
  const mended = [];
  forRandom(25, (random) => {
    const start = randomPlant(random);
    loadDocument(start);
    for (let step = 0; step < 300; step++) {
      const before = currentProject();
      if (random.chance(0.1)) undo();
      else if (random.chance(0.05)) redo();
      else {
        const { name, change } = randomEdit(before, random);
        attempt(() => edit(name, change));
        made += Number(currentProject() !== before);
      }
      const write = step % 2 ? writeProjectFile : writeCompactProjectFile;
      if (currentProject() === before) continue;
      const users = (project) => Object.keys(project.events).map((id) => usedBy(project, id).toSorted());
      if (step % 5 === 0) mended.push([users(currentProject()), users(structuredClone(currentProject()))]);
      else users(currentProject());
      expect(reopened(write(currentProject()))).toEqual(currentProject());
    }
    const [end, steps] = [currentProject(), useDocument.getState().past.length];
    for (let step = 0; step < steps; step++) undo();
    expect(currentProject()).toEqual(start);
    for (let step = 0; step < steps; step++) redo();
    expect(currentProject()).toEqual(end);
  });
  expect(made).toBeGreaterThan(3000);
  for (const [kept, anew] of mended) expect(kept).toEqual(anew);
});

test('a result whose fingerprint an edit leaves alone is unchanged by it', () => {
  const counts = { kept: 0, stale: 0 };
  const rounded = (value) => value?.toPrecision(10);
  const solved = (project) => {
    const analysis = analyse(project, { faultTreeTops: true });
    const list = cutsetLister(project);
    const shown = (result) => ({
      figures: [
        result.value,
        result.mcub,
        result.cutsetCount,
        analysis.branchProbabilities.get(result.initiator?.id)?.get(result.target),
      ].map(rounded),
      labels: [
        result.name,
        result.unit,
        result.method,
        result.path,
        result.consequences,
        result.measures,
        result.continuesIn,
      ],
      cutsets: [...list(result)]
        .map(({ events, value }) => `${events.map(({ name }) => name).join()} ${rounded(value)}`)
        .toSorted(),
    });
    return new Map(analysis.results.map((result) => [resultKey(result), { result, shown: shown(result) }]));
  };
  forRandom(60, (random) => {
    let project = randomPlant(random);
    let results = solved(project);
    let fingerprints = new Fingerprints(project, {});
    for (let step = 0; step < 25; step++) {
      const { name, change } = randomEdit(project, random);
      const applied = attempt(() => applyEdit(project, change));
      if (applied instanceof ModelError) continue;
      const [before, after] = [fingerprints, new Fingerprints(applied.project, {}).continuing(fingerprints)];
      fingerprints = after;
      const next = solved(applied.project);
      for (const [key, { result, shown }] of results) {
        const same = before.of(result.target, result.initiator?.id) === after.of(result.target, result.initiator?.id);
        counts[same ? 'kept' : 'stale']++;
        // These keep their values but lose their rows: a gate now in use, a consequence with no initiating event left,
        // and all that lies before a cycle of links.
        const unlisted =
          !next.has(key) &&
          (result.kind !== 'sequence' || diagnose(applied.project).some(({ code }) => code === 'link-cycle'));
        if (!same || unlisted) continue;
        expect([name, key, next.get(key)?.shown]).toEqual([name, key, shown]);
      }
      [project, results] = [applied.project, next];
    }
  });
  expect(Math.min(counts.kept, counts.stale)).toBeGreaterThan(2000);
});

describe('a fingerprint changes', () => {
  test("with the case's choice of initiating events, for a consequence that adds them up", () => {
    const project = build({
      trees: { T: { headings: { H: failsAt(0.1) }, paths: ['H', { success: '', failure: 'END' }] } },
      initiators: { I: { frequency: 1 }, J: { frequency: 2 } },
      cases: { K: { initiatingEvents: ['I'] } },
    });
    const wider = applyEdit(project, (draft) => void draft.cases.K.initiatingEvents.push('J')).project;
    const [before, after] = [project, wider].map((each) => new Fingerprints(each, { case: 'K' }).of('END'));
    expect(after).not.toBe(before);
  });

  test('with an event in the logic of the branch beside it, for a success that is "none of the others"', () => {
    const fingerprintWith = (probability) => {
      const failure = { onward: '', override: { logic: [{ id: 'B' }] } };
      const project = build({
        events: { A: 0.1, B: probability },
        trees: { T: { headings: { H: failsWith('A') }, paths: ['H', { success: 'SAFE', failure }] } },
      });
      expect(solve(project).find('SAFE').value).toBeNear(1 - probability);
      return new Fingerprints(project, {}).of('SAFE', 'IE');
    };
    expect(fingerprintWith(0.2)).not.toBe(fingerprintWith(0.3));
  });
});

describe('the undo history', () => {
  const setTo = (probability) => edit('Change', (draft) => void (draft.events.A.reliability.probability = probability));
  const probability = () => currentProject().events.A.reliability.probability;
  beforeEach(() => loadDocument(build({ events: { A: 0.1 } })));

  test('takes back all the edits of one gesture in one step, and makes them again in their order', () => {
    const gesture = {};
    for (const value of [0.2, 0.3, 0.4]) asGesture(gesture, () => setTo(value));
    undo();
    expect(probability()).toBe(0.1);
    redo();
    expect(probability()).toBe(0.4);
  });

  test('forgets what was undone once a new edit is made, so that Redo cannot overwrite it', () => {
    setTo(0.2);
    undo();
    setTo(0.3);
    redo();
    expect(probability()).toBe(0.3);
  });
});

describe('single edits', () => {
  const project = build({
    parameters: { rate: 0.1 },
    events: { A: '{rate} * 2', B: 0.3 },
    gates: { G: 'or A B' },
    trees: { T: { headings: { H: failsWith('G'), F: failsAt(null) } } },
  });
  const edited = (change) => applyEdit(project, change).project;

  test('a rename shows everywhere', () => {
    const renamed = edited((draft) => rename(draft, 'rate', 'pump rate'));
    expect(showExpression(renamed, renamed.events.A.reliability.probability)).toBe('"pump rate" * 2');
  });

  test('a note leaves results current, and a number does not', () => {
    expect(
      solveAlike(
        project,
        edited((draft) => (draft.events.B.note = 'why')),
      ),
    ).toBe(true);
    expect(
      solveAlike(
        project,
        edited((draft) => (draft.parameters.rate.value = 0.2)),
      ),
    ).toBe(false);
  });

  test('what is in use cannot be deleted, and the refusal names its user', () => {
    expect(() => edited((draft) => deleteElement(draft, 'rate'))).toThrow('Parameter rate is used by event A.');
    expect(() => edited((draft) => rename(draft, 'A', 'G'))).toThrow('its name is used twice');
  });

  test('a number typed over the remainder hands the remainder to the other state', () => {
    const everywhere = edited((draft) => setStateFraction(draft, 'T-F', 'T-F-success', 0.75));
    expect(valuesOf(everywhere)).toEqual([0.42, 0.14, 0.33, 0.11].map((value) => expect.closeTo(value, 14)));
    const once = applyEdit(everywhere, (draft) => setBranchFraction(draft, 'T-b6', 0.5)).project;
    expect(valuesOf(once)).toEqual([0.42, 0.14, 0.22, 0.22].map((value) => expect.closeTo(value, 14)));
    expect(() => applyEdit(once, (draft) => moveHeading(draft, 'T-F', -1))).toThrow('cannot change places');
  });
});
