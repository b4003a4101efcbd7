// The ways in which other tools write Open-PSA and SAPHSOLVE files. The expected values are worked out by hand.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { changesInTrip, exported } from '../conformance/round-trip';
import { FileError } from '../src/formats/files/file-error';
import { readProjectFile } from '../src/formats/project/read';
import { writeProjectFile } from '../src/formats/project/write';
import { cutsetsOf, solve } from './support/build';
import { branchpoint } from './support/command-line';
import { define, document, events, findingsOf, float, model, named, numbers, readFiles, tag } from './support/open-psa';
import { forRandom } from './support/random-models';

const FOLDER = 'test/fixtures/dialects';
const textOf = (name) => readFileSync(`${FOLDER}/${name}`, 'utf8');
const open = (...names) => readFiles(Object.fromEntries(names.map((name) => [name, textOf(name)])));

describe('a sample', () => {
  test.each([
    ['initiator-parameter.xml', 'BAD', 0.002, 'per-year'],
    ['frequency-child.xml', 'Harm', 0.25, 'per-year'],
    ['xfta-root.xml', 'Top', 0.118, 'probability'],
    ['define-consequence.xml', 'Spill', 0.118, 'probability'],
    ['collected-frequency.xml', 'BAD', 0.25, 'per-year'],
    ['collected-frequency.xml', 'OK', 2.25, 'per-year'],
    ['test-in-parameter.xml', 'BAD', 0.1, 'probability'],
    ['fault-tree-only.JSInp', 'COOL', 0.118, 'probability'],
    ['empty-gate.JSInp', '1', 0.25, 'per-year'],
    ['tree-as-input.JSInp', '1', 4e-3, 'per-year'],
    ['ignore-event.JSInp', '1', 0.01, 'per-year'],
    ['frequency-events.JSInp', '1', 0.013, 'per-year'],
  ])('%s gives %s = %d, also when it is saved or exported', (file, name, value, unit) => {
    const project = open(file);
    const result = solve(readProjectFile({ name: 'saved.json', text: writeProjectFile(project) })).find(name);
    expect(result.value).toBeNear(value);
    expect(result.unit).toBe(unit);
    expect(changesInTrip(project, exported(project).text)).toEqual([]);
  });

  test('with a process flag counts the success in its one cutset', () => {
    const result = solve(open('flag-i.JSInp'), { settings: { success: 'logical' } }).find(1);
    expect(result.cutsetCount).toBe(1);
    expect(result.value).toBeNear(6e-3);
  });

  test('with undeclared events has cutsets, and no numbers yet', () => {
    const { find, codes } = solve(open('undeclared-events.xml'));
    expect(cutsetsOf(find('Top'))).toEqual(['BusVent', 'Fan']);
    expect(find('Top').value).toBeNull();
    expect(codes).toContain('number-missing');
  });

  test('that is a bare event tree has its sequences, and no numbers yet', async () => {
    const { status, out } = await branchpoint('quantify', `${FOLDER}/bare-event-tree.xml`, '--json');
    const sequences = JSON.parse(out).results.filter(({ kind }) => kind === 'sequence');
    expect(status).toBe(0);
    expect(sequences).toMatchObject([
      { consequences: ['Safe'], value: null },
      { consequences: ['Harm'], value: null },
    ]);
  });

  test('with an include takes the file only if it was given', async () => {
    expect(solve(open('xinclude.xml', 'host.xml')).find('T').value).toBeNear(1 - 0.5 ** 9);
    const { status, err } = await branchpoint('quantify', `${FOLDER}/xinclude.xml`);
    expect([status, err]).toEqual([
      1,
      expect.stringMatching(/xinclude.xml, line 2: it includes "host.xml", which is not among/),
    ]);
  });

  test("gives an event its component's attributes", () =>
    expect(named(open('container-attributes.xml').events, 'A').attributes).toEqual([
      { name: 'fire-zone', value: 'Z12' },
    ]));

  test.each([
    ['beta-wrong-level.xml', /line 5: .*cannot have the level 7/],
    ['unused-cycle.xml', /line 2: rule LOOP uses itself/],
  ])('%s is refused', (file, message) => expect(() => open(file)).toThrow(message));

  test('whose phi factors do not add up to 1 gets a remark at export', () =>
    expect(exported(open('phi-sum.xml')).notes).toContainEqual(expect.stringMatching(/SCRAM refuses .*phi.*: G\./)));

  test('with an ignored event says so, on the result', () =>
    expect(solve(open('ignore-event.JSInp')).warnings).toContainEqual(
      expect.objectContaining({ code: 'import-assumed', message: expect.stringContaining('IGNORED') }),
    ));
});

describe('Open-PSA', () => {
  test('from XFTA may have definitions under the root, dotted names and its own constants', () => {
    const text = `<open-psa>
      ${define('gate', 'top', tag('or', events('A.fails'), '<false/>', tag('and', '<true/>', '<house-event name="H"/>', events('B'))))}
      ${define('house-event', 'H', '<true/>')}
      ${numbers({ 'A.fails': tag('exponential', float(1e-5), '<mission-time/>'), B: 0.5 })}</open-psa>`;
    const project = readFiles({ 'model.xml': text, 'script.xml': '<xfta><load/></xfta>' });
    expect(solve(project).find('top').value).toBeNear(1 - 0.5 * Math.exp(-0.0876));
    expect(Object.values(project.faultTrees).map(({ name }) => name)).toEqual(['top']);
    expect(findingsOf(project)).toMatchObject([{ kind: 'left-out', file: 'script.xml' }]);
  });

  test('from RAVEN may link bare event trees', () => {
    const first = textOf('bare-event-tree.xml').replace(
      'name="Harm"/>',
      'name="Harm"><event-tree name="Next"/></define-sequence>',
    );
    const next = textOf('bare-event-tree.xml').replace('Resp', 'Next').replaceAll('Harm', 'Worse');
    const { results } = solve(readFiles({ 'next.xml': next, 'first.xml': first }));
    const sequences = results.filter(({ kind }) => kind === 'sequence');
    expect(sequences.map((each) => `${each.initiatingEvent} ${each.eventTree}`).toSorted()).toEqual([
      'IE-Resp Next',
      'IE-Resp Next',
      'IE-Resp Resp',
      'IE-Resp Resp',
    ]);
  });

  test('may leave out any event, though not a gate or what a path of containers names', () => {
    const tree = (input) =>
      define('fault-tree', 'F', define('gate', 'G', tag('or', input, events('A'))), numbers({ A: 0.1 }));
    const project = model(tree('<house-event name="H"/>'));
    expect(solve(project).find('G').value).toBeNear(0.1);
    for (const each of [project, model(tree('<event name="X"/>'))])
      expect(findingsOf(each)).toMatchObject([{ kind: 'assumed', line: 2 }]);
    expect(() => model(tree('<gate name="X"/>'))).toThrow(/line 2: gate X is not defined/);
    expect(() => model(tree(events('F.X')))).toThrow(/line 2: basic event F.X is not defined/);
  });

  test('passes attributes down through containers, and the nearest wins', () => {
    const has = (values) =>
      tag(
        'attributes',
        ...Object.entries<string>(values).map(([name, value]) => `<attribute name="${name}" value="${value}"/>`),
      );
    const inner = define(
      'component',
      'C',
      has({ room: 'R2', train: 'B' }),
      define('basic-event', 'A', has({ train: 'A' }), float(0.1)),
    );
    const project = model(
      define('fault-tree', 'F', has({ system: 'AFW', room: 'R1' }), define('gate', 'G', events('A')), inner),
    );
    const values = ({ attributes }) => Object.fromEntries(attributes.map(({ name, value }) => [name, value]));
    expect(values(named(project.events, 'A'))).toEqual({ system: 'AFW', room: 'R2', train: 'A' });
    expect(values(named(project.gates, 'G'))).toEqual({ system: 'AFW', room: 'R1' });
  });

  test('reads a chain of IFF', () => {
    const project = model(define('gate', 'G', tag('iff', events('A', 'B', 'C'))), numbers({ A: 0.1, B: 0.2, C: 0.3 }));
    expect(solve(project).find('G').value).toBeNear(0.74 * 0.3 + 0.26 * 0.7);
  });

  test.each([
    [
      define(
        'event-tree',
        'T',
        define('sequence', 'S'),
        define('branch', 'B', '<branch name="B"/>'),
        '<initial-state><sequence name="S"/></initial-state>',
      ),
      /branch B leads back/,
    ],
    [
      define('rule', 'R', '<rule name="Q"/>') + define('rule', 'Q', tag('block', '<rule name="R"/>')),
      /rule R uses itself/,
    ],
    [define('rule', 'R', tag('collect-formula', '<gate name="X"/>')), /gate X is not defined/],
    ['<define-extern-function name="f"/>', /<define-extern-function> f is not supported/],
  ])('is refused for an error in what no path uses', (part, message) => expect(() => model(part)).toThrow(message));
});

describe('SAPHSOLVE', () => {
  const changed = (file, change) => {
    const content = JSON.parse(textOf(file));
    change(content.saphiresolveinput);
    return JSON.stringify(content, undefined, 1);
  };
  const read = (file, change) => readFiles({ file: changed(file, change) });
  const gateOf = (input, tree = 0) => input.faulttreelist[tree].gatelist[0];
  const eventOf = (input, name) => input.eventlist.find((event) => event.name === name);

  test.each([[[]], [[{}]], [null]])('has only fault trees with the sequences %j, and takes their cutoff', (list) => {
    const project = read('fault-tree-only.JSInp', (input) => {
      input.sequencelist = list;
      input.header.truncparam.fttruncval = 0.05;
    });
    expect(solve(project).find('COOL')).toMatchObject({ cutsetCount: 1 });
  });

  test('keeps apart what two files of fault trees set differently', () => {
    const failed = changed('fault-tree-only.JSInp', (input) => (eventOf(input, 'FAN').calctype = 'F'));
    const { results } = solve(readFiles({ a: textOf('fault-tree-only.JSInp'), b: failed }));
    expect(results.map(({ value }) => Number(value.toPrecision(9)))).toEqual([0.118, 0.02]);
  });

  test.each([
    ['its top gate', (input) => Object.assign(gateOf(input), { eventinput: [1], gateinput: [20] }), 4e-3],
    ['its negated event', (input) => Object.assign(gateOf(input), { eventinput: [1], compeventinput: [102] }), 0.396],
    ['an event that it shares', (input) => (gateOf(input, 1).eventinput = [1]), 0.4],
    ['its event, set true', (input) => (eventOf(input, 'SUPPORT').calctype = 'T'), 0.4],
  ])('follows a fault tree through %s', (_, change, value) =>
    expect(solve(read('tree-as-input.JSInp', change)).find(1).value).toBeNear(value),
  );

  test('refuses fault trees that are inputs of each other', () =>
    expect(() => read('tree-as-input.JSInp', (input) => (gateOf(input, 1).eventinput = [101]))).toThrow(
      /line \d+: .*SYS → SUPPORT → SYS/,
    ));

  test.each([
    [
      'an ignored event in an AND',
      'ignore-event.JSInp',
      (input) => ((gateOf(input).gatetype = 'and'), (eventOf(input, 'IGNORED').value = 0)),
      0.01,
    ],
    [
      'an unknown calculation type',
      'ignore-event.JSInp',
      (input) => Object.assign(eventOf(input, 'IGNORED'), { calctype: 'K', value: 0.5 }),
      0.505,
    ],
    ['a fault tree that is not in the file', 'tree-as-input.JSInp', (input) => input.faulttreelist.pop(), 0.4],
  ])('reports %s as an assumption', (_, file, change, value) => {
    const project = read(file, change);
    expect(solve(project).find(1).value).toBeNear(value);
    expect(findingsOf(project)).toMatchObject([{ kind: 'assumed' }]);
  });
});

describe('a damaged file', () => {
  const SAMPLES = [
    ...readdirSync(FOLDER).map(textOf),
    ...['instructions.xml', 'constructs.xml'].flatMap((name) =>
      Array<string>(6).fill(readFileSync(`test/fixtures/${name}`, 'utf8')),
    ),
  ];
  /** The pieces that can be moved about and leave a file well formed, so that the damage gets past the parser. */
  const PIECES = [
    /<[\w:-]+[^<>]*\/>/g,
    /<([\w-]+)[^<>/]*>(?:(?!<\1\b)[^])*?<\/\1>/g,
    /"[^"<]*"/g,
    /(?<=<)[\w-]+(?=[^<>]*\/>)/g,
    /\d+/g,
    /\[[^[\]]*\]|\{[^{}]*\}/g,
    /[^]/g,
  ];

  test('is read, or refused with its name', () => {
    let accepted = 0;
    forRandom(800, ({ pick, times }) => {
      let text = pick(SAMPLES);
      times(1, 2, () => {
        const pattern = pick(PIECES);
        const places = [...text.matchAll(pattern)];
        if (places.length === 0) return;
        const { 0: old, index } = pick(places);
        const other = pick([...places, ...pick(SAMPLES).matchAll(pattern)])[0];
        text = text.slice(0, index) + pick(['', other, other, old + other]) + text.slice(index + old.length);
      });
      try {
        const project = readFiles({ damaged: text, ...(text.includes('include') && { 'host.xml': document() }) });
        readProjectFile({ name: 'saved.json', text: writeProjectFile(project) });
        accepted++;
      } catch (error) {
        if (!(error instanceof FileError && /^(?:damaged|host)/.test(error.message)))
          throw new Error(text, { cause: error });
      }
    });
    expect(accepted).toBeGreaterThan(50);
  });
});
