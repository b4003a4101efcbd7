// Compares substitutions and alignments with SCRAM's, on seeded random fault trees.
import fc from 'fast-check';
import { analyse } from '../src/engine/run/analyse';
import { cutsetLister } from '../src/formats/results/cutset-list';
import { elementOf, type Project } from '../src/model/core/project';
import { exported, readText } from './round-trip';
import { differences, scram } from './scram';
import type { Tally } from './tally';

const MODELS = 25;

/** The cutsets of each gate must be the same. The values need not be, since SCRAM takes a substitution as logic. */
export async function cutsetDifferences(project: Project, files: Parameters<typeof scram>[0]): Promise<string[]> {
  const report = await scram(files, { cutsets: true });
  if (report === 'too slow' || 'refusal' in report) return [`SCRAM does not solve it: ${JSON.stringify(report)}`];
  const list = cutsetLister(project);
  const targets = Object.values(project.gates).flatMap(({ id, name }) => (report.cutsets.has(name) ? id : []));
  if (targets.length === 0) return ['SCRAM lists the cutsets of none of our gates'];
  return analyse(project, { targets }).results.flatMap((result) => {
    const cutsets = [...list(result)].map(({ events }) =>
      events
        .map(({ name }) => name)
        .toSorted()
        .join(' '),
    );
    const [ours, theirs] = [cutsets.toSorted().join(', '), report.cutsets.get(result.name)?.join(', ')];
    return ours === theirs ? [] : `the cutsets of ${result.name} are ${ours}, and ${theirs} in SCRAM`;
  });
}

const NAMES = ['A', 'B', 'C', 'D', 'E', 'F'];
const EXTRA = ['X', 'Y', 'Z'];
const tag = (name: string, content: string): string => `<${name}>${content}</${name}>`;
const events = (names: string[]): string => names.map((name) => `<basic-event name="${name}"/>`).join('');
const some = (least: number, most: number): fc.Arbitrary<string[]> =>
  fc.shuffledSubarray(NAMES, { minLength: least, maxLength: most });

/** Two trains of three ways to fail. The first also fails by the house event H. */
const faultTree = fc.tuple(some(3, 3), some(3, 3), some(2, 3)).map(([first, second, both]) => {
  const trains = tag('or', `${events(first)}<house-event name="H"/>`) + tag('or', events(second));
  const data = [...NAMES, ...EXTRA].map(
    (name, at) =>
      `<define-basic-event name="${name}"><exponential><float value="${at + 1}e-5"/><system-mission-time/></exponential></define-basic-event>`,
  );
  const top = `<define-gate name="TOP">${tag('or', tag('and', trains) + tag('and', events(both)))}</define-gate>`;
  return `<define-fault-tree name="FT">${top}<define-house-event name="H"/>${data.join('')}</define-fault-tree>`;
});

function substitution(name: string, hypothesis: string, sources: string[], target?: string): string {
  const source = sources.length > 0 ? tag('source', events(sources)) : '';
  const to = target === undefined ? '<constant value="false"/>' : events([target]);
  return `<define-substitution name="${name}">${tag('hypothesis', hypothesis)}${source}${tag('target', to)}</define-substitution>`;
}

/** A delete term, a chain of two recoveries that is written backwards, and an exchange. */
const substitutions = fc
  .tuple(some(3, 3), some(2, 2), some(2, 2))
  .map(([exclusive, recovered, exchanged]) =>
    [
      substitution('Exchange', tag('and', events(exchanged)), exchanged.slice(1), 'Z'),
      substitution('Second', events(['X']), [], 'Y'),
      substitution('First', tag('or', events(recovered)), [], 'X'),
      substitution('Delete', `<atleast min="2">${events(exclusive)}</atleast>`, []),
    ].join(''),
  );

const EVENT_TREE = `<define-initiating-event name="I" event-tree="ET"/><define-event-tree name="ET">
  <define-functional-event name="F"/><define-sequence name="OK"/><define-sequence name="BAD"/>
  <initial-state><fork functional-event="F">
    <path state="success"><collect-formula><not><gate name="TOP"/></not></collect-formula><sequence name="OK"/></path>
    <path state="failure"><collect-formula><gate name="TOP"/></collect-formula><sequence name="BAD"/></path>
  </fork></initial-state></define-event-tree>`;

const alignment = fc.integer({ min: 1, max: 99 }).map(
  (share) => `<define-alignment name="Year"><define-phase name="Running" time-fraction="${(100 - share) / 100}"/>
    <define-phase name="Repair" time-fraction="${share / 100}"><set-house-event name="H"><constant value="true"/></set-house-event></define-phase>
  </define-alignment>`,
);

export async function substitutionsAndAlignments(tally: Tally): Promise<void> {
  const models = fc.sample(fc.tuple(faultTree, substitutions, alignment), { seed: 1, numRuns: MODELS });
  for (const [at, [tree, rules, phases]] of models.entries()) {
    const withRules = tag('opsa-mef', tree + rules);
    const project = readText(withRules);
    tally.record(`substitutions ${at + 1}`, await cutsetDifferences(project, [{ text: withRules }]));
    tally.record(`substitutions ${at + 1}, exported`, await cutsetDifferences(project, [exported(project)]));

    const text = tag('opsa-mef', tree + phases + (at % 2 ? EVENT_TREE : ''));
    const [aligned, report] = [readText(text), await scram([{ text }])];
    const isSolved = typeof report === 'object' && 'phases' in report && report.phases.size === 2;
    tally.record(
      `alignment ${at + 1}`,
      isSolved ? differences(aligned, report, (id) => elementOf(aligned, id)?.name) : [JSON.stringify(report)],
    );
  }
}
