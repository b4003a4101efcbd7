// How the rows of a table of sequences are matched and applied. They set names, consequences and measures.
import { assign } from '../../model/edits/apply';
import { updateSequence } from '../../model/edits/branches';
import { cleanName, withEntry } from '../../model/edits/elements';
import { sequencesOf, type SequencePlace } from '../../model/core/event-tree';
import { formatNumber } from '../../model/base/format-number';
import { groupBy, perObject } from '../../model/base/maps';
import { ModelError } from '../../model/base/model-error';
import { listNames } from '../../model/base/names';
import { outcomeReader, type Outcome } from '../../model/analysis/outcomes';
import { sorted, type Project } from '../../model/core/project';
import { valuesOf, type Request } from '../../model/analysis/request';
import type { Id, Measure, Sequence } from '../../model/kinds/types';
import { measureTitle } from '../columns/results';
import { showPath } from '../labels/results';
import { nameKey, type DataRow } from './data-row';
import { showQuantity } from './fields';
import type { Subject, TableKind } from './kind';
import { BY_CLASS, measureField, SEQUENCE_TITLES, sequenceTitles } from './sequence-fields';
import { quote } from '../tables/table';

interface SequenceSubject extends Subject {
  place: SequencePlace;
  /** What was entered on the sequence itself, as opposed to what rules, consequences and its path give it. */
  own: Sequence;
}

const allSequences = perObject((trees: Project['eventTrees']) => Object.values(trees).flatMap(sequencesOf));
/** Makes a look-up of sequences by a key, whose index is built once for each state of the trees. */
const indexBy = (keyOf: (place: SequencePlace) => string): ((project: Project, key: string) => SequencePlace[]) => {
  const index = perObject((trees: Project['eventTrees']) => groupBy(allSequences(trees), keyOf));
  return (project, key) => index(project.eventTrees).get(key) ?? [];
};
const withId = indexBy(({ branch }) => branch.id);
const withName = indexBy(({ name }) => nameKey(name));
const withPath = indexBy((place) => nameKey(showPath(place)));

/** A row that gives its path is found by that, since the numbers of sequences shift when their tree is edited. */
function findSequence(project: Project, row: DataRow): SequencePlace | undefined {
  // A row that was typed or pasted on a grid has the id of the sequence there as its `target`.
  if (row.target !== undefined) return withId(project, row.target).at(0);
  const [path, tree] = [row.text('path'), row.text('tree')];
  const found = (path ? withPath(project, nameKey(path)) : withName(project, nameKey(row.name))).filter(
    (place) => !tree || nameKey(place.tree.name) === nameKey(tree),
  );
  const trees = [...new Set(found.map((place) => place.tree.name))];
  if (trees.length > 1)
    throw new ModelError(`${listNames(trees)} each have a sequence ${quote(row.name)}. Add a column "Event tree"`);
  if (found.length > 1) throw new ModelError(`several sequences are named ${quote(row.name)}. Add a column "Path"`);
  return found.at(0);
}

/** Reads a comma-separated list of consequences. A name may itself hold a comma, so the longest existing name wins. */
function consequencesIn(text: string, { context, position }: DataRow): Id[] {
  const parts = text.split(',');
  const ids = new Map(Object.values(context.project.consequences).map(({ id, name }) => [nameKey(name), id]));
  const mostParts = Math.max(1, ...[...ids.keys()].map((name) => name.split(',').length));
  const found = new Set<Id>();
  for (let at = 0, length = 1; at < parts.length; at += length) {
    const nameOf = (count: number): string => nameKey(parts.slice(at, at + count).join(','));
    length = mostParts;
    while (length > 1 && !ids.has(nameOf(length))) length--;
    const name = nameOf(length);
    if (name === '') continue;
    if (!ids.has(name)) ids.set(name, context.add('consequences', name, position));
    found.add(ids.get(name)!);
  }
  return [...found];
}

export function sequenceKind(project: Project, request: Request): TableKind<SequenceSubject> {
  const measures = sorted(project.measures);
  const values = valuesOf(project, request);
  const readerOf = perObject((current: Project) => outcomeReader(current, values));
  /** The consequences and measures that the sequence would have in all, if `own` were entered on it. */
  const outcomeOf = (current: Project, { place }: SequenceSubject, own: Sequence): Outcome =>
    readerOf(current)({ ...place, branch: { ...place.branch, sequence: own } });

  /** A pasted cell that repeats the calculated value does not turn that into an entered one. */
  const applyMeasure = (own: Sequence, measure: Measure, shown: Outcome, row: DataRow): void => {
    const [field, { id }] = [measureField(measure), measure];
    if (!row.cells.has(field) || (shown.distributions.has(id) && row.text(field) === BY_CLASS)) return;
    if (row.text(field) === BY_CLASS)
      throw new ModelError(
        `a table cannot give the shares of the classes of ${measure.name}. Set them in the inspector`,
      );
    const value = row.number(field, own.measures?.[id])!;
    if (!row.context.typed && value === shown.measures.get(id)) return;
    assign(own, { measures: withEntry(own.measures, id, value) });
    // A sequence has either one number for a measure or shares of its classes, so a number replaces the shares.
    if (value === null || !own.distributions?.[id]) return;
    assign(own, { distributions: withEntry(own.distributions, id) });
    row.warn('data-shares-replaced', `the number replaces its shares of the classes of ${measure.name}`);
  };

  const apply = (before: SequenceSubject, row: DataRow): SequenceSubject => {
    const { project: current, typed } = row.context;
    const own = { ...before.own };
    const shown = outcomeOf(current, before, before.own);
    // A row can rename only a sequence that it was not matched with by name: one on a grid, or one found by its path.
    // With a path, a number is only the sequence's position at export, and not a name.
    const isOnGrid = row.target !== undefined;
    const renames = isOnGrid ? row.cells.has('name') : row.cells.has('path') && !/^\d+$/.test(row.name);
    if (renames && (typed || nameKey(row.name) !== nameKey(before.name)))
      assign(own, { name: row.name === '' ? undefined : cleanName(row.name) });
    for (const measure of measures) applyMeasure(own, measure, shown, row);
    const list = row.text('consequences');
    if (list === undefined) return { ...before, own };
    // A copied cell also lists the consequences that rules give, which must not become the sequence's own.
    const byRules = typed ? [] : [...shown.consequences, ...outcomeOf(current, before, own).consequences];
    own.consequences = consequencesIn(list, row).filter(
      (id) => before.own.consequences?.includes(id) || !byRules.includes(id),
    );
    return { ...before, own };
  };

  const show = (current: Project, subject: SequenceSubject): Record<string, string> => {
    const { own } = subject;
    const outcome = outcomeOf(current, subject, own);
    const measureText = ({ id }: Measure): string => {
      if (own.measures?.[id] !== undefined) return showQuantity(current, own.measures[id]);
      if (outcome.distributions.has(id)) return BY_CLASS;
      return outcome.measures.has(id) ? `${formatNumber(outcome.measures.get(id)!)} (worked out)` : '';
    };
    const { name, consequences } = SEQUENCE_TITLES.fields;
    return {
      [name.title]: own.name ?? '',
      [consequences.title]: (own.consequences ?? []).map((id) => current.consequences[id].name).join(', '),
      ...Object.fromEntries(measures.map((measure) => [measureTitle(measure), measureText(measure)])),
    };
  };

  const severalTrees = Object.keys(project.eventTrees).length > 1;
  return {
    name: 'sequences',
    noun: 'sequence',
    titles: sequenceTitles(project),
    // An export lists a sequence once for each initiating event.
    repeats: true,
    knows: (name) => withName(project, nameKey(name)).length > 0,
    find: (row) => {
      const place = findSequence(project, row);
      return place && { id: place.branch.id, name: place.name, place, own: place.branch.sequence ?? {} };
    },
    whereSought: (row) => {
      const [path, tree] = [row.text('path'), row.text('tree')];
      return `${tree ? ` in ${quote(tree)}` : ''}${path ? ` on the path ${quote(path)}` : ''}`;
    },
    describe: ({ name, place }) => `Sequence ${name}${severalTrees ? ` of ${place.tree.name}` : ''}`,
    apply,
    show,
    write: (draft, { id, own: { name, consequences, measures: given, distributions } }) =>
      updateSequence(draft, id, { name, consequences, measures: given, distributions }),
  };
}
