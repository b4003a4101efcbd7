import { describe, expect, test } from 'vitest';
import { applyEdit } from '../src/model/edits/apply';
import { sequencesOf } from '../src/model/core/event-tree';
import { build, failsAt } from './support/build';
import { at, dataOf, imported, pasted, typed } from './support/tables';

const project = build({
  events: { A: 0.5, B: 0.5, C: 0.5, 'EV-001': 0.5, M: { type: 'mission', rate: 1e-3 } },
  gates: { TOP: 'or A B C M' },
  parameters: { q: 0.25, t: 24 },
});

/** The probability and the description of A, B and C. */
const summary = ({ events }) =>
  ['A', 'B', 'C'].map((id) => [events[id].reliability.probability, events[id].label ?? []].flat().join(' '));
const comparable = ({ refusal, warnings, project: after }) => refusal ?? { warnings, events: dataOf(after, 'events') };

/** Each has rows of name, probability and description, with "¦" between the cells. */
const READ = [
  ['decimal commas', 'A¦0,001\nB¦2,5E-04', ['0.001', '0.00025', '0.5']],
  ['percentages', 'A¦0.1%\nB¦5 %', ['0.001', '0.05', '0.5']],
  ['powers of ten', 'A¦1.5×10⁻³\nB¦2*10^-3', ['0.0015', '2*10^-3', '0.5']],
  ['formulas', 'A¦1/8760\nB¦q / 2\nC¦=0.01-0.001', ['1/8760', '{q} / 2', '0.01-0.001']],
  ['empty cells', 'A¦¦Pump\nB¦0.2¦', ['0.5 Pump', '0.2', '0.5']],
  ['empty rows and stray spaces', '\n A ¦\u00A00.1 \n¦¦\nC¦0.3\n\n', ['0.1', '0.5', '0.3']],
  ['Windows line ends', 'A¦0.1\r\nB¦0.2\r\n', ['0.1', '0.2', '0.5']],
  [
    'a quoted word first',
    'A¦0.1¦"A" train pump\nB¦0.2¦Valve\nC¦0.3¦"C" train',
    ['0.1 "A" train pump', '0.2 Valve', '0.3 "C" train'],
  ],
  ['two ditto marks', 'A¦0.1¦Pump\nB¦0.2¦"\nC¦0.3¦"', ['0.1 Pump', '0.2 "', '0.3 "']],
  ['three ditto marks', 'A¦0.1¦"\nB¦0.2¦"\nC¦0.3¦"\n', ['0.1 "', '0.2 "', '0.3 "']],
  ['a ditto mark above a quoted cell', 'A¦0.1¦"\nB¦0.2¦"x""y"\nC¦0.3', ['0.1 "', '0.2 x"y', '0.3']],
  ['inch marks', 'A¦0.1¦2" pipe\nB¦0.2¦pipe of 3"', ['0.1 2" pipe', '0.2 pipe of 3"', '0.5']],
  ['a cell of two lines', 'A¦0.1¦"Pump\nof train A"\nB¦0.2', ['0.1 Pump\nof train A', '0.2', '0.5']],
  ['a guarded formula', "A¦0.1¦'=SUM(A1)", ['0.1 =SUM(A1)', '0.5', '0.5']],
  ['a row listed twice', 'A¦0.1\nA¦0.1', ['0.1', '0.5', '0.5']],
  ['a name that the model lacks', 'A¦0.1\nev-001¦0.2', ['0.1', '0.5', '0.5']],
];

const inColumn = (cause) => `A: in the column "Probability", ${cause}`;
const REFUSED = [
  ...['1/2/2024', '2024-01-02', '02.01.2024', '2024-01-02 00:00:00', '01/02'].map((text) => [
    `A¦${text}`,
    inColumn(`"${text}" is a date, not a number`),
  ]),
  ...['0.01-0.001', '0.01 – 0.001', '0.1+-0.01', '5%-2%', '0.3-0.1-0.1', '0.31*10-3'].map((text) => [
    `A¦${text}`,
    inColumn(`"${text}" is not one number`),
  ]),
  ['A¦n/a', inColumn('"n/a" is neither a number nor a formula')],
  ['A¦"', inColumn('""" is neither a number nor a formula')],
  ['A¦#DIV/0!', inColumn('"#DIV/0!" is neither a number nor a formula')],
  ['A¦1.5', inColumn('1.5 is not between 0 and 1')],
  ['A¦1/0', 'no finite value'],
  ['A¦1/2,190', inColumn('2,190 could mean 2190 or 2.19')],
  ['A¦1/8.760\nB¦0,1', inColumn('8.760 could mean 8760 or 8.76')],
  ['A¦0.1\nA¦0.2', 'with other data. Keep one of the rows'],
];

describe.each([
  ['tabs', '\t'],
  ['semicolons', ';'],
  ['bars', '|'],
  ['commas', ','],
])('a table with %s gives the same whether it is pasted or imported', (_, delimiter) => {
  const written = (rows) =>
    (delimiter === ',' ? rows.replaceAll(/[^¦\n]*,[^¦\n]*/g, '"$&"') : rows).replaceAll('¦', delimiter);

  /** Every way in must agree. The one outcome is then checked against what the table means. */
  async function everyWay(rows) {
    const text = written(`Failure data of unit 2\n\nName¦Probability¦Description\n${rows}`);
    const outcome = await imported(project, text);
    for (const place of [at('events'), at('events', 'Note', ['C'])])
      expect(comparable(await pasted(project, text, place))).toEqual(comparable(outcome));
    const adding = { adding: true };
    expect(comparable(await pasted(project, text, at('events'), adding))).toEqual(
      comparable(await imported(project, text, adding)),
    );
    // Cells from a spreadsheet need no header. Empty lines stand in for it, so that lines have the same numbers.
    const cells = `\n\n\n${rows}`.replaceAll('¦', '\t');
    expect(comparable(await pasted(project, cells, at('events')))).toEqual(comparable(outcome));
    return outcome;
  }

  test.each(READ)('%s', async (__, rows, expected) => {
    expect(summary((await everyWay(rows)).project)).toEqual(expected);
  });

  test.each(REFUSED)('%j is refused', async (rows, message) => {
    expect((await everyWay(rows)).refusal).toContain(message);
  });

  test('a header with no known column is refused', async () => {
    const text = written('Name¦Owner\nA¦0.1');
    const { refusal } = await pasted(project, text, at('events'));
    expect([refusal, refusal]).toEqual([(await imported(project, text)).refusal, expect.stringContaining('no header')]);
  });
});

describe('a block with no header', () => {
  const onProbability = (marked?) => at('events', 'Probability', ['A', 'B', 'C'], marked);

  test.each([
    ['fills rows in order, and an empty cell keeps its number', '0.1\n\n0.3\n', [1, 1], ['0.1', '0.5', '0.3']],
    ['of one cell fills the marked cells', '0.1\r\n', [3, 1], ['0.1', '0.1', '0.1']],
    ['of one row fills the marked rows', '0.1\tPump', [2, 1], ['0.1 Pump', '0.1 Pump', '0.5']],
    ['that does not fill the marked cells evenly is pasted once', '0.1\n0.2', [3, 1], ['0.1', '0.2', '0.5']],
    ["may start with its column's title", 'Probability\n0.1\n0.2', [1, 1], ['0.1', '0.2', '0.5']],
    [
      'keeps a mark that opens no quotation',
      '0.1\t"big pump\n0.2\tpipe of 3"',
      [1, 1],
      ['0.1 "big pump', '0.2 pipe of 3"', '0.5'],
    ],
    ['keeps ditto marks that stand side by side', '0.1\t"\t"', [1, 1], ['0.1 "', '0.5', '0.5']],
  ])('%s', async (_, text, marked, expected) => {
    expect(summary((await pasted(project, text, onProbability(marked))).project)).toEqual(expected);
  });

  test.each([
    ['0.1\n0.2\n0.3\n0.4', onProbability(), 'line 4: the table has no row for it.'],
    ['0.1\ta\tb\tc\t1\t1\tx', onProbability(), 'line 1: it is wider than the table.'],
    ['0.1', at('events', 'Value', ['A']), 'the column "Value" is worked out, and cannot be set.'],
    [
      '1/2/2024',
      at('parameters', 'Number or formula', ['t']),
      'line 1: t: in the column "Number or formula", "1/2/2024" is a date',
    ],
  ])('%j is refused', async (text, place, message) => {
    expect((await pasted(project, text, place)).refusal).toContain(message);
  });

  test('may name the reliability model that its event has, as the grid does', async () => {
    const { project: after, warnings } = await pasted(project, 'M\tMission\tFan', at('events'));
    expect([after.events.M, warnings]).toEqual([{ ...project.events.M, label: 'Fan' }, []]);
    expect((await pasted(project, 'A\tMission', at('events'))).refusal).toContain('Copy whole rows');
  });

  test('says which of its columns are worked out', async () => {
    const { warnings } = await pasted(project, 'Note\t0.9', at('events', 'Note', ['A']));
    expect(warnings).toEqual(['the column "Value" is worked out, and is not set']);
  });

  test('lists the names that it would add, and those that they resemble', async () => {
    const { plan, warnings } = await pasted(project, 'ev-001\t0.1\nq\t0.2\nTOP\t0.3', at('events'), { adding: true });
    expect(plan.changes.map(({ name, added }) => [name, added])).toEqual([
      ['ev-001', true],
      ['q', true],
    ]);
    expect(warnings).toEqual([
      'line 1: "ev-001" is added, though the model has "EV-001"',
      'line 2: "q" is added, though the model has a parameter of that name',
      'line 3: the model has no event named "TOP" (it has a gate of that name), so the row is not used',
    ]);
  });
});

test('a quoted cell whose lines look like rows is read as the standard says, with a warning', async () => {
  const { project: after, warnings } = await imported(project, 'name,probability,label\nA,0.1,"big\nB,0.2,3"');
  expect(summary(after)).toEqual(['0.1 big\nB,0.2,3', '0.5', '0.5']);
  expect(warnings).toEqual([expect.stringContaining('line 2: a cell in quotation marks runs on to line 3')]);
});

describe('a typed cell', () => {
  const onA = at('events', 'Probability', ['A']);

  test.each([
    ['1/8760', '1/8760'],
    ['1-0.001', '1-0.001'],
    ['0,25', 0.25],
    ['', null],
  ])('%j is stored as %j', async (text, stored) => {
    expect((await typed(project, text, onA)).project.events.A.reliability.probability).toBe(stored);
  });

  test.each(['1/2/2024', '2024-01-02', '7', 'n/a'])('%j gets the refusal that a pasted one gets', async (text) => {
    const { refusal } = await typed(project, text, onA);
    expect(refusal).toContain(`A: in the column "Probability", `);
    expect(refusal).toBe((await pasted(project, text, onA)).refusal);
  });

  test('renames its row, and empties a description', async () => {
    const named = (await typed(project, 'B2', at('events', 'Name', ['A']))).project;
    const labelled = (await typed(named, 'Pump', at('events', 'Description', ['A']))).project;
    expect(labelled.events.A).toEqual({ ...project.events.A, name: 'B2', label: 'Pump' });
    expect((await typed(labelled, '', at('events', 'Description', ['A']))).project).toStrictEqual(named);
    expect((await typed(project, 'B', at('events', 'Name', ['A']))).refusal).toContain('its name is used twice');
  });
});

describe('parameters', () => {
  const valuesOf = ({ project: after }) =>
    Object.fromEntries(Object.values(dataOf(after, 'parameters')).map(({ name, value }) => [name, value]));

  test('may use a name from a later row, and be negative', async () => {
    const outcome = await pasted(project, 'x\ty * t\ny\t-1,5\nq\t', at('parameters'), { adding: true });
    expect(valuesOf(outcome)).toEqual({ x: 'y * t', y: -1.5, q: 0.25, t: 24 });
  });

  test.each([
    ['.', 2190],
    [',', 2.19],
  ])('that read two ways are asked about, and with the decimal mark %j give %d', async (answer, t) => {
    const { plan } = await pasted(project, 't\t2,190', at('parameters'));
    expect(plan.unclear.readings).toContainEqual({ text: String(t), mark: answer });
    expect(valuesOf(await pasted(project, 't\t2,190', at('parameters'), { answer }))).toEqual({ q: 0.25, t });
    expect(valuesOf(await imported(project, 'name;value\nt;2,190', { answer }))).toEqual({ q: 0.25, t });
  });

  test('are told from events by their names, where the header fits both', async () => {
    expect(valuesOf(await imported(project, 'name,value\nq,0.1'))).toEqual({ q: 0.1, t: 24 });
    const mixed = await imported(project, 'name,value\nq,0.1\nt,1\nA,0.2');
    expect([valuesOf(mixed), summary(mixed.project)[0]]).toEqual([{ q: 0.25, t: 24 }, '0.2']);
  });
});

describe('sequences', () => {
  const plant = applyEdit(
    build({ trees: { T: { headings: { H: failsAt(0.1) }, paths: ['H', { success: 'OK', failure: 'BAD' }] } } }),
    (draft) => {
      draft.measures.lives = {
        id: 'lives',
        name: 'lives',
        worse: 'more',
        classes: [{ id: 'few', name: 'few', value: 2 }],
      };
      draft.consequences.BAD.measures = { lives: 5 };
      draft.consequences.FATAL = {
        id: 'FATAL',
        name: 'FATAL',
        rule: { measure: 'lives', comparison: '>', threshold: 1 },
      };
      draft.consequences.FIRE = { id: 'FIRE', name: 'Fire, large' };
    },
  ).project;
  const ids = sequencesOf(plant.eventTrees.T).map(({ branch }) => branch.id);
  const ownOf = ({ project: after }) => sequencesOf(after.eventTrees.T).map(({ branch }) => branch.sequence);
  const onLives = (marked?) => at('sequences', 'lives', ids, marked);

  test('take one cell for all that are marked, keep a number for an empty cell, and refuse a date', async () => {
    const filled = await pasted(plant, '3', onLives([2, 1]));
    expect(ownOf(filled).map(({ measures }) => measures)).toEqual([{ lives: 3 }, { lives: 3 }]);
    expect(ownOf(await pasted(filled.project, '\n4', onLives())).map(({ measures }) => measures)).toEqual([
      { lives: 3 },
      { lives: 4 },
    ]);
    expect((await pasted(plant, '2024-01-02', onLives())).refusal).toContain(
      'Sequence 1: in the column "lives", "2024-01-02" is a date',
    );
  });

  test('do not take as their own what a copy shows of rules and consequences', async () => {
    const copy =
      'No.\tConsequences\tlives\tValue\tRare event\tPath\n1\tOK\t\t0.9\t0.9\tH: success\n2\tBAD, FATAL\t5\t0.1\t0.1\tH: failure';
    expect(await pasted(plant, copy, onLives())).toMatchObject({ plan: { changes: [], unchanged: 2 }, warnings: [] });
    const edited = await pasted(plant, copy.replace('\t5\t', '\t0\t'), onLives());
    expect(ownOf(edited)[1]).toEqual({ consequences: ['BAD'], measures: { lives: 0 } });
  });

  test('are found by their path, where their numbers have shifted', async () => {
    const text = 'No.;Consequences;Path\n1;Fire, large, BAD;H: failure\n2;OK;H: partial';
    for (const outcome of [await imported(plant, text), await pasted(plant, text, onLives())]) {
      expect(ownOf(outcome)).toEqual([{ consequences: ['OK'] }, { consequences: ['FIRE', 'BAD'] }]);
      expect(outcome.warnings).toEqual([expect.stringContaining('no sequence named "2" on the path "H: partial"')]);
    }
  });

  test('list the consequences that they would add', async () => {
    const place = at('sequences', 'Consequences', ids);
    expect((await pasted(plant, 'ok\nok', place)).refusal).toContain('no consequence named "ok" (it has "OK")');
    const { plan, warnings } = await pasted(plant, 'ok\nok', place, { adding: true });
    expect(plan.changes.filter(({ added }) => added)).toMatchObject([{ noun: 'consequence', name: 'ok' }]);
    expect(warnings).toEqual(['line 1: "ok" is added, though the model has "OK"']);
  });

  test('say when a number replaces their shares of classes', async () => {
    const byClass = applyEdit(plant, (draft) => {
      draft.eventTrees.T.root.fork.branches[0].sequence.distributions = { lives: { few: 1 } };
    }).project;
    const outcome = await typed(byClass, '7', onLives());
    expect(ownOf(outcome)[0]).toEqual({ consequences: ['OK'], measures: { lives: 7 } });
    expect(outcome.warnings).toEqual(['line 1: Sequence 1: the number replaces its shares of the classes of lives']);
  });
});
