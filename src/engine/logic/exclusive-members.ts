// An exclusive group is a set of events, its members, of which at most one can be true. Each member gets an independent
// variable that means "this member, given none of the earlier ones", so no solver needs to know about groups. With the
// variables a, b and c, the members are a, (NOT a AND b), and (NOT a AND NOT b AND c).
//
// Making both a and b true has the same effect as making a true alone, so no minimal cutset has two variables of one
// group. The minimal cutsets over the variables are therefore those over the members.
import { sumOf } from '../../model/base/maps';
import type { ExclusiveGroup, Id } from '../../model/kinds/types';
import { exclusiveGroupError, memberProbabilities } from '../../model/rules/exclusive';
import { FALSE, type Literal } from './circuit';
import type { Compiler } from './compiler';
import { invalid, leaf, type Formula } from './formula';

/** The probabilities that one of some exclusive choices is taken and that it is not, given that no earlier one is. */
export function oddsOf(chances: readonly number[], index: number): [whenTrue: number, whenFalse: number] {
  const none = Math.max(0, 1 - sumOf(chances));
  // If no earlier choice is taken, what remains is this choice, a later one, or none at all.
  const later = chances.slice(index + 1).reduce((sum, each) => sum + each, none);
  const all = chances[index] + later;
  return all === 0 ? [0, 1] : [chances[index] / all, later / all];
}

/** The formula of each member of a group. */
export function compileMembers(compiler: Compiler, group: ExclusiveGroup): Map<Id, Formula> {
  const { project, values, circuit } = compiler;
  const { members } = group;
  const error = exclusiveGroupError(project, values, group);
  if (error !== undefined)
    return new Map(members.map((id) => [id, invalid(`exclusive group ${group.name}: ${error}`)]));
  const probabilities = memberProbabilities(project, values, group);
  const noneEarlier: Literal[] = [];
  return new Map(
    members.map((event, index): [Id, Formula] => {
      if (probabilities[index] === 0) return [event, { ...leaf(FALSE), event }];
      const [whenTrue, whenFalse] = oddsOf(probabilities, index);
      const variable = compiler.addVariable({
        whenTrue,
        whenFalse,
        event,
        exclusive: { members, probabilities, index },
      });
      const literal = circuit.and([...noneEarlier, variable]);
      const negatedVariable = variable ^ 1;
      noneEarlier.push(negatedVariable);
      return [event, { ...leaf(literal), event, variable }];
    }),
  );
}
