import { describe, expect, test } from 'vitest';
import { sequencesOf } from '../src/model/core/event-tree';
import { Values } from '../src/model/numbers/values';
import { solve } from './support/build';
import { named } from './support/fixtures';
import { kindsOf, read, reportOf, SITE } from './support/other-tools';

/** Two of three fans of 0.1 fail with 0.028, and the bus with 0.02. */
const COOL = 1 - 0.972 * 0.98;
const site = (changes?) => read(SITE, changes);
const valueOf = (project, name, request?) => solve(project, request).results.find((each) => each.name === name).value;
const withRow = (row) => ({ 'SITE.BEI': `${SITE['SITE.BEI']}${row}\n` });
const rulesOf = (tree, text) => `SITE, ${tree}=\n${text}\n^EOS\n`;
const SUBSTITUTED = 'NODEPOS 5\nPURGE = PURGE-HOT\n!\nNODEPOS 6\nPURGE = PURGE-HOT\n!\n';

describe('an export', () => {
  const project = site();

  test('has the sequences of SAPHIRE, with transfers and replacements made', () => {
    const sequences = solve(project).results.filter(({ kind }) => kind === 'sequence');
    expect(sequences.map(({ name, consequences, value }) => [name, consequences, value])).toEqual([
      ['1', ['OK'], expect.toBeNear(2.5 * (1 - COOL))],
      ['2', ['OK'], expect.toBeNear(2.5 * COOL * 0.5)],
      ['3-2', ['DAMAGE'], expect.toBeNear(2.5 * COOL * 0.5 * 0.7)],
      ['3-3', ['MELT'], expect.toBeNear(2.5 * COOL * 0.5 * 0.3)],
    ]);
    expect(kindsOf(project, /^2 of the 2 sequences/)).toEqual(['checked']);
    expect(kindsOf(project, /already answered.*COOL in RESP/)).toEqual(['changed']);
    expect(reportOf(project).findings.filter(({ kind }) => kind === 'assumed')).toEqual([]);
  });

  test('keeps descriptions, attributes, distributions and correlation classes', () => {
    const [bus, fan, fans] = [
      named(project.events, 'BUS'),
      named(project.events, 'FAN-A'),
      named(project.parameters, 'FANS'),
    ];
    expect(bus).toMatchObject({
      label: 'The bus, or its breaker, fails at 40 °C',
      reliability: { probability: `{${named(project.parameters, 'BUS probability').id}}` },
    });
    // A beta distribution with b = 49 has the mean 0.02 if a = 1.
    expect(named(project.parameters, 'BUS probability').uncertainty).toEqual({
      type: 'beta',
      alpha: expect.toBeNear(1),
      beta: 49,
    });
    expect(fans).toMatchObject({ value: 0.1, uncertainty: { type: 'lognormal', errorFactor: 3 } });
    expect([fan, named(project.events, 'FAN-C')].map(({ reliability }) => reliability.probability)).toEqual([
      `{${fans.id}}`,
      `{${fans.id}}`,
    ]);
    expect(fan.attributes.map(({ name, value }) => `${name}: ${value}`).join('; ')).toBe(
      'type: FAN; system: VENT; failure mode: FR; location: ROOF; component: F-101; train: A',
    );
    expect(named(project.faultTrees, 'POWER').label).toBe('No power, at all');
    expect(named(project.initiatingEvents, 'LEAK')).toMatchObject({
      frequency: 2.5,
      uncertainty: { type: 'gamma', shape: 0.5, scale: 5 },
    });
    expect(named(project.eventTrees, 'RESP').headings.map(({ name, label }) => [name, label])).toEqual([
      ['COOL', 'Cooling'],
      ['PURGE', 'Purging'],
      ['SPRAY', undefined],
    ]);
  });

  test('has a case for each change set', () => {
    expect(valueOf(project, '3-3', { case: named(project.cases, 'WORN-BUS').id })).toBeNear(
      2.5 * (1 - 0.972 * 0.5) * 0.5,
    );
    const retyped = site({ 'SITE.CSI': ['BUS, 1, , 5.000E-001, , , , , ,', 'BUS, 3, , , 1E-2, , , , 50,'] });
    expect(valueOf(retyped, '3-3', { case: named(retyped.cases, 'WORN-BUS').id })).toBeNear(
      2.5 * (1 - 0.972 * Math.exp(-0.5)) * 0.5,
    );
  });
});

test.each([
  ['a mission', '3, , , 0, 1, 1E-3, 0, 100, , , 0, 9.516E-002', 1 - Math.exp(-0.1), []],
  ["the project's mission time", '3, , , 0, 1, 1E-3, 0, 0, , , 0, 2.371E-002', 1 - Math.exp(-0.024), []],
  ['a test interval', '7, , , 0, 1, 1E-3, 1000, 0, , , 0, 3.679E-001', Math.exp(-1), []],
  ['a repair time that nothing confirms', '5, , , 0, 0, 0.25, 4, 2', 0.5 * (1 - Math.exp(-1)), ['assumed']],
  ['a type that is otherwise than recalled', '7, , , 0, 1, 1E-3, 1000, 0, , , 0, 0.5', 0.5, ['assumed']],
  ['an unknown type', 'Z, , , 0, 0.9, 0, 0, 0, , , 0, 0.25', 0.25, ['assumed']],
  ['a stale calculated value', '1, , , 0, 0.1, 0, 0, 0, , , 0, 0.25', 0.1, ['assumed']],
  // One standard deviation, of √(0.3² + 0.4²), below the median.
  ['a fragility', `J, , , 0.3, 1, ${Math.exp(-0.5)}, 0, 0, , , 0.4`, 0.158_655_253_931_457, ['changed']],
])('an event with %s has its value', (_, row, value, kinds) => {
  const project = site(withRow(`NEW, ${row}`));
  expect(new Values(project).probability(named(project.events, 'NEW'))).toBeNear(value);
  expect(kindsOf(project, /\bNEW\b/)).toEqual(kinds);
});

test('a replacement holds on its own branch, and the .SQL file shows where the trees disagree with SAPHIRE', () => {
  const project = site({ 'SITE.ETL': ['NODEPOS 6\nPURGE = PURGE-HOT\n!\n', ''] });
  expect([valueOf(project, '2'), valueOf(project, '3-3')]).toEqual([
    expect.toBeNear(2.5 * COOL * 0.5),
    expect.toBeNear(2.5 * COOL * 0.2 * 0.3),
  ]);
  expect(kindsOf(project, /other logic: RESP 3-2 and RESP 3-3/)).toEqual(['assumed']);
});

test('a fork may have more than two branches', () => {
  const text = SITE['SITE.ETL']
    .replace('    -2\n', '    -2\n    -2\n')
    .replace('MELT,Y, ,Y, ,,\n^ENDSEQUENCES\n', 'MELT,Y, ,Y, ,,\nY, ,Y, BLAST\n^NODESUBS\nNODEPOS 7\nSPRAY = PURGE\n');
  expect(valueOf(site({ 'SITE.ETL': text }), '3-4')).toBeNear(2.5 * COOL * 0.5 * 0.2);
});

describe('link rules', () => {
  test('replace tops and end states', () => {
    const rules =
      'if COOL * init(LEAK) then PURGE = PURGE-HOT; /PURGE = PURGE-HOT; endif\nif /SPRAY then eventree(RESP) = endstate(WET); endif';
    const project = site({ 'SITE.ETL': [SUBSTITUTED, ''], 'SITE.ETR': rulesOf('RESP', rules), 'SITE.SQA': undefined });
    expect(valueOf(project, 'WET')).toBeNear(2.5 * COOL * 0.5 * 0.7);
    expect(valueOf(project, 'MELT')).toBeNear(2.5 * COOL * 0.5 * 0.3);
  });

  const DARK = 'SITE, DARK =\n^PROBABILITY\nHE-DARK, T\n^EOS\n';
  const flagged = (tree, condition, set) =>
    rulesOf(tree, `if ${condition} then eventree(${tree}) = flag(${set}); endif`);

  test('apply a flag set that is defined', () => {
    const project = site({ 'SITE.ETR': flagged('FIRE', 'always', 'DARK'), 'SITE.CSI': DARK });
    expect(valueOf(project, '3-3')).toBeNear(2.5 * 0.5 * 0.3);
    expect([project.cases, kindsOf(project, /DARK/)]).toEqual([{}, []]);
  });

  test('say so where a flag set comes too late for a top', () => {
    const project = site({ 'SITE.ETR': flagged('RESP', 'SPRAY', 'DARK'), 'SITE.CSI': DARK });
    expect(kindsOf(project, /earlier tops: DARK in COOL/)).toEqual(['left-out']);
  });

  test('are reported if they are not understood', () => {
    const project = site({ 'SITE.ETR': rulesOf('RESP', 'if always then eventree(RESP) = skip(X); endif') });
    expect(kindsOf(project, /uses skip\(X\)/)).toEqual(['left-out']);
  });
});

describe('under the logical treatment', () => {
  const logical = (project, name) =>
    solve(project, { settings: { success: 'logical' } }).results.find((each) => each.name === name);
  const flag = (name, letter, stored) => ({
    'SITE.BEI': SITE['SITE.BEI'].replace(
      new RegExp(`^${name},.*`, 'm'),
      `${name}, 1, , , 0, ${stored}, 0, 0, 0, , ${letter}, 0, ${stored}`,
    ),
  });

  test('process flags count successes', () => {
    expect(logical(site(flag('COOL', 'I', 1)), '1').value).toBeNear(2.5 * (1 - COOL));
    expect(logical(site(flag('COOL', 'W', 0.25)), '1').value).toBeNear(2.5 * 0.75);
    // The cutsets are BUS and three pairs of fans, each with PURGE-HOT and the success of SPRAY.
    expect(logical(site(flag('SPRAY', 'I', 0.3)), '3-2').value).toBeNear(2.5 * (1 - (1 - 0.007) * (1 - 0.0035) ** 3));
    const collapsed = site(flag('COOL', 'X', 0.25));
    expect(logical(collapsed, '3-3')).toMatchObject({ cutsetCount: 1, value: expect.toBeNear(2.5 * 0.25 * 0.15) });
    expect(kindsOf(collapsed, /flags X and Y/)).toEqual(['assumed']);
  });

  test('cutset rules act on the project, an event tree or a sequence', () => {
    const drop = (condition) => `if ${condition} then DeleteRoot; endif`;
    const project = site({
      'SITE.FAY': `SITE=\n${drop('FAN-A * FAN-B')}`,
      'SITE.ETY': rulesOf('FIRE', drop('FAN-A * FAN-C')),
      'SITE.SQY': rulesOf('RESP, 3-3', drop('BUS')),
      'SITE.FTY': rulesOf('COOL', drop('BUS')),
    });
    expect(['2', '3-2', '3-3'].map((name) => logical(project, name).cutsetCount)).toEqual([3, 2, 1]);
    expect(kindsOf(project, /single fault trees/)).toEqual(['left-out']);
  });
});

test('gates of one name that differ are each kept, with all that lies above them', () => {
  const tree = (name, event) => `SITE, ${name} =\n${name} OR MID\nMID AND LOW SPRAY\nLOW OR ${event}\n^EOS\n`;
  const project = read({ 'SITE.BEI': SITE['SITE.BEI'], 'SITE.FTL': tree('ONE', 'BUS') + tree('TWO', '/PURGE') });
  expect([valueOf(project, 'ONE'), valueOf(project, 'TWO')]).toEqual([expect.toBeNear(0.006), expect.toBeNear(0.24)]);
});

test('frequencies in a fault tree give a value per year, also where the tree starts an event tree', () => {
  const rows = 'A, N, , , 0, 3\nB, N, , , 0, 0.5\nC, 1, , , 0, 0.1\nIE, N, , , 0, 1, 0, 0, 0, I\n';
  const files = { 'S.BEI': rows, 'S.FTL': 'TOP OR A BC\nBC AND B C\n' };
  expect(solve(read(files)).results).toMatchObject([{ name: 'TOP', unit: 'per-year', value: expect.toBeNear(3.05) }]);
  const tree = 'S, T, IE =\n^TOPS\nTOP\n^LOGIC\n+1\n-1\n^SEQUENCES\ntitle\nY,,Y,OK\nY,,Y,LOSS\n';
  expect(valueOf(read({ ...files, 'S.ETL': tree }), 'LOSS')).toBeNear(3.05);
});

test('what is missing is reported, and is never taken for a number', () => {
  expect(kindsOf(site({ 'SITE.FTL': undefined }), /always fail.*COOL/)).toEqual(['assumed']);
  expect(kindsOf(site({ 'SITE.ETA': 'STORM, GALE, STORM, SITE' }), /no .ETL file has.*STORM/)).toEqual(['left-out']);
  expect(valueOf(site({ 'SITE.FTL': ['BUS HE', 'CABLE HE'] }), '3-3')).toBeNull();
  const cut = site({ 'SITE.ETL': ['Y, FIRE,', 'Y, FLOOD,'] });
  expect(sequencesOf(named(cut.eventTrees, 'RESP')).map(({ name }) => name)).toEqual(['1', '2', '3']);
  expect(kindsOf(cut, /lack these trees.*FLOOD/)).toEqual(['left-out']);
  const listed = site({ 'SITE.MARD': 'Subs\\SITE.BEI\n..\\..\\SITE.FAY\n' });
  expect(reportOf(listed).findings[0]).toMatchObject({
    message: expect.stringContaining('SITE.FAY'),
    affects: 'all',
    line: 2,
  });
});

test.each([
  [
    { 'SITE.BEI': ['2.000E-002, 0', '2.0E-0x2, 0'] },
    'SITE.BEI, line 3: Prob of BUS is "2.0E-0X2", which is not a number.',
  ],
  [{ 'SITE.BEI': ['2.000E-002, 0', '2, 0'] }, 'SITE.BEI, line 3: the probability of BUS, 2, is above 1.'],
  [
    withRow('BUS, 1, , , 0, 0.5, 0, 0, 0, , , 0, 0.5, Y, RANDOM, CD'),
    'line 14: BUS has other numbers here than in line 3.',
  ],
  [{ 'SITE.FTL': ['2/3', '2/4'] }, 'SITE.FTL, line 3: gate FANS is 2/4, but has 3 inputs.'],
  [{ 'SITE.FTL': ['OR   BUS', 'XOR BUS'] }, 'SITE.FTL, line 8: gate POWER has the type "XOR".'],
  [{ 'SITE.FTL': ['BUS HE', 'COOL HE'] }, 'SITE.FTL, line 2: Gate COOL: it is its own input: COOL → POWER → COOL.'],
  [{ 'SITE.ETL': ['      -2.0', '      -3.0'] }, 'SITE.ETL, line 9: "-3.0" lies beyond the tree\'s 2 tops.'],
  [{ 'SITE.ETL': ['      -2.0\n', ''] }, 'line 1: event tree RESP has 2 lines under ^LOGIC, but 3 rows'],
  [
    { 'SITE.ETL': ['MELT,Y, ,Y, ,,', 'RESP,Y, ,Y, ,T,'] },
    'line 42: the transfers lead back into a tree that they came from: RESP → FIRE → RESP.',
  ],
  [{ 'SITE.ETL': ['NODEPOS 6', 'NODEPOS 7'] }, 'line 27: the tree has no position 7.'],
  [
    { 'OTHER.BEI': 'OTHER =\nX, 1, , , 0, 0.5' },
    'SITE.BEI, line 1: it is of the project SITE, but OTHER.BEI is of OTHER.',
  ],
])('a bad file is refused with its line and the cause: %#', (changes, message) => {
  expect(() => site(changes)).toThrow(message);
});

test('a few lines of transfers cannot stand for more sequences than the limit', () => {
  const tree = (index) =>
    `S, T${index}, IE${index ? ', T' : ''} =\n^TOPS\nH${index}\n^LOGIC\n+1\n-1\n^SEQUENCES\ntitle\n${`Y,,Y,T${index + 1},Y,,Y,,T\n`.repeat(2)}^EOS\n`;
  expect(() => read({ 'S.ETL': Array.from({ length: 40 }, (_, index) => tree(index)).join('') })).toThrow(
    'which is the limit',
  );
});
