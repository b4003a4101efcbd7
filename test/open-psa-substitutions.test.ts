// Substitutions are read as cutset rules, and rules are written as substitutions where Open-PSA can hold them.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cutsetDifferences } from '../conformance/substitutions';
import { changesInTrip, exported, readText } from '../conformance/round-trip';
import { hasScram } from '../conformance/scram';
import { sorted } from '../src/model/core/project';
import { cutsetsOf, solve } from './support/build';
import { define, events, findingsOf, model, named, numbers, readFiles, substitution, tag } from './support/open-psa';

/** Its cutsets are AB, AD, BC and CD. */
const TRAINS =
  define(
    'fault-tree',
    'F',
    define('gate', 'TOP', tag('and', tag('or', events('A', 'C')), tag('or', events('B', 'D')))),
  ) + tag('model-data', numbers({ A: 0.01, B: 0.01, C: 0.001, D: 0.001, X: 0.5, Y: 0.2 }));
const all = (...names) => tag('and', events(...names));
const cutsets = (project) => cutsetsOf(solve(project).find('TOP')).join(' ');
const withoutAttributes = (text) => text.replaceAll(/<attribute name="branchpoint-.*?\/>/g, '');

describe('a substitution', () => {
  test('that is a delete term removes its cutset', () => {
    const top = solve(readText(readFileSync('test/fixtures/dialects/delete-term.xml', 'utf8'))).find('Top');
    expect(top.cutsetCount).toBe(3);
    expect(top.rareEvent).toBeNear(2.1e-5);
  });

  test.each([
    ['two of three', [substitution('S', `<atleast min="2">${events('A', 'B', 'D')}</atleast>`, '', false)], 'BC CD'],
    ['a recovery', [substitution('S', all('A', 'B'), '', 'X')], 'ABX AD BC CD'],
    ['an exchange', [substitution('S', all('A', 'B'), ['B'], 'X')], 'AD AX BC CD'],
    ['a removal, after which the list is minimised', [substitution('S', all('A', 'B'), ['B'], true)], 'A BC CD'],
    ['an XOR', [substitution('S', tag('xor', events('A', 'B')), '', false)], 'AB CD'],
    [
      'constraints in any order',
      [substitution('S', events('X'), '', 'Y'), substitution('R', all('A', 'B'), '', 'X')],
      'ABXY AD BC CD',
    ],
  ])('can be %s', (_, parts, expected) => expect(cutsets(model(TRAINS, ...parts))).toBe(expected));

  test('in a cycle of constraints is reported as an assumption', () => {
    const project = model(TRAINS, substitution('S', events('X'), '', 'A'), substitution('R', events('A'), '', 'X'));
    expect(findingsOf(project).map(({ kind }) => kind)).toContain('assumed');
  });

  test.each([
    [substitution('S', all('A', 'Q'), '', false), /line 3: basic event Q is not defined/],
    [substitution('S', '<gate name="TOP"/>', '', false), /line 3: <gate> is not supported in a substitution/],
    [
      substitution('S', `<atleast min="30">${events('A').repeat(60)}</atleast>`, '', false),
      /line 3: .*over 200,000 parts/,
    ],
  ])('that is faulty is refused', (part, message) => expect(() => model(TRAINS, part)).toThrow(message));
});

describe('an export', () => {
  const withRules = (text) => readFiles({ 'model.xml': tag('opsa-mef', TRAINS), 'site.FAY': `SITE=\n${text}\n` });
  const rule = (condition, actions) => `if ${condition} then\n${actions}\nendif\n`;

  test.each([
    ['a delete term', rule('A * B', 'DeleteRoot;'), 'AD BC CD'],
    ['every pair of three', rule('A * B + A * D + B * D', 'DeleteRoot;'), 'BC CD'],
    ['a nested condition', rule('A * (B + D)', 'AddEvent = X;'), 'ABX ADX BC CD'],
    ['a chain of deletions', `if A * B then\nDeleteRoot;\nelsif C * D then\nDeleteRoot;\nendif`, 'AD BC'],
    [
      'an exchange after a recovery',
      rule('C * D', 'AddEvent = Y;') + rule('A * B', 'DeleteEvent = B; AddEvent = X;'),
      'AD AX BC CDY',
    ],
  ])('writes %s so that other tools find the same cutsets', async (_, rules, expected) => {
    const project = withRules(rules);
    const { text } = exported(project);
    expect([project, readText(withoutAttributes(text))].map(cutsets)).toEqual([expected, expected]);
    expect(sorted(readText(text).cutsetRules).map(({ name, arms }) => [name, arms])).toEqual(
      sorted(project.cutsetRules).map(({ name, arms }) => [name, arms]),
    );
    expect(hasScram() ? await cutsetDifferences(project, [{ text }]) : []).toEqual([]);
  });

  test.each([
    [rule('A * ~B', 'DeleteRoot;'), 'test for the absence'],
    [rule('init(LEAK)', 'DeleteRoot;'), 'test an initiating event'],
    [rule('A', 'AddEvent = X; AddEvent = Y;'), 'add several events'],
    ['if A then\nAddEvent = X;\nelse\nAddEvent = Y;\nendif', 'have an else'],
    [rule('A * (B + D)', 'DeleteEvent = A;'), 'remove an event when more'],
    [rule('X', 'DeleteRoot;') + rule('A', 'AddEvent = X;'), 'depend on running after another'],
  ])('says why a rule is left to the attributes, and reads it back', (rules, reason) => {
    const project = withRules(rules);
    const { text, notes } = exported(project);
    expect(notes).toContainEqual(expect.stringMatching(`^Cutset rules that ${reason}.* only in attributes`));
    expect(changesInTrip(project, text)).toEqual([]);
  });

  test('is read as the XML stands once a piece of a rule is edited', () => {
    const { text } = exported(withRules(rule('A * (B + D)', 'DeleteRoot;')));
    const edited = readText(text.replace(/(piece-of[^]*?)"D"/, '$1"C"'));
    expect(cutsets(edited)).toBe('AD BC CD');
    expect(solve(edited).warnings).toContainEqual(
      expect.objectContaining({ message: expect.stringContaining('was edited after its export') }),
    );
  });

  test('writes an exclusive group as a delete term, and names the process flags that it cannot write', () => {
    const plain = model(TRAINS);
    const [top, members] = [named(plain.gates, 'TOP'), ['A', 'B', 'D'].map((name) => named(plain.events, name).id)];
    const gates = { ...plain.gates, [top.id]: { ...top, processFlag: 'I' } };
    const project = { ...plain, gates, exclusiveGroups: { group: { id: 'group', name: 'One of these', members } } };
    const { text, notes } = exported(project);
    const back = readText(text);
    expect(notes).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/no exclusive groups.*One of these/),
        expect.stringMatching(/process flags.*TOP/),
      ]),
    );
    expect(
      sorted(back.exclusiveGroups).map((group) => [group.name, ...group.members.map((id) => back.events[id].name)]),
    ).toEqual([['One of these', 'A', 'B', 'D']]);
    expect([back.cutsetRules, named(back.gates, 'TOP').processFlag]).toEqual([{}, 'I']);
    expect(cutsets(readText(withoutAttributes(text)))).toBe('BC CD');
  });
});
