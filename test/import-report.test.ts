import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { writeOpenPsa } from '../src/formats/open-psa/write/write';
import { writeProjectFile } from '../src/formats/project/write';
import { readModel } from '../src/index';
import { solveAlike } from '../src/model/compare/fingerprint';
import { applyEdit } from '../src/model/edits/apply';
import { deleteElement } from '../src/model/edits/delete';
import { build, failsAt, failsWith } from './support/build';
import { branchpoint, scratch } from './support/command-line';
import { named } from './support/fixtures';
import { read, reportOf, SITE } from './support/other-tools';

const FOLDER = 'test/fixtures/mard';
const FLAGGED = { 'SITE.ETR': 'SITE, RESP=\nif SPRAY then eventree(RESP) = flag(WET); endif\n' };
const edited = (project, edit) => applyEdit(project, edit).project;

/** The results that carry a reservation from the import. */
const inDoubt = (project, request = {}) =>
  analyse(project, request)
    .results.filter(({ reservations }) => reservations?.some(({ code }) => code.startsWith('import-')))
    .map(({ name, eventTree, initiator }) =>
      [eventTree?.name, name, eventTree && initiator.name].filter(Boolean).join(' '),
    );

describe('a flag set that is named and not defined', () => {
  const project = read(SITE, FLAGGED);

  test('is a warning, and follows only the results that it affects', () => {
    expect(inDoubt(project)).toEqual(['RESP 3-3 LEAK', 'MELT']);
    expect(analyse(project).diagnostics.filter(({ code }) => code === 'import-left-out')).toMatchObject([
      { message: expect.stringContaining('The flag set WET is named but not defined') },
    ]);
  });

  test('stays through a project file and through Open-PSA', () => {
    expect(inDoubt(read({ 'a.json': writeProjectFile(project) }))).toEqual(['RESP 3-3 LEAK', 'MELT']);
    expect(inDoubt(read({ 'a.xml': writeOpenPsa(project).text }))).toEqual(['RESP 3-3 LEAK', 'MELT']);
  });

  test('ends once it is settled, which makes the results stale, or once its subject is deleted', () => {
    const settled = edited(project, (draft) => reportOf(draft).findings.forEach((each) => (each.settled = true)));
    expect([inDoubt(settled), solveAlike(project, settled)]).toEqual([[], false]);
    const without = edited(project, (draft) => deleteElement(draft, named(project.eventTrees, 'RESP').id));
    expect(analyse(without).diagnostics.filter(({ code }) => code.startsWith('import-'))).toEqual([]);
  });
});

describe('a finding follows', () => {
  const model = build({
    parameters: { p: 0.1 },
    events: { A: '{p}', B: 0.2, C: 0.3 },
    gates: { G: 'or A', H: 'or B', TOP: 'and G C' },
    trees: {
      ONE: {
        headings: { X: failsWith('H'), Y: failsWith('G') },
        paths: ['X', { success: 'FINE', failure: ['Y', { success: '', failure: 'BAD' }] }],
      },
      TWO: { headings: { Z: failsAt(0.5) }, paths: ['Z', { success: '', failure: 'WORSE' }] },
    },
    initiators: {
      I: { eventTree: 'ONE', frequency: 1 },
      J: { eventTree: 'ONE', frequency: 2 },
      K: { eventTree: 'TWO', links: [{ input: 'BAD', mode: 'direct' }] },
    },
    cases: { OTHER: { targets: ['H'] } },
  });
  const about = (affects, more?) => ({
    ...model,
    importReports: { r: { id: 'r', name: 'r', findings: [{ kind: 'assumed', message: 'So.', affects, ...more }] } },
  });
  const sequences = (initiator, ...names) => names.map((name) => `${name} ${initiator}`);
  const LATER = ['ONE 2', 'ONE 3', 'TWO 1', 'TWO 2'];

  test('a parameter through events, gates, branches and links', () => {
    expect(inDoubt(about(['p'])).toSorted()).toEqual(
      [...sequences('I', ...LATER), ...sequences('J', ...LATER), 'BAD', 'WORSE', 'TOP'].toSorted(),
    );
    expect(inDoubt(about(['C']))).toEqual(['TOP']);
  });

  test('one initiating event, and one case', () => {
    expect(inDoubt(about(['J'])).toSorted()).toEqual(
      [...sequences('J', 'ONE 1', ...LATER), 'BAD', 'FINE', 'WORSE'].toSorted(),
    );
    expect([inDoubt(about(['OTHER'])), inDoubt(about(['OTHER']), { case: 'OTHER' })]).toEqual([[], ['H']]);
  });

  test('only sampled runs, if it is about uncertainty', () => {
    const project = about('all', { onlyWhenSampled: true });
    const codes = (request) => analyse(project, request).diagnostics.map(({ code }) => code);
    expect(inDoubt(project)).toEqual([]);
    expect(codes({})).not.toContain('import-not-sampled');
    expect(codes({ sampling: { samples: 2, seed: 1, method: 'plain' } })).toContain('import-not-sampled');
  });
});

test("the command line sets SAPHIRE's results beside ours, with those that differ first", async () => {
  const { status, out } = await branchpoint('import-report', FOLDER, '--compare', '--json');
  // Each has the cutsets BUS and three pairs of fans, times 0.5 and times 0.15.
  const mcub = (factor) => expect.toBeNear(2.5 * (1 - (1 - 0.02 * factor) * (1 - 0.01 * factor) ** 3));
  expect([status, JSON.parse(out).imports[0].stored.results]).toMatchObject([
    0,
    [
      { name: '3-3', value: 0.025, branchpoint: { value: mcub(0.15), agrees: false } },
      { name: '3-2', cutsetCount: 4, branchpoint: { value: mcub(0.5), cutsetCount: 4, agrees: true } },
    ],
  ]);
  const text = (await branchpoint('import-report', FOLDER, '--compare')).out;
  expect(text).toContain('1 of 2 results agree with SAPHIRE');
  expect(text).toMatch(
    /plug-in formula.*SPRAY.\n.*SITE.BEI, line 12\n {2}Affects: 2 sequences of RESP; consequences DAMAGE and MELT/,
  );
});

test('the printed report and the library have it too', async () => {
  const file = scratch();
  await branchpoint(
    'report',
    FOLDER,
    file('SITE.ETR', FLAGGED['SITE.ETR']),
    '--workers=1',
    '--samples=10',
    '--success',
    'logical',
    '-o',
    file('a.html'),
  );
  const section = /<section id="imports">.*?<\/section>/s.exec(readFileSync(file('a.html'), 'utf8'))[0];
  expect(section).toContain('The flag set WET is named but not defined');
  expect(section).toContain('1 sequence of RESP; consequence MELT');
  expect(section).toContain('1 of 2 results agree with SAPHIRE');
  const { imports } = await readModel(Object.entries(SITE).map(([name, content]) => ({ name, content })));
  expect(imports).toMatchObject([{ format: 'SAPHIRE MAR-D', stored: { success: 'logical', cutoff: 1e-10 } }]);
  expect(imports[0].counts).toContainEqual({ noun: 'sequence', count: 4 });
});

test('a stored project with an import report opens whole, in version 2', () => {
  const text = readFileSync('test/fixtures/format-2/import-report.json', 'utf8');
  const project = read({ 'a.json': text });
  expect(JSON.parse(writeProjectFile(project))).toMatchObject({ ...JSON.parse(text), version: 2 });
  expect(inDoubt(project)).toEqual(['TOP']);
});
