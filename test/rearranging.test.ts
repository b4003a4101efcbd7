// The solver is the judge here: nothing that the gate lets through without a word may change what a sequence means.
import { isDeepStrictEqual } from 'node:util';
import { produce } from 'immer';
import { expect, test } from 'vitest';
import { applyEdit } from '../src/model/edits/apply';
import { forkAll, forkBranch } from '../src/model/edits/branches';
import { setHumanReliabilityView } from '../src/model/edits/event-trees';
import { insertGateAbove, insertGateBelowTop, moveInput, moveToOwnPage } from '../src/model/edits/fault-trees';
import { setStateFraction } from '../src/model/edits/fractions';
import { addHeading, moveHeading, moveState } from '../src/model/edits/headings';
import { losesAnything, lossesOf } from '../src/model/edits/losses';
import { branchesBelow, pathTo, placesOf, sequencesOf } from '../src/model/core/event-tree';
import { attempt, ModelError } from '../src/model/base/model-error';
import { build, failsAt, solve } from './support/build';
import { forRandom, randomBoundarySets, randomLogic, randomTree } from './support/random-models';

/** A tree T with all that can be entered on one, and a tree USER, a case and a criterion that refer to its sequences. */
function randomStudy(random) {
  const { pick, chance, int } = random;
  const logic = randomLogic(random, { most: 5 });
  const names = [...Object.keys(logic.events), ...Object.keys(logic.gates)];
  const boundarySets = randomBoundarySets(random, logic);
  const sets = chance(0.4) ? Object.keys(boundarySets) : [];
  const plain = build({
    ...logic,
    boundarySets,
    trees: {
      T: randomTree(random, names, ['X', 'Y'], { sets, sound: true, most: 4 }),
      USER: { headings: { U: failsAt(0.5) } },
    },
    initiators: { IE: { frequency: 2.5 }, OTHER: { eventTree: 'USER', frequency: 1 } },
    consequences: { X: {}, Y: {}, SEVERE: { rule: { measure: 'harm', comparison: '>', threshold: 6 } } },
    measures: { harm: {} },
  });
  const places = [...placesOf(plain.eventTrees.T).values()];
  const anySequence = () => pick(sequencesOf(plain.eventTrees.T)).branch.id;
  return produce(plain, (draft) => {
    const { headings, root } = draft.eventTrees.T;
    const branches = branchesBelow(root);
    const adding = pick([0, 0.4]);
    const often = pick([0, 0.15, 0.6]);
    const rarely = pick([0, 0.05, 0.2]);
    for (const heading of headings) {
      if (heading.units && chance(adding)) heading.unitContributions = { harm: 1.5 };
      for (const state of heading.states) {
        if (!heading.units && chance(adding)) state.contributions = { harm: int(1, 5) };
        // What all the branches of a state have in common can move with their heading.
        const everywhere = chance(0.15);
        for (const branch of branches.filter((each) => each.state === state.id)) {
          const own = () => everywhere || chance(rarely);
          if (typeof state.fraction === 'number' && own()) branch.override = { fraction: 0.07 };
          if (state.name === 'failure' && state.logic && own()) branch.override = { logic: [{ id: names[0] }] };
          if (own()) branch.contributions = { harm: 7 };
          if (own()) branch.note = `On ${everywhere ? state.id : branch.id}.`;
        }
      }
    }
    branches.forEach((branch, index) => {
      for (const { id } of passed(places[index]))
        if (chance(often))
          branch.passThroughs = { ...branch.passThroughs, [id]: { note: `${branch.id} skips ${id}.` } };
      if (branch.fork) return;
      if (chance(often)) branch.sequence.name = `S-${index}`;
      if (chance(0.3)) branch.sequence.note = `End ${index}.`;
      if (chance(0.15)) branch.sequence.measures = { harm: int(1, 9) };
    });
    if (chance(0.3)) draft.eventTrees.USER.headings[0].states[1].fraction = `P({${anySequence()}})`;
    if (chance(0.25)) draft.cases.CASE = { id: 'CASE', name: 'CASE', targets: [anySequence()] };
    const limit = { type: 'result', target: anySequence(), value: 0.1 };
    if (chance(0.25)) draft.criteria.LIMIT = { id: 'LIMIT', name: 'LIMIT', limit };
  });
}

function passed({ tree, column, children }) {
  return tree.headings.slice(column + 1, children[0]?.column);
}

function rearrangements(project, { pick, int }) {
  const tree = project.eventTrees.T;
  const heading = pick(tree.headings);
  const passing = [...placesOf(tree).values()].filter((place) => passed(place).length > 0);
  const gate = pick(Object.values(project.gates));
  const slot = { gate: gate.id, index: int(0, gate.inputs.length - 1) };
  const column = int(0, Math.max(tree.headings.length - 2, 0));
  const canGrow = sequencesOf(tree).length < 60;
  return {
    ...(tree.headings.length > 1 && {
      'move right': (draft) => moveHeading(draft, tree.headings[column].id, 1),
      'move left': (draft) => moveHeading(draft, tree.headings[column + 1].id, -1),
    }),
    'move a state': (draft) => moveState(draft, heading.id, pick(heading.states).id, pick([-1, 1])),
    ...(tree.headings.length < 6 && {
      'insert a heading': (draft) => {
        const at = int(0, tree.headings.length);
        const id = addHeading(draft, 'T', at);
        setStateFraction(draft, id, draft.eventTrees.T.headings[at].states[1].id, 0.3);
      },
    }),
    ...(canGrow &&
      passing.length > 0 && {
        fork: (draft, place = pick(passing)) => forkBranch(draft, place.branch.id, pick(passed(place)).id),
        'fork all': (draft) => forkAll(draft, pick(passed(pick(passing))).id),
      }),
    'rearrange a fault tree': pick([
      (draft) => moveInput(draft, slot, gate.id, int(0, gate.inputs.length - 1)),
      (draft) => insertGateAbove(draft, slot, pick(['and', 'or'])),
      (draft) => insertGateBelowTop(draft, gate.id, pick(['and', 'or'])),
      (draft) => moveToOwnPage(draft, gate.id),
      (draft) => setHumanReliabilityView(draft, 'T', true),
    ]),
  };
}

/** Each sequence as its reader sees it: the solver's row, and the notes that are drawn along its path. */
function sequencesIn(project) {
  const { results } = solve(project, {}, { top: 0 });
  return Object.values(project.eventTrees).flatMap((tree) =>
    sequencesOf(tree).map((place) => {
      const { value, consequences, measures } = results.find(
        ({ kind, eventTree, name }) => kind === 'sequence' && eventTree === tree.name && name === place.name,
      );
      const steps = pathTo(place);
      const notes = [placesOf(tree).get(tree.root.id), ...steps].flatMap((step) => [
        [step.state?.id, step.branch.note],
        ...passed(step).map(({ id }) => [id, step.branch.passThroughs?.[id]?.note]),
      ]);
      const { id, sequence = {} } = place.branch;
      return {
        id,
        path: [tree.id, ...steps.map(({ state }) => state.id)],
        name: sequence.name,
        value,
        consequences,
        measures,
        blank: !(sequence.name || sequence.note || sequence.measures || sequence.consequences?.length),
        notes: new Map([...notes, ['end', sequence.note]].filter(([, note]) => note)),
      };
    }),
  );
}

/** A sequence that was split is compared with all its parts. */
function differences(project, before, after) {
  const referred = JSON.stringify([project.cases, project.criteria, project.eventTrees.USER.headings]);
  const found = [];
  const unclaimed = new Set(after);
  for (const old of before) {
    const demand = (what, holds) => holds || found.push(`${what} of ${old.id}`);
    const heirs = after.filter(({ path }) => old.path.every((state) => path.includes(state)));
    demand('frequency', Math.abs(heirs.reduce((sum, { value }) => sum + value, 0) - old.value) < 1e-12);
    if (old.name !== undefined || new RegExp(`${old.id}\\b`).test(referred))
      demand('identity', heirs.length === 1 && heirs[0].id === old.id && heirs[0].name === old.name);
    for (const heir of heirs) {
      demand('path', unclaimed.delete(heir));
      for (const [place, note] of old.notes) demand('note', heir.notes.get(place)?.includes(note));
      // Forking a line on which nothing has been entered is how a tree of sums is drawn in the first place.
      if (old.blank && heirs.length > 1) continue;
      demand('outcome', isDeepStrictEqual([heir.consequences, heir.measures], [old.consequences, old.measures]));
    }
  }
  return [...found, ...[...unclaimed].map(({ id }) => `new sequence ${id}`)];
}

test('a rearranging edit keeps what each sequence means, or else is refused or asked about, with a reason', () => {
  const counts = {};
  const count = (what) => (counts[what] = (counts[what] ?? 0) + 1);
  const reasons = [];
  forRandom(100, (random) => {
    let project = randomStudy(random);
    let sequences = sequencesIn(project);
    for (let step = 0; step < 10; step++) {
      const [name, change] = random.pick(Object.entries(rearrangements(project, random)));
      const kind = name.replace(/left|right/, 'a heading').replace(' all', '');
      const applied = attempt(() => applyEdit(project, (draft) => void change(draft)));
      count(`${kind} tried`);
      if (applied instanceof ModelError) {
        reasons.push(applied.message);
        count('refused');
        continue;
      }
      const losses = lossesOf(project, applied.project);
      const next = sequencesIn(applied.project);
      const [asked, changes] = [losesAnything(losses), differences(project, sequences, next)];
      expect([kind, asked ? [] : changes]).toEqual([kind, []]);
      // Only a fork can need a question, and it asks only where a meaning does change.
      expect([kind, losses.sentences]).toEqual([kind, kind === 'fork' && changes.length > 0 ? losses.sentences : []]);
      // Even then the parts add up to the whole, though a P() of one part then gives less.
      expect(changes.filter((each) => /^(?:frequency of (?!USER)|path|new)/.test(each))).toEqual([]);
      reasons.push(...losses.sentences);
      count(asked ? 'asked' : kind);
      const order = (all) => all.map(({ id }) => id).join();
      if (kind === 'move a heading' && order(next) !== order(sequences)) count('forks turned round');
      [project, sequences] = [applied.project, next];
    }
  });
  expect(counts['move a heading'] / counts['move a heading tried']).toBeGreaterThan(0.4);
  expect(counts.fork / counts['fork tried']).toBeGreaterThan(0.2);
  for (const kind of ['move a state', 'insert a heading', 'rearrange a fault tree'])
    expect([kind, counts[kind]]).toEqual([kind, counts[`${kind} tried`]]);
  expect(Math.min(counts['forks turned round'], counts.refused, counts.asked)).toBeGreaterThan(20);
  // Each reason names a sequence, and shows no id.
  expect(reasons.filter((reason) => !/sequence/i.test(reason) || /undefined|\bx[a-z\d]{9,}/.test(reason))).toEqual([]);
});
