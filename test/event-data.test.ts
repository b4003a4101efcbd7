import { randomBytes } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { seeded } from '../bench/models';
import { writeProjectFile } from '../src/formats/project/write';
import { withData } from '../src/formats/with-data';
import { readProjectFile } from '../src/formats/project/read';
import { applyEdit } from '../src/model/edits/apply';
import { ModelError } from '../src/model/base/model-error';
import { Values } from '../src/model/numbers/values';
import { build } from './support/build';
import { workbook, workbookParts, zip } from './support/workbook';

const project = applyEdit(
  build({
    events: { A: 0.5, B: 0.5, H: false, M: { type: 'mission', rate: 1e-3, time: 24 }, N: null, P1: 0.1, P2: 0.1 },
    gates: { TOP: 'or A B H M N P1 P2' },
    parameters: { q: 0.25 },
  }),
  (draft) => {
    const reliability = { type: 'fixed', probability: 0.3 };
    const members = ['P1', 'P2'];
    draft.commonCauseGroups.CCF = { id: 'CCF', name: 'CCF', type: 'beta-factor', members, reliability, factors: [0.1] };
  },
).project;

const fileOf = (content) => ({ name: 'data', bytes: typeof content === 'string' ? Buffer.from(content) : content });

async function load(content, into = project) {
  const { model, warnings } = await withData({ project: into, positionOf: () => undefined }, [fileOf(content)]);
  return { ...model.project.events, project: model.project, warnings: warnings.map(({ message }) => message) };
}

describe('a table saved another way gives the same numbers', () => {
  const clean = 'name,probability,description\nA,0.001,Pump é\nB,2.5E-4,"Valve, open"\n';
  test.each(
    Object.entries({
      clean,
      'a byte order mark': `\uFEFF${clean}`,
      'UTF-16 with tabs': Buffer.from(
        '\uFEFFname\tprobability\tlabel\r\nA\t.001\tPump é\r\nB\t0.00025\tValve, open',
        'utf16le',
      ),
      'Windows-1252': Buffer.from(clean, 'latin1'),
      'old Mac line ends': clean.replaceAll('\n', '\r'),
      'semicolons and decimal commas': 'sep=;\nNAME;Probability;Description\nA;0,001;Pump é\nB;2,5E-04;Valve, open\n',
      'quoted decimal commas': 'name,probability,description\nA,"0,001",Pump é\nB,"2,5e-4","Valve, open"',
      'a title, empty rows and spaces':
        'Data, 2024; draft\n\n,,\n Name , Probability , Description\n\n A ,\u00A00.001 , Pump é \n,,\nB, 2.5E-4, "Valve, open" \n',
      percentages: 'description|event|probability\nPump é|A|0.1%\nValve, open|B|0,025 %\n',
      'percentages by the title': 'name;probability (%);description\nA;0,1;Pump é\nB;0,025;Valve, open\n',
      'a repeated header': clean.replace('B,', 'name,probability,description\nB,'),
      'a workbook': workbook({
        Data: [
          ['Title'],
          [],
          ['', 'Name', 'Probability', 'Description'],
          ['', ' A', { xml: '<f>1/1000</f><v>0.001</v>' }, 'Pump é'],
        ],
        More: [
          ['Name', 'Probability', 'Description'],
          ['B', '2,5E-4', 'Valve, open'],
        ],
      }),
    }),
  )('%s', async (_, content) => {
    expect(await load(content)).toMatchObject({
      A: { reliability: { probability: 0.001 }, label: 'Pump é' },
      B: { reliability: { probability: 0.00025 }, label: 'Valve, open' },
      warnings: [],
    });
  });
});

test.each([
  ['name,rate,test interval\nN,1e-5,720', { type: 'tested', rate: 1e-5, interval: 720 }],
  ['name,failure_rate_per_year,"interval, days"\nN,0.876,30', { type: 'tested', rate: 1e-4, interval: 720 }],
  ['name,rate [FIT],repair rate (1/h)\nN,500,0.125', { type: 'repairable', rate: 5e-7, repairRate: 0.125 }],
  ['name,rate,probability on demand\nN,1e-5,q', { type: 'mission', rate: 1e-5, probability: '{q}' }],
  ['name;rate;time\nN;1,5E-5;8.760', { type: 'mission', rate: 1.5e-5, time: 8760 }],
  ['name;rate;time\nN;1,5E-5;8,760', { type: 'mission', rate: 1.5e-5, time: 8.76 }],
  ['name,rate,time\nN,1e-5,"8,760"', { type: 'mission', rate: 1e-5, time: 8760 }],
  ['name;rate;time\nN;1E-5;8 760,5', { type: 'mission', rate: 1e-5, time: 8760.5 }],
  ['name;probability\nN;０．２５', { type: 'fixed', probability: 0.25 }],
  ['name;probability\nN;1,000', { type: 'fixed', probability: 1 }],
  ['name,probability\nN,1/8760', { type: 'fixed', probability: '1/8760' }],
])('%j gives its reliability model', async (text, reliability) => {
  const { N, warnings } = await load(text);
  expect([N.reliability, warnings]).toEqual([reliability, []]);
});

test('a row changes only what it gives, unless it names the model', async () => {
  expect((await load('name,rate,time\nM,2e-3,')).M.reliability).toEqual({ type: 'mission', rate: 2e-3, time: 24 });
  expect((await load('name,model,rate,time\nM,Mission,2e-3,')).M.reliability).toEqual({ type: 'mission', rate: 2e-3 });
  expect(await load('name,probability,EF,source,note\nA,,3,Handbook,"Two\r\nlines"\nH,TRUE,,,')).toMatchObject({
    A: {
      ...project.events.A,
      uncertainty: { type: 'lognormal', errorFactor: 3 },
      source: 'Handbook',
      note: 'Two\nlines',
    },
    H: { type: 'house', value: true },
  });
});

describe('a member of a common cause group', () => {
  const probability = ({ project: after, P1 }) => new Values(after).probability(P1);

  test.each([
    ['alone', 'name,probability\nP1,0.02', 0.3, 'group CCF. Change the group, or give P1 and P2 the same'],
    ['beside a member that keeps the old one', 'name,probability\nP1,0.02\nP2,0.3', 0.3, 'line 2: P1: the row'],
    ['beside a member that is given a third', 'name,probability\nP1,0.02\nP2,0.04', 0.3, 'line 3: P2: the row'],
    ["against its group's row", 'name,probability\nP1,0.02\nP2,0.02\nCCF,0.04', 0.04, 'whose own row gives other data'],
    ['as a distribution', 'name,EF\nP1,3', 0.3, "P1: the row's data is not used, since it takes its number and"],
  ])('is given other data in vain %s, and a warning says so', async (_, table, inUse, message) => {
    const loaded = await load(table);
    expect([probability(loaded), loaded.project.commonCauseGroups.CCF.uncertainty]).toEqual([inUse, undefined]);
    expect(loaded.warnings).toContainEqual(expect.stringContaining(message));
  });

  test('cannot become a house event', async () => {
    await expect(load('name,event type\nP1,house')).rejects.toThrow('and so cannot be a house event');
  });

  test("changes with its group's row, or together with all the other members", async () => {
    const byGroup = await load('name,probability,EF\nCCF,0.02,5\nP1,0.02,5');
    const together = await load('name,probability,EF\nP1,0.02,5\nP2,0.02,5');
    for (const loaded of [byGroup, together]) {
      expect(probability(loaded)).toBe(0.02);
      expect(loaded.project.commonCauseGroups.CCF.uncertainty).toEqual({ type: 'lognormal', errorFactor: 5 });
    }
    expect(byGroup.warnings).toEqual([]);
    expect(together.warnings).toEqual([
      'data, line 2: the common cause group CCF takes the data that is given for all its members, P1 and P2.',
    ]);
  });

  test("takes a description along with the group's number, and keeps no copy of that number", async () => {
    const { P1, warnings } = await load('name,probability,description\nP1,0.3,Pump');
    expect([P1, warnings]).toEqual([{ ...project.events.P1, label: 'Pump' }, []]);
  });

  test('is not changed by an export of the first release, which lists the number that it had before it joined', async () => {
    const header = 'Name,Event type,Reliability model,Probability,Calculated probability';
    const old = await load(`${header}\nP1,basic,fixed,0.1,0.3\nP2,basic,fixed,0.1,0.3`);
    expect(probability(old)).toBe(0.3);
    expect(old.warnings).toEqual(
      ['P1', 'P2'].map((name) => expect.stringContaining(`${name}: the row's number is not used`)),
    );
  });
});

describe('a workbook', () => {
  const rows = (value, title = 'Probability') => [
    ['Name', title],
    ['A', value],
  ];
  const edited = (sheets, path, from, to) => {
    const parts = workbookParts(sheets);
    return zip({ ...parts, [path]: parts[path].replace(from, to) });
  };
  const hiding = (sheets, name, state = 'hidden') =>
    edited(sheets, 'xl/workbook.xml', `name="${name}"`, `name="${name}" state="${state}"`);

  test.each([
    ['Old', 'hidden'],
    ['Events', 'veryHidden'],
  ])('has its sheet %s skipped and named where it is %s', async (name, state) => {
    const { A, warnings } = await load(hiding({ New: rows(0.1), [name]: rows(0.9) }, name, state));
    expect(A.reliability.probability).toBe(0.1);
    expect(warnings).toEqual([`data, sheet ${name}: the sheet is not read, since it is hidden.`]);
  });

  test('whose only data is hidden is refused', async () => {
    await expect(load(hiding({ Old: rows(0.9) }, 'Old'))).rejects.toThrow('only in sheets that are hidden: "Old"');
  });

  test('has its hidden rows and columns named', async () => {
    const sheet = 'xl/worksheets/s0.xml';
    const row = await load(edited({ S: rows(0.1) }, sheet, '</row><row>', '</row><row hidden="1">'));
    expect(row.warnings).toEqual(['data: row 2 is hidden, and read like any other.']);
    const columns = '<cols><col min="2" max="16384" hidden="1"/></cols><sheetData>';
    const column = await load(edited({ S: rows(0.1) }, sheet, '<sheetData>', columns));
    expect(column.warnings).toEqual(['data: column B is hidden, and read like any other.']);
  });

  test.each([
    ['Probability (%)', 'General', 0.5, 0.005],
    ['Probability (%)', '0.0%', 0.005, 0.005],
    ['Probability (%)', '0.0&quot;%&quot;', 0.5, 0.005],
    ['Probability (%)', '0.0\\%', 0.5, 0.005],
    ['Probability', '0.0%', 0.005, 0.005],
  ])('under %s, in the format %s, has %d read as %d', async (title, format, stored, probability) => {
    const styles = `<numFmts><numFmt numFmtId="164" formatCode="${format}"/></numFmts><cellXfs><xf numFmtId="164"/>`;
    const sheets = { S: rows({ attributes: 's="0"', xml: `<v>${stored}</v>` }, title) };
    const { A } = await load(edited(sheets, 'xl/styles.xml', '<cellXfs>', styles));
    expect(A.reliability.probability).toBe(probability);
  });

  test('has a percentage over 100 refused', async () => {
    await expect(load(workbook({ S: rows(150, 'Probability (%)') }))).rejects.toThrow('150% is not between 0 and 1');
  });
});

test.each([
  ['X,0.1,', 'line 3: the model has no event named "X", so the row is not used'],
  ['b,0.1,', 'no event named "b" (it has "B")'],
  ['TOP,0.1,', 'no event named "TOP" (it has a gate of that name)'],
  ['A,0.1,', 'line 3: "A" is also listed on line 2, with the same data'],
  [',0.1,', 'line 3: the row has no name'],
  ['B,,', 'B: the row has no number, so it keeps the one that it has'],
  ['M,0.1,', 'M: its reliability model changes from mission to fixed'],
  ['B,0.1,x', 'column 3 has no title, and is not read'],
])('the row %j is reported', async (row, message) => {
  expect((await load(`name,probability,\nA,0.1,\n${row}`)).warnings).toEqual([expect.stringContaining(message)]);
});

test.each([
  ['B,0.2\nname,probability\nA,0.1', 'line 1: the row of "B" lies above the header, and is not read'],
  ['name,probability,distribution\nA,0.1,Beta', 'A: its distribution, "Beta", is not read'],
  ['name,rate (1/y),unit\nM,0.1,per year', 'not read: the column "unit"'],
])('the table %j is read with a warning', async (text, message) => {
  expect((await load(text)).warnings).toEqual([expect.stringContaining(message)]);
});

test('columns and sheets that are not read are reported', async () => {
  const rows = (value) => [
    ['Name', 'Probability', 'Owner'],
    ['A', value, 'x'],
  ];
  const { A, warnings } = await load(workbook({ Old: rows(0.9), Events: rows(0.1), Cover: [['Hello']] }));
  expect(A.reliability.probability).toBe(0.1);
  expect(warnings).toEqual([
    'data, sheet Old: the sheet is not read, since there is one named Events.',
    'data, sheet Events, line 1: not read: the column "Owner".',
    'data, sheet Cover: the sheet is not read, since it has no header.',
  ]);
});

const sheetWith = (cell, settings?) =>
  workbook(
    {
      S: [
        ['name', 'probability'],
        ['A', cell],
      ],
    },
    settings,
  );

test.each([
  ['name,probability\nA,0.1\nA,0.2', 'line 3: "A" is also listed on line 2, with other data'],
  ['name,note,probability\nB,"x\ny",0\nA,,1.5', 'line 4: A: in the column "probability", 1.5 is not between 0 and 1'],
  ['name,probability\nA,n/a', '"n/a" is neither a number nor a formula'],
  ['name,probability\nA,1e-400', '1e-400 is too small a number'],
  ['name,probability\nA,01/02/2024', 'is a date, not a number'],
  ['name,probability\nA,0.5-0.3', 'is not one number'],
  ['name,probability\nA,0,001', 'the comma in 0,001 parts two cells'],
  ['name,probability,description\nA,0,5', 'the comma in 0,5 parts two cells'],
  ['name,description,probability\nA,Pump, 1,0.1', 'it has more cells than the header'],
  ['name;rate;time\nA;1E-5;8.760', '8.760 could mean 8760 or 8.76'],
  ['name\trate\ttime\nA\t1E-5\t2,190', '2,190 could mean 2190 or 2.19'],
  ['name,probability,rate\nA,0.1,1e-5', 'no reliability model takes its probability and failure rate together'],
  ['name;probability;EF\nA;0,1;1.125', '1.125 could mean 1125 or 1.125'],
  ['name,rate,unit\nM,0.1,per year', 'M: its unit is "per year", which the column "rate" is not in'],
  ['name,value,unit\nA,1e-5,1/h', 'Put its number in a column titled "Failure rate (1/h)"'],
  ['name,value,unit\nA,0.5,%', 'Put its number in a column titled "Probability (%)"'],
  [
    'name,probability\nA,0.1\nName,rate\nB,1e-5',
    'line 3: it is a second header, with other columns than that on line 1',
  ],
  ['name,rate\nM,0.1\nname,rate (1/y)\nN,1e-5', 'line 3: it is a second header'],
  ['name,distribution\nA,gamma(shape = 2; rate = 3)', 'Write it as gamma(shape = …; scale = …)'],
  ['name,EF,distribution\nA,3,uniform(from = 0; to = 1)', 'both an error factor and another distribution'],
  [`name,probability\nA,${'1 - '.repeat(1000)}x`, 'there is no parameter named x'],
  ['name,time\nA,24', 'with its time, it needs a failure rate too'],
  ['name,rate (per km)\nA,1e-5', 'the unit of the column "rate (per km)" is not understood'],
  ['name,rate per year\nA,q', 'uses a parameter, which has its own unit'],
  ['name,probability,Probability\nA,0.1,0.2', 'could each be the probability'],
  ['name,probability\nH,0.5', 'it is a house event, and "0.5" is not true, false, 1 or 0'],
  ['name,error factor\nA,0.5', '0.5 is below 1'],
  ['name,probability\nA,"0.1\nB,0.2', 'line 2: a cell opens with a quotation mark'],
  ['name,probability\nX,0.1', 'none of its rows names an event of the model.\ndata, line 2: the model has no event'],
  ['A,0.1\nB,0.2', 'it has no header'],
  ['\n', 'it is empty'],
  [Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 0]), 'old Excel file'],
  [zip({ 'content.xml': '<a/>' }), 'it is not an Excel workbook'],
  [sheetWith(0.1).slice(0, 300), 'the workbook is damaged'],
  [
    sheetWith({ attributes: 't="e"', xml: '<f>1/0</f><v>#DIV/0!</v>' }),
    'line 2: A: the column "probability" holds the error #DIV/0!',
  ],
  [sheetWith({ xml: '<f>1/8</f><v/>' }), 'a formula that was saved without its value'],
  [sheetWith({ xml: '<f>1/8</f><v>0</v>' }, '<calcPr fullCalcOnLoad="1"/>'), 'saved without its value'],
  [sheetWith({ attributes: 's="1"', xml: '<v>0.5</v>' }), 'a date or a time of day'],
])('a bad table is refused, with its cause (%#)', async (content, message) => {
  await expect(load(content)).rejects.toThrow(message);
});

test('a table past a limit is refused before it is read', async () => {
  await expect(load(new Uint8Array(50_000_001))).rejects.toThrow('it is over 50 MB');
  await expect(load(`name,probability\n${','.repeat(10_000_001)}`)).rejects.toThrow('over 10,000,000 cells');
  const corner = workbook({ S: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' });
  await expect(load(corner)).rejects.toThrow('over 10,000,000 cells');
  const swollen = Buffer.from(sheetWith(randomBytes(400_000).toString('hex')));
  swollen.writeUInt32LE(300_000_000, swollen.lastIndexOf('PK\u0001\u0002') + 24);
  await expect(load(swollen)).rejects.toThrow('it unpacks to over 250 MB');
});

test('an entity in a workbook is not expanded', async () => {
  const parts = workbookParts({
    S: [
      ['name', 'note'],
      ['A', '&x;'],
    ],
  });
  parts['xl/worksheets/s0.xml'] = `<!DOCTYPE worksheet [<!ENTITY x "grown">]>${parts['xl/worksheets/s0.xml']}`;
  expect((await load(zip(parts))).A.note).toBe('&x;');
});

describe('a damaged table ends in a project that can be saved and opened, or in a clear error', () => {
  const random = seeded(Number(process.env.SEED ?? 2026));
  const pieces = [
    '"',
    ',',
    ';',
    '\n',
    '\t',
    '-',
    'e999',
    '%',
    '(',
    '{q}',
    'q',
    '<',
    '>',
    '&',
    '/',
    '9999999',
    '\0',
    'é',
    'H',
    'CCF',
    'house',
  ];
  const damage = (text) => {
    const at = random(text.length);
    const piece = random(3) ? pieces[random(pieces.length)] : text.substr(random(text.length), random(30));
    const damaged = text.slice(0, at) + piece + text.slice(at + random(3) ** 3);
    return random(2) ? damage(damaged) : damaged;
  };
  const rows = [
    ['name', 'event type', 'probability', 'rate (1/y)', 'interval', 'EF', 'note'],
    ['A', 'basic', 0.1, '', '', 3, 'x'],
    ['M', '', '', 1e-3, 720, '', ''],
    ['H', 'house', 'true', '', '', '', ''],
    ['CCF', '', 'q/2', '', '', '', ''],
  ];
  const parts = workbookParts({ S: rows });
  const paths = Object.keys(parts);
  test.each([
    ['CSV', 2000, () => damage(rows.map((row) => row.join(',')).join('\n'))],
    [
      'the XML of a workbook',
      600,
      (path = paths[Math.min(random(8), 3)]) => zip({ ...parts, [path]: damage(parts[path]) }),
    ],
    ['the bytes of a workbook', 300, () => zip(parts).map((byte) => (random(700) ? byte : random(256)))],
  ])('%s', async (_, runs, make) => {
    const endings = new Set();
    for (let run = 0; run < runs * Number(process.env.RUNS ?? 1); run++) {
      const ending = await load(make()).then(
        ({ project: after }) => readProjectFile({ name: 'saved', text: writeProjectFile(after) }) && 'read',
        (error) => (error instanceof ModelError && /^data[,:] /.test(error.message) ? 'refused' : error),
      );
      endings.add(ending);
    }
    expect(endings).toEqual(new Set(['read', 'refused']));
  });
});

describe('a row that changes what other numbers mean', () => {
  const normal = { type: 'normal', standardDeviation: 0.01 };
  const edited = (edit) => applyEdit(project, edit).project;

  test('removes the distribution of a probability that becomes a failure rate, and the reverse', async () => {
    const before = edited((draft) => {
      for (const each of [draft.events.A, draft.events.B, draft.events.M, draft.commonCauseGroups.CCF])
        each.uncertainty = normal;
    });
    const loaded = await load('name,rate,probability,EF\nA,1e-5,,\nM,,0.1,\nCCF,1e-5,,\nB,1e-5,,3', before);
    const removed = [loaded.A, loaded.M, loaded.project.commonCauseGroups.CCF];
    expect(removed.map(({ uncertainty }) => uncertainty)).toEqual([undefined, undefined, undefined]);
    expect(loaded.B.uncertainty).toEqual({ type: 'lognormal', errorFactor: 3 });
    expect(loaded.warnings.filter((warning) => warning.includes('is removed'))).toEqual([
      'data, line 2: A: its normal distribution is removed, since that was of a probability, not a failure rate.',
      'data, line 3: M: its normal distribution is removed, since that was of a failure rate, not a probability.',
      'data, line 4: CCF: its normal distribution is removed, since that was of a probability, not a failure rate.',
    ]);
    expect((await load('name,rate,interval\nM,1e-5,720', before)).M.uncertainty).toEqual(normal);
  });

  test("names the numbers that a parameter's new unit does not convert", async () => {
    const before = edited((draft) => {
      Object.assign(draft.parameters.q, { unit: 'months', uncertainty: normal });
      draft.cases.better = { id: 'better', name: 'better', parameters: { q: 1 } };
      draft.sweeps.S = { id: 'S', name: 'S', parameter: 'q', from: 1, to: 2, points: 2, scale: 'linear' };
    });
    expect((await load('name,number or formula,unit\nq,0.25,hours', before)).warnings).toEqual([
      'data, line 2: q: its unit changes from months to hours, and nothing converts its value in case better, the range of sweep S and its normal distribution.',
    ]);
    expect((await load('name,number or formula,unit\nq,0.25,months', before)).warnings).toEqual([]);
  });
});
