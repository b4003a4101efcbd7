// Reads common cause groups.
import type { CommonCauseGroup, Expression, Id } from '../../../model/kinds/types';
import { FileError } from '../../files/file-error';
import type { XmlElement } from '../../files/xml';
import { bodyOf, GROUP_MODELS } from '../common/elements';
import { ExpressionReader } from './expressions';
import { attribute, checkNoChildren, countOf, operands, unexpected } from './markup';
import type { Definition, Symbols } from './symbols';

function partsOf(group: XmlElement): { members: XmlElement[]; distribution: XmlElement; factors: XmlElement[] } {
  const parts = operands(group, 3, 3, bodyOf(group));
  const part = (...tags: string[]): XmlElement => {
    const found = parts.find(({ tag }) => tags.includes(tag));
    if (!found) throw new FileError(group, `common cause group ${attribute(group, 'name')} needs <${tags[0]}>`);
    return found;
  };
  const only = (tag: string, list: XmlElement): XmlElement[] => {
    const stray = operands(list, 1, Infinity).find((child) => child.tag !== tag);
    if (stray) throw unexpected(stray, `in <${list.tag}>`);
    return list.children;
  };
  const factors = part('factors', 'factor');
  return {
    members: only('basic-event', part('members')),
    distribution: operands(part('distribution'), 1)[0],
    factors: factors.tag === 'factor' ? [factors] : only('factor', factors),
  };
}

/** A group defines its members. One may also have a definition of its own, so long as that gives no number. */
export function declareMembers(symbols: Symbols, { element, scope }: Definition): Id[] {
  return partsOf(element).members.map((member) => {
    checkNoChildren(member);
    const earlier = symbols.find('basic-event', attribute(member, 'name'));
    const isOnlyNamed = earlier?.element.tag === 'define-basic-event' && bodyOf(earlier.element).length === 0;
    return (isOnlyNamed ? earlier : symbols.define('basic-event', member, scope)).described.id;
  });
}

export function readGroup(
  symbols: Symbols,
  { element, scope, described }: Definition,
  members: Id[],
): CommonCauseGroup {
  const model = attribute(element, 'model');
  const type = (Object.keys(GROUP_MODELS) as CommonCauseGroup['type'][]).find((each) => GROUP_MODELS[each] === model);
  if (!type) throw new FileError(element, `"${model}" is none of ${Object.values(GROUP_MODELS).join(', ')}`);
  const reader = new ExpressionReader(symbols, scope, described.name);
  const parts = partsOf(element);
  // A factor's level is how many members fail together. One with no level follows the one before it.
  const lowest = type === 'multiple-greek-letter' ? 2 : 1;
  const factors: Expression[] = [];
  let level = lowest - 1;
  for (const factor of parts.factors) {
    // The one beta factor applies to all the members. Files give its level as 2, or as their number.
    if (
      type === 'beta-factor' &&
      factor.attributes.level !== undefined &&
      ![2, members.length].includes(countOf(factor, 'level'))
    ) {
      const cause = `the beta factor is for all ${members.length} members, and cannot have the level ${countOf(factor, 'level')}`;
      throw new FileError(factor, cause);
    }
    level = factor.attributes.level === undefined || type === 'beta-factor' ? level + 1 : countOf(factor, 'level');
    const highest = lowest + parts.factors.length - 1;
    if (level < lowest || level > highest || level - lowest in factors)
      throw new FileError(factor, `the factors need the levels ${lowest} to ${highest}, once each`);
    factors[level - lowest] = reader.asProbability(reader.read(operands(factor, 1)[0]));
  }
  return { ...described, type, members, reliability: reader.reliability(parts.distribution), factors };
}
