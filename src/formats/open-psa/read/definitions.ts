// Reads the definitions of gates, events and parameters, and finds the top gates of fault trees.
import { cached, groupBy } from '../../../model/base/maps';
import type { Id, Reference } from '../../../model/kinds/types';
import type { XmlElement } from '../../files/xml';
import { annotationOf } from '../common/annotations';
import { bodyOf } from '../common/elements';
import { ExpressionReader, isDeviate, unitOf } from './expressions';
import { FormulaReader } from './formulas';
import { booleanOf, isConstantTag, operands, unexpected } from './markup';
import { withFields, type Definition, type Symbols } from './symbols';

export function readDefinition(symbols: Symbols, { kind, element, scope, described }: Definition): void {
  const { project } = symbols;
  const { id } = described;
  const content = (least: number, most = 1): XmlElement | undefined =>
    operands(element, least, most, bodyOf(element))[0];
  const expressions = new ExpressionReader(symbols, scope, described.name);
  switch (kind) {
    case 'gate':
      project.gates[id] = withFields(described, new FormulaReader(symbols, scope, described.name).gate(content(1)!));
      break;
    case 'basic-event': {
      const expression = content(0);
      const type = annotationOf(element, 'undeveloped') ? 'undeveloped' : 'basic';
      if (expression && !isDeviate(expression)) {
        project.events[id] = withFields(described, { type, reliability: expressions.reliability(expression) } as const);
        break;
      }
      const { value, ...rest } = expression ? expressions.uncertain(expression) : { value: null };
      const probability = value === null ? null : expressions.asProbability(value);
      project.events[id] = withFields(described, {
        type,
        reliability: { type: 'fixed', probability },
        ...rest,
      } as const);
      break;
    }
    case 'house-event': {
      const constant = content(0);
      if (constant && !isConstantTag(constant.tag)) throw unexpected(constant, 'in a house event');
      project.events[id] = withFields(described, {
        type: 'house',
        value: constant ? booleanOf(constant) : false,
      } as const);
      break;
    }
    case 'parameter':
      project.parameters[id] = withFields(described, expressions.uncertain(content(1)!));
      project.parameters[id].unit = unitOf(symbols, element);
      break;
    case 'initiating-event':
      project.initiatingEvents[id] = { ...described };
      break;
    case 'sequence':
      if (!annotationOf(element, 'ends-in')) project.consequences[id] = described;
      break;
    default:
  }
}

/**
 * Makes a fault tree for each top gate. The first has the name of the XML's tree, and the others that of their gate.
 */
export function readFaultTrees(symbols: Symbols): void {
  const { project } = symbols;
  const trees = new Map<string, string>();
  const treeOf = ({ scope }: Definition): string => cached(trees, scope.path, () => scope.path.split('.')[0]);
  const gatesOfTree = groupBy(symbols.all('gate'), treeOf);
  const { faultTrees } = project;
  const addTree = ({ element, described }: Definition): void => {
    const id = symbols.newId(element);
    faultTrees[id] = { id, name: symbols.freeName('fault-tree', described.name), top: described.id };
  };
  for (const { element, written, described } of symbols.all('fault-tree')) {
    if (annotationOf(element, 'helper')) continue;
    const chosen = symbols.annotations?.topOf(element) ?? '';
    const [first, ...others] =
      chosen in project.gates ? [symbols.definitionOf(chosen)] : topsAmong(symbols, gatesOfTree.get(written) ?? []);
    if (first) faultTrees[described.id] = { ...described, top: first.described.id };
    for (const other of others) addTree(other!);
  }
  // These gates stand in no fault tree.
  if (gatesOfTree.has('')) {
    const tops = new Set(topsAmong(symbols, symbols.all('gate')));
    for (const gate of gatesOfTree.get('')!) if (tops.has(gate)) addTree(gate);
  }
}

/** Those of `gates` that none of the others uses. */
function topsAmong(symbols: Symbols, gates: Definition[]): Definition[] {
  const used = new Set<Id>();
  const use = ({ id }: Reference): void => {
    // A gate with no definition was a nested formula.
    if (symbols.definitionOf(id)) used.add(id);
    else symbols.project.gates[id]?.inputs.forEach(use);
  };
  for (const { described } of gates) symbols.project.gates[described.id].inputs.forEach(use);
  return gates.filter(({ described }) => !used.has(described.id));
}
