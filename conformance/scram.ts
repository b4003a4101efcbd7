// Runs SCRAM, and compares its probabilities with ours.
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { analyse } from '../src/engine/run/analyse';
import { parseXml, type XmlElement } from '../src/formats/files/xml';
import { groupBy } from '../src/model/base/maps';
import { HOURS_PER_YEAR, type Project } from '../src/model/core/project';
import type { Request } from '../src/model/analysis/request';
import type { Id } from '../src/model/kinds/types';
import { unusedGates } from '../src/model/core/usage';
import { resultsAsDrawn } from './solved';

/** Several times what the slowest model takes, so that a busy machine does not reach it. */
const SECONDS = 600;
/** SCRAM prints six digits. */
const RELATIVE = 1e-5;
/** It takes a success as 1 − p in doubles, so a sequence is only as good as the last digit of 1. */
const IN_A_SEQUENCE = Number.EPSILON;

export interface ScramReport {
  gates: Map<string, number>;
  sequences: { initiator: string; name: string; value: number }[];
  /** Those of each gate, if they were asked for. Each is the sorted names of its events, with blanks between. */
  cutsets: Map<string, string[]>;
  /** With an alignment, all results are here, by the name of their phase. */
  phases: Map<string, ScramReport>;
  /** Of the first gate. A combination of a group's members is named as we name it. */
  importance: ({ event: string } & Record<'probability' | 'MIF' | 'CIF' | 'RAW' | 'RRW', number>)[];
}

export type ScramOutcome = ScramReport | { refusal: string } | 'too slow';

let installed: boolean | undefined;

export function hasScram(): boolean {
  return (installed ??= spawnSync('scram', ['--version']).status === 0);
}

/**
 * Each file is a path, or a text. With `validate`, SCRAM only checks them against its schema and its rules.
 * With `cutsets`, it lists them, and its probabilities are approximate.
 */
export async function scram(
  files: (string | { text: string })[],
  { validate = false, importance = false, cutsets = false, missionTime = HOURS_PER_YEAR } = {},
): Promise<ScramOutcome> {
  const folder = mkdtempSync(join(tmpdir(), 'branchpoint-'));
  try {
    const paths = files.map((file, index) => {
      if (typeof file === 'string') return file;
      writeFileSync(join(folder, `${index}.xml`), file.text);
      return join(folder, `${index}.xml`);
    });
    const report = join(folder, 'report.xml');
    // It ranks only the events of the cutsets that it keeps.
    const listing = importance ? ['--importance', 'true', '-l', '1000'] : ['-l', '1'];
    const solve = ['--bdd', '--probability', 'true', '--ccf', 'true', ...listing, '-o', report];
    // SCRAM takes a substitution that removes an event only with an approximation.
    const approximate = ['--zbdd', '--rare-event', ...(validate ? ['--validate'] : ['--ccf', 'true', '-o', report])];
    const args = [...(validate || cutsets ? approximate : solve), '--mission-time', String(missionTime), ...paths];
    const error = await new Promise<ScramOutcome | undefined>((resolve) =>
      execFile('scram', args, { timeout: SECONDS * 1000 }, (error, _, stderr) =>
        resolve(error ? (error.killed ? 'too slow' : { refusal: stderr.trim().replaceAll(/\s+/g, ' ') }) : undefined),
      ),
    );
    return error ?? (validate ? reportOf([]) : readReport(readFileSync(report, 'utf8')));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function readReport(text: string): ScramReport {
  const results = parseXml({ name: 'report', text }).children.find(({ tag }) => tag === 'results')?.children ?? [];
  const byPhase = groupBy(results, ({ attributes }) => attributes.phase);
  const report = reportOf(byPhase.get(undefined) ?? []);
  for (const [phase, own] of byPhase) if (phase !== undefined) report.phases.set(phase, reportOf(own));
  return report;
}

function reportOf(results: XmlElement[]): ScramReport {
  const cutsetOf = ({ children }: XmlElement): string =>
    children
      .map(({ attributes }) => attributes.name!)
      .toSorted()
      .join(' ');
  const gates = results.filter(({ tag, attributes }) => tag === 'sum-of-products' && !attributes['initiating-event']);
  return {
    gates: new Map(gates.map(({ attributes }) => [attributes.name!, Number(attributes.probability)])),
    cutsets: new Map(gates.map(({ attributes, children }) => [attributes.name!, children.map(cutsetOf).toSorted()])),
    phases: new Map(),
    importance: (results.find(({ tag }) => tag === 'importance')?.children ?? []).map(({ attributes, children }) => {
      const [probability, MIF, CIF, RAW, RRW] = ['probability', 'MIF', 'CIF', 'RAW', 'RRW'].map((key) =>
        Number(attributes[key]),
      );
      const event = attributes.name ?? `[${children.map((member) => member.attributes.name).join(' ')}]`;
      return { event, probability, MIF, CIF, RAW, RRW };
    }),
    sequences: results
      .filter(({ tag }) => tag === 'initiating-event')
      .flatMap(({ attributes: { name }, children }) =>
        children.map(({ attributes }) => ({
          initiator: name!,
          name: attributes.name!,
          value: Number(attributes.value),
        })),
      ),
  };
}

/** `nameOf` gives SCRAM's name for an element. Each of its sequences must be a consequence, and no event a frequency. */
export function differences(
  project: Project,
  report: ScramReport,
  nameOf: (id: Id) => string | undefined,
  phase?: Id,
): string[] {
  if (report.phases.size > 0) {
    return [...report.phases].flatMap(([name, own]) => {
      const chosen = Object.values(project.cases).find((each) => each.name === name);
      return chosen
        ? differences(project, own, nameOf, chosen.id).map((error) => `in ${name}, ${error}`)
        : `we have no case ${name}`;
    });
  }
  const gates = Object.keys(project.gates).filter((id) => report.gates.has(nameOf(id) ?? ''));
  const ends = Object.keys(project.consequences);
  const request: Request = {
    case: phase,
    targets: [...gates, ...ends],
    linking: 'direct',
    settings: { success: 'exact' },
  };
  // For a plain fault tree that request asks for nothing but the model's own results, which may be known already.
  const isPlain =
    phase === undefined &&
    Object.keys(project.eventTrees).length + ends.length === 0 &&
    (project.settings.success ?? 'exact') === 'exact' &&
    String(gates.toSorted()) === String(unusedGates(project).toSorted());
  const results = isPlain ? resultsAsDrawn(project) : analyse(project, request).results;
  const errors = unusedGates(project)
    .filter((id) => !gates.includes(id))
    .map((id) => `SCRAM has no gate ${nameOf(id)}`);
  const compare = (subject: string, ours: number, theirs: number, absolute = 0): void => {
    const allowed = RELATIVE * theirs + absolute;
    if (!(Math.abs(ours - theirs) <= allowed)) errors.push(`${subject} is ${ours}, and ${theirs} in SCRAM`);
  };
  for (const { kind, target, name, value } of results)
    if (kind === 'gate') compare(`gate ${name}`, value, report.gates.get(nameOf(target)!)!);
  const ours = new Map(
    results
      .filter(({ kind, initiator }) => kind === 'consequence' && initiator)
      .map(({ target, initiator, value }) => [`${nameOf(target)} from ${nameOf(initiator!.id)}`, value]),
  );
  for (const { initiator, name, value } of report.sequences)
    compare(`${name} from ${initiator}`, ours.get(`${name} from ${initiator}`) ?? NaN, value, IN_A_SEQUENCE);
  return errors;
}
