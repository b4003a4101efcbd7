// Reads an export of SAPHIRE's Models and Results Database (MAR-D), which is a folder of text files. `endings.ts` says
// what each file holds.
import { baseName, type Reading } from '../files/format';
import { settleFrequencies } from '../files/frequencies';
import { ModelBuilder } from '../files/model-builder';
import type { TextFile } from '../files/text';
import { ChangeSets } from './change-sets';
import { readCutsetRules } from './cutset-rules';
import { EventTreeReader, readDrawnTrees } from './event-trees';
import { checkFileList, reportUnreadFiles } from './file-list';
import { FlagSets } from './flag-sets';
import { LogicReader } from './logic';
import { fieldsOf, MardFiles, numberIn } from './records';
import { StoredResults } from './stored';

/** In hours. SAPHIRE uses it for a project that has none of its own. */
const DEFAULT_MISSION_TIME = 24;

/** Makes one project of the flat files that SAPHIRE exports. */
export function readMard(texts: readonly TextFile[]): Reading {
  const [files, builder] = [new MardFiles(texts), new ModelBuilder()];
  checkFileList(files, builder);
  // The .FAA file has the project's attributes, with the mission time after its name.
  const line = files.lines('faa').at(0);
  const missionTime = line && numberIn(fieldsOf(line)[1], 'the mission time', line);
  builder.project.settings.missionTime = missionTime || DEFAULT_MISSION_TIME;

  const drawn = readDrawnTrees(files);
  const logic = new LogicReader(files, builder, new Set(drawn.starts.values()));
  logic.readFaultTrees();
  const treeReader = new EventTreeReader(files, builder, logic);
  const trees = treeReader.read(drawn);
  logic.readOtherEvents();

  const results = new StoredResults(files, builder, trees);
  results.checkSequences(treeReader.rules);
  results.addFlagSets();
  const changeSets = new ChangeSets(files, builder, logic);
  const flagSets = new FlagSets(builder, logic, changeSets);
  for (const tree of trees) flagSets.place(tree);
  flagSets.report();
  changeSets.addCases();
  const stored = results.read(logic);
  if (stored?.cutoff) builder.project.settings.cutoff = stored.cutoff;
  describeProject(files, builder);

  builder.check();
  settleFrequencies(builder);
  readCutsetRules(files, builder, logic, trees);
  reportUnreadFiles(files, builder);
  return { project: builder.project, positions: builder.positions, findings: builder.findings, stored };
}

function describeProject(files: MardFiles, { project }: ModelBuilder): void {
  const [name, note] = [...files.descriptions('fad')].at(0) ?? [];
  const stem = baseName(files.all[0].name).replace(/\.[^.]*$/, '');
  project.name = files.named?.project ?? name ?? (stem.toUpperCase() || 'Untitled');
  if (note) project.note = note;
}
