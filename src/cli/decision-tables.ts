// Importance, uncertainty, risk and criteria, for people to read.
import type { Analysis } from '../engine/types/results';
import { describeSampling, METHOD_NAMES, methodOfRisk, resultTitle, UNIT_NAMES } from '../formats/labels/results';
import { describeCriterion, describeGuarantee, STATUS_NAMES } from '../formats/labels/criteria';
import { formatNumber, formatScientific } from '../model/base/format-number';
import type { Project } from '../model/core/project';
import { assess } from '../risk/assess';
import { riskTitle, riskUnit } from '../risk/figures';
import { table } from './text-table';

const show = (value: number): string => formatScientific(Number(value.toPrecision(12)), 4);

export function* writeDecisions(project: Project, analysis: Analysis, top: number): Generator<string, void> {
  const { results, request, sampling } = analysis;
  const { risks, verdicts, unjudged } = assess(project, request, results);
  for (const risk of risks) {
    const figure = risk.error ?? `${show(risk.total)} ${riskUnit(risk)}, ${methodOfRisk(risk)}`;
    const shares = risk.byInitiatingEvent.length > 1 ? risk.byInitiatingEvent : [];
    yield `\n${riskTitle(risk)}: ${figure}\n`;
    yield table([
      ...shares.map(([name, value]) => [`from ${name}`, show(value), riskUnit(risk)]),
      ...(risk.classes ?? []).map(({ name, frequency }) => [`class ${name}`, show(frequency), UNIT_NAMES[risk.unit]]),
    ]);
    yield* risk.remarks.map((remark) => `  ${remark}\n`);
  }
  if (verdicts.length + unjudged.length > 0) yield '\nCriteria\n';
  for (const verdict of verdicts) {
    yield `  ${verdict.criterion.name}: ${STATUS_NAMES[verdict.status]}, ${METHOD_NAMES[verdict.method]}. ${describeCriterion(project, verdict)}\n`;
    if (verdict.guarantee) yield `    ${describeGuarantee(verdict)}\n`;
  }
  yield* unjudged.map(({ message }) => `  ${message}\n`);
  if (sampling) {
    const rows = results.flatMap((result) => {
      const { uncertainty: spread, unit, method } = result;
      const figures = spread && [spread.mean, spread.standardDeviation, spread.p05, spread.median, spread.p95];
      return figures ? [[resultTitle(result), ...figures.map(show), UNIT_NAMES[unit], METHOD_NAMES[method]]] : [];
    });
    yield `\nUncertainty, estimated from ${describeSampling(sampling)}\n`;
    yield table([['Result', 'Mean', 'Deviation', '5%', 'Median', '95%', 'Unit', 'Each sample'], ...rows]);
  }
  for (const result of results) {
    const { importance = [], branchImportance = [] } = result;
    if (importance.length + branchImportance.length === 0 || top === 0) continue;
    const scope = importance.length > top ? `, the first ${top} of ${importance.length} events` : '';
    yield `\n${resultTitle(result)}: importance (${METHOD_NAMES[result.method]})${scope}\n`;
    const events = importance
      .slice(0, top)
      .map((each) => [
        each.event.name,
        ...[each.fractionalContribution, each.fussellVesely, each.birnbaum].map(show),
        ...[each.raw, each.rrw].map((ratio) => formatNumber(ratio, 4)),
      ]);
    if (events.length > 0)
      yield table([['Event', 'Contribution', 'Fussell-Vesely', 'Birnbaum', 'RAW', 'RRW'], ...events]);
    const branches = branchImportance
      .slice(0, top)
      .map((each) => [`${each.heading}: ${each.state} (${each.eventTree}, fork ${each.fork})`, show(each.share)]);
    if (branches.length > 0) yield table([['Branch', 'Share'], ...branches]);
  }
}
