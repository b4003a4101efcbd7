// The steps of reading an Open-PSA model, in order: names are declared, definitions and event trees are read, and the
// whole is checked.
import { firstError } from '../../../model/checks/diagnose';
import { checkIntegrity } from '../../../model/checks/integrity';
import type { Id } from '../../../model/kinds/types';
import { FileError, type SourcePosition } from '../../files/file-error';
import type { Finding, Reading } from '../../files/format';
import type { XmlElement } from '../../files/xml';
import { annotationOf, PREFIX } from '../common/annotations';
import { readAlignments } from './alignments';
import { declareMembers, readGroup } from './common-cause';
import { readConsequences } from './consequences';
import { declareFile } from './declarations';
import { readDefinition, readFaultTrees } from './definitions';
import { warnOfHistograms } from './histograms';
import { readInitiators } from './initiators';
import { LinkedTreesReader } from './linked-trees';
import { checkReferences } from './references';
import type * as Restoring from './restore';
import { rootsOf } from './roots';
import { readSubstitutions } from './substitutions';
import { Symbols } from './symbols';
import { addInitiators, moveCollectedFrequencies } from './tree-starts';

/**
 * Makes one model of XML documents whose includes have been followed, and empties them. `restoring` is the module that
 * reads the annotations of an export. It loads zod, so it is handed in, and only for files that have annotations.
 */
export function modelOf(documents: XmlElement[], findings: Finding[], restoring?: typeof Restoring): Reading {
  const { main, ids, ...reading } = uncheckedModelOf(documents, findings, restoring);
  // The XML takes more memory than the project does, so it is freed before the checks.
  for (const document of documents) document.children = [];
  // Open-PSA has no half-built models, so any error is the file's.
  const error = checkIntegrity(reading.project).at(0) ?? firstError(reading.project);
  if (!error) return reading;
  const position = (error.place === undefined ? undefined : reading.positions.get(error.place)) ?? main;
  if (error.code !== 'reference-missing') throw new FileError(position, error.message);
  // Names in the XML itself have already been resolved, so the missing reference must be in an annotation.
  const [subject, id] = /^(.*?): it refers to "([\w-]+)"/s.exec(error.message)!.slice(1);
  const lost = [...(ids ?? [])].find((entry) => entry[1] === id)?.[0] ?? `"${id}"`;
  throw new FileError(position, `${subject}: a ${PREFIX}attribute refers to ${lost}, which the XML no longer defines`);
}

function uncheckedModelOf(
  documents: XmlElement[],
  findings: Finding[],
  restoring?: typeof Restoring,
): Reading & { main: SourcePosition; ids?: Map<string, Id> } {
  const roots = rootsOf(documents, findings);
  const symbols = new Symbols(restoring?.readAnnotations(roots));
  const restorer = restoring && new restoring.Restorer(symbols, roots);
  for (const root of roots) declareFile(symbols, root, restorer);
  // Only the root of an export has a version, and it holds the project's own fields.
  const main = roots.find((root) => annotationOf(root, 'version')) ?? roots[0];
  readDefinitions(symbols, restorer, roots, main);
  const { name, label, attributes = [] } = symbols.describe(main, main.attributes.name?.trim() || stemOf(main.file));
  const all = [...attributes, ...(symbols.project.attributes ?? [])];
  return {
    project: { ...symbols.project, name, note: label, attributes: all.length > 0 ? all : undefined },
    positions: symbols.positions,
    findings: [...findings, ...symbols.notes.findings()],
    main: { file: main.file, line: main.line },
    ids: symbols.annotations?.ids,
  };
}

function stemOf(file: string): string {
  return file.replace(/^.*[\\/]/, '').replace(/\.\w+$/, '');
}

function readDefinitions(
  symbols: Symbols,
  restorer: Restoring.Restorer | undefined,
  roots: XmlElement[],
  main: XmlElement,
): void {
  const { project } = symbols;
  const groups = symbols.all('CCF-group').map((group) => ({ group, members: declareMembers(symbols, group) }));
  restorer?.restoreRoot(main);
  for (const definition of symbols.definitions) readDefinition(symbols, definition);
  for (const { group, members } of groups) {
    project.commonCauseGroups[group.described.id] = readGroup(symbols, group, members);
    const { reliability } = project.commonCauseGroups[group.described.id];
    for (const id of members)
      project.events[id] = { ...symbols.definitionOf(id)!.described, type: 'basic', reliability };
    restorer?.restoreMembers(group);
  }
  readFaultTrees(symbols);
  const trees = symbols.all('event-tree');
  // An exported tree that has not been edited comes back whole from its annotations, so its XML is not read.
  const unrestored = trees.filter(({ element }) => !restorer?.replaces(element));
  checkReferences(symbols, unrestored);
  const starts = readInitiators(symbols, roots);
  for (const definition of symbols.definitions) restorer?.restore(definition);
  const setsBefore = Object.keys(project.boundarySets).length;
  const reader = new LinkedTreesReader(symbols, readConsequences(symbols));
  const read = reader.read(unrestored, starts);
  if (starts.size === 0 && !symbols.isExported(main))
    addInitiators(
      symbols,
      read.map(({ tree }) => tree),
    );
  moveCollectedFrequencies(symbols, read);
  if (project.settings.boundaryCrossesLinks === false && Object.keys(project.boundarySets).length > setsBefore)
    symbols.warn(main, 'what its instructions set does not cross links, as the setting in its attributes asks');
  for (const tree of trees) {
    restorer?.restoreTree(tree);
    restorer?.restore(tree);
  }
  readAlignments(symbols, reader.instructions);
  readSubstitutions(symbols, reader.instructions.numbers.exchanged);
  for (const rule of [...symbols.all('substitution'), ...symbols.all('exclusive-group')]) restorer?.restore(rule);
  warnOfHistograms(symbols);
  restorer?.finish(main);
}
