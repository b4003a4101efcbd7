// A project, exported as Open-PSA: read back by us, and solved by SCRAM.
import { produce } from 'immer';
import { analyse } from '../src/engine/run/analyse';
import { needsSolving, writeOpenPsa, type OpenPsaExport } from '../src/formats/open-psa/write/write';
import { readModel } from '../src/formats/read-model';
import { branchesBelow } from '../src/model/core/event-tree';
import { linkedInitiatingEvents } from '../src/model/analysis/links';
import type { Project } from '../src/model/core/project';
import { differences, scram } from './scram';
import { resultsAsDrawn } from './solved';
import { atMissionEnd, withoutFrequencyEvents } from './time';

export function exported(project: Project): OpenPsaExport {
  const solved = needsSolving(project) ? analyse(project, { linking: 'direct' }) : undefined;
  return writeOpenPsa(project, solved?.branchProbabilities);
}

export function readText(text: string): Project {
  return readModel([{ name: 'export.xml', bytes: new TextEncoder().encode(text) }]).project;
}

/** Every figure of every result, of the model as drawn and of each case, by a title that holds no id. */
function figuresOf(project: Project): Map<string, number | string | undefined> {
  const figures = new Map<string, number | string | undefined>();
  for (const chosen of [undefined, ...Object.values(project.cases)]) {
    for (const result of chosen ? analyse(project, { case: chosen.id }).results : resultsAsDrawn(project)) {
      const { kind, name, initiator, value, rareEvent, mcub, cutsetCount, method, unit, unsolved } = result;
      const own = kind === 'sequence' ? [result.path, result.consequences, result.measures, result.continuesIn] : [];
      const title = [chosen?.name, kind === 'sequence' && result.eventTree.name, kind, name, initiator?.name];
      const all = { value, rareEvent, mcub, cutsetCount, description: JSON.stringify([method, unit, unsolved, own]) };
      for (const [figure, is] of Object.entries(all)) figures.set([...title, figure].filter(Boolean).join(' '), is);
    }
  }
  return figures;
}

export function changesInTrip(project: Project, text: string): string[] {
  const [before, after] = [project, readText(text)].map(figuresOf);
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((title) => {
    const [was, is] = [before.get(title), after.get(title)];
    const close = typeof was === 'number' && typeof is === 'number' && Math.abs(is - was) <= 1e-10 * was;
    return close || Object.is(was, is) ? [] : [`${title} was ${was}, and is ${is}`];
  });
}

/** Against the project itself, so that the attributes and our reader have no part in it. */
export async function differencesInScram(whole: Project): Promise<string[]> {
  // SCRAM gives substitutions another exact value, so they are compared by their cutsets, in `substitutions.ts`.
  const hasRules = Object.keys(whole.cutsetRules).length + Object.keys(whole.exclusiveGroups).length > 0;
  const project = withoutFrequencyEvents(hasRules ? { ...whole, cutsetRules: {}, exclusiveGroups: {} } : whole);
  const { text, names, endStates } = exported(project);
  const report = await scram([{ text }], { missionTime: project.settings.missionTime });
  if (report === 'too slow') return ['SCRAM did not finish it'];
  if ('refusal' in report) return [`SCRAM refuses it: ${report.refusal}`];
  // One more consequence for each end state gives the union of its sequences.
  const ends = new Map([...endStates.keys()].map((name, index) => [`end-state-${index}`, name]));
  const conditional = produce(atMissionEnd(project), (draft) => {
    for (const initiator of Object.values(draft.initiatingEvents)) delete initiator.frequency;
    const branches = new Map(
      Object.values(draft.eventTrees).flatMap(({ root }) => branchesBelow(root).map((branch) => [branch.id, branch])),
    );
    for (const [id, name] of ends) {
      draft.consequences[id] = { id, name: id };
      for (const branch of endStates.get(name)!) ((branches.get(branch)!.sequence ??= {}).consequences ??= []).push(id);
    }
  });
  const unreached = linkedInitiatingEvents(project).length > 0 ? [] : [...endStates.keys()];
  return [
    ...differences(
      conditional,
      report,
      (id) => ends.get(id) ?? (id in project.consequences ? undefined : names.get(id)),
    ),
    ...unreached
      .filter((name) => !report.sequences.some((sequence) => sequence.name === name))
      .map((name) => `SCRAM has no sequence ${name}`),
  ];
}
