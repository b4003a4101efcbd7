// Reads the definitions of gates, events and parameters, and finds the top gates of fault trees.
import { reachable } from '../../../model/base/graph';
import { groupBy } from '../../../model/base/maps';
import type { Reference } from '../../../model/kinds/types';
import type { XmlElement } from '../../files/xml';
import { idSchema, readAnnotation } from './annotations';
import { annotationOf } from '../annotations';
import { bodyOf } from '../elements';
import { ExpressionReader, isDeviate, unitOf } from './expressions';
import { FormulaReader } from './formulas';
import { booleanOf, operands, unexpected } from './markup';
import { Symbols, type Definition } from './symbols';

export function readDefinition(symbols: Symbols, { kind, element, scope, described }: Definition): void {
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
      const type = annotationOf(element, 'undeveloped') ? 'undeveloped' : 'basic';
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
  const faultTrees = project.faultTrees;
  for (const { element, written, described } of symbols.all('fault-tree')) {
    if (annotationOf(element, 'helper')) continue;
    const chosen = readAnnotation(element, 'top', idSchema) ?? '';
    const [first, ...others] = chosen in project.gates ? [symbols.definitionOf(chosen)] : (tops.get(written) ?? []);
    if (first) faultTrees[described.id] = { ...described, top: first.described.id };
    for (const other of others) {
      const id = symbols.newId(other!.element);
      faultTrees[id] = { id, name: symbols.freeName('fault-tree', other!.described.name), top: other!.described.id };
    }
  }
}
