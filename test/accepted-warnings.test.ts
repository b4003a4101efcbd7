import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { writeOpenPsa } from '../src/formats/open-psa/write/write';
import { writeProjectFile } from '../src/formats/project/write';
import { readModel } from '../src/formats/read-model';
import { reviewWarnings } from '../src/model/checks/acceptance';
import { modelFingerprint, solveAlike } from '../src/model/compare/fingerprint';
import { acceptWarning } from '../src/model/edits/acceptance';
import { applyEdit } from '../src/model/edits/apply';
import { compareVersions } from '../src/model/versions/compare-versions';
import { solve } from './support/build';
import { branchpoint, scratch } from './support/command-line';

// The fractions of its one fork are 0.5 and 0.1, so LOSS is 0.01 × 0.1 and may be too low.
const FILE = 'test/fixtures/format-2/accepted-warnings.json';
const REASON = 'The other 40% are false alarms <see note 4>.';
const read = (name, text) => readModel([{ name, bytes: new TextEncoder().encode(text) }]).project;
const edited = (project, edit) => applyEdit(project, edit).project;
const review = (project) => reviewWarnings(project, analyse(project, {}).diagnostics);
const withSuccess = (fraction) =>
  edited(accepted, (draft) => void (draft.eventTrees.T.headings[0].states[0].fraction = fraction));

const accepted = read('a.json', readFileSync(FILE, 'utf8'));
const plain = edited(accepted, (draft) => void (draft.acceptedWarnings = {}));

test('an acceptance is stored in version 2, travels through Open-PSA, and shows as a change', () => {
  expect(JSON.parse(writeProjectFile(accepted))).toMatchObject(JSON.parse(readFileSync(FILE, 'utf8')));
  expect(JSON.parse(writeProjectFile(plain)).version).toBe(1);
  expect(read('a.xml', writeOpenPsa(accepted).text).acceptedWarnings).toEqual(accepted.acceptedWarnings);
  expect(compareVersions(plain, accepted, true).changes).toHaveLength(1);
});

test('accepting changes no number and no verdict, and the warning stays in the results', () => {
  const [before, after] = [solve(plain), solve(accepted)];
  expect(solveAlike(plain, accepted)).toBe(true);
  expect(after.find('LOSS').value).toBeCloseTo(1e-3, 15);
  expect([after.results, after.criteria]).toEqual([before.results, before.criteria]);
  expect(after.criteria).toMatchObject([{ status: 'unknown' }]);
  expect(before.codes).toEqual(['fork-incomplete']);
  expect(after.warnings).toEqual([{ ...before.warnings[0], acceptedBecause: REASON }]);
});

test('an acceptance lapses when its warning changes or goes, and can be renewed', () => {
  const changed = withSuccess(0.2);
  const [warning] = review(changed).diagnostics;
  expect(warning).toMatchObject({ accepted: undefined, lapsed: { id: 'a1' } });
  expect(solve(changed).warnings[0]).not.toHaveProperty('acceptedBecause');
  const renewed = edited(changed, (draft) => acceptWarning(draft, warning, ' Still so. '));
  expect(review(renewed)).toMatchObject({ diagnostics: [{ accepted: { reason: 'Still so.' } }], unmatched: [] });
  expect(review(withSuccess(0.9))).toMatchObject({ diagnostics: [], unmatched: [{ id: 'a1' }] });
});

test('an error cannot be accepted, and a warning needs a reason', () => {
  const [warning] = review(plain).diagnostics;
  const error = { ...warning, severity: 'error' };
  expect(() => edited(plain, (draft) => acceptWarning(draft, warning, ' '))).toThrow('Give a reason');
  expect(() => edited(plain, (draft) => acceptWarning(draft, error, 'Fine'))).toThrow('cannot be accepted');
  expect(reviewWarnings(accepted, [error]).diagnostics[0].accepted).toBeUndefined();
});

test('the report and the command line print the reason, or say that the acceptance has lapsed', async () => {
  const path = scratch();
  const reportOf = async (project) => {
    const { err } = await branchpoint('report', path('a.json', writeProjectFile(project)), '--output', path('a.html'));
    return { err, html: readFileSync(path('a.html'), 'utf8') };
  };
  const holding = await reportOf(accepted);
  expect(holding.err).toContain(`Accepted because: ${REASON}`);
  expect(holding.html).toMatch(/Accepted because.{0,40}The other 40% are false alarms &(?:lt|#60);see/s);
  expect(holding.html).toContain('Undecided: C.');
  const lapsed = await reportOf(withSuccess(0.2));
  for (const text of [lapsed.err, lapsed.html]) {
    expect(text).toContain('The acceptance has lapsed');
    expect(text).not.toContain('Accepted because');
  }
  expect((await reportOf(withSuccess(0.9))).html).toContain('Acceptances that match no warning');
});

test('a kind that a project does not use leaves its fingerprint as the release gave it', () => {
  const [project, results] = ['project', 'results'].map((name) =>
    readFileSync(`test/fixtures/format-1/${name}.json`, 'utf8'),
  );
  expect(modelFingerprint(read('a.json', project))).toBe(JSON.parse(results).model.fingerprint);
});
