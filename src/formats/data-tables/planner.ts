// Reads the rows of a table into a plan, which lists the changes that they would make and their problems. A file, a
// pasted block and a typed cell all come through here. A row's "subject" is the event, parameter or sequence that it is
// about. It is found by name, unless the row was entered on a grid's row, which is then its `target`.
import { cleanName } from '../../model/edits/elements';
import { cached } from '../../model/base/maps';
import { attempt, ModelError } from '../../model/base/model-error';
import { newId } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import { KINDS } from '../../model/kinds/registry';
import type { Id, Parameter } from '../../model/kinds/types';
import { showPosition, type SourcePosition } from '../files/file-error';
import type { UnclearNumber } from './cell-numbers';
import { DataRow, nameKey, type RowContext, type Severity } from './data-row';
import type { Header } from './header';
import { NameIndex, type KindName, type Revision, type Subject, type TableKind } from './kind';
import type { DataChange, DataPlan, PlanOptions } from './plan';
import { quote, textOf, type ReadTable } from '../tables/table';
import { shapeOf } from './table-shape';

export interface HeadedTable {
  table: ReadTable;
  header: Header;
  kind: TableKind;
}

export type PlannerOptions = PlanOptions & Partial<Pick<RowContext, 'typed'>>;

export class Planner implements RowContext {
  readonly project: Project;
  readonly typed: boolean;
  private readonly plan: Omit<DataPlan, 'kind' | 'changes' | 'unknown'> = { problems: [], unchanged: 0 };
  private readonly changes = new Map<Id, DataChange>();
  /** The names that the project lacks and that could be added, each after its kind. */
  private readonly unknown = new Set<string>();
  /** The subjects that rows have added. */
  private readonly added = new Set<Id>();
  /** The first row of each subject. */
  private readonly seen = new Map<string, { position: SourcePosition; content: string }>();
  private readonly names: NameIndex;

  constructor(
    project: Project,
    private readonly options: PlannerOptions,
  ) {
    this.typed = options.typed ?? false;
    this.project = { ...project, parameters: { ...project.parameters }, consequences: { ...project.consequences } };
    this.names = new NameIndex(project);
  }

  report(severity: Severity, code: string, position: SourcePosition, cause: string): void {
    this.plan.problems.push({ severity, code, position, cause });
  }

  ask(unclear: UnclearNumber): void {
    this.plan.unclear ??= unclear;
  }

  /** Adds an element that a cell names and the project lacks. Throws a model error unless additions are allowed. */
  add(collection: 'parameters' | 'consequences', wanted: string, position: SourcePosition): Id {
    const [id, name, noun] = [newId(), cleanName(wanted), KINDS[collection].noun];
    const hint = this.names.hint(collection, name);
    this.unknown.add(`${collection} ${name}`);
    // A name that cleaning changes would be added, and the cell would still not find it.
    const isClean = name === wanted;
    if (!this.options.adding || !isClean)
      throw new ModelError(`the model has no ${noun} named ${quote(wanted)}${hint ? ` (it has ${hint})` : ''}`);
    const element = collection === 'parameters' ? { id, name, value: null } : { id, name };
    const write = (project: Project): void => void (project[collection][id] = element);
    write(this.project);
    const fields = [{ title: 'Name', before: '', after: name }];
    this.changes.set(id, { position, id, noun, name, added: true, fields, write });
    if (collection === 'parameters') {
      const cause = `the parameter ${quote(name)} is added with no number. Paste or import the table of parameters too`;
      this.report('warning', 'data-parameter-added', position, cause);
    } else this.warnOfNearName(position, name, hint);
    return id;
  }

  /** Reads tables of one kind. All their names are resolved first, since a formula may use a name from a later row. */
  read(tables: readonly HeadedTable[]): void {
    const { kind } = tables[0];
    const found = tables
      .flatMap((each) => this.rowsOf(each))
      .flatMap((row) => {
        const before = this.subjectOf(kind, row);
        return before ? [{ row, before }] : [];
      });
    const revisions = found.flatMap(({ row, before }) => {
      const after = attempt(() => kind.apply(before, row));
      if (!(after instanceof ModelError)) return [{ row, before, after }];
      row.report('error', 'data-row', after.message.replace(/\.$/, ''));
      return [];
    });
    for (const revision of kind.finish?.(revisions) ?? revisions) this.record(kind, revision);
  }

  /** `sources` names all the tables, in the order in which their problems are to be listed. */
  finish(kind: KindName, sources: readonly string[]): DataPlan {
    const problems = this.plan.problems.toSorted(
      ({ position: a }, { position: b }) =>
        sources.indexOf(a.file) - sources.indexOf(b.file) || (a.line ?? 0) - (b.line ?? 0),
    );
    return { ...this.plan, kind, problems, changes: [...this.changes.values()], unknown: this.unknown.size };
  }

  private rowsOf({ table, header, kind }: HeadedTable): DataRow[] {
    const { columns, rows } = shapeOf(table, header, kind.titles, this, this.options.answer);
    const { index } = columns.get('name') ?? { index: -1 };
    for (const { line, cells } of table.rows.slice(0, header.at)) {
      const name = textOf(cells[index]);
      const cause = `the row of ${quote(name)} lies above the header, and is not read`;
      const hasData = cells.some((cell, at) => at !== index && cell !== '');
      if (hasData && kind.knows(name)) this.report('warning', 'data-row', { file: table.source, line }, cause);
    }
    return rows
      .map((row) => new DataRow(this, { file: table.source, line: row.line }, row, columns, table.rows[header.at]))
      .filter(({ cells }) => cells.size > 0);
  }

  /** Finds or adds the subject of a row. If the row is not to be used, it reports why, and gives nothing. */
  private subjectOf(kind: TableKind, row: DataRow): Subject | undefined {
    const { position, name, target } = row;
    if (target === undefined && nameKey(name) === '') {
      this.report('warning', 'data-name-missing', position, 'the row has no name, and is not used');
      return undefined;
    }
    const cell = row.cells.get('name');
    const existing =
      typeof cell === 'object'
        ? new ModelError(`its name is ${cell.error}. Store it as text`)
        : attempt(() => kind.find(row));
    if (existing instanceof ModelError) {
      this.report('error', 'data-row', position, existing.message);
      return undefined;
    }
    row.subject = existing ? (kind.describe?.(existing) ?? existing.name) : nameKey(name);
    const key = existing ? existing.id : `${kind.name} ${nameKey(name)}`;
    // Where exports repeat subjects, the rows of an unknown name may be about different ones, so they are not compared.
    if ((existing || !kind.repeats) && this.isRepeated(kind, row, key)) return undefined;
    return existing ?? this.newSubject(kind, row);
  }

  private newSubject(kind: TableKind, row: DataRow): Subject | undefined {
    const { position, name, target } = row;
    if (target !== undefined) throw new ModelError(`That ${kind.noun} is gone.`);
    const [blank, hint] = [kind.blank?.(cleanName(name)), kind.hint?.(name)];
    if (blank) this.unknown.add(`${kind.name} ${blank.name}`);
    if (!blank || !this.options.adding) {
      const cause = `the model has no ${kind.noun} named ${quote(name)}${kind.whereSought?.(row) ?? ''}${hint ? ` (it has ${hint})` : ''}, so the row is not used`;
      this.report('warning', 'data-name-unknown', position, cause);
      return undefined;
    }
    this.warnOfNearName(position, name, hint);
    this.added.add(blank.id);
    if (kind.name === 'parameters') this.project.parameters[blank.id] = blank as Parameter;
    return blank;
  }

  private warnOfNearName(position: SourcePosition, name: string, hint: string | undefined): void {
    if (hint)
      this.report('warning', 'data-name-near', position, `${quote(name)} is added, though the model has ${hint}`);
  }

  /** Whether an earlier row has the same subject. That is an error if the two give different data. */
  private isRepeated(kind: TableKind, { position, cells, subject, target }: DataRow, key: string): boolean {
    const content = JSON.stringify([...cells].filter(([field]) => field !== 'name' || target !== undefined));
    const first = cached(this.seen, key, () => ({ position, content }));
    if (first.position === position) return false;
    const where =
      first.position.file === position.file ? `on line ${first.position.line}` : `in ${showPosition(first.position)}`;
    const same = first.content === content;
    const cause = `${quote(subject)} is also listed ${where}, with ${same ? 'the same data' : 'other data. Keep one of the rows'}`;
    if (!same || !kind.repeats) this.report(same ? 'warning' : 'error', 'data-name-repeated', position, cause);
    return true;
  }

  private record(kind: TableKind, { row, before, after }: Revision<Subject>): void {
    const added = this.added.has(before.id);
    const [old, now] = [kind.show(this.project, before), kind.show(this.project, after)];
    const titles = Object.keys(now);
    const differing = titles.filter((title) => old[title] !== now[title]);
    // A new subject that has no data is listed by its name alone.
    const listed = added && differing.length === 0 ? titles.slice(0, 1) : differing;
    const fields = listed.map((title) => ({ title, before: added ? '' : old[title], after: now[title] }));
    if (fields.length === 0) {
      this.plan.unchanged++;
      return;
    }
    this.changes.set(after.id, {
      position: row.position,
      id: after.id,
      noun: kind.nounOf?.(after) ?? kind.noun,
      name: kind.describe?.(before) ?? before.name,
      added,
      fields,
      write: (draft) => kind.write(draft, after),
    });
  }
}
