import { readdirSync, readFileSync } from 'node:fs';
import { parseHTML } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { readProjectFile } from '../src/formats/project/read';
import { fromContent, toContent } from '../src/model/core/project';
import { markup } from '../src/report/html/markup';
import { statementOf } from '../src/report/statement/statement';
import { changedInputs, fieldAt, FIELDS, fieldsIn, withSpares } from './support/changed-inputs';

const EVERY_FIELD = 'test/fixtures/every-field.json';
const read = (name) => readProjectFile({ name, text: readFileSync(name, 'utf8') });
const contentOf = (name) => JSON.parse(JSON.stringify(toContent(read(name))));
const statement = (project, request = {}) => markup`${Object.values(statementOf(project, request))}`.text;

/** The text of each row of its tables, with the remarks under it, and with "|" between cells. */
function rowsOf(project, request?) {
  const { document } = parseHTML(`<main>${statement(project, request)}</main>`);
  const textOf = (row) =>
    [...row.querySelectorAll('td:not([colspan]), p')].map((cell) => cell.textContent).filter(Boolean);
  return [...document.querySelectorAll('tbody tr:not(.remarks)')].map((row) =>
    [...textOf(row), ...(row.className === 'remarked' ? textOf(row.nextElementSibling) : [])].join('|'),
  );
}

describe('the statement of the model changes with each input', () => {
  test.each([...readdirSync('public/examples').map((name) => `public/examples/${name}`), EVERY_FIELD])(
    'of %s',
    (name) => {
      const content = withSpares(contentOf(name));
      const before = statement(fromContent(content));
      const [unseen, unchangeable] = [[], new Set()];
      for (const { path, what, project } of changedInputs(content)) {
        if (project && statement(project) === before) unseen.push(what);
        if (!project && what.startsWith('changing')) unchangeable.add(fieldAt(path));
      }
      expect(unseen).toEqual([]);
      // These cannot change alone: they choose which other fields there are, or must agree with the shape of the tree.
      const bound = [
        'reliability.type',
        'uncertainty.type',
        'limit.type',
        'events.type',
        'fork.heading',
        'branches.state',
        'actions.type',
        'headings.processFlag',
      ];
      expect([...unchangeable].filter((field) => !bound.includes(field))).toEqual([]);
    },
  );

  test('and the last of those files has every field of the format', () => {
    const present = new Set(fieldsIn(contentOf(EVERY_FIELD)));
    expect(FIELDS.size).toBeGreaterThan(150);
    expect([...FIELDS.keys()].filter((field) => !present.has(field))).toEqual([]);
  });
});

describe('the statement gives', () => {
  const example = (name) => read(`public/examples/${name}.json`);
  const rows = rowsOf(read(EVERY_FIELD), { case: 'option' });
  const row = (start) => rows.find((each) => each.startsWith(start));

  test('the boundary set and the required logic of an initiating event', () => {
    expect(row('LEAK|')).toContain('|Enabling condition: NOT CREW|Boundary condition set: SUMMER|');
    const linked = example('level-1-and-2');
    const initiator = Object.values(linked.initiatingEvents).find(({ boundarySet }) => boundarySet);
    expect(rowsOf(linked).findLast((each) => each.startsWith(`${initiator.name}|`))).toContain(
      `Boundary condition set: ${linked.boundarySets[initiator.boundarySet].name}`,
    );
  });

  test('what each unit adds to a measure', () => {
    expect(row('VENT|FAN-A')).toBe('VENT|FAN-A; FAN-B|DOWNTIME 1.5');
  });

  test('the bins of a histogram', () => {
    expect(rowsOf(read(EVERY_FIELD)).join('\n')).toContain(
      'SPILL|15|Histogram: 0 to 10 with weight 1; 10 to 30 with weight 2|',
    );
  });

  test('the targets of a case, and its settings in words', () => {
    expect(row('OPTION|')).toContain('|event tree PLANT, consequence FIRE and sequence 3 of PLANT|NO-POWER|123456|');
    expect(row('OPTION|')).toContain(
      '|Order limit: 8|Mission time: 48 hours|Boundary conditions: inherited by linked trees|',
    );
    expect(statement(read('test/fixtures/pitfalls/five-cases.json'))).not.toMatch(
      /maxOrder|missionTime|boundaryCrosses/,
    );
  });

  test('every digit of a typed number, and six of one that is worked out', () => {
    expect(row('RATE|')).toContain('|1.2345678E-4|per hour|');
    // 1 − (1 − exp(−0.0144)) / 0.0144 = 0.0072 − 0.00003456 + 0.000000124
    expect(row('SENSOR|')).toContain('|7.16556E-3|');
    expect(row('IGNITE|UNLIT|3|')).toBe('IGNITE|UNLIT|3|0.6|The remainder');
  });

  test('the distribution of a common cause group, and the cutsets of a frozen input', () => {
    expect(row('FANS|')).toContain('|0.01|Lognormal, error factor 5|Members: FAN-A; FAN-B|');
    expect(rows).toContain('VALVE|STORM|0.02|TIDE: high, 0.25');
  });

  test.each([
    ['FAN-A|0.01|', 'Its own data: 0.2; Uniform, 0.1 to 0.3|Caution: Its own number and distribution are not used'],
    ['SPILL|12|', "The model's own value (15; Histogram: 0 to 10 with weight 1; 10 to 30 with weight 2) is not used"],
    ['SPARE|', 'It is not used, since nothing in the model depends on it.'],
    ['IDLE|', 'It is not used, since nothing in the model depends on it.'],
    ['POWER|', 'Its time is not used, since it is taken in the long run. Its value is not used wherever'],
    ['ONWARD|', 'Its own frequency is not used'],
    ['IGNITE|LIT|failure|', 'The fraction of its state LIT is not used'],
    ['COOL|HOT|About', 'contribution to DOWNTIME is not used'],
    ['1 (SAFE)|', 'Its shares of the classes of LIVES are not used'],
    ['Mission time|48 hours|', "The project's own setting (24 hours) is not used."],
  ])('a number that is not in use only with the reason: %s', (start, reason) => {
    expect(row(start)).toContain(reason);
  });

  test('no such remark on a number that is in use', () => {
    for (const start of ['RATE|', 'VALVE|0.02', 'FAN-B|', 'COOL|HOT|2 to 4', 'VENT|FAN-A', 'RELEASE|', 'LEAK|'])
      expect(row(start)).not.toContain('not used');
  });
});
