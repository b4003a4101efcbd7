// Kinds that exist only here are registered, to show that a description is all that the model needs.
import { describe, expect, test, vi } from 'vitest';
import { defineKind } from '../src/model/kinds/kind';

const inspection = (noun, affectsResults) =>
  defineKind({
    schema: (z) => z.described.extend({ gate: z.id.optional(), budget: z.quantity }),
    noun,
    firstFileVersion: 2,
    blank: { budget: null },
    affectsResults,
    uses: ({ gate, budget }, uses) => uses.refer(['gates'], [gate]).number('budget', budget, { least: 0 }),
    askBeforeLosing: ({ budget }) => ({ budget }),
  });

// Test files share their modules, so the new kinds are registered in a copy of the model that no other file gets.
vi.resetModules();
const { KINDS } = await import('../src/model/kinds/registry');
Object.assign(KINDS, { audits: inspection('audit', false), overhauls: inspection('overhaul', true) });
const { readModel } = await import('../src/formats/read-model');
const { writeProjectFile } = await import('../src/formats/project/write');
const { writeOpenPsa } = await import('../src/formats/open-psa/write/write');
const { diagnose } = await import('../src/model/checks/diagnose');
const { modelFingerprint, solveAlike } = await import('../src/model/compare/fingerprint');
const { describe: describePlace } = await import('../src/model/core/places');
const { emptyProject } = await import('../src/model/core/project');
const { unusedGates, usedBy } = await import('../src/model/core/usage');
const { applyEdit } = await import('../src/model/edits/apply');
const { deleteElement } = await import('../src/model/edits/delete');
const { addElement } = await import('../src/model/edits/elements');
const { lossesOf } = await import('../src/model/edits/losses');
vi.resetModules();

const edited = (project, edit) => applyEdit(project, edit).project;
const read = (name, text) => readModel([{ name, bytes: new TextEncoder().encode(text) }]).project;

describe.each([
  { collection: 'audits', noun: 'audit', affectsResults: false },
  { collection: 'overhauls', noun: 'overhaul', affectsResults: true },
])('a new kind of element, the $noun', ({ collection, noun, affectsResults }) => {
  const { project: base, made: gate } = applyEdit(emptyProject(), (draft) => {
    const event = addElement(draft, 'events', { reliability: { type: 'fixed', probability: 0.1 } });
    return addElement(draft, 'gates', { inputs: [{ id: event }] });
  });
  const { project, made: id } = applyEdit(base, (draft) =>
    addElement(draft, collection as never, { gate, budget: 5 } as never),
  );
  const changed = (fields) => edited(project, (draft) => Object.assign(draft[collection][id], fields));

  test('is named, saved and opened', () => {
    expect(describePlace(project, id)).toBe(`${noun} ${noun}-1`);
    expect(read('p.json', writeProjectFile(project))).toEqual(project);
    expect(() => read('p.json', writeProjectFile(changed({ budget: true })))).toThrow(/budget/);
  });

  test('raises the version of a file only once there is one', () => {
    const [without, having] = [base, project].map((each) => JSON.parse(writeProjectFile(each)));
    expect([without.version, collection in without, having.version]).toEqual([1, false, 2]);
  });

  test('travels in the attributes of an Open-PSA file', () => {
    expect(read('p.xml', writeOpenPsa(project).text)[collection]).toEqual(project[collection]);
  });

  test('makes results stale, and stops a run, only if it affects results', () => {
    expect(modelFingerprint(changed({ budget: 6 }))).not.toBe(modelFingerprint(project));
    expect(solveAlike(project, changed({ budget: 6 }))).toBe(!affectsResults);
    expect(unusedGates(project)).toEqual(affectsResults ? [] : [gate]);
    expect(diagnose(changed({ budget: '1 / 0' }))).toMatchObject([
      { place: id, code: 'number-invalid', severity: affectsResults ? 'error' : 'warning' },
    ]);
    expect(diagnose(changed({ budget: -1 }))).toMatchObject([{ place: id, code: 'number-range' }]);
  });

  test('keeps what it refers to, and is deleted after a question', () => {
    expect(usedBy(project, gate)).toEqual([id]);
    expect(() => edited(project, (draft) => deleteElement(draft, gate))).toThrow(`is used by ${noun} ${noun}-1.`);
    expect(() => changed({ gate: 'nothing' })).toThrow(/has been deleted/);
    const after = edited(project, (draft) => deleteElement(draft, id));
    expect(after).toEqual(base);
    expect(lossesOf(project, after).sentences).toEqual([expect.stringMatching(/-1 will go, with the budget 5\.$/)]);
  });
});
