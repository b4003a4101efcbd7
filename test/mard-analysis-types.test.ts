import { expect, test } from 'vitest';
import { kindsOf, read, SITE } from './support/other-tools';

test('a MAR-D export names what it holds for another analysis type', () => {
  const project = read(SITE, {
    'SITE.CSI': ['BUS, 1, , 5.000E-001, , , , , ,', 'BUS, 1, , 5.000E-001, , , , , , , , SEISMIC'],
    'SITE.FTA': 'SITE, SEISMIC =\nCOOL, , , 0.5\n',
  });
  expect([/RANDOM.*BUS in WORN-BUS/, /stored results.*SEISMIC/].map((each) => kindsOf(project, each))).toEqual([
    ['left-out'],
    ['left-out'],
  ]);
});
