import { groupBy } from '../../model/base/maps';
import { compareNames, listNames } from '../../model/base/names';
import type { Project } from '../../model/core/project';
import type { Id } from '../../model/kinds/types';
import type { SourcePosition } from '../files/file-error';
import type { TextFile } from '../files/text';
import { Builder } from './builder';
import { EventTreeReader } from './event-tree';
import { SolveFile } from './file';
import { LogicReader } from './logic';

/** Merges any number of SAPHSOLVE files into one project. */
export function readSaphsolve(texts: readonly TextFile[]): { project: Project; positions: Map<Id, SourcePosition> } {
  const files = texts.toSorted((a, b) => compareNames(a.name, b.name)).map((text) => new SolveFile(text));
  const builder = new Builder();
  const reader = new LogicReader(builder, files);
  const groups = files.map((file) => ({ file, logic: reader.read(file) }));
  reader.finish();
  const trees = groupBy(groups, ({ file }) => file.input.header.eventtree.name);
  for (const [name, group] of trees) new EventTreeReader(builder, name, group).read();
  builder.project.name = listNames([...trees.keys()], 3);
  readLimits(builder, files);
  const flagged = files.flatMap(({ input }) =>
    input.sysgatelist.filter(({ gatet }) => gatet).map(({ name, gatet }) => `${name} (${gatet})`),
  );
  if (flagged.length > 0) {
    const names = listNames([...new Set(flagged)].toSorted(compareNames), 30);
    builder.notApplied(
      `SAPHIRE's process flags are not applied, so each of these fault trees is solved in full, under the project's success treatment: ${names}.`,
    );
  }
  return builder;
}

function readLimits(builder: Builder, files: readonly SolveFile[]): void {
  const limits = files.map(({ input }) => input.header.truncparam ?? {});
  const cutoffs = new Set(
    limits.map(({ ettruncopt, ettruncval = 0 }) => (/^E?No(?:Trunc|ne)/i.test(ettruncopt ?? '') ? 0 : ettruncval)),
  );
  const cutoff = Math.min(...cutoffs);
  if (cutoff > 0) builder.project.settings.cutoff = cutoff;
  if (cutoffs.size > 1)
    builder.notApplied(`The SAPHSOLVE files have different cutoffs. The project takes the lowest, ${cutoff}.`);
  const unknown = limits
    .flatMap(({ ettruncopt = '', sizeopt = '' }) => [ettruncopt, sizeopt])
    .filter((option) => !/^(?:|NormalProbCutOff|E?No(?:Trunc|ne)\w*)$/i.test(option));
  if (unknown.length > 0)
    builder.notApplied(
      `SAPHIRE's truncation option ${listNames([...new Set(unknown)])} is not applied. Check the project's cutoff and order limit.`,
    );
}
