import { RULE_EVENTS, RULE_FILE } from '../conformance/rules';
import { megabytesOf, quantify } from './command';
import { report, seconds } from './measure';
import { plantPaths } from './plant';

/** The whole plant with its cutset rules, and its total. */
export function rules(): void {
  for (const success of ['logical', 'exact']) {
    const options = ['--data', RULE_EVENTS, '--consequence', 'CD', '--success', success];
    const run = quantify(...plantPaths(), RULE_FILE, ...options);
    const { value, method } = run.results.at(-1)!;
    report(`Under ${success}: ${value.toExponential(4)} a year, ${method}`, seconds(run.wall), megabytesOf(run));
  }
}
