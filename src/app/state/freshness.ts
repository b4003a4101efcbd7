// Tells which results of a run are still current, by comparing fingerprints of the model as it was and as it is.
import type { ResultRow } from '../../engine/types/results';
import type { Request } from '../../model/analysis/request';
import { bottomUp } from '../../model/base/graph';
import { cached, perObject } from '../../model/base/maps';
import { Fingerprints, solveAlike } from '../../model/compare/fingerprint';
import { inputIds, type Project } from '../../model/core/project';
import type { Id, LinkMode } from '../../model/kinds/types';
import { requestOf } from './case-model';

/** The project and the request that a run solved. */
interface SolvedModel {
  project: Project;
  request: Request;
}

/** Which results of a run still hold for the model as it is now. */
export interface Freshness {
  all: boolean;
  /** Whether the result of a gate, sequence or consequence is current. */
  of(target: Id, initiator?: Id): boolean;
  /** Whether the stored input of a link between event trees is current. */
  ofInput(input: Id, mode: LinkMode): boolean;
}

const fingerprintsByProject = perObject<Project, Map<Id | undefined, Fingerprints>>(() => new Map());
let lastFingerprints: Fingerprints | undefined;

function fingerprintsOf(project: Project, request: Request): Fingerprints {
  return cached(fingerprintsByProject(project), request.case, () => {
    // Those made last are usually one edit away, so most of them can be reused.
    lastFingerprints = new Fingerprints(project, request).continuing(lastFingerprints);
    return lastFingerprints;
  });
}

/** The answers so far: by run, then by version of the project, then by case. */
const freshnessByRun = perObject<SolvedModel, WeakMap<Project, Map<Id | undefined, Freshness>>>(() => new WeakMap());

export function freshnessOf(run: SolvedModel | undefined, project: Project, caseId: Id | undefined): Freshness {
  if (!run) return NONE_CURRENT;
  const request = requestOf(project, caseId);
  const byCase = cached(freshnessByRun(run), project, () => new Map<Id | undefined, Freshness>());
  return cached(byCase, request.case, () => {
    const all = request.case === run.request.case && (project === run.project || solveAlike(project, run.project));
    const compared = new Map<string, boolean>();
    const same = (key: string, read: (fingerprints: Fingerprints) => string): boolean =>
      all ||
      cached(
        compared,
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
const NONE_CURRENT: Freshness = { all: false, of: () => false, ofInput: () => false };

const SLICE_MS = 8;

/**
 * Fingerprints the gates from the bottom up, a few milliseconds at a time. Otherwise the first edit after a run would
 * have to wait for all of them.
 */
export async function prepareFingerprints({ project, request }: SolvedModel, wanted: () => boolean): Promise<void> {
  let until = 0;
  const inputsOf = (id: Id): Id[] => inputIds(project, id).filter((input) => input in project.gates);
  await new Promise((resolve) => setTimeout(resolve, SLICE_MS));
  for (const gate of bottomUp(Object.keys(project.gates), inputsOf).order) {
    if (performance.now() > until) {
      await new Promise((resolve) => setTimeout(resolve, SLICE_MS));
      until = performance.now() + SLICE_MS;
    }
    if (!wanted()) return;
    // Asking for a fingerprint caches it.
    fingerprintsOf(project, request).of(gate);
  }
}

export function isFresh(fresh: Freshness, { target, initiator }: ResultRow): boolean {
  return fresh.of(target, initiator?.id);
}
