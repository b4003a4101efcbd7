// Reads the definitions of gates, events and parameters, and finds the top gates of fault trees.
import { groupBy } from '../../../model/base/maps';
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
      // An end state that an export made up for several consequences, or for none, is no consequence itself.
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
  // A gate that stands in no fault tree is a top only if no gate at all uses it.
  const isTop = ({ scope, isInput, isInputInTree }: Definition): boolean =>
    !(scope.faultTree ? isInputInTree : isInput);
  const tops = groupBy(symbols.all('gate').filter(isTop), ({ scope }) => scope.faultTree);
  const { faultTrees } = project;
  const addTree = ({ element, described }: Definition): void => {
    const id = symbols.newId(element);
    faultTrees[id] = { id, name: symbols.freeName('fault-tree', described.name), top: described.id };
  };
  for (const { element, written, described } of symbols.all('fault-tree')) {
    // An export makes up a "helper" only to hold gates, and says in an annotation which gate is a real tree's top.
    if (annotationOf(element, 'helper')) continue;
    const chosen = symbols.annotations?.topOf(element) ?? '';
    const [first, ...others] = chosen in project.gates ? [symbols.definitionOf(chosen)] : (tops.get(written) ?? []);
    if (first) faultTrees[described.id] = { ...described, top: first.described.id };
    for (const other of others) addTree(other!);
  }
  // These are the top gates that stand in no fault tree.
  tops.get('')?.forEach(addTree);
}
