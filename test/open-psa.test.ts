import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { changesInTrip, exported, readText } from '../conformance/round-trip';
import { Values } from '../src/model/numbers/values';
import { solve } from './support/build';

const floats = (...values) => values.map((value) => `<float value="${value}"/>`).join('');
const tag = (name, ...values) => `<${name}>${floats(...values)}</${name}>`;
const model = (...parts) => readText(`<opsa-mef>\n${parts.join('\n')}\n</opsa-mef>`);
const event = (name, expression) => `<define-basic-event name="${name}">${expression}</define-basic-event>`;
const withEvent = (expression, more = '') => model(`<model-data>${event('A', expression)}${more}</model-data>`);
const only = (elements) => Object.values(elements)[0];
const probabilityIn = (project) => new Values(project).probability(only(project.events));

describe('an expression', () => {
  const [yes, no] = [floats(1), floats(0)];

  test.each([
    [`<ite>${tag('lt', 1, 2)}${floats(0.1)}${tag('div', 1, 0)}</ite>`, 0.1],
    [
      `<switch><case>${tag('df', 1, 1)}${floats(0.1)}</case><case>${tag('geq', 1, 1)}${floats(0.2)}</case>${no}</switch>`,
      0.2,
    ],
    [`<switch>${floats(0.3)}</switch>`, 0.3],
    [`<and>${tag('eq', 2, 2)}<not>${tag('gt', 2, 2)}</not><or>${no}${tag('leq', 2, 2)}</or></and>`, 1],
    [`<and>${yes}<bool value="false"/></and>`, 0],
    [`<sub>${yes}${tag('sub', 1, 0.25)}</sub>`, 0.25],
    [tag('GLM', 0.1, 0.01, 0.04, 10), 0.2 - 0.1 * Math.exp(-0.5)],
    [tag('GLM', 0.1, 0.01, 0, 10), 1 - 0.9 * Math.exp(-0.1)],
    [tag('GLM', 0, 0.01, 0.04, 10), 0.2 * (1 - Math.exp(-0.5))],
    [tag('Weibull', 100, 2, 10, 60), 1 - Math.exp(-0.25)],
    [tag('Weibull', 100, 2, 50, 20), 0],
    [tag('periodic-test', 1e-3, 100, 50, 1020), 1 - Math.exp(-0.07)],
    [tag('periodic-test', 1e-3, 100, 50, 1050), 1 - Math.exp(-0.1)],
    [tag('lognormal-deviate', -7, 0.5), Math.exp(-6.875)],
    [tag('gamma-deviate', 2, 0.001), 0.002],
    [tag('beta-deviate', 2, 98), 0.02],
    [tag('uniform-deviate', 0.1, 0.4), 0.25],
    [`<histogram>${no}${tag('bin', 0.1, 1)}${tag('bin', 0.4, 3)}</histogram>`, 0.2],
  ])('%s is %d, also after an export', (expression, expected) => {
    const project = withEvent(expression);
    expect(probabilityIn(project)).toBeCloseTo(expected, 14);
    const alone = exported(project).text.replaceAll(/<attribute .*?\/>/g, '');
    expect(probabilityIn(readText(alone))).toBeCloseTo(expected, 14);
  });

  test.each([
    [[1e-3, 0.05, 100, 50, 120], 0.068181],
    [[1e-3, 0.05, 100, 50, 1020], 0.0687148],
    [[1e-3, 0.05, 100, 50, 1050], 0.0940722],
    [[1e-3, 2e-3, 0.05, 100, 50, 0.01, 5, 1, 0.9, 0.02, 1020], 0.0783072],
    [[1e-3, 2e-3, 0.05, 100, 50, 0.01, 5, 0, 0.9, 0.02, 1052], 0.999913],
  ])('periodic-test of %j is %d, as in SCRAM', (values, expected) => {
    expect(probabilityIn(withEvent(tag('periodic-test', ...values)))).toBeCloseTo(expected, 6);
  });

  test('that is a deviate is the distribution of its event, and one inside another is a parameter', () => {
    expect(only(withEvent(tag('lognormal-deviate', 0.01, 3, 0.9)).events)).toMatchObject({
      reliability: { type: 'fixed', probability: 0.01 },
      uncertainty: { type: 'lognormal', errorFactor: 3, level: 0.9 },
    });
    const project = withEvent(`<exponential>${tag('normal-deviate', 1e-5, 1e-6)}<system-mission-time/></exponential>`);
    const parameter = only(project.parameters);
    expect(parameter).toMatchObject({
      name: 'A-1',
      value: 1e-5,
      uncertainty: { type: 'normal', standardDeviation: 1e-6 },
    });
    expect(only(project.events).reliability).toEqual({ type: 'mission', rate: `{${parameter.id}}` });
  });

  test.each([
    ['years-1', `<exponential><parameter name="p"/>${floats(2)}</exponential>`, 1 - Math.exp(-0.5)],
    ['years', `<exponential>${floats(2)}<parameter name="p"/></exponential>`, 1 - Math.exp(-0.5)],
    ['fit', '<parameter name="p"/>', 0.25],
  ])('takes a parameter in %s as it is written', (unit, expression, expected) => {
    const parameter = `<define-parameter name="p" unit="${unit}">${floats(0.25)}</define-parameter>`;
    expect(probabilityIn(withEvent(expression, parameter))).toBeNear(expected);
  });
});

describe('a common cause group', () => {
  const group = (type, factors) =>
    model(
      '<define-fault-tree name="T"><define-gate name="G"><and><event name="A"/><event name="B"/></and></define-gate></define-fault-tree>',
      `<define-CCF-group name="X" model="${type}"><members><basic-event name="A"/><basic-event name="B"/></members>`,
      `<distribution>${floats(0.1)}</distribution><factors>`,
      ...factors.map(([level, value]) => `<factor level="${level}">${floats(value)}</factor>`),
      '</factors></define-CCF-group>',
    );

  test.each([
    ['beta-factor', [[2, 0.2]], 0.02],
    ['MGL', [[2, 0.2]], 0.02],
    [
      'phi-factor',
      [
        [2, 0.2],
        [1, 0.8],
      ],
      0.02,
    ],
    [
      'alpha-factor',
      [
        [1, 0.75],
        [2, 0.25],
      ],
      0.04,
    ],
  ])('of the model %s is solved', (type, factors, both) =>
    expect(solve(group(type, factors)).find('G').value).toBeNear(both + (1 - both) * (0.1 - both) ** 2),
  );

  test('with a level missing is refused', () =>
    expect(() => group('alpha-factor', [[2, 1]])).toThrow(/line 5: the factors need the levels/));
});

describe('instructions', () => {
  const COOLING = readFileSync('test/fixtures/instructions.xml', 'utf8');
  const PUMPS = 0.02 + 0.98 * 0.08 ** 2;

  test('follow rules, named branches, tests and links, for each initiating event', () => {
    const project = readText(COOLING);
    const { find } = solve(project);
    expect(find('HOT', { initiatingEvent: 'TRIP' }).value).toBeNear(0.3);
    expect(find('RELEASE', { initiatingEvent: 'TRIP' }).value).toBeNear(PUMPS * 0.3 * 0.5);
    expect(find('RELEASE', { initiatingEvent: 'BLACKOUT' }).value).toBeNear((1 - (1 - PUMPS) * 0.8) * 0.3);
    expect(changesInTrip(project, exported(project).text)).toEqual([]);
  });

  const set = (value) => `<set-house-event name="H"><constant value="${value}"/></set-house-event>`;
  const collect = (name) => `<collect-formula><event name="${name}"/></collect-formula>`;
  const path = (first, second = '') =>
    model(
      '<define-initiating-event name="I" event-tree="E"/><define-event-tree name="E">',
      '<define-functional-event name="F"/><define-functional-event name="K"/><define-sequence name="S"/><initial-state>',
      `<fork functional-event="F"><path state="a">${first}`,
      `<fork functional-event="K"><path state="b">${second}<sequence name="S"/></path></fork></path></fork>`,
      '</initial-state></define-event-tree><define-fault-tree name="T">',
      '<define-gate name="HA"><or><event name="H"/><event name="A"/></or></define-gate>',
      '<define-gate name="HB"><or><event name="H"/><event name="B"/></or></define-gate>',
      `<define-house-event name="H"/>${event('A', floats(0.1))}${event('B', floats(0.2))}`,
      `<define-parameter name="p">${floats(3)}</define-parameter></define-fault-tree>`,
    );

  test.each([
    ['before it', set(true) + collect('HA'), collect('HB'), 1],
    ['and not after it', collect('HA') + set(true), collect('HB'), 0.1],
    ['until it is set back', set(true) + collect('HA') + set(false), collect('HB'), 0.2],
    ['between two on one path', collect('HA') + set(true) + collect('HB'), '', 0.1],
    ['by set-gate', `<set-gate name="HA"><event name="B"/></set-gate>${collect('HA')}`, collect('HB'), 0.2],
    ['by set-basic-event', `<set-basic-event name="A">${floats(1)}</set-basic-event>${collect('HA')}`, '', 1],
  ])('a formula has what is set %s', (_, first, second, expected) =>
    expect(solve(path(first, second)).find('S').value).toBeNear(expected),
  );

  test('a condition on a parameter is decided once, with a warning', () => {
    const { find, warnings } = solve(
      path(`<if><gt><parameter name="p"/>${floats(2)}</gt>${collect('A')}${collect('B')}</if>`),
    );
    expect(find('S').value).toBeNear(0.1);
    expect(warnings).toContainEqual({ code: 'not-applied', message: expect.stringMatching(/line 4: this condition/) });
  });

  test.each([
    [`<set-parameter name="q">${floats(1)}</set-parameter>`, /line 4: parameter q is not defined/],
    [set(true).replace('name=', 'direction="backward" name='), /line 4: <set-house-event> .*"backward"/],
    ['<collect-expression><extern-function name="f"/></collect-expression>', /line 4: .*<extern-function>/],
    ['<if><test-functional-event name="Q" state="a"/><block/></if>', /line 4: functional event Q is not defined/],
    ['<event-tree name="E"/>', /line 4: a link can stand only/],
    ['<if><bool value="false"/><rule name="R"/></if>', /line 4: rule R is not defined/],
  ])('%s is refused by name and line', (instruction, message) => expect(() => path(instruction)).toThrow(message));
});
