// Every number is checked, and every input that is not used is named.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { analyse, check } from '../src/engine/run/analyse';
import { readProjectFile } from '../src/formats/project/read';
import { diagnose } from '../src/model/checks/diagnose';
import { build, failsAt, failsWith, solve } from './support/build';
import { branchpoint, scratch } from './support/command-line';
import { pitfallModel } from './support/fixtures';

const fork = (heading, success, failure) => ({ headings: { H: heading }, paths: ['H', { success, failure }] });
const messagesOf = (project) => diagnose(project).map(({ message }) => message);

describe('a number field', () => {
  const text = readFileSync('test/fixtures/format-2/project.json', 'utf8');
  const read = (content) => readProjectFile({ name: 'all.json', text: JSON.stringify(content) });
  /** The path of every number in the file, whatever its field is called. */
  const pathsIn = (value, path = []) =>
    typeof value === 'number'
      ? [path]
      : Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, inner]) =>
          pathsIn(inner, [...path, key]),
        );
  const paths = pathsIn(JSON.parse(text)).filter(([first]) => first !== 'version');
  const before = messagesOf(read(JSON.parse(text)));
  /** What is newly said of the file, by the reader or by the checks, once the number at `path` is `value`. */
  const problemsWith = (path, value) => {
    const content = JSON.parse(text);
    path.slice(0, -1).reduce((inner, key) => inner[key], content)[path.at(-1)] = value;
    try {
      return messagesOf(read(content)).filter((message) => !before.includes(message));
    } catch (error) {
      return [error.message];
    }
  };

  test.each(['1/0', '0/0'])('that is given %s is named, wherever it is', (formula) => {
    const naming = /in its [^,]+, [01] \/ 0 has no finite value|^all\.json, line \d+: /;
    expect(paths.length).toBeGreaterThan(60);
    expect(paths.filter((path) => !problemsWith(path, formula).some((message) => naming.test(message)))).toEqual([]);
  });

  test('that is given -5000 has a problem, wherever it is', () => {
    expect(paths.filter((path) => problemsWith(path, -5000).length === 0)).toEqual([]);
  });

  test('of a criterion is warned about, and stops no result', async () => {
    const { status, out } = await branchpoint('check', 'test/fixtures/pitfalls/criterion-nan.json');
    expect([status, out]).toEqual([
      0,
      expect.stringMatching(/Criterion C: in its limit, 1 \/ 0 has no finite value.*\n0 errors, 1 warning/),
    ]);
  });

  test('is checked under the parameter values of each case', () => {
    const model = {
      parameters: { p: 0.1 },
      events: { A: '{p} * 2' },
      gates: { G: 'or A' },
      cases: { HIGH: { parameters: { p: 0.6 } } },
    };
    expect(messagesOf(build(model))).toEqual([
      'Case HIGH: its parameter values put a number out of range. Event A: its probability, 1.2, is not between 0 and 1.',
    ]);
  });

  test('with a long, bad formula is not quoted whole', async () => {
    const content = JSON.parse(text);
    content.parameters[0].value = `${'1 + '.repeat(5000)}*`;
    const { err } = await branchpoint('check', scratch()('long.json', JSON.stringify(content)));
    expect([err.length < 400, err]).toEqual([true, expect.stringContaining('"*" is out of place')]);
  });
});

describe('an input that is not used is named:', () => {
  const lives = { lives: { classes: [{ id: 'few', name: 'few', value: 1 }] } };
  const ends = (sequence) => ({ onward: '', sequence });
  const used = { events: { A: 0.1 }, gates: { G: 'or A' } };
  const adding = { success: { fraction: 'remainder' }, failure: { fraction: 0.1, contributions: { lives: 2 } } };

  test.each([
    [
      'Sequence 1 of T: its shares of the classes of lives are not used, since it also has a value of that measure.',
      {
        measures: lives,
        trees: { T: { paths: ends({ measures: { lives: 3 }, distributions: { lives: { few: 1 } } }) } },
      },
    ],
    [
      'Consequence X: its value of lives is not used. Only a sequence that is given this consequence, and has no value of its own, takes it.',
      {
        measures: lives,
        consequences: { X: { measures: { lives: 2 } } },
        trees: { T: { paths: ends({ consequences: ['X'], measures: { lives: 3 } }) } },
      },
    ],
    [
      "Heading H of T: its state failure's contribution to lives is not used, since no sequence takes its value from there.",
      { measures: lives, trees: { T: fork(adding, '', ends({ measures: { lives: 3 } })) } },
    ],
    [
      'Heading H of T: the fraction of its state failure is not used, since every fork has its own.',
      { trees: { T: fork(failsAt(0.1), '', { onward: '', override: { fraction: 0.2 } }) } },
    ],
    [
      'Heading H of T: no sequence forks at it, so it is not used.',
      { trees: { T: { headings: { H: failsAt(0.1) }, paths: '' } } },
    ],
    [
      'Event A: its time is not used, since it is taken in the long run.',
      { ...used, events: { A: { type: 'repairable', rate: 1e-4, repairRate: 0.1, time: 24, longRun: true } } },
    ],
    [
      'Initiating event I: its distribution is not used, since it has no frequency in use.',
      { trees: { T: {} }, initiators: { I: { uncertainty: { type: 'lognormal', errorFactor: 3 } } } },
    ],
    [
      'Case C: choosing NEXT has no effect, since only an initiating event that starts accidents can be chosen.',
      {
        trees: { T: { paths: 'X' }, U: {} },
        initiators: { I: {}, NEXT: { eventTree: 'U', links: [{ input: 'X', mode: 'exact' }] } },
        cases: { C: { initiatingEvents: ['I', 'NEXT'] } },
      },
    ],
    [
      'Boundary condition set S: its condition on B has no effect, since no tree uses that.',
      { ...used, events: { A: 0.1, B: false }, boundarySets: { S: { B: true } }, cases: { C: { boundarySet: 'S' } } },
    ],
    [
      'Measure lives: its cap is not used. It limits a guaranteed value, which needs a criterion on each sequence.',
      { measures: { lives: { cap: 3 } } },
    ],
    [
      'Branch "failure" of LATE, sequence 2 of T: its boundary condition set S has no effect, since nothing from there to the right uses what it sets.',
      {
        ...used,
        boundarySets: { S: { A: true } },
        trees: {
          T: {
            headings: { EARLY: failsWith('G'), LATE: failsAt(0.1) },
            paths: [
              'EARLY',
              { success: ['LATE', { success: '', failure: { onward: '', boundarySet: 'S' } }], failure: '' },
            ],
          },
        },
      },
    ],
    [
      'Parameter p: its distribution is not used, since only probabilities, frequencies and fractions are sampled.',
      {
        parameters: { p: { value: 3, unit: 'lives', uncertainty: { type: 'lognormal', errorFactor: 3 } } },
        measures: lives,
        trees: { T: { paths: ends({ measures: { lives: '{p}' } }) } },
      },
    ],
    ['No tree uses the events B and C.', { ...used, events: { A: 0.1, B: 0.2, C: 0.3 } }],
    ['No number uses the parameter p.', { parameters: { p: 0.1 }, cases: { C: { parameters: { p: 0.2 } } } }],
    ['No sequence ends in the consequence X.', { consequences: { X: {} } }],
    [
      'No case, initiating event or branch applies the boundary condition set S.',
      { ...used, boundarySets: { S: { A: true } } },
    ],
  ])('%s', (message, model) => {
    expect(solve(build(model)).warnings).toEqual([{ code: 'input-unused', message }]);
  });

  test('the settings and parameter values of a case that is the input of an exact link', () => {
    const project = build({
      parameters: { p: 0.1 },
      events: { A: '{p}' },
      trees: { T: fork(failsWith('A'), '', 'X'), U: {} },
      cases: { IN: { targets: ['X'], parameters: { p: 0.5 }, settings: { missionTime: 24 } } },
      initiators: { I: {}, NEXT: { eventTree: 'U', links: [{ input: 'IN', mode: 'exact' }] } },
    });
    expect(solve(project).warnings).toEqual([
      {
        code: 'input-unused',
        message: expect.stringContaining(
          'Case IN: as the input of a link, it is solved without its mission time and value of p.',
        ),
      },
    ]);
    expect(solve(project, { linking: 'cutsets' }).codes).not.toContain('input-unused');
  });

  test("a distribution that a case's value replaces, once the case is sampled", () => {
    const project = build({
      ...used,
      events: { A: '{p}' },
      parameters: { p: { value: 0.2, unit: 'per demand', uncertainty: { type: 'beta', alpha: 2, beta: 8 } } },
      cases: { C: { parameters: { p: 0.5 } } },
    });
    const { diagnostics } = analyse(project, { case: 'C', sampling: { samples: 2, seed: 1, method: 'plain' } });
    expect(diagnostics.map(({ message }) => message)).toEqual([
      'Parameter p: its distribution is not used, since case C gives it a value.',
    ]);
  });
});

test('an Open-PSA histogram is read with a warning that gives the mean by each reading', () => {
  // As weights, a quarter lies at 0.25 and the rest at 0.75. As values, half is 1e-5 and half 3e-5.
  expect(check(pitfallModel('histogram.xml')).map(({ message }) => message)).toEqual([
    expect.stringMatching(/^histogram.xml, line 6: the histogram of RATE .* a mean of 0.625\. .* a mean of 2.000E-5\./),
  ]);
});
