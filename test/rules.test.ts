// Cutset rules, exclusive groups and process flags, on cases that are worked by hand.
import { readFileSync } from 'node:fs';
import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { sample } from '../src/engine/measures/sampling-run';
import { analyse } from '../src/engine/run/analyse';
import { Workbench } from '../src/engine/run/workbench';
import { writeProjectFile } from '../src/formats/project/write';
import { readModel } from '../src/formats/read-model';
import { writeResults } from '../src/formats/results/write';
import { setRuleText } from '../src/formats/saphire-rules/edit';
import { withRuleFile } from '../src/formats/saphire-rules/read';
import { showRule } from '../src/formats/saphire-rules/write';
import { applyEdit } from '../src/model/edits/apply';
import { deleteElement } from '../src/model/edits/delete';
import { rename } from '../src/model/edits/elements';
import { setEventNumber } from '../src/model/edits/events';
import { addFrozenInput } from '../src/model/edits/frozen-inputs';
import { addDependence, moveRule } from '../src/model/edits/rules';
import { rulesInOrder } from '../src/model/rules/order';
import { build, cutsetsOf, failsWith, solve } from './support/build';

const ruled = (model, text) => withRuleFile(model.cutsetRules ? model : build(model), { name: 'a.FAY', text }).project;
const edited = (project, edit) => applyEdit(project, edit).project;
const grouped = (model, ...members) =>
  produce(build(model), (draft) => void (draft.exclusiveGroups.XG = { id: 'XG', name: 'XG', members }));
const fileOf = (name, text = readFileSync(name, 'utf8')) => ({ name, bytes: new TextEncoder().encode(text) });
const textsOf = (project) =>
  rulesInOrder(project.cutsetRules).map((rule) => showRule(project, rule).replaceAll(/\s+/g, ' '));

const TRAINS = {
  events: { A: 0.01, B: 0.01, C: 0.001, D: 0.001 },
  gates: { L: 'or A C', R: 'or B D', TOP: 'and L R' },
};
const NOT_BOTH = 'if A * B then DeleteRoot; endif';
const ERRORS = {
  events: { H1: 0.01, H2: 0.02, X: 0.1, DEP: 0.5 },
  gates: { P: 'and H1 H2', Q: 'and X H2', TOP: 'or P Q' },
};
const EXCHANGE = 'if H1 * H2 then DeleteEvent = H2; AddEvent = DEP; endif';
const TWO_HEADINGS = {
  events: { A: 0.4, B: 0.01, C: 0.5 },
  gates: { POWER: 'or A', PUMP: 'or B C' },
  trees: { T: { headings: { H1: failsWith('POWER'), H2: failsWith('PUMP') } } },
};

describe('a rule', () => {
  test('removes cutsets, and the result gives its value before', () => {
    const top = solve(ruled(TRAINS, NOT_BOTH)).find('TOP');
    expect(cutsetsOf(top)).toEqual(['AD', 'BC', 'CD']);
    expect(top).toMatchObject({ method: 'exact', changedByRules: [{ rule: 'RULE1', cutsets: 1 }] });
    expect(top.value).toBeNear(2.098e-5);
    expect(top.beforeRules).toBeNear(0.01099 ** 2);
  });

  test('exchanges an event, before the cutoff under exact and after it otherwise', () => {
    const project = ruled(ERRORS, EXCHANGE);
    const exact = solve(project, { settings: { cutoff: 1e-3 } }).find('TOP');
    expect(exact.value).toBeNear(0.00699);
    expect(exact.cutsets).toMatchObject([{ events: ['DEP', 'H1'], changedBy: ['RULE1'] }, { events: ['H2', 'X'] }]);
    const logical = solve(project, { settings: { success: 'logical', cutoff: 1e-3 } }).find('TOP');
    expect([cutsetsOf(logical), logical.beforeRules]).toEqual([['H2X'], undefined]);
  });

  test('tests patterns, the initiating event, the sequence and failed systems', () => {
    const left = (condition, success = 'quantitative') =>
      solve(ruled(TWO_HEADINGS, `if ${condition} then DeleteRoot; endif`), { settings: { success } }).results.map(
        cutsetsOf,
      );
    expect(left('"?" * ~C')).toEqual([[''], ['C'], [], ['AC']]);
    expect(left('init(IE) * B')).toEqual([[''], ['C'], ['A'], ['AC']]);
    expect(left('init(OTHER) + sequence(T:3)', 'exact')).toEqual([[''], ['B', 'C'], [], ['AB', 'AC']]);
    expect(left('system(POWER) * C', 'logical')).toEqual([[''], ['B', 'C'], ['A'], ['AB']]);
  });

  test.each(['direct', 'exact', 'cutsets', 'temporal'])('acts once across a %s link', (mode) => {
    const model = {
      events: { A: 0.1, B: 0.2, FIRST: 0.5, SECOND: 0.25 },
      trees: {
        T1: { headings: { H: failsWith('A') }, paths: ['H', { success: '', failure: 'ON' }] },
        T2: { headings: { H: failsWith('B') }, paths: ['H', { success: '', failure: 'END' }] },
      },
      initiators: { IE: { frequency: 1 }, NEXT: { eventTree: 'T2', links: [{ input: 'ON', mode }] } },
    };
    const solved = solve(ruled(model, 'if FIRST then AddEvent = SECOND; elsif A then AddEvent = FIRST; endif'));
    expect([cutsetsOf(solved.find('ON')), cutsetsOf(solved.find('END'))]).toEqual([['AFIRST'], ['ABFIRST']]);
    expect(solved.find('END').value).toBeNear(0.01);
  });

  test('may act twice on a list that was exported after the rules, and the results say so', () => {
    const exported = [
      ...writeResults(ruled(ERRORS, EXCHANGE), analyse(ruled(ERRORS, EXCHANGE)), { top: Infinity }),
    ].join('');
    const project = edited(ruled(TWO_HEADINGS, 'if DEP then DeleteRoot; endif'), (draft) => {
      draft.initiatingEvents.IE.links = [{ input: addFrozenInput(draft, exported, 'gate TOP'), mode: 'cutsets' }];
    });
    expect(analyse(project).results[0].reservations.map(({ code }) => code)).toContain('frozen-after-rules');
  });

  test('that is changed, or whose added event is, is not answered from the store', () => {
    const [workbench, project] = [new Workbench(), ruled(ERRORS, EXCHANGE)];
    const valueOf = (each) => workbench.analyse(each, {}).results[0].value;
    expect(valueOf(project)).toBeNear(0.00699);
    expect(valueOf(edited(project, (draft) => setEventNumber(draft, 'DEP', 1)))).toBeNear(1 - 0.99 * 0.998);
    expect(valueOf(edited(project, (draft) => void (draft.cutsetRules['rule-1'].disabled = true)))).toBeNear(
      0.02 * 0.109,
    );
  });

  test('gives time averages before and after', () => {
    const events = {
      ...TRAINS.events,
      C: { type: 'mission', rate: 1e-9 },
      D: { type: 'mission', rate: 1e-9 },
      A: 0,
      B: 1,
    };
    const project = ruled({ ...TRAINS, events, settings: { missionTime: 100 } }, 'if C * B then DeleteRoot; endif');
    const top = solve(project, { settings: { time: 'average' } }).find('TOP');
    expect(top.beforeRules).toBeNear(1e-7 / 2, 1e-6);
    expect(top.value).toBeNear(1e-14 / 3, 1e-6);
  });

  test('with an action that is not applied puts a warning on just the results that it touches', () => {
    const project = ruled(TWO_HEADINGS, 'if A * B then CopyCutset; AddEvent = Z; endif');
    const { results, diagnostics } = analyse(project);
    expect(results.map(({ reservations }) => reservations?.[0].code)).toEqual([
      undefined,
      undefined,
      undefined,
      'rule-not-applied',
    ]);
    expect(diagnostics).toMatchObject([{ result: '4', message: expect.stringContaining('CopyCutset') }]);
    expect(results[3].beforeRules).toBeUndefined();
  });
});

describe('a rules file', () => {
  test('is read beside a project, with named conditions, and lists the names that the model lacks', () => {
    const text = `SITE=\n| Never both\nBOTH = a * B;\nIF BOTH + ~(TYPO + C) THEN\n Recovery = NEW\nELSE DeleteEvent = "?"; ENDIF\nEnd_Rule_Section\nif Convolve_Cut_Sets then\n AddConvolEvent\nendif\n^EOS\n`;
    const { project } = readModel([fileOf('site.FAY', text), fileOf('p.json', writeProjectFile(build(TRAINS)))]);
    expect(textsOf(project)).toEqual([
      'if A * B + ~(TYPO + C) then AddEvent = NEW; else DeleteEvent = "?"; endif',
      "if always then NotApplied('convolution (AddConvolEvent)'); endif",
    ]);
    expect(rulesInOrder(project.cutsetRules)[0].label).toBe('Never both');
    const { warnings } = solve(project);
    expect(warnings).toContainEqual({ code: 'rule-name-unknown', message: expect.stringContaining('TYPO') });
    expect(warnings).toContainEqual({ code: 'number-missing', message: expect.stringContaining('NEW') });
  });

  test('that is empty is refused', () => {
    const files = [fileOf('site.FAY', '\n'), fileOf('p.json', writeProjectFile(build(TRAINS)))];
    expect(() => readModel(files)).toThrow('site.FAY: it is empty.');
  });

  test.each([
    ['if A *\n\n then DeleteRoot; endif', /line 3: expected a name, but found "then"/],
    ['if (A + B then DeleteRoot; endif', /line 1: expected "\)"/],
    ['if A then\n DeleteRoot\n AddEvent = B;\nendif', /line 2: expected ";"/],
    ['\nif A then DeleteRoot;\n', /expected "endif" for the "if" of line 2/],
    ['if A then\n Remove;\nendif', /line 2: Remove is not an action/],
    ['if A then AddEvent = TOP; endif', /line 1: TOP is a gate/],
    ['if /A then DeleteRoot; endif', /holds no successes/],
    [`if ${'('.repeat(5000)}`, /nested more than 100 deep/],
    [`N0 = A;\n${Array.from({ length: 40 }, (_, at) => `N${at + 1} = N${at} * N${at};`).join('\n')}`, /hold more than/],
  ])('with an error names its line (%#)', (text, message) => {
    expect(() => ruled(TRAINS, text)).toThrow(message);
  });
});

describe('editing', () => {
  const project = ruled(ERRORS, `${EXCHANGE} if X then DeleteRoot; endif`);

  test('a rule follows a rename, and its text reads back as it was', () => {
    const renamed = edited(project, (draft) => rename(draft, 'H2', "crew's (late) slip"));
    expect(textsOf(renamed)[0]).toContain("if H1 * 'crew''s (late) slip' then");
    const again = edited(renamed, (draft) => setRuleText(draft, 'rule-1', textsOf(renamed)[0]));
    expect(again).toEqual(renamed);
    expect(textsOf(edited(project, (draft) => moveRule(draft, 'rule-2', -1)))[0]).toMatch(/^if X/);
  });

  test('a deleted event leaves its name in a rule, unless the rule adds it', () => {
    const deleted = edited(project, (draft) => {
      draft.gates.Q.inputs.shift();
      deleteElement(draft, 'X');
    });
    expect(textsOf(deleted)).toEqual(textsOf(project));
    expect(solve(deleted).codes).toEqual(['rule-name-unknown']);
    expect(() => edited(project, (draft) => deleteElement(draft, 'DEP'))).toThrow(/used by cutset rule RULE1/);
  });

  test.each([
    ['low', 0.069],
    ['moderate', 0.16],
    ['high', 0.51],
    ['complete', 1],
  ])('%s dependence makes 0.02 into %d', (level, p) => {
    const made = edited(build(ERRORS), (draft) => addDependence(draft, 'H1', 'H2', level));
    const { events, find } = solve(made);
    expect(events['H2-DEP'].probability).toBeNear(p);
    expect(find('TOP').value).toBeNear(1 - (1 - 0.01 * p) * 0.998);
  });

  test('a project with rules, groups and flags is stored whole', () => {
    const file = fileOf('test/fixtures/format-2/rules.json');
    expect(JSON.parse(writeProjectFile(readModel([file]).project))).toEqual(
      JSON.parse(readFileSync(file.name, 'utf8')),
    );
  });
});

describe('an exclusive group', () => {
  const gates = { ANY: 'or A B', BOTH: 'and A B', L: 'or A C', R: 'or B C', TOP: 'and L R' };
  const model = { events: { A: 0.2, B: 0.3, C: 0.1 }, gates };

  test('has at most one true member', () => {
    const { find } = solve(grouped(model, 'A', 'B'));
    expect(['ANY', 'BOTH', 'TOP'].map((name) => find(name).value)).toEqual([
      expect.toBeNear(0.5),
      0,
      expect.toBeNear(0.1),
    ]);
    expect([cutsetsOf(find('TOP')), find('ANY').cutsets.map(({ value }) => value)]).toEqual([['C'], [0.3, 0.2]]);
  });

  test('whose members add up to over 1 leaves only the results that use them unsolved', () => {
    const { find, errors } = solve(
      grouped({ events: { A: 0.8, B: 0.3, C: 0.1 }, gates: { ...gates, OWN: 'or C' } }, 'A', 'B'),
    );
    expect([find('ANY').value, find('OWN').value]).toEqual([null, 0.1]);
    expect(errors[0].message).toMatch(/XG: the probabilities of its members add up to 1.1/);
  });

  test('stays exclusive in every sample', async () => {
    const project = produce(grouped(model, 'A', 'B'), (draft) => {
      draft.events.A.uncertainty = { type: 'uniform', min: 0, max: 0.4 };
    });
    const sampling = { samples: 400, seed: 1, method: 'latin-hypercube' };
    const { results } = await sample(project, analyse(project, { sampling }));
    const spreadOf = (name) => results.find((each) => each.name === name).uncertainty;
    expect(spreadOf('ANY')).toMatchObject({ mean: expect.toBeNear(0.5, 1e-3), p95: expect.toBeNear(0.68, 5e-3) });
    expect(spreadOf('TOP')).toMatchObject({ p05: expect.toBeNear(0.1), p95: expect.toBeNear(0.1) });
  });
});

describe('a process flag', () => {
  const flagged = (fields) => produce(build(TWO_HEADINGS), (draft) => void Object.assign(draft.gates.POWER, fields));
  const logical = { success: 'logical' };
  const mcubWith = (factor) => 1 - (1 - factor * 0.01) * (1 - factor * 0.5);

  test('counts a success inside the MCUB and before the cutoff, under logical alone', () => {
    const project = flagged({ processFlag: 'I' });
    expect(solve(project, { settings: logical }).find(2).value).toBeNear(mcubWith(0.6));
    expect(solve(project, { settings: { ...logical, cutoff: 0.007 } }).find(2).cutsets).toMatchObject([
      { events: ['C'], successModule: 0.6 },
    ]);
    expect(solve(project, { settings: { success: 'ignore' } }).find(2).value).toBeNear(mcubWith(1));
    expect(solve(flagged({ processFlag: 'W', storedValue: 0.25 }), { settings: logical }).find(2).value).toBeNear(
      mcubWith(0.75),
    );
    const onHeading = produce(build(TWO_HEADINGS), (draft) => void (draft.eventTrees.T.headings[0].processFlag = 'I'));
    expect(solve(onHeading, { settings: logical }).find(2).value).toBeNear(mcubWith(0.6));
  });

  test('enters importance', () => {
    const { importance } = solve(flagged({ processFlag: 'I' }), { settings: logical, importance: true }).find(2);
    const birnbaums = Object.fromEntries(importance.map(({ event, birnbaum }) => [event, birnbaum]));
    expect(birnbaums).toEqual({
      A: expect.toBeNear(-mcubWith(1)),
      B: expect.toBeNear(0.6 * 0.7),
      C: expect.toBeNear(0.6 * 0.994),
    });
  });

  test.each(['direct', 'exact', 'cutsets'])('crosses a %s link', (mode) => {
    const paths = ['H', { success: 'ON', failure: '' }];
    const project = build({
      ...TWO_HEADINGS,
      trees: { T1: { headings: { H: failsWith('POWER') }, paths }, T2: { headings: { H: failsWith('PUMP') } } },
      initiators: { IE: { frequency: 1 }, NEXT: { eventTree: 'T2', links: [{ input: 'ON', mode }] } },
    });
    const solved = solve(
      produce(project, (draft) => void (draft.gates.POWER.processFlag = 'I')),
      { settings: logical },
    );
    expect(solved.find(2, { eventTree: 'T2' }).value).toBeNear(mcubWith(0.6));
  });

  test('is read from SAPHSOLVE', () => {
    const { results, codes } = solve(readModel([fileOf('test/fixtures/dialects/flag-i.JSInp')]).project, {
      settings: logical,
    });
    expect([results[0].cutsetCount, results[0].value, codes]).toEqual([1, expect.toBeNear(6e-3), []]);
  });
});

test('the example has the values that its note gives', () => {
  const { project } = readModel([fileOf('public/examples/feed-line-break.json')]);
  const [train, bleed] = [1 - 0.99 * 0.997, 1 - 0.98 * 0.996];
  // The break takes one train out with 0.8. Otherwise both must fail, and not by maintenance alone.
  const trains = 0.8 * train + 0.2 * (train ** 2 - (0.01 * 0.997) ** 2);
  const damage = 0.01 * (0.998 * trains * bleed + 0.002 * (1 - 0.996 * 0.84 * (1 - trains * 0.02)));
  const { value, beforeRules } = solve(project).find('CORE-DAMAGE');
  expect(value).toBeNear(damage);
  expect(project.note).toContain(
    `from ${beforeRules.toExponential(3)} to ${damage.toExponential(3)}`.replaceAll('e-', 'E-'),
  );
});
