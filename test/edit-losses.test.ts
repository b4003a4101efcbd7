import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { confirmedEdit } from '../src/app/state/confirmed-edit';
import { currentProject, loadDocument, undo } from '../src/app/state/document';
import { closeOverlay, useOverlay } from '../src/app/ui/overlay';
import { readProjectFile } from '../src/formats/project/read';
import { applyEdit, assign, branchDraft } from '../src/model/edits/apply';
import { deleteBranch, forkAll, forkBranch, passThrough, pasteOnward } from '../src/model/edits/branches';
import { copySubtree, holdsDependence, likelyShared } from '../src/model/edits/copies';
import { deleteElement } from '../src/model/edits/delete';
import { setEventType, setReliabilityType } from '../src/model/edits/events';
import { duplicateEventTree } from '../src/model/edits/event-trees';
import { addInput, developEvent, removeInput, setGateType } from '../src/model/edits/fault-trees';
import { setBranchFraction, setStateFraction } from '../src/model/edits/fractions';
import * as headings from '../src/model/edits/headings';
import { lossesOf } from '../src/model/edits/losses';
import { findBranch, pathTo, sequencesOf } from '../src/model/core/event-tree';
import { build, failsAt, failsWith, ref, solve } from './support/build';

const fixture = (name) => readProjectFile({ name, text: readFileSync(`test/fixtures/pitfalls/${name}`, 'utf8') });
const edited = (project, change) => applyEdit(project, (draft) => void change(draft)).project;
const asked = (project, change) => lossesOf(project, edited(project, change));
const NO_IDS = { sequences: 0, sentences: [] };
const treeOf = (project) => Object.values(project.eventTrees)[0];
const valuesOf = (project) => solve(project).results.flatMap(({ kind, value }) => (kind === 'sequence' ? [value] : []));
const near = (values) => values.map((value) => expect.closeTo(value, 14));
const end = (name, consequence?) => ({
  onward: '',
  sequence: { name, consequences: consequence ? [consequence] : [] },
});
/** Such as "1 works: DAMAGE". */
const endsOf = (project) =>
  sequencesOf(treeOf(project)).map((place) => {
    const states = pathTo(place).map(({ state }) => state.name);
    return `${states.join(', ')}: ${place.branch.sequence?.consequences?.join() ?? ''}`;
  });

describe('the fire tree', () => {
  const fire = fixture('fire.json');
  const [, sprinkler, alarm] = treeOf(fire).headings.map(({ id }) => id);
  const safe = sequencesOf(treeOf(fire))[0].branch.id;
  const risk = (project) =>
    solve(project).results.reduce((sum, { value, measures }) => sum + value * (measures?.downtime ?? 0), 0);

  test('a move that would split a sequence is refused', () => {
    expect(() => edited(fire, (draft) => headings.moveHeading(draft, sprinkler, -1))).toThrow(
      'IGNITION and SPRINKLER cannot change places: SPRINKLER is not asked in sequence S-SAFE, which would have to be split. Fork there first.',
    );
  });

  test('a move keeps names, notes and the risk, and moving back gives the same sequences', () => {
    const moved = edited(fire, (draft) => headings.moveHeading(draft, alarm, -1));
    expect(lossesOf(fire, moved)).toEqual(NO_IDS);
    const names = sequencesOf(treeOf(moved)).map(({ name }) => name);
    expect(names).toEqual(['S-SAFE', 'S-SMALL', 'S-LARGE', 'S-SMALL-NOALARM', 'S-DISASTER']);
    // 0.01 × 0.8 × (0.99 × 5 + 0.01 × 100)
    expect(risk(moved)).toBeCloseTo(0.0476, 14);
    const back = edited(moved, (draft) => headings.moveHeading(draft, alarm, 1));
    const ends = (project) => sequencesOf(treeOf(project)).map(({ branch }) => branch);
    expect(ends(back)).toEqual(ends(fire));
  });

  test('a fork says what it does to a name and a measure, and keeps a note to its right', () => {
    const forked = edited(fire, (draft) => forkBranch(draft, safe, sprinkler));
    expect(lossesOf(fire, forked).sentences).toEqual([
      'Sequence S-SAFE will be split in 2, and the name will stay with the top part only.',
      'Sequence S-SAFE will change in downtime, from 0 to 5 or 100.',
    ]);
    const note = { [alarm]: { note: 'No fire so no alarm demand' } };
    expect(findBranch(forked, safe).branch.passThroughs).toBeUndefined();
    expect(findBranch(forked, safe).children.map(({ branch }) => branch.passThroughs)).toEqual([note, note]);
  });

  test('a note on a pass-through goes only after a question', () => {
    const lost = 'Pass-through of ALARM (sequence 1) will lose the note "No fire so no alarm demand".';
    expect(asked(fire, (draft) => forkBranch(draft, safe, alarm)).sentences).toContain(lost);
    expect(asked(fire, (draft) => headings.deleteHeading(draft, alarm))).toEqual({
      sequences: 2,
      sentences: [
        'Sequence S-SMALL-NOALARM will go, with its name and the consequence SMALL-NOALARM.',
        'Sequence S-DISASTER will go, with its name and the consequence DISASTER.',
        'Sequences S-SMALL and S-LARGE will each widen to cover the paths that go, under the same name.',
        lost,
        'State "failure" of ALARM will go, with the fraction 0.001.',
      ],
    });
  });

  test('deleting a consequence or a measure says where it was entered', () => {
    const idOf = (elements, name) => Object.values(elements).find((each) => each.name === name).id;
    expect(asked(fire, (draft) => deleteElement(draft, idOf(fire.consequences, 'LARGE'))).sentences).toEqual([
      'Sequence S-LARGE will lose the consequence LARGE.',
    ]);
    expect(asked(fire, (draft) => deleteElement(draft, idOf(fire.measures, 'downtime'))).sentences).toEqual([
      'State "success" of SPRINKLER will lose the 5 that it adds to downtime.',
      'State "failure" of SPRINKLER will lose the 100 that it adds to downtime.',
    ]);
  });

  test('the gate changes nothing until it is answered, and asks nothing where nothing is lost', async () => {
    loadDocument(fire);
    confirmedEdit('Move', (draft) => headings.moveHeading(draft, alarm, -1));
    expect(useOverlay.getState().overlay).toBeUndefined();
    expect(treeOf(currentProject()).headings[1].name).toBe('ALARM');
    undo();
    const counts = [];
    for (const answer of [undefined, 0]) {
      confirmedEdit('Delete ALARM', (draft) => headings.deleteHeading(draft, alarm));
      const { overlay } = useOverlay.getState();
      expect(overlay.question).toMatchObject({ title: 'Delete ALARM?', actions: ['Remove 2 sequences'] });
      overlay.answer(answer);
      closeOverlay();
      await new Promise((resolve) => setImmediate(resolve));
      counts.push(sequencesOf(treeOf(currentProject())).length);
    }
    expect(counts).toEqual([5, 3]);
  });
});

describe('k-of-n headings', () => {
  const states = Object.fromEntries([3, 2, 1, 0].map((working) => [`w${working}`, { working }]));
  const project = build({
    events: { A: 0.1, B: 0.1, C: 0.1, D: 0.1 },
    trees: {
      T: {
        headings: { K: states },
        units: { K: ['A', 'B', 'C'] },
        paths: ['K', { w3: 'OK', w2: 'OK', w1: 'DAMAGE', w0: 'DAMAGE' }],
      },
    },
  });
  const withUnits = (units) => edited(project, (draft) => headings.setUnits(draft, 'T-K', [...units].map(ref)));

  test('removing a unit takes the state in which all work', () => {
    expect(endsOf(withUnits('AB'))).toEqual(['2 work: OK', '1 works: DAMAGE', '0 work: DAMAGE']);
    expect(lossesOf(project, withUnits('AB'))).toEqual({
      sequences: 1,
      sentences: ['Sequence 1 will go, with the consequence OK.'],
    });
  });

  test('adding a unit leaves each consequence with its number of working units, and asks nothing', () => {
    const ends = ['4 work: OK', '3 work: OK', '2 work: OK', '1 works: DAMAGE', '0 work: DAMAGE'];
    expect(endsOf(withUnits('ABCD'))).toEqual(ends);
    expect(lossesOf(project, withUnits('ABCD'))).toEqual(NO_IDS);
  });

  test('a heading of three states that becomes k-of-n says which sequence and numbers go', () => {
    const three = build({
      events: { A: 0.1 },
      measures: { harm: {} },
      trees: {
        T: {
          headings: {
            K: { a: { fraction: 'remainder' }, b: { fraction: 0.2 }, c: { fraction: 0.1, contributions: { harm: 4 } } },
          },
          paths: ['K', { a: end('FULL'), b: end('HALF', 'LEAK'), c: '' }],
        },
      },
    });
    const addUnit = (draft) => {
      headings.setHeadingKind(draft, 'T-K', 'k-of-n');
      headings.attachLogic(draft, 'T-K', 'A');
    };
    expect(asked(three, addUnit)).toEqual({
      sequences: 1,
      sentences: [
        'Sequence HALF will go, with its name and the consequence LEAK.',
        'Sequence FULL will change in harm, from 0 to no value.',
        'State "b" of K will go, with the fraction 0.2.',
        'State "c" of K will lose the fraction 0.1 and the 4 that it adds to harm.',
      ],
    });
  });

  test('another kind of heading says that the units go', () => {
    expect(asked(project, (draft) => headings.setHeadingKind(draft, 'T-K', 'fractions')).sentences).toEqual([
      'Heading K will lose the units A, B and C.',
    ]);
  });
});

describe('two headings of fractions', () => {
  // The branches are T-b1 with T-b2 and T-b3, and T-b4 with T-b5 and T-b6.
  const tree = { headings: { A: failsAt(0.5), B: failsAt(0.1) } };
  const blank = build({ events: { E: 0.1 }, boundarySets: { SET: { E: true } }, trees: { T: tree } });
  const named = build({
    trees: {
      T: {
        ...tree,
        paths: [
          'A',
          {
            success: ['B', { success: 'OK', failure: 'OK' }],
            failure: ['B', { success: end('LATE', 'OK'), failure: end('WORST', 'LOSS') }],
          },
        ],
      },
    },
  });
  const withFields = (project, id, fields) => edited(project, (draft) => assign(branchDraft(draft, id).branch, fields));
  const pasting = (project, from, to) => (draft) =>
    pasteOnward(draft, to, { project, place: findBranch(project, from) });

  test('a paste over as many sequences says what they lose, and asks nothing if they lose nothing', () => {
    expect(asked(named, pasting(named, 'T-b1', 'T-b4'))).toEqual({
      sequences: 0,
      sentences: ['Sequence LATE will lose its name.', 'Sequence WORST will lose its name and the consequence LOSS.'],
    });
    expect(asked(blank, pasting(blank, 'T-b1', 'T-b4'))).toEqual(NO_IDS);
    expect(edited(named, pasting(named, 'T-b4', 'T-b4'))).toBe(named);
    const own = edited(blank, (draft) => setBranchFraction(draft, 'T-b6', 0.3));
    expect(asked(own, pasting(own, 'T-b1', 'T-b4')).sentences).toEqual([
      'Branch "failure" of B (sequence 4) will lose the fraction 0.3.',
    ]);
  });

  test.each([
    ['heading B has gained the state "state 1"', (draft) => headings.addState(draft, 'T-B')],
    ['heading B has been deleted', (draft) => headings.deleteHeading(draft, 'T-B')],
    ['heading B has been defined in another way', (draft) => headings.setHeadingKind(draft, 'T-B', 'logic')],
    ['the states of heading B have changed their order', (draft) => headings.moveState(draft, 'T-B', 'T-B-success', 1)],
    ['consequence OK has been deleted', (draft) => deleteElement(draft, 'OK')],
  ])('a paste is refused once %s', (reason, change) => {
    const changed = edited(named, change);
    const target = treeOf(changed).root.fork.branches[1].id;
    expect(() => edited(changed, pasting(named, 'T-b1', target))).toThrow(
      `Since this was copied, ${reason}. Copy it again.`,
    );
  });

  test.each([true, false])('a fork with its own failure number still adds up to 1 (spared: %s)', (spared) => {
    const own = edited(blank, (draft) => setBranchFraction(draft, 'T-b6', 0.3));
    const changed = edited(own, (draft) => setStateFraction(draft, 'T-B', 'T-B-success', 0.95, spared));
    expect(valuesOf(changed)).toEqual(near([0.475, 0.025, 0.35, 0.15]));
  });

  test('a fork with a number of its own follows the heading in its other states, unless it is spared', () => {
    const states = { a: { fraction: 'remainder' }, b: { fraction: 0.1 }, c: { fraction: 0.2 } };
    const three = build({ trees: { T: { headings: { H: states } } } });
    const own = edited(three, (draft) => setBranchFraction(draft, 'T-b3', 0.4));
    const changed = (spared) => valuesOf(edited(own, (draft) => setStateFraction(draft, 'T-H', 'T-H-b', 0.25, spared)));
    expect(changed(true)).toEqual(near([0.5, 0.1, 0.4]));
    expect(changed(false)).toEqual(near([0.35, 0.25, 0.4]));
  });

  test('attaching logic says which fractions go', () => {
    const own = edited(blank, (draft) => setBranchFraction(draft, 'T-b6', 0.3));
    expect(asked(own, (draft) => headings.attachLogic(draft, 'T-B', 'E')).sentences).toEqual([
      'Branch "failure" of B (sequence 4) will lose the fraction 0.3.',
      'State "failure" of B will lose the fraction 0.1.',
    ]);
  });

  test('a heading whose failure stands on top is not inverted by logic or by a unit', () => {
    const reordered = edited(named, (draft) => {
      draft.events.E = blank.events.E;
      headings.moveState(draft, 'T-B', 'T-B-failure', -1);
      draft.eventTrees.T.headings[1].states.forEach((state) => (state.outcome = state.name));
    });
    const logic = edited(reordered, (draft) => headings.attachLogic(draft, 'T-B', 'E'));
    const again = edited(logic, (draft) => headings.attachLogic(draft, 'T-B', 'E'));
    const units = edited(reordered, (draft) => headings.setUnits(draft, 'T-B', [ref('E')]));
    for (const project of [logic, again, units]) expect(solve(project).find('WORST').value).toBeCloseTo(0.5 * 0.1, 14);
  });

  test('passing through says what the branch that stays loses', () => {
    const set = withFields(blank, 'T-b4', { boundarySet: 'SET', source: 'Plant log' });
    expect(asked(set, (draft) => passThrough(draft, 'T-b4'))).toEqual({
      sequences: 2,
      sentences: [
        'Branch "failure" of A (sequences 3 to 4) will lose the boundary conditions SET and the source "Plant log".',
      ],
    });
  });

  test('what the left heading has of its own moves with it, and what depends on the order refuses the move', () => {
    const move = (draft) => headings.moveHeading(draft, 'T-B', -1);
    const own = withFields(blank, 'T-b4', { override: { fraction: 0.2 }, note: 'Tested' });
    expect(valuesOf(edited(own, move))).toEqual(near([0.72, 0.18, 0.08, 0.02]));
    expect(asked(own, move)).toEqual(NO_IDS);
    for (const [project, reason] of [
      [
        withFields(blank, 'T-b6', { override: { fraction: 0.3 } }),
        'the fraction of branch "failure" of B (sequence 4) depends on A',
      ],
      [
        withFields(blank, 'T-b4', { boundarySet: 'SET' }),
        'branch "failure" of A (sequences 3 to 4) sets boundary conditions',
      ],
      [edited(blank, (draft) => deleteBranch(draft, 'T-b6')), 'the fork to sequence 3 leaves out the state "failure"'],
    ])
      expect(() => edited(project, move)).toThrow(reason);
  });

  test('a move takes the notes on a pass-through along with their lines', () => {
    const passing = build({ trees: { T: { ...tree, paths: ['A', { success: '', failure: '' }] } } });
    const first = withFields(passing, 'T-b1', { passThroughs: { 'T-B': { note: 'Not needed.' } } });
    const noted = withFields(first, 'T-b2', { passThroughs: { 'T-B': { note: 'Too late.' } } });
    const moved = edited(noted, (draft) => headings.moveHeading(draft, 'T-B', -1));
    const both = { 'T-B': { note: 'Not needed.\n\nToo late.' } };
    expect(treeOf(moved).root.passThroughs).toEqual(both);
    const back = edited(moved, (draft) => headings.moveHeading(draft, 'T-B', 1));
    expect(treeOf(back).root.fork.branches.map(({ passThroughs }) => passThroughs)).toEqual([both, both]);
  });
});

describe('a sequence that something else uses', () => {
  const project = build({
    trees: {
      T: {
        headings: { FIRST: failsAt(0.5), A: failsAt(0.2), LAST: failsAt(0.1) },
        paths: ['A', { success: '', failure: end('LEAK') }],
      },
      USER: { headings: { U: failsAt('P({T-b3})') } },
    },
    criteria: { LIMIT: { limit: { type: 'result', target: 'T-b3', value: 1 } } },
  });
  const users = 'criterion LIMIT and the P() in heading U of USER';

  test('cannot be forked or deleted, and the refusal names it and its users', () => {
    const refusal = `Sequence LEAK of T is used by ${users}, so it cannot be forked or removed. Change that use first.`;
    expect(() => edited(project, (draft) => forkBranch(draft, 'T-b3', 'T-LAST'))).toThrow(refusal);
    expect(() => edited(project, (draft) => deleteBranch(draft, 'T-b3'))).toThrow(refusal);
  });

  test('is not halved by a fork further left, nor widened by a pass-through, without a question', () => {
    expect(asked(project, (draft) => forkAll(draft, 'T-FIRST')).sentences).toEqual([
      `Sequence LEAK will be split in 2, and the name, ${users} will stay with the top part only.`,
    ]);
    expect(asked(project, (draft) => passThrough(draft, 'T-b3')).sentences).toEqual([
      `Sequence LEAK will widen to cover the paths that go, under the same name, which changes ${users}.`,
    ]);
  });
});

test('a duplicate of a tree keeps the boundary conditions of its initiating event', () => {
  const project = build({
    events: { PUMP: 0.1, POWER: 0.2 },
    gates: { G: 'or PUMP POWER' },
    boundarySets: { POWERED: { POWER: false } },
    trees: { T: { headings: { H: failsWith('G') } } },
    initiators: { IE: { boundarySet: 'POWERED' } },
  });
  expect(valuesOf(edited(project, (draft) => duplicateEventTree(draft, 'T')))).toEqual(near([0.9, 0.1, 0.9, 0.1]));
});

describe('fault trees', () => {
  const lognormal = { type: 'lognormal', errorFactor: 3 };
  const group = {
    type: 'beta-factor',
    members: ['P-1', 'P-2'],
    reliability: { type: 'fixed', probability: 0.1 },
    factors: [0.1],
  };
  const project = edited(
    build({
      events: { 'P-1': 0.1, 'P-2': 0.2, BUS: 0.01, VALVE: 0.3, BLANK: null },
      gates: { TOP: 'or TRAIN BUS P-1 BLANK', TRAIN: 'or P-2 BUS VALVES', VALVES: 'or VALVE' },
      groups: { PUMPS: group },
    }),
    (draft) => (draft.commonCauseGroups.PUMPS.uncertainty = lognormal),
  );
  const eventNamed = (after, name) => Object.values(after.events).find((event) => event.name === name);
  const inUse = { reliability: { type: 'fixed', probability: 0.1 }, uncertainty: lognormal };

  test("a copy of a group's member has the group's number and distribution, and can join it", () => {
    expect(
      eventNamed(
        edited(project, (draft) => copySubtree(draft, 'P-2')),
        'P-3',
      ),
    ).toMatchObject(inUse);
    const joined = edited(project, (draft) => copySubtree(draft, 'TRAIN', { joined: new Set(['PUMPS']) }));
    expect(joined.commonCauseGroups.PUMPS).toMatchObject({
      ...inUse,
      members: ['P-1', 'P-2', eventNamed(joined, 'P-3').id],
    });
  });

  test('the members of a deleted group keep the number that was shown', () => {
    const deleted = edited(project, (draft) => deleteElement(draft, 'PUMPS'));
    expect(deleted.events['P-2']).toMatchObject(inUse);
    expect(lossesOf(project, deleted).sentences).toEqual(['Common cause group PUMPS will go, with the factor 0.1.']);
  });

  test('a copy asks about repeated events and members, and proposes to share what is used elsewhere', () => {
    expect(['TRAIN', 'P-1', 'VALVES', 'BUS'].map((id) => holdsDependence(project, id))).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect([...likelyShared(project, 'TRAIN')]).toEqual(['BUS']);
    const shared = edited(project, (draft) =>
      addInput(draft, 'TOP', { id: copySubtree(draft, 'TRAIN', { shared: new Set(['BUS']) }) }),
    );
    // Two pumps of 0.09 alone and 0.01 together, the copied pump, one bus and two valves.
    const numbered = edited(shared, (draft) => (draft.events.BLANK.reliability.probability = 0));
    expect(solve(numbered).find('TOP').value).toBeCloseTo(1 - 0.91 ** 2 * 0.99 * 0.9 * 0.99 * 0.7 ** 2, 14);
  });

  test.each([
    [
      (draft) => removeInput(draft, { gate: 'TOP', index: 0 }),
      ['Gate TRAIN will go, with its 3 inputs.', 'Gate VALVES will go, with its 1 input.'],
    ],
    [(draft) => setEventType(draft, 'VALVE', 'house'), ['Event VALVE will lose the probability 0.3.']],
    [(draft) => developEvent(draft, 'VALVE'), ['Event VALVE will lose the probability 0.3.']],
    [(draft) => setReliabilityType(draft, 'VALVE', 'tested'), ['Event VALVE will lose the probability 0.3.']],
    [(draft) => removeInput(draft, { gate: 'TOP', index: 1 }), []],
    [(draft) => removeInput(draft, { gate: 'TOP', index: 3 }), []],
    [(draft) => developEvent(draft, 'BLANK'), []],
    [(draft) => setEventType(draft, 'VALVE', 'undeveloped'), []],
    [(draft) => setGateType(draft, 'TRAIN', 'and'), []],
  ])('an edit says what it drops, and nothing more (%#)', (change, sentences) => {
    expect(asked(project, change).sentences).toEqual(sentences);
  });

  test('an event that has only attributes outlasts its last use', () => {
    const remove = (draft) => removeInput(draft, { gate: 'TOP', index: 3 });
    expect(edited(project, remove).events.BLANK).toBeUndefined();
    const marked = edited(project, (draft) => (draft.events.BLANK.attributes = [{ name: 'system', value: 'AFW' }]));
    expect(edited(marked, remove).events.BLANK.attributes).toHaveLength(1);
  });
});

test('a branch with no state is named by its place in its fork', () => {
  expect(() => fixture('no-state.json')).toThrow('Sequences 1 to 2 of T: branch 1 of its fork on H0 has no "state".');
});

describe('a new unit for a parameter', () => {
  const model = edited(build({ events: { A: 0.1 } }), (draft) => {
    draft.parameters.rate = { id: 'rate', name: 'rate', value: 1e-5, unit: 'per hour' };
    draft.cases.costly = { id: 'costly', name: 'costly', cost: '{rate}' };
  });
  const used = edited(model, (draft) => {
    draft.parameters.rate.uncertainty = { type: 'uniform', min: 0, max: 2e-5 };
    draft.cases.worse = { id: 'worse', name: 'worse', parameters: { rate: 1e-4 } };
    draft.sweeps.all = { id: 'all', name: 'all', parameter: 'rate', from: 1e-6, to: 1e-4, points: 3, scale: 'log' };
  });
  const sentences = (project, unit) => asked(project, (draft) => assign(draft.parameters.rate, { unit })).sentences;

  test('names the numbers that would be read in it', () => {
    expect(sentences(used, 'per year')).toEqual([
      'Parameter rate will have its numbers in its distribution, case worse and sweep all read in the new unit, without conversion.',
    ]);
  });

  test('needs no question if it is only spelt differently, or if no other number is in that unit', () => {
    expect([sentences(used, '/h'), sentences(model, 'per year')]).toEqual([[], []]);
  });
});
