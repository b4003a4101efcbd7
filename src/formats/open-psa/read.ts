import { diagnose } from '../../model/diagnose';
import { isError } from '../../model/diagnostic';
import { checkIntegrity } from '../../model/integrity';
import { groupBy } from '../../model/maps';
import { freeName } from '../../model/names';
import type { Project } from '../../model/project';
import type { Id } from '../../model/schema';
import { usedBy } from '../../model/usage';
import { FileError, type Origin } from '../file-error';
import type { TextFile } from '../text';
import { parseXml, type XmlElement } from '../xml';
import { attribute, bodyOf, booleanOf, checkMarkup, descriptionOf, operands, unexpected } from './elements';
import { EventTreeReader, Instructions, readLinks } from './event-trees';
import { readExpression } from './expressions';
import { FormulaReader } from './formulas';
import { GLOBAL, isPrivate, pathIn, Symbols, type Definition, type Scope, type SymbolKind } from './symbols';

const DATA: SymbolKind[] = ['basic-event', 'house-event', 'parameter'];

/** Reads the Open-PSA Model Exchange Format. The files make one model, and a name may be used before its definition. */
export function readOpenPsa(files: readonly TextFile[]): { project: Project; origins: Map<Id, Origin> } {
  const symbols = new Symbols();
  const roots = files.map(parseXml);
  for (const root of roots) declareFile(symbols, root);
  const instructions = new Instructions(symbols);
  for (const definition of symbols.definitions) readDefinition(symbols, instructions, definition);
  readLinks(symbols, instructions);
  const { label, attributes } = descriptionOf(roots[0]);
  const name = roots[0].attributes.name ?? files[0].name.replace(/^.*[\\/]/, '').replace(/\.\w+$/, '');
  const project = { ...symbols.project, name, note: label, attributes, faultTrees: pagesOf(symbols) };
  // Open-PSA has no half-built models, so any error is the file's.
  const fault = checkIntegrity(project).at(0) ?? diagnose(project).find(isError);
  if (fault) throw new FileError(symbols.origins.get(fault.place!)!, fault.message);
  return { project, origins: symbols.origins };
}

function declareFile(symbols: Symbols, root: XmlElement): void {
  if (root.tag !== 'opsa-mef')
    throw new FileError(root, `it is not Open-PSA: it starts with <${root.tag}>, not <opsa-mef>`);
  checkMarkup(root);
  for (const element of bodyOf(root)) {
    if (element.tag === 'model-data') declareAll(symbols, element, GLOBAL, DATA);
    else if (element.tag === 'define-initiating-event') symbols.define('initiating-event', element);
    else if (element.tag === 'define-fault-tree') {
      const path = symbols.define('fault-tree', element).described.name;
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

function readDefinition(symbols: Symbols, instructions: Instructions, definition: Definition): void {
  const { project } = symbols;
  const { kind, element, scope, described } = definition;
  const { id } = described;
  const content = (least: number, most = 1): XmlElement | undefined =>
    operands(element, least, most, bodyOf(element))[0];
  switch (kind) {
    case 'gate':
      project.gates[id] = { ...described, ...new FormulaReader(symbols, scope, described.name).gate(content(1)!) };
      break;
    case 'basic-event': {
      const expression = content(0);
      const probability = expression ? readExpression(symbols, expression, scope) : null;
      project.events[id] = { ...described, type: 'basic', reliability: { type: 'fixed', probability } };
      break;
    }
    case 'house-event': {
      const constant = content(0);
      if (constant && constant.tag !== 'constant') throw unexpected(constant, 'in a house event');
      project.events[id] = { ...described, type: 'house', value: constant ? booleanOf(constant) : false };
      break;
    }
    case 'parameter':
      project.parameters[id] = {
        ...described,
        value: readExpression(symbols, content(1)!, scope),
        unit: element.attributes.unit,
      };
      break;
    case 'initiating-event': {
      content(0, 0);
      const name = element.attributes['event-tree'];
      const tree = name === undefined ? undefined : symbols.resolve(['event-tree'], element, GLOBAL, name.trim());
      project.initiatingEvents[id] = { ...described, eventTree: tree?.described.id };
      break;
    }
    case 'sequence':
      project.consequences[id] = described;
      break;
    case 'event-tree':
      new EventTreeReader(symbols, instructions, definition).read();
      break;
    case 'fault-tree':
      break;
  }
}

/** One page for each top gate of a fault tree. The first has the tree's name, and the others that of their gate. */
function pagesOf(symbols: Symbols): Project['faultTrees'] {
  const { definitions } = symbols;
  const project = { ...symbols.project };
  const trees = definitions.filter(({ kind }) => kind === 'fault-tree');
  const treeOf = ({ scope }: Definition): string => scope.path.split('.')[0];
  const gates = definitions.filter(({ kind }) => kind === 'gate');
  const owners = new Map(gates.map((gate) => [gate.described.id, treeOf(gate)]));
  const isTop = ({ described: { id } }: Definition): boolean =>
    usedBy(project, id).every(
      (user) => !(user in project.gates) || (owners.get(user) ?? owners.get(id)) !== owners.get(id),
    );
  const tops = groupBy(gates.filter(isTop), treeOf);
  const pages = trees.flatMap(({ described }) =>
    (tops.get(described.name) ?? []).slice(0, 1).map((top) => ({ ...described, top: top.described.id })),
  );
  for (const { element, described } of [...tops.values()].flatMap((each) => each.slice(1))) {
    pages.push({ id: symbols.newId(element), name: freeName(described.name, pages), top: described.id });
  }
  return Object.fromEntries(pages.map((page) => [page.id, page]));
}
