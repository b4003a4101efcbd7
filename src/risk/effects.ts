// Explains why a result differs between two versions: by what each change does alone, and what they do only together.
import { settingsOf, type Request, type ResolvedSettings } from '../model/analysis/request';
import { addTo, sumOf } from '../model/base/maps';
import { attempt, ModelError } from '../model/base/model-error';
import { capitalise, listNames } from '../model/base/names';
import { solveAlike } from '../model/compare/fingerprint';
import { findBranch } from '../model/core/event-tree';
import { describe, locate } from '../model/core/places';
import type { Project } from '../model/core/project';
import type { Id } from '../model/kinds/types';
import { subjectOf } from '../model/versions/change';
import type { ComparedVersions } from '../model/versions/compare-versions';
import { withOnly } from '../model/versions/single-change';
import { assess } from './assess';
import { changeOf } from './comparison';
import { figuresOf, mergeWarnings, soleFigure, targetsFor, warningsOf, type Figure, type Solve } from './figures';

/** The result that is explained, and the case in which it is solved. Both are ids of the new version. */
export interface Question {
  result: Id;
  case?: Id;
}

export interface Effect {
  /** It is NaN, and never 0, if the change cannot be solved alone. */
  value: number;
  /** Whole sentences that say why there is no value. */
  reason?: string;
  /** Whole sentences on what the value includes, or where the rest of it is counted. */
  remark?: string;
}

export interface Explanation {
  name: string;
  caseName?: string;
  /** Those of the new version. */
  settings: ResolvedSettings;
  before: Figure;
  after: Figure;
  total: number;
  /** By the key of each change. */
  effects: Map<string, Effect>;
  /** The total less the sum of the effects. It includes what the changes that have no effect of their own do. */
  interaction: number;
  warnings: string[];
}

/** The result as it is solved in one version. */
interface Value {
  figure: Figure;
  /** How far the true value may lie from a bounded one. */
  errorBound: number;
  warnings: string[];
}

/** The request for the result in one version, which must have both the result and the case. */
export function requestFor(project: Project, { result, case: caseId }: Question): Request {
  if (!locate(project, result) || findBranch(project, result)?.branch.fork)
    throw new ModelError('there is no such result');
  if (caseId !== undefined && !(caseId in project.cases)) throw new ModelError('there is no such case');
  return { case: caseId, targets: targetsFor(project, result) };
}

function valueIn(project: Project, question: Question, solve: Solve): Value {
  const request = requestFor(project, question);
  const solved = solve(project, request);
  const assessment = assess(project, request, solved.results);
  const figure = soleFigure(project, figuresOf(solved.results, assessment), question.result);
  if (figure.unsolved !== undefined) throw new ModelError(`the result is not solved: ${figure.unsolved}`);
  if (Number.isNaN(figure.value))
    throw new ModelError('the result has no value, since a number that it needs is missing');
  const rows = solved.results.filter(({ target }) => figure.kind === 'risk' || target === question.result);
  // A bounded value is the middle of its bounds. A sum is, relatively, no further off than its worst term.
  const relativeErrors = rows.map(({ bounds, value }) => (bounds ? (bounds.upper - bounds.lower) / 2 / value || 0 : 0));
  const risks = assessment.risks.filter(({ measure }) => measure.id === question.result);
  return {
    figure,
    errorBound: figure.value * relativeErrors.reduce((most, share) => Math.max(most, share), 0),
    warnings: warningsOf(solved, { ...assessment, risks, verdicts: [] }),
  };
}

const sentence = (text: string): string => (text.endsWith('.') ? text : `${text}.`);

/** Why the value with one change alone says nothing about that change, if so. */
function whyNoEffect(alone: Value, before: Value, after: Value): string | undefined {
  const { unit, reservations, value } = alone.figure;
  if (unit !== before.figure.unit) return `With this change alone, the result is in another unit (${unit}).`;
  const known = new Set([before, after].flatMap(({ figure }) => figure.reservations.map(({ code }) => code)));
  const own = reservations.find(({ code }) => !known.has(code));
  if (own) return `This change alone puts the result in doubt. ${own.message}`;
  const errorBound = alone.errorBound + before.errorBound;
  return errorBound > 0 && Math.abs(value - before.figure.value) <= errorBound
    ? 'The result is known only within bounds, which are wider than the effect.'
    : undefined;
}

/**
 * Solves the result in both versions, and then in the old one with each change alone. `solve` need give only values,
 * and should keep its decision diagrams, since one change leaves most of a model as it was.
 */
export function explain(
  compared: ComparedVersions,
  question: Question,
  solve: Solve,
  onProgress?: (done: number, total: number) => void,
): Explanation {
  const { changes } = compared;
  const inVersion = (which: 'old' | 'new', project: Project, done: number): Value => {
    // There is one step for each change, after one for each of the two versions.
    onProgress?.(done, changes.length + 2);
    const value = attempt(() => valueIn(project, question, solve));
    if (!(value instanceof ModelError)) return value;
    const subject = describe(
      locate(compared.after, question.result) ? compared.after : compared.before,
      question.result,
    );
    throw new ModelError(
      `${capitalise(subject)} cannot be compared. In the ${which} version, ${sentence(value.message.replace(/^There/, 'there'))}`,
    );
  };
  const [after, before] = [inVersion('new', compared.after, 0), inVersion('old', compared.before, 1)];
  if (before.figure.unit !== after.figure.unit)
    throw new ModelError(
      `${after.figure.title} cannot be compared: its unit is "${before.figure.unit}" in the old version, and "${after.figure.unit}" in the new one.`,
    );

  /** For each added element, the changes that could be solved only together with it. */
  const neededBy = new Map<Id, string[]>();
  const effects = new Map(
    changes.map((change, index): [string, Effect] => {
      onProgress?.(index + 2, changes.length + 2);
      const single = attempt(() => withOnly(compared, change.key));
      if (single instanceof ModelError)
        return [change.key, { value: NaN, reason: sentence(capitalise(single.message)) }];
      const { project, needed } = single;
      if (solveAlike(project, compared.before)) return [change.key, { value: 0 }];
      const alone = attempt(() => valueIn(project, question, solve));
      if (alone instanceof ModelError)
        return [
          change.key,
          { value: NaN, reason: `With this change alone, ${sentence(alone.message.replace(/^There/, 'there'))}` },
        ];
      const reason = whyNoEffect(alone, before, after);
      if (reason !== undefined) return [change.key, { value: NaN, reason }];
      for (const id of needed) addTo(neededBy, id, subjectOf(change));
      const remarks = [
        needed.length > 0 &&
          `Together with the new ${listNames(
            needed.map((id) => describe(project, id)),
            3,
          )}.`,
        alone.errorBound + before.errorBound > 0 && 'Approximate, since the result is bounded.',
      ];
      const value = changeOf(before.figure.value, alone.figure.value);
      return [change.key, { value, remark: remarks.filter(Boolean).join(' ') || undefined }];
    }),
  );
  for (const [id, users] of neededBy) {
    // The key of the change that adds an element is that element's id.
    const effect = effects.get(id);
    if (effect?.value === 0) effect.remark = `Its use is counted under ${listNames(users, 3)}.`;
  }

  const total = changeOf(before.figure.value, after.figure.value);
  const values = [...effects.values()].map(({ value }) => value || 0);
  const rest = total - sumOf(values);
  // Each effect is a difference of two values, and so carries their rounding.
  const rounding = 1e-13 * sumOf([before.figure.value, after.figure.value, ...values.map(Math.abs)]);
  const versions = [
    { label: 'old', ...before },
    { label: 'new', ...after },
  ];
  return {
    name: findBranch(compared.after, question.result) ? after.figure.title : nameOf(compared.after, question.result),
    caseName: compared.after.cases[question.case ?? '']?.name,
    settings: settingsOf(compared.after, { case: question.case }),
    before: before.figure,
    after: after.figure,
    total,
    effects,
    interaction: Math.abs(rest) <= rounding ? 0 : rest,
    warnings: mergeWarnings(versions, ([label]) => `In the ${label} version`),
  };
}

function nameOf({ gates, consequences, measures }: Project, id: Id): string {
  return (gates[id] ?? consequences[id] ?? measures[id]).name;
}

/** Finds a result and a case by their names in the new version, or else in the old one. */
export function questionOf({ before, after }: ComparedVersions, result: string, caseName?: string): Question {
  const find = (collections: ('gates' | 'consequences' | 'measures' | 'cases')[], name: string, noun: string): Id => {
    const all = [after, before].flatMap((project) =>
      collections.flatMap((each) => Object.values<{ id: Id; name: string }>(project[each])),
    );
    const found = all.find((each) => each.name === name);
    if (found) return found.id;
    const names = [...new Set(all.map((each) => each.name))];
    const near = names.filter((each) => each.toLowerCase().includes(name.toLowerCase()));
    const hint = names.length === 0 ? '' : ` They have ${listNames(near.length > 0 ? near : names, 8)}.`;
    throw new ModelError(`Neither version has a ${noun} named ${name}.${hint}`);
  };
  return {
    result: find(['consequences', 'gates', 'measures'], result, 'gate, consequence or measure'),
    case: caseName === undefined ? undefined : find(['cases'], caseName, 'case'),
  };
}
