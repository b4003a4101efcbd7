import { diagnose } from '../../../model/checks/diagnose';
import { isError } from '../../../model/checks/diagnostic';
import { reachable } from '../../../model/base/graph';
import { checkIntegrity } from '../../../model/checks/integrity';
import { groupBy } from '../../../model/base/maps';
import type { Project } from '../../../model/core/project';
import type { Id, Reference } from '../../../model/kinds/types';
import { FileError, type SourcePosition } from '../../files/file-error';
import type { TextFile } from '../../files/text';
import { parseXml, type XmlElement } from '../../files/xml';
import { carried, carriedIds, describedIn, idSchema } from './annotations';
import { carrierOf, PREFIX } from '../annotations';
import { attribute, bodyOf, booleanOf, checkMarkup, operands, unexpected, type SymbolKind } from '../elements';
import { ExpressionReader, isDeviate, unitOf } from './expressions';
import { FormulaReader } from './formulas';
import { declareMembers, readGroup } from './common-cause';
import { warnOfHistograms } from './histograms';
import { Restorer } from './restore';
import { GLOBAL, isPrivate, pathIn, Symbols, type Definition, type Scope } from './symbols';
import { TreeLayerReader } from './linked-trees';

const DATA: SymbolKind[] = ['basic-event', 'house-event', 'parameter', 'CCF-group'];
const AT_TOP: SymbolKind[] = ['initiating-event', 'rule', 'CCF-group'];

/** Reads the Open-PSA Model Exchange Format. The files make one model, and a name may be used before its definition. */
export function readOpenPsa(files: readonly TextFile[]): { project: Project; positions: Map<Id, SourcePosition> } {
  const roots = files.map(parseXml);
  for (const root of roots) {
    if (root.tag !== 'opsa-mef')
      throw new FileError(root, `it is not Open-PSA: it starts with <${root.tag}>, not <opsa-mef>`);
    checkMarkup(root);
  }
  const table = carriedIds(roots);
  const symbols = new Symbols(table);
  const restorer = new Restorer(symbols, roots, table.words.size > 0);
  for (const root of roots) declareFile(symbols, root, restorer);
  const main = roots.find((root) => carrierOf(root, 'version')) ?? roots[0];
  readModel(symbols, restorer, main);
  const { name, label, attributes = [] } = describedIn(main, main.attributes.name?.trim() || stemOf(main.file));
  const all = [...attributes, ...(symbols.project.attributes ?? [])];
  const project = { ...symbols.project, name, note: label, attributes: all.length > 0 ? all : undefined };
  // Open-PSA has no half-built models, so any error is the file's.
  const fault = checkIntegrity(project).at(0) ?? diagnose(project).find(isError);
  if (!fault) return { project, positions: symbols.positions };
  const position = symbols.positions.get(fault.place!) ?? main;
  if (fault.code !== 'reference-missing') throw new FileError(position, fault.message);
  // The reader checks the names in the XML itself, so this one is in an attribute.
  const [subject, id] = /^(.*?): it refers to "([\w-]+)"/s.exec(fault.message)!.slice(1);
  const lost = [...table.ids].find((entry) => entry[1] === id)?.[0] ?? `"${id}"`;
  throw new FileError(position, `${subject}: a ${PREFIX}attribute refers to ${lost}, which the XML no longer defines`);
}

function stemOf(file: string): string {
  return file.replace(/^.*[\\/]/, '').replace(/\.\w+$/, '');
}

function declareFile(symbols: Symbols, root: XmlElement, restorer: Restorer): void {
  for (const element of bodyOf(root)) {
    const kind = AT_TOP.find((each) => element.tag === `define-${each}`);
    if (kind) symbols.define(kind, element);
    else if (element.tag === 'model-data') declareAll(symbols, element, GLOBAL, DATA);
    else if (element.tag === 'define-fault-tree') {
      if (restorer.replaces(element)) continue;
      const path = symbols.define('fault-tree', element).written;
      declareAll(symbols, element, { path, isPrivate: false }, ['gate', ...DATA]);
    } else if (element.tag === 'define-event-tree') {
      symbols.define('event-tree', element);
      for (const child of element.children) if (child.tag === 'define-sequence') declareSequence(symbols, child);
    } else throw unexpected(element, 'at the top of a model');
  }
}

function declareAll(symbols: Symbols, container: XmlElement, scope: Scope, kinds: SymbolKind[]): void {
  for (const element of bodyOf(container)) {
    const kind = kinds.find((each) => element.tag === `define-${each}`);
    if (kind) symbols.define(kind, element, scope);
    else if (element.tag === 'define-component' && kinds.includes('gate')) {
      const inner = { path: pathIn(scope, attribute(element, 'name')), isPrivate: isPrivate(element, scope) };
      declareAll(symbols, element, inner, kinds);
    } else throw unexpected(element, `in <${container.tag}>`);
  }
}

/** Trees may each define the same end state, so long as it is nothing more than a name. */
function declareSequence(symbols: Symbols, element: XmlElement): void {
  const earlier = symbols.find('sequence', attribute(element, 'name'));
  if (!earlier || bodyOf(earlier.element).length + bodyOf(element).length > 0) symbols.define('sequence', element);
}

function readModel(symbols: Symbols, restorer: Restorer, main: XmlElement): void {
  const { project } = symbols;
  const groups = symbols.all('CCF-group').map((group) => ({ group, members: declareMembers(symbols, group) }));
  restorer.restoreRoot(main);
  for (const definition of symbols.definitions) readDefinition(symbols, definition);
  for (const { group, members } of groups) {
    const { reliability } = (project.commonCauseGroups[group.described.id] = readGroup(symbols, group, members));
    for (const id of members)
      project.events[id] = { ...symbols.definitionOf(id)!.described, type: 'basic', reliability };
    restorer.restoreMembers(group);
  }
  readPages(symbols);
  const trees = symbols.all('event-tree');
  for (const definition of symbols.definitions) restorer.restore(definition);
  const sets = Object.keys(project.boundarySets).length;
  new TreeLayerReader(symbols).read(trees.filter(({ element }) => !restorer.replaces(element)));
  if (project.settings.boundaryCrossesLinks === false && Object.keys(project.boundarySets).length > sets)
    symbols.warn(main, 'what its instructions set does not cross links, as the setting in its attributes asks');
  for (const tree of trees) {
    restorer.restoreTree(tree);
    restorer.restore(tree);
  }
  warnOfHistograms(symbols);
  restorer.finish(main);
}

function readDefinition(symbols: Symbols, { kind, element, scope, described }: Definition): void {
  const { project } = symbols;
  const { id } = described;
  const content = (least: number, most = 1): XmlElement | undefined =>
    operands(element, least, most, bodyOf(element))[0];
  const expressions = new ExpressionReader(symbols, scope, described.name);
  switch (kind) {
    case 'gate':
      project.gates[id] = { ...described, ...new FormulaReader(symbols, scope, described.name).gate(content(1)!) };
      break;
    case 'basic-event': {
      const expression = content(0);
      const type = carrierOf(element, 'undeveloped') ? 'undeveloped' : 'basic';
      if (expression && !isDeviate(expression)) {
        project.events[id] = { ...described, type, reliability: expressions.reliability(expression) };
        break;
      }
      const { value, ...rest } = expression ? expressions.uncertain(expression) : { value: null };
      const probability = value === null ? null : expressions.asProbability(value);
      project.events[id] = { ...described, type, reliability: { type: 'fixed', probability }, ...rest };
      break;
    }
    case 'house-event': {
      const constant = content(0);
      if (constant && constant.tag !== 'constant') throw unexpected(constant, 'in a house event');
      project.events[id] = { ...described, type: 'house', value: constant ? booleanOf(constant) : false };
      break;
    }
    case 'parameter':
      project.parameters[id] = { ...described, ...expressions.uncertain(content(1)!), unit: unitOf(element) };
      break;
    case 'initiating-event':
      content(0, 0);
      project.initiatingEvents[id] = { ...described };
      break;
    case 'sequence':
      if (!carrierOf(element, 'ends-in')) project.consequences[id] = described;
      break;
    default:
  }
}

/** One page for each top gate of a fault tree. The first has the tree's name, and the others that of their gate. */
function readPages(symbols: Symbols): void {
  const { project } = symbols;
  const treeOf = ({ scope }: Definition): string => scope.path.split('.')[0];
  const gates = symbols.all('gate');
  const below = ({ id }: Reference): Reference[] => (symbols.definitionOf(id) ? [] : (project.gates[id]?.inputs ?? []));
  const used = new Set(
    gates.flatMap((gate) =>
      [...reachable(project.gates[gate.described.id].inputs, below)].map(({ id }) => `${treeOf(gate)} ${id}`),
    ),
  );
  const tops = groupBy(
    gates.filter((gate) => !used.has(`${treeOf(gate)} ${gate.described.id}`)),
    treeOf,
  );
  const pages = project.faultTrees;
  for (const { element, written, described } of symbols.all('fault-tree')) {
    if (carrierOf(element, 'helper')) continue;
    const chosen = carried(element, 'top', idSchema) ?? '';
    const [first, ...others] = chosen in project.gates ? [symbols.definitionOf(chosen)] : (tops.get(written) ?? []);
    if (first) pages[described.id] = { ...described, top: first.described.id };
    for (const other of others) {
      const id = symbols.newId(other!.element);
      pages[id] = { id, name: symbols.freeName('fault-tree', other!.described.name), top: other!.described.id };
    }
  }
}
