import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { readProjectFile } from '../src/formats/project/read';
import { writeProjectFile } from '../src/formats/project/write';
import { readModel } from '../src/formats/read-model';
import { attempt, ModelError } from '../src/model/base/model-error';
import { checkIntegrity, repeatedId } from '../src/model/checks/integrity';
import { placesOf, sequencesOf } from '../src/model/core/event-tree';
import { COLLECTIONS, fromContent, toContent } from '../src/model/core/project';
import { projectContentSchema } from '../src/model/core/project-schema';
import { applyEdit } from '../src/model/edits/apply';
import { deleteBranch, forkAll, overrideBranch, setConsequence, updateSequence } from '../src/model/edits/branches';
import { addElement, rename } from '../src/model/edits/elements';
import { addInput, developEvent } from '../src/model/edits/fault-trees';
import { addHeading, addState, attachLogic, deleteHeading, moveHeading } from '../src/model/edits/headings';
import { namesIn } from '../src/model/versions/align';
import { subjectOf } from '../src/model/versions/change';
import { compareVersions } from '../src/model/versions/compare-versions';
import { SCHEMAS, withIds } from '../src/model/versions/schema-walk';
import { replaceContent, withAllBut, withOnly } from '../src/model/versions/single-change';
import { build, failsAt, failsWith } from './support/build';
import { changedInputs, withSpares } from './support/changed-inputs';
import { randomEdit } from './support/random-edits';
import { forRandom, randomPlant } from './support/random-models';

const edited = (project, edit) => applyEdit(project, (draft) => void edit(draft)).project;
const lineOf = (change) => `${subjectOf(change)} ${change.change}`;
const listed = (before, after, related = false) => compareVersions(before, after, related).changes.map(lineOf);
const summaries = (before, after) =>
  compareVersions(before, after).changes.map((change) => `${lineOf(change)}: ${change.summary}`);

/** The model as an import would give it: with ids in the order of reading, here a shuffled one. */
function rewritten(project, { int }) {
  const shuffled = (items) =>
    items
      .map((item) => [int(0, 9999), item])
      .toSorted((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  const ids = new Map(shuffled([...namesIn(project).keys()]).map((id, index) => [id, `i${index}`]));
  const content = toContent(project);
  for (const collection of COLLECTIONS)
    content[collection] = shuffled(
      content[collection].map((each) => withIds(SCHEMAS[collection], each, (id) => ids.get(id) ?? id)),
    );
  for (const gate of content.gates) if (gate.type !== 'inhibit') gate.inputs = shuffled(gate.inputs);
  return fromContent(content);
}

function everyField() {
  const { format: _, version: __, ...content } = JSON.parse(readFileSync('test/fixtures/every-field.json', 'utf8'));
  return projectContentSchema.parse(content);
}

const base = build({
  events: { A: 0.1, B: 0.2, C: 0.3 },
  gates: { TOP: 'or A G', G: 'and B C' },
  trees: {
    T: {
      headings: { H1: failsWith('TOP'), H2: failsAt(0.1) },
      paths: [
        'H1',
        { success: ['H2', { success: 'OK', failure: 'OK' }], failure: ['H2', { success: 'OK', failure: 'BAD' }] },
      ],
    },
  },
  initiators: { IE: { frequency: 2 } },
});
const sequence = (project, number) => sequencesOf(project.eventTrees.T)[number - 1].branch.id;

describe('the list of changes', () => {
  test('has just the random edits that were made, whatever the ids and the order', () => {
    forRandom(80, (random) => {
      const { pick, int } = random;
      const before = randomPlant(random, { count: int(1, 2) });
      const tree = before.eventTrees.T0;
      const basics = Object.values(before.events).filter(({ type }) => type === 'basic');
      const [event, gate] = [pick(basics), pick(Object.values(before.gates))];
      const inserts = random.chance(0.5);
      const end = pick(sequencesOf(tree));
      const edits = {
        [`event ${event.name} changed`]: (draft) =>
          (draft.events[event.id].reliability = { type: 'fixed', probability: 0.0123 }),
        [`gate ${gate.name} changed,event NEW added`]: (draft) =>
          addInput(draft, gate.id, { id: addElement(draft, 'events', { name: 'NEW' }) }),
        'consequence RENAMED renamed': (draft) => rename(draft, 'X', 'RENAMED'),
        'initiating event IE changed': (draft) => (draft.initiatingEvents.IE.frequency = 7),
        'setting cutoff changed': (draft) => (draft.settings.cutoff = 1e-9),
        'parameter p1 added': (draft) => addElement(draft, 'parameters'),
        [inserts ? 'heading INSERTED of T0 added' : `sequence ${end.name} of T0 changed`]: (draft) => {
          if (!inserts) return updateSequence(draft, end.branch.id, { note: 'Reviewed' });
          const heading = addHeading(draft, 'T0', int(0, tree.headings.length));
          rename(draft, heading, 'INSERTED');
          return forkAll(draft, heading);
        },
      };
      const made = Object.entries(edits).filter(() => random.chance(0.5));
      const after = made.reduce((project, [, edit]) => edited(project, edit), before);
      const expected = made.flatMap(([lines]) => lines.split(',')).toSorted();
      expect(listed(before, after, true).toSorted()).toEqual(expected);
      // With other ids, nothing tells apart two consequences that both lost their names. Here only one does.
      expect(listed(rewritten(before, random), rewritten(after, random)).toSorted()).toEqual(expected);
    });
  });

  test('is empty for the same model with other ids, in another order, and its results are kept by the matching', () => {
    const content = everyField();
    forRandom(20, (random) => {
      expect(listed(fromContent(content), rewritten(fromContent(content), random))).toEqual([]);
      const plant = randomPlant(random);
      expect(listed(rewritten(plant, random), rewritten(plant, random))).toEqual([]);
    });
  });

  test('is empty for an Open-PSA file whose unnamed formulas come in another order', () => {
    const event = (name) => `<basic-event name="${name}"/>`;
    const data = ['A', 'B', 'C'].map(
      (name) => `<define-basic-event name="${name}"><float value="0.1"/></define-basic-event>`,
    );
    const parts = [
      `<and>${event('A')}${event('B')}</and>`,
      `<and>${event('B')}<or>${event('A')}${event('C')}</or></and>`,
    ];
    const [one, other] = [(list) => list, (list) => list.toReversed()].map((order, index) => {
      const xml = `<opsa-mef><define-fault-tree name="FT"><define-gate name="TOP"><or>${order(parts).join('')}</or></define-gate></define-fault-tree><model-data>${order(data).join('')}</model-data></opsa-mef>`;
      return readModel([{ name: `${index}.xml`, bytes: new TextEncoder().encode(xml) }]).project;
    });
    expect(listed(one, other)).toEqual([]);
  });

  test('shows a change to any field of the file, in words that hold no id', () => {
    const content = withSpares(everyField());
    const before = fromContent(content);
    const unseen = [];
    for (const { path, what, project } of changedInputs(content)) {
      if (!project || path[0] === 'name' || path[0] === 'importReports' || path.at(-1) === 'order') continue;
      const { changes } = compareVersions(before, project, true);
      if (
        changes.length === 0 ||
        changes.some(({ summary }) => /^$|undefined|\[object|same name|\{[\w-]+\}/.test(summary))
      )
        unseen.push(`${what}: ${changes.map(({ summary }) => summary).join()}`);
    }
    expect(unseen).toEqual([]);
  });

  test('words the changes as an analyst would', () => {
    const after = edited(base, (draft) => {
      draft.events.A.reliability.probability = 0.2;
      draft.events.B.reliability = { type: 'tested', rate: 1e-5, interval: 720 };
      draft.gates.G.type = 'or';
      draft.gates.TOP.inputs.push({ id: 'C', negated: true });
      draft.eventTrees.T.headings[1].states[1].fraction = 0.3;
      setConsequence(draft, sequence(base, 2), 'BAD', true);
      overrideBranch(draft, sequence(base, 4), { fraction: 0.5 });
    });
    expect(summaries(base, after)).toEqual([
      'event A changed: probability 0.1 → 0.2',
      'event B changed: reliability model probability 0.2 → tested, failure rate 1e-5, test interval 720',
      'gate G changed: type AND → OR',
      'gate TOP changed: input NOT C added',
      'heading H2 of T changed: state failure: split fraction 0.1 → 0.3',
      'sequence 2 of T changed: consequence BAD added',
      'fork at H2 of T changed: in sequences 3 to 4 (after H1 failure), branch "failure": override none → split fraction 0.5',
    ]);
  });

  test.each([
    [
      'a gate that is renamed with its inputs',
      (draft) => ['G', 'B', 'C'].map((id) => rename(draft, id, `${id}2`)),
      ['event B2 renamed', 'event C2 renamed', 'gate G2 renamed'],
    ],
    ['a renamed heading', (draft) => rename(draft, 'T-H2', 'LATE'), ['heading LATE of T renamed']],
    ['a renamed tree', (draft) => rename(draft, 'T', 'U'), ['event tree U renamed']],
    ['a deleted heading', (draft) => deleteHeading(draft, 'T-H1'), ['heading H1 of T removed']],
    ['a moved heading', (draft) => moveHeading(draft, 'T-H1', 1), ['event tree T changed']],
    ['a new state', (draft) => addState(draft, 'T-H1'), ['heading H1 of T changed']],
    ['a deleted branch', (draft) => deleteBranch(draft, sequence(base, 2)), ['fork at H2 of T changed']],
  ])('has one entry for each thing in %s', (_, edit, expected) => {
    forRandom(3, (random) => expect(listed(base, rewritten(edited(base, edit), random))).toEqual(expected));
  });

  test('takes a developed event for the same element, and an event with other data under another name for a new one', () => {
    expect(
      listed(
        base,
        edited(base, (draft) => developEvent(draft, 'A')),
      ),
    ).toContain('gate A changed');
    const replaced = edited(base, (draft) =>
      Object.assign(draft.events.A, { name: 'Z', reliability: { type: 'fixed', probability: 0.5 } }),
    );
    expect(listed(base, replaced)).toEqual(['event A removed', 'event Z added', 'gate TOP changed']);
    expect(listed(base, replaced, true)).toEqual(['event Z renamed', 'event Z changed']);
  });

  test('does not count the rules that an inserted rule moves down', () => {
    const withRules = (...names) =>
      edited(base, (draft) =>
        names.forEach((name, order) => addElement(draft, 'cutsetRules', { name, order, note: name })),
      );
    expect(listed(withRules('R', 'S', 'U'), withRules('Q', 'R', 'U'))).toEqual([
      'cutset rule Q added',
      'cutset rule S removed',
    ]);
    expect(summaries(withRules('R', 'S', 'U'), withRules('U', 'R', 'S'))).toEqual([
      'cutset rule U changed: runs after S → first',
    ]);
  });
});

describe('one change by itself', () => {
  test('an inserted heading is told from an edit of the sequences that it copied', () => {
    const after = edited(base, (draft) => {
      setConsequence(draft, sequence(base, 3), 'BAD', true);
      const heading = addHeading(draft, 'T', 0);
      attachLogic(draft, heading, 'C');
      forkAll(draft, heading);
    });
    const compared = compareVersions(base, after);
    expect(compared.changes.map(lineOf)).toEqual(['heading H3 of T added', 'sequence 3 of T changed']);
    const bad = ({ project }) =>
      sequencesOf(project.eventTrees.T).flatMap(({ name, branch }) =>
        branch.sequence.consequences.includes('BAD') ? name : [],
      );
    const [heading, end] = compared.changes.map(({ key }) => key);
    expect(bad(withOnly(compared, heading))).toEqual(['4', '8']);
    expect(bad(withAllBut(compared, end))).toEqual(['4', '8']);
    expect(bad(withAllBut(compared, heading))).toEqual(['3', '4']);
  });

  test('after any edits, reverting the changes one by one leads back to the old results', () => {
    const valuesOf = (project) =>
      analyse(project, { settings: { maxOrder: 0 } })
        .results.map(({ kind, name, value }) => `${kind === 'sequence' ? kind : name} ${value.toPrecision(9)}`)
        .toSorted();
    forRandom(100, (random) => {
      const before = randomPlant(random, { count: random.int(1, 2) });
      let project = before;
      for (let count = random.int(1, 8); count > 0; count--) {
        const next = attempt(() => applyEdit(project, randomEdit(project, random).change).project);
        if (!(next instanceof ModelError)) project = next;
      }
      const related = random.chance(0.5);
      const old = related ? before : rewritten(before, random);
      const first = compareVersions(old, project, related);
      expect(checkIntegrity(first.before)).toEqual([]);
      for (const { key } of first.changes) {
        const alone = attempt(() => withOnly(first, key).project);
        expect(alone instanceof ModelError || repeatedId(toContent(alone)) === undefined).toBe(true);
      }
      for (
        let compared = first, rounds = 0;
        compared.changes.length > 0;
        compared = compareVersions(old, project, related)
      ) {
        const reverted = compared.changes
          .map(({ key }) => attempt(() => withAllBut(compared, key)))
          .find((each) => !(each instanceof ModelError));
        expect(reverted && ++rounds < 60 ? [] : compared.changes.map(lineOf)).toEqual([]);
        project = edited(project, (draft) => replaceContent(draft, reverted.project));
      }
      expect(valuesOf(readProjectFile({ name: 'reverted.json', text: writeProjectFile(project) }))).toEqual(
        valuesOf(before),
      );
      const sizes = (each) =>
        Object.values(each.eventTrees)
          .map((tree) => `${tree.name} ${placesOf(tree).size}`)
          .toSorted();
      expect(sizes(project)).toEqual(sizes(before));
    });
  });

  test('an addition that is still in use is not reverted, and the refusal names its user', () => {
    const compared = compareVersions(
      base,
      edited(base, (draft) => addInput(draft, 'G', { id: addElement(draft, 'events', { name: 'D' }) })),
    );
    expect(() => withAllBut(compared, compared.changes[0].key)).toThrow('event D is still used by gate G');
  });
});
