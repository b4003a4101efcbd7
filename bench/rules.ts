import { RULE_EVENTS, RULE_FILE } from '../conformance/rules';
import { quantify } from './command';
import { report, seconds } from './measure';
import { plantPaths } from './plant';

/** The whole plant with its cutset rules, and its total. */
export function rules(): void {
  for (const success of ['logical', 'exact']) {
    const options = ['--data', RULE_EVENTS, '--consequence', 'CD', '--success', success];
    const { wall, megabytes, results } = quantify(...plantPaths(), RULE_FILE, ...options);
    const { value, method } = results.at(-1)!;
    report(
      `Under ${success}: ${value.toExponential(4)} a year, ${method}`,
      seconds(wall),
      `${megabytes.toFixed(0)} MB`,
    );
  }
}
