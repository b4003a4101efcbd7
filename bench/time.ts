import { quantifyText } from './command';
import { median, report, seconds } from './measure';

const EVENTS = 1000;
const TWENTY_YEARS = 20 * 8760;
const INTERVALS = [730, 2190, 4380, 8760];

/** A safety system of 2-out-of-3 and 1-out-of-2 groups that share 50 supports. No two events have the same rate. */
function testedTree(detailsOf: (event: number, interval: number) => object): string {
  const events = Array.from({ length: EVENTS }, (_, index) => {
    const interval = INTERVALS[Math.floor(index / 5) % INTERVALS.length];
    const rate = (index < 50 ? 1e-8 : 1e-7) * (1 + index / 200);
    return {
      id: `e${index}`,
      name: `E${index}`,
      type: 'basic',
      reliability: { type: 'tested', rate, interval, ...detailsOf(index, interval) },
    };
  });
  const gates: object[] = [];
  const gate = (type: string, ids: string[], min?: number): string => {
    const id = `g${gates.length}`;
    gates.push({ id, name: id.toUpperCase(), type, min, inputs: ids.map((each) => ({ id: each })) });
    return id;
  };
  const groups = Array.from({ length: (EVENTS - 50) / 5 }, (_, group) => {
    const [a, b, c, d, e] = [0, 1, 2, 3, 4].map((member) => `e${50 + 5 * group + member}`);
    const support = 2 * Math.floor(group / 7.6);
    const trains = [d, e].map((own, train) => gate('or', [own, `e${support + train}`]));
    return gate('or', [gate('at-least', [a, b, c], 2), gate('and', trains)]);
  });
  gate('or', groups);
  return JSON.stringify({ format: 'branchpoint-project', version: 2, name: 'Tested', events, gates });
}

export function time(): void {
  const staggered = (event: number, interval: number): object => ({ firstTest: (interval * (1 + (event % 5))) / 5 });
  const variants: [string, (event: number, interval: number) => object][] = [
    ['tested together', () => ({})],
    ['staggered', staggered],
    ['with coverage and repair', () => ({ coverage: 0.9, repairTime: 8, detectedRate: 1e-6 })],
    [
      'each on a day of its own',
      (event, interval) => ({
        firstTest: 24 * (1 + ((event * 37) % Math.floor(interval / 24))),
        interval: 24 * Math.round(interval / 24),
      }),
    ],
  ];
  for (const [title, detailsOf] of variants) {
    const text = testedTree(detailsOf);
    const solve = (): number =>
      quantifyText(text, '--time', 'average', '--mission-time', String(TWENTY_YEARS)).seconds.solve;
    report(`1,000 tested events, 20 years, ${title}`, seconds(median([0, 1, 2].map(solve))));
  }
}
