import { quantifyText } from './command';
import { median, report, seconds } from './measure';
import { chain, pairs, wideGate } from './models';

function solveSeconds(text: string, ...args: string[]): number {
  return median([0, 1, 2].map(() => quantifyText(text, ...args).seconds.solve));
}

export function scaling(): void {
  report('', '10,000', '100,000', 'ratio');
  for (const [title, make] of [
    ['A chain of gates', chain],
    ['One gate with many inputs', wideGate],
  ] as const) {
    const [small, large] = [10_000, 100_000].map((size) => solveSeconds(make(size)));
    report(title, seconds(small), seconds(large), (large / small).toPrecision(3));
  }
  // In each pair one event is far likelier, so few cutsets pass the cutoff, however many there are.
  for (const count of [30, 60]) {
    const text = pairs(count, (event) => (event % 2 ? 1e-3 * (1 + event / 100) : 0.99));
    const { cutsetCount } = quantifyText(text, '--cutoff', '1e-7').results[0];
    report(`A cutoff that keeps ${cutsetCount} of 2^${count} cutsets`, seconds(solveSeconds(text, '--cutoff', '1e-7')));
  }
}
