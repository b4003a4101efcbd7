// A kind that exists only here is registered, to show that its description is all that the model needs.
import { describe, expect, test, vi } from 'vitest';
import { readModel } from '../src/formats/read-model';
import { writeProjectFile } from '../src/formats/project/write';
import { writeOpenPsa } from '../src/formats/open-psa/write/write';
import { diagnose } from '../src/model/checks/diagnose';
import { modelFingerprint, solveAlike } from '../src/model/compare/fingerprint';
import { describe as describePlace } from '../src/model/core/places';
import { emptyProject } from '../src/model/core/project';
import { unusedGates, usedBy } from '../src/model/core/usage';
import { applyEdit } from '../src/model/edits/apply';
import { deleteElement } from '../src/model/edits/delete';
import { addElement } from '../src/model/edits/elements';
import { lossesOf } from '../src/model/edits/losses';

vi.mock('../src/model/kinds/registry', async (original) => {
  const { defineKind } = await import('../src/model/kinds/kind');
  const inspection = (noun, affectsResults) =>
    defineKind({
      schema: (z) => z.described.extend({ gate: z.id.optional(), budget: z.quantity }),
      noun,
      blank: { budget: null },
      affectsResults,
      uses: ({ gate, budget }, uses) => uses.refer(['gates'], [gate]).number('budget', budget, { least: 0 }),
      contents: ({ budget }) => ({ budget }),
    });
  const { KINDS } = await original<{ KINDS: object }>();
  return { KINDS: { ...KINDS, audits: inspection('audit', false), overhauls: inspection('overhaul', true) } };
});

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
