import { firstError } from '../../../model/checks/diagnose';
import { checkIntegrity } from '../../../model/checks/integrity';
import type { Project } from '../../../model/core/project';
import type { Id } from '../../../model/kinds/types';
import { FileError, type SourcePosition } from '../../files/file-error';
import type { XmlElement } from '../../files/xml';
import { annotationOf, PREFIX } from '../annotations';
import { declareMembers, readGroup } from './common-cause';
import { declareFile } from './declarations';
import { readDefinition, readFaultTrees } from './definitions';
import { warnOfHistograms } from './histograms';
import { checkMarkup } from './markup';
import type * as Restoring from './restore';
import { Symbols } from './symbols';
import { LinkedTreesReader } from './linked-trees';

/**
 * Makes one model of the root elements of Open-PSA files. `restoring` is the module that reads the annotations of an
 * export. It loads zod, so it is handed in, and only for files that have annotations.
 */
export function modelOf(
  roots: XmlElement[],
  restoring?: typeof Restoring,
): { project: Project; positions: Map<Id, SourcePosition> } {
  for (const root of roots) {
    if (root.tag !== 'opsa-mef')
      throw new FileError(root, `it is not Open-PSA: it starts with <${root.tag}>, not <opsa-mef>`);
    checkMarkup(root);
  }
  const symbols = new Symbols(restoring?.readAnnotations(roots));
  const restorer = restoring && new restoring.Restorer(symbols, roots);
  for (const root of roots) declareFile(symbols, root, restorer);
  const main = roots.find((root) => annotationOf(root, 'version')) ?? roots[0];
  readDefinitions(symbols, restorer, main);
  const { name, label, attributes = [] } = symbols.describe(main, main.attributes.name?.trim() || stemOf(main.file));
  const all = [...attributes, ...(symbols.project.attributes ?? [])];
  const project = { ...symbols.project, name, note: label, attributes: all.length > 0 ? all : undefined };
  // Open-PSA has no half-built models, so any error is the file's.
  const error = checkIntegrity(project).at(0) ?? firstError(project);
  if (!error) return { project, positions: symbols.positions };
  const position = symbols.positions.get(error.place!) ?? main;
  if (error.code !== 'reference-missing') throw new FileError(position, error.message);
  // Names in the XML itself have already been resolved, so the missing reference must be in an annotation.
  const [subject, id] = /^(.*?): it refers to "([\w-]+)"/s.exec(error.message)!.slice(1);
  const lost = [...(symbols.annotations?.ids ?? [])].find((entry) => entry[1] === id)?.[0] ?? `"${id}"`;
  throw new FileError(position, `${subject}: a ${PREFIX}attribute refers to ${lost}, which the XML no longer defines`);
}

function stemOf(file: string): string {
  return file.replace(/^.*[\\/]/, '').replace(/\.\w+$/, '');
}

function readDefinitions(symbols: Symbols, restorer: Restoring.Restorer | undefined, main: XmlElement): void {
  const { project } = symbols;
  const groups = symbols.all('CCF-group').map((group) => ({ group, members: declareMembers(symbols, group) }));
  restorer?.restoreRoot(main);
  for (const definition of symbols.definitions) readDefinition(symbols, definition);
  for (const { group, members } of groups) {
    const { reliability } = (project.commonCauseGroups[group.described.id] = readGroup(symbols, group, members));
    for (const id of members)
      project.events[id] = { ...symbols.definitionOf(id)!.described, type: 'basic', reliability };
    restorer?.restoreMembers(group);
  }
  readFaultTrees(symbols);
  const trees = symbols.all('event-tree');
  for (const definition of symbols.definitions) restorer?.restore(definition);
  const sets = Object.keys(project.boundarySets).length;
  new LinkedTreesReader(symbols).read(trees.filter(({ element }) => !restorer?.replaces(element)));
  if (project.settings.boundaryCrossesLinks === false && Object.keys(project.boundarySets).length > sets)
    symbols.warn(main, 'what its instructions set does not cross links, as the setting in its attributes asks');
  for (const tree of trees) {
    restorer?.restoreTree(tree);
    restorer?.restore(tree);
  }
  warnOfHistograms(symbols);
  restorer?.finish(main);
}
