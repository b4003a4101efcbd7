import { startFromFrequencyEvents } from '../../model/analysis/frequency-gates';
import { groupBy } from '../../model/base/maps';
import { compareNames, listNames } from '../../model/base/names';
import type { Reading } from '../files/format';
import type { TextFile } from '../files/text';
import { Builder } from './builder';
import { EventTreeReader } from './event-tree';
import { solveFilesOf, type SolveFile } from './file';
import { LogicReader } from './logic';

/** Merges any number of SAPHSOLVE files into one project. */
export function readSaphsolve(texts: readonly TextFile[]): Reading {
  const files = solveFilesOf(texts.toSorted((a, b) => compareNames(a.name, b.name)));
  const builder = new Builder();
  const reader = new LogicReader(builder, files);
  const withLogic = files.map((file) => ({ file, logic: reader.read(file) }));
  reader.finish();
  const trees = groupBy(
    withLogic.filter(({ file }) => file.hasSequences),
    ({ file }) => file.treeName,
  );
  for (const [name, ofTree] of trees) new EventTreeReader(builder, name, ofTree).read();
  builder.project.name = listNames(
    trees.size > 0 ? [...trees.keys()] : Object.values(builder.project.faultTrees).map(({ name }) => name),
    3,
  );
  // SAPHIRE lets an event in a fault tree be a frequency, and then gives the event tree's initiating event the value 1.
  // Such an initiating event takes its frequency from those events, and each that cannot gets a warning.
  for (const message of startFromFrequencyEvents(builder.project, () => builder.newId(files[0])))
    builder.notApplied('left-out', message);
  readLimits(builder, files);
  return builder;
}

/** Takes the lowest cutoff of the files, and warns of any truncation option that is not applied. */
function readLimits(builder: Builder, files: readonly SolveFile[]): void {
  // SAPHIRE has one truncation option and value for event trees (et), and another for fault trees (ft).
  const limits = files.map(({ input, hasSequences }) => {
    const { ettruncopt, ettruncval, fttruncopt, fttruncval, sizeopt = '' } = input.header.truncparam ?? {};
    const [option = '', value = 0] = hasSequences ? [ettruncopt, ettruncval] : [fttruncopt, fttruncval];
    return { option, value, sizeopt };
  });
  const cutoffs = new Set(limits.map(({ option, value }) => (/^E?No(?:Trunc|ne)/i.test(option) ? 0 : value)));
  const cutoff = Math.min(...cutoffs);
  if (cutoff > 0) builder.project.settings.cutoff = cutoff;
  if (cutoffs.size > 1)
    builder.notApplied(
      'changed',
      `The SAPHSOLVE files have different cutoffs. The project takes the lowest, ${cutoff}.`,
    );
  const unknown = limits
    .flatMap(({ option, sizeopt }) => [option, sizeopt])
    .filter((option) => !/^(?:|(?:Normal|Global)ProbCutOff|E?No(?:Trunc|ne)\w*)$/i.test(option));
  if (unknown.length > 0)
    builder.notApplied(
      'left-out',
      `SAPHIRE's truncation option ${listNames([...new Set(unknown)])} is not applied. Check the project's cutoff and order limit.`,
    );
}
