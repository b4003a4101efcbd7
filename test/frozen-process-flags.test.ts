import { produce } from 'immer';
import { describe, expect, test } from 'vitest';
import { analyse } from '../src/engine/run/analyse';
import { applyEdit } from '../src/model/edits/apply';
import { addFrozenInput } from '../src/model/edits/frozen-inputs';
import { build, failsWith, solve } from './support/build';

const oneHeading = (gate, end) => ({ headings: { H: failsWith(gate) }, paths: ['H', { success: '', failure: end }] });

describe('a frozen list with process flags', () => {
  const flagged = (model, ...ids) =>
    produce(build({ settings: { success: 'logical' }, ...model }), (draft) => {
      for (const id of ids) draft.gates[id].processFlag = 'I';
    });
  const events = { S: 0.4, U: 0.4, A: 0.1, B: 0.2, P: 0.5 };
  const gates = { FIRST: 'or S', SECOND: 'or U', IN: 'or A B', OUT: 'or P' };
  const headings = { F: failsWith('FIRST'), G: failsWith('SECOND'), H: failsWith('IN') };
  const onward = ['H', { success: '', failure: 'DAMAGE' }];
  const input = (paths) => flagged({ events, gates, trees: { T: { headings, paths } } }, 'FIRST', 'SECOND');
  const ONE_PATH = input(['F', { success: onward, failure: '' }]);
  const release = (source, tree, request?) => {
    const text = JSON.stringify(solve(source));
    const { project } = applyEdit(flagged({ events, gates, trees: { MAIN: tree } }, 'FIRST'), (draft) => {
      const link = { input: addFrozenInput(draft, text, 'consequence DAMAGE from IE'), mode: 'cutsets' };
      draft.initiatingEvents.IE.links = [link];
    });
    const { value, reservations } = analyse(project, request).results.find(({ name }) => name === 'RELEASE');
    return {
      value,
      doubts: reservations.filter(({ code }) => code !== 'link-not-logic').map(({ message }) => message),
    };
  };
  const OUT = oneHeading('OUT', 'RELEASE');

  test('has their factor inside the product of the MCUB, like a live link', () => {
    const value = expect.toBeNear(1 - (1 - 0.6 * 0.1 * 0.5) * (1 - 0.6 * 0.2 * 0.5));
    expect(release(ONE_PATH, OUT)).toEqual({ value, doubts: [] });
  });

  test('keeps a success module outside that product', () => {
    const source = produce(ONE_PATH, (draft) => void (draft.settings.success = 'quantitative'));
    const value = expect.toBeNear(0.6 * (1 - (1 - 0.1 * 0.5) * (1 - 0.2 * 0.5)));
    expect(release(source, OUT)).toEqual({ value, doubts: [] });
  });

  test('is in doubt where a flag may count twice, or where its factor is not averaged', () => {
    const again = { headings, paths: ['F', { success: 'RELEASE', failure: '' }] };
    expect(release(ONE_PATH, again).doubts).toEqual([expect.stringMatching(/already count.*FIRST/)]);
    expect(release(ONE_PATH, OUT, { settings: { time: 'average' } }).doubts).toEqual([
      expect.stringContaining('not averaged'),
    ]);
  });

  test('is in doubt where two paths have the same factor, since it cannot tell them apart', () => {
    const twoPaths = input(['F', { success: onward, failure: ['G', { success: onward, failure: '' }] }]);
    expect(release(twoPaths, OUT).doubts).toEqual([expect.stringContaining('do not give the MCUB')]);
  });
});
