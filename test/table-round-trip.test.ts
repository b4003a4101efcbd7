import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readProjectFile } from '../src/formats/project/read';
import { writeProjectFile } from '../src/formats/project/write';
import { eventSheet } from '../src/formats/data-tables/event-sheet';
import { parameterSheet } from '../src/formats/data-tables/parameter-fields';
import { writeBlock } from '../src/formats/tables/write-block';
import { writeCsv } from '../src/formats/tables/write-csv';
import { writeXlsx } from '../src/formats/tables/write-xlsx';
import { applyEdit } from '../src/model/edits/apply';
import { emptyProject } from '../src/model/core/project';
import { build } from './support/build';
import { at, dataOf, imported, pasted } from './support/tables';

const ADDING = { adding: true };
const fixed = (probability) => ({ type: 'fixed', probability });
const basic = (name, reliability, more = {}) => ({ name, type: 'basic', reliability, ...more });

function awkwardProject() {
  const content = JSON.parse(writeProjectFile(build({ events: { H: false, N: null }, parameters: { q: 0.25 } })));
  const events = [
    basic('=SUM(A1)', fixed(0.1 + 0.2), { label: '@risk', note: '-1+2\nand "more";\tso', source: "'=quoted" }),
    basic('007', fixed('2 * {q} / 3'), { type: 'undeveloped', label: '_x0041_ <b>' }),
    basic('"A" train', fixed('1-0.999'), { label: '"', source: '"', note: '"A" train pump' }),
    basic('date', fixed('1/2/2024'), { label: '1/2/2024', source: '1.250' }),
    basic('percent', fixed('5%'), { uncertainty: { type: 'beta', alpha: 0.5, beta: '{p1} / 2' } }),
    basic(
      'Ventil Ø',
      { type: 'tested', rate: 1e-300, interval: 8.765 },
      { uncertainty: { type: 'lognormal', errorFactor: 1.125, level: 0.9 } },
    ),
    basic(
      'R',
      { type: 'repairable', rate: 1e-4, repairRate: '1/8', longRun: true },
      { uncertainty: { type: 'gamma', shape: 1.125, scale: 2e-4 } },
    ),
    basic(
      'S',
      { type: 'mission', rate: null, probability: 1e-3 },
      { uncertainty: { type: 'lognormal', errorFactor: '{q}*40' } },
    ),
    basic('q', fixed(0.5)),
    basic('Z', { type: 'mission', rate: 0, time: 24 }),
  ];
  const bins = [
    { max: 2, weight: 1 },
    { max: 'max({q}, 3)', weight: '1-0.5' },
  ];
  const parameters = [
    { name: 'a', value: '{p1} * {p2}', uncertainty: { type: 'normal', standardDeviation: 0.1 } },
    { name: 'z; "odd"', value: 2.125, unit: 'per year', uncertainty: { type: 'histogram', min: 1, bins } },
    { name: 'pump-rate', value: -1.125, uncertainty: { type: 'uniform', min: -2, max: 0 } },
    { name: 'blank', value: null, note: 'To do' },
    { name: 'negated', value: '-{q}' },
  ];
  content.events.push(...events.map((event, index) => ({ ...event, id: `e${index}` })));
  content.parameters.push(...parameters.map((parameter, index) => ({ ...parameter, id: `p${index}` })));
  return readProjectFile({ name: 'awkward.json', text: JSON.stringify(content) });
}

const csv = (sheet) => [...writeCsv(sheet)].join('');
const xlsx = async (...sheets) => (await writeXlsx(sheets)).arrayBuffer();
const gridOf = ({ name }) => at(name.toLowerCase());
const WAYS = [
  [
    'copied and pasted',
    (into, sheet) => pasted(into, writeBlock([sheet.header, ...sheet.rows]), gridOf(sheet), ADDING),
  ],
  ['exported as CSV and pasted', (into, sheet) => pasted(into, `\uFEFF${csv(sheet)}`, gridOf(sheet), ADDING)],
  ['exported as CSV and imported', (into, sheet) => imported(into, csv(sheet), ADDING)],
  ['exported as XLSX and imported', async (into, sheet) => imported(into, await xlsx(sheet), ADDING)],
];

const EXAMPLES = readdirSync('public/examples').map((name) => [
  name,
  readProjectFile({ name, text: readFileSync(`public/examples/${name}`, 'utf8') }),
]);
const PROJECTS = [['awkward data', awkwardProject()], ...EXAMPLES].filter(
  ([, { events, parameters, commonCauseGroups }]) =>
    Object.keys({ ...events, ...parameters }).length > 0 && Object.keys(commonCauseGroups).length === 0,
);

const bothOf = (project) => [dataOf(project, 'events'), dataOf(project, 'parameters')];
const sheetsOf = (project) => [parameterSheet(project, {}), eventSheet(project, {})].filter(({ count }) => count > 0);

describe.each(WAYS)('a table that is %s', (_, carry) => {
  test.each(PROJECTS)('changes nothing in %s, and gives an empty project the same data', async (__, project) => {
    for (const sheet of sheetsOf(project))
      expect((await carry(project, sheet)).plan).toMatchObject({ changes: [], problems: [], unchanged: sheet.count });
    for (const sheets of [sheetsOf(project), sheetsOf(project).toReversed()]) {
      let other = emptyProject();
      for (const sheet of sheets) {
        const outcome = await carry(other, sheet);
        expect(outcome.refusal).toBeUndefined();
        other = outcome.project;
      }
      expect(bothOf(other)).toEqual(bothOf(project));
    }
  });

  test('says that the parameters of its formulas have no numbers yet', async () => {
    const project = build({ events: { A: '{q} / 2' }, parameters: { q: 0.25 } });
    const { project: other, warnings } = await carry(emptyProject(), eventSheet(project, {}));
    expect(dataOf(other, 'parameters')).toEqual({ q: { name: 'q', value: null } });
    expect(warnings).toEqual([expect.stringContaining('the parameter "q" is added with no number')]);
  });

  test("gives the number that a member uses, and says that it is its group's", async () => {
    const uncertainty = { type: 'lognormal', errorFactor: 5 };
    const { project } = applyEdit(build({ events: { P1: 0.1, P2: 0.2 } }), (draft) => {
      const group = {
        type: 'beta-factor',
        members: ['P1', 'P2'],
        reliability: fixed(0.1),
        uncertainty,
        factors: [0.1],
      };
      draft.commonCauseGroups.G = { id: 'G', name: 'PUMPS', ...group };
    });
    const sheet = eventSheet(project, {});
    const second = Object.fromEntries(sheet.header.map((title, index) => [title, sheet.rows[1][index]]));
    expect(second).toMatchObject({ Name: 'P2', Probability: 0.1, 'Error factor': 5, 'Common cause group': 'PUMPS' });
    expect((await carry(project, sheet)).plan).toMatchObject({ changes: [], problems: [] });
    const { project: other, warnings } = await carry(emptyProject(), sheet);
    expect(dataOf(other, 'events').P2).toEqual(basic('P2', fixed(0.1), { uncertainty }));
    expect(warnings[1]).toContain(
      'P2: the table has it in the common cause group "PUMPS". In this project it is in no group',
    );
  });
});

test('one workbook carries events together with their parameters', async () => {
  const project = awkwardProject();
  const { project: other, warnings } = await imported(
    emptyProject(),
    await xlsx(...sheetsOf(project).toReversed()),
    ADDING,
  );
  expect(bothOf(other)).toEqual(bothOf(project));
  expect(warnings).toEqual([]);
});

test("the first release's table of parameters is read", async () => {
  const text = 'Name,Number or formula,Description,Unit,Source,Note,Value,Uses\r\nt,2 * 12,Mission,hours,,,24,1\r\n';
  const { project, warnings } = await imported(emptyProject(), text, ADDING);
  expect([dataOf(project, 'parameters').t, warnings]).toEqual([
    { name: 't', value: '2 * 12', label: 'Mission', unit: 'hours' },
    [],
  ]);
});
