// The public plant with its cutset rules and process flags, against SAPHIRE's own results and an independent solver.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { analyse } from '../src/engine/run/analyse';
import type { Result } from '../src/engine/types/results';
import { withRuleFile } from '../src/formats/saphire-rules/read';
import { groupBy, sumOf } from '../src/model/base/maps';
import type { Project } from '../src/model/core/project';
import { applyEdit } from '../src/model/edits/apply';
import { setEventNumber } from '../src/model/edits/events';
import { DATA_FOLDER, plantFiles, readProject, readTable } from './data-folder';
import type { Tally } from './tally';

export const RULE_FILE = join(DATA_FOLDER, 'mard/pwr/G-PWR.FAY');
export const RULE_EVENTS = join(DATA_FOLDER, 'pwr/rule-events.csv');

/** The share of SAPHIRE's comparable results that must be met. A few of its lists differ by ties at the cutoff. */
const LEAST_SHARE = 0.98;

function withPlantRules(plant: Project): Project {
  const { project } = withRuleFile(plant, { name: 'G-PWR.FAY', text: readFileSync(RULE_FILE, 'utf8') });
  const rows = readFileSync(RULE_EVENTS, 'utf8').trim().split(/\r?\n/).slice(1);
  return applyEdit(project, (draft) => {
    for (const [name, probability] of rows.map((row) => row.split(',')))
      setEventNumber(
        draft,
        Object.values(project.events).find((event) => event.name === name)!.id,
        Number(probability),
      );
  }).project;
}

function bySequence(results: readonly Result[]): Map<string, Result> {
  return new Map(
    results.flatMap((each) => (each.kind === 'sequence' ? [[`${each.eventTree.name} ${each.name}`, each]] : [])),
  );
}

export function plantAsSaphire(tally: Tally): void {
  const plant = readProject(...plantFiles());
  const flagged = analyse(plant, { settings: { success: 'logical' } }).results;
  const byTree = groupBy(flagged, (each) => each.kind === 'sequence' && each.eventTree.name);
  for (const { eventTree, cutsets, mcub } of readTable('pwr/published.tsv')) {
    const results = byTree.get(eventTree) ?? [];
    tally.check(
      `${eventTree}, as published`,
      ['the number of cutsets', sumOf(results.map(({ cutsetCount }) => cutsetCount)), Number(cutsets), 1e-3],
      ['the MCUB', sumOf(results.map(({ value }) => value)), Number(mcub), 1e-3],
    );
  }

  const results = bySequence(
    analyse(withPlantRules(plant), { settings: { success: 'logical', cutoff: 1e-13 } }).results,
  );
  const rows = groupBy(readTable('pwr/saphire.tsv'), ({ compare }) => compare);
  const met = rows.get('yes')!.filter(({ eventTree, sequence, cutsets, mcub }) => {
    const { cutsetCount, value } = results.get(`${eventTree} ${sequence}`)!;
    return cutsetCount === Number(cutsets) && Math.abs(value - Number(mcub)) <= 3e-3 * Number(mcub);
  });
  const share = `${met.length} of ${rows.get('yes')!.length} sequences have SAPHIRE's count and value after the rules`;
  console.log(share);
  tally.record("SAPHIRE's stored results", met.length < LEAST_SHARE * rows.get('yes')!.length ? [`only ${share}`] : []);
  for (const { eventTree, sequence } of rows.get('convolved')!) {
    const warned = results
      .get(`${eventTree} ${sequence}`)!
      .reservations?.some(({ code }) => code === 'rule-not-applied');
    tally.record(`${eventTree}, sequence ${sequence}`, warned ? [] : ['SAPHIRE convolves it, and it has no warning']);
  }
}

export function plantAfterRules(tally: Tally): void {
  const rows = readTable('pwr/after-rules.tsv');
  const project = withPlantRules(readProject(...plantFiles(...rows.map(({ eventTree }) => eventTree))));
  const results = bySequence(analyse(project, { settings: { cutoff: 1e-12 } }).results);
  for (const { eventTree, sequence, frequency } of rows) {
    const subject = `${eventTree}, sequence ${sequence}, after the rules`;
    const { value, method } = results.get(`${eventTree} ${sequence}`)!;
    if (method === 'exact') tally.check(subject, ['the frequency', value, Number(frequency), 1e-9]);
    else tally.record(subject, [`it is ${method}, not exact`]);
  }
}
