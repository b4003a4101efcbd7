// Compares our results on public models with reference values from other solvers.
import { tuneCompiler } from '../src/cli/tune-compiler';
import { analyse } from '../src/engine/run/analyse';
import type { Result } from '../src/engine/types/results';
import { cutsetLister } from '../src/formats/results/cutset-list';
import { groupBy } from '../src/model/base/maps';
import type { LinkMode } from '../src/model/kinds/types';
import { hasData, plantFiles, readProject, readTable, sharedProject } from './data-folder';
import { commonCauses, importanceOfTrees, reliabilityModels } from './importance';
import { installedModels, tripOfExamples, tripOfPublicModels } from './open-psa';
import { mardExports } from './other-tools';
import { plantAfterRules, plantAsSaphire } from './rules';
import { hasScram } from './scram';
import { resultsAsDrawn } from './solved';
import { substitutionsAndAlignments } from './substitutions';
import { Tally } from './tally';

tuneCompiler();
const tally = new Tally();

function aralia(): void {
  for (const { tree, probability, cutsets } of readTable('aralia/expected.tsv')) {
    const results = resultsAsDrawn(sharedProject(`aralia/${tree}.xml`));
    tally.check(
      tree,
      ['the number of results', results.length, 1, 0],
      ['the probability', results[0].value, Number(probability), 1e-9],
      ['the number of cutsets', results[0].cutsetCount, Number(cutsets), 0],
    );
  }
}

/** XFTA's sums have ten digits. The probability of nus9601 is Kirill Shumilov's. */
function withoutExactDiagram(): void {
  const listed = (file: string, cutoff: number): Result =>
    analyse(readProject(file), { settings: { success: 'logical', cutoff } }).results[0];
  for (const { tree, cutsets, rareEvent } of readTable('tangled/expected.tsv')) {
    const result = listed(`tangled/${tree}.xml`, 1e-14);
    tally.check(
      tree,
      ['the number of cutsets', result.cutsetCount, Number(cutsets), 0],
      ['their sum', result.rareEvent, Number(rareEvent), 1e-9],
    );
  }
  tally.check('nus9601', ['the number of cutsets', listed('aralia/nus9601.xml', 5e-13).cutsetCount, 1172, 0]);
  const stages = [{ exact: 0, search: 1 / 8 }];
  const { lower, upper } = analyse(readProject('aralia/nus9601.xml'), {}, { stages }).results[0].bounds!;
  const holds = lower <= 9.94453321e-6 && upper >= 9.94453321e-6 && upper <= lower * 1.01;
  tally.record('nus9601, bounded', holds ? [] : [`the bounds are ${lower} and ${upper}`]);
}

/** SCRAM prints six digits. */
function openPsaEventTrees(): void {
  for (const [file, rows] of groupBy(readTable('mef/expected.tsv'), (row) => row.file)) {
    const project = sharedProject(`mef/${file}`);
    const named = Object.values(project.gates).filter((gate) => rows.some((row) => row.name === gate.name));
    const results = [...resultsAsDrawn(project), ...analyse(project, { targets: named.map(({ id }) => id) }).results];
    for (const { kind, name, probability } of rows) {
      const result = results.find((each) => each.kind === kind && each.name === name);
      tally.check(`${file}, ${kind} ${name}`, ['the probability', result?.value, Number(probability), 1e-5]);
    }
  }
}

/** All the files as one project. Counts may differ by ties at the cutoff. */
function plant(): void {
  const { results } = analyse(readProject(...plantFiles()));
  const rows = readTable('pwr/expected.tsv');
  tally.check('the plant', ['the number of results', results.length, rows.length, 0]);
  for (const { eventTree, sequence, frequency, cutsets, mcub } of rows) {
    const result = results.find(
      (each) => each.kind === 'sequence' && each.eventTree.name === eventTree && each.name === sequence,
    );
    tally.check(
      `${eventTree}, sequence ${sequence}`,
      ['the frequency', result?.value, Number(frequency), 1e-9],
      ['the number of cutsets', result?.cutsetCount, Number(cutsets), 1e-4],
      ['the MCUB', result?.mcub, Number(mcub), 1e-6],
    );
  }
}

const SIX = 'ABP ABQ ABR CP CQ CR';
/** For RELEASE: its cutsets under direct, cutsets and temporal linking, its exact value, and whether lists are warned about. */
const LINKED: [file: string, direct: string, cutsets: string, temporal: string, value: number, warns: boolean][] = [
  ['link-product', SIX, SIX, SIX, 0.018496484, false],
  ['link-example-1', 'BC', 'AB BC', 'BC', 0.06, true],
  ['link-example-2', 'ABCD', 'ABC', 'ABCD', 0.0024, true],
  ['link-example-3', 'AC BC', 'BC', 'BC', 0.084, true],
  ['link-main-negation', 'APQ', 'APQ', 'APQ', 2e-5, false],
];

function linkedTrees(): void {
  for (const [file, direct, cutsets, temporal, value, warns] of LINKED) {
    const project = readProject(`../cases/${file}.xml`);
    for (const success of ['logical', 'exact'] as const) {
      const listed = file === 'link-example-3' && success === 'exact' ? direct : cutsets;
      for (const [linking, expected] of Object.entries({ direct, exact: direct, cutsets: listed, temporal })) {
        const { results, diagnostics } = analyse(project, { linking: linking as LinkMode, settings: { success } });
        const result = results.find(({ name }) => name === 'RELEASE')!;
        const found = [...cutsetLister(project)(result)]
          .map(({ events }) => events.map(({ name }) => name).join(''))
          .toSorted()
          .join(' ');
        const warned = diagnostics.some(({ code, result: name }) => code === 'link-not-logic' && name === 'RELEASE');
        const byList = linking === 'cutsets' || linking === 'temporal';
        const errors = [
          found !== expected && `the cutsets are ${found}, not ${expected}`,
          warned !== (warns && byList) && `link-not-logic is ${warned ? '' : 'not '}raised`,
          !byList &&
            success === 'exact' &&
            !(Math.abs(result.value / value - 1) < 1e-9) &&
            `the value is ${result.value}, not ${value}`,
        ];
        tally.record(
          `${file}, ${linking} linking, ${success} success`,
          errors.filter((error) => error !== false),
        );
      }
    }
  }
}

if (hasData('they were not compared')) {
  await tally.section('Open-PSA event trees', openPsaEventTrees);
  await tally.section('Linked event trees', linkedTrees);
  await tally.section('Plant model', plant);
  await tally.section('MAR-D exports', () => mardExports(tally));
  await tally.section('Plant as SAPHIRE solves it', () => plantAsSaphire(tally));
  await tally.section('Plant after its rules', () => plantAfterRules(tally));
  await tally.section('Aralia fault trees', aralia);
  await tally.section('Tangled fault trees', withoutExactDiagram);
  await tally.section('Public models, exported', () => tripOfPublicModels(tally));
  if (hasScram()) await tally.section('Importance', () => importanceOfTrees(tally));
}
await tally.section('Examples, exported', () => tripOfExamples(tally));
if (hasScram()) {
  await tally.section("SCRAM's own models", () => installedModels(tally));
  await tally.section('Substitutions and alignments', () => substitutionsAndAlignments(tally));
  await tally.section('Common cause groups', () => commonCauses(tally));
  await tally.section('Reliability models', () => reliabilityModels(tally));
} else
  console.log(
    "SCRAM is not installed, so nothing was compared with it, and its models were not read. Install Debian's scram.",
  );
console.log(`${tally.passed} passed, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 ? 1 : 0;
