import type { ResultRow } from '../../engine/types/results';
import type { Request } from '../../model/analysis/request';
import { bottomUp } from '../../model/base/graph';
import { cached, perObject } from '../../model/base/maps';
import { Fingerprints, solveAlike } from '../../model/compare/fingerprint';
import type { Project } from '../../model/core/project';
import type { Id, LinkMode } from '../../model/kinds/types';
import { requestOf } from './case-model';

/** What a run solved. */
interface Solved {
  project: Project;
  request: Request;
}

/** Which results of a run still hold for the model as it is now. */
export interface Freshness {
  all: boolean;
  of(target: Id, initiator?: Id): boolean;
  ofInput(input: Id, mode: LinkMode): boolean;
}

const fingerprintsByProject = perObject<Project, Map<Id | undefined, Fingerprints>>(() => new Map());
let lastFingerprints: Fingerprints | undefined;

function fingerprintsOf(project: Project, request: Request): Fingerprints {
  return cached(
    fingerprintsByProject(project),
    request.case,
    () => (lastFingerprints = new Fingerprints(project, request).continuing(lastFingerprints)),
  );
}

const freshnessByProject = perObject<Solved, WeakMap<Project, Map<Id | undefined, Freshness>>>(() => new WeakMap());

export function freshnessOf(run: Solved | undefined, project: Project, caseId: Id | undefined): Freshness {
  if (!run) return NO_RESULTS;
  const request = requestOf(project, caseId);
  const byCase = cached(freshnessByProject(run), project, () => new Map<Id | undefined, Freshness>());
  return cached(byCase, request.case, () => {
    const all = request.case === run.request.case && (project === run.project || solveAlike(project, run.project));
    const known = new Map<string, boolean>();
    const same = (key: string, read: (fingerprints: Fingerprints) => string): boolean =>
      all ||
      cached(
        known,
        key,
        () => read(fingerprintsOf(run.project, run.request)) === read(fingerprintsOf(project, request)),
      );
    return {
      all,
      of: (target, initiator) => same(`${target} ${initiator}`, (fingerprints) => fingerprints.of(target, initiator)),
      ofInput: (input, mode) => same(`input ${input} ${mode}`, (fingerprints) => fingerprints.ofLink(input, mode)),
    };
  });
}

export const ALL_CURRENT: Freshness = { all: true, of: () => true, ofInput: () => true };
const NO_RESULTS: Freshness = { all: false, of: () => false, ofInput: () => false };

const SLICE_MS = 8;

/** Digests gates a few at a time, from the bottom up, so that the first edit after a run need not do it all at once. */
export async function prepareFingerprints({ project, request }: Solved, wanted: () => boolean): Promise<void> {
  let until = 0;
  const inputsOf = (id: Id): Id[] =>
    project.gates[id].inputs.flatMap((input) => (input.id in project.gates ? input.id : []));
  await new Promise((resolve) => setTimeout(resolve, SLICE_MS));
  for (const gate of bottomUp(Object.keys(project.gates), inputsOf).order) {
    if (performance.now() > until) {
      await new Promise((resolve) => setTimeout(resolve, SLICE_MS));
      until = performance.now() + SLICE_MS;
    }
    if (!wanted()) return;
    fingerprintsOf(project, request).of(gate);
  }
}

export function isFresh(fresh: Freshness, { target, initiator }: ResultRow): boolean {
  return fresh.of(target, initiator?.id);
}
