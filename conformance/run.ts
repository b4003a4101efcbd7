// Compares our results on public models with reference values from other solvers.
import { analyse } from '../src/engine/analyse';
import { groupBy } from '../src/model/maps';
import { hasData, readProject, readTable } from './data-folder';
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

if (hasData('nothing was compared')) {
  tally.section('Open-PSA event trees', openPsaEventTrees);
  tally.section('Aralia fault trees', aralia);
  console.log(`${tally.passed} passed, ${tally.failed} failed`);
  process.exitCode = tally.failed > 0 ? 1 : 0;
}
