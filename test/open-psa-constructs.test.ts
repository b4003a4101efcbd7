// The parts of Open-PSA that a project has no counterpart for, and holds in another form.
import { describe, expect, test } from 'vitest';
import { changesInTrip, exported } from '../conformance/round-trip';
import { solve } from './support/build';
import {
  collect,
  collectNot,
  define,
  document,
  end,
  events,
  eventTree,
  findingsOf,
  float,
  fork,
  model,
  named,
  numbers,
  parameter,
  readFiles,
  set,
  tag,
} from './support/open-psa';

const start = (name, tree, ...content) => define('initiating-event', `${name} event-tree="${tree}"`, ...content);
const asks = (heading, name, works, fails) =>
  fork(heading, { success: collectNot(name) + works, failure: collect(name) + fails });
const COOLING = eventTree('T', asks('F', 'A', end('OK'), end('BAD')));
const factor = (expression) => tag('collect-expression', expression);
const kindsOf = (project) => findingsOf(project).map(({ kind }) => kind);

/** The value of a result, which an export must keep. */
function valueOf(project, name, more) {
  expect(changesInTrip(project, exported(project).text)).toEqual([]);
  return solve(project).find(name, more).value;
}

describe('an initiating event', () => {
  const DATA = numbers({ A: 0.1, B: 0.5, LEAKS: 3 });
  const PLAIN = numbers({ A: 0.1, B: 0.5 });
  const EITHER = define('gate', 'G', tag('or', events('A', 'B')));

  test.each([
    ['a number', float(2), PLAIN, 0.2],
    ['a rate per hour', parameter('p'), PLAIN + define('parameter', 'p unit="hours-1"', float(1e-4)), 0.0876],
    ['a distribution', tag('frequency', tag('uniform-deviate', float(1), float(3))), PLAIN, 0.2],
    ['an event that nothing else uses', events('LEAKS'), DATA, 0.3],
    ['an event of its tree', events('A'), PLAIN, 0.1],
    ['a gate that shares an event with its tree', '<gate name="G"/>', PLAIN + EITHER, 0.1],
    ['instructions', factor(float(4)) + set('basic-event', 'A', float(0.5)), PLAIN, 2],
  ])('that holds %s gives frequencies', (_, content, data, expected) => {
    const project = model(start('I', 'T', content), COOLING, data);
    expect(valueOf(project, 'BAD')).toBeNear(expected);
    expect(solve(project).find('BAD').unit).toBe('per-year');
  });

  test('takes a collected number below 1 as its frequency only where another is above 1', () => {
    const tree = (name, frequency) =>
      start(`I${name}`, name) + eventTree(name, factor(float(frequency)) + asks('F', 'A', end('OK'), end('BAD')));
    expect(valueOf(model(tree('S', 2), tree('T', 0.5), PLAIN), 'BAD')).toBeNear(0.25);
    expect(solve(model(tree('T', 0.5), PLAIN)).find('BAD')).toMatchObject({ value: 0.05, unit: 'probability' });
  });

  test('keeps the logic that is collected beside its frequency', () => {
    const tree = eventTree('T', factor(float(2)) + collect('B') + asks('F', 'A', end('OK'), end('BAD')));
    expect(valueOf(model(start('I', 'T'), tree, PLAIN), 'BAD')).toBeNear(0.1);
  });

  const member = (name, frequency) => define('initiating-event', name, float(frequency));
  const group = (name, ...members) =>
    define(
      'initiating-event-group',
      name,
      ...members.map((each) => `<initiating-event${each.startsWith('G') ? '-group' : ''} name="${each}"/>`),
    );

  test('starts the tree of its group, and the group is a case', () => {
    const project = model(
      member('I', 1),
      member('J', 2),
      member('K', 4),
      group('G1', 'J', 'K'),
      group('G2 event-tree="T"', 'I', 'G1'),
      COOLING,
      PLAIN,
    );
    expect(valueOf(project, 'BAD')).toBeNear(0.7);
    expect(solve(project, { case: named(project.cases, 'G1').id }).find('BAD').value).toBeNear(0.6);
  });

  test.each([
    [[group('G1', 'G2'), group('G2', 'G1')], /line 2: group G1 holds itself/],
    [[group('G1', 'X')], /line 2: initiating event X is not defined/],
    [[start('I', 'T'), group('G1 event-tree="U"', 'I'), eventTree('U', end('S'))], /line 3: .*starts both T and U/],
  ])('in a faulty group is refused', (parts, message) =>
    expect(() => model(...parts, COOLING, PLAIN)).toThrow(message),
  );
});

describe('a consequence', () => {
  const consequence = (name, initiator, sequence) =>
    define('consequence', name, `<initiating-event name="${initiator}"/>`, end(sequence));
  const PLANT = [
    start('I', 'T', float(1)),
    start('J', 'T', float(2)),
    start('K', 'T', float(4)),
    COOLING,
    numbers({ A: 0.1, B: 0.5 }),
    consequence('FROM-I', 'I', 'BAD'),
    consequence('FROM-J', 'J', 'BAD'),
    define('consequence-group', 'INNER', '<consequence name="FROM-J"/>'),
    define(
      'consequence-group',
      'ALL',
      '<consequence name="FROM-I"/><consequence-group name="INNER"/><consequence name="FROM-J"/>',
    ),
  ];

  test('belongs to one initiating event of a shared tree, and a group is their union', () => {
    const { find } = solve(model(...PLANT));
    for (const [name, value] of Object.entries({ 'FROM-I': 0.1, 'FROM-J': 0.2, ALL: 0.3, BAD: 0.7 }))
      expect(find(name).value).toBeNear(value);
  });

  test('can start another tree', () => {
    const later = eventTree('U', fork('H', { failure: collect('A') + collect('B') + end('RELEASE') }));
    expect(valueOf(model(...PLANT, start('L', 'U', '<consequence-group name="ALL"/>'), later), 'RELEASE')).toBeNear(
      0.15,
    );
  });

  test('with the name of an end state is renamed', () => {
    const project = model(...PLANT, consequence('BAD', 'K', 'BAD'));
    expect(valueOf(project, 'BAD-1')).toBeNear(0.4);
    expect(findingsOf(project)).toContainEqual(
      expect.objectContaining({ message: expect.stringContaining('BAD as BAD-1') }),
    );
  });
});

describe('a number that a path changes', () => {
  const DATA =
    define('parameter', 'p', float(0.1)) +
    define('parameter', 'twice', tag('mul', float(2), parameter('p'))) +
    numbers({ A: parameter('twice'), B: 0.5 });
  const setP = (value) => set('parameter', 'p', typeof value === 'number' ? float(value) : value);
  const onPath = (path, ...more) =>
    model(start('I', 'T'), eventTree('T', fork('F', { only: path + end('S') })), DATA, ...more);

  test.each([
    ['a fraction', setP(0.3) + factor(parameter('twice')), 0.6],
    ['nothing before it', factor(parameter('p')) + collect('A') + setP(0.3), 0.02],
    ['an event', setP(0.3) + collect('A'), 0.6],
    ['its own value', setP(tag('mul', parameter('p'), float(2))).repeat(2) + collect('A'), 0.8],
    ['a condition', setP(0.3) + tag('if', tag('gt', parameter('twice'), float(0.5)), collect('B')), 0.5],
    ['no event that is set true', set('basic-event', 'A', float(1)) + setP(0.3) + collect('A'), 1],
    ['no event that has its own number', set('basic-event', 'A', float(0.7)) + setP(0.3) + collect('A'), 0.7],
    ['nothing once it is set back', setP(0.3) + collect('B') + setP(0.1) + collect('A'), 0.1],
  ])('bears on %s', (_, path, expected) => {
    const project = onPath(path);
    expect(valueOf(project, 'S')).toBeNear(expected);
    expect(kindsOf(project)).not.toContain('assumed');
  });

  test('holds on its own branch alone, and crosses a link', () => {
    const first = eventTree('T', asks('F', 'B', end('ON'), setP(0.4) + end('ON')), { ON: 'U' });
    const second = eventTree('U', fork('H', { failure: collect('A') + factor(parameter('p')) + end('BAD') }));
    expect(valueOf(model(start('I', 'T'), first, second, DATA), 'BAD')).toBeNear(0.5 * 0.2 * 0.1 + 0.5 * 0.8 * 0.4);
  });

  test('is reported as an assumption where the path used the event before', () => {
    const project = onPath(collect('A') + setP(0.3) + collect('A'));
    expect(solve(project).find('S').value).toBeNear(0.12);
    const affects = [named(project.events, 'A-1').id];
    expect(findingsOf(project)).toContainEqual(expect.objectContaining({ kind: 'assumed', affects }));
  });

  test('can be an event that tests the initiating event and a heading', () => {
    const ite = (condition, yes, no) => tag('ite', condition, yes, no);
    const number = ite(
      '<test-initiating-event name="I"/>',
      ite('<test-functional-event name="F" state="failure"/>', float(0.8), float(0.4)),
      float(0.1),
    );
    const next = fork('H', { failure: collect('A') + end('BAD') });
    const project = model(
      start('I', 'T'),
      start('J', 'T'),
      eventTree('T', asks('F', 'B', next, next)),
      numbers({ A: number, B: 0.5 }),
    );
    expect(valueOf(project, 'BAD', { initiatingEvent: 'I' })).toBeNear(0.6);
    expect(valueOf(project, 'BAD', { initiatingEvent: 'J' })).toBeNear(0.1);
  });

  test('is refused for a common cause group', () => {
    const group = define(
      'CCF-group',
      'X model="beta-factor"',
      tag('members', events('C', 'D')),
      tag('distribution', parameter('p')),
      tag('factor', float(0.1)),
    );
    expect(() => onPath(setP(0.3) + collect('C'), group)).toThrow(/line 3: the numbers of common cause group X/);
  });

  test('cannot make a cycle of links run for ever', () => {
    const tree = eventTree('T', setP(tag('add', parameter('p'), float(1))) + end('ON'), { ON: 'T' });
    expect(() => model(start('I', 'T'), tree, DATA)).toThrow(/over 10,000 copies/);
  });
});

describe('an alignment', () => {
  const phase = (name, fraction, ...content) => define('phase', `${name} time-fraction="${fraction}"`, ...content);
  const SYSTEM =
    define('gate', 'TOP', tag('and', events('A'), tag('or', events('B'), '<house-event name="OUT"/>'))) +
    define('house-event', 'OUT') +
    define('parameter', 'p', float(0.1)) +
    numbers({ A: tag('exponential', float(1e-4), '<system-mission-time/>'), B: parameter('p') });

  test('gives a case for each phase, with its share of the mission time', () => {
    const phases = [
      phase('Normal', 0.5),
      phase('Repair', 0.25, set('house-event', 'OUT', '<constant value="true"/>')),
      phase('Worn', 0.125, set('parameter', 'p', tag('mul', float(3), parameter('p')))),
      phase('Tested', 0.125, set('basic-event', 'A', float(0.5))),
    ];
    const project = model(define('alignment', 'Year', ...phases), SYSTEM);
    const A = (fraction) => 1 - Math.exp(-0.876 * fraction);
    expect(valueOf(project, 'TOP')).toBeNear(A(1) * 0.1);
    expect(solve(project).codes).toContain('not-applied');
    for (const [name, value] of Object.entries({
      Normal: A(0.5) * 0.1,
      Repair: A(0.25),
      Worn: A(0.125) * 0.3,
      Tested: 0.05,
    }))
      expect(solve(project, { case: named(project.cases, name).id }).find('TOP').value).toBeNear(value);
  });

  test('puts its name before that of a phase which another has too', () => {
    const { cases } = model(define('alignment', 'X', phase('On', 1)), define('alignment', 'Y', phase('On', 1)));
    expect(Object.values(cases).map(({ name }) => name)).toEqual(['X.On', 'Y.On']);
  });

  test.each([
    [[phase('a', 0.5), phase('b', 0.4)], /line 2: .*add up to 0.9, not 1/],
    [[phase('a', 0), phase('b', 1)], /phase a is 0, and must be above 0/],
    [[phase('a', 0.5), phase('a', 0.5)], /phase a is defined twice/],
    [[phase('a', 1, collect('A'))], /<collect-formula> is not supported in a phase/],
  ])('with faulty phases is refused', (phases, message) =>
    expect(() => model(define('alignment', 'X', ...phases), SYSTEM)).toThrow(message),
  );
});

describe('an include', () => {
  const TREE = define('fault-tree', 'F', define('gate', 'TOP', tag('or', events('A', 'B'))));
  const DATA = document(tag('model-data', numbers({ A: 0.1, B: 0.02 })));
  const include = (file) => `<include file="${file}"/>`;
  const xinclude = (file, pointer) =>
    `<xi:include href="${file}" ${pointer ? `xpointer="xpointer(${pointer})"` : ''}/>`;

  test.each([
    [
      'by a relative path',
      { 'm/top.xml': document(TREE, include('..\\d\\data.xml')), 'd/data.xml': DATA, 'e/data.xml': document() },
    ],
    [
      'by its name, where a browser gives no folders',
      { 'top.xml': document(TREE, include('d/data.xml')), 'data.xml': DATA },
    ],
    [
      'once, though two files include it',
      { 'a.xml': document(TREE, include('c d.xml')), 'b.xml': document(xinclude('c%20d.xml')), 'c d.xml': DATA },
    ],
    [
      'inside a definition',
      {
        'top.xml': document(define('gate', 'TOP', xinclude('or.xml')), include('data.xml')),
        'or.xml': tag('or', events('A', 'B')),
        'data.xml': DATA,
      },
    ],
    ['inside <model-data>', { 'top.xml': document(TREE, tag('model-data', include('data.xml'))), 'data.xml': DATA }],
    [
      'in part',
      {
        'top.xml': document(
          TREE,
          numbers({ A: 0.1 }),
          xinclude('data.xml', "/opsa-mef/*/define-basic-event[@name='B']"),
        ),
        'data.xml': DATA,
      },
    ],
  ])('takes a file %s', (_, files) => expect(solve(readFiles(files)).find('TOP').value).toBeNear(0.118));

  test.each([`${process.cwd()}/test/fixtures/tank.xml`, 'test/fixtures/tank.xml', '../tank.xml', 'file:tank.xml'])(
    'of %s, which was not given, is refused',
    (path) => {
      for (const element of [include(path), xinclude(path)])
        expect(() => model(element)).toThrow(/^model.xml, line 2: it includes .* not among the files that were given/);
    },
  );

  test('is refused in a cycle, where two files could be meant, and where it multiplies a file past the limit', () => {
    expect(() => readFiles({ 'a.xml': document(include('b.xml')), 'b.xml': document(include('a.xml')) })).toThrow(
      /b.xml, line 2: the files include each other: a.xml → b.xml → a.xml/,
    );
    expect(() => readFiles({ 'a.xml': document(include('d.xml')), 'x/d.xml': DATA, 'y/d.xml': DATA })).toThrow(
      /could be x\/d.xml or y\/d.xml/,
    );
    const doubling = Array.from({ length: 40 }, (_, at) => [
      `${at}.xml`,
      tag('or', at < 39 ? include(`${at + 1}.xml`).repeat(2) : ''),
    ]);
    expect(() => readFiles(Object.fromEntries(doubling))).toThrow(/over 3,000,000 elements/);
  });
});
