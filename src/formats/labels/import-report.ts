// An import report in words, as the editor, the command line, the library and the printed report all give it.
import { affectedBy } from '../../model/analysis/affected';
import { Links } from '../../model/analysis/links';
import { outcomeReader } from '../../model/analysis/outcomes';
import { withSeparators } from '../../model/base/format-number';
import { groupBy, perObject } from '../../model/base/maps';
import { compareNames, listNames, plural } from '../../model/base/names';
import { isDoubt, type Finding, type ImportReport } from '../../model/checks/import-findings';
import { allSequences } from '../../model/core/event-tree';
import type { Project } from '../../model/core/project';
import { unusedGates } from '../../model/core/usage';
import { KINDS } from '../../model/kinds/registry';
import { Values } from '../../model/numbers/values';
import { TOLERANCE, type ComparedResult, type Stored } from '../../risk/stored-results';
import { showPosition } from '../files/file-error';

export const FINDING_NAMES: Record<Finding['kind'], string> = {
  'left-out': 'Left out',
  assumed: 'Assumed',
  changed: 'Changed to fit',
  checked: 'Checked',
};

export interface ShownFinding {
  finding: Finding;
  /** Its index in the report. */
  index: number;
  /** The file and the line. */
  source: string;
  /** The results that it affects. It is empty if there are none. */
  affected: string;
}

const contextOf = perObject((project: Project) => {
  const outcomeOf = outcomeReader(project, new Values(project));
  const tops = new Set([...unusedGates(project), ...Object.values(project.faultTrees).map(({ top }) => top)]);
  return { project, outcomeOf, links: new Links(project, outcomeOf), tops, sequences: allSequences(project) };
});

/** Such as "12 sequences of LOCA; consequence DAMAGE". */
function describeAffected(project: Project, { affects = [], onlyWhenSampled }: Finding): string {
  const context = contextOf(project);
  const { all, cases, targets, byInitiator } = affectedBy(context, affects);
  const ids = new Set([...targets, ...[...byInitiator.values()].flatMap((own) => [...own])]);
  const named = (noun: string, elements: readonly { name: string }[]): string[] => {
    const names = elements.map(({ name }) => name).toSorted(compareNames);
    return names.length === 0 ? [] : [`${noun}${names.length > 1 ? 's' : ''} ${listNames(names, 5)}`];
  };
  const sequences = context.sequences.filter(({ branch }) => ids.has(branch.id));
  const trees = [...groupBy(sequences, ({ tree }) => tree.name).keys()].toSorted(compareNames);
  const parts = all
    ? ['all results']
    : [
        ...(sequences.length > 0 ? [`${plural(sequences.length, 'sequence')} of ${listNames(trees, 5)}`] : []),
        ...named(
          'consequence',
          Object.values(project.consequences).filter(({ id }) => ids.has(id)),
        ),
        ...named(
          'gate',
          [...context.tops].filter((id) => ids.has(id)).map((id) => project.gates[id]),
        ),
        ...named(
          'all results of the case',
          [...cases].map((id) => project.cases[id]),
        ),
      ];
  return parts.length > 0 && onlyWhenSampled ? `the uncertainty of ${parts.join('; ')}` : parts.join('; ');
}

/** The checks come first, and then the findings that put values in doubt. */
export function shownFindings(project: Project, { findings }: ImportReport): ShownFinding[] {
  const kinds = Object.keys(FINDING_NAMES);
  const rank = (finding: Finding): number => {
    if (finding.kind === 'checked') return -1;
    // A doubt is something assumed or left out that a result depends on. Within each half, the kinds keep their order.
    const doubtsValues = isDoubt(finding) && !finding.onlyWhenSampled;
    return (doubtsValues ? 0 : kinds.length) + kinds.indexOf(finding.kind);
  };
  return findings
    .map((finding, index) => ({
      finding,
      index,
      source: finding.file === undefined ? '' : showPosition({ file: finding.file, line: finding.line }),
      affected: describeAffected(project, finding),
    }))
    .toSorted((a, b) => rank(a.finding) - rank(b.finding));
}

/** Such as "Read from 3 files as CAFTA: 12 events and 5 gates." */
export function describeCounts({ format, files, counts }: ImportReport): string {
  const plurals = new Map(Object.values(KINDS).map((kind) => [kind.noun, kind.plural]));
  const things = counts.map(
    ({ noun, count }) => `${withSeparators(count)} ${count === 1 ? noun : (plurals.get(noun) ?? `${noun}s`)}`,
  );
  const source = files.length === 1 ? files[0] : plural(files.length, 'file');
  return `Read from ${source} as ${format}: ${listNames(things, Infinity) || 'no elements'}.`;
}

/** Such as "the logical success treatment and a cutoff of 1e-13". */
export function describeStoredSettings({ success, cutoff, results }: Stored): string {
  const others = results.some((result) => result.cutoff !== undefined)
    ? ', or the one that a result was stored with'
    : '';
  return `the ${success} success treatment and ${cutoff ? `a cutoff of ${cutoff.toExponential()}` : 'no cutoff'}${others}`;
}

export function describeStored(stored: Stored): string {
  return `The files hold ${plural(stored.results.length, 'result')} of ${stored.tool}, found with ${describeStoredSettings(stored)}.`;
}

export function describeAgreement({ tool, results }: Stored, compared: readonly ComparedResult[]): string {
  const differing = compared.filter(({ agrees }) => !agrees);
  const inDoubt = differing.filter(({ ours }) => ours.reservations?.length).length;
  const hasCounts = results.some(({ cutsetCount }) => cutsetCount);
  const missing = results.length - compared.length;
  return [
    `${withSeparators(compared.length - differing.length)} of ${plural(compared.length, 'result')} agree with ${tool}: the value within ${TOLERANCE * 100}%${hasCounts ? ', and the same number of cutsets' : ''}.`,
    inDoubt > 0 &&
      `There is a warning on ${withSeparators(inDoubt)} of the ${withSeparators(differing.length)} that differ${differing.length === 1 ? 's' : ''}.`,
    missing > 0 && `${plural(missing, 'stored result')} could not be compared.`,
  ]
    .filter(Boolean)
    .join(' ');
}
