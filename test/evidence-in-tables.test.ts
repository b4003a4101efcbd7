import { produce } from 'immer';
import { expect, test } from 'vitest';
import { parameterSheet } from '../src/formats/data-tables/parameter-fields';
import { writeCsv } from '../src/formats/tables/write-csv';
import { contextOf } from '../src/report/statement/context';
import { dataTables } from '../src/report/statement/data';
import { build } from './support/build';
import { dataOf, imported } from './support/tables';

test.each([{ hours: 5000 }, { demands: 40 }, { demands: 0 }])('a table holds no failures in %o', async (exposure) => {
  const evidence = { failures: 0, ...exposure };
  const blank = build({ parameters: { p: 0.01 } });
  const project = produce(blank, (draft) => void (draft.parameters.p.evidence = evidence));
  const outcome = await imported(blank, [...writeCsv(parameterSheet(project, {}))].join(''));
  expect(outcome.refusal ?? dataOf(outcome.project, 'parameters').p.evidence).toEqual(evidence);
  expect((await imported(blank, 'Name,Number or formula,Failures seen\np,0.01,-1')).refusal).toContain('below 0');
});

const PRIOR = { type: 'lognormal', errorFactor: 3 };

test.each([
  [PRIOR, undefined, 'the value in use is the posterior mean'],
  [PRIOR, 'HIGH', 'It is not used, since case HIGH gives the value'],
  [undefined, undefined, 'It is not used, since there is no distribution'],
])('the report says whether evidence is used: %#', (uncertainty, chosen, words) => {
  const p = { unit: 'per hour', value: 0.01, uncertainty, evidence: { failures: 2, hours: 1000 } };
  const project = build({ parameters: { p }, cases: { HIGH: { parameters: { p: 0.1 } } } });
  const text = JSON.stringify(dataTables(contextOf(project, { case: chosen })));
  expect(text).toContain(words);
  expect(text.includes('posterior')).toBe(words.includes('posterior'));
});
