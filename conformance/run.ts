// Compares our results on public models with reference values from other solvers.
import { analyse } from '../src/engine/analyse';
import { groupBy } from '../src/model/maps';
import { hasData, plantFiles, readProject, readTable } from './data-folder';
import { Tally } from './tally';

const tally = new Tally();

function aralia(): void {
  for (const { tree, probability, cutsets } of readTable('aralia/expected.tsv')) {
    const { results } = analyse(readProject(`aralia/${tree}.xml`));
    tally.check(
      tree,
      ['the number of results', results.length, 1, 0],
      ['the probability', results[0].value, Number(probability), 1e-9],
      ['the number of cutsets', results[0].cutsetCount, Number(cutsets), 0],
    );
  }
}

/** SCRAM prints six digits. */
function openPsaEventTrees(): void {
  for (const [file, rows] of groupBy(readTable('mef/expected.tsv'), (row) => row.file)) {
    const project = readProject(`mef/${file}`);
    const named = Object.values(project.gates).filter((gate) => rows.some((row) => row.name === gate.name));
    const results = [...analyse(project).results, ...analyse(project, { gates: named.map(({ id }) => id) }).results];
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

if (hasData('nothing was compared')) {
  tally.section('Open-PSA event trees', openPsaEventTrees);
  tally.section('Plant model', plant);
  tally.section('Aralia fault trees', aralia);
  console.log(`${tally.passed} passed, ${tally.failed} failed`);
  process.exitCode = tally.failed > 0 ? 1 : 0;
}
