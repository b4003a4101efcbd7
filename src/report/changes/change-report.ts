// Writes the change report, as one HTML file that loads nothing else and runs no script.
import { version } from '../../../package.json';
import { capitalise, plural } from '../../model/base/names';
import { subjectOf, type Change } from '../../model/versions/change';
import type { Explanation } from '../../risk/effects';
import { figureOf } from '../drawings';
import { markup, type Content } from '../html/markup';
import { pageMarkup, showMoment } from '../html/page';
import { tableMarkup } from '../html/table-markup';
import { chartSheet } from '../plots/draw';
import { changeDrawings } from './change-drawings';
import {
  changesTable,
  countChanges,
  describeMove,
  interactionTitle,
  movedCutsetsTable,
  movedSequencesTable,
  signed,
  solvedAs,
} from './change-tables';
import type { Findings } from './findings';
import { waterfallChart } from './waterfall';

/** How the report names one of the two versions. */
export interface VersionTitle {
  /** The name of a version, or of a file. */
  name: string;
  fingerprint: string;
  date?: string;
  note?: string;
}

const MATCHING_METHOD =
  'Elements are matched by name. One that has lost its name, but kept its content and either its id or its users, was renamed. An event tree is compared by its paths, so an inserted heading is one change. The order in which elements, inputs, states and branches are written is no change.';
const EFFECT_METHOD =
  'The effect of a change is what it alone does to the result, when it is made in the old version together with any additions that it needs. The interaction is the whole change of the result, less the sum of the effects. It also holds what those changes do that cannot be solved alone.';

function summaryOf(changes: readonly Change[], explanation: Explanation | undefined): Content {
  const count = markup`<p>${countChanges(changes)}.</p>\n`;
  if (!explanation) return count;
  const { effects, interaction, warnings } = explanation;
  const effectOf = ({ key }: Change): number => effects.get(key)!.value || 0;
  const leading = changes
    .filter((change) => effectOf(change) !== 0)
    .toSorted((a, b) => Math.abs(effectOf(b)) - Math.abs(effectOf(a)))
    .slice(0, 3);
  // An effect has a `reason` only if it has no value.
  const unsolved = changes.filter(({ key }) => effects.get(key)!.reason !== undefined).length;
  const items = [
    ...leading.map(
      (change) => `${capitalise(subjectOf(change))}, ${change.change} (${change.summary}): ${signed(effectOf(change))}`,
    ),
    ...(interaction === 0 ? [] : [`${interactionTitle(explanation)}: ${signed(interaction)}`]),
  ];
  return [
    markup`<p class="lead"><b>${describeMove(explanation)}</b></p>\n`,
    count,
    items.length > 0 &&
      markup`<p>The largest effects are:</p>\n<ul>${items.map((item) => markup`<li>${item}</li>\n`)}</ul>\n`,
    unsolved > 0 &&
      markup`<p class="caution">${plural(unsolved, 'change')} cannot be solved alone. The list of changes says why.</p>\n`,
    warnings.length > 0 &&
      markup`<p>Read these results together with the ${plural(warnings.length, 'warning')} below.</p>\n`,
  ];
}

function textsOf(changes: readonly Change[]): Content {
  const texts = changes.flatMap((change) =>
    (change.texts ?? []).map(
      ({ field, before, after }) =>
        markup`<h3>${capitalise(change.kind === 'project' ? 'the project' : subjectOf(change))}: ${field}</h3>\n<dl><dt>Before</dt><dd class="prose">${before || 'None'}</dd><dt>After</dt><dd class="prose">${after || 'None'}</dd></dl>\n`,
    ),
  );
  return texts.length > 0 && texts;
}

function describeVersion({ name, date, note }: VersionTitle): string {
  return `${name}${date === undefined ? '' : `, of ${showMoment(new Date(date))}`}${note ? `. ${note}` : ''}`;
}

/** `top` is how many of the sequences and cutsets that moved are listed. `document` only creates the plot's elements. */
export function writeChangeReport(
  { compared, explanation, contributors }: Findings,
  { old, now, top = 20 }: { old: VersionTitle; now: VersionTitle; top?: number },
  document: Document,
  made = new Date(),
): string {
  const { changes, after } = compared;
  const chart = explanation && changes.length > 0 && waterfallChart(changes, explanation);
  const moved = explanation &&
    contributors && [
      movedSequencesTable(contributors, explanation.after.unit),
      movedCutsetsTable(contributors, explanation),
    ];
  const warnings = explanation?.warnings.map((warning) => markup`<li>${warning}</li>\n`) ?? [];
  const methods = explanation ? [MATCHING_METHOD, EFFECT_METHOD] : [MATCHING_METHOD];
  return pageMarkup({
    title: `${after.name}: change report`,
    heading: after.name,
    subtitle: 'Change report',
    footer: `${after.name}. Changes from model ${old.fingerprint.slice(0, 12)} to ${now.fingerprint.slice(0, 12)}`,
    facts: {
      'Old version': describeVersion(old),
      'New version': describeVersion(now),
      ...(explanation && { 'New version solved with': capitalise(solvedAs(explanation)) }),
      'Made by': `Branchpoint ${version}, on ${showMoment(made)}`,
      'Old fingerprint': `${old.fingerprint} (SHA-256)`,
      'New fingerprint': `${now.fingerprint} (SHA-256)`,
    },
    sections: [
      ['summary', 'Summary', summaryOf(changes, explanation)],
      ['changes', 'Changes', tableMarkup(changesTable(changes, explanation), { titled: false })],
      [
        'effects',
        'Why the result moved',
        chart && [figureOf(chartSheet(chart, '', document)), moved?.map((table) => tableMarkup(table, { most: top }))],
      ],
      ['texts', 'Changed notes', textsOf(changes)],
      ['warnings', 'Warnings', warnings.length > 0 && markup`<ul class="caution">${warnings}</ul>\n`],
      ['method', 'Method', methods.map((each) => markup`<p>${each}</p>\n`)],
      ['drawings', 'Drawings', changeDrawings(compared, old.name)],
    ],
  });
}
