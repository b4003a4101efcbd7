import type { Analysis, Result } from '../engine/types/results';
import { cutsetLister, take, type ListedCutset } from '../formats/results/cutset-list';
import { describeInputs, describeSettings, methodOf, resultTitle, UNIT_NAMES } from '../formats/labels/results';
import { formatCount, formatNumber, formatScientific } from '../model/base/format-number';
import { groupBy } from '../model/base/maps';
import type { Project } from '../model/core/project';
import { writeDecisions } from './decision-tables';
import { printable } from './terminal';
import { table } from './text-table';

const DIGITS = 4;
const FIGURES = ['Value', 'Unit', 'Method', 'Rare event', 'MCUB', 'Cutsets'];

/** The results for people to read. */
export function* writeTables(project: Project, analysis: Analysis, top: number): Generator<string, void> {
  const { results, caseName, settings } = analysis;
  yield printable(
    `${project.name}${caseName === undefined ? '' : `, case ${caseName}`}: ${describeSettings(settings)}\n`,
  );
  const reuse = describeInputs(project, analysis.storedInputs);
  if (reuse !== '') yield printable(`${reuse}\n`);
  if (results.length === 0) yield '\nThe model has no sequences and no gates.\n';
  for (const [title, group] of groupBy(results, sectionOf)) {
    const header = group[0].kind === 'sequence' ? ['No.', ...FIGURES, 'End', 'Path'] : ['Name', ...FIGURES];
    yield printable(`\n${title}\n${table([header, ...group.map(rowOf)])}`);
  }
  for (const piece of writeDecisions(project, analysis, top)) yield printable(piece);
  const list = cutsetLister(project);
  for (const result of results.filter(({ cutsetCount }) => cutsetCount > 0 && top > 0)) {
    const count = formatCount(result.cutsetCount);
    const scope = result.cutsetCount > top ? `the largest ${top} of ${count} cutsets` : `all cutsets (${count})`;
    yield printable(`\n${resultTitle(result)}: ${scope}\n`);
    for (const cutset of take(list(result), top)) {
      yield printable(`  ${formatScientific(cutset.value, DIGITS).padEnd(10)} ${showCutset(result, cutset)}\n`);
    }
  }
}

function sectionOf(result: Result): string {
  if (result.kind === 'sequence') return `Event tree ${result.eventTree.name}, from ${result.initiator!.name}`;
  return result.kind === 'gate' ? 'Gates' : 'Consequences';
}

function rowOf(result: Result): string[] {
  const figures = [
    formatScientific(result.value, DIGITS),
    UNIT_NAMES[result.unit],
    methodOf(result),
    formatScientific(result.rareEvent, DIGITS),
    formatScientific(result.mcub, DIGITS),
    formatCount(result.cutsetCount),
  ];
  if (result.kind !== 'sequence') {
    return [result.initiator ? `${result.name} (from ${result.initiator.name})` : result.name, ...figures];
  }
  const end = [
    ...result.consequences,
    ...result.measures.map(([name, value]) => `${name} ${formatNumber(value)}`),
    ...result.continuesIn.map((tree) => `continues in ${tree}`),
  ];
  return [
    result.name,
    ...figures,
    end.join(', '),
    result.path.map((step) => `${step.heading}: ${step.state}`).join('; '),
  ];
}

function showCutset(result: Result, { initiatingEvent, events, choices, successModule }: ListedCutset): string {
  const parts = [
    ...(initiatingEvent !== undefined && !result.initiator ? [`(${initiatingEvent})`] : []),
    ...events.map(({ event }) => event.name),
    ...choices.map(({ heading, state }) => `[${heading}: ${state}]`),
    ...(successModule === undefined ? [] : [`[successes: ${formatNumber(successModule)}]`]),
  ];
  return events.length + choices.length > 0 ? parts.join('  ') : [...parts, 'no failure'].join('  ');
}
