// Works out all that a comparison of two versions is asked for, and writes it as JSON.
import type { Diff, DiffChange } from '../../formats/results/diff';
import type { Project } from '../../model/core/project';
import { withModelOptions } from '../../model/edits/run-options';
import type { Change } from '../../model/versions/change';
import { compareVersions, type ComparedVersions } from '../../model/versions/compare-versions';
import { explain, questionOf, type Explanation } from '../../risk/effects';
import { contributorsOf, type Analyse, type Contributors } from './contributors';

export interface Findings {
  compared: Pick<ComparedVersions, 'before' | 'after' | 'changes'>;
  explanation?: Explanation;
  contributors?: Contributors;
}

export interface DiffRequest {
  /** The names of the result that is explained, and of the case in which it is solved. */
  result?: string;
  case?: string;
  /** How many of the sequences and cutsets that moved are listed. They need both versions solved in full. */
  top?: number;
  /** It is given to every sequence of both versions that has no consequence. */
  consequence?: string;
  /** Whether both versions are states of one project. */
  related?: boolean;
}

/** Two ways to solve a version: `values` need give only the values, and `analyse` gives the cutsets too. */
type VersionSolving = Record<'values' | 'analyse', Analyse>;

export function findDifferences(
  old: Project,
  now: Project,
  { result, case: caseName, top = 0, consequence, related }: DiffRequest,
  solverFor: (before: Project, after: Project) => VersionSolving,
  onProgress?: (done: number, total: number) => void,
): Findings {
  const [before, after] = [old, now].map((project) => withModelOptions(project, { consequence }).project);
  const compared = compareVersions(before, after, related);
  if (result === undefined) return { compared };
  const question = questionOf(compared, result, caseName);
  const { values, analyse } = solverFor(compared.before, compared.after);
  const explanation = explain(compared, question, values, onProgress);
  return { compared, explanation, contributors: top > 0 ? contributorsOf(compared, question, analyse) : undefined };
}

export function diffOf({ compared, explanation, contributors }: Findings, top = 0): Diff {
  const changeOf = ({ key, kind, name, eventTree, change, oldName, summary, texts }: Change): DiffChange => {
    const { value, reason, remark } = explanation?.effects.get(key) ?? {};
    const effect = reason === undefined ? value : undefined;
    return { kind, name, eventTree, change, oldName, summary, texts, effect, unsolved: reason, remark };
  };
  const diff: Diff = {
    format: 'branchpoint-diff',
    version: 1,
    changes: compared.changes.map(changeOf),
    result: explanation && {
      name: explanation.name,
      case: explanation.caseName,
      before: explanation.before.value,
      after: explanation.after.value,
      interaction: explanation.interaction,
      unit: explanation.after.unit === 'per year' ? 'per-year' : explanation.after.unit,
      method: { before: explanation.before.method, after: explanation.after.method },
    },
    sequences: contributors?.sequences
      .slice(0, top)
      .map(({ name, oldName, eventTree, initiatingEvent, before, after }) => ({
        name,
        oldName,
        eventTree,
        initiatingEvent,
        before,
        after,
      })),
    cutsets: contributors?.cutsets.slice(0, top).map(({ events, branches, initiatingEvent, before, after }) => ({
      events,
      branches,
      initiatingEvent,
      before,
      after,
    })),
    warnings: explanation?.warnings,
  };
  // This drops the fields that are undefined, so that the library gives just what the command line prints.
  return JSON.parse(JSON.stringify(diff)) as Diff;
}
